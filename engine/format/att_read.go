package format

import (
	"slices"
	"strings"

	"wabi/engine/fault"
)

// The values of [ReadOptions.Columns].
const (
	acceptor   = "acceptor"
	transducer = "transducer"
)

// attZero is how OpenFst writes the zero of its semirings. It is read as the
// zero of any.
const attZero = "Infinity"

func isATTZero(text string) bool { return strings.EqualFold(text, attZero) }

// isSilentSymbol reports whether OpenFst, HFST, foma or Vcsn write ε as symbol.
func isSilentSymbol(symbol string) bool {
	switch strings.ToLower(symbol) {
	case "<eps>", "<epsilon>", "@0@", "@_epsilon_symbol_@", `\e`, "ε":
		return true
	}
	return false
}

// readATT reads the text format of OpenFst and the AT&T FSM library.
func readATT(b *builder, src *source) error {
	s := &attScanner{builder: b, ids: newStateIDs(b.options.Limits.States), size: src.size}
	b.setSemiring("tropical")
	b.at = 0
	if err := src.eachChunk(s.scan); err != nil || !b.ok() {
		return err
	}
	b.at = nowhere
	if s.ids.count > 0 {
		s.settleStates()
		s.settleLetters(s.kind() == transducer)
	}
	return nil
}

func (s *attScanner) settleStates() {
	d := s.doc
	var index func(int32) int32
	if d.States, index = s.ids.states(); index == nil {
		index = func(id int32) int32 { return id }
	} else {
		for i, t := range d.Transitions {
			d.Transitions[i].From, d.Transitions[i].To = index(t.From), index(t.To)
		}
	}
	d.States[index(s.start)].Initial = s.one()
	for _, final := range s.finals { // a later line overrides, as in fstcompile
		d.States[index(final.state)].Output = final.weight
	}
}

// kind settles what a line of four columns means.
func (s *attScanner) kind() string {
	three, four, five := s.firstOf[3], s.firstOf[4], s.firstOf[5]
	switch {
	case s.options.Columns == acceptor && five > 0:
		s.at = five
		s.failf(fault.Syntax, "the line has five columns, which is one too many for an acceptor")
	case s.options.Columns != "":
		return s.options.Columns
	case five > 0 && (three == 0 || four == 0):
		return transducer
	case five == 0 && (three > 0 || four == 0):
		return acceptor
	}
	symbols, weights := s.fourthColumn()
	switch {
	case symbols:
		return transducer
	case weights && five == 0:
		s.notice("The fourth column was read as weights, since it holds numbers that are unlikely to be output symbols.")
		return acceptor
	}
	s.at = four
	s.failf(fault.Ambiguous, "the fourth column could hold the weights of an acceptor or the outputs of a transducer; say which, with columns=acceptor or columns=transducer")
	return ""
}

// fourthColumn reports whether lines of four columns end in something that is
// no number, and in a number that is more than digits.
func (s *attScanner) fourthColumn() (symbols, weights bool) {
	checked := make([]bool, len(s.doc.Weights)+1)
	for _, t := range s.doc.Transitions {
		if t.Weight != 0 && !checked[t.Weight] && !strings.Contains(s.labels[t.Letter], "\t") {
			checked[t.Weight] = true
			text := s.doc.Weight(t.Weight)
			symbols, weights = symbols || !looksNumeric(text), weights || !isDigits(text)
		}
	}
	return symbols, weights
}

// symbolPair is what a transition reads and writes.
type symbolPair struct{ in, out string }

// settleLetters turns labels into letters and silent moves, and drops zeros.
func (s *attScanner) settleLetters(isTransducer bool) {
	d := s.doc
	pairs := s.symbolPairs(isTransducer)
	s.letters = map[string]int32{}
	numeric := !slices.ContainsFunc(pairs, func(p symbolPair) bool { return !isDigits(p.in) || !isDigits(p.out) })
	isSilent := func(symbol string) bool { return numeric && symbol == "0" || isSilentSymbol(symbol) }
	agree := !slices.ContainsFunc(pairs, func(p symbolPair) bool { return p.in != p.out && (!isSilent(p.in) || !isSilent(p.out)) })
	if isTransducer && agree {
		s.notice("The file is a transducer whose input and output always agree, so each letter is just the input.")
	} else if isTransducer {
		s.notice("The file is a transducer, so each letter is a pair, written in:out.")
	}
	letters, same := make([]int32, len(pairs)), true
	for i, p := range pairs {
		switch {
		case isSilent(p.in) && isSilent(p.out):
			if letters[i], s.hasSilent = silent, true; numeric {
				s.notice("All labels are numbers, so 0 was read as a silent move, as in OpenFst.")
			}
		case agree:
			letters[i] = s.letter(p.in)
		default:
			letters[i] = s.letter(p.in + ":" + p.out)
		}
		same = same && letters[i] == int32(i)
	}
	for i := 0; i < len(d.Transitions) && !same; i++ {
		d.Transitions[i].Letter = letters[d.Transitions[i].Letter]
	}
	if s.dropZeros() || isTransducer {
		s.dropUnusedWeights()
	}
}

// symbolPairs returns what each transition's Letter stands for. In a transducer
// it first moves the fourth column from the Weight to the Letter.
func (s *attScanner) symbolPairs(isTransducer bool) []symbolPair {
	pairOf := func(label string) symbolPair {
		if in, out, found := strings.Cut(label, "\t"); found {
			return symbolPair{in, out}
		}
		return symbolPair{label, label}
	}
	var pairs []symbolPair
	if !isTransducer {
		for _, label := range s.labels {
			pairs = append(pairs, pairOf(label))
		}
		return pairs
	}
	index := map[symbolPair]int32{}
	for i := range s.doc.Transitions {
		t := &s.doc.Transitions[i]
		pair := pairOf(s.labels[t.Letter])
		if t.Weight != 0 && pair.in == s.labels[t.Letter] {
			pair.out, t.Weight = s.doc.Weight(t.Weight), 0
		}
		var found bool
		if t.Letter, found = index[pair]; !found {
			t.Letter, index[pair] = int32(len(pairs)), int32(len(pairs))
			pairs = append(pairs, pair)
		}
	}
	return pairs
}

// dropZeros removes what weighs Infinity, and reports whether anything may have.
func (s *attScanner) dropZeros() bool {
	d := s.doc
	if !slices.ContainsFunc(d.Weights, isATTZero) {
		return false
	}
	zero := make([]bool, len(d.Weights)+1)
	for i, text := range d.Weights {
		zero[i+1] = isATTZero(text)
	}
	d.Transitions = slices.DeleteFunc(d.Transitions, func(t Transition) bool { return zero[t.Weight] })
	for x, state := range d.States {
		if zero[state.Output] {
			d.States[x].Output = 0
		}
	}
	return true
}
