package e2e

import (
	"strings"
	"testing"
)

func gameControl(name string) string { return `.game [name="` + name + `"]` }
func gameState(name string) string   { return `.game svg .state[data-state="` + name + `"]` }

// tabTo presses Tab, or with Shift+Tab goes back, until a control has the focus.
func (p *page) tabTo(key, selector string) {
	p.t.Helper()
	for range 30 {
		if p.count(selector+":focus") > 0 {
			return
		}
		p.press(key)
	}
	p.t.Fatalf("%s does not reach %s", key, selector)
}

func TestSpoilerWinsByTouch(t *testing.T) {
	p := open(t, "/?example=coffee-machines", sized(390, 800), touch)
	tap := func(selector string) { p.must(p.Locator(selector).Tap()) }
	tap("#play-game")
	tap(gameState("x1"))
	tap(gameState("y1"))
	p.sees(".game .confirm", "Not a legal set: both sums are 1")
	p.must(p.expect(gameControl("confirm")).ToBeInViewport())
	tap(gameState("y4"))
	p.sees(".game .notice", "cannot be chosen")
	p.accessible()
	tap(gameState("y1"))
	tap(gameControl("confirm"))
	p.sees(verdictLine, "x1 and y1 are bisimilar")
	tap(gameState("x3"))
	tap(gameControl("confirm"))
	p.sees(verdictLine, "You win: x1 has an arrow on tea and y1 has none")
	p.accessible()
	tap(gameControl("done"))
	p.sees(verdictLine, "They are not bisimilar")
}

func TestDuplicatorWinsByKeyboardOnAProjector(t *testing.T) {
	const legible = 16 // pixels
	p := open(t, "/?example=markov-chain", sized(1024, 768))
	p.click("#tab-compare")
	p.fill("#view-left", "x1")
	p.fill("#view-right", "x3")
	p.sees(verdictLine, "They are bisimilar")
	p.presents()
	use := func(key, selector, says string) {
		t.Helper()
		p.tabTo(key, selector)
		p.press("Enter")
		p.sees(".game .said", says)
		if size := p.stepFits(says); size < legible {
			t.Errorf("%s is in type of %.1f px", says, size)
		}
	}
	use("Tab", "#play-game", "Spoiler challenges")
	use("Tab", gameControl("state-x0"), "Choose a state outside")
	use("Tab", gameControl("state-x2"), "You claim")
	use("Tab", gameControl("confirm"), "Spoiler wins: x0 has output 1 and x2 has output 0")
	use("Tab", gameControl("back"), "Choose a state inside")
	use("Tab", gameControl("hint"), "You can win")
	use("Tab", gameControl("hint"), "You claim")
	p.accessible()
	use("Tab", gameControl("confirm"), "Duplicator:")
	use("Shift+Tab", gameControl("state-x4"), "Choose a state inside")
	use("Shift+Tab", gameControl("state-x0"), "You claim")
	use("Tab", gameControl("confirm"), "You win")
}

func TestQuickClicksAreKeptAndAnEditTakesMovesBack(t *testing.T) {
	p := open(t, "/?example=coffee-machines")
	p.click("#play-game")
	p.sees(".game", "You are Spoiler")
	_, err := p.Evaluate(`async () => {
		for (const name of ["state-y1", "state-y2", "confirm"]) {
			await document.querySelector(".game [name=" + name + "]").click();
		}
	}`)
	p.must(err)
	p.sees(".game .history", "into {y1,y2}")

	p.click("#widen")
	p.click("#tab-text")
	p.fill("#text", strings.ReplaceAll(p.valueOf("#text"), "y2", "z"))
	p.sees(".game .notice", "1 move of yours is taken back")
	p.sees(verdictLine, "x0 and y0 are bisimilar")
}
