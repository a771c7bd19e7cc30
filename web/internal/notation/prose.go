package notation

import (
	"context"
	"fmt"
	"html"
	"io"
	"regexp"
	"strings"

	"wabi/internal/wording"
)

// Prose is running text with formulas and links in it. It is a templ
// component, and its zero value is empty.
type Prose struct{ markup, plain string }

// Say returns the sentence with each "{}" replaced by the next argument: a
// [Math], a Prose, or anything else, which is printed as text.
func Say(sentence string, arguments ...any) Prose {
	var markup, plain strings.Builder
	for i, words := range strings.SplitN(sentence, "{}", len(arguments)+1) {
		var before Prose
		if i > 0 {
			before = toProse(arguments[i-1])
		}
		plain.WriteString(before.plain + words)
		markup.WriteString(followed(before.markup, words))
	}
	return Prose{markup.String(), plain.String()}
}

// followed returns markup with words after it. Punctuation goes inside a
// formula, or else a line could start with it.
func followed(markup, words string) string {
	if formula, ok := strings.CutSuffix(markup, "</math>"); ok && strings.IndexAny(words, ".,:;") == 0 {
		markup, words = formula+element("mtext", words[:1])+"</math>", words[1:]
	}
	return markup + html.EscapeString(words)
}

func toProse(v any) Prose {
	switch v := v.(type) {
	case Prose:
		return v
	case Math:
		return Prose{v.markup(), v.String()}
	case int:
		return toProse(wording.Grouped(v))
	}
	text := fmt.Sprint(v)
	return Prose{html.EscapeString(text), text}
}

// Count returns "1 state" or "6 states".
func Count(n int, noun string) string { return wording.Count(n, noun) }

// Guide returns a term that links to its section of the guide.
func Guide(term, section string) Prose {
	return Prose{`<a class="term" href="/guide#` + html.EscapeString(section) + `">` + html.EscapeString(term) + "</a>", term}
}

var wordPattern = regexp.MustCompile(`[\p{L}\p{N}_]+`)

// Mentioning returns a user's text, in which the states with names such as x0
// are set as mathematics. Other names may well be meant as words.
func Mentioning(text string, isState func(string) bool) Prose {
	var markup strings.Builder
	formula, done := "", 0
	for _, at := range wordPattern.FindAllStringIndex(text, -1) {
		if word := text[at[0]:at[1]]; isIndexed(word) && isState(word) {
			markup.WriteString(followed(formula, text[done:at[0]]))
			formula, done = Name(word).markup(), at[1]
		}
	}
	return Prose{markup.String() + followed(formula, text[done:]), text}
}

// Code returns text as one would type it.
func Code(text string) Prose { return Prose{element("code", text), text} }

// Then returns p followed by another sentence, as [Say] makes it.
func (p Prose) Then(sentence string, arguments ...any) Prose {
	if p.IsZero() {
		return Say(sentence, arguments...)
	}
	return Say("{} {}", p, Say(sentence, arguments...))
}

// List returns "a, b and c".
func List[T Math | Prose](items []T) Prose {
	var list Prose
	for i, item := range items {
		switch i {
		case 0:
			list = toProse(item)
		case len(items) - 1:
			list = Say("{} and {}", list, item)
		default:
			list = Say("{}, {}", list, item)
		}
	}
	return list
}

// IsZero reports whether p is empty.
func (p Prose) IsZero() bool { return p.markup == "" }

// HasMath reports whether there is a formula in p.
func (p Prose) HasMath() bool { return strings.Contains(p.markup, "<math>") }

// String returns p as plain text.
func (p Prose) String() string { return p.plain }

// Render writes p as HTML.
func (p Prose) Render(_ context.Context, w io.Writer) error {
	_, err := io.WriteString(w, p.markup)
	return err
}
