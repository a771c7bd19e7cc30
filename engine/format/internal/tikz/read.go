package tikz

import (
	"fmt"
	"regexp"
	"strconv"

	"wabi/engine/fault"
	"wabi/engine/format/internal/link"
	"wabi/engine/format/internal/scan"
)

// automatonLike matches the source of a picture that is worth offering.
var automatonLike = regexp.MustCompile(`(?i)state|initial|accepting|double|loop`)

// read opens the picture that the option figure names. Without it, that is the first which Wabi exported, or else
// the first that can be read as an automaton.
func read(b *scan.Builder) {
	s := newSource(b)
	figures := s.figures()
	number := b.Figure()
	switch {
	case !b.OK():
	case number > len(figures):
		b.Failf(fault.Invalid, "there is no figure %d: the file has %s", number,
			scan.Counted(len(figures), "picture", "pictures"))
	case number > 0:
		s.open(figures, number)
	default:
		s.openLikeliest(figures)
	}
}

func (s *source) openLikeliest(figures []figure) {
	for i, f := range figures {
		if f.payload != "" {
			s.open(figures, i+1)
			return
		}
	}
	if payload := link.PayloadIn(s.Text); payload != "" {
		link.ReadPayload(s.Builder, payload)
		return
	}
	if len(figures) == 0 {
		s.Failf(fault.Unsupported, "this LaTeX has no tikzpicture, and is no figure that Wabi exported")
		return
	}
	likeliest := 0
	for i := 0; i < len(figures) && s.OK(); i++ {
		_, err := s.automaton(figures[i])
		if err == nil {
			if likeliest > 0 {
				s.Notice("Picture %d, on line %d, was passed over; figure=%d says what Wabi cannot follow in it.",
					likeliest, s.line(figures[likeliest-1].start), likeliest)
			}
			s.open(figures, i+1)
			return
		}
		if likeliest == 0 && s.Matches(automatonLike, s.body(figures[i])) {
			likeliest = i + 1
		}
	}
	s.open(figures, max(likeliest, 1))
}

// open reads the picture with the given number, and offers the others.
func (s *source) open(figures []figure, number int) {
	chosen := figures[number-1]
	if len(figures) > 1 {
		s.offerOthers(figures, number)
		s.ReadAs("TikZ", fmt.Sprintf("picture %d of %d", number, len(figures)))
		if s.Figure() == 0 {
			s.Notice("The file has %d pictures, and picture %d, on line %d, was read; figure= chooses another.",
				len(figures), number, s.line(chosen.start))
		}
	}
	if chosen.payload != "" {
		link.ReadPayload(s.Builder, chosen.payload)
		return
	}
	a, err := s.automaton(chosen)
	if err != nil {
		s.At = err.at
		if len(figures) > 1 {
			err.fault = fault.Within(err.fault, "picture %d of %d", number, len(figures))
		}
		s.Fail(err.fault)
		return
	}
	a.build(s.Builder)
}

// offerOthers offers the pictures after the chosen one first, so that each of very many can be reached.
func (s *source) offerOthers(figures []figure, chosen int) {
	for step := 1; step < len(figures) && s.OK(); step++ {
		i := (chosen - 1 + step) % len(figures)
		if figures[i].payload != "" || s.Matches(automatonLike, s.body(figures[i])) {
			s.Offer(fmt.Sprintf("Picture %d (line %d)", i+1, s.line(figures[i].start)), "figure", strconv.Itoa(i+1))
		}
	}
}
