package linear

import (
	"math/rand/v2"
	"slices"
	"testing"

	"wabi/engine/automaton"
	"wabi/internal/sample"
)

func sumOf(s sample.Semiring, coefficients vector[number], generators []vector[number]) (sum vector[number]) {
	for _, e := range coefficients {
		sum = combine(s.K, sum, e.Weight, generators[e.State])
	}
	return sum
}

func TestSpanFindsCombinationsAndExplainsThem(t *testing.T) {
	hasTest := func(s sample.Semiring) bool { return familyOf(s.K) != plain }
	forEach(t, 30, hasTest, func(t *testing.T, s sample.Semiring, r *rand.Rand) {
		const size = 5
		span, generators := newSpan(unmetered(), s.K, size, true), []vector[number]{}
		for range 4 {
			generators = append(generators, randomVector(s, r, size, 4))
			span.add(generators[len(generators)-1])
			v := sumOf(s, randomVector(s, r, int32(len(generators)), 3), generators)
			if coefficients, found := span.express(v); !found || !equal(s.K, sumOf(s, coefficients, generators), v) {
				t.Fatalf("%v from %v: got %v, %v", v, generators, coefficients, found)
			}
		}
	})
}

func TestSpanAgreesWithEnumeration(t *testing.T) {
	forEach(t, 8, isSmall, func(t *testing.T, s sample.Semiring, r *rand.Rand) {
		size := int32(3)
		if len(elementsOf(s.K)) > 8 {
			size = 2
		}
		generators := []vector[number]{randomVector(s, r, size, 3), randomVector(s, r, size, 2)}
		span, members := newSpan(unmetered(), s.K, size, false), newCatalogue(s.K)
		span.add(generators[0])
		span.add(generators[1])
		for _, coefficients := range allVectors(s.K, 2) {
			members.number(sumOf(s, coefficients, generators))
		}
		for _, v := range allVectors(s.K, size) {
			_, _, want := members.lookup(v)
			if _, got := span.express(v); got != want {
				t.Fatalf("%v in the span of %v: got %v, want %v", v, generators, got, want)
			}
		}
	})
}

// The naive congruence joins z ⊕ c·l with z ⊕ c·r for every z, c and pair.
func TestCongruenceAgreesWithEnumeration(t *testing.T) {
	fewElements := func(s sample.Semiring) bool { return isSmall(s) && len(elementsOf(s.K)) <= 12 }
	forEach(t, 10, fewElements, func(t *testing.T, s sample.Semiring, r *rand.Rand) {
		size := int32(2)
		if len(elementsOf(s.K)) <= 5 {
			size = 3
		}
		var pairs Relation[number]
		for range 1 + r.IntN(2) {
			pairs = append(pairs, [2]vector[number]{randomVector(s, r, size, 2), randomVector(s, r, size, r.IntN(3))})
		}
		c, _ := exactCongruence(unmetered(), s.Automaton(r, int(size), 1), pairs)
		all, numbers := allVectors(s.K, size), newCatalogue(s.K)
		number := func(v vector[number]) int32 { n, _ := numbers.number(v); return n }
		classes := forest(upTo(int32(len(all))))
		for _, pair := range pairs {
			c.add(pair[0], pair[1])
			for _, z := range all {
				for _, factor := range elementsOf(s.K) {
					classes.unite(number(combine(s.K, z, factor, pair[0])), number(combine(s.K, z, factor, pair[1])))
				}
			}
		}
		for range 40 {
			u, v := all[r.IntN(len(all))], all[r.IntN(len(all))]
			if got, want := c.relates(u, v), classes.root(number(u)) == classes.root(number(v)); got != want {
				t.Fatalf("%v and %v under %v: got %v, want %v", u, v, pairs, got, want)
			}
		}
	})
}

func TestBlocksSplitByWeight(t *testing.T) {
	s, r := sample.Named("integer"), sample.Rand(1)
	a := s.Automaton(r, 30, 1)
	columns := []vector[number]{randomVector(s, r, 30, 25), randomVector(s, r, 30, 25)}
	b := newBlocks(s.K, 30)
	b.split(columns[0])
	b.split(columns[1])
	rows, p := transposed(columns, 30), b.partition()
	for x, y := range pairsWithin([][]int32{upTo(30)}) {
		if together := p.Class[x] == p.Class[y]; together != a.Equal(rows[x], rows[y]) {
			t.Errorf("states with rows %v and %v: together is %v", rows[x], rows[y], together)
		}
	}
	if want := automaton.NewPartition(partitionByValue(s.K, rows).Class); !slices.Equal(p.Class, want.Class) {
		t.Errorf("got %v, want %v", p.Class, want.Class)
	}
}
