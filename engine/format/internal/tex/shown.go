package tex

import (
	"cmp"
	"regexp"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"wabi/engine/format/internal/scan"
)

// Shown returns the text that LaTeX shows for source: q0 for $q_0$, and 1/3 for \frac13. Lines end in "\n". It also
// returns the first command that it does not know, which stands in the text as its name.
func Shown(source string) (text, unknown string) {
	var s setter
	var lines []string
	for line := range strings.SplitSeq(s.set(source), "\n") {
		line = strings.Join(strings.Fields(line), " ")
		if line != "" {
			lines = append(lines, line)
		}
	}
	return scan.Normal(norm.NFC, strings.Join(lines, "\n")), s.unknown
}

// setter turns LaTeX into text.
type setter struct {
	unknown string
	depth   int
}

var (
	// bracedComma is how a decimal comma is written in mathematics: 0{,}5.
	bracedComma = regexp.MustCompile(`(\d)\{,\}(\d)`)
	fraction    = regexp.MustCompile(`^\{?\\(?:[tds]|nice)?frac`)
	oneTerm     = regexp.MustCompile(`^-?[\pL\d.]+$`)
)

func (s *setter) set(source string) string {
	if s.depth >= scan.MaxNesting {
		s.unknown = cmp.Or(s.unknown, "{")
		return ""
	}
	s.depth++
	defer func() { s.depth-- }()
	var out strings.Builder
	c := &Cursor{Text: bracedComma.ReplaceAllString(source, "$1.$2")}
	for c.At < len(c.Text) {
		last, _ := utf8.DecodeLastRuneInString(out.String())
		if fraction.MatchString(c.Text[c.At:]) && (unicode.IsLetter(last) || unicode.IsDigit(last)) {
			out.WriteByte(' ') // or a\frac12 would be a1/2
		}
		out.WriteString(s.token(c))
	}
	return out.String()
}

// argument sets the next argument, which may be a command with arguments of its own, as in q_\text{odd}.
func (s *setter) argument(c *Cursor) string {
	c.Rest()
	start := c.At
	argument := c.Argument()
	if _, styled := looks[argument]; styled && c.Next("{") {
		c.Argument()
		argument = c.Text[start:c.At]
	}
	return strings.TrimSpace(s.set(argument))
}

func (s *setter) token(c *Cursor) string {
	switch token := c.Token(); token {
	case "$", "{", "}":
		return ""
	case "\n", "~", "&", `\,`, `\;`, `\:`, `\ `, "\\\n", `\quad`, `\qquad`, `\enspace`, `\thinspace`, `\space`:
		return " "
	case `\\`, `\newline`, `\par`, `\atop`:
		if strings.HasPrefix(c.Text[c.At:], "[") {
			c.Group("[]")
		}
		return "\n"
	case "_":
		index := s.argument(c)
		if scan.IsDigits(index) {
			return index
		}
		return "_" + index
	case "^":
		power := s.argument(c)
		if strings.Trim(power, "'*") == "" {
			return power
		}
		return "^" + power
	case `\frac`, `\tfrac`, `\dfrac`, `\nicefrac`, `\sfrac`:
		above := s.term(c)
		return above + "/" + s.term(c)
	case `\binom`, `\tbinom`, `\dbinom`:
		above := s.argument(c)
		return "(" + above + " " + s.argument(c) + ")"
	case `\begin`, `\end`:
		return s.environment(c, token)
	default:
		if token[0] == '\\' {
			return s.command(c, token)
		}
		return token
	}
}

func (s *setter) term(c *Cursor) string {
	text := s.argument(c)
	if oneTerm.MatchString(text) {
		return text
	}
	return "(" + text + ")"
}

// environment passes over the ends of an environment that stacks lines.
func (s *setter) environment(c *Cursor, token string) string {
	switch name := c.Argument(); name {
	case "array", "tabular", "minipage", "subarray":
		if token == `\begin` {
			c.Group("[]")
			c.Argument()
		}
	case "matrix", "smallmatrix", "aligned", "gathered", "center":
	default:
		s.unknown = cmp.Or(s.unknown, `\begin{`+name+`}`)
	}
	return ""
}

func (s *setter) command(c *Cursor, name string) string {
	if symbol, found := symbols[name]; found {
		return symbol
	}
	if mark, found := accents[name]; found {
		return s.argument(c) + mark
	}
	hidden, found := looks[name]
	if !found {
		s.unknown = cmp.Or(s.unknown, name)
		return name[1:]
	}
	if hidden > 0 || name == `\shortstack` || name == `\makecell` {
		c.Accept("*")
		c.Group("[]")
	}
	for range hidden {
		c.Argument()
	}
	if IsControlWord(name) {
		c.Rest()
	}
	return ""
}
