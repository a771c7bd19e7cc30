package operation

import "context"

var weight = Operation{
	Name:    "weight",
	Summary: "The weight of a word.",
	Example: Example{
		Options: Options{"word": {"ab"}},
		Files:   []ExampleFile{fork},
	},
	Options: []Option{
		{Name: "word", Help: "Letters separated by spaces, or `abba`. `ε` or nothing is the empty word."},
		startOption,
		flag("steps", "Add the vector before the first letter and after each one."),
	},
	Run: runWeight,
	Schema: Schema{Name: "Weight", YAML: `
Weight:
  type: object
  required: [weight]
  properties:
    notices: *notices
    weight: *string
    word: *names
    steps: {type: array, items: {type: object, properties: {vector: *vector, weight: *string}}}
`},
}

func runWeight(ctx context.Context, r *Request) (*Answer, error) {
	weigh := r.Automaton.Weight
	if r.is("steps", "true") {
		weigh = r.Automaton.Trace
	}
	result, err := weigh(ctx, r.Get("from"), r.Get("word"))
	if err != nil {
		return nil, err
	}
	answer := (&Answer{Result: result, Notices: result.Notices}).With("weight", result.Weight)
	if result.Steps != nil {
		answer.With("word", result.Word).With("steps", result.Steps)
	}
	return answer, nil
}
