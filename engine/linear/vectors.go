package linear

import (
	"iter"
	"slices"

	"wabi/engine/automaton"
	"wabi/engine/semiring"
)

// Columns, rows of the equations and lists of coefficients are all kept as
// sparse vectors. State is then an index into whatever they range over.
type (
	vector[W any] = automaton.Vector[W]
	entry[W any]  = automaton.Entry[W]
)

func term[W any](index int32, w W) entry[W] { return entry[W]{State: index, Weight: w} }

// combine returns u ⊕ c·v.
func combine[W any](k semiring.Semiring[W], u vector[W], c W, v vector[W]) vector[W] {
	return appendCombined(make(vector[W], 0, max(len(u), len(v))), k, u, c, v)
}

func appendCombined[W any](out vector[W], k semiring.Semiring[W], u vector[W], c W, v vector[W]) vector[W] {
	zero := k.Zero()
	for _, e := range v {
		for len(u) > 0 && u[0].State < e.State {
			out, u = append(out, u[0]), u[1:]
		}
		w := k.Mul(c, e.Weight)
		if len(u) > 0 && u[0].State == e.State {
			w, u = k.Add(u[0].Weight, w), u[1:]
		}
		if !k.Equal(w, zero) {
			out = append(out, term(e.State, w))
		}
	}
	return append(out, u...)
}

// scaled returns c·v.
func scaled[W any](k semiring.Semiring[W], c W, v vector[W]) vector[W] { return combine(k, nil, c, v) }

// dot returns the row u times a sparse column.
func dot[W any](k semiring.Semiring[W], u, column vector[W]) W {
	sum := k.Zero()
	for _, e := range u {
		if at, found := find(column, e.State); found {
			sum = k.Add(sum, k.Mul(e.Weight, column[at].Weight))
		}
	}
	return sum
}

func find[W any](v vector[W], x int32) (at int, found bool) {
	return slices.BinarySearchFunc(v, x, func(e entry[W], x int32) int { return int(e.State - x) })
}

func equal[W any](k semiring.Semiring[W], u, v vector[W]) bool {
	return (&automaton.Automaton[W]{K: k}).Equal(u, v)
}

// transposed returns the rows of the matrix with the given columns.
func transposed[W any](columns []vector[W], height int32) []vector[W] {
	rows, lengths := make([]vector[W], height), make([]int, height)
	for _, column := range columns {
		for _, e := range column {
			lengths[e.State]++
		}
	}
	for x, length := range lengths {
		rows[x] = make(vector[W], 0, length)
	}
	for j, column := range columns {
		for _, e := range column {
			rows[e.State] = append(rows[e.State], term(int32(j), e.Weight))
		}
	}
	return rows
}

// upTo returns 0, 1, …, n−1.
func upTo(n int32) []int32 {
	all := make([]int32, n)
	for i := range all {
		all[i] = int32(i)
	}
	return all
}

// accumulator is a dense vector that can be read out and cleared in time
// proportional to what was put in.
type accumulator[W any] struct {
	k       semiring.Semiring[W]
	zero    W
	at      []W
	touched []int32
	seen    []bool
}

func newAccumulator[W any](k semiring.Semiring[W], size int32) *accumulator[W] {
	return &accumulator[W]{k: k, zero: k.Zero(), at: automaton.Zeros(k, int(size)), seen: make([]bool, size)}
}

func (s *accumulator[W]) add(x int32, w W) {
	if s.seen[x] {
		s.at[x] = s.k.Add(s.at[x], w)
		return
	}
	s.at[x], s.seen[x], s.touched = w, true, append(s.touched, x)
}

func (s *accumulator[W]) addScaled(c W, v vector[W]) {
	for _, e := range v {
		s.add(e.State, s.k.Mul(c, e.Weight))
	}
}

// set makes v the sum.
func (s *accumulator[W]) set(v vector[W]) {
	for _, x := range s.touched {
		s.at[x], s.seen[x] = s.zero, false
	}
	s.touched = s.touched[:0]
	for _, e := range v {
		s.add(e.State, e.Weight)
	}
}

// take returns the sum and starts a new one.
func (s *accumulator[W]) take() vector[W] {
	slices.Sort(s.touched)
	v := make(vector[W], 0, len(s.touched))
	for _, x := range s.touched {
		if !s.k.Equal(s.at[x], s.zero) {
			v = append(v, term(x, s.at[x]))
		}
	}
	s.set(nil)
	return v
}

// step returns v·Mₐ.
func (s *accumulator[W]) step(m *meter, a *automaton.Automaton[W], v vector[W], letter int32) vector[W] {
	m.spend(allocationSteps)
	for _, e := range v {
		arrows := a.ArrowsOn(e.State, letter)
		for _, arrow := range arrows {
			s.add(arrow.To, s.k.Mul(e.Weight, a.Weight(arrow)))
		}
		if !m.spend(2 + 2*len(arrows)) {
			break
		}
	}
	return s.take()
}

// substitute returns v with each state replaced by its image.
func (s *accumulator[W]) substitute(m *meter, v vector[W], images []vector[W]) vector[W] {
	for i := 0; i < len(v) && m.spend(2*len(images[v[i].State])); i++ {
		appraise(m, v[i].Weight)
		s.addScaled(v[i].Weight, images[v[i].State])
	}
	return s.take()
}

// successors yields each letter on which x has arrows, with t(x)(a).
func successors[W any](a *automaton.Automaton[W], x int32) iter.Seq2[int32, vector[W]] {
	return func(yield func(int32, vector[W]) bool) {
		for rest := a.Arrows(x); len(rest) > 0; {
			letter := rest[0].Letter
			if !yield(letter, a.Step(a.Unit(x), letter)) {
				return
			}
			rest = rest[len(a.ArrowsOn(x, letter)):]
		}
	}
}

// allocationSteps is what making or looking up a vector costs besides its entries.
const allocationSteps = 10

// catalogue numbers distinct vectors in the order in which they are first seen.
type catalogue[W any] struct {
	k       semiring.Semiring[W]
	vectors []vector[W]
	byHash  map[uint64]int32 // a collision takes the next free key
}

func newCatalogue[W any](k semiring.Semiring[W]) *catalogue[W] {
	return &catalogue[W]{k: k, byHash: map[uint64]int32{}}
}

func (c *catalogue[W]) lookup(v vector[W]) (number int32, key uint64, found bool) {
	const odd = 0x9e3779b97f4a7c15
	for _, e := range v {
		key = ((key>>31^key)*odd+uint64(e.State)+1)*odd + c.k.Hash(e.Weight)
	}
	for ; ; key++ {
		if number, found = c.byHash[key]; !found || equal(c.k, c.vectors[number], v) {
			return number, key, found
		}
	}
}

func (c *catalogue[W]) number(v vector[W]) (number int32, isNew bool) {
	number, key, found := c.lookup(v)
	if !found {
		number = int32(len(c.vectors))
		c.byHash[key], c.vectors = number, append(c.vectors, v)
	}
	return number, !found
}
