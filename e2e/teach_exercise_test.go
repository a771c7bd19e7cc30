package e2e

import (
	"strings"
	"testing"

	"wabi/engine/format"
)

// lecturer goes from the workbench at path to the composer, which then has a question about that automaton.
func lecturer(t *testing.T, path string) *page {
	t.Helper()
	p := open(t, path)
	p.click("#share")
	p.click("#share-exercise button")
	p.sees("h1", "Compose a sheet")
	return p
}

// chooses gives each value to the list that has it, in the composer's only question.
func (p *page) chooses(values ...string) {
	p.t.Helper()
	for _, value := range values {
		p.selects(`.question-form select:has([value="`+value+`"])`, value)
	}
}

// handsOut makes the link to that question alone, and opens it in a student's browser.
func (p *page) handsOut(options ...option) *board {
	p.t.Helper()
	p.click("[data-do=link]")
	return boardOf(open(p.t, p.valueOf("#link"), options...))
}

func (p *page) isMarked(outcome, reason string) {
	p.t.Helper()
	p.sees(`#mark:not(.stale) [data-outcome="`+outcome+`"]`, reason)
}

func (p *page) handsIn(outcome, reason string) {
	p.t.Helper()
	p.click("#check")
	p.isMarked(outcome, reason)
}

func (b *board) hasGroups(want string) {
	b.t.Helper()
	eventually(b.t, want, func() (got string) {
		b.read(&got, `[...document.querySelectorAll("#groups li")].map(li => [...li.children].map(b => b.ariaLabel).join(" ")).join("|")`)
		return got
	})
}

func TestExerciseGroupingByMouse(t *testing.T) {
	l := lecturer(t, "/?example=figure-1")
	l.fill("[name=prompt]", "Week 3")
	l.accessible()
	b := l.handsOut()
	if link := l.copiedBy("#copy-link"); link != b.URL() {
		t.Errorf("copied %s, want %s", link, b.URL())
	}
	l.accessible()
	l.click("#share-qr")
	l.sees("#qr-dialog[open]", strings.TrimPrefix(b.URL(), "http://"))
	l.must(l.expect("#qr-dialog img").Not().ToHaveJSProperty("naturalWidth", 0))

	pick := func(states ...string) {
		for _, state := range states {
			b.clickAt(b.state(state))
		}
	}
	b.sees("#prompt", "Week 3")
	b.handsIn("wrong", "not the largest")
	pick("x0", "x3")
	b.hasGroups("x0 x3|x1|x2|x4|x5")
	b.must(b.expect("#mark.stale").ToBeVisible())
	b.handsIn("wrong", "their outputs are 0 and 1")
	b.must(b.expect(".canvas .state.lit").ToHaveCount(2))
	b.accessible()

	pick("x0", "x0", "x1", "x2", "x4", "x5", "x5", "x3")
	b.reloads()
	b.hasGroups("x0|x1 x2|x3 x4 x5")
	b.handsIn("right", "6 states in 3 classes")
	b.click("#clear")
	b.hasGroups("x0|x1|x2|x3|x4|x5")
}

func TestExerciseGroupingByKeysAndFingers(t *testing.T) {
	l := lecturer(t, "/?example=zero-divisors")
	l.chooses("language")
	keys := l.handsOut(dark)
	keys.must(keys.Locator(".canvas-surface").Focus())
	keys.press("ArrowLeft", "ArrowLeft", "Enter", "Escape")
	keys.sees("#instruction", "Pick two states")
	keys.press("ArrowLeft", "ArrowLeft", "Enter", "Tab", "Tab", "Enter")
	keys.hasGroups("x0 y1|y0")
	keys.must(keys.Locator("#check").Press("Enter"))
	keys.isMarked("wrong", "their languages differ")
	// The list does the same, and keeps the focus on a state that moves.
	keys.press("Shift+Tab", "Shift+Tab", "Space", "Space")
	keys.hasGroups("x0|y0|y1")
	keys.press("Shift+Tab", "Enter", "Shift+Tab", "Enter")
	keys.hasGroups("x0 y0|y1")
	keys.handsIn("right", "3 states in 2 classes")
	keys.accessible()

	fingers := boardOf(open(t, keys.URL(), touch, sized(390, 844)))
	fingers.tapAt(fingers.state("x0"))
	fingers.tapAt(fingers.state("y0"))
	fingers.must(fingers.Locator("#check").Tap())
	fingers.isMarked("right", "3 states in 2 classes")
	fingers.must(fingers.expect("#mark").ToBeInViewport())
	fingers.fitsAcross()
}

func TestExerciseDrawing(t *testing.T) {
	l := lecturer(t, "/?example=fibonacci")
	l.tolerate("status of 422")
	l.chooses("draw")
	l.fill("[name=maxStates]", "1")
	l.click("[data-do=link]")
	l.sees(".question-remarks", "it needs at least 2")
	l.accessible()
	l.fill("[name=maxStates]", "2")
	b := l.handsOut()
	b.sees(".exercise-task", "at most 2 states")
	b.must(b.expect(".samples dd").ToHaveText([]string{"0", "1", "1", "2", "3", "5", "8", "13", "21", "34", "55", "89"}))
	b.must(b.expect(".state").ToHaveCount(0))

	b.doubleClick(b.place(200, 300))
	b.press("i")
	b.enter("1")
	b.drag(b.rim("x0"), b.place(350, 300), b.place(500, 300))
	b.enter("a")
	b.clickAt(b.state("x1"))
	b.press("o")
	b.enter("1")
	b.press("l")
	b.enter("a")
	b.handsIn("wrong", "should weigh 2, but your automaton gives it 1")
	b.accessible()

	b.reloads()
	b.click("#clear")
	b.must(b.expect(".state").ToHaveCount(0))
	b.press("Control+z")
	b.drag(b.rim("x1"), b.place(300, 200), b.state("x0"))
	b.enter("a")
	b.handsIn("right", "with 2 states")
	b.clickButton("Add state")
	b.handsIn("wrong", "you have used 3 states, and the limit is 2")
	b.clickButton("Undo")
	b.handsIn("right", "with 2 states")
}

// Work that this release kept must open in every later one.
const keptDrawing = `{"version":1,"answer":{"drawing":{"version":1,"semiring":"tropical",
"states":[{"name":"p","initial":"0","output":"0"},{"name":"q","initial":"0","output":"0"},{"name":"r","initial":"0","output":"0"}],
"transitions":[{"from":"p","letter":"a","weight":"2","to":"p"},{"from":"p","letter":"b","to":"p"},
{"from":"q","letter":"a","to":"q"},{"from":"q","letter":"b","weight":"2","to":"q"},
{"from":"r","letter":"a","weight":"1","to":"r"},{"from":"r","letter":"b","weight":"1","to":"r"}]}}}`

func linkTo(t *testing.T, text string) string {
	t.Helper()
	doc, err := format.Read(strings.NewReader(text), format.ReadOptions{Format: "wa"})
	check(t, err)
	return "/s/" + format.Link(doc, nil)
}

func TestExerciseLeavesAnUnknownUnmarked(t *testing.T) {
	// Starting from q too changes no weight, and no method proves that.
	const blocks = "semiring tropical\ninitial p\np -> p: a; b\np -> p1: b\np1 -> p1: a, 2\np1 -> z: b\nz -> z: a; b\n" +
		"output z\nq -> q: a; b\nq -> q1: b\nq1 -> q1: a, 1\nq1 -> q2: b\nq2 -> q2: a, 1\nq2 -> z: b\n"
	answer, err := format.Read(strings.NewReader(blocks+"initial q"), format.ReadOptions{})
	check(t, err)
	drawing, err := answer.MarshalJSON()
	check(t, err)
	l := lecturer(t, linkTo(t, blocks))
	l.chooses("draw")
	b := l.handsOut()
	l.sees("#exercise-link", "may be left unmarked")
	keep := func(work string) {
		b.read(new(any), `work => localStorage.setItem("wabi.exercise." + location.pathname.slice(3), work)`, work)
		b.reloads()
	}
	keep(`{"version":1,"answer":{"drawing":{}}}`)
	b.handsIn("wrong", "no states yet")
	keep(keptDrawing)
	b.handsIn("wrong", "should weigh")
	keep(`{"version":1,"answer":{"drawing":` + string(drawing) + `}}`)
	b.handsIn("unknown", "neither right nor wrong")
}

func TestExerciseWord(t *testing.T) {
	l := lecturer(t, "/?example=figure-3")
	l.tolerate("status of 422")
	l.chooses("word")
	l.selects("[name=left]", "x1")
	l.selects("[name=right]", "x4")
	l.click("[data-do=link]")
	l.sees(".question-remarks", "they have the same language")
	l.selects("[name=left]", "x0")
	l.selects("[name=right]", "x2")
	b := l.handsOut(sized(1024, 768))
	l.chooses("group")
	l.must(l.expect("#link").ToHaveCount(0))

	b.tolerate("status of 422")
	b.handsIn("wrong", "The empty word")
	b.fill("#word", "z")
	b.press("Enter")
	b.sees("#mark", "Not marked. The automaton has no letter “z”.")
	b.fill("#word", "a")
	b.press("Enter")
	b.isMarked("wrong", "weighs 1 from both")
	b.accessible()
	b.reloads()
	b.click(`[aria-label="Add the letter a"]`)
	b.holds("#word", "aa")
	b.handsIn("right", "weighs 2 from")
}

func TestExerciseMarkupStaysText(t *testing.T) {
	const markup = "</script><img src=x>"
	l := lecturer(t, linkTo(t, strings.ReplaceAll("title M\nsemiring boolean\ninitial M\nM -> q: M\noutput q\noutput M", "M", `"`+markup+`"`)))
	l.fill("[name=prompt]", markup)
	for _, kind := range [][]string{{"group"}, {"draw", "automaton"}, {"draw", "words"}, {"word"}} {
		l.chooses(kind...)
		b := l.handsOut()
		b.must(b.expect("#prompt").ToHaveText(markup))
		switch kind[0] {
		case "group":
			b.click("#groups button >> nth=0")
			b.click("#groups button >> nth=1")
			b.handsIn("wrong", markup)
		case "word":
			b.click("#letters button")
			b.handsIn("right", markup)
		default:
			b.sees(".exercise-question", "The only letter is "+markup)
		}
		b.must(b.expect("img").ToHaveCount(0))
	}
	l.must(l.expect("img[src=x]").ToHaveCount(0))
}
