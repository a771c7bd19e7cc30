package format

import (
	"cmp"
	"fmt"
	"io"
	"maps"
	"slices"
	"strconv"

	"wabi/engine/fault"
	"wabi/engine/semiring"
)

// Write writes doc as json, wa, att, daut, jff or aut. JSON and wa hold all of
// a document. The others hold its automaton, with the weight of every word kept;
// where one cannot, Write returns a [fault.Unsupported] error that says what
// does not fit, and has written nothing.
func Write(w io.Writer, doc *Document, format string) error {
	write, known := writers[canonicalFormat(format)]
	if !known {
		return fault.New(fault.Unsupported, "there is no file format %s; choose json, wa, att, daut, jff or aut", fault.Quote(format))
	}
	out := &printer{w: w}
	if err := write(out, doc.withoutAlias()); err != nil {
		return err
	}
	out.flush()
	return out.err
}

// withoutAlias returns d with its semiring under its main name, which the writers go by.
func (d *Document) withoutAlias() *Document {
	named := *d
	if k, err := semiring.Lookup(d.Semiring); err == nil {
		named.Semiring = k.Name()
	}
	return &named
}

var writers = map[string]func(*printer, *Document) error{
	"json": func(out *printer, d *Document) error { writeJSON(out, d); return nil },
	"wa":   func(out *printer, d *Document) error { writeText(out, d); return nil },
	"att":  foreign(writeATT),
	"daut": foreign(writeDaut),
	"jff":  foreign(writeJFLAP),
	"aut":  foreign(writeAldebaran),
}

// flushBytes is large enough that system calls do not show in a profile.
const flushBytes = 64 << 10

// printer gathers output, and keeps the first error of its writer. With no
// writer it gathers everything in buf.
type printer struct {
	w   io.Writer
	buf []byte
	err error
}

func (p *printer) print(parts ...string) {
	for _, part := range parts {
		p.buf = append(p.buf, part...)
	}
}

// line prints parts and ends the line.
func (p *printer) line(parts ...string) {
	p.print(parts...)
	p.buf = append(p.buf, '\n')
	p.spill()
}

// spill passes on what has gathered, if that is enough.
func (p *printer) spill() {
	if len(p.buf) >= flushBytes {
		p.flush()
	}
}

func (p *printer) flush() {
	if p.w == nil {
		return
	}
	if p.err == nil {
		_, p.err = p.w.Write(p.buf)
	}
	p.buf = p.buf[:0]
}

// quoted prints text in double quotes, with the escapes of JSON.
func (p *printer) quoted(text string) {
	p.buf = append(p.buf, '"')
	for {
		n := literalPrefix(text)
		if p.buf = append(p.buf, text[:n]...); n == len(text) {
			break
		}
		switch c := text[n]; c {
		case '"', '\\':
			p.buf = append(p.buf, '\\', c)
		case '\n':
			p.print(`\n`)
		default:
			p.buf = fmt.Appendf(p.buf, `\u%04x`, c)
		}
		text = text[n+1:]
	}
	p.buf = append(p.buf, '"')
}

func decimal(coordinate float64) string { return strconv.FormatFloat(coordinate, 'f', -1, 64) }

// shapedPairs returns the keys of d.Shapes in order.
func (d *Document) shapedPairs() []Pair {
	return slices.SortedFunc(maps.Keys(d.Shapes), func(p, q Pair) int {
		return cmp.Or(cmp.Compare(p.From, q.From), cmp.Compare(p.To, q.To))
	})
}

// measure returns what shapes the arrow: the angle of a loop, or else the bend.
func (d *Document) measure(pair Pair) (name, value string) {
	if pair.From == pair.To {
		return "angle", decimal(d.Shapes[pair].Angle)
	}
	return "bend", decimal(d.Shapes[pair].Bend)
}

// parallelRuns yields each run of transitions between the same two states.
func (d *Document) parallelRuns(yield func([]Transition) bool) {
	for rest := d.Transitions; len(rest) > 0; {
		n := 1
		for n < len(rest) && rest[n].From == rest[0].From && rest[n].To == rest[0].To {
			n++
		}
		if !yield(rest[:n]) {
			return
		}
		rest = rest[n:]
	}
}

// mentionsInOrder reports whether listing the initial weights, the transitions,
// the outputs and then positions would mention every state, first in its order.
func (d *Document) mentionsInOrder(positions map[int32]Point) bool {
	next, ordered := int32(0), true
	mention := func(x int32) {
		ordered = ordered && x <= next
		next = max(next, x+1)
	}
	mentionEach := func(has func(x int32, s State) bool) {
		for x, s := range d.States {
			if has(int32(x), s) {
				mention(int32(x))
			}
		}
	}
	mentionEach(func(_ int32, s State) bool { return s.Initial != 0 })
	for _, t := range d.Transitions {
		mention(t.From)
		mention(t.To)
	}
	mentionEach(func(_ int32, s State) bool { return s.Output != 0 })
	mentionEach(func(x int32, _ State) bool { _, placed := positions[x]; return placed })
	return ordered && int(next) == len(d.States)
}
