package semiring_test

import (
	"math"
	"math/big"
	"strings"
	"testing"

	"wabi/engine/fault"
	"wabi/engine/semiring"
	"wabi/internal/sample"
)

func TestNumbersAgreeWithBigRat(t *testing.T) {
	r := sample.Rand(1)
	edges := []int64{0, 1, 2, 6, 1 << 31, 3037000500, 1 << 62, math.MaxInt64 - 1, math.MaxInt64}
	random := func() *big.Rat {
		x := big.NewRat(edges[r.IntN(len(edges))], edges[1+r.IntN(len(edges)-1)])
		if r.IntN(2) == 0 {
			x.Neg(x)
		}
		return x.Add(x, big.NewRat(r.Int64N(3)-1, 1))
	}
	for range 5000 {
		x, y := random(), random()
		a, b := semiring.FromRat(x), semiring.FromRat(y)
		agree := func(operation string, got number, want *big.Rat) {
			if same := semiring.FromRat(want); got.String() != want.RatString() || !got.Equal(same) || got.Hash() != same.Hash() {
				t.Fatalf("%v %s %v = %v, want %v", x, operation, y, got, want)
			}
		}
		agree("+", a.Add(b), new(big.Rat).Add(x, y))
		agree("−", a.Sub(b), new(big.Rat).Sub(x, y))
		agree("×", a.Mul(b), new(big.Rat).Mul(x, y))
		if y.Sign() != 0 {
			agree("/", a.Quo(b), new(big.Rat).Quo(x, y))
		}
		if a.Cmp(b) != x.Cmp(y) || a.IsInt() != x.IsInt() {
			t.Fatalf("%v and %v compare as %d", x, y, a.Cmp(b))
		}
	}
}

func TestParseNumber(t *testing.T) {
	for text, want := range map[string]string{
		"3": "3", "-2/3": "-2/3", "0.1": "1/10", ".5": "1/2", "2.": "2", "1e-3": "1/1000", "1.5E+2": "150", "+4/6": "2/3",
		"⅓": "1/3", "−2": "-2", "∞": "inf", "-oo": "-inf", "Infinity": "inf", "TRUE": "1", "false": "0", " 1 / 2 ": "1/2",
		"0009223372036854775808": "9223372036854775808", "-9223372036854775808": "-9223372036854775808",
	} {
		if got, err := semiring.ParseNumber(text); err != nil || got.String() != want {
			t.Errorf("ParseNumber(%q) = %v, %v; want %s", text, got, err, want)
		}
	}
	for text, want := range map[string]fault.Code{
		"": fault.Weight, "a": fault.Weight, "1/0": fault.Weight, "0,5": fault.Weight, "1½": fault.Weight, "--1": fault.Weight,
		"0x10": fault.Weight, "1_000": fault.Weight, "nan": fault.Weight, "1e": fault.Weight, ".": fault.Weight,
		"1e999999999": fault.Limit, "1e-99999999999999999999": fault.Limit, strings.Repeat("9", semiring.MaxDigits+1): fault.Limit,
	} {
		if got, err := semiring.ParseNumber(text); err == nil || fault.From(err).Code != want {
			t.Errorf("ParseNumber(%.20q) = %v, %v; want a %s error", text, got, err, want)
		}
	}
}

func TestDecimal(t *testing.T) {
	for text, want := range map[string]string{"1/4": "0.25", "-3/10": "-0.3", "1/3": "1/3", "7": "7", "-inf": "-inf"} {
		if n, err := semiring.ParseNumber(text); err != nil || n.Decimal() != want {
			t.Errorf("%s is written %s, %v; want %s", text, n.Decimal(), err, want)
		}
	}
}
