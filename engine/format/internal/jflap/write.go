package jflap

import (
	"encoding/xml"
	"math"
	"strconv"
	"strings"

	"wabi/engine/document"
	"wabi/engine/fault"
	"wabi/engine/format/internal/emit"
	"wabi/engine/format/internal/scan"
)

const (
	// JFLAP has no negative coordinates and needs a place for every state, so
	// the drawing starts at a margin, and unplaced states go in rows below it.
	jflapMargin  = 60
	jflapSpacing = 120
)

func writeJFLAP(out *emit.Printer, e *emit.Export) error {
	if err := checkJFLAP(e); err != nil {
		return err
	}
	out.Line(`<?xml version="1.0" encoding="UTF-8" standalone="no"?>`)
	out.Line("<structure>\n\t<type>fa</type>\n\t<automaton>")
	initial := e.InitialStates()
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
	for _, t := range emit.UntilFailed(out, e.Transitions) {
		writeJFLAPTransition(out, t.From, t.To, e.Letters[t.Letter])
	}
	if e.Note != "" {
		out.Line("\t\t<note>\n\t\t\t<text>", escapeXML(e.Note), "</text>\n\t\t\t<x>0</x>\n\t\t\t<y>0</y>\n\t\t</note>")
	}
	out.Line("\t</automaton>\n</structure>")
	return nil
}

func checkJFLAP(e *emit.Export) error {
	const name = "JFLAP"
	if err := e.RequireUnweighted(name); err != nil {
		return err
	}
	unprintable := func(r rune) bool { return r < ' ' || r == 0xfffe || r == 0xffff }
	for _, letter := range e.UsedLetters() {
		if r := scan.FirstRune(letter); string(r) != letter || unprintable(r) {
			return emit.Misfit(name, "the letter "+fault.Quote(letter),
				"each of its letters is one printable character")
		}
		if letter == "[" {
			return emit.Misfit(name, "the letter “[”", "it takes any label with that for a range")
		}
	}
	for _, s := range e.States {
		if strings.ContainsFunc(s.Name, unprintable) {
			return emit.Misfit(name, "the name "+fault.Quote(s.Name), "it has a control character")
		}
	}
	return nil
}

// jflapPlaces returns a place for each state and for one more.
func jflapPlaces(d *document.Document) []document.Point {
	var shift document.Point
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
	places := make([]document.Point, len(d.States)+1)
	perRow, unplaced := int(math.Ceil(math.Sqrt(float64(len(places))))), 0
	for x := range places {
		if p, placed := d.Positions[int32(x)]; placed {
			places[x] = document.Point{X: p.X + shift.X, Y: p.Y + shift.Y}
			continue
		}
		places[x] = document.Point{X: float64(jflapMargin + unplaced%perRow*jflapSpacing), Y: top + shift.Y +
			float64(unplaced/perRow*jflapSpacing)}
		unplaced++
	}
	return places
}

func writeJFLAPState(out *emit.Printer, id int, name string, p document.Point, initial, final bool) {
	out.Line("\t\t", `<state id="`, strconv.Itoa(id), `" name="`, escapeXML(name), `">`)
	out.Line("\t\t\t<x>", emit.Decimal(min(p.X, scan.MaxCoordinate)), "</x>\n\t\t\t<y>",
		emit.Decimal(min(p.Y, scan.MaxCoordinate)), "</y>")
	if initial {
		out.Line("\t\t\t<initial/>")
	}
	if final {
		out.Line("\t\t\t<final/>")
	}
	out.Line("\t\t</state>")
}

func writeJFLAPTransition(out *emit.Printer, from, to int32, letter string) {
	out.Line("\t\t<transition>\n\t\t\t<from>", strconv.Itoa(int(from)), "</from>\n\t\t\t<to>",
		strconv.Itoa(int(to)), "</to>")
	out.Line("\t\t\t<read>", escapeXML(letter), "</read>\n\t\t</transition>")
}

func escapeXML(text string) string {
	var out strings.Builder
	_ = xml.EscapeText(&out, []byte(text)) // a strings.Builder does not fail
	return out.String()
}
