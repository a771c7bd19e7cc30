package table

import (
	"slices"
	"strings"

	"wabi/engine/document"
	"wabi/engine/fault"
	"wabi/engine/format/internal/scan"
	"wabi/engine/semiring"
	"wabi/internal/spelling"
)

// reader reads one table.
type reader struct {
	*scan.Builder
	layout
	sources    map[string]bool // the states that arrows leave, in a table with a row for each arrow
	verbatim   bool            // Wabi wrote it, so what it does not say is not guessed
	weighted   bool            // some weight is written
	hasOutputs bool            // it is a Markov chain or a machine with output, whose states are all final unless some are marked
}

func read(b *scan.Builder) {
	t := &reader{Builder: b, layout: findLayout(b.Text)}
	if t.confidence == unlikely {
		b.Failf(fault.Syntax, "this is not a table of transitions; give it a header of letters and a row for each "+
			"state, marked with -> and *, or the header from, letter, to and a row for each arrow")
		return
	}
	c := newCutter(b.Text, t.separator)
	t.verbatim = c.verbatim
	var rows []row
	for r := c.next(); r != nil && b.OK(); r = c.next() {
		t.checkCells(r)
		rows = append(rows, r)
	}
	if !b.OK() {
		return
	}
	rows = withoutMargin(rows)
	if !t.byArrow {
		putStatesFirst(rows)
	}
	body := t.readLead(rows[:t.lead])
	switch {
	case t.headless:
		b.ReadAs("a table with a row for each arrow")
		b.Notice("The table has no header, so its columns were read as from, letter, to and weight.")
		t.readArrows(columns{from: 0, letter: 1, to: 2, weight: 3, output: -1, initial: -1, final: -1},
			append(body, rows[t.lead:]...))
	case t.byArrow:
		b.ReadAs("a table with a row for each arrow")
		t.readArrows(t.arrowHeader(rows[t.lead]), append(body, rows[t.lead+1:]...))
	default:
		b.ReadAs("a table with a row for each state")
		t.readStates(rows[:t.lead+1], append(rows[t.lead+1:], body...))
	}
	t.finish()
}

// maxCellBytes holds a set of 200,000 states. A cell is taken apart in one step.
const maxCellBytes = 2 << 20

func (t *reader) checkCells(r row) {
	for _, c := range r {
		if len(c.text) > maxCellBytes {
			t.At = c.at
			t.Failf(fault.Limit, "the cell is longer than the limit of %d MB", maxCellBytes>>20)
		}
		if c.unknown != "" {
			t.At = c.at
			t.Failf(fault.Unsupported, "Wabi does not know %s; write out what it stands for", c.unknown)
		}
	}
}

// readLead takes the title and the note from the rows above the header, and returns those that declare states.
func (t *reader) readLead(lead []row) (declarations []row) {
	for _, r := range lead {
		t.At = r[0].at
		var texts []string
		for _, c := range r {
			if c.text != "" {
				texts = append(texts, c.text)
			}
		}
		joint := map[byte]string{',': ", ", ';': "; "}[t.separator]
		if joint == "" {
			joint = " "
		}
		text := strings.Join(strings.Fields(strings.TrimLeft(strings.Join(texts, joint), "# ")), " ")
		switch {
		case isDeclaration(r):
			declarations = append(declarations, r)
		case len(texts) == 2 && strings.EqualFold(texts[0], "semiring"):
			t.SetSemiring(texts[1])
		case !t.byArrow && r.width() > 1 && (r[0].text == "" || cornerWord.MatchString(r[0].text)):
			// The upper half of the header.
		case t.Doc.Title == "":
			t.SetTitle(text)
		default:
			t.AddNote(text)
		}
	}
	return declarations
}

// declared returns the keyword and the states of a row such as "final, q1, q2" or "Start state: q0".
func declared(r row) (keyword string, names []string) {
	keyword, rest, hasColon := strings.Cut(r[0].text, ":")
	keyword = scan.TrimBlank(keyword)
	if r[0].literal || !initialWord.MatchString(keyword) && !finalWord.MatchString(keyword) {
		return "", nil
	}
	if hasColon {
		names = members(scan.TrimBlank(rest))
	}
	for _, c := range r[1:] {
		names = append(names, members(c.text)...)
	}
	return keyword, names
}

// isDeclaration reports whether a row has the form that [declared] reads.
func isDeclaration(r row) bool {
	_, names := declared(r)
	return len(names) > 0
}

// declare makes the states of a declaration initial or final. They must be in the table.
func (t *reader) declare(r row) {
	t.At = r[0].at
	keyword, names := declared(r)
	for _, name := range names {
		x, found := t.States[t.Bounded("state", name, scan.MaxName)]
		if !found {
			t.Failf(fault.Invalid, "%s names %s, which is no state of the table", fault.Quote(keyword), fault.Quote(name))
			return
		}
		t.mark(x, marks{initial: initialWord.MatchString(keyword), final: finalWord.MatchString(keyword)})
	}
}

// state returns the state that a cell names, and gives it the cell's marks.
func (t *reader) state(c cell) int32 {
	t.At = c.at
	name, m := unmarked(c)
	x := t.State(name)
	t.mark(x, m)
	return x
}

func (t *reader) mark(x int32, m marks) {
	s := &t.Doc.States[x]
	if m.initial && s.Initial == 0 {
		s.Initial = t.One()
	}
	if m.final && s.Output == 0 {
		s.Output = t.One()
	}
}

// number returns text with a point for its decimal comma, where the separator makes plain that it is one.
func (t *reader) number(text string) string {
	whole, places, _ := strings.Cut(text, ",")
	mayBeThousands := len(places) == 3 && strings.TrimLeft(whole, "-−") != "0"
	if scan.IsDecimalComma(text) && (t.separator == ';' || t.separator != ',' && !mayBeThousands) {
		return whole + "." + places
	}
	return text
}

func isNumber(text string) bool {
	_, err := semiring.ParseNumber(text)
	return err == nil
}

// weight returns the weight in a cell, or none for an empty one.
func (t *reader) weight(c cell) document.WeightRef {
	if c.text == "" {
		return 0
	}
	t.At, t.weighted = c.at, true
	text := t.number(c.text)
	if percent, found := strings.CutSuffix(text, "%"); found && isNumber(scan.TrimBlank(percent)) {
		text = scan.TrimBlank(percent) + "e-2"
	}
	return t.Weight(text)
}

// flag reads a cell of a column such as "final": yes, no, or a weight.
func (t *reader) flag(c cell) document.WeightRef {
	isWeight := isNumber(t.number(c.text)) && t.Options.Semiring != ""
	switch {
	case yes.MatchString(c.text) && !isWeight:
		return t.One()
	case no.MatchString(c.text) && !isWeight:
		return 0
	}
	return t.weight(c)
}

// arrow adds a transition. A letter that is "" or spelled like ε is silent.
func (t *reader) arrow(pair document.Pair, letter cell, weight document.WeightRef) {
	var word []string
	if letter.literal || letter.text != "" && !t.IsSilent(letter.text, spelling.IsSilent(letter.text)) {
		word = []string{letter.text}
	}
	t.Path(pair, word, weight)
}

// letters returns the letters that a cell lists.
func letters(c cell) (list []cell) {
	items := members(c.text)
	if c.literal || len(items) < 2 {
		return []cell{c}
	}
	for _, item := range items {
		list = append(list, cell{text: item, at: c.at})
	}
	return list
}

// finish settles the semiring, and what the table leaves unmarked.
func (t *reader) finish() {
	t.At = scan.Nowhere
	if !t.weighted && t.Doc.Semiring == "" {
		t.SetSemiring("boolean")
	}
	states := t.Doc.States
	if t.verbatim || len(states) == 0 {
		return
	}
	if !slices.ContainsFunc(states, func(s document.State) bool { return s.Initial != 0 }) {
		states[0].Initial = t.One()
		t.Notice("No state is marked initial, so the first, %s, was made so. An arrow marks one, as in ->q0.",
			fault.Quote(states[0].Name))
	}
	switch {
	case slices.ContainsFunc(states, func(s document.State) bool { return s.Output != 0 }):
	case t.hasOutputs && t.Options.Final == "":
		t.AllFinal()
		t.Notice("No state is marked final, as is usual in a Markov chain or a machine with output, so all were " +
			"made final; final=marked keeps them as written.")
		t.Offer("Make no state final", "final", scan.FinalMarked)
	case t.Options.Final != scan.FinalAll:
		t.Notice("No state is marked final, which takes a star, as in *q1. Bold type and colours are not in the text.")
	}
}

// readAsChain says that the table is a Markov chain.
func (t *reader) readAsChain() {
	t.hasOutputs = true
	if t.Doc.Semiring == "" {
		t.SetSemiring("nonnegative")
	}
	t.Notice("The table has weights and no letters, so it was read as a Markov chain with the one letter %s.", scan.Step)
}
