package format

import (
	"cmp"
	"fmt"
	"io"
	"maps"
	"slices"
	"strconv"

	"wabi/engine/fault"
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
	if err := write(out, doc); err != nil {
		return err
	}
	out.flush()
	return out.err
}

var writers = map[string]func(*printer, *Document) error{
	"json": func(out *printer, d *Document) error { writeJSON(out, d); return nil },
	"wa":   func(out *printer, d *Document) error { writeText(out, d); return nil },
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
	if p.buf = append(p.buf, '\n'); len(p.buf) >= flushBytes {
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
