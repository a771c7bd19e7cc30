package wa

import (
	"slices"
	"strings"
	"unicode/utf8"

	"wabi/engine/document"
	"wabi/engine/format/internal/emit"
	"wabi/engine/format/internal/scan"
	"wabi/engine/semiring"
)

// textWriter writes the text format in paragraphs: the heading, the initial
// weights, transitions, outputs, and last what only concerns the drawing.
type textWriter struct {
	*emit.Printer
	*document.Document
	names, letters []string // as they are written
	gap            bool     // a blank line is due before the next line
}

func newTextWriter(out *emit.Printer, d *document.Document) *textWriter {
	w := &textWriter{Printer: out, Document: d, names: make([]string, len(d.States)),
		letters: make([]string, len(d.Letters))}
	for x, s := range d.States {
		w.names[x] = textWord(s.Name, inName)
	}
	for a, letter := range d.Letters {
		w.letters[a] = textWord(letter, inLabel)
		if isDoubtful(letter, d.Semiring == "boolean") {
			w.letters[a] = emit.Quote(letter)
		}
	}
	return w
}

// Write writes all of a document.
func Write(out *emit.Printer, d *document.Document) {
	w := newTextWriter(out, d)
	w.heading()
	w.gap = true
	w.declarations()
	one := scan.OneText(d)
	for x, s := range d.States {
		w.stateWeight("initial ", x, s.Initial, d.Weight(s.Initial) == one)
	}
	w.gap = true
	for run := range emit.ParallelRuns(d) {
		w.start(w.names[run[0].From], " -> ", w.names[run[0].To], ": ")
		w.labels(run)
		w.Line()
		if out.Err != nil {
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
		w.Line()
		w.gap = false
	}
	w.Print(parts...)
}

func (w *textWriter) heading() {
	if w.Title != "" {
		w.Line("title ", textPhrase(w.Title))
	}
	if w.Note != "" {
		w.Line("note ", textPhrase(w.Note))
	}
	w.Line("semiring ", w.Semiring)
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
		w.Print(heading)
		for _, name := range names {
			w.Print(padded(name))
		}
		w.Line()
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
	w.Line("zero ", textWord(t.Zero, inName))
	w.Line("one ", textWord(t.One, inName))
	rows("add", t.Add)
	rows("mul", t.Mul)
}

// declarations lists the states, unless the other lines mention them in order.
func (w *textWriter) declarations() {
	if emit.MentionsInOrder(w.Document, w.Positions) {
		return
	}
	for rest := w.names; len(rest) > 0; w.Line() {
		w.start("states")
		for length := 0; len(rest) > 0 && length < scan.LineBytes; rest = rest[1:] {
			w.Print(" ", rest[0])
			length += 1 + len(rest[0])
		}
	}
}

func (w *textWriter) stateWeight(keyword string, x int, ref document.WeightRef, implied bool) {
	if ref == 0 {
		return
	}
	w.start(keyword, w.names[x])
	if !implied {
		w.Print(": ", w.weightWord(ref))
	}
	w.Line()
}

func (w *textWriter) labels(transitions []document.Transition) {
	for i, t := range emit.UntilFailed(w.Printer, transitions) {
		if i > 0 {
			w.Spill()
			w.Print("; ")
		}
		switch letter := w.letters[t.Letter]; {
		case t.Weight == 0:
			w.Print(letter)
		case w.Semiring == "boolean" && scan.IsDigits(letter):
			w.Print(`"`, letter, `", `, w.weightWord(t.Weight))
		default:
			w.Print(letter, ", ", w.weightWord(t.Weight))
		}
	}
}

// weightWord returns a weight in a form that cannot be taken for a letter.
func (w *textWriter) weightWord(ref document.WeightRef) string {
	text := w.Weight(ref)
	switch {
	case w.Table != nil && slices.Contains(w.Table.Elements, text):
		return textWord(text, inLabel)
	case scan.LooksNumeric(text) && bareLength(text, inLabel) == len(text):
		return text
	}
	return "<" + emit.Quote(text) + ">"
}

func (w *textWriter) drawing() {
	for x, name := range w.names {
		if p, placed := w.Positions[int32(x)]; placed {
			w.start("state ", name, " at ", emit.Decimal(p.X), " ", emit.Decimal(p.Y))
			w.Line()
		}
	}
	for _, pair := range emit.ShapedPairs(w.Document) {
		name, value := emit.Measure(w.Document, pair)
		w.start("shape ", w.names[pair.From], " -> ", w.names[pair.To], " ", name, " ", value)
		w.Line()
	}
}

// textWord returns a name or letter, in quotes if it needs them.
func textWord(text string, colons bool) string {
	reserved := text == "" || text == "ε" || text == "=" || text == "<" || !colons && strings.EqualFold(text, "at")
	if reserved || bareLength(text, colons) < len(text) {
		return emit.Quote(text)
	}
	return text
}

// textPhrase returns a title or note, in quotes if it needs them.
func textPhrase(text string) string {
	if scan.PlainSpaces(scan.TrimBlank(text)) != text || phraseLength(text) < len(text) || scan.ArrowLength(text) > 0 ||
		strings.ContainsRune(`":=`+scan.CurlyQuotes, scan.FirstRune(text)) ||
		strings.ContainsFunc(text, func(r rune) bool { return r < ' ' }) {
		return emit.Quote(text)
	}
	return text
}
