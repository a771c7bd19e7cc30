package format

import (
	"strings"

	"wabi/engine/fault"
)

// jsonCursor reads JSON values. Unlike encoding/json it knows the place of each
// value, and takes strings out of the file without copying them.
type jsonCursor struct {
	*cursor
	depth int
}

// sequence reads comma-separated items between brackets, or null.
func (c *jsonCursor) sequence(opening, closing byte, what string, item func()) {
	if !c.accept(opening) {
		if !c.null() {
			c.expected(what)
		}
		return
	}
	if c.depth++; c.depth > maxNesting {
		c.fail(tooDeep())
	}
	for c.ok() && !c.accept(closing) {
		if item(); !c.accept(',') && c.peek() != closing {
			c.expected("“,” or “" + string(closing) + "”")
		}
	}
	c.depth--
}

func (c *jsonCursor) array(item func()) { c.sequence('[', ']', "a list in [ ]", item) }

// object calls field with each key, in lower case, whose value is not null.
func (c *jsonCursor) object(field func(key string)) {
	c.sequence('{', '}', "an object in { }", func() {
		if !c.atQuote() {
			c.expected("a field's name in double quotes")
			return
		}
		key := c.quoted()
		if !c.accept(':') {
			c.expected("“:”")
		} else if !c.null() {
			field(strings.ToLower(key))
		}
	})
}

func (c *jsonCursor) null() bool { return c.literal("null") }

func (c *jsonCursor) literal(word string) bool {
	found := c.peek()|' ' == word[0] && len(c.rest) >= len(word) && strings.EqualFold(c.rest[:len(word)], word)
	if found {
		c.take(len(word))
	}
	return found
}

// scalar reads a string, or the spelling of a number, true or false.
func (c *jsonCursor) scalar() string {
	if c.atQuote() {
		return c.quoted()
	}
	n := 0
	for n < len(c.rest) && (isDigit(c.rest[n]) || strings.IndexByte("+-.eE", c.rest[n]) >= 0) {
		n += max(digitsPrefix(c.rest[n:]), 1)
	}
	switch after := c.rest[n:]; {
	case n > 0 && len(after) > 1 && after[0] == ',' && isDigit(after[1]) && c.afterColon():
		c.fail(decimalComma(c.rest[:n+1+digitsPrefix(after[1:])]))
	case n > 0 && digitsPrefix(strings.TrimLeft(c.rest, "+-.")) > 0:
		return c.take(n)
	case c.literal("true"):
		return "true"
	case c.literal("false"):
		return "false"
	case c.literal("infinity"): // as Python writes it
		return "inf"
	case c.literal("-infinity"):
		return "-inf"
	default:
		c.expected("text in double quotes, or a number")
	}
	return ""
}

// afterColon reports whether the next value is that of a field.
func (c *jsonCursor) afterColon() bool {
	return c.end != nowhere && strings.HasSuffix(strings.TrimRightFunc(c.text[:c.at], isBlank), ":")
}

func (c *jsonCursor) skipValue() {
	switch c.peek() {
	case '{':
		c.object(func(string) { c.skipValue() })
	case '[':
		c.array(c.skipValue)
	default:
		if !c.null() {
			c.scalar()
		}
	}
}

// unknown passes over a field that a later release may have added, or a typist.
func (c *jsonCursor) unknown(key string) {
	c.notice("The unknown field %s was ignored.", fault.Quote(key))
	c.skipValue()
}
