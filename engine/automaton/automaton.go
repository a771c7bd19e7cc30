// Package automaton is the model that the algorithms share: weighted automata
// over any semiring, their vectors, columns, words and partitions.
//
// States and letters are indices. A row vector goes on the left of a matrix
// and a column on the right, so the weight of ab from v is v·Mₐ·M_b·o, and
// nothing here assumes that ⊗ commutes.
package automaton

import (
	"slices"
	"sort"
	"sync"

	"wabi/engine/semiring"
)

// Automaton is states X, an output column o, a matrix Mₐ for each letter and
// an initial vector. It is made by a [Builder] or by [Assemble], is not changed
// afterwards, and may then be read concurrently.
type Automaton[W any] struct {
	K       semiring.Semiring[W]
	States  []string  // distinct names
	Letters []string  // distinct and sorted
	Initial Vector[W] // empty where there is none
	Output  []W       // by state

	first   []int32 // state x has arrows[first[x]:first[x+1]]
	arrows  []Arrow
	weights []W // what arrows refer to

	index struct { // built on first use: large automata seldom need it
		sync.Once
		state map[string]int32
	}
}

// Arrow is an entry of a matrix that is not zero.
type Arrow struct {
	Letter, To int32
	// Weight is an index into [Automaton.Weights]. Arrows with different
	// indices may still weigh the same.
	Weight int32
}

// Size returns the number of states.
func (a *Automaton[W]) Size() int32 { return int32(max(len(a.States), len(a.first)-1)) }

// ArrowCount returns the number of arrows.
func (a *Automaton[W]) ArrowCount() int { return len(a.arrows) }

// Arrows returns the arrows that leave x, ordered by letter and then target.
// No two share both. The caller must not change them.
func (a *Automaton[W]) Arrows(x int32) []Arrow { return a.arrows[a.first[x]:a.first[x+1]] }

// ArrowsOn returns those of [Automaton.Arrows] that read the given letter.
func (a *Automaton[W]) ArrowsOn(x, letter int32) []Arrow {
	all := a.Arrows(x)
	all = all[sort.Search(len(all), func(i int) bool { return all[i].Letter >= letter }):]
	return all[:sort.Search(len(all), func(i int) bool { return all[i].Letter > letter })]
}

// Weight returns the weight of one of a's arrows.
func (a *Automaton[W]) Weight(arrow Arrow) W { return a.weights[arrow.Weight] }

// Weights returns the table that arrows refer to, so that work on a weight can
// be done once rather than for each arrow. It may hold entries that no arrow
// uses. The caller must not change it.
func (a *Automaton[W]) Weights() []W { return a.weights }

// Deterministic reports whether a has at most one initial state, and no state
// has two arrows on one letter.
func (a *Automaton[W]) Deterministic() bool {
	for x := range a.Size() {
		arrows := a.Arrows(x)
		for i := 1; i < len(arrows); i++ {
			if arrows[i].Letter == arrows[i-1].Letter {
				return false
			}
		}
	}
	return len(a.Initial) <= 1
}

// State returns the index of the state with the given name.
func (a *Automaton[W]) State(name string) (x int32, found bool) {
	a.index.Do(func() {
		a.index.state = make(map[string]int32, len(a.States))
		for x, name := range a.States {
			a.index.state[name] = int32(x)
		}
	})
	x, found = a.index.state[name]
	return x, found
}

// NoLetter stands for a letter that an automaton lacks. Its matrix is zero.
const NoLetter int32 = -1

// Letter returns the index of the letter with the given name, or [NoLetter].
func (a *Automaton[W]) Letter(name string) int32 {
	if i, found := slices.BinarySearch(a.Letters, name); found {
		return int32(i)
	}
	return NoLetter
}

// Over returns the same automaton with its weights taken in k, which must
// contain them with the same zero, sum and product: ℚ for ℕ, say.
func (a *Automaton[W]) Over(k semiring.Semiring[W]) *Automaton[W] {
	return &Automaton[W]{
		K: k, States: a.States, Letters: a.Letters, Initial: a.Initial, Output: a.Output,
		first: a.first, arrows: a.arrows, weights: a.weights,
	}
}

// From returns the same automaton with another initial vector.
func (a *Automaton[W]) From(initial Vector[W]) *Automaton[W] {
	b := a.Over(a.K)
	b.Initial = initial
	return b
}
