package e2e

import (
	"encoding/json"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/mxschmitt/playwright-go"

	"wabi/engine/format"
)

// patience is how long a condition may take to come true. Only a failing test
// waits that long.
const patience = 20 * time.Second

var assertions = playwright.NewPlaywrightAssertions(float64(patience.Milliseconds()))

// page is a browser tab that fails its test on any console error.
type page struct {
	playwright.Page
	t testing.TB

	mu        sync.Mutex
	errors    []string
	tolerated []string
}

// option changes the browser context that open makes.
type option func(*playwright.BrowserNewContextOptions)

func sized(width, height int) option {
	return func(o *playwright.BrowserNewContextOptions) {
		o.Viewport = &playwright.Size{Width: width, Height: height}
	}
}

func touch(o *playwright.BrowserNewContextOptions) { o.HasTouch = new(true) }
func dark(o *playwright.BrowserNewContextOptions)  { o.ColorScheme = playwright.ColorSchemeDark }

// open visits a path of the shared server, or a whole URL, in a new context
// the size of a laptop. With an empty path it visits nothing yet.
func open(t testing.TB, path string, options ...option) *page {
	t.Helper()
	settings := playwright.BrowserNewContextOptions{BaseURL: &baseURL, Permissions: []string{"clipboard-read", "clipboard-write"}}
	for _, apply := range append([]option{sized(1440, 900)}, options...) {
		apply(&settings)
	}
	context, err := browser.NewContext(settings)
	check(t, err)
	t.Cleanup(func() { check(t, context.Close()) })
	context.SetDefaultTimeout(float64(patience.Milliseconds()))
	return newTab(t, context, path)
}

// tab opens another tab beside p, which shares its storage and clipboard.
func (p *page) tab(path string) *page {
	p.t.Helper()
	return newTab(p.t, p.Context(), path)
}

func newTab(t testing.TB, context playwright.BrowserContext, path string) *page {
	t.Helper()
	tab, err := context.NewPage()
	check(t, err)
	p := &page{Page: tab, t: t}
	tab.OnPageError(func(err error) { p.record(err.Error()) })
	tab.OnConsole(func(message playwright.ConsoleMessage) {
		if message.Type() == "error" {
			p.record(message.Text())
		}
	})
	t.Cleanup(p.finish)
	if path != "" {
		p.visit(path)
	}
	return p
}

func (p *page) record(text string) {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.errors = append(p.errors, text)
}

// tolerate lets through the console errors that contain the given text. The
// browser logs every reply with an error status, such as "status of 422".
func (p *page) tolerate(text string) {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.tolerated = append(p.tolerated, text)
}

func (p *page) finish() {
	p.mu.Lock()
	for _, text := range p.errors {
		expected := false
		for _, part := range p.tolerated {
			expected = expected || strings.Contains(text, part)
		}
		if !expected {
			p.t.Errorf("console error: %s", text)
		}
	}
	p.mu.Unlock()
	if p.t.Failed() && !p.IsClosed() {
		path := filepath.Join(os.TempDir(), "wabi-"+strings.ReplaceAll(p.t.Name(), "/", "-")+".png")
		if _, err := p.Screenshot(playwright.PageScreenshotOptions{Path: &path}); err == nil {
			p.t.Log("the page is shown in", path)
		}
	}
}

func check(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func (p *page) must(err error) {
	p.t.Helper()
	check(p.t, err)
}

func (p *page) visit(path string) {
	p.t.Helper()
	_, err := p.Goto(path)
	p.must(err)
}

// expect makes assertions that wait: p.must(p.expect("#results").ToBeVisible()).
func (p *page) expect(selector string) playwright.LocatorAssertions {
	return assertions.Locator(p.Locator(selector))
}

// sees waits until the one element selected contains the text.
func (p *page) sees(selector, text string) {
	p.t.Helper()
	p.must(p.expect(selector).ToContainText(text))
}

func (p *page) click(selector string) {
	p.t.Helper()
	p.must(p.Locator(selector).Click())
}

func (p *page) fill(selector, text string) {
	p.t.Helper()
	p.must(p.Locator(selector).Fill(text))
}

// press presses keys such as "Enter" or "Control+z", one after the other.
func (p *page) press(keys ...string) {
	p.t.Helper()
	for _, key := range keys {
		p.must(p.Keyboard().Press(key))
	}
}

// write types text key by key.
func (p *page) write(text string) {
	p.t.Helper()
	p.must(p.Keyboard().Type(text))
}

// read evaluates a script, and decodes its value into result as JSON.
func (p *page) read(result any, script string, argument ...any) {
	p.t.Helper()
	value, err := p.Evaluate(script, argument...)
	p.must(err)
	encoded, err := json.Marshal(value)
	p.must(err)
	p.must(json.Unmarshal(encoded, result))
}

// document returns the workbench's document as it is now.
func (p *page) document() *format.Document {
	p.t.Helper()
	var doc format.Document
	p.read(&doc, "window.wabi.document()")
	return &doc
}

// eventually waits until got returns want.
func eventually[T comparable](t testing.TB, want T, got func() T) {
	t.Helper()
	for deadline := time.Now().Add(patience); ; time.Sleep(20 * time.Millisecond) {
		if last := got(); last == want {
			return
		} else if time.Now().After(deadline) {
			t.Fatalf("got %v, want %v", last, want)
		}
	}
}

// accessible fails the test for each axe-core violation on the page as it is.
func (p *page) accessible() {
	p.t.Helper()
	axe, err := os.ReadFile("../node_modules/axe-core/axe.min.js")
	p.must(err)
	_, err = p.Evaluate("() => { if (!window.axe) {" + string(axe) + "\n} }")
	p.must(err)
	var violations []string
	p.read(&violations, `async () => (await axe.run(document, {preload: false})).violations.flatMap(
		v => v.nodes.map(n => v.id + " at " + n.target + ": " + n.failureSummary))`)
	for _, violation := range violations {
		p.t.Errorf("axe: %s", violation)
	}
}
