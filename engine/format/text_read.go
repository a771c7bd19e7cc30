package format

import (
	"slices"
	"strings"

	"wabi/engine/fault"
	"wabi/engine/semiring"
)

// keywords start the lines of the text format that are not transitions.
var keywords = []string{
	"version", "title", "note", "semiring", "elements", "zero", "one", "add", "mul",
	"states", "state", "initial", "output", "final", "shape",
}

// readText reads the text format in two passes, because the semiring decides
// how labels are read and may be named anywhere.
func readText(b *builder) {
	c := &textCursor{cursor: newCursor(b)}
	c.eachLine(func() { c.endLine(c.heading(c.keyword())) })
	c = newTextCursor(c.cursor)
	c.eachLine(func() { c.endLine(c.statement(c.keyword())) })
	if b.ok() {
		b.noticeStrays()
	}
}

func (c *textCursor) endLine(read bool) {
	if read && !c.done() {
		c.expected("the end of the line")
	}
}

// keyword reads the keyword that starts the line, in lower case, if there is one.
func (c *textCursor) keyword() string {
	c.skip()
	rest := c.rest
	word := strings.ToLower(c.take(bareLength(rest, inName)))
	if c.acceptArrow() || !slices.Contains(keywords, word) {
		c.rest = rest
		return ""
	}
	c.acceptColon()
	return word
}

// acceptColon passes over a colon, or an equals sign that stands for one.
func (c *textCursor) acceptColon() bool {
	return c.accept(':') || strings.HasPrefix(c.rest, "= ") && c.accept('=')
}

// heading reads a line about the document as a whole, and reports if it was one.
func (c *textCursor) heading(keyword string) bool {
	switch keyword {
	case "version":
		c.checkVersion(c.phrase())
	case "title":
		c.once(c.doc.Title, "title")
		c.setTitle(c.phrase())
	case "note":
		c.addNote(c.phrase())
	case "semiring":
		c.once(c.doc.Semiring, "semiring")
		if c.done() {
			c.expected("the name of a semiring, such as rational")
		}
		c.setSemiring(c.phrase())
	case "elements", "zero", "one", "add", "mul":
		c.tableLine(keyword)
	default:
		return false
	}
	return true
}

func (c *textCursor) once(earlier, what string) {
	if earlier != "" {
		c.failf(fault.Invalid, "the %s is given twice", what)
	}
}

func (c *textCursor) tableLine(keyword string) {
	if c.doc.Table == nil {
		c.doc.Table = &semiring.Table{}
	}
	t := c.doc.Table
	switch keyword {
	case "elements":
		t.Elements = c.elements(t.Elements)
	case "zero":
		t.Zero = c.element()
	case "one":
		t.One = c.element()
	case "add":
		t.Add = c.tableRow(t.Add)
	case "mul":
		t.Mul = c.tableRow(t.Mul)
	}
}

func (c *textCursor) element() string {
	name, _ := c.word("an element of the table", inName)
	return name
}

func (c *textCursor) elements(row []string) []string {
	for c.ok() && !c.done() && c.peek() != ':' {
		row = c.appendElement(row, c.element())
		c.accept(',')
	}
	return row
}

// tableRow reads "a: 0 a 1", where the heading "a:" is optional.
func (c *textCursor) tableRow(rows [][]string) [][]string {
	row := c.elements(nil)
	if len(row) == 1 && c.accept(':') {
		if all := c.doc.Table.Elements; len(rows) < len(all) && row[0] != all[len(rows)] {
			c.failf(fault.Semiring, "expected the row of %s here: rows come in the order of the elements", fault.Quote(all[len(rows)]))
		}
		row = c.elements(nil)
	}
	return c.appendRow(rows, row)
}

// statement reads a line about states and arrows, and reports if it was one.
func (c *textCursor) statement(keyword string) bool {
	switch keyword {
	case "":
		if !c.done() {
			c.arrowLine()
		}
	case "state", "states":
		c.stateLine()
	case "initial":
		c.stateWeights("initial weight", func(s *State) *WeightRef { return &s.Initial })
	case "output", "final":
		c.stateWeights("output", func(s *State) *WeightRef { return &s.Output })
	case "shape":
		c.shapeLine()
	default:
		return false
	}
	return true
}

func (c *textCursor) pair() Pair {
	from := c.stateName()
	if !c.acceptArrow() {
		c.expected("“->” after the state (a line is a transition such as “x0 -> x1: a, 1/3”, or starts with title, semiring, initial, output or state)")
	}
	return Pair{from, c.stateName()}
}

func (c *textCursor) arrowLine() {
	if n := bareLength(c.rest, inName); strings.HasSuffix(c.rest[:n], "<") && arrowLength(c.rest[n:]) > 0 {
		c.failf(fault.Syntax, "an arrow goes one way; write a line with “->” for each direction")
	}
	pair := c.pair()
	if !c.accept(':') {
		c.expected("“:” and a letter")
	}
	c.labels(pair)
}

// acceptWord passes over a bare word, in any letter case, if it comes next.
func (c *textCursor) acceptWord(word string) bool {
	c.skip()
	found := strings.EqualFold(c.rest[:bareLength(c.rest, inName)], word)
	if found {
		c.take(len(word))
	}
	return found
}

// separator passes over the comma or semicolon between the items of a list.
func (c *textCursor) separator() bool { return c.accept(',') || c.accept(';') }

func (c *textCursor) number() float64 {
	text, _ := c.word("a number", inName)
	return c.coordinate(text)
}

// point reads "40 120" or "40, 120".
func (c *textCursor) point() Point {
	c.skip()
	if fields := strings.Fields(c.rest[:phraseLength(c.rest)]); len(fields) > 1 {
		if i := slices.IndexFunc(fields, isDecimalComma); i >= 0 {
			c.fail(decimalComma(fields[i]))
		}
	}
	x := c.number()
	c.accept(',')
	return Point{x, c.number()}
}

// stateLine reads "x0 x1 x2" or "x1 at 40 120".
func (c *textCursor) stateLine() {
	for c.ok() {
		x := c.stateName()
		if c.acceptWord("at") {
			c.place(x, c.point())
			return
		}
		if c.separator(); c.done() {
			return
		}
	}
}

// stateWeights reads "x0", "x0: 1/2" or a list such as "x0, x1: 2".
func (c *textCursor) stateWeights(what string, slot func(*State) *WeightRef) {
	for c.ok() {
		x := c.stateName()
		weight := slot(&c.doc.States[x])
		if *weight != 0 {
			c.failf(fault.Invalid, "the %s of %s is given twice", what, fault.Quote(c.doc.States[x].Name))
		}
		weighted := c.acceptColon()
		if weighted {
			*weight = c.weight(c.weightText())
		} else {
			*weight = c.one()
		}
		if !c.separator() && weighted || c.done() {
			return
		}
		// A number here is more likely a weight that lacks its colon than a new state.
		next := c.rest[:bareLength(c.rest, inName)]
		if name := c.doc.States[x].Name; looksNumeric(next) && !isDigits(name) {
			c.failf(fault.Ambiguous, "%s could be a weight or a state; write %s for a weight, or put the state in quotes",
				fault.Quote(next), fault.Quote(name+": "+next))
		}
	}
}

// shapeLine reads "x0 -> x1 bend 30" or "x1 -> x1 angle 90".
func (c *textCursor) shapeLine() {
	switch pair := c.pair(); {
	case pair.From != pair.To && c.acceptWord("bend"):
		c.shape(pair, Shape{Bend: c.number()})
	case pair.From == pair.To && c.acceptWord("angle"):
		c.shape(pair, Shape{Angle: c.number()})
	default:
		c.expected("“bend” for an arrow between two states, or “angle” for a loop")
	}
}
