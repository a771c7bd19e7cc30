package exercise

import (
	"encoding/json"
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"wabi/engine/fault"
	"wabi/engine/format"
	"wabi/web/internal/examples"
)

// document returns an example of the gallery, or else reads text.
func document(t testing.TB, nameOrText string) *format.Document {
	t.Helper()
	if example, found := examples.Find(nameOrText); found {
		return example.Document()
	}
	doc, err := format.Read(strings.NewReader(nameOrText), format.ReadOptions{Format: "wa", KeepBadWeights: true})
	if err != nil {
		t.Fatal(err)
	}
	return doc
}

// stored sets an exercise and reads it back, as the server does for a student.
func stored(t testing.TB, nameOrText string, q Question) *Exercise {
	t.Helper()
	e, _, err := Set(t.Context(), document(t, nameOrText), q)
	if err != nil {
		t.Fatal(err)
	}
	content, err := e.Encode()
	if err == nil {
		e, err = Decode(content)
	}
	if err != nil {
		t.Fatal(err)
	}
	return e
}

const (
	// blocks has p for twice the shortest block of a's, and q for the shortest two neighbours, which is never less.
	blocks = "semiring tropical\np -> p: a; b\np -> p1: b\np1 -> p1: a, 2\np1 -> z: b\nz -> z: a; b\noutput z\n" +
		"q -> q: a; b\nq -> q1: b\nq1 -> q1: a, 1\nq1 -> q2: b\nq2 -> q2: a, 1\nq2 -> z: b\n"
	// undecidedPair has equivalent states x and y, of which there is no proof.
	undecidedPair = blocks + "x -> p: c\ny -> p: c\ny -> q: c\n"
	// squares weighs n letters (n − 1)², which three states can do only with negative weights.
	squares = "semiring natural\ninitial p\np -> q: a\nq -> r: a\nr -> r: a\nr -> s: a\ns -> s: a\ns -> t: a\nt -> t: a\n" +
		"output p: 1\noutput r: 1\noutput s: 3\noutput t: 2"
)

var (
	byBisimilarity = Question{Kind: Group, Relation: Bisimilarity}
	byLanguage     = Question{Kind: Group, Relation: Language}
)

func within(states int) Question        { return Question{Kind: Draw, Given: ByWords, MaxStates: states} }
func apart(left, right string) Question { return Question{Kind: Word, Left: left, Right: right} }

func TestWhatCannotBeSolvedIsRefused(t *testing.T) {
	for _, test := range []struct {
		automaton string
		question  Question
		want      string
	}{
		{"figure-2", within(0), "no initial state"},
		{"four-results", within(2), "no automaton with 2 states has this language: it needs at least 3"},
		{"fibonacci", within(1), "it needs at least 2"},
		{"fibonacci", within(-1), "1 or more"},
		{"fibonacci", Question{Kind: Draw, Given: ByPrompt, Prompt: " \n"}, "nothing to go on"},
		{"fibonacci", Question{Kind: Draw}, "prompt, words or automaton"},
		{"figure-2", apart("x0", "y0"), "no word tells “x0” and “y0” apart"},
		{"figure-2", apart("x0", "x0"), "a state from itself"},
		{"figure-2", apart("x0", "z"), "there is no state “z”"},
		{undecidedPair, apart("x", "y"), "it is unknown whether any word tells"},
		{undecidedPair, byLanguage, "unknown whether “x” and “y” have the same language"},
		{"semiring boolean\noutput p", byBisimilarity, "at least two states"},
		{"figure-1", Question{Kind: Group}, "by bisimilarity or by language"},
		{"figure-1", Question{Kind: "essay"}, "no kind of exercise “essay”"},
		{"figure-1", Question{Kind: Group, Relation: Language, Prompt: strings.Repeat("é", MaxPrompt+1)}, "longer than the limit"},
		{"semiring natural\np -> q: a, -1", byBisimilarity, "outside natural"},
	} {
		_, _, err := Set(t.Context(), document(t, test.automaton), test.question)
		if problem, shown := errors.AsType[*fault.Error](err); !shown || !strings.Contains(problem.Message, test.want) {
			t.Errorf("got %v, want a fault with %q", err, test.want)
		}
	}
}

func TestTheLecturerIsCautioned(t *testing.T) {
	for _, test := range []struct {
		automaton string
		question  Question
		want      string
	}{
		{"four-results", within(3), ""},
		{"four-results", Question{Kind: Draw, Given: ByAutomaton, MaxStates: 3}, ""},
		{"four-results", Question{Kind: Draw, Given: ByAutomaton}, "copying"},
		{"shortest-paths", within(0), "may be left unmarked"},
		{"shortest-paths", within(2), "it cannot rule out a smaller one"},
		{squares, within(3), "finds over natural has 5 states"},
	} {
		_, cautions, err := Set(t.Context(), document(t, test.automaton), test.question)
		if got := strings.Join(cautions, " "); err != nil || !strings.Contains(got, test.want) || (got == "") != (test.want == "") {
			t.Errorf("got %q and %v, want %q", got, err, test.want)
		}
	}
}

func TestSamplesGoPastTheZeros(t *testing.T) {
	sheet, err := stored(t, "semiring natural\ninitial p\np -> q: a\nq -> r: b\nr -> s: b\ns -> t: a\noutput t: 7", within(0)).View(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	var got []string
	for _, sample := range sheet.Samples {
		got = append(got, strings.Join(sample.Word, "")+":"+sample.Weight)
	}
	if want := ":0 a:0 b:0 aa:0 ab:0 ba:0 bb:0 abba:7"; strings.Join(got, " ") != want || sheet.Automaton != nil {
		t.Errorf("got %v, want %s and no automaton", got, want)
	}
}

// Each file of testdata/releases has the records that one version wrote, with a
// right and a wrong answer to each. A new version adds a file; none ever changes.
func TestExercisesOfEveryReleaseStillOpen(t *testing.T) {
	paths, _ := filepath.Glob("testdata/releases/*.json")
	if len(paths) != version {
		t.Fatalf("found %d files for %d versions", len(paths), version)
	}
	for _, path := range paths {
		var released []struct {
			Record       json.RawMessage
			Task, Prompt string
			Hidden       bool
			Right, Wrong Answer
		}
		content, _ := os.ReadFile(path)
		if err := json.Unmarshal(content, &released); err != nil || len(released) == 0 {
			t.Fatalf("%s has no exercises: %v", path, err)
		}
		for _, want := range released {
			e, err := Decode(want.Record)
			if err != nil {
				t.Fatal(err)
			}
			sheet, err := e.View(t.Context())
			if err != nil || !strings.Contains(sheet.Task.String(), want.Task) || sheet.Prompt.String() != want.Prompt || (sheet.Automaton == nil) != want.Hidden {
				t.Errorf("%s: the sheet of %q is %+v, with error %v", path, want.Task, sheet, err)
			}
			wantMark(t, e, want.Right, Right, "")
			wantMark(t, e, want.Wrong, Wrong, "")
		}
	}
}

func TestUnreadableRecords(t *testing.T) {
	if _, err := Decode([]byte(`{"version": 3, "kind": {}}`)); err == nil || fault.From(err).Code != fault.Unsupported {
		t.Errorf("a later version gives %v", err)
	}
	_, err := Decode([]byte(`{"version": 1, "kind": "draw", "automaton": {"semiring": "natural", "states": [{"name": "secret", "output": "-1"}]}}`))
	if _, shown := errors.AsType[*fault.Error](err); err == nil || shown {
		t.Errorf("a damaged record gives %v, want an error that no user is shown", err)
	}
}
