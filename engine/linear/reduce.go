package linear

import (
	"context"
	"math"

	"wabi/engine/automaton"
	"wabi/engine/internal/algebra"
	"wabi/engine/internal/meter"
	"wabi/engine/internal/sparse"
	"wabi/engine/linear/internal/acyclic"
	"wabi/engine/linear/internal/basis"
	"wabi/engine/linear/internal/budget"
	"wabi/engine/linear/internal/core"
	"wabi/engine/linear/internal/settle"
	"wabi/engine/semiring"
)

// Reduction is an automaton with as few states as could be found.
type Reduction[W any] struct {
	// Automaton has the weights of the original where they serve. One over ℕ or
	// ℚ≥0 that needs negative weights is over ℤ or ℚ, and one over any other
	// semiring without a test for the span is over its ambient.
	Automaton *automaton.Automaton[W]
	// Map, from [Reduce], has for each state the vector with its language.
	Map []automaton.Vector[W]
	// Minimal is whether it is a theorem that fewer states cannot do the same job.
	Minimal bool
	Stopped Stop // Stable, unless more states might have gone
	// FromLeastDeterministic, from [Minimize], is whether the search began at an automaton
	// that is proved least among the deterministic ones. The result is that, or smaller.
	FromLeastDeterministic bool
}

// Reduce returns the linear quotient: K(X) divided by the largest K-linear
// bisimulation (§3.2). It drops each state whose row of the equations is a
// combination of the remaining rows. Over ℤ, where no set of states may serve,
// it makes new ones so that the weights stay integers.
//
// If the refinement does not end, a state goes only where [Compare] proves the
// combination. If ctx ends it returns what is proved so far, or an error if that
// happens before even bisimilarity is known.
func Reduce[W any](ctx context.Context, a *automaton.Automaton[W]) (*Reduction[W], error) {
	r, err := reduce(ctx, a.Over(algebra.Nearest(a.K)), a.K, budget.For(a, 0))
	if err != nil {
		return nil, err
	}
	r.Automaton = basis.Narrowed(r.Automaton, a.K, r.Map)
	return r, nil
}

// reduce takes coefficients in a.K, and prefers those that lie in wanted.
func reduce[W any](
	ctx context.Context, a *automaton.Automaton[W], wanted semiring.Semiring[W], steps int64,
) (*Reduction[W], error) {
	c, err := core.New(ctx, a, sparse.UpTo(a.Size()))
	if err != nil {
		return nil, err
	}
	m := meter.New(ctx, math.MaxInt64) // for writing the result out
	b := findBasis(ctx, c.Automaton, steps)
	if b, isNumbers := any(b).(*basis.Basis[number]); isNumbers {
		basis.FitTo(m, b, any(wanted).(semiring.Semiring[number]))
	}
	r := &Reduction[W]{Automaton: b.Automaton(m), Minimal: b.Minimal, Stopped: b.Stopped}
	if !m.OK() {
		r.Automaton, r.Minimal, r.Stopped, b.Images = c.Automaton, false, m.Outcome(), sparse.Units(c.Automaton)
	}
	r.Map = make([]vector[W], a.Size())
	for x, class := range c.Classes.Class {
		r.Map[x] = b.Images[class]
	}
	return r, nil
}

// findBasis runs the refinement and drops what states it can.
func findBasis[W any](ctx context.Context, a *automaton.Automaton[W], steps int64) *basis.Basis[W] {
	whole := a.Over(algebra.Ambient(a.K))
	var bottomUp *acyclic.Elimination[W]
	s := solve(ctx, whole, steps, func(m *meter.Meter) shortcut {
		bottomUp = acyclic.Eliminate(m, whole)
		if bottomUp == nil {
			return foundNothing
		}
		return foundAll
	})
	if bottomUp != nil {
		return basis.FromElimination(bottomUp, a)
	}
	if s.quotient != nil {
		return any(basis.FromModular(s.quotient, any(a).(*automaton.Automaton[number]))).(*basis.Basis[W])
	}
	m := meter.New(ctx, budget.RefinementShare*steps)
	d := basis.NewDropper(m, a)
	kept, least := sparse.UpTo(a.Size()), false
	if s.stopped != Stable && s.stopped != OutOfTime {
		kept = d.DropEqual(settle.Pairs(ctx, provers[W](), whole, s.together, steps).Same)
		d.RequireProofs(provers[W](), steps/budget.RefinementShare)
	}
	if s.stopped == Stable || s.stopped == OutOfSteps { // else there is no room or time for the rows
		kept, least = d.DropAll(kept, s.columns)
	}
	b := d.Basis(kept)
	b.Stopped = s.stopped
	if b.Stopped == Stable {
		b.Stopped = m.Outcome()
	}
	b.Minimal = least && b.Stopped == Stable || len(kept) == 0 || len(kept) == 1 && len(s.columns) > 0
	return b
}
