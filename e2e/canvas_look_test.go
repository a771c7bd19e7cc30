package e2e

import (
	"math"
	"strings"
	"testing"
)

// collisions lists the lines that run through a state or some text, and the texts that overlap.
const collisions = `() => {
	const all = selector => [...document.querySelectorAll(".canvas " + selector)];
	const name = element => JSON.stringify(element.closest(".state, .arrow, .mark")?.dataset ?? "dashes");
	const texts = all(":is(.arrow, .mark) text").map(text => [text, text.getBoundingClientRect()]);
	const inside = (p, r) => p.x > r.left && p.x < r.right && p.y > r.top + 4 && p.y < r.bottom - 4;
	const found = new Set();
	for (const line of all(":is(.line[d], .tie)")) {
		for (let at = 3; at < line.getTotalLength() - 3; at++) {
			const point = line.getPointAtLength(at).matrixTransform(line.getScreenCTM());
			for (const [text, box] of texts) if (inside(point, box)) found.add(name(line) + " crosses " + name(text));
			for (const state of all(".outline")) {
				if (state.isPointInFill(point.matrixTransform(state.getScreenCTM().inverse()))) found.add(name(line) + " enters " + name(state));
			}
		}
	}
	for (const [a, r] of texts) for (const [b, s] of texts) {
		if (a !== b && r.left < s.right && s.left < r.right && r.top + 4 < s.bottom && s.top + 4 < r.bottom) found.add(name(a) + " covers " + name(b));
	}
	return [...found];
}`

func TestCanvasShapesKeepClear(t *testing.T) {
	b := openBoard(t, `semiring rational
state p at 0 0
state q at 150 0
state r at 300 0
state "{x1,x2,x3}" at 150 160
state s at 150 -150
initial p: 2
p -> q: a, 1/2; b, 3
q -> p: a
q -> r: b
p -> r: c, -2/3
q -> s: a
q -> "{x1,x2,x3}": a
"{x1,x2,x3}" -> "{x1,x2,x3}": a, 2
s -> s: b
r -> r: a; b
output q: 1
output r: 1/3
output "{x1,x2,x3}": 5`)
	var found []string
	if b.read(&found, collisions); len(found) > 0 {
		t.Errorf("collisions: %q", found)
	}
	if gap := b.along("p", "q", 0.5).from(b.along("q", "p", 0.5)); gap < 20 {
		t.Errorf("opposite arrows are %v apart", gap)
	}
	upper, lower := b.middle(canvasArrow("p", "q")+" text >> nth=0"), b.middle(canvasArrow("p", "q")+" text >> nth=1")
	if math.Abs(upper.X-lower.X) > 2 || lower.Y-upper.Y < 15 {
		t.Errorf("labels at %v and %v are not stacked", upper, lower)
	}
	long := canvasState("{x1,x2,x3}")
	if name, outline := b.box(long+" text"), b.box(long+" .outline"); name.Width > outline.Width-10 {
		t.Errorf("a name %v wide is in a state %v wide", name.Width, outline.Width)
	}
	b.must(b.expect(long + " .subscript").ToHaveText([]string{"1", "2", "3"}))
}

func TestCanvasShowsThePapersFiguresClearly(t *testing.T) {
	p := open(t, "", dark)
	for _, example := range []string{"figure-1", "figure-2", "figure-3", "figure-4"} {
		p.visit("/?example=" + example)
		p.must(p.expect(".canvas .arrow >> nth=0").ToBeAttached())
		var found []string
		if p.read(&found, collisions); len(found) > 0 {
			t.Errorf("%s: %q", example, found)
		}
	}
	p.accessible()
}

func TestCanvasMarksMisfitsAndHidesBooleanWeights(t *testing.T) {
	b := openBoard(t, triangle+"q -> r: b, 1\noutput q: 1\noutput r: 3")
	b.tolerate("status of 422")
	b.oneStep(func() { b.chooseSemiring("boolean") })
	b.has("p -> q: a, 1/2", "q -> r: b, 1", "output q", "output r: 3")
	b.must(b.expect(".canvas text.misfit").ToHaveText([]string{"a, 1/2", "3"}))
	b.must(b.expect(canvasArrow("q", "r")).ToHaveText("b"))
	b.must(b.expect(canvasState("q") + " .ring").ToBeVisible())
	b.must(b.expect(`.canvas [data-output="q"]`).ToHaveCount(0))
	b.accessible()

	b.clickButton("Mend 2 weights")
	b.sees(canvasProblem, "“3” is outside boolean")
	b.enter("1")
	b.clickAt(b.middle(".canvas text.misfit"))
	b.enter("a")
	b.clickAt(b.state("q"))
	b.clickButton("Final")
	b.has("p -> q: a", "q -> r: b, 1", "output r")
	b.must(b.expect(".canvas .misfit").ToHaveCount(0))
	b.must(b.expect(".canvas .ring").ToHaveCount(1))
}

func TestCanvasAndResultsLightEachOther(t *testing.T) {
	b := boardOf(open(t, "/?example=figure-1"))
	b.must(b.expect(".canvas .tie").ToHaveCount(3))
	b.must(b.expect(`.canvas [data-tint="1"]`).ToHaveText([]string{"x3", "x4", "x5"}))
	class := `#results [data-states='["x1","x2"]'] >> nth=0`
	b.must(b.Locator(class).Hover())
	b.must(b.expect(".canvas .state.lit").ToHaveText([]string{"x1", "x2"}))
	b.hover(b.state("x2"))
	b.must(b.expect(".canvas .state.lit").ToHaveCount(0))
	b.must(b.expect(class).ToContainClass("lit"))
	b.hover(b.place(10, 100))
	b.must(b.expect(class).Not().ToContainClass("lit"))
}

func TestCanvasKeepsMarkupAsText(t *testing.T) {
	const name = `<b>&amp;</b>`
	b := openBoard(t, triangle)
	b.doubleClick(b.state("r"))
	b.enter(name)
	b.must(b.expect(canvasState(name)).ToHaveText(name))
	b.must(b.expect(".canvas b").ToHaveCount(0))
}

func TestCanvasShortensLongTextsAccessibly(t *testing.T) {
	long := strings.Repeat("long", 20)
	b := openBoard(t, "semiring rational\np -> "+long+": tea; coffee, -1; "+long+", "+strings.Repeat("9", 60))
	b.sees(canvasState(long), "…")
	b.accessible()
	b.must(b.Locator(canvasState(long)).Dblclick())
	b.must(b.expect(canvasField).ToHaveValue(long))
}

func TestCanvasReadOnlyPicksAndShowsBadges(t *testing.T) {
	b := openBoard(t, triangle)
	b.loadEditorModules("canvas", "model/store")
	_, err := b.Evaluate(`() => {
		const host = document.querySelector(".canvas").parentElement;
		host.replaceChildren();
		window.picked = [];
		window.store = new editor.Store(wabi.document());
		editor.mountCanvas(host, store, {readOnly: true, onPick: name => picked.push(name)}).setBadges(new Map([["q", "-inf"]]));
	}`)
	b.must(err)
	b.sees(`.canvas [data-badge="q"]`, "−∞")
	b.clickAt(b.state("q"))
	b.press("ArrowLeft", "Enter", "Delete", "n", "a", "Shift+ArrowDown", "Space")
	b.doubleClick(b.place(40, 120))
	b.drag(b.rim("p"), b.state("q"))
	b.lists("q p r false", "[...picked, String(store.canUndo)]")
	b.accessible()
}

func TestCanvasShowsSomeOfAFarFlungDrawing(t *testing.T) {
	b := openBoard(t, "semiring natural\nstate p at -9000000 0\nstate q at 9000000 9000000\nstate r at 9000000 9000000\np -> q: a\nq -> r: a")
	b.must(b.expect(canvasState("p")).ToBeInViewport())
	b.must(b.expect(`.canvas [d*="NaN"]`).ToHaveCount(0))
}
