package render

import (
	"context"
	"errors"
	"strings"
	"testing"
	"time"

	"wabi/render/internal/graphviz"
	"wabi/render/internal/plane"
)

// countingEngines puts its one node at the number of the call, and fails for an empty graph.
type countingEngines struct{ calls float64 }

func (c *countingEngines) Positions(
	_ context.Context, _ graphviz.Engine, dot string, _ int, _ time.Duration,
) ([]plane.Point, error) {
	c.calls++
	if dot == "" {
		return []plane.Point{{X: c.calls}}, errors.New("no graph")
	}
	return []plane.Point{{X: c.calls}}, nil
}

func TestOnlySmallAnswersAreRememberedAndNoCallerChangesThem(t *testing.T) {
	engines := remembering(&countingEngines{})
	long := strings.Repeat("0", maxRememberedSource+1)
	for i, test := range []struct {
		engine graphviz.Engine
		dot    string
		call   float64
	}{
		{graphviz.Dot, "a", 1}, {graphviz.Dot, "a", 1}, {graphviz.Dot, "a", 1},
		{graphviz.Neato, "a", 2}, {graphviz.Dot, "b", 3},
		{graphviz.Dot, long, 4}, {graphviz.Dot, long, 5},
		{graphviz.Dot, "", 6}, {graphviz.Dot, "", 7},
	} {
		centres, _ := engines.Positions(t.Context(), test.engine, test.dot, 1, time.Second)
		if centres[0].X != test.call {
			t.Errorf("question %d has the answer of call %v, want %v", i, centres[0].X, test.call)
		}
		centres[0].X = -1
	}
}
