package api

import (
	"cmp"
	"context"
)

func checkPartition(ctx context.Context, r Request) (*Answer, error) {
	return from(r.Automaton.CheckPartition(ctx, r.Get("partition")))
}

// checkHomomorphism takes a single automaton to be its own target.
func checkHomomorphism(ctx context.Context, r Request) (*Answer, error) {
	return from(r.Automaton.CheckHomomorphism(ctx, cmp.Or(r.Second, r.Automaton), r.Get("map")))
}

func checkCongruence(ctx context.Context, r Request) (*Answer, error) {
	return from(r.Automaton.CheckCongruence(ctx, r.Get("pairs")))
}
