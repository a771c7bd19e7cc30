package notation

import (
	"strings"

	"wabi/internal/typeset"
)

// Prompt returns a user's text with its formulas between dollars set as
// mathematics, and the rest as [Mentioning] does. Its plain text keeps their TeX.
func Prompt(text string, isState func(string) bool) Prose {
	var prose Prose
	for _, span := range typeset.Spans(text) {
		next := Mentioning(span.Text, func(word string) bool { return span.Mistake == nil && isState(word) })
		if span.Formula != nil {
			var formula Math
			for _, part := range span.Formula {
				formula = append(formula, token{mathML: part.MathML, breaks: part.Breaks})
			}
			next.markup = formula.markup()
		} else if strings.IndexAny(span.Text, ".,:;") == 0 {
			prose.markup, next.markup = followed(prose.markup, span.Text[:1]), next.markup[1:]
		}
		prose = Prose{prose.markup + next.markup, prose.plain + next.plain}
	}
	return prose
}
