package api

import (
	"bufio"
	"bytes"
	"encoding/json"
	"io"
	"iter"

	"wabi/engine"
	"wabi/engine/format"
)

// Answer is the result of an operation. It writes itself as a JSON object, piece
// by piece, so that a large one is never in memory as text.
type Answer struct {
	// Document is the automaton that the operation yields, if any.
	Document *format.Document
	// Notices tell of what was changed, assumed or left out.
	Notices []string

	fields []field
}

// field is a member of an answer. Without a key, its value is an object whose
// members are the answer's own.
type field struct {
	key   string
	value any
}

// With adds a member to the answer, and returns the answer.
func (a *Answer) With(key string, value any) *Answer {
	a.fields = append(a.fields, field{key, value})
	return a
}

// Whole returns an answer that has the members of a struct or a document.
func Whole(object any) *Answer {
	return new(Answer).With("", object)
}

// yielding adds the automaton that an operation yields.
func (a *Answer) yielding(key string, result *engine.Automaton) *Answer {
	a.Document = result.Document()
	return a.With(key, a.Document)
}

// list is a value that is written one item at a time. An empty one is [].
func list[T any](items []T) iter.Seq[any] {
	return func(yield func(any) bool) {
		for i := range items {
			if !yield(&items[i]) {
				return
			}
		}
	}
}

// writeBuffer is large enough that system calls do not show in a profile.
const writeBuffer = 32 << 10

// Write writes the answer, its notices first.
func (a *Answer) Write(w io.Writer) error {
	out := newEncoder(w)
	fields := a.fields
	if len(a.Notices) > 0 {
		fields = append([]field{{"notices", a.Notices}}, fields...)
	}
	separator := "{"
	for _, f := range fields {
		out.text(separator)
		separator = ","
		if f.key == "" {
			out.value(&members{w: out.w}, f.value)
		} else {
			out.text("\n  \"" + f.key + `": `)
			out.value(out.w, f.value)
		}
	}
	out.text("\n}\n")
	if out.err != nil {
		return out.err
	}
	return out.w.Flush()
}

// encoder writes JSON and keeps the first error.
type encoder struct {
	w       *bufio.Writer
	scratch bytes.Buffer
	json    *json.Encoder
	err     error
}

func newEncoder(w io.Writer) *encoder {
	e := &encoder{w: bufio.NewWriterSize(w, writeBuffer)}
	e.json = json.NewEncoder(&e.scratch)
	e.json.SetEscapeHTML(false) // "->" should read as it was typed
	return e
}

func (e *encoder) text(text string) {
	if e.err == nil {
		_, e.err = e.w.WriteString(text)
	}
}

func (e *encoder) value(w io.Writer, value any) {
	if e.err != nil {
		return
	}
	switch value := value.(type) {
	case *format.Document:
		e.err = format.Write(w, value, "json")
	case iter.Seq[any]:
		e.text("[")
		separator := ""
		for item := range value {
			e.text(separator)
			e.value(w, item)
			separator = ", "
		}
		e.text("]")
	default:
		e.scratch.Reset()
		if e.err = e.json.Encode(value); e.err == nil {
			_, e.err = w.Write(bytes.TrimSpace(e.scratch.Bytes()))
		}
	}
}

// members passes on a JSON object that is written to it, less its outer braces.
type members struct {
	w      io.Writer
	opened bool
	held   []byte // from the last closing brace so far, which may be the last of all
}

func (m *members) Write(p []byte) (int, error) {
	written := len(p)
	if !m.opened {
		_, p, m.opened = bytes.Cut(p, []byte("{"))
	}
	m.held = append(m.held, p...)
	end := max(0, bytes.LastIndexByte(m.held, '}'))
	_, err := m.w.Write(bytes.TrimRight(m.held[:end], "\n"))
	m.held = append(m.held[:0], m.held[len(bytes.TrimRight(m.held[:end], "\n")):]...)
	return written, err
}
