package table

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"wabi/engine/document"
	"wabi/engine/fault"
	"wabi/engine/format/internal/scan"
	"wabi/engine/semiring"
)

// stateTable reads a table with a row for each state.
type stateTable struct {
	*reader
	header   row
	rows     []row
	states   []int32          // by row
	rowNames map[string]bool  // see hasRow
	sets     map[string]int32 // the states that are named as sets, by [setKey]
}

// readStates reads the body under the rows of the lead, of which the last is the header.
func (t *reader) readStates(lead, body []row) {
	s := &stateTable{reader: t, header: slices.Clone(lead[len(lead)-1]), sets: map[string]int32{}}
	if len(lead) > 1 {
		s.takeHeadings(lead[len(lead)-2])
	}
	declarations := s.takeRows(body)
	s.alignHeader()
	for i := 0; i < len(s.rows) && s.OK(); i++ {
		s.addState(s.rows[i])
	}
	switch {
	case !s.OK():
	case s.isMatrix():
		s.readMatrix()
	default:
		s.readColumns()
	}
	for _, r := range declarations {
		t.declare(r)
	}
}

// takeHeadings fills the gaps of the header from the row above it, where that is its upper half.
func (s *stateTable) takeHeadings(upper row) {
	for i, c := range upper {
		isOfStates := finalWord.MatchString(c.text) || initialWord.MatchString(c.text) || outputWord.MatchString(c.text)
		if i == len(s.header) && isOfStates {
			s.header = append(s.header, c)
		} else if i < len(s.header) && s.header[i].text == "" && isOfStates {
			s.header[i] = c
		}
	}
}

// takeRows keeps the rows of states, with any column of marks joined to their names, and returns the declarations.
func (s *stateTable) takeRows(body []row) (declarations []row) {
	named := map[string]bool{}
	for _, r := range body {
		for _, c := range r[1:] {
			named[c.text] = true
			for _, name := range members(c.text) {
				named[name] = true
			}
		}
	}
	for _, r := range body {
		name, m := unmarked(r[0])
		isProse := strings.Contains(name, " ") && !strings.ContainsAny(name[:1], "{[")
		switch {
		case isDeclaration(r) && !named[r[0].text] && (strings.Contains(r[0].text, ":") || len(s.rows) > 0 &&
			r.width() < s.header.width()):
			declarations = append(declarations, r)
		case r.width() == 1 && !named[name] && (isProse || len(r) == 1 && m == marks{}):
			s.Notice("The line %s is no row of the table, so it was left out.", fault.Quote(r[0].text))
		default:
			s.rows = append(s.rows, r)
		}
	}
	for len(s.rows) > 0 && !slices.ContainsFunc(s.rows, func(r row) bool {
		return len(r) < 2 || r[0].text != "" && !onlyMarks(r[0].text)
	}) {
		if len(s.header) >= len(s.rows[0]) {
			s.header = s.header[1:]
		}
		for i, r := range s.rows {
			r[1].text = r[0].text + r[1].text
			s.rows[i] = r[1:]
		}
	}
	return declarations
}

// alignHeader gives a header that has only letters its empty corner.
func (s *stateTable) alignHeader() {
	corner := s.header[0]
	isShort := !slices.ContainsFunc(s.rows, func(r row) bool { return len(r) != len(s.header)+1 })
	if isShort && corner.text != "" && !cornerWord.MatchString(corner.text) {
		s.header = slices.Insert(s.header, 0, cell{at: corner.at})
	}
}

func (s *stateTable) addState(r row) {
	if width := s.header.width(); r.width() > width {
		s.tooWide(r, width)
	}
	repeatsHeader := r.width() > 1 && slices.EqualFunc(r[1:r.width()], s.header[1:s.header.width()],
		func(c, heading cell) bool { return c.text == heading.text && !s.hasRow(c.text) })
	if repeatsHeader {
		s.At = r[0].at
		s.Failf(fault.Invalid, "a second table starts here; open one at a time")
	}
	known := len(s.Doc.States)
	x := s.state(r[0])
	if int(x) != known {
		s.Failf(fault.Invalid, "the state %s has two rows; for a row for each arrow, write the header from, letter, to",
			fault.Quote(s.Doc.States[x].Name))
	}
	s.states = append(s.states, x)
	if key := setKey(s.Doc.States[x].Name); key != "" {
		s.sets[key] = x
	}
}

// hasRow reports whether some row is that of the named state, whether or not it has been read.
func (s *stateTable) hasRow(name string) bool {
	if s.rowNames == nil {
		s.rowNames = map[string]bool{}
		for _, r := range s.rows {
			rowName, _ := unmarked(r[0])
			s.rowNames[rowName] = true
		}
	}
	return s.rowNames[name]
}

// setKey returns the same text for every spelling of a set, and "" for what is no set or list.
func setKey(text string) string {
	items := members(text)
	if nothing.MatchString(text) && strings.ContainsAny(text, "∅ØøΦφϕ⌀{") {
		return "{}"
	}
	if len(items) == 0 || items[0] == text {
		return ""
	}
	slices.Sort(items)
	return "{" + strings.Join(items, ",") + "}"
}

// find returns the state with a row that text names.
func (s *stateTable) find(text string) (x int32, found bool) {
	bare, _ := unmarked(cell{text: text})
	for _, name := range []string{text, bare} {
		if x, found = s.States[s.Bounded("cell", name, scan.MaxNote)]; found && int(x) < len(s.states) {
			return x, true
		}
	}
	x, found = s.sets[setKey(bare)]
	return x, found
}

// isMatrix reports whether the header lists the states, and the cells hold numbers that are no states.
func (s *stateTable) isMatrix() bool {
	if s.header.width() != len(s.rows)+1 {
		return false
	}
	hasWeight := false
	for column := 1; column < s.header.width() && s.OK(); column++ {
		if _, isState := s.find(s.header[column].text); !isState {
			return false
		}
		for _, r := range s.rows {
			text := r.cell(column).text
			_, isState := s.States[text]
			if text != "" && !scan.LooksNumeric(text) && !nothing.MatchString(text) {
				return false
			}
			hasWeight = hasWeight || !isState && isNumber(s.number(strings.TrimSuffix(text, "%")))
		}
	}
	return hasWeight
}

func (s *stateTable) readMatrix() {
	s.readAsChain()
	s.ReadAs("a matrix, with a row for each state that is left")
	zero := "0"
	if k, err := semiring.Lookup(cmp.Or(s.Options.Semiring, s.Doc.Semiring)); err == nil {
		zero = k.Format(k.Zero())
	}
	for i, r := range s.rows {
		for column := 1; column < r.width() && s.OK(); column++ {
			to, _ := s.find(s.header[column].text)
			if c := r[column]; c.text != zero && !nothing.MatchString(c.text) {
				s.arrow(document.Pair{From: s.states[i], To: to}, cell{text: scan.Step}, s.weight(c))
			}
		}
	}
}

func (s *stateTable) readColumns() {
	var moves []move
	headings := make([][]cell, s.header.width())
	for column := 1; column < len(headings); column++ {
		headings[column] = s.readHeading(column)
	}
	for i, r := range s.rows {
		for column := 1; column < r.width() && s.OK(); column++ {
			if headings[column] == nil {
				continue
			}
			s.Worked(len(r[column].text))
			for _, m := range s.readCell(r[column]) {
				m.pair.From, m.letters = s.states[i], headings[column]
				s.Imply(len(m.letters) - 1)
				moves = append(moves, m)
			}
		}
	}
	s.addMoves(moves)
}

// readHeading returns the letters of a column. It reads a column that is about the states themselves, and returns nil.
func (s *stateTable) readHeading(column int) []cell {
	heading := s.header[column]
	s.At = heading.at
	namesStates := slices.ContainsFunc(s.rows, func(r row) bool {
		text := r.cell(column).text
		_, isState := s.find(text)
		return isState && !scan.IsDigits(text)
	})
	switch text := heading.text; {
	case text == "":
		if slices.ContainsFunc(s.rows, func(r row) bool { return r.cell(column).text != "" }) {
			s.Failf(fault.Invalid, "column %d has no letter above it; write ε for silent moves", column+1)
		}
	case heading.literal || namesStates || !isAboutStates(text) || s.repeatsMark(column):
		if match := wordedLetter.FindStringSubmatch(text); match != nil && !heading.literal {
			heading.text = strings.Join(match[1:], "")
		}
		return letters(heading)
	case remarkWord.MatchString(text):
		s.Notice("The column %s was left out, so nothing in it counts.", fault.Quote(text))
	default:
		for i, r := range s.rows {
			s.readProperty(s.states[i], text, r.cell(column))
		}
	}
	return nil
}

// repeatsMark reports whether a column such as "start" holds only states, and the rows have that mark already. Then its
// heading is a letter, though the states are numbers.
func (s *stateTable) repeatsMark(column int) bool {
	heading, isMarked, agrees := s.header[column].text, false, true
	for _, r := range s.rows {
		text := r.cell(column).text
		if _, isState := s.find(text); !isState && !nothing.MatchString(text) {
			return false
		}
		_, m := unmarked(r[0])
		hasMark := m.initial && initialWord.MatchString(heading) || m.final && finalWord.MatchString(heading)
		isMarked = isMarked || hasMark
		agrees = agrees && hasMark == yes.MatchString(text)
	}
	return isMarked && !agrees
}

func isAboutStates(heading string) bool {
	return slices.ContainsFunc([]*regexp.Regexp{initialWord, finalWord, outputWord, remarkWord},
		func(word *regexp.Regexp) bool { return word.MatchString(heading) })
}

// readProperty reads a cell under a heading such as initial, final or output.
func (s *stateTable) readProperty(x int32, heading string, c cell) {
	s.At = c.at
	isOutput := outputWord.MatchString(heading)
	if isOutput && !nothing.MatchString(c.text) && !scan.LooksNumeric(c.text) {
		s.Label(x, c.text)
		s.hasOutputs = true
		return
	}
	weight := s.flag(c)
	switch {
	case weight == 0:
	case initialWord.MatchString(heading):
		s.Doc.States[x].Initial = weight
	default:
		s.Doc.States[x].Output = weight
	}
}
