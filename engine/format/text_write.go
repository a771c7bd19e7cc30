package format

import (
	"slices"
	"strings"
	"unicode/utf8"

	"wabi/engine/semiring"
)

// lineBytes is where a list of states goes on to a new line.
const lineBytes = 72

// textWriter writes the text format in paragraphs: the heading, the initial
// weights, transitions, outputs, and last what only concerns the drawing.
type textWriter struct {
	*printer
	*Document
	names, letters []string // as they are written
	gap            bool     // a blank line is due before the next line
}

func newTextWriter(out *printer, d *Document) *textWriter {
	w := &textWriter{printer: out, Document: d, names: make([]string, len(d.States)), letters: make([]string, len(d.Letters))}
	for x, s := range d.States {
		w.names[x] = textWord(s.Name, inName)
	}
	for a, letter := range d.Letters {
		w.letters[a] = textWord(letter, inLabel)
	}
	return w
}

func writeText(out *printer, d *Document) {
	w := newTextWriter(out, d)
	w.heading()
	w.gap = true
	w.declarations()
	one := d.oneText()
	for x, s := range d.States {
		w.stateWeight("initial ", x, s.Initial, d.Weight(s.Initial) == one)
	}
	w.gap = true
	for run := range d.parallelRuns {
		w.start(w.names[run[0].From], " -> ", w.names[run[0].To], ": ")
		w.labels(run)
		if w.line(); out.err != nil {
			return
		}
	}
	w.gap = true
	for x, s := range d.States {
		w.stateWeight("output ", x, s.Output, d.Semiring == "boolean" && d.Weight(s.Output) == one)
	}
	w.gap = true
	w.drawing()
}

// start begins a line.
func (w *textWriter) start(parts ...string) {
	if w.gap {
		w.line()
		w.gap = false
	}
	w.print(parts...)
}

func (w *textWriter) heading() {
	if w.Title != "" {
		w.line("title ", textPhrase(w.Title))
	}
	if w.Note != "" {
		w.line("note ", textPhrase(w.Note))
	}
	w.line("semiring ", w.Semiring)
	if w.Table != nil {
		w.table(w.Table)
	}
}

func (w *textWriter) table(t *semiring.Table) {
	width := 0
	for _, name := range t.Elements {
		width = max(width, utf8.RuneCountInString(textWord(name, inName)))
	}
	padded := func(name string) string {
		word := textWord(name, inName)
		return strings.Repeat(" ", 1+max(width-utf8.RuneCountInString(word), 0)) + word
	}
	row := func(heading string, names []string) {
		w.print(heading)
		for _, name := range names {
			w.print(padded(name))
		}
		w.line()
	}
	rows := func(keyword string, rows [][]string) {
		for i, names := range rows {
			if i < len(t.Elements) {
				row(keyword+padded(t.Elements[i])+":", names)
			} else {
				row(keyword, names)
			}
		}
	}
	row("elements", t.Elements)
	w.line("zero ", textWord(t.Zero, inName))
	w.line("one ", textWord(t.One, inName))
	rows("add", t.Add)
	rows("mul", t.Mul)
}

// declarations lists the states, unless the other lines mention them in order.
func (w *textWriter) declarations() {
	if w.mentionsInOrder(w.Positions) {
		return
	}
	for rest := w.names; len(rest) > 0; w.line() {
		w.start("states")
		for length := 0; len(rest) > 0 && length < lineBytes; rest = rest[1:] {
			w.print(" ", rest[0])
			length += 1 + len(rest[0])
		}
	}
}

func (w *textWriter) stateWeight(keyword string, x int, ref WeightRef, implied bool) {
	if ref == 0 {
		return
	}
	if w.start(keyword, w.names[x]); !implied {
		w.print(": ", w.weightWord(ref))
	}
	w.line()
}

func (w *textWriter) labels(transitions []Transition) {
	for i, t := range transitions {
		if i > 0 {
			w.print("; ")
		}
		switch letter := w.letters[t.Letter]; {
		case t.Weight == 0:
			w.print(letter)
		case w.Semiring == "boolean" && isDigits(letter):
			w.print(`"`, letter, `", `, w.weightWord(t.Weight))
		default:
			w.print(letter, ", ", w.weightWord(t.Weight))
		}
	}
}

// weightWord returns a weight in a form that cannot be taken for a letter.
func (w *textWriter) weightWord(ref WeightRef) string {
	text := w.Weight(ref)
	switch {
	case w.Table != nil && slices.Contains(w.Table.Elements, text):
		return textWord(text, inLabel)
	case looksNumeric(text) && bareLength(text, inLabel) == len(text):
		return text
	}
	return "<" + quote(text) + ">"
}

func (w *textWriter) drawing() {
	for x, name := range w.names {
		if p, placed := w.Positions[int32(x)]; placed {
			w.start("state ", name, " at ", decimal(p.X), " ", decimal(p.Y))
			w.line()
		}
	}
	for _, pair := range w.shapedPairs() {
		name, value := w.measure(pair)
		w.start("shape ", w.names[pair.From], " -> ", w.names[pair.To], " ", name, " ", value)
		w.line()
	}
}

// textWord returns a name or letter, in quotes if it needs them.
func textWord(text string, colons bool) string {
	reserved := text == "" || text == "ε" || text == "=" || text == "<" || !colons && strings.EqualFold(text, "at")
	if reserved || bareLength(text, colons) < len(text) {
		return quote(text)
	}
	return text
}

// textPhrase returns a title or note, in quotes if it needs them.
func textPhrase(text string) string {
	if plainSpaces(trimBlank(text)) != text || phraseLength(text) < len(text) || arrowLength(text) > 0 ||
		strings.ContainsRune(`":=`+curlyQuotes, firstRune(text)) || strings.ContainsFunc(text, func(r rune) bool { return r < ' ' }) {
		return quote(text)
	}
	return text
}

func quote(text string) string {
	var out printer
	out.quoted(text)
	return string(out.buf)
}
