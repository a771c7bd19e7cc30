package e2e

import (
	"fmt"
	"strings"
	"testing"

	"github.com/mxschmitt/playwright-go"
)

// stepFits checks that nothing of a step is cut off or must be scrolled to, and returns the size of its type.
func (p *page) stepFits(what string) (pixels float64) {
	p.t.Helper()
	across, down := p.resultsOverflow()
	var cut []string
	p.read(&cut, `() => [...document.querySelectorAll(".stage :is(svg, table, math), .stepper button")].filter(e => {
		const box = e.getBoundingClientRect(), around = (e.closest(".scroller") ?? results).getBoundingClientRect();
		return box.width === 0 || box.right > around.right + 1 || box.bottom > innerHeight;
	}).map(e => e.tagName + " " + e.textContent)`)
	if across > 0 || down > 0 || len(cut) > 0 {
		p.t.Errorf("%s overflows by %d × %d px, and cuts off %q", what, across, down, cut)
	}
	p.read(&pixels, `parseFloat(getComputedStyle(document.querySelector(".stage > .said")).fontSize)`)
	return pixels
}

func TestEveryStepFitsAProjectorInLargeType(t *testing.T) {
	const legible = 12 // pixels
	for _, lecture := range [][2]string{
		{"figure-1", "bisimulation"}, {"figure-2", "language"}, {"figure-3", "words"},
	} {
		p := lectureSteps(t, lecture[0], lecture[1])
		p.click("#larger")
		p.click("#larger")
		for step, last := 1, false; !last; step++ {
			p.sees(".stepper h2", fmt.Sprint("step ", step, " of"))
			for _, editor := range []string{"hidden", "shown"} {
				what := fmt.Sprintf("%v, step %d, editor %s,", lecture, step, editor)
				if size := p.stepFits(what); size < legible {
					t.Errorf("%s is in type of %.1f px", what, size)
				}
				p.click("#widen")
			}
			last = p.count("#step-next[aria-disabled=true]") > 0
			p.press("PageDown")
		}
		p.accessible()
	}
}

func TestALargeAutomatonsStepsFitToo(t *testing.T) {
	text := "semiring natural\noutput s0: 1\n"
	for x := range 30 {
		text += fmt.Sprintf("s%d -> s%d: a, 2\ns%[1]d -> s%[3]d: b\n", x, (x+1)%30, x*x%30)
	}
	for _, view := range []map[string]string{{"round": "3"}, {"tab": "language", "level": "4"}} {
		p := openResults(t, text, view, sized(1024, 768))
		p.presents()
		p.stepFits(fmt.Sprint(view))
		p.click("#widen")
		p.stepFits(fmt.Sprint(view, " beside the editor"))
	}
}

func TestStepsRecallEarlierRoundsAndEndOnTheQuotient(t *testing.T) {
	p := lectureSteps(t, "figure-1", "bisimulation")
	p.sees(".stepper h2", "By output")
	p.press("PageDown", "PageDown")
	p.reads(".stage .rounds > *", "By output", "{x0,x1,x2}{x3,x4,x5}", "Round 1", "{x0}{x1,x2}{x3,x4,x5}")
	p.press("PageDown")
	b := &board{page: p}
	quotient, automaton := b.box(".stage div[data-figure=quotient] svg"), b.box(".stage div[data-figure=automaton] svg")
	if quotient.Width*quotient.Height < 2*automaton.Width*automaton.Height {
		t.Errorf("the quotient takes %v and the automaton %v", quotient, automaton)
	}

	p = lectureSteps(t, "figure-3", "language")
	p.sees(".stepper h2", "R0")
	p.press("PageDown", "PageDown")
	p.reads(".stage .columns tr", "|gε|ga|gaa", "x0|0|1|2", "x1|1|2|4", "x2|0|1|1", "x3|1|1|2", "x4|1|2|4", "|from R0|from R1|kept")
}

func TestTheReadingStripIsWholeWhilePresenting(t *testing.T) {
	p := open(t, "/", sized(1024, 768))
	p.presents()
	p.click("#larger")
	p.click("#larger")
	p.pastes("des (0, 4, 3)\n(0, \"coin\", 1)\n(1, i, 2)\n(2, \"tea\", 0)\n(2, tau, 1)\n")
	p.sees("#reading", "silent")
	var hidden int
	p.read(&hidden, "reading.scrollHeight - reading.clientHeight + reading.scrollWidth - reading.clientWidth")
	if hidden > 0 {
		t.Errorf("%d px of the strip are out of sight", hidden)
	}
}

func overlap(a, b *playwright.Rect) bool {
	return a.X < b.X+b.Width && b.X < a.X+a.Width && a.Y < b.Y+b.Height && b.Y < a.Y+a.Height
}

func TestOnAPhoneAFieldLeavesItsStateInView(t *testing.T) {
	const corners = "semiring rational\nstate p at 0 0\nstate q at 500 0\nstate r at 500 500\np -> q: a\nq -> r: a\noutput r: 2\ninitial p: 3"
	b := openBoard(t, corners, touch, sized(390, 844))
	for _, state := range []string{"p", "q", "r"} {
		b.tapAt(b.state(state))
		b.hasSelected(state)
		for _, key := range []string{"Rename", "Output", "Initial"} {
			b.tapButton(key)
			for _, text := range []string{"1", "a long text that is no weight, and fills the screen"} {
				b.fill(canvasField, text)
				parts := []string{".canvas-field"}
				if key != "Rename" && text != "1" {
					b.must(b.expect(canvasProblem).ToBeVisible())
					parts = append(parts, canvasProblem)
				}
				for _, part := range parts {
					if overlap(b.box(part), b.box(canvasState(state)+" .outline")) {
						t.Errorf("%s of %s, holding %q: %s covers the state", key, state, text, part)
					}
				}
			}
			b.tapButton("Cancel")
		}
	}
}

func TestCopiedTikZIsThePictureAlone(t *testing.T) {
	p := open(t, "/")
	isPicture := func(tikz string, fitted bool) {
		t.Helper()
		alone := strings.HasPrefix(tikz, `% In the preamble: \usepackage{tikz}`) && !strings.Contains(tikz, "{document}")
		if !alone || strings.Contains(tikz, `\linewidth`) != fitted {
			t.Errorf("fitted %v, copied\n%s", fitted, tikz)
		}
	}
	p.click("#export-quotient-tikz")
	isPicture(p.copiedBy("#source-copy"), false)
	p.click("#source-fit")
	listing, err := p.Locator("#source-text").InputValue()
	p.must(err)
	isPicture(listing, true)
	p.accessible()
	p.press("Escape")

	p.click("#export")
	p.click("#export-fit")
	tikz := p.copiedBy(`[aria-label="Copy TikZ"]`)
	isPicture(tikz, true)
	p.accessible()
	p.press("Escape")
	p.click("#new")
	p.pastes(tikz)
	p.concludes("6 states")
}

func (p *page) count(selector string) int {
	p.t.Helper()
	n, err := p.Locator(selector).Count()
	p.must(err)
	return n
}

func TestStepsFitASmallScreenToo(t *testing.T) {
	for _, size := range [][2]int{{800, 600}, {390, 844}} {
		p := openResults(t, sideways, map[string]string{"tab": "language", "level": "1"}, sized(size[0], size[1]))
		p.press("p")
		for range 2 {
			p.stepFits(fmt.Sprint(size))
			var scrolled int
			p.read(&scrolled, "document.documentElement.scrollHeight - innerHeight")
			if scrolled > 0 {
				t.Errorf("at %v the page scrolls by %d px", size, scrolled)
			}
			p.click("#widen")
		}
	}
}

func TestTheTabKeyTakesTheEditorsButtonsFromLeftToRight(t *testing.T) {
	p := open(t, "/")
	p.click("#tab-matrices")
	p.must(p.Locator("#tab-matrices").Focus())
	for _, next := range []string{"#undo", "#redo", "#build"} {
		p.press("Tab")
		p.must(p.expect(next).ToBeFocused())
	}
}

func TestTheSelectionsBarHalfCoversNoTool(t *testing.T) {
	b := boardOf(open(t, "/?example=figure-1", touch, sized(360, 640)))
	b.selectStates("x1", "x2")
	b.must(b.expect(".canvas.bar-on-top").ToHaveCount(1))
	bar := b.box(".canvas-bar")
	for i := range b.count(".canvas-tools button:visible") {
		if tool := b.box(fmt.Sprint(".canvas-tools button:visible >> nth=", i)); overlap(bar, tool) {
			t.Errorf("the bar at %v covers a tool at %v", bar, tool)
		}
	}
	if bar.X < 0 || bar.X+bar.Width > 360 {
		t.Errorf("the bar at %v leaves the screen", bar)
	}
}
