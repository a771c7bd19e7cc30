package table

import (
	"regexp"
	"slices"
	"strings"

	"wabi/engine/format/internal/scan"
	"wabi/engine/format/internal/tex"
	"wabi/internal/spreadsheet"
)

// cell is the text of a cell, without quotes, markup and blanks around it.
type cell struct {
	text    string
	at      int    // its offset in the file
	literal bool   // it was marked as text, and so is a name whatever it looks like
	unknown string // a macro of LaTeX in it that is not known
}

// row is a row that is not empty. It keeps the empty cells at its end.
type row []cell

// cell returns the cell in a column, or an empty one if the row has no such column.
func (r row) cell(column int) cell {
	if column < 0 || column >= len(r) {
		return cell{at: r[0].at}
	}
	return r[column]
}

// width returns the number of cells up to the last that is not empty.
func (r row) width() int {
	n := len(r)
	for n > 0 && r[n-1].text == "" {
		n--
	}
	return n
}

// The separators that need more than a comparison.
const (
	bar       = '|' // Markdown
	ampersand = '&' // LaTeX
	spaces    = ' ' // columns that are lined up, as when a table is copied from a PDF
)

// separators is in the order in which they are tried: a later one often stands inside the cells of an earlier one.
var separators = []byte{'\t', bar, ';', ',', spaces}

var (
	// ruler matches a line that only parts rows, a fence of Markdown, and the line by which Excel names the separator.
	ruler = regexp.MustCompile("^(?:[-=+|:_ \t─-╿]*(?:--|==|__|:-|-:|[─━═])[-=+|:_ \t─-╿]*|\\|(?: *- *\\|)+|```.*|\"?sep=.\"?)$")
	// tabular matches LaTeX that is one table.
	tabular = regexp.MustCompile(`(?s)^(?:\s|%[^\n]*|\\\[|\$|\\centering|\\begin\{(?:table|center)\}(?:\[\w*!?\w*\])?)*` +
		`\\begin\{(?:tabular|array)\}(?:\[\w\])?`)
	emphasis = regexp.MustCompile("\\*\\*([^*]+)\\*\\*|`([^`]*)`|</?(?:sub|b|i|strong|em|code)>")
	markdown = strings.NewReplacer(`\*`, "*", `\_`, "_", `\|`, "|", `\>`, ">", "&rarr;", "→", "&gt;", ">", "&nbsp;", " ",
		"&epsilon;", "ε", "&empty;", "∅", "&delta;", "δ")
)

func isTabular(text string) bool {
	return tabular.MatchString(text) && !strings.Contains(text, "tikzpicture")
}

// cutter cuts a text into rows.
type cutter struct {
	text      string
	at        int
	separator byte
	// verbatim is set for a file that Wabi wrote, whose cells have no markup and no bare brackets to respect.
	verbatim bool
}

func newCutter(text string, separator byte) *cutter {
	c := &cutter{text: text, separator: separator, verbatim: ownHeader.MatchString(text)}
	if separator == ampersand {
		body := &tex.Cursor{Text: tex.WithoutComments(text), At: len(tabular.FindString(text))}
		body.Argument()
		inside, _, _ := strings.Cut(body.Text[body.At:], `\end{`)
		// Rows end at \\ and not at the end of a line. Offsets stay as they are.
		inside = strings.NewReplacer("\n", " ", `\\`, " \n").Replace(inside)
		c.text, c.at = body.Text[:body.At]+inside, body.At
	}
	return c
}

// next returns the next row that is not empty, or nil at the end.
func (c *cutter) next() row {
	for c.at < len(c.text) {
		line, _, _ := strings.Cut(c.text[c.at:], "\n")
		if len(line) <= maxCellBytes && ruler.MatchString(scan.TrimBlank(line)) {
			c.at += len(line) + 1
			continue
		}
		if r := c.row(scan.TrimBlank(line)); r.width() > 0 {
			return r
		}
	}
	return nil
}

func (c *cutter) row(line string) (r row) {
	for more := true; more; c.at++ {
		r = append(r, c.cell())
		more = c.at < len(c.text) && c.text[c.at] != '\n'
	}
	switch {
	case c.separator == bar && strings.HasPrefix(line, "|"):
		return r[1:max(1, len(r)-strings.Count(line[len(line)-1:], "|"))]
	case c.separator == spaces:
		return joinMarks(slices.DeleteFunc(r, func(c cell) bool { return c.text == "" }))
	}
	return r
}

// joinMarks puts marks that spaces part from their state's name into its cell.
func joinMarks(r row) row {
	marks := 0
	for marks < len(r)-1 && onlyMarks(r[marks].text) {
		marks++
	}
	var texts []string
	for _, c := range r[:min(marks+1, len(r))] {
		texts = append(texts, c.text)
	}
	if marks > 0 {
		r[marks].text = strings.Join(texts, "")
	}
	return r[marks:]
}

// cell reads up to the next separator or the end of the line.
func (c *cutter) cell() cell {
	for c.separator != spaces && strings.HasPrefix(c.text[c.at:], " ") {
		c.at++
	}
	start := c.at
	text, isQuoted := c.quoted()
	if !isQuoted {
		text = c.bare()
	}
	name, isMarked := spreadsheet.Unmark(text)
	switch {
	case c.verbatim:
		return cell{text: name, at: start, literal: isMarked}
	case isMarked:
		name = scan.TrimBlank(name)
		if inside, isClosed := strings.CutSuffix(name, "'"); isClosed && inside != "" {
			return cell{text: inside, at: start, literal: true}
		}
		text = name // as typed into a spreadsheet, to keep ->q0 from being a formula
	}
	return c.tidy(text, start)
}

// quoted reads a cell in double quotes, if the next cell is one.
func (c *cutter) quoted() (text string, found bool) {
	if !strings.HasPrefix(c.text[c.at:], `"`) {
		return "", false
	}
	end := c.at + 1
	for {
		n := strings.IndexByte(c.text[end:], '"')
		if n < 0 {
			return "", false
		}
		end += n + 1
		if !strings.HasPrefix(c.text[end:], `"`) {
			break
		}
		end++
	}
	after := end
	for c.separator != spaces && strings.HasPrefix(c.text[after:], " ") {
		after++
	}
	if after < len(c.text) && c.text[after] != c.separator && c.text[after] != '\n' {
		return "", false
	}
	text = strings.ReplaceAll(c.text[c.at+1:end-1], `""`, `"`)
	c.at = after
	return text, true
}

// bare reads a cell without quotes. A comma or space inside a set such as {p, q} does not end it.
func (c *cutter) bare() string {
	start := c.at
	for ; c.at < len(c.text) && c.text[c.at] != '\n' && c.text[c.at] != c.separator; c.at++ {
		switch next := c.text[c.at]; {
		case next == '\\' && (c.separator == bar || c.separator == ampersand) &&
			strings.HasPrefix(c.text[c.at+1:], string(c.separator)):
			c.at++
		case strings.IndexByte("{[(", next) >= 0 && strings.IndexByte(",; ", c.separator) >= 0 && !c.verbatim:
			c.at += closing(c.text[c.at:], c.separator)
		}
	}
	return c.text[start:c.at]
}

// closing returns the offset of the bracket that closes the one which text starts with, or 0 if the line has none
// or the bracket is a cell by itself.
func closing(text string, separator byte) int {
	if len(text) < 2 || text[1] == separator && separator != spaces {
		return 0
	}
	depth := 0
	for i := range min(len(text), scan.MaxName) {
		switch text[i] {
		case '\n':
			return 0
		case '{', '[', '(':
			depth++
		case '}', ']', ')':
			depth--
		}
		if depth == 0 {
			return i
		}
	}
	return 0
}

// tidy takes the markup off a cell's text.
func (c *cutter) tidy(text string, at int) cell {
	var unknown string
	text = scan.TrimBlank(text)
	if c.separator == bar {
		text = emphasis.ReplaceAllString(text, "$1$2")
	}
	if c.separator == ampersand || strings.Count(text, "$") > 1 || strings.Contains(text, `\(`) {
		text, unknown = tex.Shown(text)
	}
	if c.separator == bar {
		text = markdown.Replace(text)
	}
	return cell{text: scan.TrimBlank(scan.PlainSpaces(text)), at: at, unknown: unknown}
}
