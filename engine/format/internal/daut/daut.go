package daut

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"

	"wabi/engine/document"
	"wabi/engine/fault"
	"wabi/engine/format/internal/emit"
	"wabi/engine/format/internal/scan"
	"wabi/engine/format/internal/vcsn"
)

var dautContext = regexp.MustCompile(`(?i)^(?:vcsn_)?(?:context|ctx)[\s\pZ]*=`)

// dautSemiringMark starts a comment that names a semiring which Vcsn has only
// as a part of a larger one.
const dautSemiringMark = "// Wabi's semiring: "

// dautWeightsets gives the weightset of Vcsn that holds each semiring.
var dautWeightsets = map[string]string{
	"boolean": "b", "mod-2": "f2", "natural": "z", "integer": "z", "rational": "q", "nonnegative": "q",
	"tropical": "zmin",
}

// readDaut reads Vcsn's line format: a context, then "FROM -> TO ENTRY".
func readDaut(b *scan.Builder) {
	b.SetSemiring("boolean")
	b.ReadAs("a Vcsn automaton")
	v, c := vcsn.NewReader(b), scan.NewCursor(b)
	first := true
	c.EachLine(func() {
		c.Skip()
		dautSemiringComment(b, c.Rest)
		if atDautComment(c.Rest) {
			return
		}
		if heading := dautContext.FindString(c.Rest[:min(len(c.Rest), scan.LineBytes)]); heading == "" {
			dautLine(v, c)
		} else if first {
			c.Take(len(heading))
			dautContextLine(v, c)
		} else {
			b.Failf(fault.Syntax, "the context must come before everything else, and only once")
		}
		first = false
	})
	v.AddWords()
}

var dautSemiringLine = regexp.MustCompile(`(?i)^//[\s\pZ]*Wabi['’]s[\s\pZ]+semiring:[\s\pZ]*([\w-]+)`)

// dautSemiringComment narrows the context's semiring, if line is the comment that does so.
func dautSemiringComment(b *scan.Builder, line string) {
	match := dautSemiringLine.FindStringSubmatch(line)
	if match == nil {
		return
	}
	name := strings.ToLower(match[1])
	if vcsn.Weightsets[dautWeightsets[name]] != b.Doc.Semiring {
		b.Notice("The comment that names the semiring %s was ignored, since it does not fit the context.",
			fault.Quote(name))
		return
	}
	b.SetSemiring(name)
}

func atDautComment(text string) bool {
	return text == "" || text[0] == '#' || strings.HasPrefix(text, "//")
}

func dautContextLine(v *vcsn.Reader, c *scan.Cursor) {
	c.Skip()
	text, _, _ := strings.Cut(c.Rest, "//")
	text = scan.TrimBlank(text)
	if scan.UnwrapQuotes(text) != text {
		text = strings.ReplaceAll(scan.UnwrapQuotes(text), `\\`, `\`)
	}
	v.SetContext(text)
}

func dautLine(v *vcsn.Reader, c *scan.Cursor) {
	from := dautState(v, c, "$pre")
	if !c.AcceptArrow() && atDautComment(c.Rest) {
		return // the line only declares a state
	}
	to := dautState(v, c, "$post")
	end := 0
	for ; end < len(c.Rest) && !atDautComment(c.Rest[end:]); end++ {
		if c.Rest[end] == '\\' && end+1 < len(c.Rest) {
			end++
		}
	}
	v.Entry(&scan.Cursor{Builder: v.Builder, Rest: c.Rest[:end], End: c.End - len(c.Rest) + end},
		document.Pair{From: from, To: to})
}

// dautState reads a state. Besides $, outside is Vcsn's name for what lies outside at this end of an arrow.
func dautState(v *vcsn.Reader, c *scan.Cursor, outside string) int32 {
	if c.AtQuote() {
		closing := `"`
		if c.TakeRune() != `"` {
			closing += scan.CurlyQuotes
		}
		return dautNamed(v, c, v.Quoted(c, closing), outside)
	}
	var name strings.Builder
	for c.Rest != "" && scan.ArrowLength(c.Rest) == 0 {
		if r := scan.FirstRune(c.Rest); r == '\\' {
			c.Take(1)
		} else if !isDautNameRune(r) && (r < utf8.RuneSelf || scan.IsBlank(r) || r == '⟨') {
			break
		}
		name.WriteString(c.TakeRune())
	}
	return dautNamed(v, c, name.String(), outside)
}

func dautNamed(v *vcsn.Reader, c *scan.Cursor, name, outside string) int32 {
	switch name {
	case "$", outside:
		return scan.Outside
	case "$pre", "$post":
		v.Failf(fault.Invalid, "initial arrows leave $pre and final ones enter $post, and neither has any other")
	case "":
		c.Expected("a state's name, or $")
	}
	return v.State(name)
}

func isDautNameRune(r rune) bool {
	return r < utf8.RuneSelf && scan.IsAlphanumeric(byte(r)) || strings.ContainsRune("_-.$", r)
}

// dautWriter holds the parts of a daut file as they are written.
type dautWriter struct {
	*emit.Export
	names, letters, weights []string
}

func writeDaut(out *emit.Printer, e *emit.Export) error {
	context, err := dautContextOf(e)
	if err != nil {
		return err
	}
	w, err := newDautWriter(e, strings.HasSuffix(context, "rmin"))
	if err != nil {
		return err
	}
	out.Line("context = ", context)
	if vcsn.Weightsets[dautWeightsets[e.Semiring]] != e.Semiring {
		out.Line(dautSemiringMark, e.Semiring)
	}
	if !emit.MentionsInOrder(e.Document, nil) {
		for _, name := range w.names {
			out.Line(name)
		}
	}
	for x, s := range e.States {
		if s.Initial != 0 {
			out.Line(strings.TrimSpace("$ -> " + w.names[x] + " " + w.weights[s.Initial]))
		}
	}
	for run := range emit.ParallelRuns(e.Document) {
		out.Print(w.names[run[0].From], " -> ", w.names[run[0].To], " ", w.weights[run[0].Weight],
			w.letters[run[0].Letter])
		for _, t := range run[1:] {
			out.Print(", ", w.weights[t.Weight], w.letters[t.Letter])
			out.Spill()
		}
		out.Line()
		if out.Err != nil {
			break
		}
	}
	for x, s := range e.States {
		if s.Output != 0 {
			out.Line(strings.TrimSpace(w.names[x] + " -> $ " + w.weights[s.Output]))
		}
	}
	return nil
}

const dautName = "Vcsn daut"

func dautContextOf(e *emit.Export) (string, error) {
	weightset, known := dautWeightsets[e.Semiring]
	if !known {
		return "", emit.Misfit(dautName, "the semiring "+e.Semiring, "Vcsn has no such weightset")
	}
	if _,
		fractions := e.FindWeight(func(ref document.WeightRef) bool { return !e.Values[ref].IsInt() }); fractions &&
		weightset == "zmin" {
		if err := e.RequireDecimals(dautName); err != nil {
			return "", err
		}
		weightset = "rmin"
	}
	if slices.ContainsFunc(e.UsedLetters(), func(letter string) bool { return len(letter) > 1 }) {
		return "lal<string>, " + weightset, nil
	}
	return "lal_char, " + weightset, nil
}

func newDautWriter(e *emit.Export, decimals bool) (*dautWriter, error) {
	w := &dautWriter{Export: e, weights: make([]string, len(e.Values))}
	for _, s := range e.States {
		if slices.Contains([]string{"$", "$pre", "$post", "->"}, s.Name) {
			return nil, emit.Misfit(dautName, "a state named "+fault.Quote(s.Name), "Vcsn reserves that name")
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
	for ref, value := range e.Values {
		if !e.IsOne(document.WeightRef(ref)) {
			w.weights[ref] = "<" + scan.FormatWeight(e.K, value, decimals) + ">"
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
