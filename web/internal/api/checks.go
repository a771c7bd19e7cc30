package api

import (
	"cmp"
	"context"
)

func checkPartition(ctx context.Context, r Request) (*Answer, error) {
	return whole(r.Automaton.CheckPartition(ctx, r.Get("partition")))
}

// checkHomomorphism takes a single automaton to be its own target.
func checkHomomorphism(ctx context.Context, r Request) (*Answer, error) {
	return whole(r.Automaton.CheckHomomorphism(ctx, cmp.Or(r.Second, r.Automaton), r.Get("map")))
}

func checkCongruence(ctx context.Context, r Request) (*Answer, error) {
	result, err := r.Automaton.CheckCongruence(ctx, r.Get("pairs"))
	if err != nil {
		return nil, err
	}
	answer := Whole(result)
	answer.Notices, result.Notices = result.Notices, nil
	return answer, nil
}
