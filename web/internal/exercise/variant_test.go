package exercise

import (
	"encoding/json"
	"fmt"
	"os"
	"reflect"
	"slices"
	"strings"
	"testing"

	"wabi/engine"
	"wabi/engine/expression"
	"wabi/engine/format"
	"wabi/internal/sample"
)

func varied(q Question, prompt string) Question {
	q.Variants, q.Prompt = true, prompt
	return q
}

func variant(t testing.TB, e *Exercise, seed uint64) *Exercise {
	t.Helper()
	v, err := e.Variant(t.Context(), seed)
	if err != nil {
		t.Fatal(err)
	}
	return v
}

// carried returns an answer to the lecturer's exercise in the terms of a variant.
func carried(t testing.TB, e, v *Exercise, answer Answer) Answer {
	t.Helper()
	var moved Answer
	for _, class := range answer.Groups {
		moved.Groups = append(moved.Groups, v.twist.states.all(class))
	}
	word, _ := e.a.Weight(t.Context(), "", answer.Word+e.question.Word)
	moved.Word = typed(v.twist.letters.all(word.Word))
	if answer.Weight != "" {
		w, _ := e.k.Parse(answer.Weight)
		w, _ = e.reweighed(w, v.twist.weights, true, word.Word...)
		moved.Weight = e.k.Format(w)
	}
	if answer.Drawing != nil {
		moved.Drawing, _ = e.rewritten(answer.Drawing, v.twist.letters, v.twist.weights, false)
	}
	if e.question.Kind == Express {
		written, err := expression.FromDocument(t.Context(), moved.Drawing)
		if err != nil {
			t.Fatal(err)
		}
		moved.Expression = written.String()
	}
	return moved
}

func TestVariantsOfEveryKindInEverySemiring(t *testing.T) {
	questions := []Question{
		byBisimilarity, byLanguage, merge, mergeEqual, apart("x0", "x1"), game("x0", "y0"), game("x0", "x1"),
		weigh("ab"), within(0), express, {Kind: Draw, Given: ByAutomaton},
	}
	rounds := 3
	if testing.Short() {
		rounds = 1
	}
	tried, copied := map[Kind]int{}, map[Kind]int{}
	for i, k := range sample.Semirings() {
		reweighted := false
		for round := range rounds {
			doc := randomDocument(sample.Rand(10*i+round), k, 3)
			for j, q := range questions {
				e, _, err := Set(t.Context(), doc, q)
				if err != nil {
					continue // as where the two states have one language
				}
				e.question.Variants = true
				right := solved(t, e)
				seed := uint64(1000*i + 100*round + 2*j + 1)
				v, neighbour := variant(t, e, seed), variant(t, e, seed+1)
				reweighted = reweighted || v.twist.weights.overall != nil || v.twist.weights.levels != nil
				own := carried(t, e, v, right)
				if q.Kind == Game {
					own = solved(t, v)
					before, _ := e.play(t.Context(), nil)
					after, _ := v.play(t.Context(), nil)
					if before.Round != after.Round {
						t.Errorf("%s: a game of %d rounds became one of %d", k.K.Name(), before.Round, after.Round)
					}
				}
				mark, err := v.Mark(t.Context(), own)
				if err != nil || mark.Outcome == Wrong || mark.Outcome == Unknown && q.Kind != Express {
					t.Errorf("%s, round %d, %+v: the right answer gets %v and %v", k.K.Name(), round, q, mark, err)
				}
				if isTrivial(e, right) {
					continue
				}
				tried[q.Kind]++
				if mark, err := neighbour.Mark(t.Context(), own); err == nil && mark.Outcome == Right {
					copied[q.Kind]++
				}
			}
		}
		if rigid := []string{"boolean", "mod-2", "table"}; !reweighted && !slices.Contains(rigid, k.K.Name()) {
			t.Errorf("no weight varies over %s", k.K.Name())
		}
	}
	for _, q := range questions {
		if tried[q.Kind] == 0 || 2*copied[q.Kind] > tried[q.Kind] {
			t.Errorf("%s: %d of %d copies are right", q.Kind, copied[q.Kind], tried[q.Kind])
		}
	}
	t.Log(copied, "of", tried)
}

// isTrivial reports whether the answer is zero or the empty word, which no variant can change.
func isTrivial(e *Exercise, right Answer) bool {
	q := e.question
	return q.Kind == Weigh && right.Weight == e.a.Zero() || q.Kind == Word && right.Word == "" ||
		q.asksLanguage() && e.a.WhyEmpty(e.a.Initial()) != ""
}

// testdata/variants.json has what seeds gave when variants were released. It never changes,
// since stored answers were given to these automata.
func TestASeedGivesTheSameVariantInEveryRelease(t *testing.T) {
	var released []struct {
		Record    json.RawMessage
		Seed      uint64
		Task      string
		Automaton *format.Document
	}
	content, _ := os.ReadFile("testdata/variants.json")
	if err := json.Unmarshal(content, &released); err != nil || len(released) == 0 {
		t.Fatal("there are no variants:", err)
	}
	for _, want := range released {
		e, err := Decode(want.Record)
		if err != nil {
			t.Fatal(err)
		}
		v := variant(t, e, want.Seed)
		view, err := v.View(t.Context())
		got, _ := v.doc.MarshalJSON()
		wanted, _ := want.Automaton.MarshalJSON()
		if err != nil || string(got) != string(wanted) || !strings.Contains(view.Task.String(), want.Task) {
			t.Errorf("got %s, %q and error %v\nwant %s and %q", got, view.Task, err, wanted, want.Task)
		}
	}
}

func TestVariantsLeaveAloneWhatThePromptMentions(t *testing.T) {
	for prompt, want := range map[string]fixed{
		"Think before you click.":         {},
		"Look at x0, and at $y_{1}$.":     {States: []string{"x0", "y1"}},
		"Is x₂ special?":                  {States: []string{"x2"}},
		"Compare the $y_i$ first.":        {States: []string{"y0", "y1", "y2", "y3"}},
		"Try the word abc.":               {Letters: true},
		"Try $w^nb$.":                     {Letters: true, Symbols: "nw"},
		`Why is $\frac12$ enough?`:        {Weights: true},
		"This is one Markov chain.":       {Weights: true},
		"Start with the one on the left.": {Layout: true},
	} {
		e := stored(t, "figure-2", varied(byLanguage, prompt))
		if !reflect.DeepEqual(e.fixed, want) {
			t.Errorf("%q fixes %+v, want %+v", prompt, e.fixed, want)
		}
		v := variant(t, e, 7)
		for _, state := range want.States {
			before, _ := e.a.Index(state)
			if after, found := v.a.Index(state); !found || int(after) != v.twist.places[before] {
				t.Errorf("%q: %s is another state", prompt, state)
			}
		}
		if want.Letters != (v.twist.letters == nil) || want.Weights != (v.twist.weights.overall == nil) || want.Layout && v.twist.flipX {
			t.Errorf("%q has the variant %+v", prompt, v.twist)
		}
	}
}

func TestAHiddenVariantSaysHowItDiffersFromThePrompt(t *testing.T) {
	v := variant(t, stored(t, "fibonacci", varied(within(2), "$a^n$ weighs the nth Fibonacci number.")), 5)
	view, err := v.View(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	want := fmt.Sprintf("Your own version has %s in place of a. It also multiplies the weight of every word by %s.",
		view.Letters[0], view.Samples[1].Weight)
	if view.Twist.String() != want || view.Automaton != nil {
		t.Errorf("got %q, want %q and no automaton", view.Twist, want)
	}
}

func TestNoLetterBecomesASymbolOfThePrompt(t *testing.T) {
	e := stored(t, "fibonacci", varied(express, "$a^n$ weighs $f(n)$."))
	for seed := range uint64(50) {
		if letter := variant(t, e, seed).a.Letters()[0]; letter == "n" || letter == "f" {
			t.Errorf("seed %d has the letter %s", seed, letter)
		}
	}
}

func TestCautionsAboutVariantsAndPrompts(t *testing.T) {
	for _, test := range []struct {
		automaton string
		question  Question
		want      string
	}{
		{"figure-1", varied(byBisimilarity, ""), ""},
		{routes, varied(weigh("ab"), ""), ""},
		{"figure-2", varied(byLanguage, ""), ""},
		{"figure-2", varied(mergeEqual, ""), ""},
		{"fibonacci", varied(byLanguage, ""), "few variants: in 16 of 16 trials"},
		{"semiring boolean\nstates p q", varied(mergeEqual, ""), "few variants: in 16 of 16 trials"},
		{endsInA, varied(weigh("ab"), ""), "few variants: in 16 of 16 trials"},
		{"figure-3", varied(apart("x0", "x2"), "From x0, read a twice."), "keep the name “x0”, the letters and the weights"},
		{"figure-1", Question{Kind: Group, Relation: Language, Prompt: `Is $\foo$ it?`}, `as it is typed, because the command \foo is not known`},
		{"fibonacci", merge, "No two states are merged"},
	} {
		_, cautions, err := Set(t.Context(), document(t, test.automaton), test.question)
		if got := strings.Join(cautions, " "); err != nil || !strings.Contains(got, test.want) || (got == "") != (test.want == "") {
			t.Errorf("got %q and %v, want %q", got, err, test.want)
		}
	}
}

func TestAVariantKeepsWeightsThatWouldGrowTooLong(t *testing.T) {
	longest := "9"
	for {
		if _, err := engine.Load(document(t, "semiring natural\noutput p: "+longest+longest)); err != nil {
			break
		}
		longest += longest
	}
	for step := len(longest) / 2; step > 0; step /= 2 {
		if _, err := engine.Load(document(t, "semiring natural\noutput p: "+longest+longest[:step])); err == nil {
			longest += longest[:step]
		}
	}
	e := stored(t, "semiring natural\ninitial p\np -> p: a\noutput p: "+longest, weigh(""))
	e.question.Variants = true
	for seed := range uint64(5) {
		if v := variant(t, e, seed+1); v == e || solved(t, v).Weight != longest {
			t.Errorf("seed %d has no variant with the same weight", seed+1)
		}
	}
}
