// Package wording has the small turns of phrase that messages share.
package wording

import (
	"fmt"
	"strconv"
	"strings"
	"unicode"
)

// Or returns "a, b or c".
func Or(items []string) string { return listed(items, " or ") }

// And returns "a, b and c".
func And(items []string) string { return listed(items, " and ") }

func listed(items []string, conjunction string) string {
	last := len(items) - 1
	if last < 1 {
		return strings.Join(items, "")
	}
	return strings.Join(items[:last], ", ") + conjunction + items[last]
}

// Grouped writes a count with commas between the thousands.
func Grouped(n int) string {
	if n < 1000 {
		return strconv.Itoa(n)
	}
	return fmt.Sprintf("%s,%03d", Grouped(n/1000), n%1000)
}

// Count returns "1 state" or "6 states".
func Count(n int, noun string) string {
	switch {
	case n == 1:
	case strings.HasSuffix(noun, "s"):
		noun += "es"
	default:
		noun += "s"
	}
	return Grouped(n) + " " + noun
}

var escapes = strings.NewReplacer(`\`, `\\`, `"`, `\"`)

// Typed returns a name, letter or weight as one types it in a vector or a word:
// in quotes, unless it has only letters, digits and the given signs.
func Typed(text, signs string) string {
	special := func(r rune) bool {
		return !unicode.In(r, unicode.Letter, unicode.Digit) && !strings.ContainsRune(signs, r)
	}
	if !strings.ContainsFunc(text, special) && text != "ε" {
		return text
	}
	return Quoted(text)
}

// Quoted returns a text in quotes, as the engine reads any name or letter.
func Quoted(text string) string { return `"` + escapes.Replace(text) + `"` }

// Term returns a state with its coefficient as one types it, given the semiring's one.
func Term(weight, state, one string) string {
	if weight == one {
		return Typed(state, "_")
	}
	return Typed(weight, "_-./") + "*" + Typed(state, "_")
}
