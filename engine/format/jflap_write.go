package format

import (
	"encoding/xml"
	"math"
	"strconv"
	"strings"

	"wabi/engine/fault"
)

const (
	// JFLAP has no negative coordinates and needs a place for every state, so
	// the drawing starts at a margin, and unplaced states go in rows below it.
	jflapMargin  = 60
	jflapSpacing = 120
)

func writeJFLAP(out *printer, e *export) error {
	if err := checkJFLAP(e); err != nil {
		return err
	}
	out.line(`<?xml version="1.0" encoding="UTF-8" standalone="no"?>`)
	out.line("<structure>\n\t<type>fa</type>\n\t<automaton>")
	initial := e.initialStates()
	places := jflapPlaces(e.Document)
	for x, s := range e.States {
		writeJFLAPState(out, x, s.Name, places[x], s.Initial != 0 && len(initial) == 1, s.Output != 0)
	}
	if fresh := len(e.States); len(initial) > 1 { // JFLAP has one initial state
		writeJFLAPState(out, fresh, "start", places[fresh], true, false)
		for _, x := range initial {
			writeJFLAPTransition(out, int32(fresh), x, "")
		}
	}
	for _, t := range e.Transitions {
		writeJFLAPTransition(out, t.From, t.To, e.Letters[t.Letter])
	}
	if e.Note != "" {
		out.line("\t\t<note>\n\t\t\t<text>", escapeXML(e.Note), "</text>\n\t\t\t<x>0</x>\n\t\t\t<y>0</y>\n\t\t</note>")
	}
	out.line("\t</automaton>\n</structure>")
	return nil
}

func checkJFLAP(e *export) error {
	const name = "JFLAP"
	if err := e.requireUnweighted(name); err != nil {
		return err
	}
	unprintable := func(r rune) bool { return r < ' ' || r == 0xfffe || r == 0xffff }
	for _, letter := range e.usedLetters() {
		if r := firstRune(letter); string(r) != letter || unprintable(r) {
			return misfit(name, "the letter "+fault.Quote(letter), "each of its letters is one printable character")
		}
	}
	for _, s := range e.States {
		if strings.ContainsFunc(s.Name, unprintable) {
			return misfit(name, "the name "+fault.Quote(s.Name), "it has a control character")
		}
	}
	return nil
}

// jflapPlaces returns a place for each state and for one more.
func jflapPlaces(d *Document) []Point {
	var shift Point
	top := float64(jflapMargin)
	for _, p := range d.Positions {
		if p.X < 0 {
			shift.X = max(shift.X, jflapMargin-p.X)
		}
		if p.Y < 0 {
			shift.Y = max(shift.Y, jflapMargin-p.Y)
		}
		top = max(top, p.Y+jflapSpacing)
	}
	places := make([]Point, len(d.States)+1)
	perRow, unplaced := int(math.Ceil(math.Sqrt(float64(len(places))))), 0
	for x := range places {
		if p, placed := d.Positions[int32(x)]; placed {
			places[x] = Point{p.X + shift.X, p.Y + shift.Y}
			continue
		}
		places[x] = Point{float64(jflapMargin + unplaced%perRow*jflapSpacing), top + shift.Y + float64(unplaced/perRow*jflapSpacing)}
		unplaced++
	}
	return places
}

func writeJFLAPState(out *printer, id int, name string, p Point, initial, final bool) {
	out.line("\t\t", `<state id="`, strconv.Itoa(id), `" name="`, escapeXML(name), `">`)
	out.line("\t\t\t<x>", decimal(min(p.X, maxCoordinate)), "</x>\n\t\t\t<y>", decimal(min(p.Y, maxCoordinate)), "</y>")
	if initial {
		out.line("\t\t\t<initial/>")
	}
	if final {
		out.line("\t\t\t<final/>")
	}
	out.line("\t\t</state>")
}

func writeJFLAPTransition(out *printer, from, to int32, letter string) {
	out.line("\t\t<transition>\n\t\t\t<from>", strconv.Itoa(int(from)), "</from>\n\t\t\t<to>", strconv.Itoa(int(to)), "</to>")
	out.line("\t\t\t<read>", escapeXML(letter), "</read>\n\t\t</transition>")
}

func escapeXML(text string) string {
	var out strings.Builder
	_ = xml.EscapeText(&out, []byte(text)) // a strings.Builder does not fail
	return out.String()
}
