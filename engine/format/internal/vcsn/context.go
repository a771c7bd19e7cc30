package vcsn

import (
	"regexp"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"wabi/engine/fault"
	"wabi/engine/format/internal/scan"
)

// Weightsets gives the semiring for each weightset of Vcsn that Wabi has.
var Weightsets = map[string]string{
	"b": "boolean", "f2": "mod-2", "n": "natural", "z": "integer", "q": "rational", "qmp": "rational", "r": "rational",
	"nmin": "tropical", "zmin": "tropical", "qmin": "tropical", "rmin": "tropical",
	"nmax": "arctic", "zmax": "arctic", "qmax": "arctic", "rmax": "arctic",
}

var (
	// A context names a labelset, perhaps with an alphabet, and a weightset:
	// "lal_char(abc), z", "letterset<char_letters(abc)>, z" or "[abc] -> Z".
	namedContext = regexp.MustCompile(`(?is)^([a-z_<\s]+?)\s*(?:\(((?:\\.|[^\\)])*)\))?[>\s]*(?:(?:,|` +
		scan.ArrowPattern + `)(.*)|_(b|f2|[nzqr](?:min)?))?$`)
	shortContext = regexp.MustCompile(`(?s)^[\[{]((?:\\.|[^\\\]}])*)[\]}]([?*]?)\s*(?:(?:,|` + scan.ArrowPattern +
		`)(.*))?$`)
	tupleContext = regexp.MustCompile(`(?i)\blat\s*<|[\]}][?*]?\s*[x×]\s*[\[{]`)
)

var vcsnLabelsets = []string{"lal", "lan", "law", "letterset", "nullableset", "wordset", "char", "string", "letters"}

// SetContext reads a Vcsn context, which gives the semiring and the alphabet.
func (v *Reader) SetContext(context string) {
	context = scan.PlainSpaces(scan.TrimBlank(context))
	var labelset, alphabet, weightset string
	if tupleContext.MatchString(context) {
		v.Failf(fault.Unsupported,
			"the Vcsn context %s has tuples (lat), of labels or of weights, which Wabi lacks", fault.Quote(context))
	} else if m := shortContext.FindStringSubmatch(context); m != nil {
		alphabet, v.words, weightset = strings.TrimSuffix(m[1], "..."), m[2] == "*", m[3]
	} else if m := namedContext.FindStringSubmatch(context); m != nil {
		labelset, alphabet, weightset = strings.ToLower(m[1]), m[2], m[3]+m[4]
	} else {
		v.Failf(fault.Unsupported, "Wabi lacks the Vcsn context %s; it reads those like “lal_char(abc), z”",
			fault.Quote(context))
	}
	for _, part := range strings.FieldsFunc(labelset, func(r rune) bool { return r < 'a' }) {
		v.words = v.words || part == "law" || part == "wordset"
		if !slices.Contains(vcsnLabelsets, part) {
			v.Failf(fault.Unsupported, "Wabi lacks the Vcsn labelset %s; it reads lal, lan and law", fault.Quote(part))
		}
	}
	v.setWeightset(weightset)
	c := &scan.Cursor{Builder: v.Builder, Rest: alphabet, End: scan.Nowhere}
	for _, letter := range v.letterList(c) {
		v.alphabet[letter] = true
	}
	v.declared = len(v.alphabet) > 0
}

func (v *Reader) setWeightset(written string) {
	written = strings.TrimSpace(written)
	name, known := Weightsets[strings.ToLower(scan.Normal(norm.NFKC, written))] // NFKC reads ℤ as Z
	switch {
	case written == "":
		name = "boolean"
	case !known && v.Options.Semiring == "":
		v.Failf(fault.Unsupported, "Wabi lacks the Vcsn weightset %s; it reads b, f2, z, q, r, nmin, zmin and rmin",
			fault.Quote(written))
	}
	v.SetSemiring(name)
}
