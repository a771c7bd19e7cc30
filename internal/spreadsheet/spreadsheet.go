// Package spreadsheet writes CSV files so that a spreadsheet shows each cell as it was given.
//
// A file starts with a byte-order mark, without which Excel reads it in a legacy code page. A cell that a
// spreadsheet would run as a formula (=1+1, -x) or respell as a number or a date (007, 1/2) gets an apostrophe in
// front, which is the spreadsheets' own mark of text. [Unmark] takes it off again.
package spreadsheet

import (
	"encoding/csv"
	"io"
	"regexp"
	"strings"
)

// MediaType is the Content-Type of what a [Writer] writes.
const MediaType = "text/csv; charset=utf-8"

const (
	byteOrderMark = "\ufeff"
	textMark      = "'"
	// maxNumberBytes keeps a number within the digits that a spreadsheet shows without rounding.
	maxNumberBytes = 11
)

var (
	// steadyNumber matches the numbers that a spreadsheet shows and saves as they are written.
	steadyNumber = regexp.MustCompile(`^(?:0|-?[1-9]\d*|-?(?:0|[1-9]\d*)\.\d{0,3}[1-9])$`)
	// unsteady matches what may be taken for a formula, a number, an error, a truth value or a date.
	unsteady = regexp.MustCompile(`(?i)^(?:[-+=@#'＝＋－＠\s\pZ\pC]|[(.,\p{Sc}]*\d|(?:true|false)$|` +
		`(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*[-/. ]*\d)`)
)

// Writer writes rows of text.
type Writer struct {
	// AlsoMark, if set, names further cells to mark as text: those that the file's own reader would interpret.
	AlsoMark func(cell string) bool
	// TextColumns, if above zero, is how many columns hold text. Later ones are written as they are, for a spreadsheet
	// to read as numbers and dates, and must hold nothing that a user wrote.
	TextColumns int

	rows *csv.Writer
	err  error
}

// NewWriter starts a file on w. Call [Writer.Flush] at its end.
func NewWriter(w io.Writer) *Writer {
	_, err := io.WriteString(w, byteOrderMark)
	rows := csv.NewWriter(w)
	rows.UseCRLF = true
	return &Writer{rows: rows, err: err}
}

// Row writes one row, and keeps any error for [Writer.Flush]. A carriage return inside a cell is dropped.
func (w *Writer) Row(cells ...string) {
	if w.err != nil {
		return
	}
	marked := make([]string, len(cells))
	for i, cell := range cells {
		marked[i] = cell
		if w.TextColumns > 0 && i >= w.TextColumns {
			continue
		}
		if needsMark(cell) || w.AlsoMark != nil && w.AlsoMark(cell) {
			marked[i] = textMark + cell
		}
	}
	w.err = w.rows.Write(marked)
}

// Flush writes what is buffered, and returns the first error of the file.
func (w *Writer) Flush() error {
	if w.err != nil {
		return w.err
	}
	w.rows.Flush()
	return w.rows.Error()
}

func needsMark(cell string) bool {
	return unsteady.MatchString(cell) && (len(cell) > maxNumberBytes || !steadyNumber.MatchString(cell))
}

// Unmark returns a cell as it was given to [Writer.Row], and whether it was marked as text.
func Unmark(cell string) (text string, marked bool) { return strings.CutPrefix(cell, textMark) }
