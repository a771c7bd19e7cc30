package e2e

import (
	"fmt"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/mxschmitt/playwright-go"
)

const resultsRoute = "**/ui/results"

func TestLateReplyNeverOverwritesANewerOne(t *testing.T) {
	p := open(t, "/")
	// The first reply is held back, and ignores being aborted, as one that has
	// already arrived would.
	_, err := p.Evaluate(`() => {
		const real = window.fetch;
		window.fetch = async (path, init) => {
			window.fetch = real;
			const text = await (await real(path, {...init, signal: undefined})).text();
			await new Promise(resolve => { window.release = resolve; });
			return {ok: true, headers: new Headers(), text: async () => text};
		};
	}`)
	p.must(err)
	p.selects("#semiring", "viterbi")
	eventually(t, true, func() (held bool) { p.read(&held, "'release' in window"); return held })
	p.selects("#semiring", "rational")
	p.must(p.expect("#results:not([aria-busy])").ToBeVisible())
	_, err = p.Evaluate("() => { release(); return new Promise(requestAnimationFrame); }")
	p.must(err)
	p.sees("#results [data-figure=quotient] svg", "2/3")
}

func TestOnlyTheMathematicsIsAskedAbout(t *testing.T) {
	p := open(t, "/")
	var asked atomic.Int32
	p.must(p.Route(resultsRoute, func(route playwright.Route) {
		asked.Add(1)
		_ = route.Continue() // a failure shows as missing results
	}))
	before := p.document().Positions[0]
	p.fill("#text", p.showsText()+"state x0 at 7 7\n")
	eventually(t, false, func() bool { return p.document().Positions[0] == before })
	p.fill("#title", "Renamed")
	p.selects("#semiring", "viterbi")
	p.concludes("3 classes")
	if got := asked.Load(); got != 1 {
		t.Errorf("%d requests for results, want only the one for viterbi", got)
	}
}

func TestResultsGoStaleAndRecover(t *testing.T) {
	p := open(t, "/")
	p.tolerate("ERR_INTERNET_DISCONNECTED")
	p.tolerate("status of 503")
	p.click("#tab-matrices")
	p.must(p.Context().SetOffline(true))
	p.fill(`[aria-label="output weight of x5"]`, "2")
	p.sees("#stale", "cannot be reached")
	p.fill(`[aria-label="output weight of x4"]`, "3")
	p.sees("#results.stale", "3 classes")
	p.accessible()
	p.must(p.Context().SetOffline(false))
	p.concludes("No two of the 6")
	p.must(p.expect("#stale").ToBeHidden())

	p.must(p.Route(resultsRoute, func(route playwright.Route) {
		_ = route.Fulfill(playwright.RouteFulfillOptions{Status: new(503), Body: `{"error":{"code":"busy","message":"busy"}}`})
	}))
	p.fill(`[aria-label="output weight of x4"]`, "2")
	p.sees("#stale", "is busy")
	p.must(p.Unroute(resultsRoute))
	p.concludes("4 classes")
	p.sees("#announcer", "4 classes")
}

func TestFailedResultsCanBeAskedForAgain(t *testing.T) {
	p := open(t, "/")
	p.tolerate("status of 422")
	p.must(p.Route(resultsRoute, func(route playwright.Route) {
		_ = route.Fulfill(playwright.RouteFulfillOptions{Status: new(422), Body: `{"error":{"code":"timeout","message":"time ran out"}}`})
	}, 1))
	p.selects("#semiring", "viterbi")
	p.concludes("Time ran out.")
	p.click("#results button:has-text('Try again')")
	p.concludes("3 classes")
}

func TestSecondAutomatonIsPicked(t *testing.T) {
	p := open(t, "/")
	p.fill("#title", "Kept")
	p.click("#tab-compare")
	p.click("#against-automaton")
	const pick, other = "#results [data-pick]", "#results [name=other]"
	picked := func(text string) {
		t.Helper()
		p.must(p.expect(other).ToHaveValue(regexp.MustCompile(text)))
	}
	p.click(pick)
	p.click("#pick-current")
	picked("title Kept")
	p.click(pick)
	p.click("#pick-dialog [data-example=figure-2]")
	picked("title Figure 2")
	p.click(pick)
	p.givesFile("#pick-file", "twins.wa", twoTwins)
	picked("title Twins")

	p.opensFile("twins.wa", twoTwins)
	p.holds("#title", "Twins")
	p.click("#against-automaton")
	p.click(pick)
	p.accessible()
	p.click("#pick-drafts button")
	picked("title Kept")
}

func TestTypingInAPanelKeepsTheCaret(t *testing.T) {
	p := open(t, "/")
	p.click("#tab-words")
	const field = "#results [name=word]"
	p.fill(field, "b")
	p.press("Home")
	p.write("z")
	p.must(p.expect(field).ToHaveAttribute("value", "zb"))
	p.press("Backspace")
	p.must(p.expect(field).ToHaveAttribute("value", "b"))
	p.write("a")
	p.concludes("2/3")
	p.holds(field, "ab")
	p.reloads()
	p.holds(field, "ab")
}

func TestPatchedResultsEqualFreshOnes(t *testing.T) {
	p := open(t, "/")
	p.click("#tab-matrices")
	random := rand.New(rand.NewPCG(3, 4))
	for _, tab := range []string{"bisimulation", "language", "compare", "words"} {
		p.click("#tab-" + tab)
		for range 4 {
			p.fill(fmt.Sprintf(`[aria-label="a from x%d to x%d"]`, random.IntN(6), random.IntN(6)), fmt.Sprint(1+random.IntN(3)))
			eventually(t, true, func() (same bool) {
				p.read(&same, `async () => {
					const body = JSON.stringify({document: wabi.document(), view: history.state.view});
					const fresh = document.createElement("template");
					fresh.innerHTML = await (await fetch("/ui/results", {method: "POST", body})).text();
					return fresh.content.firstElementChild.isEqualNode(document.querySelector("#results > *"));
				}`)
				return same
			})
		}
	}
}

func TestEditsLeaveScrolledResultsInPlace(t *testing.T) {
	p := open(t, "/", sized(1100, 400))
	p.click("#tab-matrices")
	scrolled := func() (top int) { p.read(&top, `document.getElementById("results").scrollTop`); return top }
	p.must(p.Locator("#results").Hover())
	p.must(p.Mouse().Wheel(0, 120))
	eventually(t, 120, scrolled)
	const figure = "#results [data-figure=quotient] svg"
	top := func() (y int) {
		p.read(&y, "selector => Math.round(document.querySelector(selector).getBoundingClientRect().top)", figure)
		return y
	}
	before := top()
	p.fill(`[aria-label="a from x0 to x3"]`, "1/7")
	p.sees(figure, "1/7")
	if after := top(); after < before-1 || after > before+1 {
		t.Errorf("the figure jumped from %d to %d", before, after)
	}
}

func TestPresentingIsDrivenByAClicker(t *testing.T) {
	p := open(t, "/", sized(1024, 768))
	p.presents()
	var size float64
	p.read(&size, `parseFloat(getComputedStyle(document.querySelector("[data-verdict]")).fontSize)`)
	if size < 26 {
		t.Errorf("the verdict is set in %v pixels", size)
	}
	eventually(t, true, func() (full bool) { p.read(&full, "document.fullscreenElement !== null"); return full })
	round := func() (round string) { p.read(&round, "history.state.view.round ?? ''"); return round }
	p.click("#step-through")
	p.must(p.expect("[data-step=next]").ToBeVisible())
	// Faster than the replies come, and every press counts.
	p.press("PageDown", "PageDown", "PageUp", "ArrowRight")
	p.must(p.expect("#results:not([aria-busy])").ToBeVisible())
	eventually(t, "2", round)
	p.press(".")
	p.must(p.expect("html.blanked").ToBeVisible())
	p.press("PageUp", "PageUp")
	eventually(t, "1", round)

	p.press("3")
	p.fill(`[aria-label="output weight of x5"]`, "9")
	p.sees("#results", "9")
	p.click("#stop-presenting")
	p.must(p.expect("#teach").ToBeFocused())
	p.must(p.expect("html").ToHaveCSS("font-size", "16px"))
}

// BenchmarkEditToFigure times a new arrow in an automaton of 15 states, from the
// input to the first frame after the figures with that arrow are in the page.
// Each arrow makes a graph that is new to the server, so no layout comes from a
// cache. It is taken away again before the next, untimed.
func BenchmarkEditToFigure(b *testing.B) {
	const states = 15
	random := rand.New(rand.NewPCG(1, 2))
	var text strings.Builder
	text.WriteString("semiring natural\noutput q0\n")
	for i := range states {
		fmt.Fprintf(&text, "q%d -> q%d: a, %d\n", i, (i+1)%states, 1+random.IntN(3))
		if i%2 == 0 {
			fmt.Fprintf(&text, "q%d -> q%d: b\n", i, random.IntN(states))
		}
	}
	p := open(b, "/")
	p.opensFile("ring.wa", text.String())
	p.concludes("15 states")
	p.click("#tab-matrices")

	var times []float64
	for b.Loop() {
		// The a-arrows lead one state on, and these from 2 to 14. When they have
		// all been used, a longer weight makes each layout new again.
		n := len(times)
		from, distance, lap := n%states, 2+n/states%(states-2), n/states/(states-2)
		cell := fmt.Sprintf(`[aria-label="a from q%d to q%d"]`, from, (from+distance)%states)
		weight := "77" + strings.Repeat("7", lap)
		_, err := p.Evaluate(`weight => { window.drawn = new Promise(resolve => {
			const results = document.getElementById("results");
			addEventListener("input", ({timeStamp}) => new MutationObserver((_, observer) => {
				const figures = [...results.querySelectorAll(".picture")];
				if (!figures.every(figure => figure.textContent.includes(weight))) return;
				observer.disconnect();
				requestAnimationFrame(() => setTimeout(() => resolve(performance.now() - timeStamp)));
			}).observe(results, {childList: true, characterData: true, subtree: true}), {once: true, capture: true});
		}); }`, weight)
		p.must(err)
		p.fill(cell, weight)
		var elapsed float64
		p.read(&elapsed, "window.drawn")
		times = append(times, elapsed)
		p.fill(cell, "")
		p.must(p.expect("#results").Not().ToContainText(weight))
	}
	slices.Sort(times)
	b.ReportMetric(0, "ns/op")
	b.ReportMetric(times[len(times)/2], "p50-ms")
	b.ReportMetric(times[len(times)*95/100], "p95-ms")
}
