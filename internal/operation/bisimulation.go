package operation

import (
	"context"

	"wabi/engine"
)

var bisimulation = Operation{
	Name:    "bisimulation",
	Summary: "The largest weighted bisimulation and its quotient.",
	Example: Example{
		Options: Options{"steps": {"true"}},
		Files:   []ExampleFile{fork},
	},
	Options: []Option{
		{
			Name: "direction", Choices: []string{"forward", "backward"},
			Help: "Backward compares initial weights and incoming arrows.",
		},
		flag("steps", "Add the partition by outputs, and the one after each round that split something."),
		quotientOption,
	},
	Yields: true,
	Run:    runBisimulation,
	Schema: Schema{Name: "Bisimulation", YAML: `
Bisimulation:
  type: object
  required: [classes]
  description: >-
    “classes[i]” is state i of the quotient. Classes and their members are in the order of the input's states.
  properties:
    notices: *notices
    classes: *rows
    steps: {type: array, items: {type: object, properties: {classes: *rows}}}
    quotient: *document
`},
}

func runBisimulation(ctx context.Context, r *Request) (*Answer, error) {
	options := engine.BisimulationOptions{Backward: r.is("direction", "backward"), Steps: r.is("steps", "true")}
	result, err := r.Automaton.Bisimulation(ctx, options)
	if err != nil {
		return nil, err
	}
	answer := &Answer{Result: &engine.Bisimulation{Classes: result.Classes, Steps: result.Steps}, Notices: result.Notices}
	answer.With("classes", result.Classes)
	if options.Steps {
		answer.With("steps", result.Steps)
	}
	return r.withQuotient(answer, result.Quotient), nil
}

// withQuotient adds a quotient, unless the request wants only the classes.
func (r *Request) withQuotient(answer *Answer, quotient *engine.Automaton) *Answer {
	if r.is("quotient", "false") && r.Get("to") == "" {
		return answer
	}
	return answer.yielding("quotient", quotient)
}
