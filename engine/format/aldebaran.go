package format

import (
	"strconv"
	"strings"

	"wabi/engine/fault"
)

// autCursor reads the Aldebaran format of CADP and mCRL2: a header
// "des (first, transitions, states)", then "(from, label, to)" on each line.
type autCursor struct {
	*cursor
	promised int // transitions, by the header
	headerAt int
}

func readAldebaran(b *builder) {
	c := &autCursor{cursor: newCursor(b), headerAt: nowhere}
	b.setSemiring("boolean")
	c.eachLine(func() {
		switch next := c.peek(); {
		case c.rest == "", next == '#', next == '%', strings.HasPrefix(c.rest, "//"):
		case c.headerAt == nowhere:
			c.header()
		default:
			c.edge()
		}
	})
	switch b.at = c.headerAt; {
	case c.headerAt == nowhere:
		b.failf(fault.Syntax, "the file has no header such as “des (0, 5, 3)”")
	case len(b.doc.Transitions) < c.promised:
		b.failf(fault.Invalid, "the header promises %d transitions but the file has %d; it may have been cut short", c.promised, len(b.doc.Transitions))
	case len(b.doc.Transitions) > c.promised:
		b.notice("The header promises %d transitions but the file has %d; all were read.", c.promised, len(b.doc.Transitions))
	}
}

func (c *autCursor) header() {
	c.headerAt = c.at
	if len(c.rest) < len("des") || !strings.EqualFold(c.rest[:len("des")], "des") {
		c.expected("a header such as “des (0, 5, 3)”")
		return
	}
	c.take(len("des"))
	c.require('(')
	first := c.number(',')
	c.promised = c.number(',')
	states := c.number(')')
	c.at = c.headerAt
	switch limits := c.options.Limits; {
	case !c.ok():
	case states > limits.States:
		c.fail(tooMany("states", limits.States))
	case c.promised > limits.Transitions:
		c.fail(tooMany("transitions", limits.Transitions))
	case first >= states:
		c.failf(fault.Invalid, "the first state is %d, but the header counts only %d states, numbered from 0", first, states)
	default:
		var names numerals
		names.reserve(states, states)
		c.doc.States = make([]State, states)
		for x := range states {
			c.doc.States[x] = State{Name: names.text(x), Output: c.one()}
		}
		c.doc.States[first].Initial = c.one()
		c.doc.Transitions = make([]Transition, 0, min(c.promised, len(c.text)/len("(0,a,0)")))
	}
}

func (c *autCursor) require(sign byte) {
	if !c.accept(sign) {
		c.expected("“" + string(sign) + "”")
	}
}

// number reads digits and the sign that ends them.
func (c *autCursor) number(end byte) int {
	c.skip()
	at, digits := c.at, c.take(digitsPrefix(c.rest))
	if digits == "" {
		c.expected("a number")
	} else if isDigit(c.peek()) && strings.Contains(c.rest, "/") {
		c.failf(fault.Unsupported, "this is mCRL2's probabilistic form of Aldebaran, which Wabi does not read")
	}
	c.require(end)
	c.at = at
	n, _ := strconv.Atoi(digits) // out of range gives the largest int, which is past every limit
	return n
}

func (c *autCursor) stateNumber(end byte) int32 {
	x := c.number(end)
	if x >= len(c.doc.States) {
		c.failf(fault.Invalid, "there is no state %d: the header counts %d states, numbered from 0", x, len(c.doc.States))
	}
	return int32(x)
}

// edge takes the label to run up to the last comma, since it may hold commas
// and quotes with no escapes.
func (c *autCursor) edge() {
	c.require('(')
	t := Transition{From: c.stateNumber(',')}
	c.skip()
	end := strings.LastIndexByte(c.rest, ',')
	if end < 0 {
		c.expected("a label, a comma and a state")
		return
	}
	t.Letter = c.letter(plainSpaces(unwrapQuotes(trimBlank(c.take(end + 1)[:end]))))
	t.To = c.stateNumber(')')
	if c.skip(); c.rest != "" {
		c.expected("the end of the line")
	}
	c.transition(t)
}

// unwrapQuotes removes one pair of straight or curly quotes around text.
func unwrapQuotes(text string) string {
	for _, pair := range [...][2]string{{`"`, `"`}, {"“", "”"}, {"„", "“"}, {"”", "”"}} {
		if inner, found := strings.CutPrefix(text, pair[0]); found && strings.HasSuffix(inner, pair[1]) {
			return strings.TrimSuffix(inner, pair[1])
		}
	}
	return text
}

func writeAldebaran(out *printer, e *export) error {
	const name = "Aldebaran"
	if err := e.requireUnweighted(name); err != nil {
		return err
	}
	for _, s := range e.States {
		if s.Output == 0 {
			return misfit(name, "the state "+fault.Quote(s.Name)+", which is not final", "every state of a transition system is final")
		}
	}
	initial := e.initialStates()
	if len(initial) != 1 {
		return misfit(name, "an automaton with "+strconv.Itoa(len(initial))+" initial states", "it has exactly one")
	}
	for _, letter := range e.usedLetters() {
		if strings.ContainsAny(letter, "\n\x00") || plainSpaces(letter) != letter {
			return misfit(name, "the letter "+fault.Quote(letter), "a label is one line of text, with ordinary spaces")
		}
	}
	out.line("des (", strconv.Itoa(int(initial[0])), ",", strconv.Itoa(len(e.Transitions)), ",", strconv.Itoa(len(e.States)), ")")
	for _, t := range e.Transitions {
		out.buf = appendNumber(append(out.buf, '('), t.From)
		out.print(`,"`, e.Letters[t.Letter], `",`)
		out.buf = appendNumber(out.buf, t.To)
		out.line(")")
	}
	return nil
}
