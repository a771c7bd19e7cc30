openapi: 3.0.3
info:
  title: Wabi
  version: "1"
  license: {name: MIT}
  description: |
    Exact answers about weighted automata. The body of each request is an automaton's file in any format that Wabi
    reads, recognised from its content whatever the Content-Type. Weights are strings such as `3`, `-2/3`, `0.1` and
    `inf`. The same input gives the same bytes, unless the time limit cut the work short. Later releases may add
    operations, options and fields.
servers: [{url: /api/v1}]

# Every operation takes the same body and fails in the same ways. The first one spells that out for the rest.
paths:
  /convert:
    parameters: &shared [$ref: "#/components/parameters/format", $ref: "#/components/parameters/semiring", $ref: "#/components/parameters/columns"]
    post:
      operationId: convert
      summary: The automaton in another format, JSON unless `to` says otherwise.
      parameters: [&to {$ref: "#/components/parameters/to"}]
      requestBody: &file {$ref: "#/components/requestBodies/File"}
      responses:
        "200":
          description: The file.
          headers: &bare {Wabi-Notices: {$ref: "#/components/headers/Notices"}}
          content:
            application/json: {schema: &document {$ref: "#/components/schemas/Document"}}
            text/plain: &text {schema: {type: string}}
            application/xml: *text
            image/svg+xml: *text
        default: &error {$ref: "#/components/responses/Error"}
  /weight:
    parameters: *shared
    post:
      operationId: weight
      summary: The weight of a word.
      parameters:
        - {name: word, in: query, schema: {type: string}, description: "Letters separated by spaces, or `abba`. `ε` or nothing is the empty word."}
        - {name: from, in: query, schema: {type: string}, description: "A vector such as `2*x0 + x1`. The default is the initial one."}
        - {name: steps, in: query, schema: {type: boolean}, description: Add the vector before the first letter and after each one.}
      requestBody: *file
      responses:
        "200": {description: The weight., content: {application/json: {schema: {$ref: "#/components/schemas/Weight"}}}}
        default: *error
  /words:
    parameters: *shared
    post:
      operationId: words
      summary: The weights of the first words, by length and then alphabet.
      parameters:
        - {name: from, in: query, schema: {type: array, items: {type: string}}, description: A vector; repeat it for several. The default is the initial one.}
        - {name: count, in: query, schema: {type: integer, minimum: 1, maximum: 1000, default: 15}, description: How many words.}
      requestBody: *file
      responses:
        "200": {description: "Each word, with its weight from each vector.", content: {application/json: {schema: {$ref: "#/components/schemas/Words"}}}}
        default: *error
  /matrices:
    parameters: *shared
    post:
      operationId: matrices
      summary: The initial vector, the output column and each letter's matrix.
      requestBody: *file
      responses:
        "200": {description: Rows and columns are in the order of `states`., content: {application/json: {schema: {$ref: "#/components/schemas/Matrices"}}}}
        default: *error
  /bisimulation:
    parameters: *shared
    post:
      operationId: bisimulation
      summary: The largest weighted bisimulation and its quotient.
      parameters:
        - {name: direction, in: query, schema: {type: string, enum: [forward, backward]}, description: Backward compares initial weights and incoming arrows.}
        - {name: steps, in: query, schema: {type: boolean}, description: "Add the partition by outputs, and the one after each round that split something."}
        - &quotient {name: quotient, in: query, schema: {type: boolean, default: true}, description: False leaves the quotient out.}
        - *to
      requestBody: *file
      responses:
        "200":
          description: The answer, or with `to` the quotient alone.
          headers: *bare
          content: {application/json: {schema: {oneOf: [$ref: "#/components/schemas/Bisimulation", *document]}}, text/plain: *text, application/xml: *text, image/svg+xml: *text}
        default: *error
  /language:
    parameters: *shared
    post:
      operationId: language
      summary: The states that have the same weighted language, the equations that say so, and the quotient.
      parameters:
        - &effort {name: effort, in: query, schema: {type: integer, minimum: 0, maximum: 5, default: 0}, description: Each level allows four times the steps.}
        - &equations {name: equations, in: query, schema: {type: string, enum: [some, all]}, description: All lists the equations however large they are.}
        - {name: steps, in: query, schema: {type: boolean}, description: "Add the rounds, with every word examined."}
        - *quotient
        - *to
      requestBody: *file
      responses:
        "200":
          description: The answer, or with `to` the quotient alone.
          headers: *bare
          content: {application/json: {schema: {oneOf: [$ref: "#/components/schemas/Language", *document]}}, text/plain: *text, application/xml: *text, image/svg+xml: *text}
        default: *error
  /compare:
    parameters: *shared
    post:
      operationId: compare
      summary: Whether two vectors, or the initial vectors of two automata, have the same language.
      parameters:
        - {name: left, in: query, schema: {type: string}, description: A vector. Not for use with two files.}
        - {name: right, in: query, schema: {type: string}, description: A vector. Not for use with two files.}
        - *effort
        - *equations
      requestBody:
        required: true
        content:
          "*/*": &bytes {schema: &binary {type: string, format: binary}}
          multipart/form-data: {schema: {type: object, required: [left, right], properties: {left: *binary, right: *binary}}}
      responses:
        "200": {description: Both verdicts with their evidence., content: {application/json: {schema: {$ref: "#/components/schemas/Comparison"}}}}
        default: *error
  /reduce:
    parameters: *shared
    post:
      operationId: reduce
      summary: The linear quotient, with its homomorphism.
      parameters: [*to]
      requestBody: *file
      responses: &reduction
        "200":
          description: The answer, or with `to` the automaton alone.
          headers: *bare
          content: {application/json: {schema: {oneOf: [$ref: "#/components/schemas/Reduction", *document]}}, text/plain: *text, application/xml: *text, image/svg+xml: *text}
        default: *error
  /minimize:
    parameters: *shared
    post:
      operationId: minimize
      summary: The smallest automaton found for the language of the initial vector.
      parameters: [*to]
      requestBody: *file
      responses: *reduction
  /trim:
    parameters: *shared
    post:
      operationId: trim
      summary: The automaton without the states that lie on no path from an initial state to an output.
      parameters: [*to]
      requestBody: *file
      responses:
        "200":
          description: The answer, or with `to` the automaton alone.
          headers: *bare
          content: {application/json: {schema: {oneOf: [$ref: "#/components/schemas/Trimmed", *document]}}, text/plain: *text, application/xml: *text, image/svg+xml: *text}
        default: *error
  /check-partition:
    parameters: *shared
    post:
      operationId: check-partition
      summary: Whether a partition is a weighted bisimulation, and the largest.
      parameters:
        - {name: partition, in: query, schema: {type: string}, description: "Such as `{x1, x2} {x3, x4}`. A state that is not named is in a class of its own."}
      requestBody: *file
      responses:
        "200": {description: The verdict., content: {application/json: {schema: {$ref: "#/components/schemas/PartitionCheck"}}}}
        default: *error
  /check-homomorphism:
    parameters: *shared
    post:
      operationId: check-homomorphism
      summary: Whether a map from one automaton to another is a homomorphism. A single file is its own target.
      parameters:
        - {name: map, in: query, schema: {type: string}, description: "Such as `x0 -> y0; x1, x2 -> y1`. A state that is not named goes to its namesake."}
      requestBody:
        required: true
        content:
          "*/*": *bytes
          multipart/form-data: {schema: {type: object, required: [source, target], properties: {source: *binary, target: *binary}}}
      responses:
        "200": {description: The verdict., content: {application/json: {schema: {$ref: "#/components/schemas/HomomorphismCheck"}}}}
        default: *error
  /check-congruence:
    parameters: *shared
    post:
      operationId: check-congruence
      summary: Whether the congruence that some pairs of vectors generate is a K-linear bisimulation.
      parameters:
        - {name: pairs, in: query, schema: {type: string}, description: Such as `x0 + x1 = 2*x2; x3 = x4`.}
      requestBody: *file
      responses:
        "200": {description: The verdict., content: {application/json: {schema: {$ref: "#/components/schemas/CongruenceCheck"}}}}
        default: *error
  /links:
    parameters: *shared
    post:
      operationId: links
      summary: Saves the automaton for good. The `url` is its page, and with `.json` or any other `to` format added, its file.
      parameters:
        - {name: tab, in: query, schema: {type: string, enum: [bisimulation, language, reduce, compare, words, check]}, description: The tab to open on.}
        - {name: left, in: query, schema: {type: string}, description: A vector for the Compare tab.}
        - {name: right, in: query, schema: {type: string}, description: A vector for the Compare tab.}
        - {name: word, in: query, schema: {type: string}, description: The word for the Words tab.}
        - {name: round, in: query, schema: {type: string}, description: The round to show.}
      requestBody: *file
      responses:
        "201": {description: The link. The same content and view always have the same ID., content: {application/json: {schema: {$ref: "#/components/schemas/Link"}}}}
        default: *error

components:
  parameters:
    format: {name: format, in: query, schema: {type: string}, description: "The body's format, if it should not be recognised: json, wa, jff, att, daut, dot or aut."}
    semiring: {name: semiring, in: query, schema: {type: string}, description: "Sets or overrides the semiring: boolean, natural, integer, rational, nonnegative, tropical, arctic, viterbi, fuzzy or mod-M."}
    columns: {name: columns, in: query, schema: {type: string, enum: [acceptor, transducer]}, description: Settles what four columns mean in an AT&T file.}
    to: {name: to, in: query, schema: {type: string, enum: [json, wa, att, daut, jff, aut, dot, svg, tikz]}, description: "Answer with the automaton alone, in this format."}
  headers:
    Notices: {schema: {type: string}, description: "The notices of a bare file, as a JSON list of strings."}
  requestBodies:
    File: {required: true, description: The automaton's file., content: {"*/*": *bytes}}
  responses:
    Error:
      description: |
        422 for input that cannot be read, makes no sense or has no answer within the time limit; 413 past a limit on
        size or memory; 429 for too many saves; 503 when the server is busy or its database is down.
      headers: {Retry-After: {schema: {type: integer}, description: "Seconds to wait, with 429 and 503."}}
      content: {application/json: {schema: {$ref: "#/components/schemas/Error"}}}

  schemas:
    Notices: {type: array, items: &string {type: string}, description: "What was changed, assumed or left out."}
    Names: {type: array, items: *string, description: "States, letters or weights."}
    Rows: {type: array, items: &names {$ref: "#/components/schemas/Names"}}
    Vector: {type: object, additionalProperties: *string, description: "Each state's coefficient, without zeros.", example: {x0: "1", x3: "1/2"}}
    Error:
      type: object
      required: [error]
      properties:
        error:
          type: object
          required: [code, message]
          properties:
            code: {type: string, enum: [syntax, weight, semiring, invalid, ambiguous, unsupported, limit, timeout, busy, unavailable, not_found, method, rate, internal]}
            message: *string
            line: &integer {type: integer}
            column: *integer
    Document:
      type: object
      required: [version, semiring, states, transitions]
      description: A missing `initial` or `output` is the semiring's zero, and a missing `weight` its one.
      properties:
        notices: &notices {$ref: "#/components/schemas/Notices"}
        version: *integer
        title: *string
        note: *string
        semiring: *string
        table: {type: object, properties: {elements: *names, zero: *string, one: *string, add: &rows {$ref: "#/components/schemas/Rows"}, mul: *rows}}
        states: {type: array, items: {type: object, required: [name], properties: {name: *string, initial: *string, output: *string, x: &number {type: number}, "y": *number}}}
        transitions: {type: array, items: {type: object, required: [from, letter, to], properties: {from: *string, letter: *string, weight: *string, to: *string}}}
        shapes: {type: array, items: {type: object, required: [from, to], properties: {from: *string, to: *string, bend: *number, angle: *number}}}
    Link: {type: object, required: [id, url], properties: {notices: *notices, id: *string, url: *string}}
    Weight:
      type: object
      required: [weight]
      properties:
        notices: *notices
        weight: *string
        word: *names
        steps: {type: array, items: {type: object, properties: {vector: &vector {$ref: "#/components/schemas/Vector"}, weight: *string}}}
    Words:
      type: object
      required: [words]
      properties: {notices: *notices, words: {type: array, items: {type: object, properties: {word: *names, weights: *names}}}}
    Matrices:
      type: object
      required: [states, initial, output, matrices]
      properties: {notices: *notices, states: *names, initial: *names, output: *names, matrices: {type: array, items: {type: object, properties: {letter: *string, rows: *rows}}}}
    Bisimulation:
      type: object
      required: [classes]
      description: "`classes[i]` is state i of the quotient. Classes and their members are in the order of the input's states."
      properties: {notices: *notices, classes: *rows, steps: {type: array, items: {type: object, properties: {classes: *rows}}}, quotient: *document}
    Stop: {type: string, enum: [stable, steps, memory, time], description: Why a search ended. More effort helps only after `steps`.}
    Verdict: {type: string, enum: [equivalent, different, unknown]}
    Method: {type: string, enum: [bisimilarity, equations, pushing, congruence, paths]}
    Equations:
      type: array
      description: Each is a word's weight from every state. In a proof, `weight` is the value of both sides.
      items: {type: object, required: [word, coefficients], properties: {word: *names, coefficients: *vector, weight: *string}}
    Language:
      type: object
      required: [complete, stopped, ends, classes, undecided, equations, equationCount]
      properties:
        notices: *notices
        complete: {type: boolean, description: "Whether the refinement ended. If not, `classes` holds only proved equivalences."}
        stopped: &stop {$ref: "#/components/schemas/Stop"}
        ends: &ends {type: boolean, description: "Whether the refinement is sure to end here, given time."}
        stableAt: {type: integer, description: "If it ended, the length of the longest word kept."}
        agreeUpTo: &agree {type: integer, description: What is undecided weighs all words up to this length the same.}
        inside: &inside {type: string, description: The larger semiring in which spans were taken.}
        classes: *rows
        undecided: *rows
        settled:
          type: array
          description: The pairs that the equations left open and another method closed.
          items: {type: object, properties: {left: *string, right: *string, language: &verdict {$ref: "#/components/schemas/Verdict"}, method: &method {$ref: "#/components/schemas/Method"}, length: *integer}}
        equations: &equationList {$ref: "#/components/schemas/Equations"}
        equationCount: *integer
        steps: {type: array, items: {type: object, properties: {classes: *rows, words: {type: array, items: {$ref: "#/components/schemas/ExaminedWord"}}}}}
        moreSteps: &boolean {type: boolean}
        quotient: *document
    ExaminedWord:
      type: object
      description: A word whose column was kept as an equation, or found to be a combination of earlier ones.
      properties:
        word: *names
        column: *vector
        kept: *boolean
        combination: {type: array, items: {type: object, properties: {equation: *integer, word: *names, weight: *string}}}
    Reason:
      type: object
      required: [left, right, leftWeight, rightWeight]
      description: Two states differ in their sums on `letter` into the class `into`, or without a letter in their outputs.
      properties: {left: *string, right: *string, letter: *string, into: *names, more: *boolean, leftWeight: *string, rightWeight: *string}
    Paths:
      type: object
      description: What lies on the paths that read the witness.
      properties: {states: *names, arrows: {type: array, items: {type: object, properties: {from: *string, letter: *string, to: *string}}}}
    Proof:
      type: object
      required: [method]
      description: Which fields are set depends on the method.
      properties:
        method: *method
        inside: *inside
        classes: *rows
        factors: *vector
        equations: *equationList
        equationCount: *integer
        relation: {type: array, items: {type: object, properties: {left: *vector, right: *vector, origin: {type: string, enum: [reached, bisimilar, dead, simulated]}, word: *names}}}
        leads: {type: array, items: {type: object, properties: {left: *string, right: *string, weight: *string}}}
    Comparison:
      type: object
      required: [language, left, right]
      properties:
        notices: *notices
        language: *verdict
        bisimilar: {type: boolean, description: Given where both sides are single states.}
        left: *vector
        right: *vector
        witness:
          type: object
          description: If they are different, a shortest word that shows it.
          required: [word, left, right]
          properties: {word: *names, left: *string, right: *string, leftPaths: &paths {$ref: "#/components/schemas/Paths"}, rightPaths: *paths}
        proof: {$ref: "#/components/schemas/Proof"}
        open: {type: object, description: "If it is unknown, what was tried.", properties: {agreeUpTo: *agree, tried: {type: array, items: *method}, stopped: *stop, ends: *ends}}
        whyNotBisimilar:
          type: object
          description: Each reason's class is told apart by the next. `omitted` counts those left out before the last.
          properties: {reasons: {type: array, items: &reason {$ref: "#/components/schemas/Reason"}}, omitted: *integer}
    Reduction:
      type: object
      required: [automaton, minimal, complete]
      properties:
        notices: *notices
        minimal: {type: boolean, description: Whether it is a theorem that no smaller automaton does the same job.}
        complete: {type: boolean, description: "False where a budget ran out, so more states might have gone."}
        map: {type: object, additionalProperties: *vector, description: "From `reduce`: for each input state, the vector that has its language."}
        automaton: *document
    Trimmed: {type: object, required: [unreachable, dead, automaton], properties: {notices: *notices, unreachable: *names, dead: *names, automaton: *document}}
    PartitionCheck:
      type: object
      required: [classes, bisimulation, largest]
      description: "`mergeable` is two bisimilar states that the partition keeps apart."
      properties: {notices: *notices, classes: *rows, bisimulation: *boolean, largest: *boolean, failure: *reason, mergeable: *names}
    HomomorphismCheck:
      type: object
      required: [map, homomorphism]
      description: A failure is between a state and its image, on the way to `target`.
      properties: {notices: *notices, map: *rows, homomorphism: *boolean, failure: *reason, target: *string}
    CongruenceCheck:
      type: object
      required: [pairs, bisimulation, decided]
      properties:
        notices: *notices
        pairs: {type: array, items: {type: array, items: *vector}}
        inside: *inside
        bisimulation: *boolean
        decided: {type: boolean, description: False where the budget ran out.}
        failure:
          type: object
          description: The pair whose outputs differ, or that `letter` takes out of the congruence, to `left` and `right`.
          properties: {pair: *integer, letter: *string, left: *vector, right: *vector, leftOutput: *string, rightOutput: *string}
