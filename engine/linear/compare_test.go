package linear

import (
	"math/rand/v2"
	"testing"

	"wabi/engine/automaton"
	"wabi/internal/sample"
)

// checkVerdict holds a comparison against the weights of short words, and checks
// its evidence.
func checkVerdict(t *testing.T, a *sample.Automaton, u, v vector[number], c *Comparison[number]) {
	t.Helper()
	want := naiveWitness(a, u, a, v)
	switch c.Verdict {
	case Different:
		if a.Weigh(u, c.Witness).Equal(a.Weigh(v, c.Witness)) {
			t.Errorf("the witness %v separates nothing", c.Witness)
		}
		if want != nil && len(c.Witness) != len(want) {
			t.Errorf("the witness %v is longer than %v", c.Witness, want)
		}
	case Equivalent:
		if want != nil {
			t.Fatalf("equivalent by %s, but %v separates them", c.Proof.Method, want)
		}
		checkProof(t, a, u, v, c.Proof)
	default:
		if want != nil && len(want) <= c.AgreeUpTo {
			t.Errorf("said to agree up to length %d, but %v separates them", c.AgreeUpTo, want)
		}
	}
}

func checkProof(t *testing.T, a *sample.Automaton, u, v vector[number], p *Proof[number]) {
	t.Helper()
	switch p.Method {
	case ByEquations:
		for e := range p.Equations.All() {
			if want := a.Weigh(u, e.Word); !e.Value(a.K, u).Equal(want) || !e.Value(a.K, v).Equal(want) {
				t.Errorf("the equation of %v does not have the value %v on both sides", e.Word, want)
			}
		}
	case ByCongruence:
		var pairs Relation[number]
		for pair := range p.Relation {
			pairs = append(pairs, [2]vector[number]{pair.Left, pair.Right})
		}
		if check := must(CheckCongruence(t.Context(), a, pairs)); check.Failure != nil && check.Decided {
			t.Errorf("the relation %v is no bisimulation: %+v", pairs, check.Failure)
		}
	}
}

// pairsToCompare returns pairs that often agree on the first few words.
func pairsToCompare(s sample.Semiring, r *rand.Rand, a *sample.Automaton) (pairs Relation[number]) {
	n, common := a.Size(), randomVector(s, r, a.Size(), 2)
	plus := func(x int32) vector[number] { return combine(s.K, common, s.K.One(), a.Unit(x)) }
	return append(pairs,
		[2]vector[number]{a.Unit(n - 1), a.Unit(n - 2)},
		[2]vector[number]{plus(n - 1), plus(n - 2)},
		[2]vector[number]{plus(n - 1), common},
		[2]vector[number]{a.Unit(n - 1), nil},
		[2]vector[number]{a.Unit(r.Int32N(n)), a.Unit(r.Int32N(n))},
		[2]vector[number]{plus(r.Int32N(n)), plus(r.Int32N(n))},
	)
}

func TestCompare(t *testing.T) {
	forEach(t, 12, nil, func(t *testing.T, s sample.Semiring, r *rand.Rand) {
		a := planted(s, r, 4)
		a = a.Over(ambient(a.K))
		for i, pair := range pairsToCompare(s, r, a) {
			c := must(compare(t.Context(), a, pair[0], pair[1], testSteps))
			checkVerdict(t, a, pair[0], pair[1], c)
			if i == 0 && c.Verdict != Equivalent && familyOf(a.K) != plain {
				t.Errorf("the planted pair is %s", c.Verdict)
			}
		}
	})
}

// The refinement wins most races on small automata, so each method is also run alone.
func TestEachMethodIsSound(t *testing.T) {
	proofs := map[Method]int{}
	forEach(t, 12, nil, func(t *testing.T, s sample.Semiring, r *rand.Rand) {
		a := planted(s, r, 4)
		a = a.Over(ambient(a.K))
		for _, pair := range pairsToCompare(s, r, a) {
			u, v := pair[0], pair[1]
			if !a.Weigh(u, nil).Equal(a.Weigh(v, nil)) {
				continue
			}
			q := newQuestion(must(newCore(t.Context(), a, a.Reachable(u, v))), u, v)
			for _, method := range q.methods() {
				q.result = &Comparison[number]{Verdict: Unknown}
				if method.run(newMeter(t.Context(), testSteps/4)); q.result.Verdict == Equivalent {
					proofs[q.result.Proof.Method]++
				}
				checkVerdict(t, a, u, v, q.result)
			}
		}
	})
	for _, method := range []Method{ByEquations, ByPushing, ByCongruence, ByPaths} {
		if proofs[method] == 0 {
			t.Errorf("nothing was proved by %s", method)
		}
	}
}

// rescaledDeterministic returns a deterministic automaton beside a copy in which
// each state's language is multiplied by a factor, and a vector of each.
func rescaledDeterministic(s sample.Semiring, r *rand.Rand, n int32) (a *sample.Automaton, u, v vector[number]) {
	k, _ := selective(ambient(s.K))
	b := automaton.NewBuilder(k, sample.Names("x", int(2*n)), []string{"a", "b"})
	factors := make([]number, n)
	for x := range factors {
		factors[x] = s.Weight(r)
	}
	for x := range n {
		output := s.Weight(r)
		b.Output(x, output)
		b.Output(n+x, k.Mul(factors[x], output))
		for letter := range int32(2) {
			y, w := r.Int32N(n), s.Weight(r)
			b.Arrow(x, letter, w, y)
			b.Arrow(n+x, letter, k.Mul(k.Mul(factors[x], w), k.Inv(factors[y])), n+y)
		}
	}
	a = b.Build()
	return a, vector[number]{term(0, factors[0])}, a.Unit(n)
}

func TestPushingDecidesDeterministicAutomata(t *testing.T) {
	isSelective := func(s sample.Semiring) bool { _, ok := selective(ambient(s.K)); return ok }
	forEach(t, 10, isSelective, func(t *testing.T, s sample.Semiring, r *rand.Rand) {
		a, u, v := rescaledDeterministic(s, r, 12)
		if p := push(unmetered(), a); !a.Equal(p.image(a.K, u), p.image(a.K, v)) {
			t.Error("pushing does not identify a state with its rescaled copy")
		}
		if _, proved := comparePaths(unmetered(), a, u, v); !proved {
			t.Error("the paths do not identify a state with its rescaled copy")
		}
		l := must(classes(t.Context(), a, 100))
		for x, y := range l.Undecided() {
			t.Errorf("%d and %d are undecided", x, y)
		}
		for x, y := range pairsWithin([][]int32{upTo(a.Size())[:8]}) {
			c := must(compare(t.Context(), a, a.Unit(x), a.Unit(y), testSteps))
			if merged := l.Classes.Class[x] == l.Classes.Class[y]; c.Verdict == Unknown || merged != (c.Verdict == Equivalent) {
				t.Errorf("%d and %d are %s, and merged is %v", x, y, c.Verdict, merged)
			}
		}
	})
}
