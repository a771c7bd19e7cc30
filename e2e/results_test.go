package e2e

import (
	"os"
	"strings"
	"testing"

	"github.com/mxschmitt/playwright-go"

	"wabi/engine/format"
)

const verdictLine = "#results [data-verdict]"

// openResults opens an automaton, given as text, on a view.
func openResults(t *testing.T, text string, view map[string]string, options ...option) *page {
	t.Helper()
	doc, err := format.Read(strings.NewReader(text), format.ReadOptions{})
	check(t, err)
	return open(t, "/s/"+format.Link(doc, view), options...)
}

// reads waits until the elements selected have exactly these texts. Spaces do
// not count, since formulas get theirs from typesetting.
func (p *page) reads(selector string, texts ...string) {
	p.t.Helper()
	eventually(p.t, strings.ReplaceAll(strings.Join(texts, "\n"), " ", ""), func() (got string) {
		p.read(&got, `s => [...document.querySelectorAll(s)].map(e =>
			(e.cells ? [...e.cells].map(c => c.textContent).join("|") : e.textContent).replace(/\s/g, "")).join("\n")`, selector)
		return got
	})
}

func TestLanguageMergesWhatBisimulationKeepsApart(t *testing.T) {
	p := open(t, "/?example=figure-2")
	p.click("#tab-language")
	p.reads("#results .classes li", "{x0,y0}", "{x1}", "{x2}", "{x3,x4,y2,y3}", "{y1}")
	p.must(p.expect(`#results div[data-figure=quotient] [data-state="{x0,y0}"]`).ToBeVisible())
	p.click("#tab-bisimulation")
	p.reads("#results .classes li", "{x0}", "{x1}", "{x2}", "{x3,x4,y2,y3}", "{y0}", "{y1}")
	p.click("#direction-backward")
	p.sees(verdictLine, "backward bisimilar")
}

func TestEveryTabIsAccessibleAndFitsItsPane(t *testing.T) {
	for name, options := range map[string][]option{"laptop": nil, "dark phone": {sized(390, 844), dark}} {
		t.Run(name, func(t *testing.T) {
			p := open(t, "/?example=figure-2", options...)
			for _, tab := range []string{"bisimulation", "language", "reduce", "compare", "words", "check"} {
				p.click("#tab-" + tab)
				p.must(p.expect("#results [data-tab=" + tab + "] .picture svg >> nth=0").ToBeVisible())
				p.accessible()
				if across, _ := p.resultsOverflow(); across > 0 {
					t.Errorf("%s is %d px too wide", tab, across)
				}
			}
		})
	}
}

// resultsOverflow returns by how many pixels the results are too big for their pane.
func (p *page) resultsOverflow() (across, down int) {
	p.t.Helper()
	p.must(p.expect("#results [data-pending]").ToHaveCount(0))
	var by [2]int
	p.read(&by, `() => { const r = document.getElementById("results"); return [r.scrollWidth - r.clientWidth, r.scrollHeight - r.clientHeight] }`)
	return by[0], by[1]
}

func TestTwoSemiringsReproduceFigure1(t *testing.T) {
	p := open(t, "/?example=figure-1", sized(1024, 768))
	p.presents()
	_, err := p.Locator("#view-beside").SelectOption(playwright.SelectOptionValues{Values: &[]string{"viterbi"}})
	p.must(err)
	for figure, label := range map[string]string{"quotient": "2/3", "beside": "1/3"} {
		p.sees(`#results div[data-figure=`+figure+`] .arrow[data-to="{x1,x2}"]`, label)
	}
	if across, down := p.resultsOverflow(); across > 0 || down > 0 {
		t.Errorf("the three figures overflow the screen by %d × %d px", across, down)
	}
}

func TestAResultOpensInTheEditor(t *testing.T) {
	p := open(t, "/?example=figure-2")
	p.click("#tab-reduce")
	p.reads("#results .size .number", "6", "5", "4", "–", "–")
	p.click("#reduction-language")
	p.click("#export-language-edit")
	eventually(t, 5, func() int { return len(p.document().Positions) })
	p.click("#tab-language")
	p.sees(verdictLine, "No two of the 5 states have the same language.")
}

func TestAResultIsDownloadedAndCopied(t *testing.T) {
	p := open(t, "/?example=figure-1")
	for extension, want := range map[string]string{"svg": `data-state="{x1,x2}"`, "png": "\x89PNG"} {
		download, err := p.ExpectDownload(func() error { return p.Locator("#export-quotient-" + extension).Click() })
		p.must(err)
		path, err := download.Path()
		p.must(err)
		file, err := os.ReadFile(path)
		p.must(err)
		if name := download.SuggestedFilename(); name != "figure-1-the-bisimulation-quotient."+extension || !strings.Contains(string(file), want) {
			t.Errorf("%s lacks %q", name, want)
		}
	}

	p.click("#tab-words")
	p.click(`#results [aria-label="Copy as LaTeX: The matrix of a"]`)
	eventually(t, true, func() bool {
		var copied string
		p.read(&copied, "navigator.clipboard.readText()")
		return strings.Contains(copied, `0 & \frac{1}{3} & \frac{1}{3} & \frac{1}{3} & 0 & 0`)
	})
}
