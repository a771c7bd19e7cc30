package report

import (
	"bytes"
	"strings"
	"testing"

	"wabi/engine"
	"wabi/engine/format"
	"wabi/engine/linear"
	"wabi/internal/operation"
)

func load(t *testing.T, text string) *engine.Automaton {
	t.Helper()
	doc, err := format.Read(strings.NewReader(text), format.ReadOptions{Format: "wa"})
	if err != nil {
		t.Fatal(err)
	}
	a, err := engine.Load(doc)
	if err != nil {
		t.Fatal(err)
	}
	return a
}

func written(t *testing.T, result any) string {
	t.Helper()
	var out bytes.Buffer
	if err := Write(t.Context(), &out, &operation.Answer{Result: result}, Subject{One: "1"}); err != nil {
		t.Fatal(err)
	}
	return out.String()
}

func TestWordsAndVectorsCanBeTypedBackIn(t *testing.T) {
	a := load(t, `semiring rational
initial "p q": -1/2
initial r
"p q" -> r: "c d", 2; "+", 3; a, 5; b, 7; ab, 11
r -> "p q": a
output r
`)
	typed := report{Subject: Subject{One: a.One()}}.vector(a.Initial())
	for want, word := range map[string][]string{"-1": {"c d"}, "-3/2": {"+"}, "1": {}, "7": {"a", "b"}, "-11/2": {"ab"}} {
		got, err := a.Weight(t.Context(), typed, Word(word))
		if err != nil || got.Weight != want {
			t.Errorf("%s from %s: got %v, %v; want %s", Word(word), typed, got, err, want)
		}
	}
}

func TestEveryKindOfProofIsWorded(t *testing.T) {
	x, y := engine.Vector{{State: "x", Weight: "1"}}, engine.Vector{{State: "y", Weight: "2"}}
	rest := &engine.Restated{Left: x, Right: y, Proof: &engine.Proof{Method: linear.ByEquations}}
	for want, proof := range map[string]engine.Proof{
		"  x  ~ 2*y\n":        {Method: linear.ByCongruence, Relation: []engine.RelatedPair{{Left: x, Right: y}}},
		"  x  = 2*y\n":        {Method: linear.BySubstitution, Rules: []engine.Rule{{State: "x", Vector: y}}},
		"  x  y  3\n":         {Method: linear.ByPaths, Leads: []engine.Lead{{Left: "x", Right: "y", Weight: "3"}}},
		"each state:\n  y  2": {Method: linear.ByPushing, Factors: y},
		"ends.\nWhat is left is to compare x with 2*y.\nEvery state": {Method: linear.ByMirror, Rest: rest},
		"same past:\n  {x, y}": {
			Method: linear.ByQuotients, Rest: rest,
			Mergings: []engine.Merging{{Backward: true, Classes: [][]string{{"x", "y"}}}},
		},
		"  4  5  6\n": {
			Method: linear.ByPeriod,
			Period: &engine.Period{From: 4, Length: 1, Weights: []engine.Progression{{Weight: "5", Factor: "6"}}},
		},
	} {
		got := written(t, &engine.Comparison{Language: linear.Equivalent, Left: x, Right: y, Proof: &proof})
		if !strings.HasPrefix(got, "x and 2*y are equivalent") || !strings.Contains(got, want) {
			t.Errorf("by %s, without %q:\n%s", proof.Method, want, got)
		}
	}
}

func TestUnknownClaimsNothing(t *testing.T) {
	c := &engine.Comparison{Language: linear.Unknown, Open: &engine.Open{AgreeUpTo: 9, Stopped: linear.OutOfSteps}}
	got := written(t, c)
	if !strings.HasPrefix(got, "It is unknown") || !strings.Contains(got, "9 letters") || !strings.Contains(got, "--effort") {
		t.Error(got)
	}
	if (&operation.Answer{Result: c}).Outcome() != operation.Undecided {
		t.Error("its outcome is not Undecided")
	}
}

func TestLongEvidenceSaysWhatItLeavesOut(t *testing.T) {
	classes := make([][]string, maxRows+7)
	for i := range classes {
		classes[i] = make([]string, maxTerms+3)
	}
	got := written(t, &engine.Bisimulation{Classes: classes})
	if !strings.Contains(got, "… (3 more)}") || !strings.HasSuffix(got, "… and 7 more, which --json lists.\n") {
		t.Error(got)
	}
}
