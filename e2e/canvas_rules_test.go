package e2e

import (
	"encoding/json"
	"math/rand/v2"
	"strings"
	"testing"

	"wabi/engine/fault"
	"wabi/engine/format"
	"wabi/engine/semiring"
)

// The editor checks weights and labels as they are typed, by its own copy of
// the engine's rules. These tests hold the two to each other.

var ruleHeadings = []string{
	"semiring boolean", "semiring natural", "semiring integer", "semiring rational", "semiring nonnegative",
	"semiring tropical", "semiring arctic", "semiring viterbi", "semiring fuzzy", "semiring mod-4",
	"semiring mod-100000000000000000000",
	"semiring table\nelements 0 b\nzero 0\none b\nadd 0 b\nadd b b\nmul 0 0\nmul 0 b",
}

// randomTexts returns the given texts, and then many that are strung together from the pieces.
func randomTexts(given, pieces []string, most int) []string {
	random := rand.New(rand.NewPCG(1, 2))
	for range 1500 {
		var text strings.Builder
		for range 1 + random.IntN(most) {
			text.WriteString(pieces[random.IntN(len(pieces))])
		}
		given = append(given, text.String())
	}
	return given
}

// askEditor applies a function of a text and a document to each text, in the browser.
func askEditor[T any](p *page, function string, doc *format.Document, texts []string) (answers []T) {
	p.t.Helper()
	question, err := json.Marshal([]any{doc, texts})
	p.must(err)
	var reply string
	p.read(&reply, `question => {
		const [doc, texts] = JSON.parse(question);
		return JSON.stringify(texts.map(text => (`+function+`)(text, doc)));
	}`, string(question))
	p.must(json.Unmarshal([]byte(reply), &answers))
	return answers
}

func readRules(text string) (*format.Document, error) {
	return format.Read(strings.NewReader(text), format.ReadOptions{Format: "wa"})
}

func TestCanvasChecksWeightsAsTheEngineDoes(t *testing.T) {
	p := open(t, "")
	p.loadEditorModules("model/weights")
	texts := randomTexts(
		[]string{"", "1e400", "1e401", "99999999999999999999", "100000000000000000000", "1.00000000000000000001", strings.Repeat("9", semiring.MaxDigits+1)},
		strings.Split("0|1|2|3|4|10|0|1|.|/|/|-|+|−|e|E| |⅓|½|⁄|inf|oo|∞|Infinity|true|FALSE|b|,", "|"), 4)
	type verdict struct {
		Problem   string
		Zero, One bool
	}
	for _, heading := range ruleHeadings {
		doc, err := readRules(heading)
		check(t, err)
		k, err := doc.Algebra()
		check(t, err)
		got := askEditor[verdict](p, `(text, doc) => {
			const problem = editor.checkWeight(text, doc);
			return problem ? {problem} : {zero: editor.isZero(text, doc), one: editor.isOne(text, doc)};
		}`, doc, texts)
		for i, text := range texts {
			weight, err := k.Parse(text)
			want := verdict{Zero: k.Equal(weight, k.Zero()), One: k.Equal(weight, k.One())}
			if err != nil {
				want = verdict{Problem: fault.From(err).Message}
			}
			if got[i] != want {
				t.Fatalf("%s, %.50q: the editor says %+v, the engine %+v", k.Name(), text, got[i], want)
			}
		}
	}
}

func TestCanvasReadsLabelsAsTheEngineDoes(t *testing.T) {
	p := open(t, "")
	p.loadEditorModules("model/labels")
	texts := randomTexts(
		[]string{"a, 1/3; b", "a, b", "0, 1", "0; 1", `"0", 1`, "a, 0,5", "a, b, 1", "a, 1, b, 1", `a, <"1">`, `"\u00e9\n\q"`, `"\ud83d\ude00"`, "e\u0301", "a->b"},
		strings.Split(`a|b|a|b|0|1|1/2|-2|0.5|1/0|inf|, |, |, |,|; |; | |"a b"|"1"|“c”|"|ε|"ε"|in:out|é|→|<|""`, "|"), 5)
	type reading struct {
		Labels    []struct{ Letter, Weight string }
		Problem   string
		Rewritten string // the labels as the field would show them next time
	}
	for _, heading := range ruleHeadings {
		doc, err := readRules(heading)
		check(t, err)
		k, err := doc.Algebra()
		check(t, err)
		got := askEditor[reading](p, `(text, doc) => {
			const read = editor.parseLabels(text, doc);
			return {...read, rewritten: editor.formatLabels(read.labels ?? [], doc)};
		}`, doc, texts)
		// agrees reports whether the engine reads text as the editor's labels.
		agrees := func(text string, editor reading) bool {
			read, err := readRules(heading + "\np -> q: " + text)
			if err != nil || len(read.Transitions) != len(editor.Labels) {
				return err != nil && len(editor.Labels) == 0
			}
			for i, label := range editor.Labels {
				theirs, _ := k.Parse(read.Weight(read.Transitions[i].Weight))
				ours, _ := k.Parse(label.Weight)
				if read.Letters[read.Transitions[i].Letter] != label.Letter || (label.Weight == "") != (read.Transitions[i].Weight == 0) || !k.Equal(theirs, ours) {
					return false
				}
			}
			return true
		}
		for i, text := range texts {
			if !agrees(text, got[i]) || !agrees(got[i].Rewritten, got[i]) {
				_, err := readRules(heading + "\np -> q: " + text)
				t.Fatalf("%s, %q: the editor reads %+v, and the engine otherwise (%v)", k.Name(), text, got[i], err)
			}
		}
	}
}
