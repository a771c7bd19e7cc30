package e2e

import (
	"encoding/json"
	"os"
	"path"
	"strings"
	"testing"

	"github.com/mxschmitt/playwright-go"
)

// composes waits until the sheet's figures have captions that begin so.
func (p *page) composes(want ...string) {
	p.t.Helper()
	p.must(p.expect(".question-figure figcaption:visible").ToHaveCount(len(want)))
	if len(want) > 0 {
		p.must(p.expect(".question-figure figcaption:visible").ToContainText(want))
	}
}

func TestTeachMenu(t *testing.T) {
	p := open(t, "/")
	p.must(p.expect("#present").ToBeHidden())
	p.must(p.Locator("#teach").Press("Enter"))
	p.accessible()
	p.press("Tab")
	p.must(p.expect("#present").ToBeFocused())
	p.press("Escape")
	p.must(p.expect("#present").ToBeHidden())
	p.must(p.expect("#teach").ToBeFocused())
	p.teaches("#teach-sheets")
	p.sees("#shelf-empty:visible", "None yet")

	small := open(t, "/", phone...)
	small.must(small.expect("#teach").ToBeHidden())
	small.teaches("#teach-ask")
	small.composes("Figure 1")
	small.fitsAcross()
	small.accessible()
}

func TestComposerTakesAutomataFromEverywhere(t *testing.T) {
	p := open(t, "/?example=fibonacci")
	p.fill("#title", "My draft")
	p.teaches("#teach-compose")
	p.accessible()
	p.click("#add-question")
	p.accessible()
	p.click("#pick-drafts button")
	p.composes("My draft")

	p.click("#add-question")
	p.selects("#pick-semiring", "natural")
	p.fill("#pick-expression", "(<2>a")
	p.press("Enter")
	p.must(p.expect("#pick-expression-problem").ToBeVisible())
	p.fill("#pick-expression", "(<2>a)*")
	p.press("Enter")
	p.composes("My draft", "natural")

	// A file that can be read in two ways asks, and another reading replaces the first.
	p.tolerate("status of 422")
	p.click("#add-question")
	p.givesFile("#pick-file", "doubt.txt", fourColumns)
	p.click("#reading .reading-choices button >> nth=0")
	p.composes("My draft", "natural", "doubt")
	p.sees("#reading", "Read doubt.txt")

	p.click(card(1, "[data-do=change]"))
	p.click("#pick-dialog [data-example=figure-2]")
	p.composes("Figure 2", "natural", "doubt")
}

func TestComposerRearrangesAndSurvivesAReload(t *testing.T) {
	p := lecturer(t, "/?example=figure-1")
	p.addsExample("figure-2")
	p.addsExample("figure-3")
	p.sets(3, "kind", "weight", "start", "x2")
	p.fill(card(3, "[name=word]"), "aa")
	p.click(card(3, "[data-do=up]"))
	p.composes("Figure 1", "Figure 3", "Figure 2")
	p.press("Alt+ArrowUp", "Alt+ArrowUp")
	p.composes("Figure 3", "Figure 1", "Figure 2")
	p.must(p.expect(card(1, "[data-do=up]")).ToBeFocused())

	p.click(card(1, "[data-do=duplicate]"))
	p.holds(card(2, "[name=word]"), "aa")
	p.click(card(3, "[data-do=remove]"))
	p.composes("Figure 3", "Figure 3", "Figure 2")
	p.accessible()
	p.press("Enter")
	p.composes("Figure 3", "Figure 3", "Figure 1", "Figure 2")
	p.click(card(1, "[data-do=remove]"))
	p.click("#collection [value=answers]")

	// The reload neither loses the sheet nor posts the workbench's automaton again.
	p.reloads()
	p.composes("Figure 3", "Figure 1", "Figure 2")
	p.holds(card(1, "[name=start]"), "x2")
	p.must(p.expect("#collection [value=answers]").ToBeChecked())

	other := p.tab("/?example=figure-4")
	other.teaches("#teach-ask")
	p.composes("Figure 3", "Figure 1", "Figure 2", "Figure 4")
	p.click("#clear-sheet")
	p.composes()
	p.click("#messages button:text-is('Undo')")
	p.composes("Figure 3", "Figure 1", "Figure 2", "Figure 4")
}

func TestComposerRefusesAtTheQuestion(t *testing.T) {
	p := lecturer(t, "/?example=figure-1")
	p.tolerate("status of 422")
	p.addsExample("fibonacci")
	p.sets(2, "kind", "draw")
	for bound, reason := range map[string]string{"0": "1 or more", "1": "it needs at least 2"} {
		p.fill(card(2, "[name=maxStates]"), bound)
		p.sees(card(2, ".problem"), reason)
	}
	p.click("#publish")
	p.sees("#refusal", "Question 2")
	p.must(p.expect(card(2, "h2")).ToBeFocused())
	p.must(p.expect(card(1, ".problem")).ToHaveCount(0))
	p.accessible()
	p.fill(card(2, "[name=maxStates]"), "2")
	p.sees(card(2, ".question-wording"), "at most 2 states")
	p.must(p.expect(".problem:visible").ToHaveCount(0))
}

func TestPreviewMarksAndSavesNothing(t *testing.T) {
	p := lecturer(t, "/?example=figure-3")
	p.sets(1, "kind", "word", "left", "x0", "right", "x2")
	p.click("#collection [value=names]")
	var before, after string
	p.read(&before, "JSON.stringify(localStorage)")
	p.OnRequest(func(r playwright.Request) {
		if strings.Contains(r.URL(), "/sheets") && r.Method() == "POST" {
			t.Errorf("the preview posts to %s", r.URL())
		}
	})
	p.click("#preview")
	p.sees("#terms", "Your name")
	p.joins("Ada")
	p.checks(1, "wrong")
	p.fill("#q1-word", "aa")
	p.checks(1, "right")
	p.stands("solved")
	p.accessible()
	p.click("#preview-leave")
	p.composes("Figure 3")
	p.read(&after, "JSON.stringify(localStorage)")
	if after != before {
		t.Errorf("the preview changed the storage from %s to %s", before, after)
	}
}

func TestEveryKindOfQuestionGoesOnASheet(t *testing.T) {
	p := open(t, "/sheets/new")
	kinds := []string{"group", "quotient", "draw", "expression", "weight", "word", "game"}
	for i, kind := range kinds {
		p.addsExample("figure-1")
		p.sets(i+1, "kind", kind)
		p.click(card(i+1, "[name=variants]"))
	}
	link, _ := p.publishes()
	student := open(t, link, phone...)
	for i, kind := range kinds {
		student.turnsTo(i + 1)
		student.must(student.expect(".exercise:visible").ToHaveAttribute("data-kind", kind))
		student.fitsAcross()
	}
}

func TestASheetIsListedAndCopied(t *testing.T) {
	p := lecturer(t, "/?example=fibonacci")
	p.fill("#sheet-title", "<i>2026</i>")
	p.sets(1, "kind", "draw")
	p.fill(card(1, "[name=maxStates]"), "2")
	p.click("#collection [value=names]")
	first, results := p.publishes()
	p.visit("/sheets")
	p.sees("#shelf-list", "<i>2026</i>")
	p.sees("#shelf-list", "1 question · names and answers")
	p.accessible()

	p.click("#shelf-list a:text-is('Copy')")
	p.holds(card(1, "[name=maxStates]"), "2")
	p.holds("#sheet-title", "<i>2026</i>")
	if p.URL() != baseURL+"/sheets/new" {
		t.Errorf("the address is still %s", p.URL())
	}
	p.fill("#sheet-title", "2027")
	if second, _ := p.publishes(); second == first {
		t.Error("the copy has the link of the original")
	}

	// A copy does not overwrite unfinished questions.
	p.visit("/sheets/new")
	p.addsExample("figure-1")
	p.visit("/sheets")
	p.click("#shelf-list a:text-is('Copy') >> nth=1")
	p.composes("Figure 1", "2 states")
	p.click("#messages button:text-is('Keep only the copy')")
	p.composes("2 states")

	p.tolerate("status of 404")
	callAPI(t, "DELETE", results+"?sheet=true", nil, nil)
	p.visit("/sheets")
	p.sees("#shelf-list li >> nth=1", "deleted from the server")
	p.click("#shelf-list button >> nth=1")
	p.reloads()
	p.must(p.expect("#shelf-list .entry-title").ToHaveText([]string{"2027"}))
}

func TestWhatSheetsStoredInTheBrowserStillOpens(t *testing.T) {
	s := newWordSheet(t, true, false)
	var joined struct{ Token string }
	callAPI(t, "POST", baseURL+"/api/v1/sheets/"+s.ID+"/students", map[string]string{"name": "Ada"}, &joined)
	fixture, err := os.ReadFile("testdata/sheets-v1.json")
	check(t, err)
	filled := strings.NewReplacer("$ID", s.ID, "$SECRET", path.Base(s.ResultsURL), "$TOKEN", joined.Token)
	var records map[string]any
	check(t, json.Unmarshal([]byte(filled.Replace(string(fixture))), &records))
	p := open(t, "/sheets")
	p.read(new(any), `records => Object.entries(records).forEach(([k, v]) => localStorage.setItem(k, JSON.stringify(v)))`, records)

	p.visit("/sheets/new")
	p.holds("#sheet-title", "Week 3")
	p.must(p.expect("#collection [value=answers]").ToBeChecked())
	p.must(p.expect(".question-form :checked:is(input)").ToHaveCount(2))
	for name, want := range map[string]string{
		"kind": "word", "prompt": "Begin at $q$.", "relation": "language", "given": "automaton",
		"maxStates": "3", "left": "q", "right": "p", "word": "a",
	} {
		p.must(p.expect(card(1, "[name="+name+"]")).ToHaveValue(want))
	}

	p.visit("/sheets")
	p.sees("#shelf-list", "Last year")
	p.click("#shelf-list a:text-is('Results')")
	p.sees("#rows", "Ada")

	p.visit(s.URL)
	p.must(p.expect("#q2-check").ToBeVisible())
	p.stands("solved new")
	eventually(t, "Ada 1 0", s.attempts)
}
