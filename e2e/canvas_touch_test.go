package e2e

import (
	"math"
	"testing"
)

func TestCanvasTouchMovesBendsAndReattaches(t *testing.T) {
	b := openBoard(t, triangle, touch)
	b.swipe(b.state("r"), b.state("r").plus(0, 50))
	eventually(t, 200, func() float64 { return b.position("r").Y })
	// A finger need not land on the line itself.
	middle := b.along("p", "q", 0.5)
	b.swipe(middle.plus(0, 14), middle.plus(0, 50))
	b.hasShapes("shape p -> q bend -40")
	b.swipe(b.along("p", "q", 1).plus(-8, 8), b.state("r"))
	b.has("p -> r: a, 1/2")
	b.tapButton("Undo")
	b.has("p -> q: a, 1/2")
}

func TestCanvasTouchDrawsByTapping(t *testing.T) {
	b := openBoard(t, triangle, touch)
	b.tapAt(b.state("r"))
	b.tapAt(b.middle(".knob.handle"))
	b.sees(".hint", "Tap the state where the arrow ends")
	b.tapAt(b.state("q"))
	b.tapButton("Accept")
	b.swipe(b.rim("r").plus(-4, 0), b.state("r"))
	b.must(b.expect(canvasArrow("r", "r")).ToHaveCount(1))
	b.tapButton("Cancel")
	b.has("p -> q: a, 1/2", "r -> q: a")
}

func TestCanvasTouchSelectsByHolding(t *testing.T) {
	b := openBoard(t, triangle, touch)
	b.fingers("touchStart", b.state("p").plus(-60, -70))
	b.must(b.expect(".canvas .marquee").ToBeVisible())
	b.fingers("touchMove", b.state("q").plus(50, 50))
	b.fingers("touchEnd")
	b.hasSelected("p q")
	b.fingers("touchStart", b.state("r"))
	b.hasSelected("p q r")
	b.fingers("touchEnd")
	b.tapButton("Duplicate")
	b.hasStates("p q r p2 q2 r2")
	b.tapButton("Delete")
	b.hasStates("p q r")
}

func TestCanvasTouchPansAndPinches(t *testing.T) {
	b := openBoard(t, triangle, touch)
	doc, home, radius := b.snapshot(), b.state("r"), b.radius("r")
	b.swipe(b.place(40, 120), b.place(80, 150))
	centre := home.plus(40, 30)
	eventually(t, true, func() bool { return b.state("r").from(centre) < 1 })

	// The first finger has begun to move a state when the second lands.
	b.fingers("touchStart", centre)
	b.fingers("touchMove", centre.plus(-40, 0))
	b.fingers("touchStart", centre.plus(-40, 0), centre.plus(40, 0))
	b.fingers("touchMove", centre.plus(-80, 0), centre.plus(80, 0))
	b.fingers("touchEnd")
	eventually(t, true, func() bool { return math.Abs(b.radius("r")-2*radius) < 0.5 })
	if b.state("r").from(centre) > 1 || b.snapshot() != doc {
		t.Errorf("the pinch moved r from %v to %v, in %s", centre, b.state("r"), b.snapshot())
	}
}

func TestCanvasTouchThatIsTakenAwayChangesNothing(t *testing.T) {
	b := openBoard(t, triangle, touch)
	doc, home := b.snapshot(), b.state("r")
	b.fingers("touchStart", home)
	b.fingers("touchMove", home.plus(60, 60))
	eventually(t, true, func() bool { return b.state("r").from(home) > 50 })
	b.fingers("touchCancel")
	eventually(t, true, func() bool { return b.state("r").from(home) < 1 })
	eventually(t, doc, b.snapshot)
}
