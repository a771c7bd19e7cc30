package e2e

import "testing"

// fitsAcross fails the test if the page scrolls sideways.
func (p *page) fitsAcross() {
	p.t.Helper()
	var excess int
	if p.read(&excess, "document.documentElement.scrollWidth - innerWidth"); excess > 0 {
		p.t.Errorf("%s is %d pixels too wide", p.URL(), excess)
	}
}

func TestGalleryOpensEachExampleOnItsTab(t *testing.T) {
	p := open(t, "/examples", sized(1024, 768))
	var cards []struct{ Link, Title, Tab string }
	p.read(&cards, `[...document.querySelectorAll(".card:has(svg .state)")].map(card => ({
		link: card.querySelector("a").href, title: card.querySelector("h3").textContent, tab: card.querySelector(".card-facts :last-child").textContent}))`)
	if len(cards) < 15 {
		t.Fatalf("%d cards have a thumbnail", len(cards))
	}
	p.click(".card >> nth=1") // anywhere on a card will do
	p.must(p.expect("#results .picture svg").ToHaveCount(3))
	for _, card := range cards {
		p.visit(card.Link)
		p.holds("#title", card.Title)
		p.sees("#result-tabs [aria-selected=true]", card.Tab)
		p.must(p.expect("#results [data-verdict]").ToBeInViewport())
	}
}

func TestGuideAndWorkbenchLeadToEachOther(t *testing.T) {
	p := open(t, "/?example=figure-2")
	var term string
	p.read(&term, `document.querySelector("#results .term").href`)
	p.visit(term)
	p.must(p.expect("#language h2").ToBeInViewport())
	p.click("nav a[href='#witness']")
	p.must(p.expect("#witness h2").ToBeInViewport())
	p.click("#witness .demonstration-link")
	p.concludes("aa weighs 2 and 1")
}

func TestGalleryAndGuideAreAccessible(t *testing.T) {
	for _, path := range []string{"/examples", "/guide"} {
		for _, options := range [][]option{{sized(1024, 768)}, {sized(390, 844), dark}} {
			p := open(t, path, options...)
			p.accessible()
			p.fitsAcross()
		}
	}
}
