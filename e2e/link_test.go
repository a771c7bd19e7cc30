package e2e

import (
	"fmt"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/mxschmitt/playwright-go"
)

// linkOf presses Share and returns one of the dialog's fields: short, link or embed.
func linkOf(p *page, field string) string {
	p.t.Helper()
	p.click("#share")
	p.must(p.expect("#share-" + field).ToBeVisible())
	value, err := p.Locator("#share-" + field).InputValue()
	p.must(err)
	p.press("Escape")
	return value
}

func linkedDrawing(p *page) string {
	p.t.Helper()
	drawing, err := p.document().MarshalJSON()
	p.must(err)
	return string(drawing)
}

func TestLinksRestoreTheDrawingAndTheView(t *testing.T) {
	author := open(t, "/?example=figure-2")
	author.click("#tab-compare")
	author.fill("#results [name=left]", "x1")
	author.fill("#results [name=right]", "y1")
	author.sees("#results [data-verdict]", "different")
	for _, kind := range []string{"short", "link"} {
		reader := open(t, linkOf(author, kind))
		reader.must(reader.expect("#tab-compare").ToHaveAttribute("aria-selected", "true"))
		reader.must(reader.expect("#results [name=left]").ToHaveValue("x1"))
		reader.must(reader.expect("#results [name=right]").ToHaveValue("y1"))
		reader.sees("#results [data-verdict]", "different")
		if got, want := linkedDrawing(reader), linkedDrawing(author); got != want {
			t.Errorf("the %s link opens\n%s\nwant\n%s", kind, got, want)
		}
	}
}

func TestLinkRestoresTheRoundEvenWithoutScript(t *testing.T) {
	author := open(t, "/?example=figure-1")
	author.click("#step-through")
	author.click("#results [data-step=next]")
	author.sees("#results", "Round 1")

	reader := open(t, linkOf(author, "short"), func(o *playwright.BrowserNewContextOptions) { o.JavaScriptEnabled = new(false) })
	reader.must(assertions.Page(reader.Page).ToHaveTitle("Figure 1 · Wabi"))
	reader.sees("#results", "Round 1")
	reader.must(assertions.Locator(reader.Locator("#results svg [data-state=x5]").First()).ToBeVisible())
}

func TestLinkIsUnchangedByEditingIt(t *testing.T) {
	link := linkOf(open(t, "/?example=figure-1"), "short")
	reader := open(t, link)
	if again := linkOf(reader, "short"); again != link {
		t.Errorf("sharing %s unchanged gave %s", link, again)
	}
	reader.fill("#title", "My own")
	reader.press("Enter")
	if edited := linkOf(reader, "short"); edited == link {
		t.Error("the edited drawing has the same link")
	}
	reader.must(reader.tab(link).expect("#title").ToHaveValue("Figure 1"))
}

func TestLinkEmbedsInACoursePageAndNothingElseDoes(t *testing.T) {
	snippet := linkOf(open(t, "/?example=figure-1"), "embed")
	course := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, _ *http.Request) {
		fmt.Fprintf(w, `<!DOCTYPE html><title>Course</title>%s<iframe id="whole" src="%s"></iframe>`, snippet, baseURL)
	}))
	defer course.Close()
	p := open(t, "")
	p.tolerate("frame-ancestors")
	p.visit(course.URL)
	figure := p.FrameLocator(`iframe[title="Figure 1"]`)
	p.must(assertions.Locator(figure.Locator("svg [data-state]")).ToHaveCount(6))
	p.must(assertions.Locator(p.FrameLocator("#whole").Locator("#results")).ToHaveCount(0))

	workbench, err := p.Context().ExpectPage(func() error { return figure.GetByText("Open in Wabi").Click() })
	p.must(err)
	p.must(assertions.Locator(workbench.Locator("#title")).ToHaveValue("Figure 1"))
}

func TestLinkPagesAreHelpfulAndAccessible(t *testing.T) {
	p := open(t, "/?example=figure-1")
	p.tolerate("status of 4")
	short, long := linkOf(p, "short"), linkOf(p, "link")
	for _, visit := range [][2]string{
		{short + "/embed", "Open in Wabi"},
		{short[:len(short)-4], "cut short"},
		{long[:len(long)-20], "cut short"},
		{"/nowhere", "no such page"},
	} {
		p.visit(visit[0])
		p.sees("main", visit[1])
		p.accessible()
	}
	p.click("text=Open the workbench")
	p.must(p.expect("#results [data-verdict]").ToBeVisible())
}

func TestLinkWithoutADatabaseOpensOnAnotherServer(t *testing.T) {
	notAFolder := filepath.Join(t.TempDir(), "file")
	check(t, os.WriteFile(notAFolder, nil, 0o600))
	server := startServer(t, "-data", notAFolder)
	p := open(t, server+"/?example=figure-3")
	link := linkOf(p, "link")
	p.click("#share")
	p.sees("#share-status", "database is full or out of reach")
	p.must(p.expect("#share-short").ToBeHidden())
	p.must(p.expect("#share-local").ToBeVisible())

	reader := open(t, strings.TrimPrefix(link, server))
	if got, want := linkedDrawing(reader), linkedDrawing(p); got != want {
		t.Errorf("the link opens\n%s\nwant\n%s", got, want)
	}
}
