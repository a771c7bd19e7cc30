package linear

import (
	"context"
	"math"
	"slices"

	"wabi/engine/automaton"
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
	r, err := reduce(ctx, a.Over(nearest(a.K)), a.K, allowance(a, 0))
	if err != nil {
		return nil, err
	}
	r.Automaton = narrowed(r.Automaton, a.K, r.Map)
	return r, nil
}

// reduce takes coefficients in a.K, and prefers those that lie in wanted.
func reduce[W any](ctx context.Context, a *automaton.Automaton[W], wanted semiring.Semiring[W], steps int64) (*Reduction[W], error) {
	c, err := newCore(ctx, a, upTo(a.Size()))
	if err != nil {
		return nil, err
	}
	m := newMeter(ctx, math.MaxInt64) // for writing the result out
	b := findBasis(ctx, c.Automaton, steps)
	if b, isNumbers := any(b).(*basis[number]); isNumbers {
		improve(m, b, any(wanted).(semiring.Semiring[number]))
	}
	r := &Reduction[W]{Automaton: b.automaton(m), Map: make([]vector[W], a.Size()), Minimal: b.minimal, Stopped: b.stopped}
	if !m.ok() {
		r.Automaton, r.Minimal, r.Stopped, b.images = c.Automaton, false, m.stopped, units(c.Automaton)
	}
	for x, class := range c.classes.Class {
		r.Map[x] = b.images[class]
	}
	return r, nil
}

func units[W any](a *automaton.Automaton[W]) []vector[W] {
	all := make([]vector[W], a.Size())
	for x := range a.Size() {
		all[x] = a.Unit(x)
	}
	return all
}

// basis is some states of an automaton, of which all others are combinations.
type basis[W any] struct {
	of      *automaton.Automaton[W]
	states  []int32
	images  []vector[W] // by state of the automaton; indexed by position in states
	minimal bool
	stopped Stop
	reduced *automaton.Automaton[W] // on the states, if it is already known
}

// automaton returns the basis states, with each arrow led to its target's image.
func (b *basis[W]) automaton(m *meter) *automaton.Automaton[W] {
	a := b.of
	scratch := newAccumulator(a.K, int32(len(b.states)))
	initial := scratch.substitute(m, a.Initial, b.images)
	if b.reduced != nil {
		return b.reduced.From(initial)
	}
	names := make([]string, len(b.states))
	for i, x := range b.states {
		names[i] = a.States[x]
	}
	result := automaton.NewBuilder(a.K, names, a.Letters)
	for i, x := range b.states {
		result.Output(int32(i), a.Output[x])
		for letter, successor := range successors(a, x) {
			for _, e := range scratch.substitute(m, successor, b.images) {
				result.Arrow(int32(i), letter, e.Weight, e.State)
			}
		}
	}
	return result.Build().From(initial)
}

// findBasis runs the refinement and drops what states it can.
func findBasis[W any](ctx context.Context, a *automaton.Automaton[W], steps int64) *basis[W] {
	whole := a.Over(ambient(a.K))
	s := solve(ctx, whole, steps)
	if s.quotient != nil {
		return any(modularBasis(s.quotient, any(a).(*automaton.Automaton[number]))).(*basis[W])
	}
	d := &dropper[W]{m: newMeter(ctx, refinementShare*steps), a: a, images: units(a)}
	kept, least := upTo(a.Size()), false
	if s.stopped != Stable {
		same := settle(ctx, whole, s.together, steps).same
		kept = slices.DeleteFunc(kept, func(x int32) bool { return same.root(x) != x && d.drop(x, a.Unit(same.root(x))) })
		d.proofSteps = steps / refinementShare
	}
	if s.stopped == Stable || s.stopped == OutOfSteps { // else there is no room or time for the rows
		d.rows, d.width = transposed(s.columns, a.Size()), int32(len(s.columns))
		kept, least = d.dropAll(kept)
	}
	b := d.basis(kept)
	if b.stopped = s.stopped; b.stopped == Stable {
		b.stopped = d.m.outcome()
	}
	b.minimal = least && b.stopped == Stable || len(kept) == 0 || len(kept) == 1 && len(s.columns) > 0
	return b
}
