package e2e

import "testing"

// hasFigure1 checks the drawing, and that the results have followed it.
func (b *board) hasFigure1() {
	b.t.Helper()
	b.has("initial x0",
		"x0 -> x1: a, 1/3", "x0 -> x2: a, 1/3", "x0 -> x3: a, 1/3", "x1 -> x4: b", "x2 -> x5: b",
		"output x3: 1", "output x4: 1", "output x5: 1")
	b.hasQuotientLabel("a, 2/3")
}

// hasQuotientLabel waits for the label of the arrow that Figure 1's quotient has into the class of x1 and x2.
func (p *page) hasQuotientLabel(label string) {
	p.t.Helper()
	p.sees(`#results .arrow[data-from="x0"][data-to="{x1,x2}"]`, label)
}

func TestCanvasDrawsFigure1AndSharesIt(t *testing.T) {
	b := boardOf(open(t, "/"))
	b.click("#new")
	b.hasStates("")
	b.sees(".hint", "to add a state")

	b.doubleClick(b.place(320, 140))
	b.sees(".hint", "to draw an arrow")
	b.clickButton("Initial")
	b.press("Enter")
	for _, x := range []float64{180, 320, 460} {
		b.drag(b.rim("x0"), b.place(x, 280))
		b.enter("a, 1/3")
	}
	for i, name := range []string{"x1", "x2"} {
		b.drag(b.rim(name), b.place(180+140*float64(i), 420))
		b.enter("b")
	}
	for _, name := range []string{"x5", "x4", "x3"} {
		b.clickAt(b.state(name))
		b.clickButton("Output")
		b.enter("1")
	}
	b.hasFigure1()

	b.chooseSemiring("viterbi")
	b.hasQuotientLabel("a, 1/3")

	b.click("#share")
	b.must(b.expect("#share-link").Not().ToHaveValue(""))
	link, err := b.Locator("#share-link").InputValue()
	b.must(err)
	reopened := boardOf(open(t, link))
	eventually(t, b.snapshot(), reopened.snapshot)
	reopened.hasQuotientLabel("a, 1/3")
}

func TestCanvasDrawsFigure1ByKeyboardAlone(t *testing.T) {
	b := openBoard(t, "semiring nonnegative")
	for tabs, arrived := 0, false; !arrived; tabs++ {
		if tabs > 40 {
			t.Fatal("Tab does not reach the canvas")
		}
		b.press("Tab")
		b.read(&arrived, `document.activeElement.matches(".canvas-surface")`)
	}
	b.sees(".hint", "Press N")
	b.press("n", "i", "Enter", "a", "Enter")
	b.enter("a, 1/3")
	// The label typed last is offered again, so Enter is enough.
	b.press("ArrowUp", "a", "Enter", "Enter", "ArrowUp", "a", "Enter", "Enter", "o", "Enter")
	b.press("Shift+Tab", "Shift+Tab")
	b.must(b.expect(canvasState("x1")).ToBeFocused())
	b.press("a", "Enter")
	b.enter("b")
	b.press("o", "Enter", "Shift+Tab", "Shift+Tab")
	b.must(b.expect(canvasState("x2")).ToBeFocused())
	b.press("a", "Enter", "Enter", "o", "Enter")
	b.hasFigure1()
}

func TestCanvasDrawsFigure1ByTouchAlone(t *testing.T) {
	for name, size := range map[string]option{"tablet": sized(1180, 820), "phone": sized(390, 844)} {
		t.Run(name, func(t *testing.T) {
			b := openBoard(t, "semiring nonnegative", touch, size)
			// An on-screen keyboard sends text, not keys.
			draw := func(from string, to spot, label string) {
				b.tapAt(b.state(from))
				b.swipe(b.middle(".knob.handle"), to)
				b.must(b.expect(canvasField).ToBeFocused())
				b.must(b.Keyboard().InsertText(label))
				b.tapButton("Accept")
			}
			setOne := func(button string) {
				b.tapButton(button)
				b.tapButton("Accept")
			}
			b.doubleTap(b.place(190, 85))
			setOne("Initial")
			draw("x0", b.place(70, 185), "a, 1/3")
			draw("x0", b.place(190, 185), "a, 1/3")
			draw("x0", b.place(310, 185), "a, 1/3")
			setOne("Output")
			draw("x1", b.place(70, 285), "b")
			setOne("Output")
			draw("x2", b.place(190, 285), "b")
			setOne("Output")
			b.hasFigure1()
		})
	}
}
