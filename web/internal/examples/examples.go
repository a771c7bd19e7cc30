// Package examples holds the automata of the gallery, as .wa files.
package examples

import (
	"embed"
	"maps"
	"strings"
	"sync"

	"wabi/engine/format"
)

//go:embed gallery/*.wa
var files embed.FS

// Example is an automaton of the gallery.
type Example struct {
	Name        string            // as in /?example=figure-1
	Title, Note string            // from the file
	View        map[string]string // the view that shows what the note says
	Text        string            // the .wa file
}

// listed gives the order of the gallery, and the view that each example opens on.
var listed = []Example{
	{Name: "figure-1", View: map[string]string{"tab": "bisimulation"}},
	{Name: "figure-2", View: map[string]string{"tab": "compare", "left": "x0", "right": "y0"}},
	{Name: "figure-3", View: map[string]string{"tab": "language"}},
	{Name: "figure-4", View: map[string]string{"tab": "language"}},
}

var loaded = sync.OnceValue(func() []Example {
	for i := range listed {
		example := &listed[i]
		text, err := files.ReadFile("gallery/" + example.Name + ".wa")
		if err != nil {
			panic(err)
		}
		example.Text = string(text)
		doc := example.Document()
		example.Title, example.Note = doc.Title, doc.Note
	}
	return listed
})

// All returns the examples in the order of the gallery. The caller must not
// change them.
func All() []Example { return loaded() }

// Find returns the example with the given name.
func Find(name string) (Example, bool) {
	for _, example := range All() {
		if example.Name == name {
			example.View = maps.Clone(example.View)
			return example, true
		}
	}
	return Example{}, false
}

// Document returns a fresh copy of the example's automaton. The files are part
// of the program, so one that cannot be read is a panic.
func (e Example) Document() *format.Document {
	doc, err := format.Read(strings.NewReader(e.Text), format.ReadOptions{Format: "wa"})
	if err != nil {
		panic("example " + e.Name + ": " + err.Error())
	}
	return doc
}
