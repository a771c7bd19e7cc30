package automaton

import (
	"cmp"
	"iter"
	"slices"

	"wabi/engine/internal/parallel"
	"wabi/engine/semiring"
)

// Builder collects the parts of an automaton. What is given twice adds up, and
// a weight of zero is the same as nothing.
type Builder[W any] struct {
	parts       Parts[W]
	transitions []Transition
}

// NewBuilder starts an automaton with the given distinct states and letters,
// to which the Builder's methods refer by index.
func NewBuilder[W any](k semiring.Semiring[W], states, letters []string) *Builder[W] {
	return &Builder[W]{parts: Parts[W]{K: k, States: states, Letters: letters, Output: Zeros(k, len(states))}}
}

// Arrow adds w to the weight with which from goes to to on the letter.
func (b *Builder[W]) Arrow(from, letter int32, w W, to int32) {
	b.transitions = append(b.transitions, Transition{from, Arrow{letter, to, int32(len(b.parts.Weights))}})
	b.parts.Weights = append(b.parts.Weights, w)
}

// Output adds w to the output of x.
func (b *Builder[W]) Output(x int32, w W) { b.parts.Output[x] = b.parts.K.Add(b.parts.Output[x], w) }

// Initial adds w to the initial weight of x.
func (b *Builder[W]) Initial(x int32, w W) { b.parts.Initial = append(b.parts.Initial, Entry[W]{x, w}) }

// Build returns the automaton, whose letters are sorted. The Builder must not
// be used afterwards.
func (b *Builder[W]) Build() *Automaton[W] { return Assemble(b.parts, slices.Values(b.transitions)) }

// Transition is an arrow with its source.
type Transition struct {
	From int32
	Arrow
}

// Parts is all of an automaton but its transitions, for [Assemble].
type Parts[W any] struct {
	K       semiring.Semiring[W]
	States  []string   // distinct
	Letters []string   // distinct, in any order
	Initial []Entry[W] // in any order; repeats add up
	Output  []W        // by state
	Weights []W        // what transitions refer to
}

// Assemble makes an automaton without an allocation for each transition. It
// runs through the transitions twice; they may come in any order, repeat, or
// weigh zero. It takes over the slices in p.
func Assemble[W any](p Parts[W], transitions iter.Seq[Transition]) *Automaton[W] {
	n := len(p.States)
	// Counting into first[x+2] leaves first[x+1] as the cursor of state x,
	// which ends where state x+1 begins.
	first := make([]int32, n+2)
	for t := range transitions {
		first[t.From+2]++
	}
	for x := range n {
		first[x+2] += first[x+1]
	}
	letters, rank := sorted(p.Letters)
	arrows := make([]Arrow, first[n+1])
	for t := range transitions {
		arrows[first[t.From+1]] = Arrow{rank[t.Letter], t.To, t.Weight}
		first[t.From+1]++
	}
	a := &Automaton[W]{
		K: p.K, States: p.States, Letters: letters, Initial: Sum(p.K, p.Initial), Output: p.Output,
		first: first[:n+1], arrows: arrows, weights: slices.Clip(p.Weights),
	}
	a.normalise()
	return a
}

// AssembleRows is [Assemble] for arrows that are already grouped by source: state
// x has arrows[first[x]:first[x+1]]. The letters in p must be sorted. It takes over
// all the slices, and moves the arrows that it keeps to the start of theirs. States
// and Output may be left out for a use that needs only arrows.
func AssembleRows[W any](p Parts[W], first []int32, arrows []Arrow) *Automaton[W] {
	a := &Automaton[W]{
		K: p.K, States: p.States, Letters: p.Letters, Initial: Sum(p.K, p.Initial), Output: p.Output,
		first: first, arrows: arrows, weights: slices.Clip(p.Weights),
	}
	a.normalise()
	return a
}

// sorted returns the names in order, and where each one went.
func sorted(names []string) (inOrder []string, rank []int32) {
	inOrder = slices.Sorted(slices.Values(names))
	rank = make([]int32, len(names))
	for i, name := range names {
		at, _ := slices.BinarySearch(inOrder, name)
		rank[i] = int32(at)
	}
	return inOrder, rank
}

// rowsAtOnce is how many states a worker sorts at a time.
const rowsAtOnce = 1 << 14

// normalise sorts each state's arrows, adds up repeats and drops zeros.
func (a *Automaton[W]) normalise() {
	isZero := make([]bool, len(a.weights))
	for i, w := range a.weights {
		isZero[i] = semiring.IsZero(a.K, w)
	}
	parallel.Each(len(a.first)-1, rowsAtOnce, func(x int) { sortArrows(a.Arrows(int32(x))) })
	sums := map[uint64]int32{} // by hash, so that recurring sums share an entry
	var begin, kept int32
	for x := range len(a.first) - 1 {
		row := a.arrows[begin:a.first[x+1]]
		for len(row) > 0 {
			arrow, repeats := row[0], 1
			for repeats < len(row) && row[repeats].key() == arrow.key() {
				repeats++
			}
			if repeats > 1 {
				sum := a.Weight(arrow)
				for _, other := range row[1:repeats] {
					sum = a.K.Add(sum, a.Weight(other))
				}
				at, found := sums[a.K.Hash(sum)]
				if !found || !a.K.Equal(a.weights[at], sum) {
					at = int32(len(a.weights))
					sums[a.K.Hash(sum)] = at
					a.weights, isZero = append(a.weights, sum), append(isZero, semiring.IsZero(a.K, sum))
				}
				arrow.Weight = at
			}
			if row = row[repeats:]; !isZero[arrow.Weight] {
				a.arrows[kept] = arrow
				kept++
			}
		}
		begin, a.first[x+1] = a.first[x+1], kept
	}
	a.arrows = a.arrows[:kept]
}

func (a Arrow) key() uint64 { return uint64(a.Letter)<<32 | uint64(a.To) }

// shortRow is the length up to which insertion beats the library's sort.
const shortRow = 16

func sortArrows(row []Arrow) {
	if len(row) > shortRow {
		slices.SortFunc(row, func(a, b Arrow) int { return cmp.Compare(a.key(), b.key()) })
		return
	}
	for i := 1; i < len(row); i++ {
		arrow, j := row[i], i
		for ; j > 0 && row[j-1].key() > arrow.key(); j-- {
			row[j] = row[j-1]
		}
		row[j] = arrow
	}
}
