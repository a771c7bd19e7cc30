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

func language(ctx context.Context, r Request) (*Answer, error) {
	result, err := r.Automaton.Language(ctx, engine.LanguageOptions{
		Effort: r.number("effort", 0), Steps: r.is("steps", "true"), AllEquations: r.is("equations", "all"),
	})
	if err != nil {
		return nil, err
	}
	// The lists that can be long hide those of the result, to be written item by item.
	answer := Whole(struct {
		*engine.Language
		Classes   struct{} `json:"classes,omitzero"`
		Equations struct{} `json:"equations,omitzero"`
	}{Language: result}).With("classes", list(result.Classes)).With("equations", list(result.Equations))
	answer.Notices, result.Notices = result.Notices, nil
	answer, result.Quotient = r.withQuotient(answer, result.Quotient), nil
	return answer, nil
}

// withQuotient adds a quotient, unless the request wants only the classes.
func (r Request) withQuotient(answer *Answer, quotient *engine.Automaton) *Answer {
	if r.is("quotient", "false") && r.Get("to") == "" {
		return answer
	}
	return answer.yielding("quotient", quotient)
}

func reduce(ctx context.Context, r Request) (*Answer, error) {
	return reduction(r.Automaton.Reduce(ctx))
}

func minimize(ctx context.Context, r Request) (*Answer, error) {
	return reduction(r.Automaton.Minimize(ctx))
}

func reduction(result *engine.Reduction, err error) (*Answer, error) {
	if err != nil {
		return nil, err
	}
	answer := Whole(result).yielding("automaton", result.Automaton)
	answer.Notices, result.Notices = result.Notices, nil
	return answer, nil
}

func trim(ctx context.Context, r Request) (*Answer, error) {
	result, err := r.Automaton.Trim(ctx)
	if err != nil {
		return nil, err
	}
	return new(Answer).With("unreachable", list(result.Unreachable)).With("dead", list(result.Dead)).yielding("automaton", result.Automaton), nil
}
