package linear

import (
	"slices"

	"wabi/engine/automaton"
	"wabi/engine/semiring"
)

// family is a kind of semiring with its own test for the span.
type family int

const (
	plain            family = iota // declares nothing that helps
	field                          // elimination
	residues                       // ℤ/M: the Howell form
	finiteRing                     // elimination in the additive group
	residuated                     // residuation
	finiteIdempotent               // residuation, in a partial order
	finite                         // search
)

func familyOf[W any](k semiring.Semiring[W]) family {
	if _, ok := any(k).(semiring.Modular); ok {
		return residues
	}
	switch k := k.(type) {
	case semiring.Field[W]:
		return field
	case semiring.Residuated[W]:
		return residuated
	case semiring.Finite[W]:
		if _, isRing := minusOne(k); isRing {
			return finiteRing
		}
		if k.Equal(k.Add(k.One(), k.One()), k.One()) {
			return finiteIdempotent
		}
		if len(k.Elements()) <= semiring.MaxElements {
			return finite
		}
	}
	return plain
}

func (f family) isRing() bool    { return f == field || f == residues || f == finiteRing }
func (f family) isOrdered() bool { return f == residuated || f == finiteIdempotent }

// span is the combinations c₀·g₀ ⊕ c₁·g₁ ⊕ … of some generators. Coefficients
// are on the left; for those on the right, use the [opposite] semiring.
type span[W any] interface {
	// add makes v the next generator.
	add(v vector[W])
	// express reports whether v is in the span. If the span was made to explain
	// itself, it also returns coefficients, by generator.
	express(v vector[W]) (coefficients vector[W], found bool)
}

// newSpan returns an empty span of vectors with the given number of entries.
func newSpan[W any](m *meter, k semiring.Semiring[W], size int32, explain bool) span[W] {
	switch f := familyOf(k); {
	case f.isRing():
		return newEchelon(m, k, size, explain)
	case f.isOrdered():
		return newResiduation(m, k, size, explain)
	case f == finite:
		return newTableSearch(m, k.(semiring.Finite[W]), size)
	}
	return &multiples[W]{m: m, seen: newCatalogue(k)}
}

func minusOne[W any](k semiring.Semiring[W]) (w W, found bool) {
	switch k := k.(type) {
	case semiring.Ring[W]:
		return k.Neg(k.One()), true
	case semiring.Finite[W]:
		for _, w := range k.Elements() {
			if semiring.IsZero(k, k.Add(k.One(), w)) {
				return w, true
			}
		}
	}
	return w, false
}

// ambient returns the largest semiring that k declares itself to lie inside.
func ambient[W any](k semiring.Semiring[W]) semiring.Semiring[W] {
	if inner, ok := k.(semiring.Embedded[W]); ok {
		return ambient(inner.Ambient())
	}
	return k
}

// nearest returns k if it has a test for the span, and otherwise its ambient.
func nearest[W any](k semiring.Semiring[W]) semiring.Semiring[W] {
	if familyOf(k) != plain {
		return k
	}
	return ambient(k)
}

// mustEnd reports whether the refinement is sure to end on a: in a ring with a
// test for the span, and wherever a's weights generate finitely many others.
func mustEnd[W any](a *automaton.Automaton[W]) bool {
	f := familyOf(a.K)
	if _, isFinite := a.K.(semiring.Finite[W]); isFinite || f.isRing() {
		return true
	}
	grows := func(w W) bool { return !a.K.Equal(a.K.Mul(w, w), w) }
	return f == residuated && !slices.ContainsFunc(a.Weights(), grows)
}

// opposite returns k with the arguments of ⊗ swapped.
func opposite[W any](k semiring.Semiring[W]) semiring.Semiring[W] {
	switch any(ambient(k)).(type) {
	case semiring.Semifield[W], semiring.Residuated[W], semiring.Modular:
		return k // they promise to commute
	}
	if k, ok := k.(semiring.Finite[W]); ok {
		return swappedFinite[W]{k}
	}
	return swapped[W]{k}
}

type (
	swapped[W any]       struct{ semiring.Semiring[W] }
	swappedFinite[W any] struct{ semiring.Finite[W] }
)

func (k swapped[W]) Mul(a, b W) W       { return k.Semiring.Mul(b, a) }
func (k swappedFinite[W]) Mul(a, b W) W { return k.Finite.Mul(b, a) }

// mirror returns the automaton that gives each word the weight that a gives its
// reverse. A step forwards in it prepends a letter to a column of a.
func mirror[W any](a *automaton.Automaton[W]) *automaton.Automaton[W] {
	return a.Transpose().Over(opposite(a.K))
}

// multiples is the span of a semiring without a test. It finds only zero, the
// generators and, given inverses, their multiples. Missing the rest keeps more
// equations than are needed, which costs time but never a wrong answer.
type multiples[W any] struct {
	m       *meter
	seen    *catalogue[W]
	sources []entry[W] // by number in seen: a generator, and what it was multiplied by
	count   int32
}

func (s *multiples[W]) add(v vector[W]) {
	factor := normaliser(s.seen.k, v)
	if _, isNew := s.seen.number(scaled(s.seen.k, factor, v)); isNew {
		s.sources = append(s.sources, term(s.count, factor))
		keep(s.m, v)
	}
	s.count++
}

func (s *multiples[W]) express(v vector[W]) (vector[W], bool) {
	if len(v) == 0 {
		return nil, true
	}
	k := s.seen.k
	s.m.spend(allocationSteps + 2*len(v))
	number, _, found := s.seen.lookup(scaled(k, normaliser(k, v), v))
	if !found {
		return nil, false
	}
	source := s.sources[number]
	if _, divides := k.(semiring.Semifield[W]); divides {
		source.Weight = k.Mul(v[0].Weight, source.Weight)
	}
	return vector[W]{source}, true
}

// normaliser returns the c for which c·v begins with one, or one itself where
// there are no inverses.
func normaliser[W any](k semiring.Semiring[W], v vector[W]) W {
	if k, ok := k.(semiring.Semifield[W]); ok && len(v) > 0 {
		return k.Inv(v[0].Weight)
	}
	return k.One()
}
