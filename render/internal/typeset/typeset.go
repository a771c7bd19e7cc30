// Package typeset sets names, letters and weights as mathematics: it splits
// them into italic, upright and subscript runs, measures them, and writes them
// for TeX.
package typeset

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

// Lengths in pixels.
const (
	FontSize      = 17
	SubscriptSize = 12
	LineHeight    = 18
)

const (
	// maxName and maxWeight are the characters shown of a name or letter and of
	// a numerator or denominator. More would leave the figure too small to read.
	maxName   = 40
	maxWeight = 20
)

// Style is how a run is set.
type Style uint8

// The styles.
const (
	Upright Style = iota
	Italic
	Subscript
	Number // a weight, which TeX may set as a fraction
)

// Run is text in one style.
type Run struct {
	Text  string
	Style Style
}

// Line is runs side by side.
type Line []Run

// Name sets the name of a state or a letter. Latin and Greek letters are italic,
// and digits that end a word are its subscript: x0, or both in {x1,x2}.
func Name(name string) Line {
	text := []rune(shorten(Printable(name), maxName))
	var line Line
	for start := 0; start < len(text); {
		end := start + 1
		for end < len(text) && classOf(text[end]) == classOf(text[start]) {
			end++
		}
		style := Upright
		switch classOf(text[start]) {
		case letter:
			style = Italic
		case digit:
			if start > 0 && classOf(text[start-1]) == letter && (end == len(text) || classOf(text[end]) != letter) {
				style = Subscript
			}
		}
		line = append(line, Run{string(text[start:end]), style})
		start = end
	}
	return line
}

// Weight sets a weight, with a true minus sign and ∞. The middle of a very long
// number is left out.
func Weight(text string) Line {
	text = Printable(strings.TrimSpace(text))
	if rest, negative := strings.CutPrefix(text, "-"); negative {
		text = "−" + rest
	}
	switch strings.ToLower(text) {
	case "inf", "oo", "infinity":
		text = "∞"
	case "−inf", "−oo", "−infinity":
		text = "−∞"
	}
	if above, below, fraction := strings.Cut(text, "/"); fraction {
		return Line{{shorten(above, maxWeight) + "/" + shorten(below, maxWeight), Number}}
	}
	return Line{{shorten(text, maxWeight), Number}}
}

// Printable replaces what XML forbids or a line of text cannot show.
func Printable(text string) string {
	return strings.Map(func(r rune) rune {
		switch {
		case unicode.IsSpace(r):
			return ' '
		case unicode.IsControl(r) || r == 0xFFFE || r == 0xFFFF:
			return unicode.ReplacementChar
		}
		return r
	}, text)
}

func shorten(text string, limit int) string {
	if utf8.RuneCountInString(text) <= limit {
		return text
	}
	runes := []rune(text)
	return string(runes[:limit/2]) + "…" + string(runes[len(runes)-limit/4:])
}

type class int

const (
	other class = iota
	letter
	digit
)

func classOf(r rune) class {
	switch {
	case '0' <= r && r <= '9':
		return digit
	case unicode.In(r, unicode.Latin, unicode.Greek, unicode.Cyrillic, unicode.Inherited):
		return letter
	}
	return other
}

// String returns the text without its styles.
func (l Line) String() string {
	var text strings.Builder
	for _, run := range l {
		text.WriteString(run.Text)
	}
	return text.String()
}

// Width estimates the width in pixels. The reader's fonts are not known, so it
// is a little more than Times needs.
func (l Line) Width() float64 {
	total := 0.0
	for _, run := range l {
		size := float64(FontSize)
		if run.Style == Subscript {
			size = SubscriptSize
		}
		for _, r := range run.Text {
			total += size * ems(r)
		}
	}
	return total
}

func ems(r rune) float64 {
	switch {
	case strings.ContainsRune(" ,.'|", r):
		return 0.26
	case strings.ContainsRune("fijlt/\\:;!()[]-I", r):
		return 0.32
	case strings.ContainsRune("rs", r):
		return 0.41
	case strings.ContainsRune("mwω&+<=>∞", r):
		return 0.72
	case strings.ContainsRune("MW@%…—", r):
		return 0.95
	case r < utf8.RuneSelf && !unicode.IsUpper(r):
		return 0.51
	case unicode.In(r, unicode.Mn, unicode.Cf):
		return 0
	case unicode.IsUpper(r):
		return 0.72
	case r < 0x1100 || r == '−':
		return 0.58
	case r >= 0x1F000:
		return 1.25 // emoji
	}
	return 1
}
