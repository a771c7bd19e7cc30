package web

import (
	"encoding/json"
	"fmt"
	"maps"
	"net/http/httptest"
	"strings"
	"testing"

	"wabi/engine/format"
	"wabi/render"
)

func readOpened(t *testing.T, reply *httptest.ResponseRecorder) opened {
	t.Helper()
	var answer opened
	if err := json.Unmarshal(reply.Body.Bytes(), &answer); err != nil || answer.Document == nil {
		t.Fatalf("status %d, body %s: %v", reply.Code, reply.Body, err)
	}
	return answer
}

func parsedText(t *testing.T, text string) *format.Document {
	t.Helper()
	doc, err := format.Read(strings.NewReader(text), format.ReadOptions{Format: "wa"})
	if err != nil {
		t.Fatal(err)
	}
	return doc
}

// undrawable returns a chain that is one state too long for the editor.
func undrawable() string {
	var text strings.Builder
	text.WriteString("title Long\nsemiring natural\n")
	for i := range render.MaxStates {
		fmt.Fprintf(&text, "q%d -> q%d: a\n", i, i+1)
	}
	return text.String()
}

func TestWorkbenchReplies(t *testing.T) {
	s := newServer(t)
	typed := func(text string) string {
		body, _ := json.Marshal(map[string]any{"text": text, "drawing": parsedText(t, "semiring natural")})
		return string(body)
	}
	const misfit = "semiring natural\nx -> y: a, 1/3"
	const tables = `{"elements":["0","1"],"zero":"0","one":"1","add":[["0","1"],["1","1"]],"mul":[["0","0"],["0","%s"]]}`
	for _, c := range []struct {
		name, method, target, body string
		status                     int
		want                       string
	}{
		{"the first page is answered", "GET", "/", "", 200, `data-classes="[[&#34;x0&#34;],[&#34;x1&#34;,&#34;x2&#34;]`},
		{"a draft may replace it", "GET", "/", "", 200, `"resume":true`},
		{"but not a named example", "GET", "/?example=figure-3", "", 200, `"resume":false`},
		{"an unknown example", "GET", "/?example=nothing", "", 404, "no example “nothing”"},
		{"an example for the editor", "GET", "/ui/examples/figure-3", "", 200, `"view":{"tab":"language"}`},
		{"a link too large to draw", "GET", "/s/" + format.Link(parsedText(t, undrawable()), nil), "", 200, `"largeTitle":"Long"`},
		{"a file too large to draw", "POST", "/ui/open", undrawable(), 200, `{"large":true}`},
		{"a file with a misfit", "POST", "/ui/open", misfit, 422, `"line":2`},
		{"the same, to be mended", "POST", "/ui/open?mend=true", misfit, 200, `"weight":"1/3"`},
		{"the same in another semiring", "POST", "/ui/open?semiring=q", misfit, 200, `"semiring":"rational"`},
		{"text with a misfit", "POST", "/ui/read", typed(misfit), 200, `"line":2`},
		{"text that names no semiring", "POST", "/ui/read", typed("x -> y: a"), 200, `"semiring":"natural"`},
		{"text that names one", "POST", "/ui/read", typed("Semiring z"), 200, `"semiring":"integer"`},
		{"text too large to draw", "POST", "/ui/read", typed(undrawable()), 200, `"limit"`},
		{"a misfit is written as text", "POST", "/ui/text", misfit, 200, "x -> y: a, 1/3"},
		{"lawful tables", "POST", "/ui/semiring", fmt.Sprintf(tables, "1"), 200, "{}"},
		{"unlawful tables", "POST", "/ui/semiring", fmt.Sprintf(tables, "0"), 200, "the one is not neutral"},
	} {
		reply := ask(s, c.method, c.target, c.body)
		if reply.Code != c.status || !strings.Contains(reply.Body.String(), c.want) {
			t.Errorf("%s: status %d and %.300s, want %d and %s", c.name, reply.Code, reply.Body, c.status, c.want)
		}
	}
}

func TestOpeningPlacesOnlyWhatHasNoPlace(t *testing.T) {
	s := newServer(t)
	const text = "semiring natural\nstate x at 1000 2000\nx -> y: a"
	kept := format.Point{X: 1000, Y: 2000}
	if got := readOpened(t, ask(s, "POST", "/ui/open", text)).Document.Positions; len(got) != 2 || got[0] != kept {
		t.Errorf("opening gave the positions %v", got)
	}
	var tidied format.Document
	if err := json.Unmarshal(ask(s, "POST", "/ui/tidy", text).Body.Bytes(), &tidied); err != nil {
		t.Fatal(err)
	}
	if got := tidied.Positions; len(got) != 2 || got[0] == kept {
		t.Errorf("tidying gave the positions %v", got)
	}
}

func TestArrangeLike(t *testing.T) {
	const drawing = "state x at 1 1\nstate y at 2 2\nx -> y: a\nshape x -> y bend 30"
	x, y := format.Point{X: 1, Y: 1}, format.Point{X: 2, Y: 2}
	type places = map[int32]format.Point
	type shapes = map[format.Pair]format.Shape
	for _, c := range []struct {
		name, text string
		places     places
		shapes     shapes
	}{
		{"reordered", "states y x\nx -> y: b", places{0: y, 1: x}, shapes{{From: 1, To: 0}: {Bend: 30}}},
		{"renamed", "x -> z: a", places{0: x, 1: y}, shapes{{From: 0, To: 1}: {Bend: 30}}},
		{"one replaced by two", "x -> z: a\nz -> w: a", places{0: x}, nil},
		{"an arrow turned round", "states x y\ny -> x: a", places{0: x, 1: y}, nil},
		{"placed in the text", "state x at 5 5\nstate y", places{0: {X: 5, Y: 5}, 1: y}, nil},
	} {
		doc := parsedText(t, "semiring natural\n"+c.text)
		arrangeLike(doc, parsedText(t, "semiring natural\n"+drawing))
		if !maps.Equal(doc.Positions, c.places) || !maps.Equal(doc.Shapes, c.shapes) {
			t.Errorf("%s: got %v and %v, want %v and %v", c.name, doc.Positions, doc.Shapes, c.places, c.shapes)
		}
	}
}
