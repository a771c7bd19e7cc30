package panel_test

import (
	"context"
	"fmt"
	"html"
	"net/url"
	"regexp"
	"slices"
	"strings"
	"testing"

	"wabi/engine/format"
	"wabi/engine/semiring"
	"wabi/web/internal/examples"
	"wabi/web/internal/panel"
	"wabi/web/templates"
)

// shown is a panel, with the fragment that it renders as.
type shown struct {
	*panel.Panel
	t      *testing.T
	markup string
}

func source(nameOrText string) string {
	if example, found := examples.Find(nameOrText); found {
		return example.Text
	}
	return nameOrText
}

// show builds a panel of an example or of a text, for a view written as a query.
func show(t *testing.T, nameOrText, query string) shown {
	t.Helper()
	return showUntil(t.Context(), t, nameOrText, query)
}

func showUntil(ctx context.Context, t *testing.T, nameOrText, query string) shown {
	t.Helper()
	doc, err := format.Read(strings.NewReader(source(nameOrText)), format.ReadOptions{})
	if err != nil {
		t.Fatal(err)
	}
	view := panel.View{}
	for pair := range strings.SplitSeq(query, "&") {
		key, value, _ := strings.Cut(pair, "=")
		view[key], err = url.PathUnescape(value)
		if err != nil {
			t.Fatal(err)
		}
	}
	view["other"] = source(view["other"])
	p, err := panel.Build(ctx, doc, view, format.Limits{})
	if err != nil {
		t.Fatal(err)
	}
	var markup strings.Builder
	if err := templates.Result(p).Render(t.Context(), &markup); err != nil {
		t.Fatal(err)
	}
	return shown{p, t, markup.String()}
}

var (
	fractions = regexp.MustCompile(`<mfrac><mn>([^<]*)</mn>`)
	cellEnds  = regexp.MustCompile(`</t[dh]>`)
	tags      = regexp.MustCompile(`<[^>]*>`)
)

// text is what the fragment reads as, with | after each cell of a table.
func (s shown) text() string {
	return html.UnescapeString(tags.ReplaceAllString(cellEnds.ReplaceAllString(fractions.ReplaceAllString(s.markup, "$1/"), "|"), ""))
}

// says checks that the fragment has each phrase, whatever its spacing.
func (s shown) says(phrases ...string) {
	s.t.Helper()
	squeezed := func(text string) string { return strings.Join(strings.Fields(text), "") }
	for _, phrase := range phrases {
		if !strings.Contains(squeezed(s.text()), squeezed(phrase)) {
			s.t.Errorf("%q is missing from:\n%s", phrase, s.text())
		}
	}
}

// has checks that the fragment's markup has each part.
func (s shown) has(parts ...string) {
	s.t.Helper()
	for _, part := range parts {
		if !strings.Contains(html.UnescapeString(s.markup), part) {
			s.t.Errorf("%s is missing from:\n%s", part, s.markup)
		}
	}
}

// everyView reaches each kind of panel.
var everyView = []string{
	"tab=bisimulation", "direction=backward", "beside=rational", "round=0", "round=1", "round=1&direction=backward", "round=99",
	"tab=language", "tab=language&level=0", "tab=language&level=1", "tab=language&level=99",
	"tab=reduce", "tab=reduce&reduction=bisimulation", "tab=reduce&reduction=language", "tab=reduce&reduction=minimal",
	"tab=compare", "tab=compare&against=automaton",
	"tab=compare&game=spoiler", `tab=compare&game=duplicator&choice={"hinted":true}&moves=[{}]&touch=x`,
	"tab=words", "tab=words&letter=0", "tab=words&letter=1", "tab=words&letter=99",
	"tab=words&about=tests", "tab=words&about=tests&tests=a, ε, <script>", "tab=words&about=all&lit=99&best=x",
	"tab=words&about=lengths", "tab=words&about=lengths&power=a&last=9999", "tab=words&about=table&depth=99",
	"tab=check", "tab=check&check=map", "tab=check&check=pairs",
	"tab=nonsense&round=-1&effort=x&direction=up",
}

const markupInNames = `title "<script>t</script>"
note "<script>n</script> {}"
semiring integer
initial "<script>x"
"<script>x" -> "\"><script>y": "<script>a", 2; "{}", -1
"<script>x" -> "{<script>,z}": "<script>a", 2
"<script>x" -> "a, b": "ε"
output "\"><script>y": 1
output "{<script>,z}": 1
`

const ownSemiring = `semiring table
elements no yes
zero no
one yes
add no: no yes
add yes: yes yes
mul no: no no
mul yes: no yes
p -> q: go
output q
`

var ids = regexp.MustCompile(` id="([^"]*)"`)

func TestEveryTabAnswersAtOnce(t *testing.T) {
	sources := []string{"semiring boolean", "semiring tropical\nstate x", "semiring mod-4\nx -> x: a, 2\ny -> x: a\noutput x: 2", ownSemiring, markupInNames}
	for _, entry := range semiring.Catalogue() {
		sources = append(sources, "semiring "+entry.Name+"\nx -> y: a\nx -> z: a\ny -> y: b\noutput y\noutput z")
	}
	for _, source := range append(sources, "figure-1", "figure-2", "figure-3", "figure-4", "four-results", "coffee-machines") {
		for _, view := range everyView {
			if view == "beside=rational" && !strings.HasPrefix(source, "figure") {
				continue // the weights need not fit
			}
			s := show(t, source, view)
			if strings.Count(s.markup, "data-verdict") != 1 || strings.Contains(s.markup, "aria-invalid") || strings.Contains(s.text(), "There is no answer") {
				t.Errorf("%q, %s: want one verdict and no mistake in:\n%s", source, view, s.text())
			}
			if source != markupInNames && strings.Contains(s.text(), "{}") {
				t.Errorf("%q, %s: a sentence has a gap:\n%s", source, view, s.text())
			}
			if strings.Contains(s.markup, "<script") {
				t.Errorf("%s: a name became markup:\n%s", view, s.markup)
			}
			if all := slices.Sorted(slices.Values(ids.FindAllString(s.markup, -1))); len(slices.Compact(slices.Clone(all))) < len(all) {
				t.Errorf("%q, %s: an id repeats among %v", source, view, all)
			}
		}
	}
}

func TestMarkupStaysText(t *testing.T) {
	show(t, markupInNames, "").says(`"><script>y`, "<script>n</script> {}")
	s := show(t, markupInNames, `tab=compare&left="><script>&right=<script>`)
	s.has(`value=""><script>"`)
	if strings.Contains(s.markup, "<script") {
		t.Errorf("a field's text became markup:\n%s", s.markup)
	}
}

func TestMistakesAreShownBesideTheirField(t *testing.T) {
	for _, c := range []struct{ view, field, problem string }{
		{"beside=natural", "beside", "“1/3” is outside natural"},
		{"tab=compare&left=x9", "left", "no state “x9”"},
		{"tab=compare&right=x0 - x1", "right", "nonnegative"},
		{"tab=compare&against=automaton&other=semiring natural%0Ax -> y: a, -1", "other", "Line 2"},
		{"tab=compare&against=automaton&other=figure-4", "other", "same semiring"},
		{"tab=words&from=2*", "from", "state is missing"},
		{"tab=words&states=x0, nobody", "states", "no state “nobody”"},
		{"tab=check&partition={x0, x9}", "partition", "no state “x9”"},
		{"tab=check&check=map&map=x0 -> nowhere", "map", "“nowhere”"},
		{"tab=check&check=pairs&pairs=x0 = x9", "pairs", "no state “x9”"},
	} {
		s := show(t, "figure-1", c.view)
		s.has(`aria-describedby="problem-` + c.field + `"`)
		s.says(c.problem)
	}
}

func TestBigAutomataGiveBoundedPanels(t *testing.T) {
	const states, maxBytes = 900, 300_000
	var text strings.Builder
	text.WriteString("semiring natural\ninitial s0\n")
	for x := range states {
		fmt.Fprintf(&text, "s%d -> s%d: a\ns%d -> s%d: b, %d\noutput s%d: %d\n", x, (x+1)%states, x, x*7%states, x%5+1, x, x%18/17)
	}
	for _, view := range everyView {
		s := show(t, text.String(), view)
		if len(s.markup) > maxBytes {
			t.Errorf("%s: the fragment has %d bytes", view, len(s.markup))
		}
		if s.Figure("automaton") != nil {
			t.Errorf("%s: %d states are drawn", view, states)
		}
	}
	show(t, text.String(), "").says("900 states fall into 90 classes", "States | Class | 10 | {s0, s90,", "first 60 of 90 classes", "more than a figure can show")
}

func TestAStoppedComputationKeepsItsFields(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	s := showUntil(ctx, t, "figure-1", "tab=words&word=ab")
	s.says("There is no answer. The computation was cancelled.")
	s.has(`name="word"`)
}
