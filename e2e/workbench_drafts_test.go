package e2e

import (
	"encoding/json"
	"os"
	"strings"
	"testing"

	"github.com/mxschmitt/playwright-go"
)

// listsDrafts checks the titles under Open, newest first, and leaves it open.
func (p *page) listsDrafts(titles ...string) {
	p.t.Helper()
	p.click("#open")
	if len(titles) == 0 {
		p.must(p.expect("#no-drafts").ToBeVisible())
		return
	}
	p.must(p.expect("#drafts .entry-title").ToHaveText(titles))
}

func TestDraftsSurviveExamplesLinksAndReloads(t *testing.T) {
	p := open(t, "/")
	p.listsDrafts()
	p.press("Escape")
	p.fill("#title", "Mine")
	p.reloads()
	p.holds("#title", "Mine")
	p.concludes("3 classes")
	p.click("#share")
	link := p.valueOf("#share-short")
	p.press("Escape")

	p.click("#examples")
	p.click("#examples-dialog [href$='=figure-3']")
	p.holds("#title", "Figure 3")
	p.reloads()
	p.holds("#title", "Figure 3")

	p.visit(link)
	p.fill("#title", "From the link")
	p.must(assertions.Page(p.Page).ToHaveURL(baseURL + "/"))
	p.reloads()
	p.listsDrafts("From the link", "Mine")
	p.click("#drafts .entry:has-text('Mine')")
	p.holds("#title", "Mine")
	p.tab(link).holds("#title", "Mine")
	p.tab("/").holds("#title", "From the link")
}

func TestUndoGoesBackToTheDraftThatWasOpen(t *testing.T) {
	p := open(t, "/")
	p.fill("#title", "First")
	p.opensFile("twins.wa", twoTwins)
	p.holds("#title", "Twins")
	p.click("#new")
	p.concludes("no states")
	p.press("Control+z", "Control+z")
	p.holds("#title", "First")
	p.fill("#title", "First, again")
	p.listsDrafts("First, again", "Twins")

	p.click(`[aria-label="Delete Twins"]`)
	p.tab("/").listsDrafts("First, again")
	p.click(`[aria-label="Restore Twins"]`)
	p.tab("/").listsDrafts("First, again", "Twins")
}

func TestTwoTabsKeepBothTheirDrafts(t *testing.T) {
	left := open(t, "/")
	left.fill("#title", "Left")
	right := left.tab("/")
	right.holds("#title", "Left")
	right.fill("#title", "Right")
	eventually(t, 2, func() (n int) { left.read(&n, "localStorage.length"); return n })
	left.fill("#title", "Left again")
	right.fill("#title", "Right again")
	for title, p := range map[string]*page{"Left again": left, "Right again": right} {
		p.reloads()
		p.holds("#title", title)
		p.listsDrafts("Right again", "Left again")
	}
}

func TestTroubleWithStorageIsSaid(t *testing.T) {
	t.Run("full", func(t *testing.T) {
		p := open(t, "/")
		_, err := p.Evaluate(`() => {
			for (let size = 1 << 20, i = 0; size >= 1; i++) {
				try { localStorage.setItem(i, "x".repeat(size)); } catch { size /= 2; }
			}
		}`)
		p.must(err)
		p.fill("#title", "No room")
		p.sees("#messages", "storage is full")
		_, err = p.Evaluate("localStorage.clear()")
		p.must(err)
		p.fill("#title", "Room again")
		p.must(p.expect("#messages").ToBeEmpty())
		p.listsDrafts("Room again")
	})
	t.Run("blocked", func(t *testing.T) {
		p := open(t, "")
		p.must(p.AddInitScript(playwright.Script{Content: new(`Object.defineProperty(window, "localStorage",
			{get() { throw new DOMException("denied", "SecurityError"); }})`)}))
		p.visit("/")
		p.selects("#semiring", "viterbi")
		p.sees("#messages", "blocks storage")
		p.concludes("3 classes")
		p.listsDrafts()
	})
}

// The fixture is a browser's storage as the first release left it. It must never
// be changed: a new version of drafts gets a fixture of its own.
func TestDraftsOfTheFirstReleaseOpen(t *testing.T) {
	fixture, err := os.ReadFile("testdata/drafts-v1.json")
	check(t, err)
	var storage map[string]string
	check(t, json.Unmarshal(fixture, &storage))
	storage["wabi.draft.damaged"] = `{"version":1,"document":`
	storage["wabi.draft.later"] = `{"version":1000,"document":{"title":"Later","states":[],"transitions":[]}}`

	p := open(t, "/")
	encoded, err := json.Marshal(storage)
	check(t, err)
	_, err = p.Evaluate("text => Object.assign(localStorage, JSON.parse(text))", string(encoded))
	p.must(err)
	p = p.tab("/")
	p.holds("#results [name=word]", "a b")
	p.concludes("many")
	if doc := p.document(); doc.Table == nil || len(doc.Shapes) != 1 || doc.Positions[0].X != 40 {
		t.Errorf("the draft opened as %+v", doc)
	}
	if text := p.showsText(); !strings.HasSuffix(text, "r -> # unfinished") {
		t.Errorf("the text being typed opened as %q", text)
	}
	p.click("#text-restore")
	p.sees("#text-lines", "# set aside")
	p.click("#open")
	p.must(p.expect("#drafts li").ToHaveCount(1))
}
