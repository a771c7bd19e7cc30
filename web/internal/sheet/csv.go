package sheet

import (
	"context"
	"io"
	"strconv"
	"time"

	"wabi/internal/checkpoint"
	"wabi/internal/spreadsheet"
)

// WriteCSV writes a header and a row for each student. Times are in UTC.
func (r *Results) WriteCSV(ctx context.Context, w io.Writer) error {
	file := spreadsheet.NewWriter(w)
	header := []string{"Name", "Number", "Solved", "Joined (UTC)"}
	for i := range r.Tallies {
		question := "Q" + strconv.Itoa(i+1)
		header = append(header, question+" mark", question+" attempts", question+" time (UTC)")
	}
	file.Row(header...)
	file.TextColumns = 1 // the others are Wabi's own words, counts and times
	for _, row := range r.Rows {
		if err := checkpoint.Pass(ctx); err != nil {
			return err
		}
		cells := []string{Label(row.Number, row.Name), strconv.Itoa(row.Number), strconv.Itoa(row.Solved), date(row.Joined)}
		for _, cell := range row.Cells {
			cells = append(cells, string(cell.Mark), strconv.Itoa(cell.Attempts), date(cell.Time))
		}
		file.Row(cells...)
	}
	return file.Flush()
}

// date writes t so that spreadsheets in any language read it as a time.
func date(t time.Time) string {
	if t.IsZero() {
		return ""
	}
	return t.Format(time.DateTime)
}
