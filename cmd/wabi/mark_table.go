package main

import (
	"bufio"
	"encoding/json"
	"fmt"
	"io"
	"os"
	"strconv"
	"text/tabwriter"

	"wabi/internal/marking"
	"wabi/internal/operation"
	"wabi/internal/report"
	"wabi/internal/spreadsheet"
)

// unreadable is the mark of a file that gives no automaton to compare.
const unreadable marking.Outcome = "unreadable"

// markRow is how one file fared.
type markRow struct {
	File             string          `json:"file"`
	Mark             marking.Outcome `json:"mark"`
	Reason           string          `json:"reason"`
	Notices          []string        `json:"notices,omitempty"`
	*marking.Verdict                 // nil unless it was compared
}

func (row markRow) outcome() operation.Outcome {
	switch row.Mark {
	case marking.Right:
		return operation.Yes
	case marking.Unknown:
		return operation.Undecided
	}
	return operation.No
}

// writeMarks opens the output, and only then asks for the rows.
func (c *markCall) writeMarks(mark func() []markRow) error {
	write := writeMarkTable
	switch ending := extension(c.output); {
	case c.csv, ending == "csv" && !c.json:
		write = writeMarkCSV
	case c.json, ending == "json":
		write = writeMarkJSON
	}
	if c.output == "" || c.output == standardStream {
		return write(c.stdout, mark())
	}
	return c.drafts.write(c.output, func(file *os.File) error { return write(file, mark()) })
}

func writeMarkTable(w io.Writer, rows []markRow) error {
	buffered := bufio.NewWriter(w)
	columns := tabwriter.NewWriter(buffered, 0, 0, 2, ' ', 0)
	for _, row := range rows {
		fmt.Fprintf(columns, "%s\t%s\t%s\n", report.Harmless(row.File), row.Mark, report.Harmless(row.Reason))
	}
	_ = columns.Flush() // the buffer keeps the error
	return buffered.Flush()
}

func writeMarkCSV(w io.Writer, rows []markRow) error {
	sheet := spreadsheet.NewWriter(w)
	sheet.Row("file", "mark", "states", "counterexample", "weight", "expected", "reason")
	for _, row := range rows {
		var states, word, got, want string
		if v := row.Verdict; v != nil {
			states = strconv.Itoa(v.States)
			if against := v.Counterexample; against != nil {
				word, got, want = report.Word(against.Word), against.Got, against.Want
			}
		}
		sheet.Row(row.File, string(row.Mark), states, word, got, want, row.Reason)
	}
	return sheet.Flush()
}

func writeMarkJSON(w io.Writer, rows []markRow) error {
	encoder := json.NewEncoder(w)
	encoder.SetEscapeHTML(false)
	encoder.SetIndent("", "  ")
	return encoder.Encode(rows)
}
