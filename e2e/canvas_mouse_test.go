package e2e

import (
	"math"
	"testing"

	"github.com/mxschmitt/playwright-go"

	"wabi/engine/format"
)

// triangle has room round it, and is fitted at a scale of 1.25.
const triangle = `semiring nonnegative
state p at 0 0
state q at 240 0
state r at 120 160
p -> q: a, 1/2
`

func TestCanvasNamesNewStatesInSequence(t *testing.T) {
	b := openBoard(t, "semiring natural")
	b.oneStep(func() { b.doubleClick(b.place(100, 200)) })
	b.doubleClick(b.place(300, 204))
	b.hasStates("x0 x1")
	if got := b.position("x1"); got != (format.Point{X: 300, Y: 200}) {
		t.Errorf("x1 is at %v, not level with x0", got)
	}
	b.doubleClick(b.state("x1"))
	b.enter("x0")
	b.sees(canvasProblem, "already a state called “x0”")
	b.press("Control+a")
	b.enter("q7")
	b.clickButton("Add state")
	b.hasStates("x0 q7 q8")
}

func TestCanvasDrawsArrows(t *testing.T) {
	b := openBoard(t, triangle)
	b.oneStep(func() {
		b.drag(b.rim("q"), b.state("r"))
		b.enter("a, 1/3; b")
	})
	b.oneStep(func() {
		b.holding("Shift", func() { b.drag(b.state("r"), b.state("p")) })
		b.enter("c, d")
	})
	b.oneStep(func() {
		b.drag(b.rim("r"), b.state("r").plus(-90, 60), b.state("r"))
		b.enter("e")
	})
	b.oneStep(func() {
		b.clickAt(b.state("r"))
		b.drag(b.middle(".knob.handle"), b.state("r").plus(150, 120))
		b.enter("f")
	})
	// Drawing an arrow that is there already adds to its labels.
	b.drag(b.rim("p"), b.state("q"))
	b.enter("g")
	b.has("p -> q: a, 1/2; g", "q -> r: a, 1/3; b", "r -> p: c; d", "r -> r: e", "r -> x0: f")
}

func TestCanvasKeepsABadWeightInItsField(t *testing.T) {
	b := openBoard(t, triangle)
	b.drag(b.rim("q"), b.state("r"))
	b.enter("a, -2")
	b.sees(canvasProblem, "“-2” is outside nonnegative")
	b.accessible()
	b.clickAt(b.place(30, 100))
	b.must(b.expect(canvasField).ToHaveValue("a, -2"))
	b.has("p -> q: a, 1/2")

	// The text even outlasts a change to a semiring that holds it.
	b.must(b.Locator("#semiring").Focus())
	b.chooseSemiring("rational")
	b.must(b.expect(canvasProblem).ToBeHidden())
	b.clickAt(b.place(30, 100))
	b.has("p -> q: a, 1/2", "q -> r: a, -2")
}

func TestCanvasCancelsWithoutATrace(t *testing.T) {
	b := openBoard(t, triangle+"r -> r: b")
	b.must(b.expect("#results").Not().ToHaveAttribute("aria-busy", "true"))
	empty := b.place(60, 120)
	picture := func() (markup string) {
		b.hover(b.place(5, 60))
		b.read(&markup, `document.querySelector(".canvas-surface").innerHTML`)
		return markup
	}
	doc, drawn := b.snapshot(), picture()
	for name, begin := range map[string]func(){
		"move":    func() { b.pull(b.state("p"), empty) },
		"arrow":   func() { b.pull(b.rim("p"), empty) },
		"label":   func() { b.drag(b.rim("p"), empty); b.write("z") },
		"bend":    func() { b.pull(b.along("p", "q", 0.5), empty) },
		"turn":    func() { b.pull(b.along("r", "r", 0.5), empty) },
		"marquee": func() { b.pull(empty, b.state("r")) },
		"pan":     func() { b.holding("Space", func() { b.pull(empty, b.state("r")) }) },
	} {
		begin()
		b.must(b.expect(".canvas[data-gesture]").ToBeVisible())
		b.press("Escape")
		b.letGo()
		if b.snapshot() != doc || picture() != drawn {
			t.Errorf("a cancelled %s left a trace", name)
		}
	}
	b.must(assertions.Locator(b.button("Undo")).ToBeDisabled())
}

func TestCanvasShapesArrows(t *testing.T) {
	b := openBoard(t, triangle+"r -> r: b\nshape r -> r angle 270")
	middle := b.along("p", "q", 0.5)
	b.oneStep(func() { b.drag(middle, middle.plus(0, -50)) })
	b.hasShapes("shape p -> q bend 40", "shape r -> r angle 270")
	b.drag(b.along("p", "q", 0.5), middle.plus(0, -4))
	b.oneStep(func() { b.drag(b.along("r", "r", 0.5), b.state("r").plus(-80, 5)) })
	b.hasShapes("shape p -> q bend 0", "shape r -> r angle 180")
	b.clickButton("Reset shape")
	b.hasShapes("shape p -> q bend 0")
}

func TestCanvasReattachesEitherEnd(t *testing.T) {
	b := openBoard(t, triangle)
	b.oneStep(func() { b.drag(b.along("p", "q", 0.96), b.state("r")) })
	b.has("p -> r: a, 1/2")
	b.clickAt(b.along("p", "r", 0.5))
	b.oneStep(func() { b.drag(b.along("p", "r", 0), b.state("q")) })
	b.has("q -> r: a, 1/2")
}

func TestCanvasEditsLabelsAndWeightsInPlace(t *testing.T) {
	b := openBoard(t, triangle+"output r: 2\ninitial p: 3")
	b.doubleClick(b.middle(canvasArrow("p", "q") + " text"))
	b.must(b.expect(canvasField).ToHaveValue("a, 1/2"))
	b.enter(`"go on", 0.25`)
	b.doubleClick(b.middle(`.canvas [data-output="r"] text`))
	b.enter("7")
	b.has("initial p: 3", `p -> q: "go on", 0.25`, "output r: 7")
	b.doubleClick(b.middle(`.canvas [data-initial="p"] text`))
	b.press("Backspace", "Enter")
	b.doubleClick(b.along("p", "q", 0.3))
	b.press("Backspace", "Enter")
	b.has("output r: 7")
}

func TestCanvasSelectsMovesAndDeletes(t *testing.T) {
	b := openBoard(t, triangle)
	b.drag(b.state("p").plus(-50, -60), b.state("q").plus(50, 50))
	b.hasSelected("p q")
	b.holding("Shift", func() {
		b.clickAt(b.state("r"))
		b.clickAt(b.state("p"))
	})
	b.hasSelected("q r")
	b.oneStep(func() { b.drag(b.state("q"), b.state("q").plus(25, 50)) })
	if got := b.lines(true, "state"); got != "state p at 0 0 | state q at 260 40 | state r at 140 200" {
		t.Errorf("after the move: %s", got)
	}
	b.oneStep(func() {
		b.clickAt(b.along("p", "q", 0.3))
		b.press("Backspace")
	})
	b.has()
	b.clickAt(b.state("q"))
	b.press("Delete")
	b.clickAt(b.state("p"))
	b.clickButton("Delete")
	b.hasStates("r")
}

func TestCanvasSnapsWithGuides(t *testing.T) {
	b := openBoard(t, triangle)
	nearly := spot{b.state("q").X + 5, b.state("r").Y}
	b.pull(b.state("r"), nearly)
	b.must(b.expect(".canvas .alignment").ToHaveCount(1))
	b.letGo()
	b.must(b.expect(".canvas .alignment").ToHaveCount(0))
	eventually(t, 240, func() float64 { return b.position("r").X })
	b.holding("Alt", func() { b.drag(b.state("r"), nearly) })
	eventually(t, 244, func() float64 { return b.position("r").X })
	// In a row it is pulled to even spacing.
	b.drag(b.state("r"), b.state("p").plus(155, 3))
	eventually(t, format.Point{X: 120}, func() format.Point { return b.position("r") })
}

func TestCanvasDuplicatesAndPastesBetweenTabs(t *testing.T) {
	b := openBoard(t, triangle+"output q: 3")
	b.drag(b.state("p").plus(-50, -60), b.state("q").plus(50, 50))
	b.oneStep(func() { b.press("Control+d") })
	b.has("p -> q: a, 1/2", "p2 -> q2: a, 1/2", "output q: 3", "output q2: 3")

	b.drag(b.state("p").plus(-25, -40), b.state("q").plus(25, 40))
	b.press("Control+x")
	b.hasStates("r p2 q2")
	other := boardOf(b.tab("/?example=figure-1"))
	other.oneStep(func() { other.press("Control+v") })
	other.hasStates("x0 x1 x2 x3 x4 x5 p q")
	other.sees(canvasArrow("p", "q"), "a, 1/2")
}

func TestCanvasPansZoomsAndFits(t *testing.T) {
	b := openBoard(t, triangle)
	doc, home, radius := b.snapshot(), b.state("r"), b.radius("r")
	isAt := func(want spot) { t.Helper(); eventually(t, true, func() bool { return b.state("r").from(want) < 1 }) }
	b.clickAt(b.place(30, 100))
	b.must(b.Mouse().Wheel(30, 40))
	isAt(home.plus(-30, -40))
	b.holding("Space", func() { b.drag(b.place(30, 100), b.place(130, 100)) })
	isAt(home.plus(70, -40))
	b.must(b.Mouse().Down(playwright.MouseDownOptions{Button: playwright.MouseButtonMiddle}))
	b.hover(b.place(130, 160))
	b.must(b.Mouse().Up(playwright.MouseUpOptions{Button: playwright.MouseButtonMiddle}))
	isAt(home.plus(70, 20))

	b.hover(b.state("r"))
	b.holding("Control", func() { b.must(b.Mouse().Wheel(0, -100)) })
	eventually(t, true, func() bool { return b.radius("r") > 1.2*radius })
	isAt(home.plus(70, 20))
	b.clickButton("Fit")
	isAt(home)
	b.clickButton("Zoom out")
	if got := b.radius("r"); math.Abs(got-radius/1.25) > 0.1 || b.snapshot() != doc {
		t.Errorf("zooming out took the radius from %v to %v, and the document to %s", radius, got, b.snapshot())
	}
}

func TestCanvasFollowsADragPastItsEdge(t *testing.T) {
	b := openBoard(t, triangle)
	left := b.place(0, 0).X
	b.pull(b.state("q"), b.place(b.box(".canvas").Width+40, 300))
	eventually(t, true, func() bool { return b.state("p").X < left })
	b.letGo()
	eventually(t, true, func() bool { return b.position("q").X > 500 })
}

func TestCanvasTidiesInOneStep(t *testing.T) {
	b := openBoard(t, "semiring natural\nstate p at 0 0\nstate q at 10 5\np -> q: a")
	b.oneStep(func() { b.clickButton("Tidy") })
	if gap := b.state("p").from(b.state("q")); gap < 3*b.radius("p") {
		t.Errorf("the states are still only %v apart", gap)
	}
}
