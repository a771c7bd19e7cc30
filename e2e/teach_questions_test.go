package e2e

import (
	"bytes"
	"encoding/json"
	"io"
	"net/http"
	"regexp"
	"strings"
	"testing"

	"wabi/engine/format"
)

// posed sets a question about an automaton, and opens it as a student.
func posed(t *testing.T, automaton, question string, options ...option) *page {
	t.Helper()
	doc, err := format.Read(strings.NewReader(automaton), format.ReadOptions{Format: "wa"})
	check(t, err)
	fields := map[string]any{"document": doc}
	check(t, json.Unmarshal([]byte(question), &fields))
	body, err := json.Marshal(fields)
	check(t, err)
	reply, err := http.Post(baseURL+"/ui/exercises", "application/json", bytes.NewReader(body))
	check(t, err)
	page, err := io.ReadAll(reply.Body)
	check(t, err)
	check(t, reply.Body.Close())
	link := regexp.MustCompile(`/e/\w+`).Find(page)
	if link == nil {
		t.Fatalf("no link in %s", page)
	}
	return open(t, string(link), options...)
}

func (p *page) taps(selectors ...string) {
	p.t.Helper()
	for _, selector := range selectors {
		p.must(p.Locator(selector).Tap())
	}
}

var onPhone = []option{touch, sized(390, 844)}

func TestQuestionWeight(t *testing.T) {
	const routes = "semiring tropical\ninitial p\np -> q: a, 1\np -> r: a, 2\nq -> z: b, 4\nr -> z: b, 1/2\noutput z"
	b := posed(t, routes, `{"kind": "weight", "word": "ab", "prompt": "Win \\$5 for $\\frac{x_0}{<b>}$."}`)
	b.tolerate("status of 422")
	b.sees("#prompt", "Win $5 for")
	b.must(b.expect("#prompt mfrac msub").ToBeVisible())
	b.must(b.expect("#prompt b").ToHaveCount(0))
	b.fill("#weight", "five")
	b.press("Enter")
	b.sees("#mark", "Not marked.")
	b.fill("#weight", "5")
	b.press("Enter")
	b.isMarked("wrong", "Take the minimum over all of them")
	b.accessible()
	b.fill("#weight", "2.5")
	b.reloads()
	b.handsIn("right", "weighs 5/2")

	fingers := posed(t, routes, `{"kind": "weight", "word": "b"}`, onPhone...)
	fingers.taps("#keys button", "#check")
	fingers.isMarked("right", "weighs ∞")
	fingers.fitsAcross()
}

func TestQuestionExpression(t *testing.T) {
	const doubling = "semiring natural\ninitial p\np -> p: tea, 2\noutput p"
	b := posed(t, doubling, `{"kind": "expression", "given": "words"}`)
	b.tolerate("status of 422")
	b.must(b.expect(".canvas").ToHaveCount(0))
	b.fill("#own-expression", "'tea')*")
	b.press("Enter")
	b.sees("#mark", "column 6")
	b.press("Delete", "Enter") // the bracket is selected
	b.isMarked("wrong", "should weigh 2, but your expression gives it 1")
	b.accessible()

	fingers := posed(t, doubling, `{"kind": "expression", "given": "automaton"}`, onPhone...)
	fingers.taps(`#keys [value="("]`, `#keys [value="<>"]`)
	fingers.write("2")
	fingers.taps(`[aria-label="Add the letter tea"]`, `#keys [value=")"]`, `#keys [value="*"]`, "#check")
	fingers.holds("#own-expression", "(<2>'tea')*")
	fingers.isMarked("right", "every word")
	fingers.fitsAcross()
}

func TestQuestionQuotient(t *testing.T) {
	const twins = "semiring natural\np -> q: a\np -> r: a\noutput q: 1\noutput r: 1"
	b := boardOf(posed(t, twins, `{"kind": "quotient", "relation": "bisimilarity"}`))
	b.must(b.expect(".exercise-question .picture svg").ToBeVisible())
	b.doubleClick(b.place(200, 300))
	b.drag(b.rim("x0"), b.place(350, 300), b.place(500, 300))
	b.enter("a")
	b.clickAt(b.state("x1"))
	b.press("o")
	b.enter("1")
	b.handsIn("wrong", "sends 2 into")
	b.must(b.expect(canvasState("x0") + ".lit").ToHaveCount(1))
	b.accessible()
	b.retype("x0", "x1", "a, 2")
	b.handsIn("right", "3 states in 2 classes")

	fingers := boardOf(posed(t, "semiring boolean\nstates p q", `{"kind": "quotient", "relation": "language"}`, onPhone...))
	fingers.tapButton("Add state")
	fingers.taps("#check")
	fingers.isMarked("right", "2 states in 1 class")
	fingers.fitsAcross()
}

func TestQuestionGame(t *testing.T) {
	const forks = "semiring natural\nx -> u: a\nx -> w: a\ny -> u: a, 2\nu -> u: b\nw -> w: b, 2\noutput u\noutput w"
	const question = `{"kind": "game", "left": "x", "right": "y"}`
	state := func(name string) string { return `#game button[data-state="` + name + `"]` }
	const confirm = "#game .confirm button"

	b := posed(t, forks, question)
	b.tolerate("status of 422")
	b.sees(".exercise-task", "Play Spoiler")
	b.click("#check")
	b.sees("#mark", "not over yet")
	b.must(b.expect(`#game button:text("Hint")`).ToHaveCount(0))
	b.accessible()
	for _, control := range []string{state("w"), confirm} {
		b.must(b.Locator(control).Press("Enter"))
	}
	b.must(b.expect("#game .history").ToBeVisible())
	b.reloads()
	b.must(b.expect("#game .history").ToBeVisible())
	for _, control := range []string{state("w"), state("u"), confirm} {
		b.must(b.Locator(control).Press("Enter"))
	}
	b.isMarked("right", "You won as Spoiler, in 2 moves.")

	fingers := posed(t, forks, question, onPhone...)
	fingers.taps(state("w"), confirm)
	fingers.must(fingers.expect("#game .history").ToBeVisible())
	fingers.taps(state("w"), state("u"), confirm)
	fingers.isMarked("right", "You won")
	fingers.fitsAcross()
}
