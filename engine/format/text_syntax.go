package format

import (
	"slices"
	"strings"
	"unicode/utf8"

	"wabi/engine/fault"
	"wabi/engine/semiring"
)

// textCursor reads the words and labels of the text format.
type textCursor struct {
	*cursor
	// boolean is set unless some other semiring is named; table, if the semiring
	// is a table. They decide what may follow a comma.
	boolean bool
	table   *semiring.Table
	// isSilent is set where labels are borrowed by a format with silent moves.
	isSilent func(letter string) bool
}

// newTextCursor returns a cursor that reads labels in the semiring named so far.
func newTextCursor(c *cursor) *textCursor {
	name := c.options.Semiring
	if name == "" {
		name = c.doc.Semiring
	}
	if isTable(name) || name == "" && c.doc.Table != nil {
		return &textCursor{cursor: c, table: c.doc.Table}
	}
	k, err := semiring.Lookup(name)
	return &textCursor{cursor: c, boolean: name == "" || err == nil && k.Name() == "boolean"}
}

// Whether a bare word may hold a colon, as the letters of a transducer do.
const (
	inName  = false
	inLabel = true
)

// bareLength returns the length of the unquoted word that text starts with.
func bareLength(text string, colons bool) int {
	for i := 0; i < len(text); {
		switch c := text[i]; {
		case isDigit(c):
			i += digitsPrefix(text[i:])
		case c <= ' ', c == ',', c == ';', c == '"', c == '#', c == ':' && !colons, arrowLength(text[i:]) > 0:
			return i
		case c < utf8.RuneSelf:
			i++
		default:
			r, size := utf8.DecodeRuneInString(text[i:])
			if isBlank(r) || isCurly(r) {
				return i
			}
			i += size
		}
	}
	return len(text)
}

// done reports whether only a comment is left on the line.
func (c *textCursor) done() bool { return c.peek() == '#' || c.rest == "" }

// word reads a bare or quoted word, and fails with what if there is none.
func (c *textCursor) word(what string, colons bool) (text string, quoted bool) {
	if c.atQuote() {
		return c.quoted(), true
	}
	if text = c.take(bareLength(c.rest, colons)); text == "" {
		c.expected(what)
	} else {
		c.noticeOpenBracket(text)
	}
	return text, false
}

func (c *textCursor) stateName() int32 {
	name, _ := c.word("a state's name", inName)
	return c.state(name)
}

// phrase reads the rest of the line, such as a title. It needs no quotes, and a
// # inside a word does not end it.
func (c *textCursor) phrase() string {
	if c.done() {
		return ""
	}
	rest, at := c.rest, c.at
	defer func() { c.at = at }()
	if c.atQuote() && c.ok() {
		if text := c.quoted(); c.ok() && c.done() {
			return text
		}
		c.rest, c.err = rest, nil // the quotes were only a part of it
	}
	return plainSpaces(trimBlank(c.take(phraseLength(rest))))
}

func phraseLength(text string) int {
	afterBlank := true
	for i, r := range text {
		if r == '#' && afterBlank {
			return i
		}
		afterBlank = isBlank(r)
	}
	return len(text)
}

// labels reads "a, 1/3; b" as transitions between a pair of states.
func (c *textCursor) labels(pair Pair) {
	unweighted := "" // the letter before this one, if only a comma came between
	for c.ok() {
		name, quoted := c.word("a letter", inLabel)
		letterAt := c.at
		letter, weight := c.labelLetter(name, quoted), WeightRef(0)
		comma := c.accept(',')
		if text, found := c.weightAfter(comma); found {
			weight = c.weight(text)
			c.at = letterAt
			c.checkReading(unweighted, name, quoted, text)
			comma = c.accept(',')
			if second, found := c.weightAfter(comma); found {
				c.failf(fault.Ambiguous, "the letter %s has a second weight, %s; separate labels with “;”", fault.Quote(name), fault.Quote(second))
			}
		}
		c.transition(Transition{From: pair.From, Letter: letter, To: pair.To, Weight: weight})
		if unweighted = ""; comma && weight == 0 {
			unweighted = name
		}
		if !comma && !c.accept(';') && !c.done() {
			c.expected("“;” before another letter, or “,” before a weight (put a letter with spaces in quotes)")
		}
		if !comma && c.done() {
			return
		}
	}
}

func (c *textCursor) labelLetter(name string, quoted bool) int32 {
	switch {
	case quoted:
	case c.isSilent != nil && c.isSilent(name):
		return silent
	case name == "ε":
		c.failf(fault.Invalid, `ε would be a silent move, which these automata do not have; for a letter of that name write "ε" in quotes`)
	}
	return c.letter(name)
}

// checkReading refuses a letter and weight that could be meant another way.
func (c *textCursor) checkReading(previous, letter string, quoted bool, weight string) {
	switch {
	case c.boolean && !quoted && isDigits(letter) && isDigits(weight):
		c.failf(fault.Ambiguous, "%s is ambiguous in boolean: for two letters write %s, and for a letter and its weight put the letter in quotes",
			fault.Quote(letter+", "+weight), fault.Quote(letter+"; "+weight))
	case previous != "":
		c.failf(fault.Ambiguous, "it is ambiguous whether %s has the weight %s too; separate labels with “;”", fault.Quote(previous), fault.Quote(weight))
	}
}

// weightAfter reads a weight if one follows the comma just passed, if any.
func (c *textCursor) weightAfter(comma bool) (text string, found bool) {
	if !comma {
		return "", false
	}
	if c.skip(); strings.HasPrefix(c.rest, `<"`) {
		return c.weightText(), true
	}
	rest := c.rest
	text, quoted := c.word("a weight or a letter", inLabel)
	if c.table != nil && slices.Contains(c.table.Elements, c.bounded("letter", text, maxName)) || !quoted && looksNumeric(text) {
		c.refuseDecimalComma(text)
		return text, true
	}
	c.rest = rest
	return "", false
}

// weightText reads what can only be a weight. Any text at all is written <"so">.
func (c *textCursor) weightText() string {
	if c.skip(); strings.HasPrefix(c.rest, `<"`) {
		c.take(1)
		text, at := c.quoted(), c.at
		if !c.accept('>') {
			c.expected("“>”")
		}
		c.at = at
		return text
	}
	text, _ := c.word("a weight", inLabel)
	c.refuseDecimalComma(text)
	return text
}

// refuseDecimalComma fails if the number just read goes on as 0,5 does.
func (c *textCursor) refuseDecimalComma(whole string) {
	if places, found := strings.CutPrefix(c.rest, ","); found {
		if text := whole + "," + places[:digitsPrefix(places)]; isDecimalComma(text) {
			c.fail(decimalComma(text))
		}
	}
}
