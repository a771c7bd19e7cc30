package e2e

import (
	"strings"
	"testing"
)

func TestALargeFigureShowsTheArrowsOfTheStatePointedAt(t *testing.T) {
	const figure = "#results div[data-figure=automaton] "
	const near = `[...document.querySelectorAll("` + figure + `.state.near")].map(state => state.dataset.state).sort()`
	b := openBoard(t, twinRings())
	b.concludes("51 classes")
	b.must(b.expect(figure + ".afar").ToHaveCount(1))
	b.must(b.expect(figure + ".arrow text:visible").ToHaveCount(0))
	b.must(b.Locator(figureState("p12")).ScrollIntoViewIfNeeded())
	if name := b.box(figure + "[data-state=p12] > text >> nth=0"); name.Height < 9 {
		t.Errorf("a state's name is %v px high", name.Height)
	}
	b.hover(b.middle(figureState("p12")))
	b.lists("p11 p12 p13", near)
	b.reads(figure+".callouts > g", "a, 1")
	b.hover(b.state("q31"))
	b.lists("q30 q31 q32", near)
	b.hover(b.middle("#title"))
	b.must(b.expect(figure + ":is(.focused, .callouts)").ToHaveCount(0))
}

// Painting a large drawing anew in each frame is what would make the drag slow.
func TestDraggingAWholeLargeDrawingLeavesItsElementsAlone(t *testing.T) {
	b := openBoard(t, twinRings())
	b.clickAt(b.state("p0"))
	b.press("Control+a")
	start := b.state("p12")
	b.pull(start)
	b.hover(start.plus(30, 0))
	var before, after string
	const carried = `document.querySelector(".canvas .carried").innerHTML`
	b.read(&before, carried)
	b.hover(start.plus(60, 40))
	b.read(&after, carried)
	if now := b.state("p12"); before != after || now.X < start.X+55 || now.Y < start.Y+35 {
		t.Errorf("the state went from %v to %v, and the elements are the same: %v", start, now, before == after)
	}
}

func TestADownloadedSpreadsheetKeepsItsByteOrderMark(t *testing.T) {
	p := open(t, "/")
	p.click("#export")
	if _, csv := p.savedBy(`[aria-label="Download Table"]`); !strings.HasPrefix(csv, "\ufeff") {
		t.Errorf("the file begins %.20q", csv)
	}
}
