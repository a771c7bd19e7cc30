package aldebaran

import (
	"slices"
	"strings"

	"wabi/engine/fault"
	"wabi/engine/format/internal/emit"
	"wabi/engine/format/internal/scan"
)

// checkLetters refuses letters that mCRL2 would not read, or not tell apart.
func checkLetters(format string, letters []string) error {
	readAs := map[string]string{}
	for _, letter := range letters {
		action, wellFormed := multiAction(letter)
		twin, taken := readAs[action]
		var why string
		switch {
		case strings.Contains(letter, `"`) && !canStandBare(letter):
			why = "mCRL2 ends a quoted label at the next quote, and a bare one cannot start with a quote or hold " +
				"a comma or a space"
		case strings.ContainsAny(letter, "\n\x00") || scan.PlainSpaces(letter) != letter:
			why = "a label is one line of text, with ordinary spaces"
		case !wellFormed:
			why = "mCRL2 refuses a label that ends in “|”, or has a “)” with no “(” before it"
		case taken:
			why = "mCRL2 sorts the parts between “|”, and would take it for " + fault.Quote(twin)
		default:
			readAs[action] = letter
			continue
		}
		return emit.Misfit(format, "the letter "+fault.Quote(letter), why)
	}
	return nil
}

// canStandBare reports whether mCRL2 reads a label as it is, with no quotes around it.
func canStandBare(label string) bool {
	first := scan.FirstRune(label)
	parts := func(r rune) bool { return r == ',' || scan.IsBlank(r) }
	return first != '"' && !scan.IsCurly(first) && !strings.ContainsFunc(label, parts)
}

// multiAction returns a label as mCRL2 keeps it: cut at each bar outside
// brackets, with the parts in order.
func multiAction(label string) (sorted string, wellFormed bool) {
	var parts []string
	depth, start := 0, 0
	for i, r := range label {
		switch {
		case r == '(':
			depth++
		case r == ')' && depth == 0:
			return "", false
		case r == ')':
			depth--
		case r == '|' && depth == 0:
			parts = append(parts, label[start:i])
			start = i + 1
		}
	}
	parts = append(parts, label[start:])
	slices.Sort(parts)
	return strings.TrimLeft(strings.Join(parts, "|"), "|"), start < len(label) // empty parts are dropped
}
