// Package lecture makes the edits of a lecture hall, for the load test and for the benchmark of one edit.
package lecture

import (
	"bytes"
	"math/rand/v2"

	"wabi/engine/format"
	"wabi/internal/sample"
)

var nonnegative = sample.Named("nonnegative")

// Edit returns what the page sends to /ui/results after an edit: a new automaton of ten states, and a tab.
func Edit(r *rand.Rand) (map[string]any, error) {
	var text bytes.Buffer
	sample.WriteText(&text, nonnegative.Twinned(r, nonnegative.Automaton(r, 5, 2)))
	doc, err := format.Read(&text, format.ReadOptions{Format: "wa"})
	if err != nil {
		return nil, err
	}
	tab := [...]string{"bisimulation", "language"}[r.IntN(2)]
	return map[string]any{"document": doc, "view": map[string]string{"tab": tab}}, nil
}
