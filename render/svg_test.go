package render

import (
	"bytes"
	"encoding/xml"
	"math"
	"slices"
	"strings"
	"testing"

	"wabi/engine/format"
)

// element is a node of a parsed SVG.
type element struct {
	name       string
	attributes map[string]string
	text       string // with that of its descendants
}

func parseSVG(t *testing.T, f Figure) (elements []*element) {
	t.Helper()
	var open []*element
	for decoder := xml.NewDecoder(bytes.NewReader(must[[]byte](t)(pool.SVG(t.Context(), f)))); len(elements) == 0 || len(open) > 0; {
		switch token := must[xml.Token](t)(decoder.Token()).(type) {
		case xml.StartElement:
			e := &element{name: token.Name.Local, attributes: map[string]string{}}
			for _, attribute := range token.Attr {
				e.attributes[attribute.Name.Local] = attribute.Value
			}
			elements, open = append(elements, e), append(open, e)
		case xml.EndElement:
			open = open[:len(open)-1]
		case xml.CharData:
			for _, e := range open {
				e.text += string(token)
			}
		}
	}
	return elements
}

func texts(elements []*element) (found []string) {
	for _, e := range elements {
		if e.name == "text" {
			found = append(found, e.text)
		}
	}
	return found
}

func count(elements []*element, matches func(*element) bool) (n int) {
	for _, e := range elements {
		if matches(e) {
			n++
		}
	}
	return n
}

func TestWhatIsWritten(t *testing.T) {
	for _, test := range []struct {
		text    string
		want    string
		circles int
	}{
		{"semiring rational\nx0 -> x1: a, -1/3; b\noutput x1: 2", "a, −1/3|b, 1|x0|x1|2", 2},
		{"semiring tropical\ninitial p: 3\ninitial q\np -> q: a; b, inf\noutput q\noutput p: inf", "a, 0|p|3|q|0", 2},
		{"semiring boolean\ninitial p\np -> q: a; b; c, 0\noutput q", "a, b|p|q", 3},
		{"semiring boolean\np -> p: a, 1/2\noutput p: 7", "a, 1/2|p|7", 1},
		{"semiring natural\np -> q: a, 0", "p|q", 2},
		{"semiring natural\np -> p: a; b; c; d; e; f", "a, 1; b, 1; c, 1|d, 1; e, 1; f, 1|p", 1},
		{"semiring natural", "", 0},
	} {
		svg := parseSVG(t, Figure{Document: read(t, test.text)})
		circles := count(svg, func(e *element) bool { return e.name == "circle" })
		if got := strings.Join(texts(svg), "|"); got != test.want || circles != test.circles {
			t.Errorf("%q shows %q and %d circles, want %q and %d", test.text, got, circles, test.want, test.circles)
		}
	}
}

func TestAnArrowSaysHowManyLabelsItLeavesOut(t *testing.T) {
	doc := read(t, "semiring natural\nstate p")
	for i := range int32(100) {
		doc.Letters = append(doc.Letters, string('一'+i))
		doc.Transitions = append(doc.Transitions, format.Transition{Letter: i})
	}
	lines := texts(parseSVG(t, Figure{Document: doc}))
	if shown := strings.Count(strings.Join(lines, ""), ", 1"); shown != 18 || lines[maxLines-1] != "… (+82)" {
		t.Errorf("%d labels are shown in %q", shown, lines)
	}
}

func TestTextStaysTextAndSuitsAStrictPolicy(t *testing.T) {
	allowed := []string{"svg", "title", "metadata", "g", "rect", "circle", "path", "text", "tspan"}
	for _, inline := range []bool{false, true} {
		var names []string
		svg := parseSVG(t, Figure{Document: awkwardDocument(), Inline: inline, Link: awkward[4], Badges: map[int32]string{0: awkward[0]}})
		for _, e := range svg {
			if !slices.Contains(allowed, e.name) || e.attributes["style"] != "" || e.attributes["id"] != "" {
				t.Errorf("unexpected <%s> with %v", e.name, e.attributes)
			}
			if e.attributes["class"] == "state" {
				names = append(names, e.attributes["data-state"])
			}
		}
		want := slices.Clone(awkward)
		want[6] = "two\nlines\t\uFFFD" // XML cannot hold the control character
		if !slices.Equal(names, want) {
			t.Errorf("states %q", names)
		}
		if !slices.Contains(texts(svg), awkward[0]) || !strings.HasPrefix(svg[0].attributes["aria-label"], awkward[0]) {
			t.Errorf("the name %s is not shown as it is", awkward[0])
		}
	}
}

func TestAFileStandsAloneAndAnInlineFigureFollowsThePage(t *testing.T) {
	f := Figure{Document: read(t, figure1), Classes: figure1Classes, Tinted: true, LitStates: []int32{0}}
	file := string(must[[]byte](t)(pool.SVG(t.Context(), f)))
	wantAll(t, file, `color="#000"`, `fill="#fff"`, "<title>Figure 1. An automaton with 6 states and 5 transitions</title>")
	if strings.Contains(file, "var(") {
		t.Error("the file depends on CSS variables")
	}
	f.Inline, f.Name = true, "The quotient"
	inline := string(must[[]byte](t)(pool.SVG(t.Context(), f)))
	wantAll(t, inline, `role="img" aria-label="The quotient"`, `em" height=`, "var(--tint-0,", "var(--tint-1,", "var(--accent,")
	if strings.Contains(inline, `="#`) {
		t.Error("the inline figure has a fixed colour")
	}
}

func TestHighlightsDoNotRestOnColour(t *testing.T) {
	svg := parseSVG(t, Figure{
		Document: read(t, "semiring natural\np -> q: a; b\nq -> p: a"), Classes: [][]int32{{0, 1, 1, 9}},
		LitStates: []int32{1, -1}, LitTransitions: []Transition{{0, 1, "b"}}, Badges: map[int32]string{1: "5", 7: "6"},
	})
	for what, matches := range map[string]func(*element) bool{
		"heavy circle": func(e *element) bool { return e.name == "circle" && e.attributes["stroke-width"] == px(litStroke) },
		"heavy line":   func(e *element) bool { return e.name == "path" && e.attributes["stroke-width"] == px(litStroke) },
		"bold label":   func(e *element) bool { return e.attributes["font-weight"] == "bold" },
		"bold b":       func(e *element) bool { return e.attributes["font-weight"] == "bold" && e.text == "b, 1" },
		"badge":        func(e *element) bool { return e.attributes["class"] == "badge" },
		"dashed line":  func(e *element) bool { return e.attributes["class"] == "dash" },
	} {
		if n := count(svg, matches); n != 1 {
			t.Errorf("%s: %d, want 1", what, n)
		}
	}
}

func TestAbsurdDrawingsStillGiveNumbers(t *testing.T) {
	doc := read(t, "semiring natural\ninitial p\np -> q: a\nq -> p: a\nq -> r: a\nr -> r: a\nr -> s: a\nstate t")
	doc.Positions = map[int32]format.Point{0: {}, 1: {}, 2: {X: 1e300, Y: math.NaN()}, 3: {X: -5}}
	doc.Shapes = map[format.Pair]format.Shape{{From: 0, To: 1}: {Bend: 40}, {From: 2, To: 3}: {Bend: math.Inf(1)}, {From: 2, To: 2}: {Angle: -1e9}}
	f := Figure{Document: doc, Arranged: true, Classes: [][]int32{{0, 1, 2, 3, 4}}}
	drawn := string(must[[]byte](t)(pool.SVG(t.Context(), f))) + string(must[[]byte](t)(pool.TikZ(t.Context(), f)))
	if strings.Contains(drawn, "NaN") || strings.Contains(drawn, "Inf") {
		t.Error(drawn)
	}
}
