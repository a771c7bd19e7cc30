package linear

import (
	"cmp"
	"slices"

	"wabi/engine/automaton"
	"wabi/engine/semiring"
)

// below reports whether a ≤ b in a semiring where a ⊕ a = a.
func below[W any](k semiring.Semiring[W], a, b W) bool { return k.Equal(k.Add(a, b), b) }

// lesser requires the order to be total.
func lesser[W any](k semiring.Semiring[W], a, b W) W {
	if below(k, a, b) {
		return a
	}
	return b
}

// shelf holds vectors of an ordered family, and finds those of which a multiple
// fits below a given vector.
type shelf[W any] struct {
	m        *meter
	k        semiring.Semiring[W]
	zero     W
	total    semiring.Residuated[W] // nil where the order is partial
	elements []W                    // listed where it is partial
	top      W                      // their sum

	vectors   []vector[W]
	withdrawn []bool // by vector: whether it is passed over
	// A vector needs an entry if no multiple of it but zero is zero there. Its
	// mask has a bit for each of those, modulo 64, and it is filed under one.
	masks []uint64
	filed [][]int32
	loose []int32 // the vectors that need no entry
}

func newShelf[W any](m *meter, k semiring.Semiring[W], size int32) *shelf[W] {
	s := &shelf[W]{m: m, k: k, zero: k.Zero(), top: k.Zero(), filed: make([][]int32, size)}
	if s.total, _ = k.(semiring.Residuated[W]); s.total == nil {
		s.elements = k.(semiring.Finite[W]).Elements()
	}
	for _, c := range s.elements {
		s.top = k.Add(s.top, c)
	}
	return s
}

func bit(x int32) uint64 { return 1 << (x % 64) }

func (s *shelf[W]) add(v vector[W]) {
	mask, place := uint64(0), &s.loose
	for _, e := range v {
		if s.k.Equal(s.residual(s.top, e.Weight, s.zero), s.zero) {
			if mask == 0 || len(s.filed[e.State]) < len(*place) {
				place = &s.filed[e.State]
			}
			mask |= bit(e.State)
		}
	}
	*place = append(*place, int32(len(s.vectors)))
	s.vectors, s.masks, s.withdrawn = append(s.vectors, v), append(s.masks, mask), append(s.withdrawn, false)
	s.m.spend(allocationSteps + len(v))
}

// residual returns the greatest c with c ⊗ a ≤ b. In a partial order it looks no
// higher than the given weight.
func (s *shelf[W]) residual(highest, a, b W) W {
	if s.total != nil {
		return s.total.Residual(a, b)
	}
	if below(s.k, s.k.Mul(highest, a), b) {
		return highest
	}
	s.m.spend(2 * len(s.elements))
	sum := s.zero
	for _, c := range s.elements {
		if below(s.k, s.k.Mul(c, a), b) && below(s.k, c, highest) {
			sum = s.k.Add(sum, c)
		}
	}
	return sum
}

// fit returns the greatest c with c·v ≤ bound.
func (s *shelf[W]) fit(v vector[W], bound []W) W {
	c := s.top
	for i, e := range v {
		if r := s.residual(c, e.Weight, bound[e.State]); i == 0 || below(s.k, r, c) {
			if c = r; s.k.Equal(c, s.zero) {
				s.m.spend(2 * i)
				return c
			}
		}
	}
	s.m.spend(2 * len(v))
	return c
}

// fitting calls visit with each vector that has a multiple other than zero below
// the bound, and the greatest such coefficient, until visit returns false. The
// bound may rise meanwhile.
func (s *shelf[W]) fitting(bound *accumulator[W], visit func(i int32, c W) bool) {
	var mask uint64
	masked := 0 // how many of the bound's entries are in the mask
	try := func(list []int32) bool {
		for _, i := range slices.Backward(list) { // the latest are the most alike
			for ; masked < len(bound.touched); masked++ {
				mask |= bit(bound.touched[masked])
			}
			if s.masks[i]&^mask != 0 || s.withdrawn[i] {
				continue
			}
			if c := s.fit(s.vectors[i], bound.at); !s.m.ok() || !s.k.Equal(c, s.zero) && !visit(i, c) {
				return false
			}
		}
		return s.m.spend(1 + len(list)/4)
	}
	more := try(s.loose)
	for next := 0; more && next < len(bound.touched); next++ {
		more = try(s.filed[bound.touched[next]])
	}
}

// residuation is the span where ⊕ is idempotent: scale each generator as far as
// it stays below the vector, add them up, and compare. A test costs
// O(generators × size) operations.
type residuation[W any] struct {
	*shelf[W]
	explain     bool
	target, sum *accumulator[W]
}

func newResiduation[W any](m *meter, k semiring.Semiring[W], size int32, explain bool) *residuation[W] {
	return &residuation[W]{newShelf(m, k, size), explain, newAccumulator(k, size), newAccumulator(k, size)}
}

func (s *residuation[W]) express(v vector[W]) (terms vector[W], found bool) {
	if len(v) == 0 {
		return nil, true
	}
	s.target.set(v)
	s.sum.set(nil)
	missing := len(v)
	s.fitting(s.target, func(i int32, c W) bool {
		missing -= s.cover(i, c)
		if s.explain {
			terms = append(terms, term(i, c))
		}
		return missing > 0 || s.explain
	})
	if missing > 0 {
		return nil, false
	}
	return s.fewest(terms, len(v)), true
}

// cover adds c times generator i to the sum, and returns how many more of the
// sum's entries have reached the target.
func (s *residuation[W]) cover(i int32, c W) (reached int) {
	for _, e := range s.vectors[i] {
		if goal := s.target.at[e.State]; !s.k.Equal(s.sum.at[e.State], goal) {
			if s.sum.add(e.State, s.k.Mul(c, e.Weight)); s.k.Equal(s.sum.at[e.State], goal) {
				reached++
			}
		}
	}
	s.m.spend(2 * len(s.vectors[i]))
	return reached
}

// fewest drops the terms that the sum can do without, beginning with those that
// reach the fewest of the target's entries by themselves.
func (s *residuation[W]) fewest(terms vector[W], entries int) vector[W] {
	if len(terms) < 2 {
		return terms
	}
	reach := func(terms ...entry[W]) (reached int) {
		s.sum.set(nil)
		for _, t := range terms {
			if reached += s.cover(t.State, t.Weight); reached == entries {
				break
			}
		}
		return reached
	}
	alone := make(map[int32]int, len(terms))
	for _, t := range terms {
		alone[t.State] = reach(t)
	}
	slices.SortFunc(terms, func(p, q entry[W]) int {
		return cmp.Or(alone[q.State]-alone[p.State], int(p.State-q.State))
	})
	for i := len(terms) - 1; i >= 0 && s.m.ok(); i-- {
		if without := slices.Concat(terms[:i], terms[i+1:]); reach(without...) == entries {
			terms = without
		}
	}
	return automaton.Sum(s.k, terms)
}
