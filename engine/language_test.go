package engine_test

import (
	"fmt"
	"strings"
	"testing"

	"wabi/engine"
)

// The paper's Figures 2 to 4, and a tropical automaton whose refinement never ends.
const (
	figure2 = `
x0 -> x1: a, 1/2
x0 -> x2: a, 1/2
x1 -> x3: b
x2 -> x4: c
y0 -> y1: a, 1/2
y1 -> y2: b
y1 -> y3: c
output x3
output x4
output y2
output y3`
	figure3 = `
x0 -> x1: a
x1 -> x1: a, 2
x2 -> x3: a
x3 -> x4: a
x4 -> x4: a, 2
output x1
output x3
output x4`
	figure4 = `
x0 -> x0: a, 0.1
x1 -> x0: a, 0.5
x1 -> x1: a, 0.1
x0 -> x2: b
x1 -> x2: b
x2 -> x1: b
output x0
output x1
output x2`
	drifting = `
slow -> slow: a, 1
fast -> fast: a, 3
either -> slow: a, 1
either -> fast: a, 3
output slow
output fast
output either`
)

// lateChange is tropical. The states p and q agree up to the given length.
func lateChange(length int) string {
	return fmt.Sprintf("p -> p: a, 1\nq -> p: a, 1\nq -> r: a, %d\nr -> r: a, 0\noutput p\noutput q\noutput r", length)
}

func languageOf(t *testing.T, a *engine.Automaton, options engine.LanguageOptions) *engine.Language {
	t.Helper()
	l, err := a.Language(t.Context(), options)
	if err != nil {
		t.Fatal(err)
	}
	return l
}

func TestLanguageOfThePapersFigures(t *testing.T) {
	for _, c := range []struct {
		semiring, text, classes string
		stableAt                int
		equations               string
	}{
		{"nonnegative", branching, "[[x0] [x1 x2] [x3 x4 x5]]", 1, "ε a b"},
		{"nonnegative", figure2, "[[x0 y0] [x1] [x2] [x3 x4 y2 y3] [y1]]", 2, "ε b c ab"},
		{"integer", figure3, "[[x0] [x1 x4] [x2] [x3]]", 2, "ε a aa"},
		{"viterbi", figure4, "[[x0] [x1] [x2]]", 3, "ε a ba bba"},
		{"mod-4", "p -> q: a, 2\nq -> r: a, 2\nstate s\noutput r", "[[p s] [q] [r]]", 1, "ε a"},
		{"rational", "p -> q: a", "[[p q]]", 0, ""},
		{"tropical", "", "[]", 0, ""},
	} {
		l := languageOf(t, automatonOf(t, c.semiring, c.text), engine.LanguageOptions{})
		var words []string
		for _, e := range l.Equations {
			words = append(words, spelled(e.Word))
		}
		if !l.Complete || *l.StableAt != c.stableAt {
			t.Errorf("%s: complete is %v, stable at %s; want %d", c.classes, l.Complete, shown(l.StableAt, nil), c.stableAt)
		}
		expectShown(t, fmt.Sprint(l.Classes), c.classes)
		expectShown(t, strings.Join(words, " "), c.equations)
	}
}

func spelled(word []string) string {
	if len(word) == 0 {
		return "ε"
	}
	return strings.Join(word, "")
}

func TestLanguageSteps(t *testing.T) {
	for _, c := range []struct{ semiring, text, want string }{
		{"integer", figure3, `
ε [{x1 1} {x3 1} {x4 1}]
a [{x0 1} {x1 2} {x2 1} {x3 1} {x4 2}]
aa [{x0 2} {x1 4} {x2 1} {x3 2} {x4 4}]
aaa = 2·aa`},
		{"viterbi", figure4, `
ε [{x0 1} {x1 1} {x2 1}]
a [{x0 0.1} {x1 0.5}], b = 1·ε
aa = 0.1·a, ba [{x2 0.5}]
aba =, bba [{x0 0.5} {x1 0.5}]
abba = 0.5·a, bbba = 1·ba`},
	} {
		var got string
		l := languageOf(t, automatonOf(t, c.semiring, c.text), engine.LanguageOptions{Steps: true})
		for _, step := range l.Steps {
			var words []string
			for _, word := range step.Words {
				text := spelled(word.Word) + " ="
				for _, multiple := range word.Combination {
					text += " " + multiple.Weight + "·" + spelled(multiple.Word)
				}
				if word.Kept {
					text = fmt.Sprint(spelled(word.Word), " ", word.Column)
				}
				words = append(words, text)
			}
			got += "\n" + strings.Join(words, ", ")
		}
		expectShown(t, got, c.want)
	}
}

func TestLanguageWhereTheRefinementNeverEnds(t *testing.T) {
	a := automatonOf(t, "tropical", drifting)
	l := languageOf(t, a, engine.LanguageOptions{Steps: true})
	expectShown(t, fmt.Sprint([]any{l.Complete, l.Ends, l.MoreSteps, l.Stopped, l.Classes, l.Undecided, l.Settled}),
		"[false false true steps [[slow either] [fast]] [] [{slow either equivalent congruence 0}]]")
	if len(l.Equations) >= l.EquationCount || len(l.Notices) != 1 {
		t.Errorf("%d of %d equations are listed, with notices %q", len(l.Equations), l.EquationCount, l.Notices)
	}
	if again := languageOf(t, a, engine.LanguageOptions{Steps: true}); shown(again, nil) != shown(l, nil) {
		t.Error("the same question had two answers")
	}
	if all := languageOf(t, a, engine.LanguageOptions{AllEquations: true}); len(all.Equations) != l.EquationCount {
		t.Errorf("%d of %d equations are listed when all were asked for", len(all.Equations), l.EquationCount)
	}
}

func TestLanguageLeavesPairsUndecided(t *testing.T) {
	l := languageOf(t, automatonOf(t, "tropical", lateChange(1e9)), engine.LanguageOptions{})
	expectShown(t, fmt.Sprint(l.Complete, l.Classes, l.Undecided), "false [[p] [q] [r]] [[p q]]")
	l = languageOf(t, automatonOf(t, "tropical", lateChange(3000)), engine.LanguageOptions{})
	expectShown(t, fmt.Sprint(l.Undecided, l.Settled), "[] [{p q different  3001}]")
}
