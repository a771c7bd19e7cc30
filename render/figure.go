// Package render draws automata as the paper does, in SVG, TikZ and DOT.
//
// Graphviz places the states, in worker subprocesses that are the importing
// program run again; nothing needs setting up for that. Arrows, labels and
// outputs are then placed once, in a scene from which both SVG and TikZ are
// written. A layout never depends on classes or highlights,
// so states stay put from one step of an explanation to the next.
package render

import (
	"wabi/engine/fault"
	"wabi/engine/format"
)

// The largest automaton that is drawn. Far smaller ones are already hard to
// read; these take a second or two to lay out.
const (
	MaxStates = 500
	MaxArrows = 2000 // ordered pairs of states that have a transition
	// MaxTransitions bounds the text of a figure, however few its arrows.
	MaxTransitions = 20000
	// maxText bounds the [TextSize]. It keeps every step with a drawing short,
	// and its JSON within a request's default size.
	maxText = 8 << 20
)

// Figure is an automaton and what to show on it. States are indices into the
// document's; indices outside it are ignored.
type Figure struct {
	// Document is drawn as written, except that weights equal to zero are left
	// out. A weight outside the semiring is drawn as the text that it is.
	Document *format.Document
	// Arranged keeps the document's positions, bends and loop angles.
	Arranged bool
	// Follows is a drawing whose direction an automatic layout takes. States that are
	// named as its are, or as sets of its such as {x1,x2}, keep its order too.
	Follows *format.Document

	// Classes are joined by dashed lines.
	Classes [][]int32
	// Tinted also fills the states of each class of two or more with a colour.
	Tinted bool
	// LitStates and LitTransitions are drawn heavier and in colour.
	LitStates      []int32
	LitTransitions []Transition
	// Badges are weights pinned to states, such as the vector after a letter. A
	// figure whose map is not nil, even if empty, keeps a margin free for them.
	Badges map[int32]string

	// Inline asks for a part of a page and not a file: SVG that takes the page's
	// colours and type size, or a tikzpicture without a document around it.
	Inline bool
	// FitWidth shrinks an inline tikzpicture to the width of the text, if it is wider.
	FitWidth bool
	// Name is what a screen reader calls the figure. The default is made from the
	// document's title and size.
	Name string
	// Link is a self-contained link to the automaton, which a file carries as a
	// comment so that it can be opened again.
	Link string
}

// Transition picks out a transition to light. An empty Letter means every letter.
type Transition struct {
	From, To int32
	Letter   string
}

// Check returns a [fault.Limit] error if doc is too large to draw, and else nil.
func Check(doc *format.Document) error {
	tooMany := func(limit int, things string) error {
		return fault.New(fault.Limit, "this automaton is too large to draw: a figure holds at most %d %s", limit, things)
	}
	if len(doc.States) > MaxStates {
		return tooMany(MaxStates, "states")
	}
	if len(doc.Transitions) > MaxTransitions {
		return tooMany(MaxTransitions, "transitions")
	}
	if TextSize(doc) > maxText {
		return tooMany(maxText>>20, "MB of names and weights")
	}
	if len(doc.Transitions) > MaxArrows {
		arrows := map[format.Pair]bool{}
		for _, t := range doc.Transitions {
			arrows[format.Pair{From: t.From, To: t.To}] = true
		}
		if len(arrows) > MaxArrows {
			return tooMany(MaxArrows, "arrows")
		}
	}
	return nil
}

// TextSize returns the bytes of doc's names, letters and weights, spelled out for each transition.
func TextSize(doc *format.Document) (bytes int) {
	for _, state := range doc.States {
		bytes += len(state.Name) + len(doc.Weight(state.Initial)) + len(doc.Weight(state.Output))
	}
	for _, t := range doc.Transitions {
		bytes += len(doc.States[t.From].Name) + len(doc.States[t.To].Name)
		bytes += len(doc.Letters[t.Letter]) + len(doc.Weight(t.Weight))
	}
	return bytes
}
