package linear

import (
	"context"
	"math"
	"slices"

	"wabi/engine/automaton"
)

// settlement decides the pairs of states that some equations leave together.
type settlement[W any] struct {
	a        *automaton.Automaton[W]
	together *blocks[W] // not known to differ
	same     forest     // known to be equivalent
	settled  []Settled
	total    *meter
}

const (
	// pairShare multiplies the budget of one method to give that of all pairs. It
	// lets a single hard pair have all that [Compare] would give it.
	pairShare = 16
	// passGrowth is how much more each pass over the open pairs allows them than
	// the one before. Easy pairs go first, and merging them helps the hard ones.
	passGrowth, passes = 16, 3
)

func settle[W any](ctx context.Context, a *automaton.Automaton[W], together *blocks[W], steps int64) *settlement[W] {
	s := &settlement[W]{a: a, together: together, same: upTo(a.Size()), total: newMeter(ctx, pairShare*steps)}
	if len(s.open()) > 0 && s.total.spend(1) {
		s.push(newMeter(ctx, max(steps, baseSteps)))
	}
	budgets := []int64{steps}
	for len(budgets) < passes {
		budgets = slices.Insert(budgets, 0, budgets[0]/passGrowth)
	}
	for _, budget := range budgets {
		if open := s.open(); len(open) > 0 && s.total.spend(1) {
			s.pass(open, budget)
		}
	}
	return s
}

// open returns the groups of two or more classes that are still together.
func (s *settlement[W]) open() (groups [][]int32) {
	for _, members := range s.together.partition().Members() {
		if members = slices.DeleteFunc(members, func(x int32) bool { return s.same.root(x) != x }); len(members) > 1 {
			groups = append(groups, members)
		}
	}
	return groups
}

// push tries weight pushing on all pairs at once.
func (s *settlement[W]) push(m *meter) {
	states := liveStates(s.a)
	live := s.a.Restrict(states)
	p := push(m, live)
	if p == nil {
		return
	}
	images := make([]vector[W], s.a.Size()) // zero for the states that are not live
	for i, x := range states {
		images[x] = p.image(live.K, live.Unit(int32(i)))
	}
	alike := partitionByValue(live.K, images)
	for y, class := range alike.Class {
		if x := alike.First[class]; x != int32(y) {
			s.merge(x, int32(y), ByPushing)
		}
	}
	if pushingDecides(live) {
		s.together = blocksOf(live.K, alike)
	}
}

func (s *settlement[W]) merge(x, y int32, method Method) {
	s.same.unite(x, y)
	s.settled = append(s.settled, Settled{Left: x, Right: y, Verdict: Equivalent, Method: method})
}

// pass compares each open pair. A witness splits every group that it can.
func (s *settlement[W]) pass(open [][]int32, steps int64) {
	merged := s.same.partition()
	q := merge(s.a, merged)
	for x, y := range pairsWithin(open) {
		if !s.total.spend(1) {
			return
		}
		if s.together.label[x] != s.together.label[y] || s.same.root(x) != x || s.same.root(y) != y {
			continue
		}
		c, err := compare(s.total.ctx, q, q.Unit(merged.Class[x]), q.Unit(merged.Class[y]), steps)
		if err != nil || c.Stopped == OutOfTime {
			s.total.stopped = OutOfTime
			return
		}
		switch s.total.spend(int(c.spent)); c.Verdict {
		case Equivalent:
			s.merge(x, y, c.Proof.Method)
		case Different:
			s.settled = append(s.settled, Settled{Left: x, Right: y, Verdict: Different, Length: len(c.Witness)})
			s.separate(c.Witness)
		}
	}
}

// separate splits the groups by a word's column. The steps count against the
// total, but only the context can cut the work short.
func (s *settlement[W]) separate(word []int32) {
	m, backwards := newMeter(s.total.ctx, math.MaxInt64), mirror(s.a)
	column, scratch := backwards.Initial, newAccumulator(backwards.K, s.a.Size())
	for _, letter := range slices.Backward(word) {
		if column = scratch.step(m, backwards, column, letter); !m.ok() {
			s.total.stopped = m.stopped
			return
		}
	}
	s.together.split(column)
	s.total.spend(int(m.used))
}
