package format

import (
	"strings"
	"testing"
)

func read(t testing.TB, text string, o ReadOptions) *Document {
	t.Helper()
	doc, err := Read(strings.NewReader(text), o)
	if err != nil {
		t.Fatalf("reading %q: %v", text, err)
	}
	return doc
}

func written(t testing.TB, doc *Document, format string) string {
	t.Helper()
	var out strings.Builder
	if err := Write(&out, doc, format); err != nil {
		t.Fatalf("writing %s: %v", format, err)
	}
	return out.String()
}

const tidy = `title Figure 1
note Two roads, one weight.
semiring nonnegative

states x0 x2 x1 "{x3,x4}"
initial x0

x0 -> x1: a, 1/3
x1 -> "{x3,x4}": b; c, 0.5
x2 -> x2: a:x

output "{x3,x4}": 1

state x1 at 40 -12.5
shape x0 -> x1 bend 30
shape x2 -> x2 angle 90
`

func TestTidyTextSurvivesEveryOwnFormat(t *testing.T) {
	doc := read(t, tidy, ReadOptions{})
	link := "https://example.org/s/" + Link(doc, map[string]string{"tab": "words"})
	for _, file := range []string{tidy, written(t, doc, "json"), link, "% Open in Wabi: " + link + "\n\\begin{tikzpicture}"} {
		if got := written(t, read(t, file, ReadOptions{}), "wa"); got != tidy {
			t.Errorf("from\n%s\ngot\n%s", file, got)
		}
	}
	if view := read(t, link, ReadOptions{}).View; view["tab"] != "words" {
		t.Errorf("view %v", view)
	}
}
