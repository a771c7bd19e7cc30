package semiring

// The semirings whose sum picks one of its arguments.
var (
	booleans  = &boolean{maxMin{usual("boolean", func(a Number) bool { return a.IsInt() && inUnitRange(a) }, "0 and 1")}}
	fuzzies   = &maxMin{usual("fuzzy", inUnitRange, "the numbers from 0 to 1")}
	viterbis  = &viterbi{maxTimes{usual("viterbi", inUnitRange, "the numbers from 0 to 1")}}
	tropicals = newPlus("tropical", 1, "the finite numbers and inf")
	arctics   = newPlus("arctic", -1, "the finite numbers and -inf")
	// scalable is viterbi without the bound 1. It has no name in documents.
	scalable = &unboundedViterbi{maxTimes{usual("(ℚ≥0, max, ×)", isNonnegative, "the finite numbers from 0 up")}}
)

func greater(a, b Number) Number {
	if a.Cmp(b) < 0 {
		return b
	}
	return a
}

func lesser(a, b Number) Number {
	if a.Cmp(b) > 0 {
		return b
	}
	return a
}

type maxMin struct{ numbers }

func (*maxMin) Add(a, b Number) Number     { return greater(a, b) }
func (*maxMin) Mul(a, b Number) Number     { return lesser(a, b) }
func (*maxMin) Star(Number) (Number, bool) { return unit, true }

func (*maxMin) Residual(a, b Number) Number {
	if a.Cmp(b) <= 0 {
		return unit
	}
	return b
}

type boolean struct{ maxMin }

func (*boolean) Elements() []Number { return []Number{{}, unit} }

type maxTimes struct{ numbers }

func (*maxTimes) Add(a, b Number) Number       { return greater(a, b) }
func (*maxTimes) Mul(a, b Number) Number       { return a.Mul(b) }
func (*maxTimes) Star(a Number) (Number, bool) { return unit, a.Cmp(unit) <= 0 }

type viterbi struct{ maxTimes }

func (*viterbi) Residual(a, b Number) Number { return lesser(b.Quo(a), unit) }
func (*viterbi) Ambient() Semiring[Number]   { return scalable }

type unboundedViterbi struct{ maxTimes }

func (*unboundedViterbi) Residual(a, b Number) Number { return b.Quo(a) }
func (*unboundedViterbi) Inv(a Number) Number         { return a.Inv() }

// plus is tropical or arctic: ⊗ is +, and ⊕ picks the argument further from
// the infinity that serves as zero.
type plus struct {
	numbers
	worse int // the sign of that infinity
}

func newPlus(name string, worse int, described string) *plus {
	holds := func(a Number) bool { return isFinite(a) || a.Sign() == worse }
	return &plus{numbers{name: name, zero: Inf(worse), holds: holds, described: described}, worse}
}

func (k *plus) Add(a, b Number) Number {
	if a.Cmp(b) == k.worse {
		return b
	}
	return a
}

func (*plus) Mul(a, b Number) Number         { return a.Add(b) }
func (*plus) Inv(a Number) Number            { return a.Neg() }
func (*plus) Residual(a, b Number) Number    { return b.Sub(a) }
func (k *plus) Star(a Number) (Number, bool) { return k.one, a.Sign() != -k.worse }
