package linear

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strconv"
	"testing"

	"wabi/engine/automaton"
	"wabi/engine/semiring"
	"wabi/internal/sample"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// tabulated returns the semiring on 0 to size−1 with the given operations.
func tabulated(size, one int, add, mul func(a, b int) int) sample.Semiring {
	t := &semiring.Table{Zero: "0", One: strconv.Itoa(one)}
	for a := range size {
		var sums, products []string
		for b := range size {
			sums, products = append(sums, strconv.Itoa(add(a, b))), append(products, strconv.Itoa(mul(a, b)))
		}
		t.Elements, t.Add, t.Mul = append(t.Elements, strconv.Itoa(a)), append(t.Add, sums), append(t.Mul, products)
	}
	k := must(semiring.FromTable(t))
	return sample.Semiring{K: k, Table: t, Weights: k.(semiring.Finite[number]).Elements()[1:]}
}

// triangular returns the matrices (p q; 0 r), coded as the digits pqr, over the
// numbers below base. The given function brings a number back into that range.
func triangular(base int, wrap func(int) int) sample.Semiring {
	digits := func(m int) (p, q, r int) { return m / base / base, m / base % base, m % base }
	code := func(p, q, r int) int { return (wrap(p)*base+wrap(q))*base + wrap(r) }
	return tabulated(base*base*base, code(1, 0, 1), func(a, b int) int {
		p, q, r := digits(a)
		x, y, z := digits(b)
		return code(p+x, q+y, r+z)
	}, func(a, b int) int {
		p, q, r := digits(a)
		x, y, z := digits(b)
		return code(p*x, p*y+q*z, r*z)
	})
}

// undeclared hides all that a semiring can do beyond the contract.
type undeclared struct{ semiring.Semiring[number] }

// onlyInverses hides all but that it is a semifield.
type onlyInverses struct{ semiring.Semifield[number] }

// lukasiewicz is residuated and has zero divisors: a ⊗ b is max(0, a + b − 1).
type lukasiewicz struct{ semiring.Semiring[number] }

func (k lukasiewicz) Mul(a, b number) number { return k.Add(k.Zero(), a.Add(b).Sub(k.One())) }
func (k lukasiewicz) Residual(a, b number) number {
	return k.Semiring.Mul(k.One(), k.One().Sub(a).Add(b))
}

// semirings returns, by name, the shared samples and one of each further kind.
func semirings() map[string]sample.Semiring {
	over := func(name string, k semiring.Semiring[number]) sample.Semiring {
		return sample.Semiring{K: k, Weights: sample.Named(name).Weights}
	}
	huge := sample.Semiring{K: must(semiring.Lookup("mod-340282366920938463463374607431768211456000"))} // 2¹²⁸·1000
	for _, text := range []string{"1", "2", "5", "18446744073709551616", "340282366920938463463374607431768211456"} {
		huge.Weights = append(huge.Weights, must(huge.K.Parse(text)))
	}
	all := map[string]sample.Semiring{
		"huge modulus":     huge,
		"matrices mod 2":   triangular(2, func(n int) int { return n % 2 }),
		"matrices up to 2": triangular(3, func(n int) int { return min(n, 2) }),
		"counting up to 3": tabulated(4, 1, func(a, b int) int { return min(a+b, 3) }, func(a, b int) int { return min(a*b, 3) }),
		"table mod 8":      tabulated(8, 1, func(a, b int) int { return (a + b) % 8 }, func(a, b int) int { return a * b % 8 }),
		"undeclared":       over("table", undeclared{sample.Named("table").K}),
		"only inverses":    over("tropical", onlyInverses{sample.Named("tropical").K.(semiring.Semifield[number])}),
		"Łukasiewicz":      over("fuzzy", lukasiewicz{sample.Named("fuzzy").K}),
	}
	for _, s := range sample.Semirings() {
		all[s.K.Name()] = s
	}
	return all
}

// forEach runs a check with so many seeds in every semiring that suits it.
func forEach(t *testing.T, seeds int, suits func(sample.Semiring) bool, check func(*testing.T, sample.Semiring, *rand.Rand)) {
	for name, s := range semirings() {
		for seed := 0; seed < seeds && (suits == nil || suits(s)); seed++ {
			t.Run(fmt.Sprint(name, "/", seed), func(t *testing.T) { check(t, s, sample.Rand(seed)) })
		}
	}
}

func randomVector(s sample.Semiring, r *rand.Rand, size int32, terms int) vector[number] {
	var entries []entry[number]
	for range terms {
		entries = append(entries, term(r.Int32N(size), s.Weight(r)))
	}
	return automaton.Sum(s.K, entries)
}

// planted returns a random automaton of n+3 states. The last but two is a
// combination of others. The last two lead to it and to that combination, so
// they have the same language and are seldom bisimilar.
func planted(s sample.Semiring, r *rand.Rand, n int32) *sample.Automaton {
	a := s.Automaton(r, int(n), 1+r.IntN(2))
	b := automaton.NewBuilder(s.K, sample.Names("x", int(n)+3), a.Letters)
	mix := randomVector(s, r, n, 2)
	for x, v := range append(units(a), mix) {
		b.Output(int32(x), a.Dot(v, a.Output))
		for letter := range int32(len(a.Letters)) {
			for _, e := range a.Step(v, letter) {
				b.Arrow(int32(x), letter, e.Weight, e.State)
			}
		}
	}
	b.Arrow(n+1, 0, s.K.One(), n)
	for _, e := range mix {
		b.Arrow(n+2, 0, e.Weight, e.State)
	}
	return b.Build().From(randomVector(s, r, n+3, 2))
}

// naiveWeight sums over paths.
func naiveWeight(a *sample.Automaton, v vector[number], word []int32) number {
	sum := a.K.Zero()
	for _, e := range v {
		sum = a.K.Add(sum, a.K.Mul(e.Weight, sample.PathSum(a, e.State, word)))
	}
	return sum
}

// naiveLength is how far the naive checks go.
const naiveLength = 4

// naiveWitness returns the first short word that u in a and v in b weigh
// differently, or nil.
func naiveWitness(a *sample.Automaton, u vector[number], b *sample.Automaton, v vector[number]) []int32 {
	for _, word := range sample.Words(len(a.Letters), naiveLength) {
		if !naiveWeight(a, u, word).Equal(naiveWeight(b, v, word)) {
			return word
		}
	}
	return nil
}

// allVectors lists a finite semiring's vectors of a small size.
func allVectors(k semiring.Semiring[number], size int32) []vector[number] {
	all := []vector[number]{nil}
	for x := range size {
		for _, v := range slices.Clone(all) {
			for _, w := range elementsOf(k)[1:] {
				all = append(all, append(slices.Clip(v), term(x, w)))
			}
		}
	}
	return all
}

// elementsOf lists a semiring of a few elements, zero first, and is otherwise nil.
func elementsOf(k semiring.Semiring[number]) (elements []number) {
	switch k := k.(type) {
	case semiring.Finite[number]:
		return k.Elements()
	case semiring.Modular:
		for i := int64(0); k.Modulus().Bits() < 8 && semiring.Int(i).Cmp(k.Modulus()) < 0; i++ {
			elements = append(elements, semiring.Int(i))
		}
	}
	return elements
}

func isSmall(s sample.Semiring) bool { return elementsOf(s.K) != nil }

// testSteps keeps the refinements that never end short.
const testSteps = 20_000
