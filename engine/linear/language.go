package linear

import (
	"context"
	"iter"
	"slices"

	"wabi/engine/automaton"
	"wabi/engine/semiring"
)

// Language is what is known of which states have the same language.
type Language[W any] struct {
	K         semiring.Semiring[W] // in which spans were taken: the ambient one, if any
	Equations *Equations[W]
	Stopped   Stop // why the refinement stopped
	Ends      bool // whether it is sure to end, given time
	// MayEndEarlier is set for the rare large automaton over ℚ whose equations are
	// proved to be a basis, but not to have the shortest words of any.
	MayEndEarlier bool
	// Classes merges only states that are proved to have the same language. Pass
	// it to Quotient for the language quotient.
	Classes automaton.Partition

	// The rest is for a refinement that did not end.
	Settled   []Settled // by other methods
	AgreeUpTo int       // undecided pairs weigh all words up to this length the same
	open      [][]int32 // groups of classes, by first member, that nothing separates
}

// Settled is a pair of states that was decided apart from the refinement.
type Settled struct {
	Left, Right int32
	Verdict     Verdict
	Method      Method // if they are equivalent
	Length      int    // of a shortest witness, if not
}

// Undecided yields the pairs of classes that were neither merged nor separated,
// each class by its first member. There may be quadratically many.
func (l *Language[W]) Undecided() iter.Seq2[int32, int32] { return pairsWithin(l.open) }

func pairsWithin(groups [][]int32) iter.Seq2[int32, int32] {
	return func(yield func(x, y int32) bool) {
		for _, group := range groups {
			for i, x := range group {
				for _, y := range group[i+1:] {
					if !yield(x, y) {
						return
					}
				}
			}
		}
	}
}

// Classes runs the refinement of §4 and groups the states by language. If the
// refinement does not end within its budget, the pairs that it leaves together
// go to the methods of [Compare]. Effort runs from 0 to [MaxEffort].
//
// If ctx ends it returns what is proved so far, or an error if that happens
// before even bisimilarity is known.
func Classes[W any](ctx context.Context, a *automaton.Automaton[W], effort int) (*Language[W], error) {
	return classes(ctx, a, allowance(a, effort))
}

func classes[W any](ctx context.Context, a *automaton.Automaton[W], steps int64) (*Language[W], error) {
	c, err := newCore(ctx, a.Over(ambient(a.K)), upTo(a.Size()))
	if err != nil {
		return nil, err
	}
	r := solve(ctx, c.Automaton, steps)
	l := &Language[W]{K: c.K, Stopped: r.stopped, Ends: mustEnd(c.Automaton), MayEndEarlier: !r.proveLongest(ctx)}
	l.Equations = &Equations[W]{c, r.refinement}
	together := r.blocks(c.Automaton)
	if r.stopped == Stable {
		l.Classes = c.liftPartition(together.partition())
		return l, nil
	}
	s := settle(ctx, c.Automaton, together, steps)
	if s.total.stopped == OutOfTime {
		l.Stopped = OutOfTime
	}
	l.Classes, l.AgreeUpTo, l.Settled, l.open = c.liftPartition(s.same.partition()), r.rounds-1, s.settled, s.open()
	for i, pair := range l.Settled {
		l.Settled[i].Left, l.Settled[i].Right = c.members[pair.Left][0], c.members[pair.Right][0]
	}
	for _, group := range l.open {
		for i, x := range group {
			group[i] = c.members[x][0]
		}
	}
	return l, nil
}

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
		s.together.label = alike.Class
	}
}

// partitionByValue groups the positions that hold equal vectors.
func partitionByValue[W any](k semiring.Semiring[W], vectors []vector[W]) automaton.Partition {
	seen, labels := newCatalogue(k), make([]int32, len(vectors))
	for i, v := range vectors {
		labels[i], _ = seen.number(v)
	}
	return automaton.NewPartition(labels)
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
			column, err := columnOf(s.total, s.a, c.Witness)
			if err != nil {
				return
			}
			s.together.split(column)
		}
	}
}

// columnOf returns a word's column. The steps count against m, but only its
// context can cut the work short.
func columnOf[W any](m *meter, a *automaton.Automaton[W], word []int32) (vector[W], error) {
	backwards := mirror(a)
	column := backwards.Initial
	for _, letter := range slices.Backward(word) {
		if err := m.ctx.Err(); err != nil {
			m.stopped = OutOfTime
			return nil, err
		}
		column = backwards.Step(column, letter)
		m.spend(allocationSteps + 4*len(column))
	}
	return column, nil
}
