package panel

import (
	"wabi/engine"
	"wabi/render"
)

// lit returns the marks of a figure that light some paths.
func (s subject) lit(all ...*engine.Paths) render.Figure {
	var marks render.Figure
	for _, paths := range all {
		if paths == nil || s.a.Size() > render.MaxStates {
			continue
		}
		marks.LitStates = append(marks.LitStates, s.indices(paths.States)...)
		for _, arrow := range paths.Arrows {
			marks.LitTransitions = append(marks.LitTransitions, s.arrowsInto(arrow.Letter, []string{arrow.To}, arrow.From)...)
		}
	}
	return marks
}

// arrowsInto returns the transitions on a letter from some states into a class.
func (s subject) arrowsInto(letter string, into []string, from ...string) []render.Transition {
	var arrows []render.Transition
	for _, x := range s.indices(from) {
		for _, y := range s.indices(first(into, render.MaxStates)) {
			arrows = append(arrows, render.Transition{From: x, To: y, Letter: letter})
		}
	}
	return arrows
}

// position returns the marks of a figure that show a vector's weights on its
// states, and the arrows by which a letter led there from the vector before.
func (s subject) position(before engine.Vector, letter string, now engine.Vector) render.Figure {
	marks := render.Figure{Badges: map[int32]string{}}
	if s.a.Size() > render.MaxStates {
		return marks
	}
	for _, term := range now {
		x, _ := s.a.Index(term.State)
		marks.LitStates, marks.Badges[x] = append(marks.LitStates, x), term.Weight
	}
	doc, left := s.a.Document(), weights(before)
	for _, t := range doc.Transitions {
		if doc.Letters[t.Letter] == letter && left[doc.States[t.From].Name] != "" {
			marks.LitTransitions = append(marks.LitTransitions, render.Transition{From: t.From, To: t.To, Letter: letter})
		}
	}
	return marks
}
