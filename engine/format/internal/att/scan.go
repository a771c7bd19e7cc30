package att

import (
	"encoding/binary"
	"slices"

	"wabi/engine/document"
	"wabi/engine/format/internal/scan"
	"wabi/internal/collector"
)

// attScanner streams the lines of an AT&T file into a builder. What a line of
// four columns means is known only at the end, so until then a transition's
// states are the file's numbers, its Letter is an index into labels, and its
// Weight is the fourth or fifth column.
type attScanner struct {
	*scan.Builder
	ids     stateIDs
	labels  []string // the third column, or "in\tout" from a line of five
	labelAt []int    // where each label was first written
	finals  []finalLine
	start   int32
	// firstOf holds the place of the last column of the first line with each number of columns, or 0.
	firstOf [maxColumns + 1]int

	automaton, wanted int // of several in the file, from 1; wanted is 0 if none was chosen
	lineNumber        int
	line              []byte // that anyLine is reading

	size, consumed         int // bytes expected, and bytes read so far
	labelMemo, weightsMemo memo
}

type finalLine struct {
	state  int32
	weight document.WeightRef
}

const maxColumns = 5

// batchesAhead is how many batches may be waiting or being split, which keeps a second core busy.
const batchesAhead = 3

// scanAll reads the file, as far as the first error or the end of the automaton that is wanted.
func (s *attScanner) scanAll(src *scan.Source) error {
	ahead := batchesAhead
	if s.wanted > 0 {
		ahead = 0 // what follows that automaton is not to be decoded
	}
	var waiting []*batch
	var spare *batch
	goesOn := true
	err := src.EachChunk(func(text []byte) bool {
		if spare == nil {
			spare = &batch{ready: make(chan struct{}, 1)}
		}
		spare.start(text)
		waiting, spare = append(waiting, spare), nil
		if len(waiting) > ahead {
			spare, waiting = waiting[0], waiting[1:]
			goesOn = s.scan(spare)
		}
		return goesOn
	})
	for i := 0; i < len(waiting) && goesOn; i++ {
		goesOn = s.scan(waiting[i])
	}
	if !goesOn {
		return nil // the mistake in the text comes before any failure to read on
	}
	return err
}

// scan reads a batch, and reports whether to go on.
func (s *attScanner) scan(b *batch) bool {
	<-b.ready
	s.reserve(len(b.text)-len(padding), len(b.lines))
	var start int32
	for i := 0; i < len(b.lines) && s.OK(); i++ {
		s.lineNumber++
		line := &b.lines[i]
		text := b.text[start : line.end-1]
		start = line.end
		if s.plainLine(line, text) {
			continue
		}
		s.anyLine(text)
		if s.pastWanted() {
			break
		}
	}
	if s.ids.count > s.Options.Limits.States {
		s.At = scan.Nowhere
		s.Fail(scan.TooMany("states", s.Options.Limits.States))
	}
	return s.OK() && !s.pastWanted()
}

// reserve makes room for the coming lines, which have so many bytes, and for as many more as the size promises.
func (s *attScanner) reserve(bytes, coming int) {
	have := s.Doc.Transitions
	s.consumed += bytes
	if min(len(have)+coming, s.Options.Limits.Transitions) <= cap(have) {
		return
	}
	const margin = 1.05 // later lines may be shorter, and a second guess costs a copy
	rest := len(have)
	if s.size >= s.consumed-1 {
		rest = int(float64(s.size-s.consumed+1) / float64(bytes) * float64(coming) * margin)
	}
	s.Doc.Transitions = append(collector.Array[document.Transition](0,
		min(len(have)+coming+rest, s.Options.Limits.Transitions)), have...)
}

// plainLine reads a line that has been split, if the file has had its number of columns, its label and
// its weight before. Otherwise it reports false, to leave the line to anyLine.
func (s *attScanner) plainLine(l *splitLine, text []byte) bool {
	if s.firstOf[l.columns] == 0 || !s.ids.covers(l.from) {
		return false
	}
	if l.columns == 1 {
		s.ids.mark(l.from)
		s.finals = append(scan.Grown(s.finals), finalLine{l.from, s.One()})
		return true
	}
	label, ok := s.labelMemo.get(l.label)
	var weight document.WeightRef
	if ok && l.columns == 4 {
		number, found := s.weightsMemo.get(l.weight)
		weight = document.WeightRef(number)
		if !found {
			weight, ok = s.Weights[string(text[l.weightAt:])]
		}
	}
	all := s.Doc.Transitions
	if !ok || len(all) == cap(all) || !s.ids.covers(l.to) {
		return false
	}
	s.ids.mark(l.from)
	s.ids.mark(l.to)
	s.Doc.Transitions = append(all, document.Transition{From: l.from, Letter: label, To: l.to, Weight: weight})
	return true
}

// memo remembers the numbers given to texts of up to seven bytes. Each text has
// two slots, and the second is overwritten when both are taken.
type memo [1<<memoBits + 1]struct {
	text   uint64
	number int32
}

const memoBits = 12

func memoSlot(text uint64) uint64 { return text * 0x9e3779b97f4a7c15 >> (64 - memoBits) }

func (m *memo) get(text uint64) (int32, bool) {
	i := memoSlot(text)
	if m[i].text != text {
		i++
	}
	return m[i].number, m[i].text == text && text != 0
}

func (m *memo) put(text []byte, number int32) {
	if len(text) >= 8 || slices.ContainsFunc(text, func(c byte) bool { return c <= ' ' }) {
		return
	}
	var padded [8]byte
	copy(padded[:], text)
	packed := binary.LittleEndian.Uint64(padded[:])
	i := memoSlot(packed)
	if m[i].text != 0 && m[i].text != packed {
		i++
	}
	m[i].text, m[i].number = packed, number
}
