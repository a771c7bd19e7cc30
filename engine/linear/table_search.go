package linear

import (
	"slices"

	"wabi/engine/semiring"
)

// tableSearch is the span in a finite semiring that has neither negatives nor an
// idempotent sum. It tries each coefficient for each generator in turn, and
// backs out as soon as some entry can no longer come right. The worst case is
// exponential: the problem contains exact cover.
type tableSearch[W any] struct {
	*table[W]
	m          *meter
	size       int32
	generators []vector[W]
}

func newTableSearch[W any](m *meter, k semiring.Finite[W], size int32) *tableSearch[W] {
	return &tableSearch[W]{table: newTable(k), m: m, size: size}
}

func (s *tableSearch[W]) add(v vector[W]) { s.generators = append(s.generators, v) }

// choice is a multiple of a generator, written out.
type choice[W any] struct {
	coefficient entry[W]
	entries     []byte
}

func (s *tableSearch[W]) express(v vector[W]) (vector[W], bool) {
	if len(v) == 0 {
		return nil, true
	}
	goal := s.dense(v, s.size)
	choices := s.choices(goal)
	// viable[i][x] is the set of partial sums at x from which choices[i:] can
	// reach the goal at x.
	viable := make([][]uint64, len(choices)+1)
	viable[len(choices)] = make([]uint64, s.size)
	for x, w := range goal {
		viable[len(choices)][x] = 1 << w
	}
	for i, options := range slices.Backward(choices) {
		viable[i] = slices.Clone(viable[i+1])
		for _, option := range options {
			for x, w := range option.entries {
				viable[i][x] |= s.before(w, viable[i+1][x])
			}
		}
		if !s.m.spend(len(options) * len(goal) * (1 + len(s.elements)/8)) {
			return nil, false
		}
	}

	failed := map[string]int{} // the least i from which a partial sum led nowhere
	var search func(i int, sum []byte) (vector[W], bool)
	search = func(i int, sum []byte) (vector[W], bool) {
		if slices.Equal(sum, goal) {
			return nil, true
		}
		end, seen := failed[string(sum)]
		if !seen {
			end = len(choices)
		}
		for j := i; j < end && within(sum, viable[j]); j++ {
			for _, option := range choices[j] {
				if !s.m.spend(allocationSteps + len(sum)/4) {
					return nil, false
				}
				if next := s.plus(sum, option.entries); within(next, viable[j+1]) {
					if rest, found := search(j+1, next); found {
						return slices.Insert(rest, 0, option.coefficient), true
					}
				}
			}
		}
		if len(failed)*(len(sum)+vectorBytes) < maxBytes {
			failed[string(sum)] = min(i, end)
		}
		return nil, false
	}
	return search(0, s.dense(nil, s.size))
}

// choices returns, for the generators that have any, the distinct multiples
// that could be part of a sum that is the goal.
func (s *tableSearch[W]) choices(goal []byte) (choices [][]choice[W]) {
	for i, generator := range s.generators {
		var options []choice[W]
		for _, c := range s.elements {
			if !s.m.spend(2 * len(generator)) {
				return nil
			}
			tooMuch := func(e entry[W]) bool { return s.parts[goal[e.State]]>>s.code(s.k.Mul(c, e.Weight))&1 == 0 }
			if slices.ContainsFunc(generator, tooMuch) {
				continue
			}
			multiple := scaled(s.k, c, generator)
			entries := s.dense(multiple, s.size)
			s.m.spend(len(entries))
			if len(multiple) > 0 && !slices.ContainsFunc(options, func(o choice[W]) bool { return slices.Equal(o.entries, entries) }) {
				options = append(options, choice[W]{term(int32(i), c), entries})
			}
		}
		if options != nil {
			choices = append(choices, options)
		}
	}
	return choices
}

func within(sum []byte, sets []uint64) bool {
	for x, w := range sum {
		if sets[x]>>w&1 == 0 {
			return false
		}
	}
	return true
}

// table is the sum of a finite semiring of at most 64 elements, with each
// element coded by its position, and each set of them by a word's bits.
type table[W any] struct {
	k        semiring.Semiring[W]
	elements []W
	sum      [][]byte
	parts    []uint64 // by b: the a for which some a ⊕ c is b
}

func newTable[W any](k semiring.Finite[W]) *table[W] {
	t := &table[W]{k: k, elements: k.Elements()}
	t.sum, t.parts = make([][]byte, len(t.elements)), make([]uint64, len(t.elements))
	for i, a := range t.elements {
		for _, b := range t.elements {
			total := t.code(k.Add(a, b))
			t.sum[i] = append(t.sum[i], total)
			t.parts[total] |= 1 << i
		}
	}
	return t
}

func (t *table[W]) code(w W) byte {
	if h := t.k.Hash(w); h < uint64(len(t.elements)) && t.k.Equal(t.elements[h], w) {
		return byte(h) // as in the tables of documents
	}
	return byte(slices.IndexFunc(t.elements, func(e W) bool { return t.k.Equal(e, w) }))
}

func (t *table[W]) dense(v vector[W], size int32) []byte {
	codes := slices.Repeat([]byte{t.code(t.k.Zero())}, int(size))
	for _, e := range v {
		codes[e.State] = t.code(e.Weight)
	}
	return codes
}

func (t *table[W]) plus(u, v []byte) []byte {
	sum := make([]byte, len(u))
	for x := range sum {
		sum[x] = t.sum[u[x]][v[x]]
	}
	return sum
}

// before returns the a for which a ⊕ w is in the set.
func (t *table[W]) before(w byte, set uint64) (result uint64) {
	for a, total := range t.sum[w] {
		result |= set >> total & 1 << a
	}
	return result
}
