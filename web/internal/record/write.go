package record

import (
	"bufio"
	"cmp"
	"context"
	"encoding/binary"
	"encoding/json"
	"errors"
	"io"
	"maps"
	"math"
	"slices"

	"wabi/engine/format"
	"wabi/internal/checkpoint"
)

// tables is a document with its letters and weights numbered in the order of their
// first use, so that the same automaton has the same record whatever file it came from.
type tables struct {
	*format.Document
	heading          []byte // a record of version 1, with no states
	letters, weights numbering
}

// numbering gives each distinct text of a list a number from 1.
type numbering struct {
	list    []string
	numbers []int32 // by one more than an index into list; 0 until it is used
	texts   []string
	known   map[string]int32
}

func newNumbering(list []string) numbering {
	return numbering{list: list, numbers: make([]int32, len(list)+1), known: map[string]int32{}}
}

// use numbers list[ref-1], unless ref is 0.
func (n *numbering) use(ref int32) {
	if ref == 0 || n.numbers[ref] != 0 {
		return
	}
	text := n.list[ref-1]
	if n.known[text] == 0 {
		n.texts = append(n.texts, text)
		n.known[text] = int32(len(n.texts))
	}
	n.numbers[ref] = n.known[text]
}

// usesPerPass is about a millisecond of looking up texts.
const usesPerPass = 4096

func newTables(ctx context.Context, doc *format.Document, view map[string]string) (*tables, error) {
	t := &tables{Document: doc, letters: newNumbering(doc.Letters), weights: newNumbering(doc.Weights)}
	for _, s := range doc.States {
		t.weights.use(int32(s.Initial))
		t.weights.use(int32(s.Output))
	}
	for some := range slices.Chunk(doc.Transitions, usesPerPass) {
		if err := checkpoint.Pass(ctx); err != nil {
			return nil, err
		}
		for _, transition := range some {
			t.letters.use(transition.Letter + 1)
			t.weights.use(int32(transition.Weight))
		}
	}
	bare := format.Document{Title: doc.Title, Note: doc.Note, Semiring: doc.Semiring, Table: doc.Table}
	document, err := bare.MarshalJSON()
	if err != nil {
		return nil, err
	}
	t.heading, err = json.Marshal(plain{1, document, view})
	return t, err
}

// writeTables writes these, where a number is a signed varint, a text or list starts
// with its length, and a coordinate is the number that has a float64's bits:
//
//   - the heading, as a text;
//   - the list of letters, and that of weights;
//   - the list of states, each a name, an initial weight and an output;
//   - the number of transitions, and then their sources, targets, letters and
//     weights, one column after another and each number less the one before;
//   - the list of positions, each a state, x and y;
//   - the list of shapes, each a source, a target, and a loop's angle or else the bend.
//
// States and letters count from 0, and weights from 1, with 0 for none.
func writeTables(w io.Writer, t *tables) error {
	out := tableWriter{bufio.NewWriter(w)}
	out.text(string(t.heading))
	out.texts(t.letters.texts)
	out.texts(t.weights.texts)
	out.number(int64(len(t.States)))
	for _, s := range t.States {
		out.text(s.Name)
		out.number(int64(t.weights.numbers[s.Initial]))
		out.number(int64(t.weights.numbers[s.Output]))
	}
	out.number(int64(len(t.Transitions)))
	out.column(t.Transitions, func(a format.Transition) int32 { return a.From })
	out.column(t.Transitions, func(a format.Transition) int32 { return a.To })
	out.column(t.Transitions, func(a format.Transition) int32 { return t.letters.numbers[a.Letter+1] - 1 })
	out.column(t.Transitions, func(a format.Transition) int32 { return t.weights.numbers[a.Weight] })
	out.drawing(t.Document)
	return out.Flush()
}

// tableWriter keeps its first error, which Flush returns.
type tableWriter struct{ *bufio.Writer }

func (w tableWriter) number(n int64) (ok bool) {
	_, err := w.Write(binary.AppendVarint(w.AvailableBuffer(), n))
	return err == nil
}

func (w tableWriter) coordinate(c float64) { w.number(int64(math.Float64bits(c))) }

func (w tableWriter) text(text string) {
	w.number(int64(len(text)))
	_, _ = w.WriteString(text)
}

func (w tableWriter) texts(texts []string) {
	w.number(int64(len(texts)))
	for _, text := range texts {
		w.text(text)
	}
}

func (w tableWriter) column(transitions []format.Transition, field func(format.Transition) int32) {
	var last int64
	for _, transition := range transitions {
		value := int64(field(transition))
		if !w.number(value - last) {
			return
		}
		last = value
	}
}

func (w tableWriter) drawing(doc *format.Document) {
	w.number(int64(len(doc.Positions)))
	for _, x := range slices.Sorted(maps.Keys(doc.Positions)) {
		w.number(int64(x))
		w.coordinate(doc.Positions[x].X)
		w.coordinate(doc.Positions[x].Y)
	}
	pairs := slices.SortedFunc(maps.Keys(doc.Shapes), func(p, q format.Pair) int {
		return cmp.Or(cmp.Compare(p.From, q.From), cmp.Compare(p.To, q.To))
	})
	w.number(int64(len(pairs)))
	for _, pair := range pairs {
		w.number(int64(pair.From))
		w.number(int64(pair.To))
		if pair.From == pair.To {
			w.coordinate(doc.Shapes[pair].Angle)
		} else {
			w.coordinate(doc.Shapes[pair].Bend)
		}
	}
}

var errTooLong = errors.New("too long")

// boundedWriter fails with errTooLong rather than pass on more than it has room for.
type boundedWriter struct {
	w    io.Writer
	room int64
}

func (b *boundedWriter) Write(p []byte) (int, error) {
	b.room -= int64(len(p))
	if b.room < 0 {
		return 0, errTooLong
	}
	return b.w.Write(p)
}
