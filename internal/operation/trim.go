package operation

import "context"

var trim = Operation{
	Name:    "trim",
	Summary: "The automaton without the states that lie on no path from an initial state to an output.",
	Example: Example{Files: []ExampleFile{fork}},
	Yields:  true,
	Run:     runTrim,
	Schema: Schema{Name: "Trimmed", YAML: `
Trimmed:
  type: object
  required: [unreachable, dead, automaton]
  properties: {notices: *notices, unreachable: *names, dead: *names, automaton: *document}
`},
}

func runTrim(ctx context.Context, r *Request) (*Answer, error) {
	result, err := r.Automaton.Trim(ctx)
	if err != nil {
		return nil, err
	}
	answer := &Answer{Result: result}
	answer.With("unreachable", result.Unreachable).With("dead", result.Dead)
	return answer.yielding("automaton", result.Automaton), nil
}
