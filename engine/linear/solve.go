package linear

import (
	"context"

	"wabi/engine/automaton"
)

// solution is a refinement, taken as far as its budget allowed.
type solution[W any] struct {
	*refinement[W]
	stopped Stop
}

func solve[W any](ctx context.Context, a *automaton.Automaton[W], steps int64) solution[W] {
	m := newMeter(ctx, refinementShare*steps)
	r := refine(m, a, false, nil)
	return solution[W]{r, m.outcome()}
}

// blocks returns the states that the equations do not separate.
func (s solution[W]) blocks(a *automaton.Automaton[W]) *blocks[W] {
	b := newBlocks(a.K, a.Size())
	for _, column := range s.columns {
		b.split(column)
	}
	return b
}
