package engine

import (
	"context"
	"strings"
	"testing"

	"wabi/engine/format"
	"wabi/engine/linear"
)

func TestLongEquationsStopWhenTimeIsUp(t *testing.T) {
	label := ": a, " + strings.Repeat("7", 19_000) + "\n"
	doc, err := format.Read(strings.NewReader("output 0\n1 -> 0"+label+"2 -> 1"+label+"3 -> 2"+label+"4 -> 3"+label), format.ReadOptions{})
	if err != nil {
		t.Fatal(err)
	}
	a, err := Load(doc)
	if err != nil {
		t.Fatal(err)
	}
	found, err := linear.Classes(t.Context(), a.typed, 0)
	if err != nil {
		t.Fatal(err)
	}
	late, cancel := context.WithCancel(t.Context())
	cancel()
	listed := 0
	notices := a.listEquations(late, found.Equations, true, true, func(linear.Equation[number], Equation) { listed++ })
	if listed != 3 || len(notices) != 1 || !strings.Contains(notices[0], "time limit") {
		t.Errorf("%d of %d equations are listed, with notices %q", listed, found.Equations.Len(), notices)
	}
}
