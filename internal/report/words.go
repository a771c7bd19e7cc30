package report

import (
	"slices"
	"strconv"

	"wabi/engine"
	"wabi/internal/wording"
)

// The tables in this file have the size that was asked for, so none is cut short.

func (r report) weight(w *engine.Weight) {
	r.say("The word %s weighs %s.", Word(w.Word), w.Weight)
	r.table(len(w.Steps), func(i int) []string {
		read := "start"
		if i > 0 {
			read = "on " + letter(w.Word[i-1])
		}
		return []string{read, r.vector(w.Steps[i].Vector)}
	})
}

func (r report) firstWords(rows []engine.WordWeights) {
	from := "the initial vector"
	if vectors := r.Options["from"]; vectors != nil {
		from = wording.And(vectors)
	}
	r.say("The first %s, weighed from %s:", wording.Count(len(rows), "word"), from)
	r.table(len(rows), func(i int) []string { return append([]string{Word(rows[i].Word)}, rows[i].Weights...) })
}

func (r report) wordTests(t *engine.WordTests) {
	if t.Passed {
		r.say("No test fails.")
	} else {
		passing := func(test engine.WordTest) bool { return !test.Broken }
		broken := slices.DeleteFunc(slices.Clone(t.Tests), passing)
		r.say("The automaton fails %d of %s.", len(broken), wording.Count(len(t.Tests), "test"))
	}
	r.table(len(t.Tests), func(i int) []string {
		test := t.Tests[i]
		if test.Broken {
			return []string{Word(test.Word), test.Weight, "should be " + test.Expected}
		}
		return []string{Word(test.Word), test.Weight}
	})
}

func (r report) bestWords(best *engine.BestWords) {
	if len(best.Words) == 0 {
		r.say("Every word weighs zero.")
		return
	}
	r.say("A best word is %s, which weighs %s.", Word(best.Words[0].Word), best.Words[0].Weight)
	r.table(len(best.Words), func(i int) []string {
		w := best.Words[i]
		return []string{Word(w.Word), w.Weight, "by " + joined(w.Path, " ", name)}
	})
}

func (r report) lengths(l *engine.Lengths) {
	if len(l.Word) == 0 {
		r.say("Each length, and the sum of all words of that length:")
	} else {
		r.say("Each count, and the weight of %s repeated so often:", Word(l.Word))
	}
	r.table(len(l.Weights), func(i int) []string { return []string{strconv.Itoa(i), l.Weights[i]} })
}

func (r report) hankel(h *engine.Hankel) {
	if h.Rank != nil {
		r.say("The table of prefixes by suffixes has rank %d over %s.", *h.Rank, h.Field)
	} else {
		r.say("The table of prefixes by suffixes has %s, apart from zero.", wording.Count(len(h.New), "different row"))
	}
	switch {
	case h.MinimalStates == nil:
	case h.Rank != nil:
		r.say("The minimal automaton over %s has %s.", h.Field, states(*h.MinimalStates))
	default:
		r.say("The minimal DFA has %s, not counting a dead one.", states(*h.MinimalStates))
	}
	words := make([]string, len(h.Words))
	for i, word := range h.Words {
		words[i] = Word(word)
	}
	r.grid(words, words, h.Rows)
}

func (r report) matrices(m *engine.Matrices) {
	r.say("The automaton has %s and %s.", states(len(m.States)), wording.Count(len(m.Matrices), "letter"))
	r.grid(m.States, []string{"initial", "output"}, [][]string{m.Initial, m.Output})
	for _, matrix := range m.Matrices {
		r.say("On %s, from each row to each column:", letter(matrix.Letter))
		r.grid(m.States, m.States, matrix.Rows)
	}
}

// grid writes a matrix under the heads of its columns and beside those of its rows.
func (r report) grid(columns, rows []string, cells [][]string) {
	r.table(1+len(rows), func(i int) []string {
		if i == 0 {
			return append([]string{""}, columns...)
		}
		return append([]string{rows[i-1]}, cells[i-1]...)
	})
}
