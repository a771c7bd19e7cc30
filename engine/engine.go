// Package engine answers questions about weighted automata: which states are
// bisimilar, which have the same language, and how small an automaton can be.
//
// It is the one place where a document, whose semiring is a name and whose
// weights are text, becomes a typed automaton. Its results name states and
// write weights as the document does. For a semiring that is defined in Go,
// use the generic packages [wabi/engine/bisim] and [wabi/engine/linear].
package engine

import (
	"slices"
	"sync/atomic"

	"wabi/engine/automaton"
	"wabi/engine/format"
	"wabi/engine/semiring"
)

type (
	number = semiring.Number
	typed  = automaton.Automaton[number]
	vector = automaton.Vector[number]
)

// Automaton is a weighted automaton whose weights have been checked. It does
// not change, and may be used concurrently.
type Automaton struct {
	typed    *typed
	table    *semiring.Table // where the semiring is the document's own
	decimals bool            // whether weights are written 0.25 rather than 1/4
	drawing  drawing
	minimum  *atomic.Pointer[minimum] // set once it is known
}

// drawing is what a document holds besides mathematics.
type drawing struct {
	title, note string
	positions   map[int32]format.Point
	shapes      map[format.Pair]format.Shape
}

// Semiring returns the name of the semiring, never an alias.
func (a *Automaton) Semiring() string { return a.typed.K.Name() }

// States returns the names of the states. The caller must not change them.
func (a *Automaton) States() []string { return a.typed.States }

// Letters returns the letters, sorted. The caller must not change them.
func (a *Automaton) Letters() []string { return a.typed.Letters }

// Size returns the number of states.
func (a *Automaton) Size() int { return len(a.typed.States) }

// ArrowCount returns the number of transitions whose weight is not zero.
func (a *Automaton) ArrowCount() int { return a.typed.ArrowCount() }

// Deterministic reports whether there is at most one initial state, and no state has
// two transitions on one letter.
func (a *Automaton) Deterministic() bool { return a.typed.Deterministic() }

// Index returns the position among States of the state with the given name.
func (a *Automaton) Index(name string) (x int32, found bool) { return a.typed.State(name) }

// Initial returns the initial vector, which is empty where there is none.
func (a *Automaton) Initial() Vector { return a.terms(a.typed.Initial) }

// Zero returns the semiring's zero, as results write it.
func (a *Automaton) Zero() string { return a.write(a.typed.K.Zero()) }

// One returns the semiring's one, as results write it.
func (a *Automaton) One() string { return a.write(a.typed.K.One()) }

// derive wraps a result of a, which is written in the same style.
func (a *Automaton) derive(result *typed) *Automaton {
	return &Automaton{typed: result, table: a.table, decimals: a.decimals, minimum: new(atomic.Pointer[minimum])}
}

// Document returns the automaton with its transitions in order, each weight
// written out unless the semiring is unweighted. A loaded automaton keeps its title, note
// and layout.
func (a *Automaton) Document() *format.Document {
	t := a.typed
	states := make([]format.State, t.Size())
	for x, name := range t.States {
		states[x].Name = name
	}
	return a.document(states, func(x int32) number { return t.Output[x] }, make([]format.Transition, t.ArrowCount()))
}

// document completes states that have their names, and fills transitions, which may lie over a's
// own arrows. It asks for a state's output before it writes to that state.
func (a *Automaton) document(
	states []format.State, output func(x int32) number, transitions []format.Transition,
) *format.Document {
	t := a.typed
	var weights []number                    // one less than a WeightRef is an index
	recent := map[uint64]format.WeightRef{} // by hash
	add := func(w number) format.WeightRef {
		ref := recent[w.Hash()]
		if ref == 0 || !weights[ref-1].Equal(w) {
			weights = append(weights, w)
			ref = format.WeightRef(len(weights))
			recent[w.Hash()] = ref
		}
		return ref
	}
	zero := t.K.Zero()
	for x := range t.Size() {
		w := output(x)
		states[x].Initial, states[x].Output = 0, 0
		if !w.Equal(zero) {
			states[x].Output = add(w)
		}
	}
	for _, entry := range t.Initial {
		states[entry.State].Initial = add(entry.Weight)
	}
	refs := make([]format.WeightRef, len(t.Weights()))
	if !semiring.Describe(t.K.Name()).Unweighted {
		for x := range t.Size() {
			for _, arrow := range t.Arrows(x) {
				if refs[arrow.Weight] == 0 {
					refs[arrow.Weight] = add(t.Weight(arrow))
				}
			}
		}
	}
	// Transitions are larger than arrows, so from the end none overwrites an arrow that is still to come.
	at := len(transitions)
	for x := t.Size() - 1; x >= 0; x-- {
		for _, arrow := range slices.Backward(t.Arrows(x)) {
			at--
			transitions[at] = format.Transition{From: x, Letter: arrow.Letter, To: arrow.To, Weight: refs[arrow.Weight]}
		}
	}
	return &format.Document{
		Title: a.drawing.title, Note: a.drawing.note, Positions: a.drawing.positions, Shapes: a.drawing.shapes,
		Semiring: t.K.Name(), Table: a.table, Letters: t.Letters,
		States: states, Transitions: transitions, Weights: a.writeAll(weights),
	}
}
