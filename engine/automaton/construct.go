package automaton

import (
	"iter"
	"slices"

	"wabi/engine/internal/naming"
)

// Transitions yields every arrow with its source, in order of source.
func (a *Automaton[W]) Transitions() iter.Seq[Transition] {
	return func(yield func(Transition) bool) {
		for x := range a.Size() {
			for _, arrow := range a.Arrows(x) {
				if !yield(Transition{x, arrow}) {
					return
				}
			}
		}
	}
}

// Transpose returns a with its arrows reversed, and its initial and output
// weights swapped. Where ⊗ commutes, it gives each word the weight that a
// gives the reversed word.
func (a *Automaton[W]) Transpose() *Automaton[W] {
	parts := Parts[W]{a.K, a.States, a.Letters, Sparse(a.K, a.Output), a.Dense(a.Initial), a.weights}
	return Assemble(parts, func(yield func(Transition) bool) {
		for t := range a.Transitions() {
			if !yield(Transition{t.To, Arrow{t.Letter, t.From, t.Weight}}) {
				return
			}
		}
	})
}

// Reachable returns, in order, the states of the given vectors and all those
// that arrows lead to from them.
func (a *Automaton[W]) Reachable(from ...Vector[W]) []int32 {
	seen := make([]bool, a.Size())
	found := make([]int32, 0, a.Size())
	visit := func(x int32) {
		if !seen[x] {
			seen[x], found = true, append(found, x)
		}
	}
	for _, entry := range slices.Concat(from...) {
		visit(entry.State)
	}
	for i := 0; i < len(found); i++ {
		for _, arrow := range a.Arrows(found[i]) {
			visit(arrow.To)
		}
	}
	found = found[:0]
	for x, isSeen := range seen {
		if isSeen {
			found = append(found, int32(x))
		}
	}
	return found
}

// Restrict returns the automaton whose state i is keep[i], without the arrows
// to other states. The states to keep must be in order.
func (a *Automaton[W]) Restrict(keep []int32) *Automaton[W] {
	b := &Automaton[W]{
		K: a.K, Letters: a.Letters, Initial: a.Initial.Restrict(keep),
		first: make([]int32, 1, len(keep)+1), weights: a.weights,
		States: make([]string, len(keep)), Output: make([]W, len(keep)),
	}
	moved := make([]int32, a.Size()) // one more than the new index
	arrows := 0
	for i, x := range keep {
		moved[x] = int32(i + 1)
		b.States[i], b.Output[i] = a.States[x], a.Output[x]
		arrows += len(a.Arrows(x))
	}
	b.arrows = make([]Arrow, 0, arrows)
	for _, x := range keep {
		for _, arrow := range a.Arrows(x) {
			if to := moved[arrow.To]; to > 0 {
				b.arrows = append(b.arrows, Arrow{arrow.Letter, to - 1, arrow.Weight})
			}
		}
		b.first = append(b.first, int32(len(b.arrows)))
	}
	return b
}

// Restrict returns v as a vector of what [Automaton.Restrict] returns.
func (v Vector[W]) Restrict(keep []int32) Vector[W] {
	var kept Vector[W]
	for _, entry := range v {
		if i, found := slices.BinarySearch(keep, entry.State); found {
			kept = append(kept, Entry[W]{int32(i), entry.Weight})
		}
	}
	return kept
}

// Shift returns v with every state's index raised by the offset.
func (v Vector[W]) Shift(offset int32) Vector[W] {
	shifted := slices.Clone(v)
	for i := range shifted {
		shifted[i].State += offset
	}
	return shifted
}

// Union puts two automata over the same semiring side by side. The states of b
// come after those of a, with primes added to names that a has too. The
// initial vector is the sum of both.
func Union[W any](a, b *Automaton[W]) *Automaton[W] {
	parts := Parts[W]{
		K:       a.K,
		States:  slices.Concat(a.States, b.States),
		Letters: slices.Compact(slices.Sorted(slices.Values(slices.Concat(a.Letters, b.Letters)))),
		Initial: slices.Concat(a.Initial, b.Initial.Shift(a.Size())),
		Output:  slices.Concat(a.Output, b.Output),
		Weights: slices.Concat(a.weights, b.weights),
	}
	naming.MakeDistinct(parts.States)
	return Assemble(parts, func(yield func(Transition) bool) {
		var states, weights int32
		for _, side := range [...]*Automaton[W]{a, b} {
			letters := make([]int32, len(side.Letters))
			for i, name := range side.Letters {
				at, _ := slices.BinarySearch(parts.Letters, name)
				letters[i] = int32(at)
			}
			for t := range side.Transitions() {
				if !yield(Transition{t.From + states, Arrow{letters[t.Letter], t.To + states, t.Weight + weights}}) {
					return
				}
			}
			states, weights = a.Size(), int32(len(a.weights))
		}
	})
}
