package operation

import (
	"context"

	"wabi/engine"
	"wabi/engine/format"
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
	Inputs: Inputs{Unloaded: true},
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
	doc := r.Document
	r.Document = nil
	if !options.Backward && !options.Steps {
		return r.collapse(ctx, doc)
	}
	a, err := take(ctx, doc)
	if err != nil {
		return nil, err
	}
	result, err := a.Bisimulation(ctx, options)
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

// collapse answers the plain question in the memory of the document.
func (r *Request) collapse(ctx context.Context, doc *format.Document) (*Answer, error) {
	wanted := engine.CollapseOptions{Classes: r.Get("to") == "", Quotient: r.wantsQuotient()}
	result, err := engine.Collapse(ctx, doc, wanted)
	if err != nil {
		return nil, err
	}
	answer := &Answer{Result: result, Document: result.Quotient, Notices: result.Notices}
	answer.With("classes", result.Classes)
	if wanted.Quotient {
		answer.With("quotient", result.Quotient)
	}
	return answer, nil
}

func (r *Request) wantsQuotient() bool { return !r.is("quotient", "false") || r.Get("to") != "" }

// withQuotient adds a quotient, unless the request wants only the classes.
func (r *Request) withQuotient(answer *Answer, quotient *engine.Automaton) *Answer {
	if !r.wantsQuotient() {
		return answer
	}
	return answer.yielding("quotient", quotient)
}
