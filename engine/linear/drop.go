package linear

import (
	"cmp"
	"slices"

	"wabi/engine/automaton"
	"wabi/engine/semiring"
)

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
		for _, e := range row {
			appraise(d.m, e.Weight)
		}
		sizes[x] = magnitude(d.a.K, row)
	}
	slices.SortStableFunc(candidates, func(x, y int32) int {
		return cmp.Or(len(d.rows[x])-len(d.rows[y]), sizes[x].Cmp(sizes[y]))
	})
	s := newSpan(d.m, d.a.K, d.width, true)
	for _, x := range candidates {
		if !d.m.ok() || !d.tryDrop(x, s, kept) {
			if kept = append(kept, x); d.m.ok() {
				s.add(d.rows[x])
			}
		}
	}
	// Outside a field, a row can be a combination of rows that came after it.
	if r, isOrdered := s.(*residuation[W]); isOrdered {
		kept = d.dropCovered(r, kept)
	} else if least = generatesLeast(s); !least {
		kept = d.dropSpanned(s, kept)
		least = generatesLeast(d.spanOf(kept))
	}
	slices.Sort(kept)
	return kept, least
}

// dropCovered returns those generators of s that the others do not add up to.
func (d *dropper[W]) dropCovered(s *residuation[W], generators []int32) (kept []int32) {
	for i, x := range slices.Backward(generators) {
		if !d.m.ok() { // and s may lack some of them
			return append(kept, generators[:i+1]...)
		}
		if s.withdrawn[i] = true; !d.tryDrop(x, s, generators) {
			s.withdrawn[i], kept = false, append(kept, x)
		}
	}
	return kept
}

// dropSpanned is dropCovered for a span that has to be made anew for each try.
func (d *dropper[W]) dropSpanned(s span[W], generators []int32) (kept []int32) {
	kept, factors := generators, relationFactors(s)
	for i := len(kept) - 1; i >= 0 && d.m.ok(); i-- {
		if factors != nil && !factors[i].Equal(semiring.Int(1)) {
			continue // no relation can be solved for it
		}
		if others := slices.Concat(kept[:i], kept[i+1:]); d.tryDrop(kept[i], d.spanOf(others), others) {
			kept = others
		}
	}
	return kept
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
	var common number
	for _, factor := range relationFactors(s) {
		common, _, _ = bezout(common, factor)
	}
	return len(e.relations) == 0 || common.Cmp(semiring.Int(1)) > 0
}

// relationFactors returns, for each generator of a span over ℤ/M, the greatest
// divisor of M that divides its coefficient in every relation. Elsewhere it is nil.
func relationFactors[W any](s span[W]) []number {
	e, isEchelon := any(s).(*echelon[number])
	if !isEchelon || familyOf(e.k) != residues {
		return nil
	}
	factors := slices.Repeat([]number{e.k.(semiring.Modular).Modulus()}, int(e.generators))
	for _, coefficient := range slices.Concat(e.relations...) {
		factors[coefficient.State], _, _ = bezout(factors[coefficient.State], coefficient.Weight)
	}
	return factors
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
