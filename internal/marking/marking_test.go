package marking

import (
	"encoding/json"
	"strings"
	"testing"

	"wabi/engine"
	"wabi/engine/format"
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

func TestCheck(t *testing.T) {
	const (
		powers = "semiring natural\ninitial p\np -> p: a, 2\noutput p"
		split  = "semiring natural\ninitial p\np -> p: a\np -> q: b, 0\np -> q: a\nq -> q: a, 2\noutput p\noutput q"
		// Starting from q too changes no weight, and no method proves that.
		blocks = "semiring tropical\ninitial p\np -> p: a; b\np -> p1: b\np1 -> p1: a, 2\np1 -> z: b\nz -> z: a; b\n" +
			"output z\nq -> q: a; b\nq -> q1: b\nq1 -> q1: a, 1\nq1 -> q2: b\nq2 -> q2: a, 1\nq2 -> z: b\n"
	)
	for _, test := range []struct {
		drawn, reference string
		rules            Rules
		outcome          Outcome
		want             string
	}{
		{split, powers, Rules{MaxStates: 2}, Right, `"states":2`},
		{powers, split, Rules{1, true}, Right, `"states":1`},
		{split, powers, Rules{MaxStates: 1}, Wrong, `"tooLarge":true`},
		{split, powers, Rules{Deterministic: true}, Wrong, `{"state":"p","letter":"a","targets":["p","q"]}`},
		{powers + "\ninitial q", powers, Rules{Deterministic: true}, Wrong, `"choice":{"targets":["p","q"]}`},
		{powers + "\np -> p: a", powers, Rules{}, Wrong, `{"word":["a"],"got":"3","want":"2","shortest":true}`},
		{powers + "\np -> q: b\np -> p: c", powers, Rules{}, Wrong, `"strayLetter":"c"`},
		{"semiring natural\np -> p: a, 2\noutput p", powers, Rules{}, Right, `"assumedStart":"p"`},
		{"semiring natural", powers, Rules{1, true}, Wrong, `"got":"0","want":"1"`},
		{blocks + "initial q", blocks, Rules{}, Unknown, `"agreeUpTo"`},
		{blocks + "initial q", blocks, Rules{MaxStates: 5}, Wrong, `"language":"unknown"`},
	} {
		v, err := Check(t.Context(), load(t, test.drawn), load(t, test.reference), test.rules)
		if err != nil {
			t.Fatal(err)
		}
		got, _ := json.Marshal(v)
		if v.Outcome != test.outcome || !strings.Contains(string(got), test.want) {
			t.Errorf("%q: got %s, want %s with %s", test.drawn, got, test.outcome, test.want)
		}
	}
}
