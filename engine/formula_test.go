package engine_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"wabi/engine"
	"wabi/internal/sample"
)

// evaluate returns, for each part of a formula and each state, whether the one holds in the other.
func evaluate(a *sample.Automaton, parts []engine.FormulaPart) [][]bool {
	var holds [][]bool
	for _, part := range parts {
		row := make([]bool, a.Size())
		for x := range a.Size() {
			switch part.Op {
			case engine.OpOutput:
				row[x] = a.K.Format(a.Output[x]) == part.Weight
			case engine.OpSum:
				sum := sumInto(a, x, a.Letter(part.Letter), func(y int32) bool { return holds[part.Of[0]][y] })
				row[x] = a.K.Format(sum) == part.Weight
			case engine.OpAnd:
				row[x] = !slices.ContainsFunc(part.Of, func(i int) bool { return !holds[i][x] })
			case engine.OpNot:
				row[x] = !holds[part.Of[0]][x]
			}
		}
		holds = append(holds, row)
	}
	return holds
}

func depthOf(parts []engine.FormulaPart) int {
	depths := make([]int, len(parts))
	for i, part := range parts {
		for _, operand := range part.Of {
			depths[i] = max(depths[i], depths[operand])
		}
		if part.Op == engine.OpSum {
			depths[i]++
		}
	}
	return depths[len(parts)-1]
}

// hasIdleConjunct reports whether the outermost sum would part x and y without one of its conjuncts.
func hasIdleConjunct(a *sample.Automaton, parts []engine.FormulaPart, x, y int32) bool {
	whole, holds := parts[len(parts)-1], evaluate(a, parts)
	if whole.Op != engine.OpSum {
		return false
	}
	conjuncts := whole.Of
	if body := parts[whole.Of[0]]; body.Op == engine.OpAnd {
		conjuncts = body.Of
	}
	return slices.ContainsFunc(conjuncts, func(dropped int) bool {
		isInside := func(z int32) bool {
			return !slices.ContainsFunc(conjuncts, func(i int) bool { return i != dropped && !holds[i][z] })
		}
		letter := a.Letter(whole.Letter)
		return !sumInto(a, x, letter, isInside).Equal(sumInto(a, y, letter, isInside))
	})
}

func TestEachFormulaSeparatesItsPair(t *testing.T) {
	const seeds = 30
	ctx := t.Context()
	met := map[string]bool{}
	for _, s := range sample.Semirings() {
		for seed := range seeds {
			r := sample.Rand(seed)
			typed := lookalikes(r, s, 4+r.IntN(40))
			a := loadSample(t, s, typed)
			steps := must(a.Bisimulation(ctx, engine.BisimulationOptions{Steps: true}))
			for range 20 {
				x, y := r.Int32N(typed.Size()), r.Int32N(typed.Size())
				round := roundParting(steps, typed.States[x], typed.States[y])
				d := must(a.TellApart(ctx, typed.States[x], typed.States[y]))
				if (d == nil) != (round < 0) {
					t.Fatalf("%s, seed %d: round %d, but %+v", s.K.Name(), seed, round, d)
				}
				if d == nil {
					continue
				}
				parts := d.Formula.Parts
				holds := evaluate(typed, parts)[len(parts)-1]
				isLean := d.Formula.Depth == round && depthOf(parts) == round && !hasIdleConjunct(typed, parts, x, y)
				if !holds[x] || holds[y] || !isLean {
					t.Fatalf("%s, seed %d: round %d parts %d and %d, but the formula is %s",
						s.K.Name(), seed, round, x, y, d.Formula.Text)
				}
				for _, sign := range []string{"∧", "¬", "true", "where"} {
					if strings.Contains(d.Formula.Text, sign) {
						met[sign] = true
					}
				}
			}
		}
	}
	if len(met) < 4 {
		t.Errorf("the samples are too easy: their formulas have only %v", met)
	}
}

func TestFormulaText(t *testing.T) {
	for _, c := range [][3]string{
		{"natural", "output x: 2\noutput y", "output=2"},
		{"natural", "x -> p: a, 2\ny -> p: a", "⟨a⟩=2 true"},
		{"natural", "x -> p: \"a b\"\ny -> q: \"a b\"\noutput p", `⟨"a b"⟩=1 output=1`},
		{"integer", "x -> p: a\nx -> q: a, -1\noutput p\ny -> y: b\nx -> y: b", "⟨a⟩=1 output=1"},
		{"boolean", "x -> p: a\np -> p: b\np -> p: c\ny -> q: a\ny -> r: a\nq -> q: b\nr -> r: c",
			"⟨a⟩=1 (⟨c⟩=1 true ∧ ⟨b⟩=1 true)"},
	} {
		if got := must(automatonOf(t, c[0], c[1]).TellApart(t.Context(), "x", "y")).Formula.Text; got != c[2] {
			t.Errorf("%q: got %s, want %s", c[1], got, c[2])
		}
	}
}

// Each state goes to all before it, so a conjunct for each successor would make the formula exponential.
func TestFormulaOfOrdinalsIsAChain(t *testing.T) {
	var text strings.Builder
	for i := range 60 {
		for j := range i {
			fmt.Fprintf(&text, "x%d -> x%d: a\n", i, j)
		}
	}
	d := must(automatonOf(t, "boolean", text.String()).TellApart(t.Context(), "x58", "x59"))
	if d.Formula == nil || len(d.Formula.Parts) != 60 {
		t.Errorf("got %+v, %q", d.Formula, d.Notices)
	}
}

func chainText(length int) string {
	var text strings.Builder
	for i := range length {
		fmt.Fprintf(&text, "x%d -> x%d: a\n", i, i+1)
	}
	return text.String()
}

func TestFormulaPastALimitIsLeftOutWithANotice(t *testing.T) {
	if d := must(automatonOf(t, "natural", chainText(300)).TellApart(t.Context(), "x0", "x1")); d.Formula.Depth != 300 {
		t.Errorf("the formula is %d deep", d.Formula.Depth)
	}
	d := must(automatonOf(t, "natural", chainText(301)).TellApart(t.Context(), "x0", "x1"))
	if d.Formula != nil || d.Chain == nil || !strings.Contains(strings.Join(d.Notices, ""), "nested 301 deep") {
		t.Errorf("got %+v", d)
	}
	longLetters := strings.ReplaceAll(chainText(300), "a", strings.Repeat("a", 4000))
	d = must(automatonOf(t, "natural", longLetters).TellApart(t.Context(), "x0", "x1"))
	if d.Formula != nil || !strings.Contains(strings.Join(d.Notices, ""), "bytes") {
		t.Errorf("got the notices %q", d.Notices)
	}
}

// BenchmarkTellApart shows what the formula adds to the reasons, where it is given and where it is left out.
func BenchmarkTellApart(b *testing.B) {
	for _, length := range []int{300, 100_000} {
		a := must(loadText("natural", chainText(length)))
		b.Run(fmt.Sprint("reasons/", length), func(b *testing.B) {
			for b.Loop() {
				must(a.WhyNotBisimilar(b.Context(), "x0", "x1"))
			}
		})
		b.Run(fmt.Sprint("with-formula/", length), func(b *testing.B) {
			for b.Loop() {
				must(a.TellApart(b.Context(), "x0", "x1"))
			}
		})
	}
}
