package format

import (
	"strconv"
	"strings"
	"unicode"
	"unicode/utf16"
	"unicode/utf8"

	"wabi/engine/fault"
)

// cursor walks over text for a hand-written parser, and accepts what word
// processors make of spaces, quotes and arrows.
type cursor struct {
	*builder
	rest string // what is left to read
	// end is the offset in the file at which rest ends, or nowhere if rest is
	// not a piece of the file; errors then blame the builder's current place.
	end int
}

func newCursor(b *builder) *cursor { return &cursor{builder: b, rest: b.text, end: len(b.text)} }

// eachLine calls read with the cursor on each line in turn, until an error.
func (c *cursor) eachLine(read func()) {
	for start := 0; start < len(c.text) && c.ok(); start = c.end + 1 {
		c.rest, _, _ = strings.Cut(c.text[start:], "\n")
		c.end = start + len(c.rest)
		read()
	}
}

// isBlank reports whether r is a space of any kind, or has no width.
func isBlank(r rune) bool { return unicode.IsSpace(r) || r == '\u200b' || r == '\ufeff' }

func trimBlank(text string) string { return strings.TrimFunc(text, isBlank) }

// plainSpaces turns tabs, non-breaking spaces and the like into ordinary ones.
func plainSpaces(text string) string {
	return strings.Map(func(r rune) rune {
		if r != '\n' && unicode.IsSpace(r) {
			return ' '
		}
		return r
	}, text)
}

// skip passes over blanks, and makes what follows the place that errors blame.
func (c *cursor) skip() { c.peek() }

// peek skips, and returns the next byte, or 0 at the end.
func (c *cursor) peek() (next byte) {
	rest := c.rest
	for rest != "" && (rest[0] == ' ' || rest[0] == '\n') {
		rest = rest[1:]
	}
	if rest != "" && (rest[0] < ' ' || rest[0] >= utf8.RuneSelf) {
		rest = strings.TrimLeftFunc(rest, isBlank)
	}
	if len(rest) < len(c.rest) { // storing a pointer is dear while the collector runs
		c.rest = rest
	}
	if c.end != nowhere {
		c.at = c.end - len(rest)
	}
	if rest != "" {
		next = rest[0]
	}
	return next
}

// accept passes over sign if it comes next.
func (c *cursor) accept(sign byte) bool {
	found := c.peek() == sign
	if found {
		c.rest = c.rest[1:]
	}
	return found
}

// take returns the next n bytes.
func (c *cursor) take(n int) string {
	taken := c.rest[:n]
	c.rest = c.rest[n:]
	return taken
}

func (c *cursor) takeRune() string {
	_, size := utf8.DecodeRuneInString(c.rest)
	return c.take(size)
}

func firstRune(text string) rune {
	r, _ := utf8.DecodeRuneInString(text)
	return r
}

// expected fails because something other than what comes next.
func (c *cursor) expected(what string) {
	if c.skip(); c.rest == "" {
		c.failf(fault.Syntax, "expected %s, but nothing follows", what)
		return
	}
	found, _, _ := strings.Cut(c.rest, "\n")
	c.failf(fault.Syntax, "expected %s, but found %s", what, fault.Quote(trimBlank(found)))
}

// arrowLength returns the length of the arrow that text starts with, or 0.
func arrowLength(text string) int {
	if text == "" || text[0] != '-' && text[0] < utf8.RuneSelf {
		return 0
	}
	for _, arrow := range [...]string{"->", "-->", "→", "⟶", "–>", "—>", "−>"} {
		if strings.HasPrefix(text, arrow) {
			return len(arrow)
		}
	}
	return 0
}

func (c *cursor) acceptArrow() bool {
	c.skip()
	return c.take(arrowLength(c.rest)) != ""
}

const curlyQuotes = "“”„"

func isCurly(r rune) bool { return r == '“' || r == '”' || r == '„' }

// atQuote reports whether quoted text comes next.
func (c *cursor) atQuote() bool {
	if next := c.peek(); next < utf8.RuneSelf {
		return next == '"'
	}
	return isCurly(firstRune(c.rest))
}

// quoted reads the text that atQuote found, with the escapes of JSON.
func (c *cursor) quoted() string {
	opening, size := utf8.DecodeRuneInString(c.rest)
	c.rest = c.rest[size:]
	if n := literalPrefix(c.rest); opening == '"' && n < len(c.rest) && c.rest[n] == '"' {
		return c.take(n + 1)[:n]
	}
	var text strings.Builder
	for c.ok() {
		r, size := utf8.DecodeRuneInString(c.rest)
		c.rest = c.rest[size:]
		switch {
		case size == 0 || r == '\n':
			c.failf(fault.Syntax, "the quotation mark is not closed on its line")
		case r == '"', opening != '"' && isCurly(r):
			return text.String()
		case r == '\\':
			text.WriteRune(c.escaped())
		default:
			text.WriteRune(r)
		}
	}
	return ""
}

// escaped reads what follows a backslash.
func (c *cursor) escaped() rune {
	if c.rest != "" {
		if i := strings.IndexByte(`"\/bfnrt`, c.rest[0]); i >= 0 {
			c.take(1)
			return rune("\"\\/\b\f\n\r\t"[i])
		}
	}
	r, found := c.codeUnit("u")
	if !found {
		c.failf(fault.Syntax, `the quoted text has an unknown escape; write \\ for a backslash`)
	}
	if utf16.IsSurrogate(r) {
		low, _ := c.codeUnit(`\u`)
		if r = utf16.DecodeRune(r, low); r == utf8.RuneError {
			c.failf(fault.Syntax, "the quoted text has half of a UTF-16 surrogate pair")
		}
	}
	return r
}

// codeUnit reads prefix and four hexadecimal digits.
func (c *cursor) codeUnit(prefix string) (rune, bool) {
	digits, found := strings.CutPrefix(c.rest, prefix)
	if !found || len(digits) < 4 {
		return 0, false
	}
	unit, err := strconv.ParseUint(digits[:4], 16, 16)
	c.rest = digits[4:]
	return rune(unit), err == nil
}
