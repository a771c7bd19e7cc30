package format

import (
	"fmt"
	"slices"
	"strings"

	"wabi/engine/fault"
	"wabi/engine/semiring"
)

// export is a document on its way to another tool's format. Unlike Wabi's own
// formats these need the values of the weights. Transitions, initial weights
// and outputs that weigh zero have been dropped.
type export struct {
	*Document
	k      algebra
	values []semiring.Number // by WeightRef; values[0] is the one
}

// foreign makes a writer of a function that takes an export.
func foreign(write func(*printer, *export) error) func(*printer, *Document) error {
	return func(out *printer, doc *Document) error {
		e, err := newExport(doc)
		if err != nil {
			return err
		}
		return write(out, e)
	}
}

func newExport(doc *Document) (*export, error) {
	k, err := doc.Algebra()
	if err != nil {
		return nil, err
	}
	e := &export{Document: doc, k: k, values: make([]semiring.Number, len(doc.Weights)+1)}
	e.values[0] = k.One()
	zero := make([]bool, len(e.values))
	for i, text := range doc.Weights {
		if e.values[i+1], err = k.Parse(text); err != nil {
			return nil, err
		}
		zero[i+1] = semiring.IsZero(k, e.values[i+1])
	}
	if !slices.Contains(zero, true) {
		return e, nil
	}
	pruned := *doc
	pruned.Transitions = slices.DeleteFunc(slices.Clone(doc.Transitions), func(t Transition) bool { return zero[t.Weight] })
	pruned.States = slices.Clone(doc.States)
	for x, s := range pruned.States {
		if zero[s.Initial] {
			pruned.States[x].Initial = 0
		}
		if zero[s.Output] {
			pruned.States[x].Output = 0
		}
	}
	e.Document = &pruned
	return e, nil
}

func (e *export) isOne(ref WeightRef) bool { return e.values[ref].Equal(e.values[0]) }

func (e *export) initialStates() (states []int32) {
	for x, s := range e.States {
		if s.Initial != 0 {
			states = append(states, int32(x))
		}
	}
	return states
}

// usedLetters returns the letters that some transition reads.
func (e *export) usedLetters() (letters []string) {
	used := make([]bool, len(e.Letters))
	for _, t := range e.Transitions {
		used[t.Letter] = true
	}
	for a, letter := range e.Letters {
		if used[a] {
			letters = append(letters, letter)
		}
	}
	return letters
}

// findWeight describes the first weight in use that satisfies bad, if any.
func (e *export) findWeight(bad func(WeightRef) bool) (description string, found bool) {
	isBad := make([]bool, len(e.values))
	for ref := 1; ref < len(isBad); ref++ {
		isBad[ref] = bad(WeightRef(ref))
	}
	if !slices.Contains(isBad, true) {
		return "", false
	}
	weight := func(ref WeightRef) string { return fault.Quote(e.Weight(ref)) }
	name := func(x int32) string { return fault.Quote(e.States[x].Name) }
	for _, t := range e.Transitions {
		if isBad[t.Weight] {
			return fmt.Sprintf("the weight %s on the arrow from %s to %s", weight(t.Weight), name(t.From), name(t.To)), true
		}
	}
	for x, s := range e.States {
		if isBad[s.Initial] {
			return fmt.Sprintf("the initial weight %s of %s", weight(s.Initial), name(int32(x))), true
		}
		if isBad[s.Output] {
			return fmt.Sprintf("the output weight %s of %s", weight(s.Output), name(int32(x))), true
		}
	}
	return "", false
}

// requireUnweighted refuses an automaton that does more than accept or reject.
func (e *export) requireUnweighted(format string) error {
	if weight, found := e.findWeight(func(ref WeightRef) bool { return !e.isOne(ref) }); found {
		return misfit(format, weight, "it has no weights")
	}
	if !isSelective(e.k) {
		return misfit(format, "the semiring "+e.Semiring, "it has no weights, so it cannot add up paths")
	}
	return nil
}

// requireDecimals refuses weights such as 1/3.
func (e *export) requireDecimals(format string) error {
	endless := func(ref WeightRef) bool { return strings.Contains(formatWeight(e.k, e.values[ref], true), "/") }
	if weight, found := e.findWeight(endless); found {
		return misfit(format, weight, "its tropical weights are decimals, and this one would have to be rounded")
	}
	return nil
}

func misfit(format, what, why string) error {
	return fault.New(fault.Unsupported, "%s cannot hold %s: %s", format, what, why)
}

// Omissions says, in sentences for the person exporting, what [Write] leaves out
// of a file in the given format although the automaton fits: a title, say. It
// returns nothing for a format that holds the whole document.
func Omissions(doc *Document, format string) []string {
	format = canonicalFormat(format)
	if !slices.Contains([]string{"att", "daut", "jff", "aut"}, format) {
		return nil
	}
	doc = doc.withoutAlias()
	var lost, sentences []string
	for _, part := range []struct {
		name string
		lost bool
	}{
		{"the title", doc.Title != ""},
		{"the note", doc.Note != "" && format != "jff"},
		{"the states' names", format == "att" && !hasNumberedStates(doc) || format == "aut" && !namesAreIndices(doc)},
		{"the positions", len(doc.Positions) > 0 && format != "jff"},
		{"the shapes of arrows", len(doc.Shapes) > 0},
	} {
		if part.lost {
			lost = append(lost, part.name)
		}
	}
	if n := len(lost); n > 1 {
		lost = append(lost[:n-2], lost[n-2]+" or "+lost[n-1])
	}
	if len(lost) > 0 {
		sentences = append(sentences, "This format has no place for "+strings.Join(lost, ", ")+".")
	}
	if format == "att" && doc.Semiring != "tropical" || (format == "jff" || format == "aut") && doc.Semiring != "boolean" {
		sentences = append(sentences, "This format does not name the semiring; choose "+doc.Semiring+" when you open the file again.")
	}
	return sentences
}
