package record

import (
	"bufio"
	"cmp"
	"context"
	"encoding/binary"
	"errors"
	"io"
	"math"

	"wabi/engine/fault"
	"wabi/engine/format"
)

// maxLength is more than any list or text of a record has, and keeps a damaged
// length from asking for all the memory that there is.
const maxLength = 1 << 28

// readTables reads what [writeTables] wrote.
func readTables(ctx context.Context, r io.Reader, limits format.Limits) (*format.Document, error) {
	in := &tableReader{r: bufio.NewReader(r)}
	heading := in.text()
	if in.err != nil {
		return nil, damaged(in.err)
	}
	doc, err := decodePlain(ctx, []byte(heading), limits)
	if err != nil {
		return nil, err
	}
	doc.Letters = in.texts()
	doc.Weights = in.texts()
	states := in.below(maxLength)
	if limits.States > 0 && int(states) > limits.States {
		return nil, fault.New(fault.Limit, "the automaton has more than the limit of %d states", limits.States)
	}
	in.states(doc, states)
	in.transitions(doc)
	in.drawing(doc)
	if in.err == nil {
		_, in.err = io.Copy(io.Discard, in.r) // zlib checks its sum at the end
	}
	if in.err != nil {
		return nil, damaged(in.err)
	}
	return doc, nil
}

// tableReader keeps its first error, and from then on reads zeros.
type tableReader struct {
	r   *bufio.Reader
	err error
}

func (in *tableReader) number() (n int64) {
	if in.err == nil {
		n, in.err = binary.ReadVarint(in.r)
	}
	return n
}

// within returns n if it is from 0 to bound−1, and otherwise fails.
func (in *tableReader) within(n int64, bound int) int32 {
	if in.err != nil || n < 0 || n >= int64(bound) {
		in.err = cmp.Or(in.err, errors.New("a number is out of range"))
		return 0
	}
	return int32(n)
}

func (in *tableReader) below(bound int) int32 { return in.within(in.number(), bound) }

func (in *tableReader) coordinate() float64 { return math.Float64frombits(uint64(in.number())) }

func (in *tableReader) text() string {
	text := make([]byte, in.below(maxLength))
	if in.err == nil {
		_, in.err = io.ReadFull(in.r, text)
	}
	return string(text)
}

func (in *tableReader) texts() (texts []string) {
	for left := in.below(maxLength); left > 0 && in.err == nil; left-- {
		texts = append(texts, in.text())
	}
	return texts
}

func (in *tableReader) states(doc *format.Document, count int32) {
	for left := count; left > 0 && in.err == nil; left-- {
		state := format.State{Name: in.text()}
		state.Initial = format.WeightRef(in.below(len(doc.Weights) + 1))
		state.Output = format.WeightRef(in.below(len(doc.Weights) + 1))
		doc.States = append(doc.States, state)
	}
}

func (in *tableReader) transitions(doc *format.Document) {
	all := make([]format.Transition, in.below(maxLength))
	column := func(bound int, set func(t *format.Transition, value int32)) {
		var value int64
		for i := 0; i < len(all) && in.err == nil; i++ {
			value += in.number()
			set(&all[i], in.within(value, bound))
		}
	}
	column(len(doc.States), func(t *format.Transition, x int32) { t.From = x })
	column(len(doc.States), func(t *format.Transition, x int32) { t.To = x })
	column(len(doc.Letters), func(t *format.Transition, a int32) { t.Letter = a })
	column(len(doc.Weights)+1, func(t *format.Transition, ref int32) { t.Weight = format.WeightRef(ref) })
	doc.Transitions = all
}

func (in *tableReader) drawing(doc *format.Document) {
	doc.Positions, doc.Shapes = map[int32]format.Point{}, map[format.Pair]format.Shape{}
	for left := in.below(maxLength); left > 0 && in.err == nil; left-- {
		x := in.below(len(doc.States))
		doc.Positions[x] = format.Point{X: in.coordinate(), Y: in.coordinate()}
	}
	for left := in.below(maxLength); left > 0 && in.err == nil; left-- {
		pair := format.Pair{From: in.below(len(doc.States)), To: in.below(len(doc.States))}
		if pair.From == pair.To {
			doc.Shapes[pair] = format.Shape{Angle: in.coordinate()}
		} else {
			doc.Shapes[pair] = format.Shape{Bend: in.coordinate()}
		}
	}
}
