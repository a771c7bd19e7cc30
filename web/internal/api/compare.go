package api

import (
	"context"

	"wabi/engine"
	"wabi/engine/fault"
)

func compare(ctx context.Context, r Request) (*Answer, error) {
	a, result, err := r.comparison(ctx)
	answer, err := from(result, err)
	if err != nil || result.Bisimilar == nil || *result.Bisimilar {
		return answer, err
	}
	chain, err := a.WhyNotBisimilar(ctx, result.Left[0].State, result.Right[0].State)
	if err != nil { // the verdicts stand without it
		answer.Notices = append(answer.Notices, "The reason why the states are not bisimilar is left out: "+fault.From(err).Message+".")
		return answer, nil
	}
	return answer.With("whyNotBisimilar", chain), nil
}

// comparison also returns the automaton whose states the result names.
func (r Request) comparison(ctx context.Context) (*engine.Automaton, *engine.Comparison, error) {
	options := engine.CompareOptions{Effort: r.number("effort", 0), AllEquations: r.is("equations", "all")}
	left, right := r.Get("left"), r.Get("right")
	if r.Second == nil && left != "" && right != "" {
		result, err := r.Automaton.Compare(ctx, left, right, options)
		return r.Automaton, result, err
	}
	if r.Second == nil || left != "" || right != "" {
		return nil, nil, fault.New(fault.Invalid, "compare takes either one automaton and the vectors left and right, as in ?left=x0&right=y0, "+
			"or a multipart form with the two files left and right")
	}
	joined, err := engine.Join(r.Automaton, r.Second)
	if err != nil {
		return nil, nil, err
	}
	result, err := joined.CompareSides(ctx, options)
	return joined.Automaton, result, err
}
