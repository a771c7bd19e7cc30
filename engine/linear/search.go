package linear

import (
	"slices"

	"wabi/engine/automaton"
)

// exploration is what a forward search from a pair of vectors found.
type exploration[W any] struct {
	verdict Verdict
	witness []int32 // if they are different
	agreed  int     // the length up to which they agree
	// relation is the pairs explored, and words has the reverse of the word that
	// reaches each. If the verdict is Equivalent they prove it.
	relation Relation[W]
	words    wordTree
}

// explore follows u and v along all words, breadth first, and skips each pair
// that the congruence of those before it relates. The two must have equal
// outputs, and the congruence may start with pairs that have equal languages.
//
// A word that separates a skipped pair separates one that was explored and is no
// deeper, so the first witness is a shortest one.
func explore[W any](m *meter, a *automaton.Automaton[W], u, v vector[W], known congruence[W]) *exploration[W] {
	type pending struct {
		u, v vector[W]
		word link
	}
	e, scratch := &exploration[W]{verdict: Unknown}, newAccumulator(a.K, a.Size())
	for level := []pending{{u, v, emptyWord}}; len(level) > 0; e.agreed++ {
		// Small pairs go first, since large ones are often their sums.
		slices.SortStableFunc(level, func(p, q pending) int { return len(p.u) + len(p.v) - len(q.u) - len(q.v) })
		var next []pending
		for _, p := range level {
			if known.relates(p.u, p.v) && m.ok() {
				continue
			}
			known.add(p.u, p.v)
			e.relation, e.words = append(e.relation, [2]vector[W]{p.u, p.v}), append(e.words, p.word)
			for letter := range int32(len(a.Letters)) {
				q := pending{scratch.step(m, a, p.u, letter), scratch.step(m, a, p.v, letter), link{letter, int32(len(e.words) - 1)}}
				switch {
				case !m.spend(len(q.u) + len(q.v)):
					return e
				case !a.K.Equal(a.Dot(q.u, a.Output), a.Dot(q.v, a.Output)):
					e.verdict, e.witness = Different, e.spell(q.word)
					return e
				case !a.Equal(q.u, q.v):
					next = append(next, q)
					keep(m, q.u)
					keep(m, q.v)
				}
			}
		}
		level = next
	}
	e.verdict = Equivalent
	return e
}

func (e *exploration[W]) spell(word link) []int32 {
	letters := e.words.spell(word)
	slices.Reverse(letters)
	return letters
}
