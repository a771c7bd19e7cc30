package linear

import (
	"context"
	"iter"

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
	if r.stopped == Stable {
		l.Classes = c.liftPartition(r.together.partition())
		return l, nil
	}
	s := settle(ctx, c.Automaton, r.together, steps)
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
