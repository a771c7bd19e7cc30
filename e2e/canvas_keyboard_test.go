package e2e

import "testing"

// openForKeys opens a board with the keyboard on its first state.
func openForKeys(t *testing.T, text string) *board {
	b := openBoard(t, text)
	b.must(b.Locator(".canvas-surface").Focus())
	b.press("ArrowLeft", "ArrowLeft")
	b.must(b.expect(".canvas .state >> nth=0").ToBeFocused())
	return b
}

func TestCanvasKeysGoThroughTheDrawingAndOutOfIt(t *testing.T) {
	b := openForKeys(t, triangle+"output q: 3\ninitial p")
	for _, name := range []string{"State p, initial", "Arrow from p to q: a, 1/2", "State q, output 3", "State r"} {
		b.must(b.expect(".canvas [aria-label='" + name + "']").ToBeFocused())
		b.press("Tab")
	}
	b.must(b.expect(".canvas:focus-within").ToHaveCount(0))
	b.must(b.Locator(".canvas-surface").Focus())
	b.press("ArrowDown", "ArrowDown")
	b.hasSelected("r")
	b.accessible()
	b.press("Escape", "Shift+Tab")
	b.must(assertions.Locator(b.button("Tidy")).ToBeFocused())
}

func TestCanvasKeysDrawAndReattach(t *testing.T) {
	b := openForKeys(t, triangle)
	b.press("a", "ArrowDown")
	b.press("Escape")
	b.hasStates("p q r")
	b.press("a", "Shift+Tab")
	b.sees(".canvas [aria-live]", "To r")
	b.press("Enter")
	b.enter("b")
	b.press("e", "ArrowRight", "Enter")
	b.has("p -> q: a, 1/2; b")
	b.press("Shift+E", "ArrowDown", "Enter", "ArrowDown", "l")
	b.enter("c")
	b.has("r -> q: a, 1/2; b", "r -> r: c")
	b.press("Shift+Tab", "Shift+Tab", "F2")
	b.enter("s")
	b.has("s -> q: a, 1/2; b", "s -> s: c")
}

func TestCanvasKeysMoveAndBendInOneStep(t *testing.T) {
	b := openForKeys(t, triangle)
	b.press("Space", "ArrowDown")
	b.hasSelected("p r")
	b.oneStep(func() { b.press("Shift+ArrowDown", "Shift+ArrowDown", "Shift+ArrowLeft") })
	if got := b.lines(true, "state"); got != "state p at -10 20 | state q at 240 0 | state r at 110 180" {
		t.Errorf("after the move: %s", got)
	}
	b.press("o")
	b.enter("5")
	b.has("p -> q: a, 1/2", "output p: 5", "output r: 5")

	b.press("Escape", "ArrowLeft", "ArrowLeft", "Tab")
	b.oneStep(func() { b.press("Shift+ArrowUp", "Shift+ArrowUp") })
	b.hasShapes("shape p -> q bend 20")
	b.press("s")
	b.hasShapes()
	b.press("Control+a", "Delete")
	b.hasStates("")
	b.must(b.expect(".canvas-surface").ToBeFocused())
}

func TestCanvasLeavesAClickersKeysToThePresentation(t *testing.T) {
	b := openBoard(t, triangle)
	b.clickAt(b.state("p"))
	b.press("ArrowRight")
	b.hasSelected("q")
	b.presents()
	b.must(b.Locator(canvasState("p")).Click())
	b.press("ArrowRight")
	b.hasSelected("p")
}
