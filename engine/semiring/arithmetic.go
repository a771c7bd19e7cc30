package semiring

import "wabi/engine/fault"

// The semirings with the ordinary sum and product.
var (
	rationals    = &rational{arithmetic{usual("rational", isFinite, "the finite numbers")}}
	integers     = &integer{subrational{arithmetic{usual("integer", Number.IsInt, "the integers")}}}
	naturals     = &subrational{arithmetic{usual("natural", isNatural, "the integers from 0 up")}}
	nonnegatives = &subrational{arithmetic{usual("nonnegative", isNonnegative, "the finite numbers from 0 up")}}
)

type arithmetic struct{ numbers }

func (*arithmetic) Add(a, b Number) Number { return a.Add(b) }
func (*arithmetic) Mul(a, b Number) Number { return a.Mul(b) }

// Star sums the geometric series where it converges.
func (*arithmetic) Star(a Number) (Number, bool) {
	if a.Cmp(unit) >= 0 || a.Cmp(unit.Neg()) <= 0 {
		return Number{}, false
	}
	return unit.Sub(a).Inv(), true
}

type rational struct{ arithmetic }

func (*rational) Neg(a Number) Number { return a.Neg() }
func (*rational) Inv(a Number) Number { return a.Inv() }

type subrational struct{ arithmetic }

func (*subrational) Ambient() Semiring[Number] { return rationals }

type integer struct{ subrational }

func (*integer) Neg(a Number) Number { return a.Neg() }

type modular struct {
	numbers
	m Number
}

// modulo returns ℤ/M for the digits of M, which were found in name.
func modulo(name, digits string) (Semiring[Number], error) {
	m, err := ParseNumber(digits)
	if err != nil && fault.From(err).Code == fault.Limit {
		return nil, fault.Within(err, "the modulus")
	}
	if !isDigits(digits) || m.Cmp(unit) <= 0 {
		return nil, fault.New(fault.Semiring, "there is no semiring %s; the M of mod-M is an integer from 2 up", fault.Quote(name))
	}
	holds := func(a Number) bool { return isNatural(a) && a.Cmp(m) < 0 }
	return &modular{usual("mod-"+m.String(), holds, "the integers from 0 to "+m.Sub(unit).String()), m}, nil
}

func (k *modular) Add(a, b Number) Number { return a.Add(b).Mod(k.m) }
func (k *modular) Mul(a, b Number) Number { return a.Mul(b).Mod(k.m) }
func (k *modular) Neg(a Number) Number    { return a.Neg().Mod(k.m) }
func (k *modular) Modulus() Number        { return k.m }

// Star exists where the powers of a reach 0, which they do within log₂ M
// steps or never. The sum is (1 + a)(1 + a²)(1 + a⁴)….
func (k *modular) Star(a Number) (Number, bool) {
	sum := unit
	for exponent := 1; a.Sign() != 0; exponent *= 2 {
		if exponent > k.m.Bits() {
			return Number{}, false
		}
		sum, a = k.Mul(sum, k.Add(unit, a)), k.Mul(a, a)
	}
	return sum, true
}
