# This part is what all operations share. Their own schemas and their paths follow it, made from the table of
# operations when the document is served.
openapi: 3.0.3
info:
  title: Wabi
  version: "1"
  license: {name: MIT}
  description: |
    Exact answers about weighted automata. The body of each operation is an automaton's file in any format that Wabi
    reads, recognised from its content whatever the Content-Type. Weights are strings such as `3`, `-2/3`, `0.1` and
    `inf`. The same input gives the same bytes, unless the time limit cut the work short. Later releases may add
    operations, options and fields. Sheets take JSON, and refuse fields that they do not know.
servers: [{url: /api/v1}]

# Short names for the schemas below.
x-anchors:
  - &binary {type: string, format: binary}
  - &string {type: string}
  - &integer {type: integer}
  - &number {type: number}
  - &boolean {type: boolean}
  - &notices {$ref: "#/components/schemas/Notices"}
  - &names {$ref: "#/components/schemas/Names"}
  - &rows {$ref: "#/components/schemas/Rows"}
  - &vector {$ref: "#/components/schemas/Vector"}
  - &document {$ref: "#/components/schemas/Document"}
  - &stop {$ref: "#/components/schemas/Stop"}
  - &verdict {$ref: "#/components/schemas/Verdict"}
  - &method {$ref: "#/components/schemas/Method"}
  - &equations {$ref: "#/components/schemas/Equations"}
  - &reason {$ref: "#/components/schemas/Reason"}

components:
  headers:
    Notices: {schema: {type: string}, description: "The notices of a bare file, as a JSON list of strings."}
  requestBodies:
    File:
      required: true
      description: The automaton's file, alone or in a form with a chain's labels or a symbol table.
      content:
        "*/*": {schema: *binary}
        multipart/form-data:
          schema: {type: object, required: [file], properties: {file: *binary, labels: *binary, symbols: *binary}}
  responses:
    Error:
      description: |
        422 for input that cannot be read, makes no sense or has no answer within the time limit; 413 past a limit on
        size or memory; 429 for too many saves; 503 when the server is busy or its database is down. On a sheet,
        403 for a token that is not a student's, and 409 once it is closed.
      headers: {Retry-After: {schema: {type: integer}, description: "Seconds to wait, with 429 and 503."}}
      content: {application/json: {schema: {$ref: "#/components/schemas/Error"}}}

  schemas:
    Notices: {type: array, items: *string, description: "What was changed, assumed or left out."}
    Names: {type: array, items: *string, description: "States, letters or weights."}
    Rows: {type: array, items: *names}
    Vector:
      type: object
      additionalProperties: *string
      description: "Each state's coefficient, without zeros."
      example: {x0: "1", x3: "1/2"}
    Error:
      type: object
      required: [error]
      properties:
        question: {type: integer, description: "The question of a sheet that is at fault, from 1."}
        offers:
          type: array
          description: "Other readings of a file that did not open: options to add, or where empty to take away."
          items:
            type: object
            required: [caption, options]
            properties: {caption: *string, options: {type: object, additionalProperties: *string}}
        error:
          type: object
          required: [code, message]
          properties:
            code:
              type: string
              enum: [syntax, weight, semiring, invalid, ambiguous, unsupported, limit, timeout, busy, unavailable, not_found, method, rate, token, closed, internal]
            message: *string
            line: *integer
            column: *integer
    Document:
      type: object
      required: [version, semiring, states, transitions]
      description: "A missing `initial` or `output` is the semiring's zero, and a missing `weight` its one."
      properties:
        notices: *notices
        version: *integer
        title: *string
        note: *string
        semiring: *string
        table: {type: object, properties: {elements: *names, zero: *string, one: *string, add: *rows, mul: *rows}}
        states:
          type: array
          items:
            type: object
            required: [name]
            properties: {name: *string, initial: *string, output: *string, x: *number, "y": *number}
        transitions:
          type: array
          items:
            type: object
            required: [from, letter, to]
            properties: {from: *string, letter: *string, weight: *string, to: *string}
        shapes:
          type: array
          items:
            type: object
            required: [from, to]
            properties: {from: *string, to: *string, bend: *number, angle: *number}
    Stop:
      type: string
      enum: [stable, steps, memory, time]
      description: "Why a search ended. More effort helps only after `steps`."
    Verdict: {type: string, enum: [equivalent, different, unknown]}
    Method: {type: string, enum: [bisimilarity, equations, pushing, congruence, paths, quotients, mirror, substitution, period, matching]}
    Equations:
      type: array
      description: "Each is a word's weight from every state. In a proof, `weight` is the value of both sides."
      items:
        type: object
        required: [word, coefficients]
        properties: {word: *names, coefficients: *vector, weight: *string}
    Reason:
      type: object
      required: [left, right, leftWeight, rightWeight]
      description: >-
        Two states differ in their sums on `letter` into the class `into`, or without a letter in their outputs.
      properties:
        left: *string
        right: *string
        letter: *string
        into: *names
        more: *boolean
        leftWeight: *string
        rightWeight: *string
