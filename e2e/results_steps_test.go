package e2e

import (
	"strings"
	"testing"
)

// lectureSteps opens an example at a projector's size and starts a tab's steps.
func lectureSteps(t *testing.T, example, tab string) *page {
	t.Helper()
	p := open(t, "/?example="+example, sized(1024, 768))
	p.presents()
	p.click("#tab-" + tab)
	p.click("#results [data-tab=" + tab + "] #step-through")
	return p
}

// shownStep is what one step shows.
type shownStep struct {
	title, says string
	rows        []string // of its table, or its new columns, with | between cells
	fresh       []string // its new equations
}

// stepsThrough presses a key to go through the steps. Each must fit the screen,
// with the controls and the states where they were, until the quotient takes the stage.
func (p *page) stepsThrough(key string, steps ...shownStep) {
	p.t.Helper()
	var start string
	for i, step := range steps {
		if i > 0 {
			p.press(key)
		}
		p.sees(".stepper h2", step.title)
		p.sees(verdictLine, step.says)
		if p.count(".stage .columns") > 0 {
			p.hasNewColumns(step.rows...)
		} else {
			p.reads(".stage tbody tr", step.rows...)
		}
		p.reads(".stage .marked .formula", step.fresh...)
		if across, down := p.resultsOverflow(); across > 0 || down > 0 {
			p.t.Errorf("%s overflows the screen by %d × %d px", step.title, across, down)
		}
		var places string
		p.read(&places, `() => [...document.querySelectorAll("#step-next, .stage > figure .state > circle")]
			.map(e => e.getBoundingClientRect()).map(r => [r.x, r.y].map(Math.round)).join(" ")`)
		if p.count(".finale") > 0 {
			button, _, _ := strings.Cut(places, " ")
			_, states, _ := strings.Cut(start, " ")
			places = button + " " + states
		}
		if i == 0 {
			start = places
		} else if places != start {
			p.t.Errorf("%s moved things from %s to %s", step.title, start, places)
		}
	}
	p.must(p.expect("#step-next").ToHaveAttribute("aria-disabled", "true"))
}

// hasNewColumns checks the columns that a step marks as its own, each read from its head down.
func (p *page) hasNewColumns(want ...string) {
	p.t.Helper()
	var got string
	p.read(&got, `() => {
		const rows = [...document.querySelectorAll(".stage .columns tr")];
		return [...rows[1].cells].filter(cell => cell.querySelector("mark"))
			.map(cell => rows.map(row => row.cells[cell.cellIndex].textContent).join("|").replace(/\s/g, "")).join("\n");
	}`)
	if got != strings.ReplaceAll(strings.Join(want, "\n"), " ", "") {
		p.t.Errorf("the new columns are\n%s\nand should be %q", got, want)
	}
}

func TestSteppingThroughFigure1(t *testing.T) {
	p := lectureSteps(t, "figure-1", "bisimulation")
	p.stepsThrough("ArrowRight",
		shownStep{title: "By output", says: "we start with 2 classes", rows: []string{"{x0,x1,x2}|0", "{x3,x4,x5}|1"}},
		shownStep{
			title: "Round 1", says: "on a, x0 sends 2/3 into {x0,x1,x2} and x1 sends 0",
			rows: []string{"x0|2/3|1/3|0", "x1|0|0|1", "x2|0|0|1", "x3|0|0|0", "x4|0|0|0", "x5|0|0|0"},
		},
		shownStep{
			title: "Round 2", says: "Nothing splits",
			rows: []string{"x0|2/3|1/3|0", "x1|0|0|1", "x2|0|0|1", "x3|0|0|0", "x4|0|0|0", "x5|0|0|0"},
		},
		shownStep{title: "The quotient", says: "Each class becomes one state"},
	)
	p.sees(`.stage .arrow[data-to="{x1,x2}"]`, "2/3")
	p.press("ArrowLeft", "ArrowLeft")
	p.reads(".stage mark", "2/3", "1/3", "0", "0", "0", "1", "0", "0", "1")
	p.accessible()
	p.click("#step-close")
	p.sees(verdictLine, "The 6 states fall into 3 classes")
}

func TestSteppingThroughFigure3(t *testing.T) {
	lectureSteps(t, "figure-3", "language").stepsThrough("PageDown",
		shownStep{"R0", "compares outputs", []string{"gε|0|1|0|1|1|kept"}, []string{"c1 + c3 + c4 = d1 + d3 + d4"}},
		shownStep{"R1", "1 equation", []string{"ga|1|2|1|1|2|kept"}, []string{"c0 + 2c1 + c2 + c3 + 2c4 = d0 + 2d1 + d2 + d3 + 2d4"}},
		shownStep{"R2", "1 equation", []string{"gaa|2|4|1|2|4|kept"}, []string{"2c0 + 4c1 + c2 + 2c3 + 4c4 = 2d0 + 4d1 + d2 + 2d3 + 4d4"}},
		shownStep{"R3", "R3=R2", []string{"gaaa|4|8|2|4|8|= 2gaa"}, nil},
		shownStep{title: "The quotient", says: "stable at R2"},
	)
}

func TestSteppingThroughFigure4(t *testing.T) {
	p := lectureSteps(t, "figure-4", "language")
	p.stepsThrough("ArrowRight",
		shownStep{"R0", "compares outputs", []string{"gε|1|1|1|kept"}, []string{"max{c0,c1,c2} = max{d0,d1,d2}"}},
		shownStep{"R1", "1 equation", []string{"ga|0.1|0.5|0|kept", "gb|1|1|1|= gε"}, []string{"max{0.1c0,0.5c1} = max{0.1d0,0.5d1}"}},
		shownStep{"R2", "1 equation", []string{"gaa|0.01|0.05|0|= 0.1ga", "gba|0|0|0.5|kept"}, []string{"0.5c2 = 0.5d2"}},
		shownStep{"R3", "1 equation", []string{"gaba|0|0|0|= 0", "gbba|0.5|0.5|0|kept"}, []string{"max{0.5c0,0.5c1} = max{0.5d0,0.5d1}"}},
		shownStep{"R4", "R4=R3", []string{"gabba|0.05|0.25|0|= 0.5ga", "gbbba|0|0|0.5|= gba"}, nil},
		shownStep{title: "The quotient", says: "stable at R3"},
	)
	p.press("ArrowLeft", "ArrowLeft")
	p.sees(".stepper h2", "R3")
	p.accessible()
}

func TestSteppingThroughAWord(t *testing.T) {
	p := lectureSteps(t, "figure-3", "words")
	rows := []string{"ε|x0|0", "a|x1|1", "aa|2x1|2", "aaa|4x1|4"}
	p.stepsThrough("ArrowRight",
		shownStep{title: "step 1 of 5", says: "the vector is x0", rows: rows[:1]},
		shownStep{title: "step 2 of 5", says: "to x1", rows: rows[:2]},
		shownStep{title: "step 3 of 5", says: "to 2x1", rows: rows[:3]},
		shownStep{title: "step 4 of 5", says: "to 4x1", rows: rows},
		shownStep{title: "step 5 of 5", says: "The word aaa weighs 4 from x0.", rows: rows},
	)
	p.sees(".stage .badge", "4")
}
