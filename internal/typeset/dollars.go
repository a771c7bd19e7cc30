package typeset

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

// Span is a stretch of a text in which formulas stand between dollars.
type Span struct {
	Text    string // as it is to be shown if there is no Formula
	Formula []Part
	Mistake error // why what is between dollars is no Formula
}

// Spans cuts a text at its formulas, $x$ or $$x$$. A dollar stays text where it
// has a backslash before it, or no partner, or looks like money: "$5 or $6".
func Spans(text string) []Span {
	var spans []Span
	var plain strings.Builder
	for text != "" {
		source, tex := leadingFormula(text)
		switch {
		case source != "":
			formula, err := Formula(tex)
			if err != nil {
				formula = nil
			}
			spans = append(spans, Span{Text: plain.String()}, Span{source, formula, err})
			plain.Reset()
			text = text[len(source):]
		case strings.HasPrefix(text, `\$`):
			plain.WriteByte('$')
			text = text[2:]
		default:
			plain.WriteByte(text[0])
			text = text[1:]
		}
	}
	return append(spans, Span{Text: plain.String()})
}

// leadingFormula returns the formula that a text begins with, with and without its dollars, if there is one.
func leadingFormula(text string) (source, tex string) {
	fence := "$"
	if strings.HasPrefix(text, "$$") {
		fence = "$$"
	}
	inside, opens := strings.CutPrefix(text, fence)
	if !opens {
		return "", ""
	}
	end := 0
	for end < len(inside) && inside[end] != '$' {
		if inside[end] == '\\' {
			end++
		}
		end++
	}
	if end >= len(inside) || !strings.HasPrefix(inside[end:], fence) || strings.TrimSpace(inside[:end]) == "" {
		return "", ""
	}
	tex = inside[:end]
	next, _ := utf8.DecodeRuneInString(inside[end+len(fence):])
	// Spaces inside the dollars are a habit of some authors, who then leave them on both sides.
	isPadded := strings.HasPrefix(tex, " ") && strings.HasSuffix(tex, " ") && strings.ContainsAny(tex, `\_^`)
	isTight := tex == strings.TrimSpace(tex)
	if fence == "$" && (unicode.IsDigit(next) || !isTight && !isPadded) {
		return "", ""
	}
	return fence + tex + fence, tex
}
