package linear

import (
	"context"

	"wabi/engine/automaton"
	"wabi/engine/internal/algebra"
	"wabi/engine/internal/meter"
	"wabi/engine/linear/internal/basis"
	"wabi/engine/linear/internal/budget"
	"wabi/engine/linear/internal/core"
	"wabi/engine/linear/internal/prune"
	"wabi/engine/semiring"
	"wabi/internal/checkpoint"
)

// Minimize returns a small automaton for the language of a's initial vector, by
// reducing backwards and forwards until no state goes. It is the smallest over a
// field, over ℤ, and over ℤ/M where M is a prime power. An ended ctx is treated
// as by [Reduce].
func Minimize[W any](ctx context.Context, a *automaton.Automaton[W]) (*Reduction[W], error) {
	if a.Deterministic() {
		return minimizeDeterministic(ctx, a)
	}
	return minimize(ctx, a, budget.For(a, 0))
}

func minimize[W any](ctx context.Context, a *automaton.Automaton[W], steps int64) (*Reduction[W], error) {
	r := &Reduction[W]{Automaton: core.Trimmed(a.Over(algebra.Nearest(a.K)))}
	for first, shrank := true, true; shrank; first = false {
		next, err := reduceBothWays(ctx, r.Automaton, a.K, steps)
		if err != nil && first {
			return nil, err
		} else if err != nil {
			r.Stopped = OutOfTime
			break
		}
		shrank = next.Automaton.Size() < r.Automaton.Size() && !next.Minimal && next.Stopped != OutOfTime
		r = next
	}
	if r.Stopped != OutOfTime && algebra.FamilyOf(r.Automaton.K).IsOrdered() {
		m := meter.New(ctx, budget.RefinementShare*min(steps, meter.BaseSteps))
		r.Automaton = prune.IdleStates(m, provers[W](), r.Automaton)
	}
	if !r.Minimal && algebra.MustEnd(r.Automaton) {
		r = withResiduals(ctx, r, steps)
	}
	if r.Automaton.Size() == 1 && !r.Minimal {
		c, err := Compare(ctx, r.Automaton, r.Automaton.Initial, nil, 0)
		r.Minimal = err == nil && c.Verdict == Different // only zero needs no state
	}
	r.Automaton, r.Map = basis.Narrowed(r.Automaton, a.K, nil), nil
	r.Minimal = r.Minimal || r.Automaton.Size() == 0
	return r, nil
}

func reduceBothWays[W any](
	ctx context.Context, a *automaton.Automaton[W], wanted semiring.Semiring[W], steps int64,
) (*Reduction[W], error) {
	if err := checkpoint.Pass(ctx); err != nil { // mirroring a large automaton is a long step
		return nil, err
	}
	backwards, err := reduce(ctx, algebra.Mirror(a), wanted, steps)
	if err != nil {
		return nil, err
	}
	if backwards.Stopped == OutOfTime && backwards.Automaton.Size() == a.Size() {
		return &Reduction[W]{Automaton: a, Stopped: OutOfTime}, nil // turning it round again is a long step too
	}
	halfway := backwards.Automaton.Transpose().Over(a.K)
	r, err := reduce(ctx, halfway, wanted, steps)
	if err != nil {
		r = &Reduction[W]{Automaton: halfway, Stopped: OutOfTime} // it is the only error
	}
	// Over a field the vectors that words reach now span every state, so no
	// automaton for the language has fewer. With zero divisors they may not.
	r.Automaton = core.Trimmed(r.Automaton)
	r.Minimal = r.Minimal && backwards.Stopped == Stable && algebra.FamilyOf(a.K) == algebra.Field
	if r.Stopped == Stable {
		r.Stopped = backwards.Stopped
	}
	return r, nil
}
