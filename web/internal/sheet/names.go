package sheet

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/cases"
	"golang.org/x/text/unicode/norm"

	"wabi/engine/fault"
)

// oneLine returns text with single spaces, or a fault that calls it what. Marks of direction are dropped: they come
// with pasted text, and would reorder the cells beside it in a spreadsheet.
func oneLine(what, text string, limit int) (string, error) {
	text = strings.Join(strings.Fields(without(text, unicode.Bidi_Control)), " ")
	switch {
	case utf8.RuneCountInString(text) > limit:
		return "", fault.New(fault.Limit, "%s is longer than the limit of %d characters", what, limit)
	case strings.ContainsFunc(text, unicode.IsControl):
		return "", fault.New(fault.Invalid, "%s has a control character", what)
	}
	return text, nil
}

// Name returns what the sheet keeps of a name as it was typed: nothing, unless it asks for names.
func (sh *Sheet) Name(typed string) (string, error) {
	if !sh.AsksNames() {
		return "", nil
	}
	name, err := oneLine("the name", typed, MaxName)
	if err == nil && folded(name) == "" {
		return "", fault.New(fault.Invalid, "this sheet needs your name")
	}
	return name, err
}

// folded is the same for names that differ only in case, accents or characters that cannot be seen.
func folded(name string) string {
	letters := without(norm.NFKD.String(name), unicode.Cf, unicode.Mn, unicode.Other_Default_Ignorable_Code_Point)
	return cases.Fold().String(strings.Join(strings.Fields(letters), " "))
}

func without(text string, kinds ...*unicode.RangeTable) string {
	return strings.Map(func(r rune) rune {
		if unicode.In(r, kinds...) {
			return -1
		}
		return r
	}, text)
}
