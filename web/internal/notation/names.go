package notation

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"
)

const (
	digits = "0123456789"
	// maxName is the most characters of one name that the page shows, since a
	// name cannot be broken over lines. LaTeX always has the whole of it.
	maxName = 28
	// maxMembers keeps a set, and maxLetters a word, to a few lines.
	maxMembers = 40
	maxLetters = 400
)

// indexed matches x0, q_12 and s3′: a stem, an index and perhaps primes.
var indexed = regexp.MustCompile(`^(\p{L}+)_?([0-9]{1,9})(['′]*)$`)

// Name returns the name of a state: x0 gets a true subscript, and a class such
// as {x1,x2} is set as the set that it is.
func Name(name string) Math {
	if inner, ok := strings.CutPrefix(name, "{"); ok && len(inner) > 1 && strings.HasSuffix(inner, "}") {
		return Set(strings.Split(strings.TrimSuffix(inner, "}"), ","))
	}
	if parts := indexed.FindStringSubmatch(name); parts != nil {
		m := Sub(identifier(parts[1]), number(parts[2]))
		for range utf8.RuneCountInString(parts[3]) {
			m = Join(m, Math{{"<mtext>′</mtext>", "'", "′", false}})
		}
		return m
	}
	return identifier(name)
}

// Indexed returns a symbol such as R₂.
func Indexed(stem string, index int) Math { return Sub(identifier(stem), number(strconv.Itoa(index))) }

// Set returns {x₀, x₁}, ending in dots if there are very many states.
func Set(states []string) Math {
	if len(states) == 0 {
		return emptySet
	}
	var members []Math
	for _, state := range states[:min(len(states), maxMembers)] {
		members = append(members, Name(state))
	}
	if len(states) > maxMembers {
		members = append(members, Ellipsis)
	}
	return braced(members)
}

// ClassOf returns [x], the class of a state.
func ClassOf(state string) Math { return Join(symbol("[", "["), Name(state), symbol("]", "]")) }

// Letter returns one letter of the alphabet.
func Letter(letter string) Math { return identifier(letter) }

// Word returns a word: ε if it is empty, abba if each letter is one character,
// and otherwise letters with spaces between. A long run of one letter is a
// power, and a very long word ends in dots.
func Word(letters []string) Math {
	if len(letters) == 0 {
		return identifier("ε")
	}
	const (
		minPower = 6  // fewer letters than this can be counted at a glance
		stretch  = 16 // a line may break this often between short letters
	)
	spaced := slices.ContainsFunc(letters, func(l string) bool { return utf8.RuneCountInString(l) > 1 })
	gap := wideGap
	if slices.ContainsFunc(letters, func(l string) bool { return strings.Contains(l, " ") }) {
		gap = operator("·", `\cdot`)
	}
	var word Math
	for written := 0; len(letters) > 0; written++ {
		if written == maxLetters {
			return Join(word, Ellipsis)
		}
		if spaced && written > 0 {
			word = append(word, gap...)
		}
		letter, run := Letter(letters[0]), 1
		for run < len(letters) && letters[run] == letters[0] {
			run++
		}
		if run < minPower {
			run = 1
		} else {
			letter = power(letter, strconv.Itoa(run))
		}
		word, letters = append(word, letter...), letters[run:]
		word[len(word)-1].breaks = !spaced && written%stretch == stretch-1
	}
	return word
}

func power(base Math, exponent string) Math {
	return Math{{
		"<msup><mrow>" + base.elements() + "</mrow>" + element("mn", exponent) + "</msup>",
		base.LaTeX() + "^{" + exponent + "}", base.String() + "^" + exponent + " ", false,
	}}
}

func number(text string) Math { return Math{{element("mn", text), text, text, false}} }

func identifier(text string) Math {
	shown := text
	if runes := []rune(text); len(runes) > maxName {
		const tail = maxName / 3 // long names tend to differ at their ends
		shown = string(runes[:maxName-tail-1]) + "…" + string(runes[len(runes)-tail:])
	}
	switch {
	case text == "…":
		return Ellipsis
	case strings.Trim(text, digits) == "":
		return Math{{element("mn", shown), text, shown, false}}
	case len(text) == 1 && 'a' <= text[0]|0x20 && text[0]|0x20 <= 'z':
		return Math{{element("mi", text), text, text, false}}
	case greek[text] != "":
		return Math{{element("mi", text), `\` + greek[text] + " ", text, false}}
	}
	return Math{{element("mi", shown), `\textit{` + latexText(text) + "}", shown, false}}
}

// greek names the letters that pdflatex cannot read as they are.
var greek = map[string]string{
	"α": "alpha", "β": "beta", "γ": "gamma", "δ": "delta", "ε": "varepsilon", "ζ": "zeta", "η": "eta", "θ": "theta",
	"ι": "iota", "κ": "kappa", "λ": "lambda", "μ": "mu", "ν": "nu", "ξ": "xi", "π": "pi", "ρ": "rho", "σ": "sigma",
	"τ": "tau", "υ": "upsilon", "φ": "varphi", "χ": "chi", "ψ": "psi", "ω": "omega",
}

// latexText returns text as LaTeX's text mode prints it.
func latexText(text string) string {
	var b strings.Builder
	for _, r := range text {
		switch {
		case strings.ContainsRune(`#$%&_{}`, r):
			b.WriteString(`\` + string(r))
		case r == '\\':
			b.WriteString(`\textbackslash{}`)
		case r == '^' || r == '~':
			b.WriteString(`\` + string(r) + "{}")
		case r == '<' || r == '>' || r == '|':
			b.WriteString("$" + string(r) + "$")
		case r == '′':
			b.WriteString("$'$")
		case greek[string(r)] != "":
			b.WriteString(`$\` + greek[string(r)] + "$")
		case r < ' ':
			b.WriteByte(' ')
		default:
			b.WriteRune(r)
		}
	}
	return b.String()
}
