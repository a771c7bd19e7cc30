package semiring

import (
	"cmp"
	"math"
	"math/big"
	"math/bits"
)

// Number is an exact rational of any size, or ±∞. The zero value is 0. It is
// two machine words until they overflow, and immutable either way. Compare
// Numbers with [Number.Equal], not with ==.
type Number struct {
	// Unless large is set the value is num/(denLess1+1) in lowest terms, with
	// num ≠ MinInt64 so that it can be negated. The infinities are ±1/0.
	num, denLess1 int64
	// large is set only for values that do not fit the words, so every value
	// has one representation.
	large *big.Rat
}

// Int returns n as a Number.
func Int(n int64) Number {
	if n == math.MinInt64 {
		return Number{large: new(big.Rat).SetInt64(n)}
	}
	return Number{num: n}
}

// Fraction returns num/den. It panics if den is 0.
func Fraction(num, den int64) Number {
	if den <= 0 || num == math.MinInt64 {
		return own(big.NewRat(num, den))
	}
	return lowestTerms(num, den)
}

// Inf returns +∞ if sign ≥ 0, and −∞ otherwise.
func Inf(sign int) Number {
	if sign < 0 {
		return Number{num: -1, denLess1: -1}
	}
	return Number{num: 1, denLess1: -1}
}

// FromRat returns the value of r.
func FromRat(r *big.Rat) Number { return own(new(big.Rat).Set(r)) }

// FromBigInt returns the value of n.
func FromBigInt(n *big.Int) Number {
	if n.IsInt64() {
		return Int(n.Int64())
	}
	return Number{large: new(big.Rat).SetInt(n)}
}

// own is FromRat for an r that nobody will change afterwards.
func own(r *big.Rat) Number {
	if num := r.Num(); num.IsInt64() && num.Int64() != math.MinInt64 && r.Denom().IsInt64() {
		return Number{num: num.Int64(), denLess1: r.Denom().Int64() - 1}
	}
	return Number{large: r}
}

func lowestTerms(num, den int64) Number {
	g := gcd(num, den)
	return Number{num: num / g, denLess1: den/g - 1}
}

// Rat returns a finite a as a fraction, which the caller must not change.
func (a Number) Rat() *big.Rat {
	switch {
	case a.large != nil:
		return a.large
	case a.denLess1 == 0:
		return new(big.Rat).SetInt64(a.num)
	}
	return big.NewRat(a.num, a.denLess1+1)
}

// Words returns a in lowest terms if it is finite and fits machine words.
func (a Number) Words() (num, den int64, ok bool) {
	return a.num, a.denLess1 + 1, a.large == nil && a.denLess1 >= 0
}

// Bits returns the length in bits of the numerator and denominator together.
func (a Number) Bits() int {
	if a.large != nil {
		return a.large.Num().BitLen() + a.large.Denom().BitLen()
	}
	return bits.Len64(abs(a.num)) + bits.Len64(uint64(a.denLess1+1))
}

// IsInf reports whether a is +∞ or −∞.
func (a Number) IsInf() bool { return a.denLess1 < 0 }

// IsInt reports whether a is an integer.
func (a Number) IsInt() bool { return a.denLess1 == 0 && (a.large == nil || a.large.IsInt()) }

// Sign returns −1, 0 or 1.
func (a Number) Sign() int {
	if a.large != nil {
		return a.large.Sign()
	}
	return cmp.Compare(a.num, 0)
}

// Equal reports whether a and b are the same number.
func (a Number) Equal(b Number) bool {
	return a == b || a.large != nil && b.large != nil &&
		a.large.Num().Cmp(b.large.Num()) == 0 && a.large.Denom().Cmp(b.large.Denom()) == 0
}

// Hash returns a value that is the same for equal numbers.
func (a Number) Hash() uint64 {
	const odd = 0x9e3779b97f4a7c15
	if a.large == nil {
		return uint64(a.num) + uint64(a.denLess1)*odd
	}
	announcePass(a.Bits())
	h := uint64(a.large.Sign())
	for _, part := range [...]*big.Int{a.large.Num(), a.large.Denom()} {
		for _, word := range part.Bits() {
			h = bits.RotateLeft64((h^uint64(word))*odd, 29)
		}
	}
	return h
}

// Cmp returns −1, 0 or 1 as a is less than, equal to or greater than b.
func (a Number) Cmp(b Number) int {
	small := a.large == nil && b.large == nil
	switch {
	case small && a.denLess1 == b.denLess1:
		return cmp.Compare(a.num, b.num)
	case a.IsInf():
		return a.Sign()
	case b.IsInf():
		return -b.Sign()
	case small:
		left, leftFits := mul64(a.num, b.denLess1+1)
		right, rightFits := mul64(b.num, a.denLess1+1)
		if leftFits && rightFits {
			return cmp.Compare(left, right)
		}
	}
	announceProduct(a, b)
	return a.Rat().Cmp(b.Rat())
}

// Neg returns −a.
func (a Number) Neg() Number {
	if a.large != nil {
		return own(new(big.Rat).Neg(a.large))
	}
	return Number{num: -a.num, denLess1: a.denLess1}
}

// Add returns a + b. An infinity absorbs what is added to it; of two, a wins.
func (a Number) Add(b Number) Number {
	switch {
	case a.IsInf():
		return a
	case b.IsInf():
		return b
	case a.large != nil || b.large != nil:
	case a.denLess1 == b.denLess1:
		if sum, fits := add64(a.num, b.num); fits && a.denLess1 == 0 {
			return Number{num: sum}
		} else if fits {
			return lowestTerms(sum, a.denLess1+1)
		}
	default:
		left, leftFits := mul64(a.num, b.denLess1+1)
		right, rightFits := mul64(b.num, a.denLess1+1)
		den, denFits := mul64(a.denLess1+1, b.denLess1+1)
		if sum, fits := add64(left, right); fits && leftFits && rightFits && denFits {
			return lowestTerms(sum, den)
		}
	}
	if a.IsInt() && b.IsInt() { // spares big.Rat's search for a common factor
		announcePass(a.Bits() + b.Bits())
		return FromBigInt(new(big.Int).Add(a.Rat().Num(), b.Rat().Num()))
	}
	announceReduced(a, b)
	return own(new(big.Rat).Add(a.Rat(), b.Rat()))
}

// Sub returns a − b.
func (a Number) Sub(b Number) Number { return a.Add(b.Neg()) }

// Mul returns a × b for finite a and b.
func (a Number) Mul(b Number) Number {
	if a.large == nil && b.large == nil {
		num, numFits := mul64(a.num, b.num)
		if numFits && a.denLess1|b.denLess1 == 0 {
			return Number{num: num}
		}
		if den, denFits := mul64(a.denLess1+1, b.denLess1+1); numFits && denFits {
			return lowestTerms(num, den)
		}
	}
	if a.Sign() == 0 || b.Sign() == 0 {
		return Number{}
	}
	announceReduced(a, b)
	return own(new(big.Rat).Mul(a.Rat(), b.Rat()))
}

// Inv returns 1/a for a finite a. It panics if a is 0.
func (a Number) Inv() Number {
	switch {
	case a.large != nil || a.num == 0:
		return own(new(big.Rat).Inv(a.Rat()))
	case a.num < 0:
		return Number{num: -a.denLess1 - 1, denLess1: -a.num - 1}
	}
	return Number{num: a.denLess1 + 1, denLess1: a.num - 1}
}

// Quo returns a/b for finite a and b. It panics if b is 0.
func (a Number) Quo(b Number) Number { return a.Mul(b.Inv()) }

// Mod returns the integer a modulo the positive integer m, from 0 to m−1.
func (a Number) Mod(m Number) Number {
	if a.large != nil || m.large != nil {
		announceProduct(a, m)
		return FromBigInt(new(big.Int).Mod(a.Rat().Num(), m.Rat().Num()))
	}
	r := a.num % m.num
	if r < 0 {
		r += m.num
	}
	return Number{num: r}
}

func add64(a, b int64) (sum int64, fits bool) {
	sum = a + b
	return sum, (sum^a)&(sum^b) >= 0 && sum != math.MinInt64
}

func mul64(a, b int64) (product int64, fits bool) {
	hi, lo := bits.Mul64(abs(a), abs(b))
	return a * b, hi == 0 && lo <= math.MaxInt64
}

func abs(a int64) uint64 {
	if a < 0 {
		return uint64(-a)
	}
	return uint64(a)
}

// gcd requires b > 0.
func gcd(a, b int64) int64 {
	x, y := abs(a), uint64(b)
	for y != 0 {
		x, y = y, x%y
	}
	return int64(x)
}
