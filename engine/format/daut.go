package format

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"

	"wabi/engine/fault"
)

var dautContext = regexp.MustCompile(`(?i)^(?:vcsn_)?(?:context|ctx)[\s\pZ]*=`)

// dautSemiringMark starts a comment that names a semiring which Vcsn has only
// as a part of a larger one.
const dautSemiringMark = "// Wabi's semiring: "

// dautWeightsets gives the weightset of Vcsn that holds each semiring.
var dautWeightsets = map[string]string{
	"boolean": "b", "mod-2": "f2", "natural": "z", "integer": "z", "rational": "q", "nonnegative": "q", "tropical": "zmin",
}

// readDaut reads Vcsn's line format: a context, then "FROM -> TO ENTRY".
func readDaut(b *builder) {
	v, c := newVcsnReader(b), newCursor(b)
	first := true
	c.eachLine(func() {
		c.skip()
		if name, marked := strings.CutPrefix(c.rest, dautSemiringMark); marked && vcsnWeightsets[dautWeightsets[name]] == b.doc.Semiring {
			b.setSemiring(name)
		}
		if atDautComment(c.rest) {
			return
		}
		if heading := dautContext.FindString(c.rest[:min(len(c.rest), lineBytes)]); heading == "" {
			v.dautLine(c)
		} else if first {
			c.take(len(heading))
			v.dautContextLine(c)
		} else {
			b.failf(fault.Syntax, "the context must come before everything else, and only once")
		}
		first = false
	})
	v.addWords()
}

func atDautComment(text string) bool {
	return text == "" || text[0] == '#' || strings.HasPrefix(text, "//")
}

func (v *vcsnReader) dautContextLine(c *cursor) {
	c.skip()
	text, _, _ := strings.Cut(c.rest, "//")
	if text = trimBlank(text); unwrapQuotes(text) != text {
		text = strings.ReplaceAll(unwrapQuotes(text), `\\`, `\`)
	}
	v.setContext(text)
}

func (v *vcsnReader) dautLine(c *cursor) {
	from := v.dautState(c)
	if !c.acceptArrow() && atDautComment(c.rest) {
		return // the line only declares a state
	}
	to := v.dautState(c)
	end := 0
	for ; end < len(c.rest) && !atDautComment(c.rest[end:]); end++ {
		if c.rest[end] == '\\' && end+1 < len(c.rest) {
			end++
		}
	}
	v.entry(&cursor{builder: v.builder, rest: c.rest[:end], end: c.end - len(c.rest) + end}, Pair{from, to})
}

func (v *vcsnReader) dautState(c *cursor) int32 {
	if c.atQuote() {
		closing := `"`
		if c.takeRune() != `"` {
			closing += curlyQuotes
		}
		return v.state(v.vcsnQuoted(c, closing))
	}
	var name strings.Builder
	for c.rest != "" && arrowLength(c.rest) == 0 {
		if r := firstRune(c.rest); r == '\\' {
			c.take(1)
		} else if !isDautNameRune(r) && (r < utf8.RuneSelf || isBlank(r) || r == '⟨') {
			break
		}
		name.WriteString(c.takeRune())
	}
	switch name.String() {
	case "$":
		return outside
	case "":
		c.expected("a state's name, or $")
	}
	return v.state(name.String())
}

func isDautNameRune(r rune) bool {
	return r < utf8.RuneSelf && isAlphanumeric(byte(r)) || strings.ContainsRune("_-.$", r)
}

// dautWriter holds the parts of a daut file as they are written.
type dautWriter struct {
	*export
	names, letters, weights []string
}

func writeDaut(out *printer, e *export) error {
	context, err := dautContextOf(e)
	if err != nil {
		return err
	}
	w, err := newDautWriter(e, strings.HasSuffix(context, "rmin"))
	if err != nil {
		return err
	}
	out.line("context = ", context)
	if vcsnWeightsets[dautWeightsets[e.Semiring]] != e.Semiring {
		out.line(dautSemiringMark, e.Semiring)
	}
	if !e.mentionsInOrder(nil) {
		for _, name := range w.names {
			out.line(name)
		}
	}
	for x, s := range e.States {
		if s.Initial != 0 {
			out.line(strings.TrimSpace("$ -> " + w.names[x] + " " + w.weights[s.Initial]))
		}
	}
	for run := range e.parallelRuns {
		out.print(w.names[run[0].From], " -> ", w.names[run[0].To], " ", w.weights[run[0].Weight], w.letters[run[0].Letter])
		for _, t := range run[1:] {
			out.print(", ", w.weights[t.Weight], w.letters[t.Letter])
		}
		out.line()
	}
	for x, s := range e.States {
		if s.Output != 0 {
			out.line(strings.TrimSpace(w.names[x] + " -> $ " + w.weights[s.Output]))
		}
	}
	return nil
}

const dautName = "Vcsn daut"

func dautContextOf(e *export) (string, error) {
	weightset, known := dautWeightsets[e.Semiring]
	if !known {
		return "", misfit(dautName, "the semiring "+e.Semiring, "Vcsn has no such weightset")
	}
	if _, fractions := e.findWeight(func(ref WeightRef) bool { return !e.values[ref].IsInt() }); fractions && weightset == "zmin" {
		if err := e.requireDecimals(dautName); err != nil {
			return "", err
		}
		weightset = "rmin"
	}
	if slices.ContainsFunc(e.usedLetters(), func(letter string) bool { return len(letter) > 1 }) {
		return "lal<string>, " + weightset, nil
	}
	return "lal_char, " + weightset, nil
}

func newDautWriter(e *export, decimals bool) (*dautWriter, error) {
	w := &dautWriter{export: e, weights: make([]string, len(e.values))}
	for _, s := range e.States {
		if slices.Contains([]string{"$", "$pre", "$post", "->"}, s.Name) {
			return nil, misfit(dautName, "a state named "+fault.Quote(s.Name), "Vcsn reserves that name")
		}
		if strings.ContainsFunc(s.Name, func(r rune) bool { return !isDautNameRune(r) }) {
			s.Name = `"` + escapeVcsn(s.Name, `"`) + `"`
		}
		w.names = append(w.names, s.Name)
	}
	for _, letter := range e.Letters {
		if len(letter) > 1 {
			w.letters = append(w.letters, "'"+escapeVcsn(letter, "'")+"'")
		} else {
			w.letters = append(w.letters, escapeVcsn(letter, `|',[-]<> $"`))
		}
	}
	for ref, value := range e.values {
		if !e.isOne(WeightRef(ref)) {
			w.weights[ref] = "<" + formatWeight(e.k, value, decimals) + ">"
		}
	}
	return w, nil
}

// escapeVcsn puts a backslash before the special characters. Those that would
// start a comment or be trimmed are written in hexadecimal.
func escapeVcsn(text, special string) string {
	var out strings.Builder
	for i, r := range text {
		switch {
		case r < ' ', r == '#', text == " ", strings.HasPrefix(text[i:], "//"):
			fmt.Fprintf(&out, `\x%02x`, r)
		case r == '\\', strings.ContainsRune(special, r):
			out.WriteString(`\` + string(r))
		default:
			out.WriteRune(r)
		}
	}
	return out.String()
}
