package linear

import (
	"math/big"
	"slices"

	"wabi/engine/semiring"
)

// echelon is the span in a ring. It keeps rows that begin at different entries,
// such that a vector is in the span just when cancelling its first entry, again
// and again, leaves nothing. A test costs O(rank × size) operations.
//
// To explain itself it gives generator i one more entry, at size+i. What is left
// of a vector there records the multiples that were taken off it.
type echelon[W any] struct {
	m          *meter
	k          semiring.Semiring[W]
	minusOne   W
	pivots     pivots[W]
	size       int32
	explain    bool
	generators int32
	// relations, if it explains itself, generate the lists of coefficients with
	// which the generators add up to zero.
	relations []vector[W]
	scratch   [2]vector[W]
}

// pivots holds the rows of an echelon, in the way that suits a family of rings.
type pivots[W any] interface {
	// cancel finds a multiple c·row that, added to a vector, removes its first entry.
	cancel(first entry[W]) (c W, row vector[W], found bool)
	// place takes in a vector whose first entry cannot be cancelled. It returns
	// further members of the span, which the rows may not account for yet.
	place(v vector[W]) (further []vector[W])
}

// newEchelon requires a family that is a ring, or else the integers.
func newEchelon[W any](m *meter, k semiring.Semiring[W], size int32, explain bool) *echelon[W] {
	s := &echelon[W]{m: m, k: k, size: size, explain: explain}
	s.minusOne, _ = minusOne(k)
	switch familyOf(k) {
	case field:
		s.pivots = &elimination[W]{k.(semiring.Field[W]), map[int32]vector[W]{}}
	case finiteRing:
		s.pivots = &subgroups[W]{m, k.(semiring.Finite[W]), map[int32][]vector[W]{}}
	default:
		s.pivots = any(newHowell(any(k).(semiring.Ring[number]))).(pivots[W])
	}
	return s
}

// sift cancels first entries for as long as it can. What is left is valid until
// the next call.
func (s *echelon[W]) sift(v vector[W]) (left vector[W], vanished bool) {
	for i := 0; len(v) > 0 && v[0].State < s.size; i ^= 1 {
		c, row, found := s.pivots.cancel(v[0])
		if !found || !s.m.spend(2*len(row)+len(v)/2) {
			return v, false
		}
		v = appendCombined(s.scratch[i][:0], s.k, v, c, row)
		s.scratch[i] = v
	}
	return v, true
}

func (s *echelon[W]) add(v vector[W]) {
	if s.explain {
		v = append(slices.Clip(v), term(s.size+s.generators, s.k.One()))
	}
	s.generators++
	for todo := []vector[W]{v}; len(todo) > 0; todo = todo[1:] {
		left, vanished := s.sift(todo[0])
		if !s.m.spend(allocationSteps + len(left)) {
			return
		}
		if len(left) == 0 {
			continue
		}
		if keep(s.m, left); vanished {
			s.relations = append(s.relations, left.Shift(-s.size))
		} else {
			todo = append(todo, s.pivots.place(slices.Clone(left))...)
		}
	}
}

func (s *echelon[W]) express(v vector[W]) (vector[W], bool) {
	left, vanished := s.sift(v)
	if !vanished {
		return nil, false
	}
	return scaled(s.k, s.minusOne, left.Shift(-s.size)), true
}

// elimination is Gaussian: each row begins with one.
type elimination[W any] struct {
	k    semiring.Field[W]
	rows map[int32]vector[W]
}

func (p *elimination[W]) cancel(first entry[W]) (W, vector[W], bool) {
	row, found := p.rows[first.State]
	return p.k.Neg(first.Weight), row, found
}

func (p *elimination[W]) place(v vector[W]) []vector[W] {
	p.rows[v[0].State] = scaled(p.k, p.k.Inv(v[0].Weight), v)
	return nil
}

type number = semiring.Number

// howell is the Howell form over ℤ/M, and the Hermite form over ℤ, where M is 0.
// Each row begins with a divisor of M, and the multiple of it in which that
// entry vanishes is in the span of the later rows. M is never factored.
type howell struct {
	k       semiring.Ring[number]
	modulus number
	rows    map[int32]vector[number]
}

func newHowell(k semiring.Ring[number]) *howell {
	p := &howell{k: k, rows: map[int32]vector[number]{}}
	if k, ok := k.(semiring.Modular); ok {
		p.modulus = k.Modulus()
	}
	return p
}

func (p *howell) cancel(first entry[number]) (number, vector[number], bool) {
	row, found := p.rows[first.State]
	if !found {
		return number{}, nil, false
	}
	c := first.Weight.Quo(row[0].Weight)
	return c.Neg(), row, c.IsInt() // Mul reduces c
}

// place replaces the row and v by two vectors with the same span, of which one
// begins with their greatest common divisor and the other begins later.
func (p *howell) place(v vector[number]) []vector[number] {
	row := p.rows[v[0].State]
	a, b := p.modulus, v[0].Weight // a missing row is zero, which begins with M
	if row != nil {
		a = row[0].Weight
	}
	g, s, t := bezout(a, b)
	p.rows[v[0].State] = combine(p.k, scaled(p.k, s, row), t, v)
	return []vector[number]{combine(p.k, scaled(p.k, b.Quo(g), row), a.Quo(g).Neg(), v)}
}

// bezout returns the greatest common divisor of two integers as g = s·a + t·b.
func bezout(a, b number) (g, s, t number) {
	var x, y big.Int
	divisor := new(big.Int).GCD(&x, &y, a.Rat().Num(), b.Rat().Num())
	return semiring.FromBigInt(divisor), semiring.FromBigInt(&x), semiring.FromBigInt(&y)
}

// subgroups serves any finite ring, commutative or not. The weights with which
// members of the span begin at an entry form an additive group, and it keeps a
// row for each of them.
type subgroups[W any] struct {
	m    *meter
	k    semiring.Finite[W]
	rows map[int32][]vector[W]
}

func (p *subgroups[W]) cancel(first entry[W]) (W, vector[W], bool) {
	for _, row := range p.rows[first.State] {
		if semiring.IsZero(p.k, p.k.Add(first.Weight, row[0].Weight)) {
			return p.k.One(), row, true
		}
	}
	return p.k.One(), nil, false
}

// place adds the cosets of v, v + v, … until one of those is in the group.
func (p *subgroups[W]) place(v vector[W]) (further []vector[W]) {
	at, one := v[0].State, p.k.One()
	group := p.rows[at]
	grown, multiple := slices.Clip(group), v
	for len(multiple) > 0 && multiple[0].State == at {
		if _, _, inGroup := p.cancel(multiple[0]); inGroup {
			break
		}
		grown = append(grown, multiple)
		for _, row := range group {
			grown = append(grown, combine(p.k, row, one, multiple))
		}
		multiple = combine(p.k, multiple, one, v)
	}
	for _, row := range grown[len(group):] {
		keep(p.m, row)
	}
	p.rows[at] = grown
	for _, c := range p.k.Elements() {
		further = append(further, scaled(p.k, c, v))
	}
	return append(further, multiple)
}
