package e2e

import (
	"strings"
	"sync/atomic"
	"testing"

	"github.com/mxschmitt/playwright-go"
)

// sideways is a DFA drawn from left to right, in which p and q are bisimilar.
const sideways = `title Sideways
state s at 60 200
state r at 220 80
state p at 220 200
state q at 220 320
state t at 380 200
initial s
output t
s -> p: a
s -> q: b
s -> r: c
p -> t: a
q -> t: a
r -> t: b
`

func figureState(name string) string {
	return `#results [data-figure=automaton] .state[data-state="` + name + `"] > :is(circle, rect) >> nth=0`
}

func (b *board) selectStates(first string, others ...string) {
	b.clickAt(b.state(first))
	b.holding("Shift", func() {
		for _, name := range others {
			b.clickAt(b.state(name))
		}
	})
}

func (b *board) clickInFigure(names ...string) {
	b.must(b.expect("#results[aria-busy], #results [data-pending]").ToHaveCount(0))
	for _, name := range names {
		b.must(b.Locator(figureState(name)).ScrollIntoViewIfNeeded())
		b.clickAt(b.middle(figureState(name)))
	}
}

func TestSelectedStatesAreCompared(t *testing.T) {
	b := boardOf(open(t, "/?example=figure-1"))
	b.selectStates("x1", "x2")
	b.accessible()
	b.clickButton("Compare")
	b.reads(verdictLine+" p", "x1 and x2 have the same language.", "They are bisimilar.")

	b.selectStates("x3", "x0")
	b.sees(verdictLine, "x3 and x0 have different languages")
	b.clickInFigure("x4", "x5")
	b.sees(verdictLine, "x4 and x5 have the same language")

	b.click("#tab-words")
	b.selectStates("x2", "x5")
	b.click("#tab-compare")
	b.sees(verdictLine, "x2 and x5 have different languages")
}

func TestCheckTakesItsPartitionFromClicks(t *testing.T) {
	b := boardOf(open(t, "/?example=figure-1&tab=check"))
	b.click("#partition-clear")
	b.sees(verdictLine, "but not the largest")
	b.selectStates("x1", "x2")
	b.clickButton("Group")
	b.holds("#view-partition", "{x1, x2}")
	b.sees(verdictLine, "is not a weighted bisimulation")
	b.clickInFigure("x4", "x5")
	b.sees(verdictLine, "but not the largest")
	b.clickInFigure("x5", "x3")
	b.sees(verdictLine, "it is the largest")
	b.accessible()
	b.clickInFigure("x3", "x4")
	b.holds("#view-partition", "{x1, x2} {x3, x5}")
	b.clickButton("Ungroup")
	b.holds("#view-partition", "{x3, x5}")
}

func TestFiguresKeepTheArrangement(t *testing.T) {
	b := openBoard(t, sideways)
	b.must(b.expect("#results .picture svg").ToHaveCount(2))
	// Both places are read at once, since the figure may be replaced at any moment.
	from := func(figure, x, y string) (way spot) {
		b.read(&way, `([figure, ...names]) => {
			const picture = document.querySelector(".picture[data-figure=" + figure + "]");
			const [p, q] = names.map(name => picture.querySelector("[data-state='" + name + "'] > :is(circle, rect)").getBoundingClientRect());
			return {X: q.x - p.x, Y: q.y - p.y};
		}`, []string{figure, x, y})
		return way
	}
	for figure, below := range map[string]string{"automaton": "q", "quotient": "{p,q}"} {
		if way := from(figure, "s", "t"); way.X < 100 || way.Y*way.Y > 100 {
			t.Errorf("in %s, t lies %v from s", figure, way)
		}
		if way := from(figure, "r", below); way.Y < 50 {
			t.Errorf("in %s, %s lies %v from r", figure, below, way)
		}
	}

	var answers atomic.Int32
	b.must(b.Route(resultsRoute, func(route playwright.Route) {
		answers.Add(1)
		_ = route.Continue() // a failure shows as missing results
	}))
	b.drag(b.state("t"), b.state("t").plus(0, 60))
	b.drag(b.state("t"), b.state("t").plus(0, 60))
	eventually(t, true, func() bool { return from("automaton", "s", "t").Y > 60 })
	if got := answers.Load(); got != 0 {
		t.Errorf("dragging asked for the results %d times", got)
	}
}

func TestTheWitnessIsLitOnTheCanvas(t *testing.T) {
	b := boardOf(open(t, "/?example=figure-2&tab=compare&left=x1&right=y1"))
	b.must(b.expect(".canvas .arrow.on-path").ToHaveAttribute("data-to", "y3"))
	b.reads(".canvas .state.on-path", "y1", "y3")
	b.click("#tab-bisimulation")
	b.must(b.expect(".canvas .on-path").ToHaveCount(0))
}

func TestFiguresOfAnOutputlessDrawingHaveNoClasses(t *testing.T) {
	const dashes = "#results [data-figure=automaton] [stroke-dasharray]"
	p := openResults(t, "s -> p: a\ns -> q: a", nil)
	p.must(p.expect(figureState("p")).ToBeVisible())
	p.must(p.expect(dashes).ToHaveCount(0))
	p.click("#final-all")
	p.must(p.expect(dashes).ToHaveCount(1))
}

func TestEqualLanguagesLeadWithPairs(t *testing.T) {
	p := open(t, "/?example=figure-2&tab=compare")
	p.reads(".worked-pairs [data-states]",
		"x0 and y0 both have output 0.", "On a, x0 goes to 12x1 + 12x2 and y0 to 12y1, which is pair2.",
		"12x1 + 12x2 and 12y1 both have output 0.",
		"On b, they go to 12x3 and 12y2, which is pair3.", "On c, they go to 12x4 and 12y3, which is pair4.",
		"12x3 and 12y2 both have output 1/2.", "12x4 and 12y3 both have output 1/2.")
	p.accessible()
	p.click("#other-proof summary")
	p.must(p.expect("#other-proof .formulas").ToBeVisible())
}

func TestBothAutomataAreEditable(t *testing.T) {
	b := openBoard(t, sideways)
	const same, different = "The two automata have the same language", "The two automata have different languages"
	second := func(name string) spot { return b.middle("#second " + canvasState(name) + " .outline") }
	hasDrafts := func(want int) {
		t.Helper()
		eventually(t, want, func() (got int) {
			b.read(&got, `Object.keys(localStorage).filter(key => key.startsWith("wabi.draft.")).length`)
			return got
		})
	}
	b.click("#tab-compare")
	b.click("#against-automaton")
	b.click("#pick-other")
	b.click("#pick-current")
	b.sees(verdictLine, same)
	b.fill("#second-title", "Changed")
	b.click("#export-second-edit")
	b.clickAt(second("q"))
	b.press("Delete")
	b.sees(verdictLine, different+": ba weighs 1 and 0")
	b.must(b.expect("#draw-view .arrow.on-path").ToHaveCount(2))
	b.accessible()
	b.press("Control+z")
	b.sees(verdictLine, same)
	b.press("Control+Shift+z")
	b.sees(verdictLine, different)

	b.click("#swap")
	b.sees(verdictLine, "ba weighs 0 and 1")
	b.holds("#title", "Changed")
	b.holds("#second-title", "Sideways")
	b.must(b.expect("#second .arrow.on-path").ToHaveCount(2))
	b.press("Control+z")
	b.sees(verdictLine, "ba weighs 1 and 0")
	b.holds("#title", "Sideways")
	hasDrafts(1)

	link := linkOf(b.page, "short")
	for _, p := range []*page{b.tab("/"), open(t, link)} {
		p.sees(verdictLine, "ba weighs 1 and 0")
		p.holds("#second-title", "Changed")
		p.reads("#second .state", "s", "r", "p", "t")
	}
}

func TestTheSecondAutomatonIsDrawnOrTyped(t *testing.T) {
	b := boardOf(openResults(t, "initial s\noutput s", map[string]string{"tab": "compare", "against": "automaton"}))
	b.click("#draw-other")
	b.doubleClick(b.middle("#second .canvas-surface"))
	b.press("o")
	b.sees(verdictLine, "have the same language")
	b.click("#other-text summary")
	if text := b.valueOf("#view-other"); !strings.Contains(text, "\noutput ") {
		t.Errorf("its text is %q", text)
	}

	b.fill("#view-other", "semiring tropical\nu -> v: a, 2")
	b.reads("#second .state", "u", "v")
	b.sees("#problem-other", "same semiring")
	b.fill("#view-other", "semiring tropical\nu -> ")
	b.must(b.expect("#second[inert]").ToBeVisible())
	b.fill("#view-other", "semiring tropical\nu -> v: a, 1\noutput u: 1")
	b.click("#second-semiring")
	b.sees(verdictLine, "have the same language")

	b.click("#forget-other")
	b.must(b.expect("#second").ToBeHidden())
	b.click("[data-topic=second] button")
	b.must(b.expect("#second " + canvasState("u")).ToBeVisible())
}
