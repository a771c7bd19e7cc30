package linear

import (
	"cmp"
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
	d := &dropper[W]{
		m: newMeter(ctx, refinementShare*steps), a: a,
		rows: transposed(s.columns, a.Size()), width: int32(len(s.columns)), images: units(a),
	}
	candidates := upTo(a.Size())
	if s.stopped != Stable {
		same := settle(ctx, whole, s.blocks(whole), steps).same
		candidates = slices.DeleteFunc(candidates, func(x int32) bool {
			return same.root(x) != x && d.drop(x, a.Unit(same.root(x)))
		})
		d.proofSteps = steps / refinementShare
	}
	kept, least := d.dropAll(candidates)
	b := d.basis(kept)
	if b.stopped = s.stopped; b.stopped == Stable {
		b.stopped = d.m.outcome()
	}
	b.minimal = least && b.stopped == Stable || len(kept) == 0 || len(kept) == 1 && len(s.columns) > 0
	return b
}

// dropper drops the states whose rows are combinations of other rows.
type dropper[W any] struct {
	m     *meter
	a     *automaton.Automaton[W]
	rows  []vector[W] // by state: its weight in each equation
	width int32       // the number of equations
	// proofSteps is set where the equations are not all known. A combination is
	// then a guess, and these are the steps allowed for proving it.
	proofSteps int64

	dropped []int32     // in order
	images  []vector[W] // by state: a combination of the states left at the time
}

func (d *dropper[W]) drop(x int32, image vector[W]) bool {
	d.dropped, d.images[x] = append(d.dropped, x), image
	return true
}

// tryDrop drops x if it is in the span, whose generators are the given states.
func (d *dropper[W]) tryDrop(x int32, s span[W], generators []int32) bool {
	coefficients, found := s.express(d.rows[x])
	if !found || !d.m.ok() {
		return false
	}
	for i, e := range coefficients {
		coefficients[i].State = generators[e.State]
	}
	image := automaton.Sum(d.a.K, coefficients)
	if d.proofSteps > 0 {
		c, err := compare(d.m.ctx, d.a.Over(ambient(d.a.K)), d.a.Unit(x), image, d.proofSteps)
		if err != nil {
			return false
		}
		if d.m.spend(int(c.spent / d.m.price)); c.Verdict != Equivalent {
			return false
		}
	}
	return d.drop(x, image)
}

// dropAll returns the candidates that remain, in order, and whether no fewer
// vectors of any kind can generate their rows.
func (d *dropper[W]) dropAll(candidates []int32) (kept []int32, least bool) {
	// Simple rows go first, so that x₁ is x₀ + x₃ rather than x₃ being x₁ − x₀.
	sizes := make([]number, len(d.rows))
	for x, row := range d.rows {
		keep(d.m, row)
		sizes[x] = magnitude(d.a.K, row)
	}
	slices.SortStableFunc(candidates, func(x, y int32) int {
		return cmp.Or(len(d.rows[x])-len(d.rows[y]), sizes[x].Cmp(sizes[y]))
	})
	d.m.bytes = 0 // the rows were counted as columns
	s := newSpan(d.m, d.a.K, d.width, true)
	for _, x := range candidates {
		if !d.m.ok() || !d.tryDrop(x, s, kept) {
			if kept = append(kept, x); d.m.ok() {
				s.add(d.rows[x])
			}
		}
	}
	slices.Sort(kept)
	if least = generatesLeast(s); least {
		return kept, true
	}
	// Outside a field, a row can be a combination of rows that came after it.
	for i := len(kept) - 1; i >= 0 && d.m.ok(); i-- {
		if others := slices.Concat(kept[:i], kept[i+1:]); d.tryDrop(kept[i], d.spanOf(others), others) {
			kept = others
		}
	}
	return kept, generatesLeast(d.spanOf(kept))
}

func (d *dropper[W]) spanOf(states []int32) span[W] {
	d.m.bytes = 0 // the last span is let go
	s := newSpan(d.m, d.a.K, d.width, true)
	for i := 0; i < len(states) && d.m.ok(); i++ {
		s.add(d.rows[states[i]])
	}
	return s
}

// generatesLeast reports whether it is a theorem that a span needs as many
// generators as it has, and so does any module that contains it. That is so if
// they are independent: by dimension in a field, by counting in a finite ring.
// Over ℤ/M it is enough that they are independent modulo some prime factor of M.
func generatesLeast[W any](s span[W]) bool {
	e, isRing := s.(*echelon[W])
	if !isRing {
		return false
	}
	k, isModular := any(e.k).(semiring.Modular)
	if !isModular {
		return len(e.relations) == 0
	}
	common := k.Modulus()
	for _, relation := range any(e.relations).([]vector[number]) {
		for _, coefficient := range relation {
			common, _, _ = bezout(common, coefficient.Weight)
		}
	}
	return !common.Equal(k.One())
}

// basis writes every state in terms of the kept ones.
func (d *dropper[W]) basis(kept []int32) *basis[W] {
	b := &basis[W]{of: d.a, states: kept, images: make([]vector[W], d.a.Size())}
	for i, x := range kept {
		b.images[x] = d.a.Unit(int32(i))
	}
	scratch, free := newAccumulator(d.a.K, int32(len(kept))), unmetered()
	for _, x := range slices.Backward(d.dropped) {
		b.images[x] = scratch.substitute(free, d.images[x], b.images)
	}
	return b
}
