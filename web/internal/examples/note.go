package examples

import (
	"reflect"

	"wabi/engine"
	"wabi/engine/format"
)

// NoteIsStale reports whether doc still carries the note of an example from
// which it has been edited, so that the note may no longer be true. A new title
// or layout does not count.
func NoteIsStale(doc *format.Document) bool {
	for _, example := range All() {
		if example.Note == doc.Note {
			original := example.Document()
			return len(doc.States) != len(original.States) || !reflect.DeepEqual(substance(doc), substance(original))
		}
	}
	return false
}

// substance returns the automaton alone, in a canonical form, or nil if it has a
// bad weight.
func substance(doc *format.Document) *format.Document {
	bare := *doc
	bare.Title, bare.Positions, bare.Shapes = "", nil, nil
	a, err := engine.Load(&bare)
	if err != nil {
		return nil
	}
	return a.Document()
}
