// Package emit is what every writer stands on: a [Printer] for the text, and an
// [Export] for formats that need the values of the weights.
package emit

import (
	"context"
	"fmt"
	"io"
	"iter"
	"strconv"

	"wabi/engine/format/internal/scan"
)

// Field prints key as it is, and text in quotes.
func (p *Printer) Field(key, text string) {
	p.Print(key)
	p.Quoted(text)
}

// List prints a JSON list on one line.
func (p *Printer) List(n int, item func(i int)) {
	p.Print("[")
	for i := range n {
		if i > 0 {
			p.Print(", ")
		}
		item(i)
	}
	p.Print("]")
}

// Objects prints a JSON list with an object on each line.
func (p *Printer) Objects(key string, n int, fields func(i int)) {
	p.Print(key, "[")
	for i := 0; i < n && p.Err == nil; i++ {
		if i > 0 {
			p.Print(",")
		}
		p.Line()
		p.Print("    {")
		fields(i)
		p.Print("}")
	}
	if n > 0 {
		p.Print("\n  ")
	}
	p.Print("]")
}

// Quote returns text in double quotes, with the escapes of JSON.
func Quote(text string) string {
	var out Printer
	out.Quoted(text)
	return string(out.Buf)
}

// flushBytes is large enough that system calls do not show in a profile.
const flushBytes = 64 << 10

// Printer gathers output, and keeps the first error of its writer. With no
// writer it gathers everything in Buf.
type Printer struct {
	W   io.Writer
	Buf []byte
	Err error
	Ctx context.Context // for a format that has to be worked out
}

// Print prints parts as they are.
func (p *Printer) Print(parts ...string) {
	for _, part := range parts {
		p.Buf = append(p.Buf, part...)
	}
}

// Line prints parts and ends the line.
func (p *Printer) Line(parts ...string) {
	p.Print(parts...)
	p.Buf = append(p.Buf, '\n')
	p.Spill()
}

// Spill passes on what has gathered, if that is enough.
func (p *Printer) Spill() {
	if len(p.Buf) >= flushBytes {
		p.Flush()
	}
}

// Flush passes on all that has gathered.
func (p *Printer) Flush() {
	if p.W == nil {
		return
	}
	if p.Err == nil {
		_, p.Err = p.W.Write(p.Buf)
	}
	p.Buf = p.Buf[:0]
}

// Quoted prints text in double quotes, with the escapes of JSON.
func (p *Printer) Quoted(text string) {
	p.Buf = append(p.Buf, '"')
	for {
		n := scan.LiteralPrefix(text)
		p.Buf = append(p.Buf, text[:n]...)
		if n == len(text) {
			break
		}
		switch c := text[n]; c {
		case '"', '\\':
			p.Buf = append(p.Buf, '\\', c)
		case '\n':
			p.Print(`\n`)
		default:
			p.Buf = fmt.Appendf(p.Buf, `\u%04x`, c)
		}
		text = text[n+1:]
	}
	p.Buf = append(p.Buf, '"')
}

// Decimal returns a coordinate without an exponent.
func Decimal(coordinate float64) string { return strconv.FormatFloat(coordinate, 'f', -1, 64) }

// UntilFailed yields the items of a list until p's writer has failed, after which nothing is worth printing.
func UntilFailed[T any](p *Printer, list []T) iter.Seq2[int, T] {
	return func(yield func(int, T) bool) {
		for i, item := range list {
			if p.Err != nil || !yield(i, item) {
				return
			}
		}
	}
}
