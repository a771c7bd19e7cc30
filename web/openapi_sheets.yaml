    Mark: &mark {type: string, enum: [right, wrong, unknown], description: "Right and wrong are both proved."}
    SheetDraft:
      type: object
      required: [questions]
      additionalProperties: false
      properties:
        title: *string
        collect: {type: boolean, default: false, description: "Keep students and their answers. Without it nothing is stored about anybody."}
        anonymous: {type: boolean, default: false, description: "Collect without asking names."}
        questions:
          type: array
          items:
            type: object
            required: [kind, automaton]
            additionalProperties: false
            properties:
              kind: {type: string, enum: [group, draw, word, weight, expression, quotient, game]}
              automaton: &file {oneOf: [*string, *document], description: "The text of a file in any format that is recognised, or a document."}
              prompt: *string
              variants: {type: boolean, description: "Each student gets their own."}
              relation: {type: string, enum: [bisimilarity, language]}
              given: {type: string, enum: [prompt, words, automaton]}
              maxStates: *integer
              deterministic: *boolean
              left: *string
              right: *string
              word: *string
    SheetLinks:
      type: object
      required: [cautions]
      properties:
        id: *string
        url: {type: string, description: "For students."}
        resultsUrl: {type: string, description: "The secret link. It cannot be had again."}
        projectorUrl: {type: string, description: "The wrong answers, without names."}
        cautions: {type: array, items: {type: object, required: [question, message], properties: {question: *integer, message: *string}}}
    Sheet:
      type: object
      required: [id, title, collect, anonymous, closed, questions, keptDays]
      properties: {id: *string, title: *string, collect: *boolean, anonymous: *boolean, closed: *boolean, questions: *integer, keptDays: *number}
    SheetToken: {type: object, required: [token], additionalProperties: false, properties: {token: *string}}
    SheetAnswer:
      type: object
      description: "It needs the field of the question's kind: `drawing` for `draw` and `quotient`, `moves` for `game`."
      required: [token, question]
      additionalProperties: false
      properties:
        token: *string
        question: {type: integer, minimum: 1}
        key: {type: string, description: "Up to 64 bytes. An answer that is sent again with its key counts once."}
        groups: *rows
        drawing: *file
        word: *string
        weight: *string
        expression: *string
        moves: {type: array, items: {type: object}}
    SheetMark:
      type: object
      required: [mark, reason, saved, attempts, solved]
      properties: {mark: *mark, reason: *string, saved: *boolean, attempts: *integer, solved: *boolean}
    SheetProgress:
      type: object
      required: [name, closed, questions]
      properties:
        name: *string
        closed: *boolean
        questions:
          type: array
          description: "`mark` and `reason` are those of the last answer."
          items: {type: object, required: [attempts, solved], properties: {attempts: *integer, solved: *boolean, mark: *mark, reason: *string}}
    SheetResults:
      type: object
      required: [id, title, collect, anonymous, closed, questions, students]
      properties:
        id: *string
        title: *string
        collect: *boolean
        anonymous: *boolean
        closed: *boolean
        questions: {type: array, items: {type: object, properties: {answered: *integer, right: *integer, firstTime: *integer, unknown: *integer}}}
        students:
          type: array
          items:
            type: object
            properties:
              number: *integer
              name: *string
              namesake: {type: boolean, description: "Another student's name reads the same."}
              joined: &time {type: string, format: date-time}
              solved: *integer
              questions:
                type: array
                description: "Attempts after the first right one do not count."
                items: {type: object, required: [attempts], properties: {mark: *mark, attempts: *integer, time: *time}}
    SheetClosed: {type: object, required: [closed], additionalProperties: false, properties: {closed: *boolean}}
    SheetDeleted: {type: object, required: [deleted], properties: {deleted: {type: integer, description: "How many students."}}}

paths:
  /sheets:
    post:
      operationId: set-sheet
      summary: "Sets a sheet of questions. An error in one of them has its number in `question`."
      parameters: [{name: preview, in: query, schema: *boolean, description: "Checks the sheet, and saves nothing."}]
      requestBody: {required: true, content: &draft {application/json: {schema: {$ref: "#/components/schemas/SheetDraft"}}}}
      responses:
        "200": {description: "The cautions of a preview.", content: &links {application/json: {schema: {$ref: "#/components/schemas/SheetLinks"}}}}
        "201": {description: "The sheet's links.", content: *links}
        default: &error {$ref: "#/components/responses/Error"}
  /sheets/{id}:
    parameters: &sheet [{name: id, in: path, required: true, schema: *string}]
    get:
      operationId: describe-sheet
      summary: "Says what a sheet collects, and for how long."
      responses:
        "200": {description: "The sheet.", content: {application/json: {schema: {$ref: "#/components/schemas/Sheet"}}}}
        default: *error
  /sheets/{id}/students:
    parameters: *sheet
    post:
      operationId: join-sheet
      summary: "Makes a new student. The name is ignored unless the sheet collects names."
      requestBody: {content: {application/json: {schema: {type: object, additionalProperties: false, properties: {name: *string}}}}}
      responses:
        "201": {description: "The student's token.", content: &token {application/json: {schema: {$ref: "#/components/schemas/SheetToken"}}}}
        default: *error
  /sheets/{id}/answers:
    parameters: *sheet
    post:
      operationId: answer-sheet
      summary: "Marks an answer, and keeps it if the sheet collects. One that gets an error is no attempt."
      requestBody: {required: true, content: {application/json: {schema: {$ref: "#/components/schemas/SheetAnswer"}}}}
      responses:
        "200": {description: "The mark.", content: {application/json: {schema: {$ref: "#/components/schemas/SheetMark"}}}}
        default: *error
  /sheets/{id}/progress:
    parameters: *sheet
    post:
      operationId: sheet-progress
      summary: "Says how a student stands at each question."
      requestBody: {required: true, content: *token}
      responses:
        "200": {description: "The progress.", content: {application/json: {schema: {$ref: "#/components/schemas/SheetProgress"}}}}
        default: *error
  /r/{secret}:
    servers: &root [{url: /}]
    parameters: [&secret {name: secret, in: path, required: true, schema: *string, description: "The end of `resultsUrl`."}]
    get:
      operationId: results-page
      summary: "The lecturer's page."
      responses:
        "200": {description: "The page.", content: &page {text/html: {schema: *string}}}
        default: {description: "A page that says what went wrong.", content: *page}
    patch:
      operationId: close-sheet
      summary: "Closes or reopens the sheet."
      requestBody: {required: true, content: &closed {application/json: {schema: {$ref: "#/components/schemas/SheetClosed"}}}}
      responses: {"200": {description: "Done.", content: *closed}, default: *error}
    delete:
      operationId: delete-results
      summary: "Removes every name and answer."
      parameters: [{name: sheet, in: query, schema: *boolean, description: "Removes the questions too."}]
      responses: &deleted
        "200": {description: "Done.", content: {application/json: {schema: {$ref: "#/components/schemas/SheetDeleted"}}}}
        default: *error
  /r/{secret}.csv:
    servers: *root
    parameters: [*secret]
    get:
      operationId: results-csv
      summary: "A header, and a row for each student."
      responses: {"200": {description: "The file.", content: {text/csv: {schema: *string}}}, default: *error}
  /r/{secret}.json:
    servers: *root
    parameters: [*secret]
    get:
      operationId: results-json
      summary: "Students by questions."
      responses:
        "200": {description: "The results.", content: {application/json: {schema: {$ref: "#/components/schemas/SheetResults"}}}}
        default: *error
  /r/{secret}/sheet:
    servers: *root
    parameters: [*secret]
    get:
      operationId: copy-sheet
      summary: "The body that would set the sheet again."
      responses: {"200": {description: "The sheet.", content: *draft}, default: *error}
  /r/{secret}/students/{number}:
    servers: *root
    parameters: [*secret, {name: number, in: path, required: true, schema: *integer}]
    delete:
      operationId: delete-student
      summary: "Removes one student's name and answers."
      responses: *deleted
