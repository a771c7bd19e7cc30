package operation

import (
	"context"

	"wabi/engine"
)

var determinize = Operation{
	Name:    "determinize",
	Summary: "The subset construction: a deterministic automaton for the language of the initial vector.",
	Example: Example{
		Options: Options{"steps": {"true"}},
		Files:   []ExampleFile{fork},
	},
	Options: []Option{
		effortOption,
		flag("steps", "Add the first steps, with the factor taken out of each vector."),
	},
	Yields: true,
	Run:    runDeterminize,
	Schema: Schema{Name: "Determinization", YAML: `
Determinization:
  type: object
  description: "If it ended only after minimising, “minimized” is the automaton whose states the vectors have."
  required: [complete, stopped, ends]
  properties:
    notices: *notices
    complete: {type: boolean, description: "Whether it ended. If not, there is no automaton."}
    stopped: {type: string, enum: [stable, steps, states, memory, time]}
    ends: {type: boolean, description: "Whether it is sure to end, given room and time."}
    vectors:
      type: object
      additionalProperties: *vector
      description: The vector that each new state stands for.
    drift: {$ref: "#/components/schemas/Drift"}
    start: {$ref: "#/components/schemas/Move"}
    steps:
      type: array
      description: Each state in turn gets its arrows.
      items:
        type: object
        properties:
          state: *string
          vector: *vector
          output: *string
          moves: {type: array, items: {$ref: "#/components/schemas/Move"}}
    moreSteps: *boolean
    minimized: *document
    automaton: *document
Move:
  type: object
  description: "The vector “reached” is “factor” times “vector”, which the state “to” stands for."
  properties: {letter: *string, reached: *vector, factor: *string, vector: *vector, to: *string, new: *boolean}
Drift:
  type: object
  description: "A loop that gave a new vector each time that it was tried. It proves nothing."
  properties:
    prefix: *names
    loop: *names
    vectors: {type: array, items: *vector, description: "After the prefix and no loop, one loop, and so on."}
`},
}

func runDeterminize(ctx context.Context, r *Request) (*Answer, error) {
	result, err := r.Automaton.Determinize(ctx, r.determinizing())
	answer, err := fieldsOf(result, err)
	switch {
	case err != nil:
		return nil, err
	case !result.Complete && r.Get("to") != "":
		return nil, nothingToWrite{result.Failure(), Undecided}
	case !result.Complete:
		return answer, nil
	case result.Minimized != nil:
		answer.With("minimized", result.Minimized.Document())
	}
	return answer.yielding("automaton", result.Automaton), nil
}

func (r *Request) determinizing() engine.DeterminizeOptions {
	return engine.DeterminizeOptions{
		Effort: r.number("effort"), MaxStates: r.limits.States,
		Steps: r.is("steps", "true"), Bare: r.Get("to") != "",
	}
}
