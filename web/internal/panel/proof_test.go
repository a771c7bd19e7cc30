package panel

import (
	"slices"
	"testing"

	"wabi/engine"
	"wabi/engine/linear"
	"wabi/web/internal/notation"
)

// The engine compares paths only when all else has failed, which no automaton
// small enough for a test brings about, so this proof is given.
func TestAProofByPathsListsItsLeads(t *testing.T) {
	proof := &engine.Proof{Method: linear.ByPaths, Leads: []engine.Lead{{Left: "p1", Right: "q2", Weight: "-3"}}}
	c := comparison{subject: subject{k: notation.For("tropical", "inf", "0")}, Comparison: &engine.Comparison{Proof: proof}}
	var got []string
	for _, block := range c.proof() {
		if table, ok := block.(Table); ok {
			for _, cell := range table.Rows[0].Cells {
				got = append(got, cell.Text.String())
			}
		}
	}
	if want := []string{"p1", "q2", "−3"}; !slices.Equal(got, want) {
		t.Errorf("the table has %q, want %q", got, want)
	}
}
