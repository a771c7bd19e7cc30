package e2e

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"
)

// randomEditor makes edits with the mouse and the keys, none of which needs to succeed.
type randomEditor struct {
	*board
	random *rand.Rand
	corner spot
}

func (e randomEditor) anywhere() spot {
	return e.corner.plus(float64(60+e.random.IntN(520)), float64(110+e.random.IntN(480)))
}

// edit makes one gesture, which must add at most one step to the history.
func (e randomEditor) edit() {
	doc := e.document()
	state := doc.States[e.random.IntN(len(doc.States))].Name
	if len(doc.Transitions) == 0 {
		e.clickAt(e.state(state))
		e.press("l", "Enter", "Escape")
		return
	}
	arrow := doc.Transitions[e.random.IntN(len(doc.Transitions))]
	from, to := doc.States[arrow.From].Name, doc.States[arrow.To].Name
	pick := func() { e.clickAt(e.state(state)) }
	fill := func(text string) {
		if open, _ := e.Locator(canvasField).Count(); open > 0 {
			e.must(e.Keyboard().InsertText(text))
			e.press("Enter")
		}
	}
	label := fmt.Sprintf("%c, %d", 'a'+e.random.IntN(3), 1+e.random.IntN(9))
	edits := []func(){
		func() { e.drag(e.rim(state), e.anywhere()); fill(label) },
		func() { e.drag(e.rim(state), e.state(to)); fill(label) },
		func() { pick(); e.press("l"); fill(label) },
		func() { e.drag(e.state(state), e.anywhere()) },
		func() { e.drag(e.along(from, to, 0.5), e.anywhere()); fill(label) },
		func() { e.drag(e.along(from, to, 0.95), e.state(state)); fill(label) },
		func() { pick(); e.press("o"); fill(label[3:]) },
		func() { pick(); e.press("i"); fill(label[3:]) },
		func() { pick(); e.press("Enter"); fill(fmt.Sprint("s", e.random.Uint32())) },
		func() { e.press("n") },
		func() { pick(); e.press("Control+d", "f") },
		func() { e.chooseSemiring([]string{"natural", "rational", "tropical"}[e.random.IntN(3)]) },
	}
	if len(doc.States) > 8 && e.random.IntN(2) == 0 {
		edits = []func(){func() { pick(); e.press("Delete") }}
	}
	edits[e.random.IntN(len(edits))]()
	e.press("Escape")
}

func TestCanvasUndoesAndRedoes200RandomEdits(t *testing.T) {
	const edits = 200
	b := openBoard(t, triangle)
	b.clickAt(b.state("p"))
	editor := randomEditor{b, rand.New(rand.NewPCG(4, 200)), b.place(0, 0)}
	history := []string{b.snapshot()}
	for tries := 0; len(history) <= edits; tries++ {
		if tries > 2*edits {
			t.Fatalf("only %d of %d gestures changed anything", len(history)-1, tries)
		}
		editor.edit()
		history = slices.Compact(append(history, b.snapshot()))
	}
	walk := func(key string, steps []string) {
		for i, want := range steps {
			if b.press(key); b.snapshot() != want {
				t.Fatalf("%s, pressed %d times, gave\n%s\nwant\n%s", key, i+1, b.snapshot(), want)
			}
		}
	}
	backwards := slices.Clone(history[:edits])
	slices.Reverse(backwards)
	walk("Control+z", backwards)
	b.must(assertions.Locator(b.button("Undo")).ToBeDisabled())
	walk("Control+y", history[1:])
	b.must(assertions.Locator(b.button("Redo")).ToBeDisabled())
}
