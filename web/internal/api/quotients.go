package api

import (
	"context"

	"wabi/engine"
)

func bisimulation(ctx context.Context, r Request) (*Answer, error) {
	options := engine.BisimulationOptions{Backward: r.is("direction", "backward"), Steps: r.is("steps", "true")}
	result, err := r.Automaton.Bisimulation(ctx, options)
	if err != nil {
		return nil, err
	}
	answer := new(Answer).With("classes", list(result.Classes))
	if options.Steps {
		answer.With("steps", list(result.Steps))
	}
	return r.withQuotient(answer, result.Quotient), nil
}

// withQuotient adds a quotient, unless the request wants only the classes.
func (r Request) withQuotient(answer *Answer, quotient *engine.Automaton) *Answer {
	if r.is("quotient", "false") && r.Get("to") == "" {
		return answer
	}
	return answer.yielding("quotient", quotient)
}

func trim(ctx context.Context, r Request) (*Answer, error) {
	result, err := r.Automaton.Trim(ctx)
	if err != nil {
		return nil, err
	}
	return new(Answer).With("unreachable", list(result.Unreachable)).With("dead", list(result.Dead)).yielding("automaton", result.Automaton), nil
}
