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
	answer := new(Answer).With("classes", result.Classes)
	if options.Steps {
		answer.With("steps", result.Steps)
	}
	return r.withQuotient(answer, result.Quotient), nil
}

func language(ctx context.Context, r Request) (*Answer, error) {
	result, err := r.Automaton.Language(ctx, engine.LanguageOptions{
		Effort: r.number("effort", 0), Steps: r.is("steps", "true"), AllEquations: r.is("equations", "all"),
	})
	answer, err := from(result, err)
	if err != nil {
		return nil, err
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

func reduce(ctx context.Context, r Request) (*Answer, error) {
	return reduction(r.Automaton.Reduce(ctx))
}

func minimize(ctx context.Context, r Request) (*Answer, error) {
	return reduction(r.Automaton.Minimize(ctx))
}

func reduction(result *engine.Reduction, err error) (*Answer, error) {
	answer, err := from(result, err)
	if err != nil {
		return nil, err
	}
	return answer.yielding("automaton", result.Automaton), nil
}

func trim(ctx context.Context, r Request) (*Answer, error) {
	result, err := r.Automaton.Trim(ctx)
	if err != nil {
		return nil, err
	}
	return new(Answer).With("unreachable", result.Unreachable).With("dead", result.Dead).yielding("automaton", result.Automaton), nil
}
