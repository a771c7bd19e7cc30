package table

import (
	"regexp"
	"slices"
	"strings"

	"wabi/engine/document"
	"wabi/engine/fault"
	"wabi/engine/format/internal/emit"
	"wabi/engine/format/internal/scan"
	"wabi/internal/spelling"
	"wabi/internal/spreadsheet"
)

// maxCells keeps a table with a row for each state from being mostly empty cells by the million.
const maxCells = 1 << 20

var (
	plainName = regexp.MustCompile(`^[\pL\pN_]+'*$`)
	setName   = regexp.MustCompile(`^(?:∅|\{[\pL\pN_']*(?:,[\pL\pN_']+)*\})$`)
)

// write writes a row for each state where that is plain to read back, and otherwise a row for each arrow.
func write(out *emit.Printer, e *emit.Export) error {
	if e.Table != nil {
		return emit.Misfit("A table", "a semiring that is given by its own tables", "it has no place for them")
	}
	names := e.UsedLetters()
	for _, s := range e.States {
		names = append(names, s.Name)
	}
	if i := slices.IndexFunc(names, func(name string) bool { return strings.ContainsAny(name, "\r\x00\x1a") }); i >= 0 {
		return emit.Misfit("A table", "the name "+fault.Quote(names[i]), "a cell has no place for its control character")
	}
	sheet := spreadsheet.NewWriter(printerWriter{out})
	if fitsStateRows(e) {
		writeStates(out, sheet, e)
	} else {
		writeArrows(out, sheet, e)
	}
	return sheet.Flush()
}

// printerWriter makes an io.Writer of a printer, which keeps its own errors.
type printerWriter struct{ *emit.Printer }

func (w printerWriter) Write(p []byte) (int, error) {
	w.Buf = append(w.Buf, p...)
	w.Spill()
	return len(p), nil
}

// isWord reports whether a name means something of its own in a table.
func isWord(name string) bool {
	return isAboutStates(name) || nothing.MatchString(name) || spelling.IsSilent(name) || scan.IsSilentSymbol(name)
}

// fitsStateRows reports whether the automaton has no weights, and a table of sets says exactly what it is.
func fitsStateRows(e *emit.Export) bool {
	letters := e.UsedLetters()
	if e.Semiring != "boolean" || len(e.InitialStates()) == 0 || len(letters) == 0 ||
		len(letters)*len(e.States) > maxCells || hasLongRow(e) {
		return false
	}
	// The reader must find a mark among the rows that it looks at to recognise a table.
	if e.InitialStates()[0] >= maxLead {
		return false
	}
	isOddLetter := func(letter string) bool {
		return !plainName.MatchString(letter) || isWord(letter) || isHeading(cell{text: letter}) ||
			wordedLetter.MatchString(letter) || toWord.MatchString(letter) || strings.HasSuffix(letter, "'")
	}
	isOddState := func(s document.State) bool {
		return !plainName.MatchString(s.Name) || isWord(s.Name) || cornerWord.MatchString(s.Name) ||
			toWord.MatchString(s.Name) || scan.IsDigit(s.Name[0]) && !scan.IsDigits(s.Name)
	}
	areSets := !slices.ContainsFunc(e.States, func(s document.State) bool { return !setName.MatchString(s.Name) })
	return !slices.ContainsFunc(letters, isOddLetter) &&
		(!slices.ContainsFunc(e.States, isOddState) || areSets && isDeterministic(e))
}

// maxRowBytes is far more than a spreadsheet shows, and is written in one step.
const maxRowBytes = 1 << 20

func hasLongRow(e *emit.Export) bool {
	bytes := make([]int, len(e.States))
	for _, t := range e.Transitions {
		bytes[t.From] += len(e.States[t.To].Name) + len(", ")
	}
	return slices.Max(bytes) > maxRowBytes
}

func isDeterministic(e *emit.Export) bool {
	seen := map[[2]int32]bool{}
	for _, t := range e.Transitions {
		seen[[2]int32{t.From, t.Letter}] = true
	}
	return len(seen) == len(e.Transitions)
}

func writeStates(out *emit.Printer, sheet *spreadsheet.Writer, e *emit.Export) {
	letters := e.UsedLetters()
	column := map[string]int{}
	for i, letter := range letters {
		column[letter] = i
	}
	targets := make([][]string, len(e.States)*len(letters))
	for _, t := range e.Transitions {
		i := int(t.From)*len(letters) + column[e.Letters[t.Letter]]
		targets[i] = append(targets[i], e.States[t.To].Name)
	}
	sheet.Row(append([]string{"state"}, letters...)...)
	for x, s := range emit.UntilFailed(out, e.States) {
		cells := []string{s.Name}
		if s.Output != 0 {
			cells[0] = "*" + cells[0]
		}
		if s.Initial != 0 {
			cells[0] = "→" + cells[0] // a spreadsheet would take -> for a formula
		}
		for _, names := range targets[x*len(letters) : (x+1)*len(letters)] {
			text := strings.Join(names, ", ")
			if len(names) > 1 {
				text = "{" + text + "}"
			}
			cells = append(cells, text)
		}
		sheet.Row(cells...)
	}
}

func writeArrows(out *emit.Printer, sheet *spreadsheet.Writer, e *emit.Export) {
	sheet.Row("from", "letter", "to", "weight ("+e.Semiring+")")
	sheet.AlsoMark = isInterpreted
	name := func(x int32) string { return e.States[x].Name }
	weight := func(ref document.WeightRef) string {
		if ref == 0 {
			return e.K.Format(e.K.One())
		}
		return e.Weight(ref)
	}
	if !emit.MentionsInOrder(e.Document, nil) {
		for _, s := range emit.UntilFailed(out, e.States) {
			sheet.Row(s.Name, "", "", "")
		}
	}
	for _, x := range e.InitialStates() {
		sheet.Row("", "", name(x), weight(e.States[x].Initial))
	}
	for _, t := range emit.UntilFailed(out, e.Transitions) {
		sheet.Row(name(t.From), e.Letters[t.Letter], name(t.To), weight(t.Weight))
	}
	for _, s := range emit.UntilFailed(out, e.States) {
		if s.Output != 0 {
			sheet.Row(s.Name, "", "", weight(s.Output))
		}
	}
}

// isInterpreted reports whether the reader would take a cell for something other than the name that it is.
func isInterpreted(text string) bool {
	return text != "" && !isNumber(text) && (!plainName.MatchString(text) || isWord(text))
}
