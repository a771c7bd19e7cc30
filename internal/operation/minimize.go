package operation

import "context"

var minimize = Operation{
	Name:    "minimize",
	Summary: "The smallest automaton found for the language of the initial vector.",
	Example: Example{
		Options: Options{"to": {"wa"}},
		Files:   []ExampleFile{fork},
	},
	Options: []Option{
		flag("deterministic", "Give the least deterministic automaton, determinising first if need be."),
		{
			Name: effortOption.Name, Default: effortOption.Default, Most: effortOption.Most,
			Help: "Each level allows the determinisation four times the steps.",
		},
	},
	Yields: true,
	Run:    runMinimize,
	Schema: Schema{Name: "Minimization", YAML: `
Minimization:
  type: object
  description: "It lacks “automaton” only where “deterministic=true” needed a determinisation that did not end."
  required: [minimal, complete, deterministic]
  properties:
    notices: *notices
    minimal:
      type: boolean
      description: "Whether it is a theorem that none is smaller; with “deterministic=true”, no deterministic one."
    complete: {type: boolean, description: "False where a budget ran out, so more states might have gone."}
    deterministic: {type: boolean, description: Whether the automaton is deterministic.}
    map:
      type: object
      additionalProperties: *vector
      description: >-
        With “deterministic=true” on a deterministic input: for each state that is reached, the multiple of a state
        that has its language. The coefficient is the weight pushed out of it.
    drift: {$ref: "#/components/schemas/Drift"}
    automaton: *document
`},
}

func runMinimize(ctx context.Context, r *Request) (*Answer, error) {
	if !r.is("deterministic", "true") {
		return reduction(r.Automaton.Minimize(ctx))
	}
	result, err := r.Automaton.MinimizeDeterministic(ctx, r.determinizing())
	switch {
	case err != nil || result.Automaton != nil:
		return reduction(result, err)
	case r.Get("to") != "":
		return nil, nothingToWrite{result.Determinization.Failure(), Undecided}
	}
	return fieldsOf(result, nil)
}
