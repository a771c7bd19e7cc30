package panel

import (
	"wabi/engine"
	"wabi/render"
)

// maxPathWork bounds letters × transitions when paths are lit, which is only
// worth doing for a word and a figure that a person can follow.
const maxPathWork = 2_000_000

// paths returns the marks of a figure that light every path that reads a word
// from one of the given states to a state with an output.
func (s subject) paths(from []string, letters []string) render.Figure {
	var marks render.Figure
	if s.a.Size() > render.MaxStates || (len(letters)+1)*(s.a.ArrowCount()+s.a.Size()) > maxPathWork {
		return marks
	}
	doc := s.a.Document()
	reached := make([][]bool, len(letters)+1) // after each letter
	for i := range reached {
		reached[i] = make([]bool, len(doc.States))
	}
	for _, x := range s.indices(from) {
		reached[0][x] = true
	}
	for i, letter := range letters {
		for _, t := range doc.Transitions {
			if reached[i][t.From] && doc.Letters[t.Letter] == letter {
				reached[i+1][t.To] = true
			}
		}
	}

	onPath, litState, litArrow := make([]bool, len(doc.States)), make([]bool, len(doc.States)), make([]bool, len(doc.Transitions))
	for x, state := range doc.States {
		onPath[x] = reached[len(letters)][x] && state.Output != 0
		litState[x] = onPath[x]
	}
	for i := len(letters) - 1; i >= 0; i-- {
		before := make([]bool, len(doc.States))
		for at, t := range doc.Transitions {
			if reached[i][t.From] && onPath[t.To] && doc.Letters[t.Letter] == letters[i] {
				before[t.From], litState[t.From], litArrow[at] = true, true, true
			}
		}
		onPath = before
	}

	for x, lit := range litState {
		if lit {
			marks.LitStates = append(marks.LitStates, int32(x))
		}
	}
	for at, t := range doc.Transitions {
		if litArrow[at] {
			marks.LitTransitions = append(marks.LitTransitions, render.Transition{From: t.From, To: t.To, Letter: doc.Letters[t.Letter]})
		}
	}
	return marks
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
