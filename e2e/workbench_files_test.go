package e2e

import (
	"fmt"
	"image/png"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/mxschmitt/playwright-go"
)

// fourColumns is AT&T text whose last column may be weights or output letters.
const fourColumns = "0 1 1 2\n1 2 3 4\n2\n"

// chainText returns a chain of n states, no two of them bisimilar.
func chainText(n int) string {
	var text strings.Builder
	text.WriteString("semiring natural\n")
	for i := range n - 1 {
		fmt.Fprintf(&text, "q%d -> q%d: a\n", i, i+1)
	}
	fmt.Fprintf(&text, "output q%d\n", n-1)
	return text.String()
}

func (p *page) pastes(text string) {
	p.t.Helper()
	_, err := p.Evaluate("text => navigator.clipboard.writeText(text)", text)
	p.must(err)
	p.press("Control+v")
}

func TestDroppedFileOpens(t *testing.T) {
	path := filepath.Join(t.TempDir(), "silent.att")
	check(t, os.WriteFile(path, []byte("0 1 <eps>\n1 2 a\n2\n"), 0o600))
	p := open(t, "/")
	browser, err := p.Context().NewCDPSession(p.Page)
	p.must(err)
	drag := func(kind string) {
		data := map[string]any{"items": []any{}, "files": []string{path}, "dragOperationsMask": 1}
		_, err := browser.Send("Input.dispatchDragEvent", map[string]any{"type": kind, "x": 900, "y": 500, "data": data})
		p.must(err)
	}
	drag("dragEnter")
	p.must(p.expect("body.dropping").ToBeVisible())
	drag("dragOver")
	drag("drop")
	p.holds("#title", "silent")
	p.holds("#semiring", "tropical")
	p.sees("#reading li:has-text('silent')", "emoved")
	p.must(p.expect("body.dropping").ToHaveCount(0))
	p.press("Control+z")
	p.holds("#title", "Figure 1")
}

func TestPastedTikZReopensTheAutomaton(t *testing.T) {
	p := open(t, "/")
	p.click("#export")
	tikz := p.copiedBy(`[aria-label="Copy TikZ"]`)
	if !strings.Contains(tikz, `\begin{tikzpicture}`) {
		t.Fatalf("copied %q", tikz)
	}
	p.press("Escape")
	p.pastes(twoTwins)
	p.concludes("3 states")
	p.click("#new")
	p.pastes(tikz)
	p.holds("#title", "Figure 1")
	p.concludes("6 states")
}

func TestFailedImportLeavesTheDrawingAlone(t *testing.T) {
	p := open(t, "/")
	p.tolerate("status of 422")
	p.opensFile("comma.wa", "semiring rational\nx -> y: a, 0,5\n")
	p.sees("#messages", "Could not open comma.wa. Line 2")
	p.opensFile("misfit.wa", "semiring natural\nx -> y: a, 1/2\n")
	p.sees("#messages", "“1/2” is outside natural")
	if got := p.document().Title; got != "Figure 1" {
		t.Errorf("the drawing is now %q", got)
	}
	p.click("#messages button:has-text('Open and mend')")
	p.concludes("1 weight does not fit natural")
}

func TestFourColumnsAreAskedAbout(t *testing.T) {
	p := open(t, "/")
	p.tolerate("status of 422")
	for columns, letter := range map[string]string{"acceptor": "1", "transducer": "1:2"} {
		p.opensFile(columns+".txt", fourColumns)
		p.sees("#reading", "How should "+columns+".txt be read?")
		p.click("#reading button:has-text('" + map[string]string{"acceptor": "weights", "transducer": "outputs"}[columns] + "')")
		p.holds("#title", columns)
		if got := p.document().Letters[0]; got != letter {
			t.Errorf("as %s the first letter is %q, want %q", columns, got, letter)
		}
	}
}

func TestSemiringCanBeChosenOnOpening(t *testing.T) {
	p := open(t, "/")
	p.click("#open")
	p.selects("#open-semiring", "integer")
	p.givesFile("#open-file", "signs.att", "0 1 a -2\n1 0.0\n")
	p.holds("#semiring", "integer")
}

func TestExportDownloadsAndRefuses(t *testing.T) {
	p := open(t, "/")
	p.tolerate("status of 422")
	p.fill("#title", "Übung 1/2")
	p.click("#export")
	button := func(to string) string { return "[data-format=" + to + "] [data-action=download]" }
	for _, c := range [][3]string{
		{"svg", "svg", "stroke-dasharray"}, {"tikz", "tex", `\frac{1}{3}`}, {"dot", "dot", "digraph"},
		{"wa", "wa", "state x0 at"}, {"json", "json", `"nonnegative"`}, {"daut", "daut", "<1/3>a"},
	} {
		if name, content := p.savedBy(button(c[0])); name != "übung-1-2."+c[1] || !strings.Contains(content, c[2]) {
			t.Errorf("%s came as %s, without %s or wrongly named:\n%s", c[0], name, c[2], content)
		}
	}
	p.sees("[data-format=daut] p", "title")
	p.click(button("jff"))
	p.sees("[data-format=jff] .problem", "weight")

	name, content := p.savedBy(button("png"))
	picture, err := png.Decode(strings.NewReader(content))
	check(t, err)
	inked, bounds := 0, picture.Bounds()
	for x := range bounds.Dx() {
		if grey, _, _, _ := picture.At(x, bounds.Dy()/2).RGBA(); grey < 0x8000 {
			inked++
		}
	}
	const dotsPerMetre = "pHYs\x00\x00\x5c\x46" // 600 an inch
	if name != "übung-1-2.png" || bounds.Dx() < 1500 || inked == 0 || inked > bounds.Dx()/2 || !strings.Contains(content, dotsPerMetre) {
		t.Errorf("%s is %v, with %d dark dots across its middle", name, bounds, inked)
	}
}

func TestResultCanBeTakenAway(t *testing.T) {
	p := open(t, "/")
	p.click("#export-quotient-tikz")
	if got := p.copiedBy("#source-copy"); !strings.Contains(got, `\frac{2}{3}`) {
		t.Errorf("copied %q", got)
	}
	p.press("Escape")
	p.click("#export-quotient-edit")
	p.concludes("3 states")
	p.click("#messages button:has-text('Undo')")
	p.concludes("6 states")
}

func TestShareDialog(t *testing.T) {
	p := open(t, "")
	// As on plain http, where there is no navigator.clipboard.
	p.must(p.AddInitScript(playwright.Script{Content: new(`Object.defineProperty(navigator, "clipboard", {value: undefined})`)}))
	p.visit("/")
	p.click("#tab-words")
	p.fill("#results [name=word]", "ab")
	p.click("#share")
	p.sees("#share-local", "-addr :8080")
	short, long := p.copiedBy("#share-short-copy"), p.copiedBy("#share-link-copy")
	if embed := p.copiedBy("#share-embed-copy"); !strings.Contains(embed, short+"/embed") {
		t.Errorf("the link is %s and the snippet %s", short, embed)
	}
	p.click("#share-qr")
	if box, err := p.Locator("#qr-image").BoundingBox(); err != nil || box.Height < 750 {
		t.Errorf("the QR code takes up %+v: %v", box, err)
	}
	p.accessible()
	for _, link := range []string{short, long} {
		open(t, link).holds("#results [name=word]", "ab")
	}
}

func TestShareWithoutTheDatabase(t *testing.T) {
	p := open(t, "/")
	p.must(p.Route("**/ui/share", func(route playwright.Route) {
		_ = route.Fulfill(playwright.RouteFulfillOptions{Body: `{"link":"http://wabi.test/s/1x","problem":"The disk is full.","local":false}`})
	}))
	p.click("#share")
	p.sees("#share-status", "There is no short link. The disk is full.")
	p.holds("#share-link", "http://wabi.test/s/1x")
	p.must(p.expect("#share-short:visible, #share-qr:visible, #share-local:visible").ToHaveCount(0))
}

func TestLargeUpload(t *testing.T) {
	p := open(t, "/")
	const api = "**/api/v1/**"
	p.must(p.Route(api, func(playwright.Route) {})) // never answered
	twins := chainText(3000) + strings.ReplaceAll(strings.TrimPrefix(chainText(3000), "semiring natural"), "q", "r")
	p.opensFile("twins.wa", twins)
	p.must(p.expect("#large-progress").ToBeVisible())
	p.click("#large-cancel")
	p.sees("#large-status", "Cancelled")
	p.must(p.Unroute(api))

	p.click("#large-retry")
	p.sees("#large-status", "6,000 states → 3,000 classes")
	p.click("#large-next")
	p.sees("#large-range", "21–40 of 3,000")
	p.fill("#large-search", "r299")
	p.sees("#large-range", "1–11 of 11")
	p.sees("#large-classes tr:first-child", "q299, r299")
	if name, csv := p.savedBy("#large-csv"); name != "twins-classes.csv" || !strings.HasPrefix(csv, "\ufeffstate,class") ||
		!strings.HasSuffix(csv, "q2999,3000\r\nr2999,3000\r\n") {
		t.Errorf("%s begins %.100q", name, csv)
	}
	if name, text := p.savedBy("#large-quotient"); name != "twins-quotient.wa" || strings.Count(text, "->") != 2999 {
		t.Errorf("%s begins %.100q", name, text)
	}
	if got := p.document().Title; got != "Figure 1" {
		t.Errorf("the drawing is now %q", got)
	}
}

func TestLinkToALargeAutomatonIsNotDrawn(t *testing.T) {
	p := open(t, "/")
	var link string
	p.read(&link, `async body => (await (await fetch("/api/v1/links", {method: "POST", body})).json()).url`, chainText(800))
	p.visit(link)
	p.sees("#large-status", "800 states → 800 classes")
}
