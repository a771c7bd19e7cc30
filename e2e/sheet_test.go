package e2e

import (
	"encoding/csv"
	"os"
	"slices"
	"strings"
	"testing"
)

func TestHomeworkComesBack(t *testing.T) {
	l := open(t, "/?example=figure-1")
	l.teaches("#teach-ask")
	l.fill("#sheet-title", "Week 3")
	l.fill(card(1, "[name=prompt]"), "Begin with $x_0$.")
	l.must(l.expect(card(1, ".exercise-prompt msub")).ToHaveCount(1))
	l.addsExample("figure-3")
	l.sets(2, "kind", "word", "left", "x0", "right", "x2")
	l.must(l.expect("#collection [value=nothing]").ToBeChecked())
	l.click("#collection [value=names]")
	l.accessible()
	link, _ := l.publishes()
	l.sees("#secret", "Keep this link secret")
	l.must(l.expect("#share-qr img").Not().ToHaveJSProperty("naturalWidth", 0))
	l.accessible()
	l.click("#open-results")
	l.sees("#summary", "Nobody has joined")

	names := []string{"Ada Lovelace", "=1+1"}
	for _, name := range names {
		b := open(t, link, phone...)
		b.sees("#terms", "Your name")
		b.sees("#terms", "a year after your last answer")
		b.must(b.expect(".exercise").ToHaveCount(0))
		b.accessible()
		b.joins(name)
		b.must(b.expect("#q1-prompt msub").ToHaveCount(1))
		row := `#rows tr:has-text("` + name + `")`

		b.checks(1, "wrong")
		b.stands("tried new")
		l.must(l.expect(row + " >> [data-mark=wrong]").ToHaveCount(1))
		for _, state := range []string{"x1", "x2", "x4", "x5", "x5", "x3"} {
			b.must(b.Locator(`#q1-groups [aria-label="` + state + `"]`).Tap())
		}
		b.checks(1, "right")
		b.fitsAcross()
		b.accessible()

		b.click("#next-question")
		b.fill("#q2-word", "a")
		b.checks(2, "wrong")
		b.fill("#q2-word", "aa")
		b.checks(2, "right")
		b.sees("#score", "2 of 2 right")
		l.must(l.expect(row + " >> [data-mark=right]").ToHaveCount(2))
	}

	download, err := l.ExpectDownload(func() error { return l.GetByText("Download CSV").Click() })
	check(t, err)
	path, err := download.Path()
	check(t, err)
	file, err := os.ReadFile(path)
	check(t, err)
	rows, err := csv.NewReader(strings.NewReader(strings.TrimPrefix(string(file), "\ufeff"))).ReadAll()
	check(t, err)
	if len(rows) != 1+len(names) {
		t.Fatalf("want a header and a row for each student: %q", rows)
	}
	for _, name := range names {
		at := slices.IndexFunc(rows, func(row []string) bool { return strings.Contains(row[0], name) })
		// A spreadsheet would compute a cell that begins with =.
		if at < 0 || strings.HasPrefix(rows[at][0], "=") {
			t.Fatalf("%q is missing from %q, or is a formula there", name, rows)
		}
		row := rows[at]
		want := map[string]string{
			"Solved": "2", "Q1 mark": "right", "Q1 attempts": "2", "Q2 mark": "right", "Q2 attempts": "2",
		}
		for column, value := range want {
			if got := row[slices.Index(rows[0], column)]; got != value {
				t.Errorf("%s of %s is %q, want %q", column, name, got, value)
			}
		}
	}
}
