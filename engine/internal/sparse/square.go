package sparse

import (
	"iter"

	"wabi/engine/automaton"
	"wabi/engine/internal/meter"
)

// Map sends each state of an automaton to a vector of another, which has the same semiring and
// letters. It is a homomorphism (§2.6, §3.1) if it keeps every output and no square fails.
type Map[W any] struct {
	source, target *automaton.Automaton[W]
	images         []vector[W]
	sum            *Accumulator[W]
	here, there    *Fan[W]
}

// NewMap returns the map that sends x to images[x].
func NewMap[W any](source, target *automaton.Automaton[W], images []vector[W]) *Map[W] {
	sum := NewAccumulator(target.K, max(source.Size(), target.Size()))
	return &Map[W]{source, target, images, sum, NewFan(source), NewFan(target)}
}

// Output returns the output of x's image, and whether that is x's own.
func (h *Map[W]) Output(x int32) (output W, kept bool) {
	output = h.target.Dot(h.images[x], h.target.Output)
	return output, h.target.K.Equal(output, h.source.Output[x])
}

// Square has the two ways from a state to a vector of the target, on one letter.
type Square[W any] struct {
	Letter                   int32
	StepThenMap, MapThenStep vector[W]
}

// Failures yields, in order of letter, the squares of x whose two vectors differ.
func (h *Map[W]) Failures(m *meter.Meter, x int32) iter.Seq[Square[W]] {
	return func(yield func(Square[W]) bool) {
		for _, letter := range Either(h.here.Spread(m, h.source.Unit(x)), h.there.Spread(m, h.images[x])) {
			u := h.sum.Substitute(m, h.sum.Step(m, h.source, h.here.On(letter), letter), h.images)
			v := h.sum.Step(m, h.target, h.there.On(letter), letter)
			if !h.target.Equal(u, v) && m.OK() && !yield(Square[W]{letter, u, v}) {
				return
			}
		}
	}
}

// Where returns the first state of the target at which a square fails, and its two weights there.
func (h *Map[W]) Where(failure Square[W]) (y int32, left, right W) {
	u, v := h.target.Dense(failure.StepThenMap), h.target.Dense(failure.MapThenStep)
	for h.target.K.Equal(u[y], v[y]) {
		y++
	}
	return y, u[y], v[y]
}
