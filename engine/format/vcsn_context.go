package format

import (
	"regexp"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"wabi/engine/fault"
)

// vcsnWeightsets gives the semiring for each weightset of Vcsn that Wabi has.
var vcsnWeightsets = map[string]string{
	"b": "boolean", "f2": "mod-2", "n": "natural", "z": "integer", "q": "rational", "qmp": "rational", "r": "rational",
	"nmin": "tropical", "zmin": "tropical", "qmin": "tropical", "rmin": "tropical",
	"nmax": "arctic", "zmax": "arctic", "qmax": "arctic", "rmax": "arctic",
}

var (
	// A context names a labelset, perhaps with an alphabet, and a weightset:
	// "lal_char(abc), z", "letterset<char_letters(abc)>, z" or "[abc] -> Z".
	namedContext = regexp.MustCompile(`(?is)^([a-z_<\s]+?)\s*(?:\(((?:\\.|[^\\)])*)\))?[>\s]*(?:(?:,|` + arrowPattern + `)(.*)|_(b|f2|[nzqr](?:min)?))?$`)
	shortContext = regexp.MustCompile(`(?s)^[\[{]((?:\\.|[^\\\]}])*)[\]}]([?*]?)\s*(?:(?:,|` + arrowPattern + `)(.*))?$`)
	tupleContext = regexp.MustCompile(`(?i)\blat\s*<|[\]}][?*]?\s*[x×]\s*[\[{]`)
)

var vcsnLabelsets = []string{"lal", "lan", "law", "letterset", "nullableset", "wordset", "char", "string", "letters"}

// setContext reads a Vcsn context, which gives the semiring and the alphabet.
func (v *vcsnReader) setContext(context string) {
	context = plainSpaces(trimBlank(context))
	var labelset, alphabet, weightset string
	if tupleContext.MatchString(context) {
		v.failf(fault.Unsupported, "the Vcsn context %s has tuples (lat), of labels or of weights, which Wabi lacks", fault.Quote(context))
	} else if m := shortContext.FindStringSubmatch(context); m != nil {
		alphabet, v.words, weightset = strings.TrimSuffix(m[1], "..."), m[2] == "*", m[3]
	} else if m := namedContext.FindStringSubmatch(context); m != nil {
		labelset, alphabet, weightset = strings.ToLower(m[1]), m[2], m[3]+m[4]
	} else {
		v.failf(fault.Unsupported, "Wabi lacks the Vcsn context %s; it reads those like “lal_char(abc), z”", fault.Quote(context))
	}
	for _, part := range strings.FieldsFunc(labelset, func(r rune) bool { return r < 'a' }) {
		if v.words = v.words || part == "law" || part == "wordset"; !slices.Contains(vcsnLabelsets, part) {
			v.failf(fault.Unsupported, "Wabi lacks the Vcsn labelset %s; it reads lal, lan and law", fault.Quote(part))
		}
	}
	v.setWeightset(weightset)
	c := &cursor{builder: v.builder, rest: alphabet, end: nowhere}
	for _, letter := range v.letterList(c) {
		v.alphabet[letter] = true
	}
	v.declared = len(v.alphabet) > 0
}

func (v *vcsnReader) setWeightset(written string) {
	written = strings.TrimSpace(written)
	name, known := vcsnWeightsets[strings.ToLower(norm.NFKC.String(written))] // NFKC reads ℤ as Z
	switch {
	case written == "":
		name = "boolean"
	case !known && v.options.Semiring == "":
		v.failf(fault.Unsupported, "Wabi lacks the Vcsn weightset %s; it reads b, f2, z, q, r, nmin, zmin and rmin", fault.Quote(written))
	}
	v.setSemiring(name)
}
