package automaton

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"wabi/engine/fault"
	"wabi/engine/semiring"
)

// MaxTyped bounds a typed vector or word, in bytes. It is far more than fits a
// field or an address, and keeps the search for names within it quick.
const MaxTyped = 1 << 16

const (
	plusSigns  = "+⊕"
	minusSigns = "-−–"
	timesSigns = "*·×⊗"
)

// scanner reads typed text from the left.
type scanner struct{ text, rest string }

func scan(what, text string) (*scanner, error) {
	if len(text) > MaxTyped {
		return nil, fault.New(fault.Limit, "the %s is longer than the limit of %d bytes", what, MaxTyped)
	}
	text = strings.TrimRightFunc(norm.NFC.String(text), unicode.IsSpace)
	s := &scanner{text: text}
	s.moveTo(text)
	return s, nil
}

func (s *scanner) moveTo(rest string) { s.rest = strings.TrimLeftFunc(rest, unicode.IsSpace) }

// take moves past the next character if it is one of those given.
func (s *scanner) take(characters string) bool {
	r, size := utf8.DecodeRuneInString(s.rest)
	if size == 0 || !strings.ContainsRune(characters, r) {
		return false
	}
	s.moveTo(s.rest[size:])
	return true
}

// fail returns err with the scanner's place in its message. The error has no
// line, which would be taken for a line of the automaton's file.
func (s *scanner) fail(err error) error {
	if s.rest == s.text {
		return err
	}
	return fault.Within(err, "at character %d of %s", utf8.RuneCountInString(s.text[:len(s.text)-len(s.rest)])+1, fault.Quote(s.text))
}

// quoted reads text in double quotes, within which \ protects a character.
func (s *scanner) quoted() (text string, found bool) {
	if !strings.HasPrefix(s.rest, `"`) {
		return "", false
	}
	var content []byte
	for i := 1; i < len(s.rest); i++ {
		switch c := s.rest[i]; {
		case c == '"':
			s.moveTo(s.rest[i+1:])
			return string(content), true
		case c == '\\' && i+1 < len(s.rest):
			i++
		}
		content = append(content, s.rest[i])
	}
	return "", false
}

// maxPieces bounds how many separators an unquoted name may have inside it.
const maxPieces = 16

// longest reads the longest name that is known and ends at a separator or at
// the end of the text, so that names such as q-1 need no quotes.
func (s *scanner) longest(separator func(rune) bool, known func(string) bool) (name string, found bool) {
	text, pieces := s.rest, 0
	try := func(end int) {
		if candidate := strings.TrimRightFunc(text[:end], unicode.IsSpace); known(candidate) {
			name, found = candidate, true
		}
	}
	for end, r := range text {
		if separator(r) {
			try(end)
			if pieces++; pieces > maxPieces {
				break
			}
		}
	}
	if pieces <= maxPieces {
		try(len(text))
	}
	if found {
		s.moveTo(text[len(name):])
	}
	return name, found
}

// ParseState returns the state with the name that was typed, which may be in
// double quotes. The page sets x0 as x₀, so that is understood too.
func (a *Automaton[W]) ParseState(text string) (int32, error) {
	text = norm.NFC.String(text)
	s := scanner{rest: strings.TrimSpace(text)}
	spellings := []string{text, s.rest}
	if name, found := s.quoted(); found && s.rest == "" {
		spellings = append(spellings, name)
	}
	for _, name := range spellings {
		if x, found := a.typedState(name); found {
			return x, nil
		}
	}
	return 0, noState(strings.TrimSpace(text))
}

func noState(name string) error {
	if name == "" {
		return fault.New(fault.Syntax, "a state is missing")
	}
	return fault.New(fault.Invalid, "there is no state %s", fault.Quote(name))
}

func (a *Automaton[W]) typedState(name string) (int32, bool) {
	if x, found := a.State(name); found {
		return x, true
	}
	return a.State(norm.NFKC.String(name))
}

// ParseVector reads x0, 2*x0 + 1/3*x1, -1*x0 + x1 or x0 - x1, in which + and *
// are the semiring's own, and subtraction needs a ring. The zero vector is 0,
// unless a state has that name.
func (a *Automaton[W]) ParseVector(text string) (Vector[W], error) {
	if x, err := a.ParseState(text); err == nil {
		return a.Unit(x), nil
	}
	s, err := scan("vector", text)
	if err != nil || s.rest == "0" || s.rest == a.K.Format(a.K.Zero()) {
		return nil, err
	}
	var entries []Entry[W]
	for negated := false; ; {
		entry, err := a.term(s, negated)
		if err != nil {
			return nil, err
		}
		entries = append(entries, entry)
		if s.rest == "" {
			return Sum(a.K, entries), nil
		}
		if negated = s.take(minusSigns); !negated && !s.take(plusSigns) {
			return nil, s.fail(fault.New(fault.Syntax, "expected + between terms"))
		}
	}
}

func isSign(r rune) bool { return strings.ContainsRune(plusSigns+minusSigns, r) }

// term reads a state with its coefficient, if it has one.
func (a *Automaton[W]) term(s *scanner, negated bool) (Entry[W], error) {
	ring, isRing := a.K.(semiring.Ring[W])
	entry, err := a.plainTerm(s)
	if before := *s; err != nil && s.take(minusSigns) {
		// In tropical -1*x has the weight -1, so a sign is the second reading.
		if unsigned, problem := a.plainTerm(s); problem == nil && (isRing || fault.From(err).Code != fault.Weight) {
			entry, err, negated = unsigned, nil, !negated
		} else {
			*s = before
		}
	}
	switch {
	case err != nil:
		return entry, err
	case negated && !isRing:
		return entry, fault.New(fault.Invalid, "%s subtracts, but %s has no subtraction", fault.Quote(s.text), a.K.Name())
	case negated:
		entry.Weight = ring.Neg(entry.Weight)
	}
	return entry, nil
}

// plainTerm is term without negation. On failure it leaves s where it was.
func (a *Automaton[W]) plainTerm(s *scanner) (Entry[W], error) {
	ahead := *s
	x, err := a.stateAt(&ahead, isSign)
	w := a.K.One()
	if err != nil {
		ahead = *s
		written, found := ahead.coefficient()
		if !found {
			return Entry[W]{}, err
		}
		if w, err = a.K.Parse(written); err != nil {
			return Entry[W]{}, s.fail(err)
		}
		if x, err = a.stateAt(&ahead, isSign); err != nil {
			return Entry[W]{}, err
		}
	}
	*s = ahead
	return Entry[W]{x, w}, nil
}

// coefficient reads the text of a weight, and the * after it.
func (s *scanner) coefficient() (text string, found bool) {
	if text, found = s.quoted(); found {
		return text, s.take(timesSigns)
	}
	for i, r := range s.rest {
		if strings.ContainsRune(timesSigns, r) {
			text = strings.TrimSpace(s.rest[:i])
			s.moveTo(s.rest[i:])
			return text, s.take(timesSigns)
		}
		if i > 0 && isSign(r) && s.rest[i-1] != 'e' && s.rest[i-1] != 'E' {
			break
		}
	}
	return "", false
}

func (a *Automaton[W]) stateAt(s *scanner, separator func(rune) bool) (int32, error) {
	start := *s
	name, found := s.quoted()
	if !found {
		name, found = s.longest(separator, func(name string) bool { _, known := a.typedState(name); return known })
	}
	if !found {
		name = s.rest
		if end := strings.IndexFunc(name, separator); end > 0 {
			name = strings.TrimSpace(name[:end])
		}
	}
	x, known := a.typedState(name)
	if !found || !known {
		return 0, start.fail(noState(name))
	}
	return x, nil
}

// ParseWord reads letters separated by spaces, or abba where every letter of
// the automaton is one character. The empty word is ε or nothing. Letters that
// the automaton lacks are returned like the others; see [NoLetter].
func (a *Automaton[W]) ParseWord(text string) ([]string, error) {
	s, err := scan("word", text)
	if err != nil {
		return nil, err
	}
	known := func(name string) bool { return a.Letter(name) != NoLetter }
	short := true
	for _, letter := range a.Letters {
		short = short && utf8.RuneCountInString(letter) == 1
	}
	word := []string{}
	for s.rest != "" {
		letter, found := s.longest(unicode.IsSpace, known)
		if !found {
			letter, found = s.quoted()
		}
		if found {
			word = append(word, letter)
			continue
		}
		field := s.rest
		if end := strings.IndexFunc(field, unicode.IsSpace); end >= 0 {
			field = field[:end]
		}
		s.moveTo(s.rest[len(field):])
		switch {
		case field == "ε" || field == "ϵ":
		case short:
			word = append(word, strings.Split(field, "")...)
		default:
			word = append(word, field)
		}
	}
	return word, nil
}
