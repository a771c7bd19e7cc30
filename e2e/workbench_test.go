package e2e

import (
	"fmt"
	"os"
	"strings"
	"testing"

	"github.com/mxschmitt/playwright-go"
)

// twoTwins has three states, of which q and r are bisimilar.
const twoTwins = "title Twins\nsemiring natural\np -> q: a, 2\np -> r: a, 3\noutput q\noutput r\n"

// concludes waits until the results are up to date and their verdict has the text.
func (p *page) concludes(text string) {
	p.t.Helper()
	p.must(p.expect(fmt.Sprintf("#results:not([aria-busy]) [data-verdict*=%q]", text)).ToBeVisible())
}

func (p *page) holds(selector, value string) {
	p.t.Helper()
	p.must(p.expect(selector).ToHaveValue(value))
}

func (p *page) valueOf(selector string) string {
	p.t.Helper()
	p.must(p.expect(selector).ToBeVisible())
	value, err := p.Locator(selector).InputValue()
	p.must(err)
	return value
}

func (p *page) selects(selector, value string) {
	p.t.Helper()
	_, err := p.Locator(selector).SelectOption(playwright.SelectOptionValues{ValuesOrLabels: &[]string{value}})
	p.must(err)
}

func (p *page) reloads() {
	p.t.Helper()
	_, err := p.Reload()
	p.must(err)
}

// command presses one of the header's buttons, which a narrow screen keeps in a menu.
func (p *page) command(selector string) {
	p.t.Helper()
	visible, err := p.Locator(selector).IsVisible()
	p.must(err)
	if !visible {
		p.click("#menu")
	}
	p.click(selector)
}

// teaches chooses an entry of Teach, which on a narrow screen lies open in the one menu.
func (p *page) teaches(entry string) {
	p.t.Helper()
	p.click("#teach:visible, #menu:visible")
	p.click(entry)
}

func (p *page) presents() {
	p.t.Helper()
	p.teaches("#present")
}

// givesFile presses a button that asks for a file, and chooses one.
func (p *page) givesFile(button, name, content string) {
	p.t.Helper()
	chooser, err := p.ExpectFileChooser(func() error { return p.Locator(button).Click() })
	p.must(err)
	p.must(chooser.SetFiles([]playwright.InputFile{{Name: name, MimeType: "text/plain", Buffer: []byte(content)}}))
}

func (p *page) opensFile(name, content string) {
	p.t.Helper()
	p.command("#open")
	p.givesFile("#open-file", name, content)
}

// savedBy presses a button and returns the file that it downloads.
func (p *page) savedBy(button string) (name, content string) {
	p.t.Helper()
	download, err := p.ExpectDownload(func() error { return p.Locator(button).Click() })
	p.must(err)
	path, err := download.Path()
	p.must(err)
	bytes, err := os.ReadFile(path)
	p.must(err)
	return download.SuggestedFilename(), string(bytes)
}

// copiedBy presses a button and returns what it puts on the clipboard.
func (p *page) copiedBy(button string) (text string) {
	p.t.Helper()
	p.click(button)
	p.must(p.expect(button).ToHaveAttribute("data-outcome", "Copied"))
	p.read(&text, "Reflect.get(Navigator.prototype, 'clipboard', navigator).readText()")
	return text
}

func TestFirstVisitShowsFigureOneAnswered(t *testing.T) {
	p := open(t, "")
	var requests []string
	p.OnRequest(func(request playwright.Request) {
		if strings.HasSuffix(request.URL(), "/ui/results") {
			requests = append(requests, request.URL())
		}
	})
	p.visit("/")
	p.holds("#title", "Figure 1")
	p.concludes("3 classes")
	p.sees("#results [data-figure=quotient] svg", "2/3")
	if len(requests) > 0 {
		t.Error("the page came without its results, and had to ask for them")
	}
}

func TestFirstLoadIsSmall(t *testing.T) {
	const budget = 150_000
	p := open(t, "/")
	p.must(p.expect("#results [data-figure=quotient] svg").ToBeVisible())
	var sizes map[string]int
	p.read(&sizes, `Object.fromEntries(["navigation", "resource"].flatMap(
		type => performance.getEntriesByType(type).map(entry => [entry.name, entry.transferSize])))`)
	total := 0
	for name, size := range sizes {
		if size == 0 || !strings.HasPrefix(name, baseURL) {
			t.Errorf("%s came from a cache or from another host", name)
		}
		total += size
	}
	t.Logf("%d bytes: %v", total, sizes)
	if len(sizes) < 3 || total > budget {
		t.Errorf("the page, its script and its styles should come to at most %d bytes", budget)
	}
}

func TestChangeOfSemiringKeepsEveryWeight(t *testing.T) {
	p := open(t, "/")
	p.selects("#semiring", "viterbi")
	p.sees("#results [data-figure=quotient] svg", "1/3")
	p.must(p.expect("#results [data-figure=quotient] svg").Not().ToContainText("2/3"))

	p.selects("#semiring", "mod")
	p.concludes("3 weights do not fit mod-2")
	p.fill("#modulus", "12")
	p.concludes("mod-12")
	p.fill("#modulus", "1")
	p.press("Tab")
	p.sees("#messages", "still 12")

	p.click("#tab-matrices")
	p.click("#mend")
	p.must(p.expect(`[aria-label="a from x0 to x1"]`).ToBeFocused())
	p.sees("#matrix-problem", "“1/3” is outside mod-12")
	p.write("5")
	p.sees("#misfits", "2 weights")
	p.press("Control+z", "Control+z", "Control+z")
	p.holds("#semiring", "viterbi")
	p.holds(`[aria-label="a from x0 to x1"]`, "1/3")
	p.concludes("3 classes")
}

func TestSemiringOfYourOwn(t *testing.T) {
	p := open(t, "/")
	p.opensFile("twins.wa", strings.NewReplacer(", 2", "", ", 3", "").Replace(twoTwins))
	p.holds("#title", "Twins")
	p.selects("#semiring", "table")
	var presets []string
	p.read(&presets, `[...document.querySelectorAll("#tables-preset option")].map(o => o.value).filter(Boolean).reverse()`)
	for _, preset := range presets {
		p.selects("#tables-preset", preset)
		p.must(p.expect("#tables-use").ToBeEnabled())
	}

	p.fill(`[aria-label="1 ⊕ many"]`, "0")
	p.sees("#tables-verdict", "⊕ is not commutative: 1 ⊕ many = 0, but many ⊕ 1 = many")
	p.must(p.expect("#tables-use").ToBeDisabled())
	p.press("Escape")
	p.holds("#semiring", "natural")

	p.selects("#semiring", "table")
	p.holds(`[aria-label="1 ⊕ many"]`, "0")
	p.fill("#tables-elements", "0 1 many more")
	p.holds(`[aria-label="1 ⊗ more"]`, "more")
	p.sees("#tables-verdict", "Fill each empty cell")
	p.fill("#tables-elements", "0 1 many")
	p.fill(`[aria-label="1 ⊕ many"]`, "many")
	p.click("#tables-use")
	p.sees("#results [data-figure=quotient] svg", "many")
	if table := p.document().Table; table == nil || table.Add[1][1] != "many" {
		t.Errorf("the document carries the table %v", table)
	}
}

func TestHeaderFitsEveryWidth(t *testing.T) {
	p := open(t, "/?example=none-one-many")
	p.fill("#title", strings.Repeat("A long title. ", 6))
	for _, width := range []int{320, 390, 580, 768, 961, 1024, 1121, 1281} {
		p.must(p.SetViewportSize(width, 768))
		var right float64
		p.read(&right, `Math.max(...[...document.querySelectorAll(".masthead *")].map(e => e.getBoundingClientRect().right))`)
		if right > float64(width) {
			t.Errorf("at a width of %d the header reaches %v", width, right)
		}
	}
}

func TestThemeIsRememberedOnEveryPage(t *testing.T) {
	p := open(t, "/")
	p.click("#theme")
	p.tolerate("status of 404")
	p.visit("/no-such-page")
	p.must(p.expect("html").ToHaveCSS("color-scheme", "dark"))
	p.click("#theme")
	p.visit("/")
	p.must(p.expect("html").ToHaveCSS("color-scheme", "light dark"))
}

func TestMarkupStaysTextOnTheWorkbench(t *testing.T) {
	const markup = `</script><img src=x id=injected>'&amp;`
	p := open(t, "/")
	p.opensFile("<b id=injected>.wa", fmt.Sprintf("title %[1]q\nnote %[1]q\nsemiring natural\n%[1]q -> y: %[1]q\n", markup))
	p.sees("#messages", "<b id=injected>.wa")
	check := func() {
		t.Helper()
		p.holds("#title", markup)
		p.sees("#results", markup)
		p.concludes("2 states")
		for _, control := range []string{"#tab-text", "#tab-matrices", "#tab-words", "#open"} {
			p.click(control)
		}
		p.sees("#drafts", markup)
		p.press("Escape")
		p.must(p.expect("#injected").ToHaveCount(0))
		p.click("#tab-bisimulation")
	}
	check()
	p.click("#share")
	p.visit(p.valueOf("#share-short"))
	check()
	p.must(assertions.Page(p.Page).ToHaveTitle(markup + " · Wabi"))
}

func TestWorkbenchIsAccessible(t *testing.T) {
	for name, options := range map[string][]option{"light": nil, "dark on a phone": {dark, touch, sized(390, 844)}} {
		t.Run(name, func(t *testing.T) {
			p := open(t, "/", options...)
			p.tolerate("status of 422")
			audit := func(ready string) {
				t.Helper()
				p.must(p.expect(ready).ToBeVisible())
				p.must(p.expect("#results[aria-busy]").ToHaveCount(0))
				p.accessible()
				var overflow []string
				p.read(&overflow, `[...document.querySelectorAll("html, dialog[open] .dialog-body")]
					.filter(e => e.scrollWidth > e.clientWidth).map(e => e.parentElement?.id ?? "the page")`)
				if len(overflow) > 0 {
					t.Errorf("with %s showing, %v scrolls sideways", ready, overflow)
				}
			}
			audit("#results [data-figure=quotient] svg")
			p.fill("#title", "A draft to list")
			for _, d := range [][2]string{
				{"#examples", "#example-cards .topic:first-child"}, {"#open", "#drafts .entry"}, {"#export", "#export-preview svg"},
				{"#help", "#shortcuts"}, {"#share", "#share-qr"}, {"#export-quotient-tikz", "#source-text"},
			} {
				p.command(d[0])
				audit(d[1])
				p.press("Escape")
			}
			p.selects("#semiring", "table")
			audit("#tables-use:enabled")
			p.press("Escape")
			p.opensFile("chain.wa", chainText(600))
			audit("#large-answer")
			p.press("Escape")
			p.opensFile("doubt.txt", fourColumns)
			audit("#reading")
			p.opensFile("broken.wa", "x -> ")
			p.selects("#semiring", "natural")
			p.click("#tab-matrices")
			audit("#messages .problem-message")
			p.click("#tab-text")
			audit("#text-problem")
			p.selects("#semiring", "rational")
			p.presents()
			audit("#stop-presenting")
		})
	}
}
