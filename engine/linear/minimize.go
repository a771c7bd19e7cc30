package linear

import (
	"context"
	"slices"
	"strconv"

	"wabi/engine/automaton"
	"wabi/engine/semiring"
)

// Minimize returns a small automaton for the language of a's initial vector, by
// reducing backwards and forwards until no state goes. It is the smallest over a
// field, over ℤ, and over ℤ/M where M is a prime power. An ended ctx is treated
// as by [Reduce].
func Minimize[W any](ctx context.Context, a *automaton.Automaton[W]) (*Reduction[W], error) {
	return minimize(ctx, a, allowance(a, 0))
}

func minimize[W any](ctx context.Context, a *automaton.Automaton[W], steps int64) (*Reduction[W], error) {
	r := &Reduction[W]{Automaton: trimmed(a.Over(nearest(a.K)))}
	for first, shrank := true, true; shrank; first = false {
		next, err := reduceBothWays(ctx, r.Automaton, a.K, steps)
		if err != nil && first {
			return nil, err
		} else if err != nil {
			r.Stopped = OutOfTime
			break
		}
		shrank, r = next.Automaton.Size() < r.Automaton.Size() && !next.Minimal && next.Stopped != OutOfTime, next
	}
	if familyOf(r.Automaton.K).isOrdered() {
		r.Automaton = withoutIdleStates(newMeter(ctx, refinementShare*min(steps, baseSteps)), r.Automaton)
	}
	if !r.Minimal && mustEnd(r.Automaton) {
		r = withResiduals(ctx, r, min(steps, baseSteps))
	}
	if r.Automaton.Size() == 1 && !r.Minimal {
		c, err := Compare(ctx, r.Automaton, r.Automaton.Initial, nil, 0)
		r.Minimal = err == nil && c.Verdict == Different // only zero needs no state
	}
	r.Automaton, r.Map, r.Minimal = narrowed(r.Automaton, a.K, nil), nil, r.Minimal || r.Automaton.Size() == 0
	return r, nil
}

func trimmed[W any](a *automaton.Automaton[W]) *automaton.Automaton[W] {
	a = a.Restrict(a.Reachable(a.Initial))
	return a.Restrict(liveStates(a))
}

func reduceBothWays[W any](ctx context.Context, a *automaton.Automaton[W], wanted semiring.Semiring[W], steps int64) (*Reduction[W], error) {
	backwards, err := reduce(ctx, mirror(a), wanted, steps)
	if err != nil {
		return nil, err
	}
	halfway := backwards.Automaton.Transpose().Over(a.K)
	r, err := reduce(ctx, halfway, wanted, steps)
	if err != nil {
		r = &Reduction[W]{Automaton: halfway, Stopped: OutOfTime} // it is the only error
	}
	// Over a field the vectors that words reach now span every state, so no
	// automaton for the language has fewer. With zero divisors they may not.
	r.Automaton, r.Minimal = trimmed(r.Automaton), r.Minimal && backwards.Stopped == Stable && familyOf(a.K) == field
	if r.Stopped == Stable {
		r.Stopped = backwards.Stopped
	}
	return r, nil
}

// withoutIdleStates deletes each state whose paths are proved to add nothing to
// the language, as happens where ⊕ is idempotent and other paths outweigh them.
func withoutIdleStates[W any](m *meter, a *automaton.Automaton[W]) *automaton.Automaton[W] {
	for x := a.Size() - 1; x >= 0 && m.spend(int(sizeSteps(a))); x = min(x, a.Size()) - 1 {
		without := trimmed(a.Restrict(slices.Delete(upTo(a.Size()), int(x), int(x)+1)))
		both := automaton.Union(a, without).Over(ambient(a.K))
		c, err := compare(m.ctx, both, a.Initial, without.Initial.Shift(a.Size()), m.limit/pairShare/refinementShare)
		if err != nil {
			break
		}
		if m.spend(int(c.spent)); c.Verdict == Equivalent {
			a = without
		}
	}
	return a
}

// withResiduals tries the automaton whose states are residuals of the language,
// and returns the better of that and r. Every automaton for the language has
// states that generate the residuals, so a bound on their generators holds for all.
func withResiduals[W any](ctx context.Context, r *Reduction[W], steps int64) *Reduction[W] {
	residuals := reachedVectors(newMeter(ctx, refinementShare*steps), r.Automaton)
	if residuals == nil {
		return r
	}
	other, err := reduce(ctx, residuals, residuals.K, steps)
	if err != nil || other.Automaton.Size() > r.Automaton.Size() {
		return r
	}
	if r.Minimal = other.Minimal; other.Automaton.Size() < r.Automaton.Size() {
		r.Automaton = other.Automaton
		r.Automaton.States = residuals.States[:r.Automaton.Size()] // without gaps
	}
	return r
}

// reachedVectors returns an automaton with a's language whose states q0, q1, …
// are vectors that words reach from the initial one, or nil if m stops.
func reachedVectors[W any](m *meter, a *automaton.Automaton[W]) *automaton.Automaton[W] {
	var words []examined[W]
	r := refine(m, mirror(a), true, func(r *refinement[W], word examined[W]) bool {
		if word.kept {
			word.combination = a.Unit(int32(len(r.words) - 1))
		}
		word.column = nil
		words = append(words, word)
		return true
	})
	if !m.ok() {
		return nil
	}
	names := make([]string, len(r.words))
	for i := range names {
		names[i] = "q" + strconv.Itoa(i)
	}
	b := automaton.NewBuilder(a.K, names, a.Letters)
	for i, v := range r.columns {
		b.Output(int32(i), a.Dot(v, a.Output))
	}
	for _, word := range words {
		for _, e := range word.combination {
			if word.link == emptyWord {
				b.Initial(e.State, e.Weight)
			} else {
				b.Arrow(word.rest, word.letter, e.Weight, e.State)
			}
		}
	}
	return b.Build()
}
