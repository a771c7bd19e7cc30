package format

import (
	"context"
	"io"

	"wabi/engine/fault"
	"wabi/engine/format/internal/emit"
	"wabi/internal/wording"
)

// Write writes doc in one of the writable [Formats]. JSON and wa hold all of
// a document. The others hold its automaton, with the weight of every word kept;
// where one cannot, Write returns a [fault.Unsupported] error that says what
// does not fit, and has written nothing.
func Write(w io.Writer, doc *Document, format string) error {
	return WriteContext(context.Background(), w, doc, format)
}

// WriteContext is like [Write], but stops working out an expression soon after ctx ends. An
// expression that is too long is a [fault.Limit] error.
func WriteContext(ctx context.Context, w io.Writer, doc *Document, format string) error {
	f := find(format)
	if f == nil || f.Write == nil {
		choices := names(func(f Format) bool { return f.Writable })
		return fault.New(fault.Unsupported, "there is no file format %s; choose %s", fault.Quote(format), choices)
	}
	out := &emit.Printer{W: w, Ctx: ctx}
	if err := f.Write(out, emit.WithoutAlias(doc)); err != nil {
		return err
	}
	out.Flush()
	return out.Err
}

// Omissions says, in sentences for the person exporting, what [Write] leaves out
// of a file in the given format although the automaton fits: a title, say. It
// returns nothing for a format that holds the whole document.
func Omissions(doc *Document, format string) []string {
	f := find(format)
	if f == nil || f.Write == nil {
		return nil
	}
	holds := f.Holds
	doc = emit.WithoutAlias(doc)
	var lost, sentences []string
	for _, part := range []struct {
		name string
		lost bool
	}{
		{"the title", doc.Title != "" && !holds.Title},
		{"the note", doc.Note != "" && !holds.Note},
		{"the states' names", holds.Names != nil && !holds.Names(doc)},
		{"the positions", len(doc.Positions) > 0 && !holds.Positions},
		{"the shapes of arrows", len(doc.Shapes) > 0 && !holds.Shapes},
	} {
		if part.lost {
			lost = append(lost, part.name)
		}
	}
	if len(lost) > 0 {
		sentences = append(sentences, "This format has no place for "+wording.Or(lost)+".")
	}
	if holds.Semiring != "" && holds.Semiring != doc.Semiring {
		sentences = append(sentences, "This format does not name the semiring; choose "+doc.Semiring+" when you open "+
			"the file again.")
	}
	if holds.Remarks != nil {
		sentences = append(sentences, holds.Remarks(doc)...)
	}
	return sentences
}
