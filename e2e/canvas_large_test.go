package e2e

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"

	"golang.org/x/sync/errgroup"
)

// largeDrawing returns 200 states in a grid with three arrows from each, to
// states at most reach columns and rows away.
func largeDrawing(reach int) string {
	const columns, rows, spacing = 16, 13, 120
	const states = 200
	random := rand.New(rand.NewPCG(200, 600))
	var text strings.Builder
	text.WriteString("semiring rational\n")
	for x := range states {
		fmt.Fprintf(&text, "state x%d at %d %d\noutput x%d: %d\n", x, x%columns*spacing, x/columns*spacing, x, x%3)
	}
	for x := range states {
		for targets := []int{}; len(targets) < 3; {
			column, row := random.IntN(columns), random.IntN(rows)
			y := row*columns + column
			if near := max(column-x%columns, x%columns-column, row-x/columns, x/columns-row) <= reach; near && y < states && !slices.Contains(targets, y) {
				fmt.Fprintf(&text, "x%d -> x%d: %c, 1/%d\n", x, y, 'a'+len(targets), 2+random.IntN(7))
				targets = append(targets, y)
			}
		}
	}
	return text.String()
}

// BenchmarkCanvasDrag drags with the mouse in a drawing of 200 states and 600
// arrows, all in view. It counts only the frames in which something moved, so
// 60 frames/s means that none was missed.
func BenchmarkCanvasDrag(b *testing.B) {
	for _, kind := range []struct {
		name  string
		reach int
		begin func(*board)
	}{
		{"state", 2, func(p *board) { p.pull(p.state("x104")) }},
		{"state-in-a-tangle", 16, func(p *board) { p.pull(p.state("x104")) }},
		{"new-arrow", 2, func(p *board) { p.holding("Shift", func() { p.pull(p.state("x104")) }) }},
		{"everything", 2, func(p *board) { p.clickAt(p.state("x0")); p.press("Control+a"); p.pull(p.state("x104")) }},
		{"view", 2, func(p *board) { p.clickAt(p.state("x0")); p.holding("Space", func() { p.pull(p.state("x104")) }) }},
	} {
		b.Run(kind.name, func(b *testing.B) {
			p := openBoard(b, largeDrawing(kind.reach))
			p.must(p.expect(".canvas .arrow").ToHaveCount(600))
			p.must(p.expect("#results [data-pending], #results[aria-busy=true]").ToHaveCount(0))
			kind.begin(p)
			measureDrag(b, p, p.state("x104"))
		})
	}
}

// measureDrag takes the pressed mouse once round a circle in each iteration.
func measureDrag(b *testing.B, p *board, centre spot) {
	const moves, radius = 375, 90
	p.hover(centre.plus(radius, 0))
	_, err := p.Evaluate(`() => {
		let moved = false;
		window.frameTimes = [];
		addEventListener("pointermove", () => { moved = true; });
		requestAnimationFrame(function count(time) {
			if (moved) frameTimes.push(time);
			moved = false;
			requestAnimationFrame(count);
		});
	}`)
	p.must(err)
	_, err = p.devtools.Send("Performance.enable", map[string]any{"timeDomain": "threadTicks"})
	p.must(err)
	before := p.busySeconds()
	for b.Loop() {
		// Like a real mouse, this one reports 125 times a second without waiting for the page.
		reports := time.NewTicker(time.Second / 125)
		var sent errgroup.Group
		for i := range moves {
			<-reports.C
			angle := 2 * math.Pi * float64(i+1) / moves
			sent.Go(func() error {
				_, err := p.devtools.Send("Input.dispatchMouseEvent", map[string]any{
					"type": "mouseMoved", "button": "left", "buttons": 1,
					"x": centre.X + radius*math.Cos(angle), "y": centre.Y + radius*math.Sin(angle),
				})
				return err
			})
		}
		reports.Stop()
		p.must(sent.Wait())
	}
	busy := p.busySeconds() - before
	var times []float64
	p.read(&times, "frameTimes")
	b.ReportMetric(float64(len(times)-1)*1000/(times[len(times)-1]-times[0]), "frames/s")
	b.ReportMetric(busy*1000/float64(len(times)), "cpu-ms/frame")
	b.ReportMetric(0, "ns/op")
}

// busySeconds returns the processor time that the page's main thread has used.
func (b *board) busySeconds() float64 {
	reply, err := b.devtools.Send("Performance.getMetrics", nil)
	b.must(err)
	for _, entry := range reply.(map[string]any)["metrics"].([]any) {
		if metric := entry.(map[string]any); metric["name"] == "ThreadTime" {
			return metric["value"].(float64)
		}
	}
	b.t.Fatal("the browser reports no ThreadTime")
	return 0
}

// A large drawing is painted in parts during a drag, which must add up to the whole.
func TestCanvasDragsPartOfALargeDrawing(t *testing.T) {
	b := openBoard(t, largeDrawing(2))
	b.drag(b.state("x0").plus(-18, -25), b.state("x17").plus(14, 14))
	b.hasSelected("x0 x1 x16 x17")
	held, other, still := b.state("x0"), b.state("x17"), b.state("x2")
	b.holding("Alt", func() { b.pull(held, held.plus(10, -60)) })
	for _, finish := range []func(){func() {}, b.letGo} {
		finish()
		eventually(t, true, func() bool { return b.state("x17").from(other.plus(10, -60)) < 1 && b.state("x2") == still })
		b.must(b.expect(".canvas .state").ToHaveCount(200))
		b.must(b.expect(".canvas .arrow").ToHaveCount(600))
		b.lists("", looseArrows)
	}
}

// looseArrows lists the targets of the arrows that stop short of them.
const looseArrows = `[...document.querySelectorAll(".canvas .arrow")].filter(({dataset, firstChild: line}) => {
	const tip = line.getPointAtLength(line.getTotalLength()).matrixTransform(line.getScreenCTM());
	const {x, y, width, height} = document.querySelector('.canvas [data-state="' + dataset.to + '"] .outline').getBoundingClientRect();
	return Math.hypot(tip.x - x - width / 2, tip.y - y - height / 2) > width / 2 + 1;
}).map(arrow => arrow.dataset.to)`
