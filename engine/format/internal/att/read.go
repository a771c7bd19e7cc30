package att

import (
	"slices"
	"strings"

	"wabi/engine/document"
	"wabi/engine/fault"
	"wabi/engine/format/internal/scan"
	"wabi/internal/collector"
)

// attZero is how OpenFst writes the zero of its semirings. It is read as the
// zero of any.
const attZero = "Infinity"

func isATTZero(text string) bool { return strings.EqualFold(text, attZero) }

// readATT reads the text format of OpenFst and the AT&T FSM library.
func readATT(b *scan.Builder, src *scan.Source) error {
	s := &attScanner{Builder: b, ids: newStateIDs(b.Options.Limits.States), size: src.Size}
	s.automaton, s.wanted = 1, b.Figure()
	b.SetSemiring("tropical")
	if err := s.scanAll(src); err != nil || !b.OK() {
		return err
	}
	b.At = scan.Nowhere
	s.settleFigure()
	if s.ids.count > 0 {
		s.settle()
	}
	return nil
}

// settle gives the lines their meaning, by the rules of the tool that wrote them.
func (s *attScanner) settle() {
	endMarked := s.hasEndMark()
	isTransducer := s.kind(endMarked) == scan.Transducer
	if !s.OK() {
		return
	}
	pairs := s.symbolPairs(isTransducer)
	writer := openFst
	switch {
	case endMarked:
		writer = k2
	case isTransducer && s.isOfHFST(pairs):
		writer = hfst
	}
	s.follow(writer, isTransducer)
	s.settleStates()
	s.settleLetters(pairs, writer, isTransducer)
	if s.dropZeros() || isTransducer {
		s.DropUnusedWeights()
	}
}

// stateBytes is about what a state and its name take up.
const stateBytes = 32

func (s *attScanner) settleStates() {
	d := s.Doc
	collector.MakeRoom(s.ids.count * stateBytes)
	var index func(int32) int32
	d.States, index = s.ids.states()
	if index == nil {
		index = func(id int32) int32 { return id }
	} else {
		for i, t := range d.Transitions {
			d.Transitions[i].From, d.Transitions[i].To = index(t.From), index(t.To)
		}
	}
	d.States[index(s.start)].Initial = s.One()
	for _, final := range s.finals { // a later line overrides, as in fstcompile
		d.States[index(final.state)].Output = final.weight
	}
}

// kind settles what a line of four columns means. In a file with k2's end mark
// the last column is a score, however it looks.
func (s *attScanner) kind(endMarked bool) string {
	three, four, five := s.firstOf[3], s.firstOf[4], s.firstOf[5]
	switch asked := s.Columns(); {
	case asked == scan.Acceptor && five > 0:
		s.At = five
		s.Failf(fault.Syntax, "the line has five columns, which is one too many for an acceptor")
		return ""
	case asked != "":
		if three == 0 && five == 0 && four > 0 {
			s.offerColumns(asked)
		}
		return asked
	case five > 0 && (three == 0 || four == 0):
		return scan.Transducer
	case five == 0 && (three > 0 || four == 0):
		return scan.Acceptor
	}
	symbols, weights := s.fourthColumn(endMarked)
	switch {
	case symbols:
		return scan.Transducer
	case five == 0 && endMarked && (weights || !s.repeatsEndMark()):
		return scan.Acceptor
	case five == 0 && weights:
		s.Notice("The fourth column was read as weights, since it holds numbers that are unlikely to be output " +
			"symbols. If they are, say columns=transducer.")
		s.offerColumns(scan.Acceptor)
		return scan.Acceptor
	}
	s.offerColumns("")
	s.At = four
	s.Failf(fault.Ambiguous, "the fourth column could hold the weights of an acceptor or the outputs of a "+
		"transducer; say which, with columns=acceptor or columns=transducer")
	return ""
}

// offerColumns offers the meanings of a fourth column other than the one taken.
func (s *attScanner) offerColumns(taken string) {
	if taken != scan.Acceptor {
		s.Offer("Read the fourth column as weights", "columns", scan.Acceptor)
	}
	if taken != scan.Transducer {
		s.Offer("Read the fourth column as outputs", "columns", scan.Transducer)
	}
}

// fourthColumn reports whether lines of four columns end in something that is
// no number, and in a number that is more than digits.
func (s *attScanner) fourthColumn(endMarked bool) (symbols, weights bool) {
	checked := make([]bool, len(s.Doc.Weights)+1)
	for _, t := range s.Doc.Transitions {
		if t.Weight != 0 && !checked[t.Weight] && !strings.Contains(s.labels[t.Letter], "\t") {
			checked[t.Weight] = true
			text := s.Doc.Weight(t.Weight)
			symbols = symbols || !scan.LooksNumeric(text)
			weights = weights || !scan.IsDigits(text) && (!endMarked || text != endMark)
		}
	}
	return symbols, weights
}

// dropZeros removes what weighs Infinity, and reports whether anything may have.
func (s *attScanner) dropZeros() bool {
	d := s.Doc
	if !slices.ContainsFunc(d.Weights, isATTZero) {
		return false
	}
	zero := make([]bool, len(d.Weights)+1)
	for i, text := range d.Weights {
		zero[i+1] = isATTZero(text)
	}
	d.Transitions = slices.DeleteFunc(d.Transitions, func(t document.Transition) bool { return zero[t.Weight] })
	for x, state := range d.States {
		if zero[state.Output] {
			d.States[x].Output = 0
		}
	}
	return true
}
