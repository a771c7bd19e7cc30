package format

import (
	"maps"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"wabi/engine/fault"
)

// vcsnReader reads what Vcsn's daut and DOT formats share: a context, and
// entries such as "<2>a, [b-d], \e" on arrows.
type vcsnReader struct {
	*builder
	alphabet map[string]bool // declared or seen so far
	declared bool            // the context lists letters, so ranges run over those
	words    bool            // labels are words
	pending  []vcsnWord      // wait until every state is known
}

type vcsnWord struct {
	pair    Pair
	letters []string
	weight  WeightRef
	at      int
}

// outside is the "state" that initial arrows come from and final ones go to.
const outside = -1

func newVcsnReader(b *builder) *vcsnReader {
	b.setSemiring("boolean")
	return &vcsnReader{builder: b, alphabet: map[string]bool{}}
}

// entry reads the rest of c as the entry of an arrow.
func (v *vcsnReader) entry(c *cursor, pair Pair) {
	switch {
	case pair.From == outside && pair.To == outside:
		v.failf(fault.Invalid, "an arrow cannot be both initial and final with no state between")
	case pair.From == outside:
		v.stateEntry(c, &v.doc.States[pair.To].Initial)
	case pair.To == outside:
		v.stateEntry(c, &v.doc.States[pair.From].Output)
	default:
		for more := true; more && v.ok(); more = c.accept(',') {
			v.monomial(c, pair)
		}
	}
	if c.skip(); c.rest != "" {
		c.expected("“,” between letters, or the end of the label")
	}
}

// stateEntry adds an initial or final arrow's weight to slot.
func (v *vcsnReader) stateEntry(c *cursor, slot *WeightRef) {
	ref := v.bracketedWeight(c)
	if c.skip(); c.rest != "" {
		c.expected("only a weight, such as “<2>”, on an initial or final arrow")
	}
	if ref == 0 {
		ref = v.one()
	}
	if *slot != 0 {
		ref = v.sum(*slot, ref)
	}
	*slot = ref
}

func (v *vcsnReader) bracketedWeight(c *cursor) WeightRef {
	c.skip()
	for _, pair := range [...][2]string{{"<", ">"}, {"⟨", "⟩"}} {
		if inner, found := strings.CutPrefix(c.rest, pair[0]); found {
			text, rest, closed := strings.Cut(inner, pair[1])
			if !closed {
				v.failf(fault.Syntax, "the weight is not closed by “%s”", pair[1])
			}
			c.rest = rest
			return v.weight(trimBlank(text))
		}
	}
	return 0
}

func (v *vcsnReader) monomial(c *cursor, pair Pair) {
	weight := v.bracketedWeight(c)
	switch next := c.peek(); {
	case strings.HasPrefix(c.rest, `\z`):
		c.take(len(`\z`))
	case next == '[':
		for _, letter := range v.class(c) {
			v.path(pair, []string{letter}, weight)
		}
	case c.rest == "" || next == ',':
		if weight == 0 {
			c.expected(`a letter, or \e for a silent move`)
		}
		v.path(pair, nil, weight)
	case strings.HasPrefix(c.rest, `\e`), strings.HasPrefix(c.rest, "ε"):
		c.take(2) // either spelling is two bytes
		v.path(pair, nil, weight)
	default:
		v.label(c, pair, weight)
	}
}

func (v *vcsnReader) label(c *cursor, pair Pair, weight WeightRef) {
	var word []string
	for v.ok() && c.rest != "" && c.rest[0] != ',' && !isBlank(firstRune(c.rest)) && (len(word) == 0 || v.imply(1)) {
		word = append(word, v.vcsnLetter(c))
		v.alphabet[word[len(word)-1]] = true
	}
	switch {
	case len(word) <= 1:
		v.path(pair, word, weight)
	case v.words:
		v.pending = append(v.pending, vcsnWord{pair, word, weight, v.at})
	default:
		v.failf(fault.Syntax, "the label %s has several letters, but the context has one to a transition; separate them with “,”, put one long letter in 'single quotes', or use law_char for words",
			fault.Quote(strings.Join(word, "")))
	}
}

func (v *vcsnReader) addWords() {
	for _, word := range v.pending {
		v.at = word.at
		v.path(word.pair, word.letters, word.weight)
	}
}

// class reads "[a-dx]", or "[^ab]" for the other letters of the alphabet.
func (v *vcsnReader) class(c *cursor) []string {
	c.take(1)
	var negated bool
	c.rest, negated = strings.CutPrefix(c.rest, "^")
	end := 0
	for ; end < len(c.rest) && c.rest[end] != ']'; end++ {
		if c.rest[end] == '\\' {
			end++
		}
	}
	if end >= len(c.rest) {
		v.failf(fault.Syntax, "the class of letters is not closed by “]”")
		return nil
	}
	letters := v.letterList(&cursor{builder: v.builder, rest: c.take(end + 1)[:end], end: nowhere})
	for _, letter := range letters {
		v.alphabet[letter] = true
	}
	if !negated {
		return letters
	}
	if !v.declared {
		v.failf(fault.Ambiguous, "a class with “^” needs to know all letters; list them in the context, as in “lal_char(abc), b”")
	}
	slices.Sort(letters)
	return v.lettersWhere(func(letter string) bool { _, listed := slices.BinarySearch(letters, letter); return !listed })
}

func (v *vcsnReader) lettersWhere(holds func(string) bool) []string {
	if !v.imply(len(v.alphabet)) {
		return nil
	}
	return slices.DeleteFunc(slices.Sorted(maps.Keys(v.alphabet)), func(letter string) bool { return !holds(letter) })
}

// letterList reads all of c as letters and ranges.
func (v *vcsnReader) letterList(c *cursor) (letters []string) {
	for c.rest != "" && v.imply(1) {
		first := v.vcsnLetter(c)
		if letters = append(letters, first); len(c.rest) < 2 || c.rest[0] != '-' {
			continue
		}
		c.take(1)
		last := v.vcsnLetter(c)
		switch {
		case last < first:
			v.failf(fault.Syntax, "the range %s runs backwards", fault.Quote(first+"-"+last))
		case last == first:
			continue
		case v.declared:
			letters = append(letters, v.lettersWhere(func(letter string) bool { return first < letter && letter < last })...)
		case v.imply(int(firstRune(last) - firstRune(first))):
			for r := firstRune(first) + 1; r < firstRune(last); r++ {
				if utf8.ValidRune(r) {
					letters = append(letters, string(r))
				}
			}
		}
		letters = append(letters, last)
	}
	return letters
}

// vcsnLetter reads one character, or a letter of any length in single quotes.
func (v *vcsnReader) vcsnLetter(c *cursor) string {
	for _, quotes := range [...][2]string{{"'", "'"}, {"‘", "’"}} {
		if inner, found := strings.CutPrefix(c.rest, quotes[0]); found && inner != "" {
			c.rest = inner
			return v.vcsnQuoted(c, quotes[1])
		}
	}
	return v.vcsnChar(c)
}

// vcsnQuoted reads up to and over any of the closing marks.
func (v *vcsnReader) vcsnQuoted(c *cursor, closing string) string {
	var text strings.Builder
	for v.ok() {
		if c.rest == "" {
			v.failf(fault.Syntax, "the quotation mark is not closed on its line")
		} else if r := firstRune(c.rest); strings.ContainsRune(closing, r) {
			c.take(utf8.RuneLen(r))
			break
		} else {
			text.WriteString(v.vcsnChar(c))
		}
	}
	return text.String()
}

// vcsnChar reads a character with its accents, or an escape such as \, or \n or \x2c.
func (v *vcsnReader) vcsnChar(c *cursor) string {
	char := c.takeRune()
	if char != `\` {
		return char + c.take(len(c.rest)-len(strings.TrimLeftFunc(c.rest, unicode.IsMark)))
	}
	char = c.takeRune()
	if i := strings.Index("abfnrtv", char); i >= 0 && char != "" {
		return "\a\b\f\n\r\t\v"[i : i+1]
	}
	if char == "x" && len(c.rest) >= 2 {
		if code, err := strconv.ParseUint(c.rest[:2], 16, 8); err == nil {
			c.take(2)
			return string(rune(code))
		}
	}
	if char == "" || isAlphanumeric(char[0]) {
		v.failf(fault.Syntax, `%s is not an escape of Vcsn; write \\ for a backslash`, fault.Quote(`\`+char))
	}
	return char
}
