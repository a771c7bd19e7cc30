package typeset

import (
	"errors"
	"fmt"
	"html"
	"strings"
	"unicode"
	"unicode/utf8"
)

// maxDepth bounds the groups within groups of a formula. Browsers flatten what is nested much deeper.
const maxDepth = 30

// Part is a piece of a formula: a sign, or something with its scripts.
type Part struct {
	MathML, Text string
	Breaks       bool // whether a line may end after it
}

// Formula sets TeX's mathematics mode, as far as prompts need it: scripts,
// fractions, roots, Greek, common signs and words. The error is for the author.
func Formula(tex string) ([]Part, error) {
	r := &formulaReader{rest: tex}
	parts := r.list()
	if r.rest != "" {
		r.fail("a } has no {")
	}
	return parts, r.err
}

type formulaReader struct {
	rest  string
	depth int
	err   error
}

// fail keeps the first error, and ends the reading.
func (r *formulaReader) fail(message string) Part {
	if r.err == nil {
		r.err = errors.New(message)
	}
	r.rest = ""
	return Part{}
}

// peek returns the next character that is no space, or 0 at the end.
func (r *formulaReader) peek() rune {
	r.rest = strings.TrimLeftFunc(r.rest, unicode.IsSpace)
	if r.rest == "" {
		return 0
	}
	c, _ := utf8.DecodeRuneInString(r.rest)
	return c
}

// token takes the next character, or the next command with its backslash.
func (r *formulaReader) token() string {
	_, size := utf8.DecodeRuneInString(r.rest)
	if strings.HasPrefix(r.rest, `\`) {
		size = len(r.rest) - len(strings.TrimLeftFunc(r.rest[1:], isASCIILetter))
		if size == 1 {
			_, signSize := utf8.DecodeRuneInString(r.rest[1:])
			size += signSize
		}
	}
	token := r.rest[:size]
	r.rest = r.rest[size:]
	return token
}

func isASCIILetter(c rune) bool { return c < utf8.RuneSelf && unicode.IsLetter(c) }

// list reads up to a closing brace or the end.
func (r *formulaReader) list() (parts []Part) {
	afterOperand := false
	for c := r.peek(); c != 0 && c != '}'; c = r.peek() {
		part := Part{MathML: "<mrow></mrow>"}
		if number := leadingNumber.FindString(r.rest); number != "" {
			part, r.rest = Part{MathML: Element("mn", number), Text: number}, r.rest[len(number):]
		} else if c != '_' && c != '^' {
			part = r.atom(afterOperand)
		}
		afterOperand = !part.Breaks && !strings.Contains("([{⟨", part.Text)
		parts = append(parts, r.withScripts(part))
	}
	return parts
}

// withScripts reads the primes, subscript and superscript of a base.
func (r *formulaReader) withScripts(base Part) Part {
	var below, above Part
	primes := ""
	for c := r.peek(); c == '_' || c == '^' || c == '\''; c = r.peek() {
		r.token()
		switch {
		case c == '\'':
			primes += "′"
		case c == '_' && below.MathML == "":
			below = r.argument()
			base.Text += "_" + below.Text
		case c == '^' && above.MathML == "":
			above = r.argument()
			base.Text += "^" + above.Text
		default:
			return r.fail(fmt.Sprintf("a second %c needs braces", c))
		}
	}
	switch {
	case below.MathML != "" && above.MathML != "":
		base.MathML = "<msubsup>" + base.MathML + below.MathML + above.MathML + "</msubsup>"
	case below.MathML != "":
		// Without its depth, a y has its subscript on the same level as an x.
		base.MathML = `<msub><mpadded depth="0">` + base.MathML + "</mpadded>" + below.MathML + "</msub>"
	case above.MathML != "":
		base.MathML = "<msup>" + base.MathML + above.MathML + "</msup>"
	}
	if primes != "" {
		base.MathML = "<mrow>" + base.MathML + Element("mtext", primes) + "</mrow>"
		base.Text += primes
	}
	return base
}

// argument reads what a script or a command applies to: one character, command or group.
func (r *formulaReader) argument() Part {
	if c := r.peek(); c == 0 || strings.ContainsRune("}_^", c) {
		return r.fail("something is missing after a _, a ^ or a command")
	}
	return r.atom(false)
}

// atom reads one element of MathML. A sign such as − has space around it only after an operand.
func (r *formulaReader) atom(afterOperand bool) Part {
	r.depth++
	defer func() { r.depth-- }()
	if r.depth > maxDepth {
		return r.fail("it is nested too deeply")
	}
	token := r.token()
	if token == "{" {
		return r.group()
	}
	sign, isNamed := signs[token]
	switch {
	case isNamed:
		return character(sign, afterOperand)
	case strings.HasPrefix(token, `\`):
		return r.command(token)
	}
	c, _ := utf8.DecodeRuneInString(token)
	return character(c, afterOperand)
}

func (r *formulaReader) group() Part {
	var markup, text strings.Builder
	for _, part := range r.list() {
		markup.WriteString(part.MathML)
		text.WriteString(part.Text)
	}
	if r.token() != "}" {
		return r.fail("a { has no }")
	}
	return Part{MathML: "<mrow>" + markup.String() + "</mrow>", Text: text.String()}
}

func (r *formulaReader) command(name string) Part {
	switch name {
	case `\frac`, `\tfrac`, `\dfrac`:
		above := r.argument()
		below := r.argument()
		return Part{MathML: "<mfrac>" + above.MathML + below.MathML + "</mfrac>", Text: above.Text + "/" + below.Text}
	case `\sqrt`:
		if r.peek() == '[' {
			return r.fail("only square roots are known")
		}
		inner := r.argument()
		// The page's font has no parts to build a root sign over its operand from.
		if utf8.RuneCountInString(inner.Text) > 1 {
			inner.MathML = character('(', false).MathML + inner.MathML + character(')', false).MathML
		}
		return Part{MathML: "<mrow>" + Element("mtext", "√") + inner.MathML + "</mrow>", Text: "√" + inner.Text}
	case `\xrightarrow`:
		label := r.argument()
		arrow := `<mover><mpadded height="0.4em"><mo lspace="0.28em" rspace="0.28em">→</mo></mpadded>` +
			label.MathML + "</mover>"
		return Part{MathML: arrow, Text: "→" + label.Text, Breaks: true}
	case `\bar`, `\overline`, `\hat`, `\tilde`:
		inner := r.argument()
		accent := `<mo stretchy="false">` + overSigns[name] + "</mo>"
		return Part{MathML: `<mover accent="true">` + inner.MathML + accent + "</mover>", Text: inner.Text}
	case `\text`, `\textrm`, `\mbox`, `\texttt`:
		text := r.words()
		return Part{MathML: Element("mtext", strings.ReplaceAll(text, " ", "\u00a0")), Text: text}
	case `\mathrm`, `\mathsf`, `\mathtt`, `\operatorname`:
		return upright(r.words())
	case `\mathit`, `\textit`:
		text := r.words()
		return Part{MathML: Element("mi", text), Text: text}
	case `\mathbb`, `\mathcal`, `\mathbf`:
		return upright(strings.Map(alphabets[name].spell, r.words()))
	case `\min`, `\max`, `\inf`, `\sup`, `\lim`, `\log`, `\gcd`, `\dim`, `\ker`, `\det`:
		return Part{MathML: `<mo lspace="0" rspace="0.17em">` + name[1:] + "</mo>", Text: name[1:]}
	case `\mod`, `\bmod`:
		return spaced("mod", "0.28em")
	case `\left`, `\right`, `\big`, `\Big`, `\bigl`, `\bigr`:
		if r.peek() != '.' {
			return r.argument()
		}
		r.token()
		return Part{MathML: "<mrow></mrow>"}
	}
	width, isSpace := spaces[name]
	if !isSpace {
		return r.fail("the command " + name + " is not known")
	}
	return Part{MathML: `<mspace width="` + width + `"></mspace>`, Text: " "}
}

// words reads an argument that is plain text.
func (r *formulaReader) words() string {
	if r.peek() != '{' {
		return r.argument().Text
	}
	text, rest, closed := strings.Cut(r.rest[1:], "}")
	if !closed || strings.ContainsAny(text, `\{`) {
		return r.fail("a word in a formula must be plain text between { and }").Text
	}
	r.rest = rest
	return text
}

func character(c rune, afterOperand bool) Part {
	text := string(c)
	switch {
	case unicode.IsDigit(c) || c == '∞':
		return Part{MathML: Element("mn", text), Text: text}
	case c == '∅' || unicode.IsUpper(c) && unicode.Is(unicode.Greek, c) || strings.ContainsRune("ℕℤℚℝℂ𝔹", c):
		return upright(text)
	case unicode.IsLetter(c):
		return Part{MathML: Element("mi", text), Text: text}
	case c == ',' || c == ';':
		return Part{MathML: `<mo form="infix" lspace="0" rspace="0.17em">` + text + "</mo>", Text: text, Breaks: true}
	case strings.ContainsRune(relations, c):
		return spaced(text, "0.28em")
	case strings.ContainsRune(operations, c) && afterOperand:
		return spaced(text, "0.22em")
	}
	return Part{MathML: `<mo stretchy="false" lspace="0" rspace="0">` + html.EscapeString(text) + "</mo>", Text: text}
}

func upright(text string) Part {
	return Part{MathML: `<mi class="upright" mathvariant="normal">` + html.EscapeString(text) + "</mi>", Text: text}
}

// spaced spells out the space around a sign, since Firefox leaves none where a math element begins or ends.
func spaced(sign, space string) Part {
	attributes := `form="infix" stretchy="false" lspace="` + space + `" rspace="` + space + `"`
	return Part{MathML: "<mo " + attributes + ">" + html.EscapeString(sign) + "</mo>", Text: sign, Breaks: true}
}
