package e2e

import (
	"encoding/json"
	"fmt"
	"math"
	"os/exec"
	"slices"
	"strings"
	"testing"

	"github.com/mxschmitt/playwright-go"

	"wabi/engine/format"
)

const (
	canvasField   = ".canvas-field input"
	canvasProblem = ".canvas-problem"
)

// spot is a point of the browser's window.
type spot struct{ X, Y float64 }

func (s spot) plus(dx, dy float64) spot { return spot{s.X + dx, s.Y + dy} }
func (s spot) from(other spot) float64  { return math.Hypot(s.X-other.X, s.Y-other.Y) }

// board is a workbench, with the means to draw on its canvas.
type board struct {
	*page
	devtools playwright.CDPSession // for fingers, which Playwright can only tap with
}

// openBoard opens the workbench on an automaton in the text format.
func openBoard(t testing.TB, text string, options ...option) *board {
	t.Helper()
	doc, err := format.Read(strings.NewReader(text), format.ReadOptions{Format: "wa", KeepBadWeights: true})
	check(t, err)
	return boardOf(open(t, "/s/"+format.Link(doc, nil), options...))
}

func boardOf(p *page) *board {
	p.t.Helper()
	p.must(p.expect(".canvas-surface").ToBeVisible())
	devtools, err := p.Context().NewCDPSession(p.Page)
	p.must(err)
	return &board{p, devtools}
}

func canvasState(name string) string { return fmt.Sprintf(`.canvas .state[data-state=%q]`, name) }

func canvasArrow(from, to string) string {
	return fmt.Sprintf(`.canvas .arrow[data-from=%q][data-to=%q]`, from, to)
}

func (b *board) box(selector string) *playwright.Rect {
	b.t.Helper()
	box, err := b.Locator(selector).BoundingBox()
	b.must(err)
	if box == nil {
		b.t.Fatal(selector, "is not visible")
	}
	return box
}

func (b *board) middle(selector string) spot {
	b.t.Helper()
	box := b.box(selector)
	return spot{box.X + box.Width/2, box.Y + box.Height/2}
}

// place returns the point that lies so far into the canvas from its top left corner.
func (b *board) place(x, y float64) spot {
	box := b.box(".canvas-surface")
	return spot{box.X + x, box.Y + y}
}

func (b *board) state(name string) spot { return b.middle(canvasState(name) + " .outline") }

// radius is that of a state on the screen, and so tells the zoom.
func (b *board) radius(name string) float64 {
	return b.box(canvasState(name)+" .halo").Height / 2 * 22 / 26
}

// rim returns a point of a state's outline, at its lower left.
func (b *board) rim(name string) spot {
	r := b.radius(name)
	return b.state(name).plus(-r*0.94, r*0.34)
}

// along returns the point a fraction of the way along an arrow.
func (b *board) along(from, to string, fraction float64) (s spot) {
	b.t.Helper()
	b.read(&s, `([selector, fraction]) => {
		const line = document.querySelector(selector + " .line");
		const {x, y} = line.getPointAtLength(fraction * line.getTotalLength()).matrixTransform(line.getScreenCTM());
		return {x, y};
	}`, []any{canvasArrow(from, to), fraction})
	return s
}

func (b *board) hover(s spot) {
	b.t.Helper()
	b.must(b.Mouse().Move(s.X, s.Y))
}

func (b *board) clickAt(s spot) {
	b.t.Helper()
	b.must(b.Mouse().Click(s.X, s.Y))
}

func (b *board) doubleClick(s spot) {
	b.t.Helper()
	b.must(b.Mouse().Dblclick(s.X, s.Y))
}

// pull presses at the first point and moves through the others, without letting go.
func (b *board) pull(start spot, path ...spot) {
	b.t.Helper()
	b.hover(start)
	b.must(b.Mouse().Down())
	for _, s := range path {
		b.must(b.Mouse().Move(s.X, s.Y, playwright.MouseMoveOptions{Steps: new(2)}))
	}
}

func (b *board) letGo() { b.must(b.Mouse().Up()) }

func (b *board) drag(start spot, path ...spot) {
	b.t.Helper()
	b.pull(start, path...)
	b.letGo()
}

func (b *board) holding(key string, act func()) {
	b.must(b.Keyboard().Down(key))
	act()
	b.must(b.Keyboard().Up(key))
}

// enter types over what the open field offers, and accepts it.
func (b *board) enter(text string) {
	b.t.Helper()
	b.must(b.expect(canvasField).ToBeFocused())
	b.write(text)
	b.press("Enter")
}

// fingers reports where all the fingers on the screen are; kind is touchStart,
// touchMove, touchEnd or touchCancel.
func (b *board) fingers(kind string, spots ...spot) {
	b.t.Helper()
	_, err := b.devtools.Send("Input.dispatchTouchEvent", touchEvent(kind, spots...))
	b.must(err)
}

func touchEvent(kind string, spots ...spot) map[string]any {
	points := []any{}
	for id, s := range spots {
		points = append(points, map[string]any{"id": id, "x": s.X, "y": s.Y})
	}
	return map[string]any{"type": kind, "touchPoints": points}
}

func (b *board) tapAt(s spot) {
	b.t.Helper()
	b.must(b.Touchscreen().Tap(int(s.X), int(s.Y)))
}

// doubleTap dates its own events, so that a busy machine cannot draw the taps apart.
func (b *board) doubleTap(s spot) {
	b.t.Helper()
	var now float64
	b.read(&now, "Date.now() / 1000")
	for i, event := range []map[string]any{touchEvent("touchStart", s), touchEvent("touchEnd"), touchEvent("touchStart", s), touchEvent("touchEnd")} {
		event["timestamp"] = now + float64(i)/1000
		_, err := b.devtools.Send("Input.dispatchTouchEvent", event)
		b.must(err)
	}
}

func (b *board) swipe(start, end spot) {
	b.t.Helper()
	b.fingers("touchStart", start)
	b.fingers("touchMove", spot{(start.X + end.X) / 2, (start.Y + end.Y) / 2})
	b.fingers("touchMove", end)
	b.fingers("touchEnd")
}

func (b *board) button(name string) playwright.Locator {
	return b.Locator(".canvas").GetByRole("button", playwright.LocatorGetByRoleOptions{Name: name, Exact: new(true)})
}

func (b *board) clickButton(name string) {
	b.t.Helper()
	b.must(b.button(name).Click())
}

func (b *board) tapButton(name string) {
	b.t.Helper()
	b.must(b.button(name).Tap())
}

// snapshot returns the document as JSON with its keys sorted.
func (b *board) snapshot() string {
	var doc any
	b.read(&doc, "JSON.parse(JSON.stringify(window.wabi.document()))")
	text, err := json.Marshal(doc)
	b.must(err)
	return string(text)
}

// lines returns those lines of the document's text form that have one of the prefixes, or else none of them.
func (b *board) lines(with bool, prefixes ...string) string {
	b.t.Helper()
	var text strings.Builder
	b.must(format.Write(&text, b.document(), "wa"))
	kept := slices.DeleteFunc(strings.Split(text.String(), "\n"), func(line string) bool {
		return line == "" || with != slices.ContainsFunc(prefixes, func(prefix string) bool { return strings.HasPrefix(line, prefix) })
	})
	return strings.Join(kept, " | ")
}

// has waits until the document's weights and transitions are exactly the given lines.
func (b *board) has(lines ...string) {
	b.t.Helper()
	eventually(b.t, strings.Join(lines, " | "), func() string { return b.lines(false, "title", "note", "semiring", "state", "shape") })
}

// hasShapes waits until the document's shapes are exactly the given lines.
func (b *board) hasShapes(lines ...string) {
	b.t.Helper()
	eventually(b.t, strings.Join(lines, " | "), func() string { return b.lines(true, "shape") })
}

// hasStates waits until the document's states are the given ones, separated by spaces.
func (b *board) hasStates(names string) {
	b.t.Helper()
	b.lists(names, `window.wabi.document().states.map(state => state.name)`)
}

// hasSelected waits until the selected states are the given ones, separated by spaces.
func (b *board) hasSelected(names string) {
	b.t.Helper()
	b.lists(names, `[...document.querySelectorAll(".canvas .state.selected")].map(state => state.dataset.state)`)
}

func (b *board) lists(want, script string) {
	b.t.Helper()
	eventually(b.t, want, func() string {
		var names []string
		b.read(&names, script)
		return strings.Join(names, " ")
	})
}

func (b *board) position(name string) format.Point {
	doc := b.document()
	return doc.Positions[int32(slices.IndexFunc(doc.States, func(s format.State) bool { return s.Name == name }))]
}

// oneStep checks that act changes the document, and that one undo and one redo go back and forth over all of it.
func (b *board) oneStep(act func()) {
	b.t.Helper()
	before := b.snapshot()
	act()
	eventually(b.t, true, func() bool { return b.snapshot() != before })
	after := b.snapshot()
	b.press("Control+z")
	eventually(b.t, before, b.snapshot)
	b.press("Control+Shift+z")
	eventually(b.t, after, b.snapshot)
}

func (b *board) chooseSemiring(name string) {
	b.t.Helper()
	_, err := b.Locator("#semiring").SelectOption(playwright.SelectOptionValues{Values: &[]string{name}})
	b.must(err)
}

// loadEditorModules makes the exports of some of the editor's modules available to the page as window.editor.
func (p *page) loadEditorModules(modules ...string) {
	p.t.Helper()
	bundler := exec.Command("go", "tool", "esbuild", "--bundle", "--global-name=bundled", "--target=es2022", "--log-level=error")
	bundler.Dir = "../web/editor"
	bundler.Stdin = strings.NewReader(`export * from "./` + strings.Join(modules, `"; export * from "./`) + `";`)
	script, err := bundler.Output()
	p.must(err)
	_, err = p.Evaluate("() => {" + string(script) + "; window.editor = bundled; }")
	p.must(err)
}
