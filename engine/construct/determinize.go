// Package construct makes automata from automata, generic in the type of weights.
package construct

import (
	"cmp"
	"context"

	"wabi/engine/automaton"
	"wabi/engine/internal/algebra"
	"wabi/engine/internal/meter"
	"wabi/engine/internal/push"
	"wabi/engine/linear"
	"wabi/engine/semiring"
)

// OutOfStates is why a construction stops at [Limits.States].
const OutOfStates linear.Stop = "states"

// Limits bound a construction while it is built.
type Limits struct {
	Effort int // from 0 to [linear.MaxEffort]; each level allows four times the steps
	States int // of the result; 0 means the default of a file's reader

	brief bool // whether even a construction that must end gets few steps
}

const (
	defaultStates = 200_000
	// endlessShare multiplies the steps of a determinisation that may never end, so
	// that it gives up within some tens of milliseconds.
	endlessShare = 4
	// endingShare is for one that must end. The limit on states usually comes first.
	endingShare = 200
	// bytesPerState raises the bound on memory where many states are allowed.
	bytesPerState = 512
)

func (l Limits) states() int { return cmp.Or(l.States, defaultStates) }

// Determinization is a subset construction, as far as it got. Its states are numbered
// breadth first, and each stands for a vector of the Source.
type Determinization[W any] struct {
	// Automaton is deterministic, and has the language of the initial vector. It is nil
	// unless Stopped is [linear.Stable].
	Automaton *automaton.Automaton[W]
	Stopped   linear.Stop
	Ends      bool // whether it is sure to end, given room and time
	// Source is the automaton that was given, unless Minimized says that only the
	// construction on its minimal automaton ended.
	Source    *automaton.Automaton[W]
	Minimized bool
	// Drift, if it did not end, may show why.
	Drift *Drift[W]

	*subsets[W]
}

// Determinize builds the automaton whose states are the vectors that words reach from
// the initial one, each divided by a common factor of its entries: the best where ⊕
// picks one, the gcd in ℕ and ℤ, the first in a field, and else nothing. The zero
// vector is no state. Where it might not end, vectors leave out the dead states.
//
// It ends in finite semirings, in fuzzy, and on acyclic automata. If it runs out, it
// minimises a and tries again. That it stops proves nothing.
func Determinize[W any](ctx context.Context, a *automaton.Automaton[W], limits Limits) *Determinization[W] {
	return determinize(ctx, a, limits, minimizerOf(a))
}

// Minimizer returns what [linear.Minimize] does for one automaton.
type Minimizer[W any] func(context.Context) (*linear.Reduction[W], error)

func minimizerOf[W any](a *automaton.Automaton[W]) Minimizer[W] {
	return func(ctx context.Context) (*linear.Reduction[W], error) { return linear.Minimize(ctx, a) }
}

func determinize[W any](
	ctx context.Context, a *automaton.Automaton[W], limits Limits, minimize Minimizer[W],
) *Determinization[W] {
	first := determinizeOnce(ctx, a, a.K, limits)
	if first.Stopped == linear.Stable || first.Stopped == linear.OutOfTime {
		return first
	}
	// The second attempt may need the memory of the first.
	suspect := first.lastWord()
	first.shorten()
	minimal, err := minimize(ctx)
	if err == nil && minimal.Automaton.Size() < a.Size() {
		second := determinizeOnce(ctx, minimal.Automaton, a.K, limits)
		if second.Stopped == linear.Stable {
			second.Minimized = true
			return second
		}
		suspect = second.lastWord()
	}
	if !first.Ends {
		first.Drift = first.drift(meter.New(ctx, meter.BaseSteps), suspect)
	}
	return first
}

// determinizeOnce gives a result over k. The weights of a may lie in the ambient of
// k, as long as those of its words lie in k.
func determinizeOnce[W any](
	ctx context.Context, a *automaton.Automaton[W], k semiring.Semiring[W], limits Limits,
) *Determinization[W] {
	division := push.DivisionOf(k)
	finite := makesFinitelyMany(a)
	steps := endlessShare * (meter.BaseSteps + meter.SizeSteps(a))
	var live []bool
	if !finite {
		live = liveStates(ctx, a)
	}
	ends := finite || division.Divides() && a.Deterministic() || acyclic(a, live)
	m := meter.New(ctx, meter.AtEffort(steps, limits.Effort))
	if ends && !limits.brief {
		m = meter.NewEnding(ctx, meter.AtEffort(steps*endingShare/endlessShare, limits.Effort))
	}
	s := newSubsets(m, a, division, live, limits.states())
	d := &Determinization[W]{Stopped: s.explore(), Ends: ends, Source: a, subsets: s}
	s.over = k
	if d.Stopped == linear.Stable {
		d.Automaton = s.After(s.Expanded())
	}
	return d
}

// makesFinitelyMany reports whether sums and products of a's weights are finitely many.
func makesFinitelyMany[W any](a *automaton.Automaton[W]) bool {
	_, isFinite := a.K.(semiring.Finite[W])
	_, isModular := any(a.K).(semiring.Modular)
	return isFinite || isModular || algebra.IsNamed(a.K, "fuzzy")
}

// liveStates marks the states from which a path leads to an output. If ctx ends it
// may miss some, and the construction then stops at its first step.
func liveStates[W any](ctx context.Context, a *automaton.Automaton[W]) []bool {
	states, _ := push.ByDistance(meter.New(ctx, endingShare*(meter.SizeSteps(a)+1)), a)
	live := make([]bool, a.Size())
	for _, x := range states {
		live[x] = true
	}
	return live
}

// acyclic reports whether no cycle runs through live states that the initial vector
// reaches. It takes away states that nothing leads to, until none are left.
func acyclic[W any](a *automaton.Automaton[W], live []bool) bool {
	reached, entering := a.Reachable(a.Initial), make([]int32, a.Size())
	for _, x := range reached {
		for _, arrow := range a.Arrows(x) {
			if live[arrow.To] {
				entering[arrow.To]++
			}
		}
	}
	var free []int32
	for _, x := range reached {
		if entering[x] == 0 {
			free = append(free, x)
		}
	}
	for i := 0; i < len(free); i++ {
		for _, arrow := range a.Arrows(free[i]) {
			if !live[arrow.To] {
				continue
			}
			entering[arrow.To]--
			if entering[arrow.To] == 0 {
				free = append(free, arrow.To)
			}
		}
	}
	return len(free) == len(reached)
}
