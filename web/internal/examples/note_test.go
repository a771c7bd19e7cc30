package examples

import (
	"testing"

	"wabi/engine/format"
)

func TestANoteGoesStaleWithTheMathematics(t *testing.T) {
	example, _ := Find("figure-1")
	for name, c := range map[string]struct {
		edit  func(*format.Document)
		stale bool
	}{
		"title and layout":    {func(d *format.Document) { d.Title, d.Positions = "Mine", nil }, false},
		"semiring":            {func(d *format.Document) { d.Semiring = "viterbi" }, true},
		"weight":              {func(d *format.Document) { d.Transitions[0].Weight = d.AddWeight("1/2") }, true},
		"a note of one's own": {func(d *format.Document) { d.Note, d.Semiring = "Mine", "viterbi" }, false},
	} {
		doc := example.Document()
		if c.edit(doc); NoteIsStale(doc) != c.stale {
			t.Errorf("after changing %s, stale is %v", name, !c.stale)
		}
	}
}
