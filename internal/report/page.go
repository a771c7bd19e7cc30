package report

import (
	"bufio"
	"fmt"
	"io"
	"strconv"
	"strings"
	"text/tabwriter"
	"unicode"

	"wabi/internal/wording"
)

// maxRows keeps the verdict within reach, above evidence of any size.
const maxRows = 40

// page writes lines and tables. Its writer keeps the first error for Flush.
type page struct {
	out      *bufio.Writer
	hasPrime bool // whether anything written so far has one
}

func newPage(w io.Writer) *page { return &page{out: bufio.NewWriter(w)} }

// admit returns text as it goes on the page.
func (p *page) admit(text string) string {
	p.hasPrime = p.hasPrime || strings.Contains(text, "′")
	return Harmless(text)
}

// say writes one line.
func (p *page) say(format string, args ...any) {
	fmt.Fprintln(p.out, p.admit(fmt.Sprintf(format, args...)))
}

func (p *page) gap() { fmt.Fprintln(p.out) }

// table writes n rows, indented and in columns.
func (p *page) table(n int, row func(i int) []string) {
	columns := tabwriter.NewWriter(p.out, 0, 0, 2, ' ', 0)
	for i := range n {
		cells := row(i)
		for j := range cells {
			cells[j] = p.admit(cells[j])
		}
		fmt.Fprintln(columns, "  "+strings.TrimRight(strings.Join(cells, "\t"), "\t"))
	}
	_ = columns.Flush() // the error is out's
}

// list writes a heading and the first rows of a table, unless that is empty.
func list[T any](p *page, heading string, items []T, row func(T) []string) {
	if len(items) == 0 {
		return
	}
	p.say("%s", heading)
	p.table(min(len(items), maxRows), func(i int) []string { return row(items[i]) })
	if len(items) > maxRows {
		p.say("  … and %s more, which --json lists.", wording.Grouped(len(items)-maxRows))
	}
}

// Harmless returns text with its control characters spelled out, so that a name
// can neither break a line nor command a terminal.
func Harmless(text string) string {
	if !strings.ContainsFunc(text, unicode.IsControl) {
		return text
	}
	var spelled strings.Builder
	for _, r := range text {
		if unicode.IsControl(r) {
			spelled.WriteString(strings.Trim(strconv.QuoteRune(r), "'"))
		} else {
			spelled.WriteRune(r)
		}
	}
	return spelled.String()
}
