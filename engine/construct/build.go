package construct

import (
	"context"
	"math"
	"slices"

	"wabi/engine/automaton"
	"wabi/engine/fault"
	"wabi/engine/internal/meter"
	"wabi/engine/internal/push"
	"wabi/engine/semiring"
)

// Built is an automaton that was made from one or two others.
type Built[W any] struct {
	*automaton.Automaton[W]
	// Origins says, for each state, where it came from.
	Origins []Origin
}

// Origin has the states of the first and of the second automaton that a state stands
// for. A state of a product has both, and a new state has neither.
type Origin struct{ Left, Right int32 }

// NoState is the side of an [Origin] that a state did not come from.
const NoState int32 = -1

var fresh = Origin{NoState, NoState}

const (
	// A result may have as many transitions as a file with the same limit on states.
	defaultTransitions  = 5_000_000
	transitionsPerState = 25
	// bytesPerTransition bounds a result's text, in which each transition spells out its
	// names and its weight, on average over the transitions that are allowed.
	bytesPerTransition = 64
	// maxResultBits keeps a weight within [semiring.MaxDigits], so that it can be read back.
	maxResultBits = 3 * semiring.MaxDigits
)

func (l Limits) transitions() int {
	return min(max(defaultTransitions, transitionsPerState*min(l.states(), math.MaxInt32)), math.MaxInt32)
}

// assembly holds a result to the limits while it is built. States get their arrows in
// order, and weights are numbers of its pool. It keeps the first error.
type assembly[W any] struct {
	*push.Pool[W]
	m      *meter.Meter
	limits Limits
	err    error

	parts   automaton.Parts[W]
	origins []Origin
	taken   map[string]bool
	first   []int32
	arrows  []automaton.Arrow
	text    int // about the bytes of the arrows when written
}

// newAssembly starts a result over the semiring of the first part, with the letters of all.
func newAssembly[W any](
	ctx context.Context, division push.Division[W], limits Limits, parts ...*automaton.Automaton[W],
) *assembly[W] {
	b := &assembly[W]{m: meter.NewEnding(ctx, math.MaxInt64), limits: limits, taken: map[string]bool{}, first: []int32{0}}
	b.Pool, _ = push.NewPool(b.m, division, parts[0])
	b.parts.K = parts[0].K
	for _, part := range parts {
		b.parts.Letters = append(b.parts.Letters, part.Letters...)
	}
	slices.Sort(b.parts.Letters)
	b.parts.Letters = slices.Compact(b.parts.Letters)
	return b
}

// undivided is the arithmetic of a construction that only adds and multiplies.
func undivided[W any](a *automaton.Automaton[W]) push.Division[W] { return push.Division[W]{K: a.K} }

// part is an automaton with its weights and letters as an assembly numbers them.
type part[W any] struct {
	*automaton.Automaton[W]
	weights, outputs, letters []int32
	place                     []int32 // of each state in the result, once it is adopted
}

func (b *assembly[W]) part(a *automaton.Automaton[W]) *part[W] {
	p := &part[W]{Automaton: a, weights: b.numbers(a.Weights()), outputs: b.numbers(a.Output)}
	for _, letter := range a.Letters {
		at, _ := slices.BinarySearch(b.parts.Letters, letter)
		p.letters = append(p.letters, int32(at))
	}
	return p
}

func (b *assembly[W]) numbers(weights []W) []int32 {
	numbers := make([]int32, len(weights))
	for i := 0; i < len(weights) && b.spend(1); i++ {
		numbers[i] = b.Number(weights[i])
	}
	return numbers
}

// spend counts some steps, and reports whether work may go on.
func (b *assembly[W]) spend(steps int) bool {
	switch {
	case b.m.Spend(steps) || b.err != nil:
	case b.m.Outcome() == meter.OutOfMemory:
		b.exceed("weights that take more than the limit of %d MB", meter.MaxBytes>>20)
	default:
		b.err = fault.Stopped(b.m.Context())
	}
	return b.err == nil
}

func (b *assembly[W]) exceed(what string, limit int) {
	if b.err == nil {
		b.err = fault.New(fault.Limit, "the result has "+what, limit)
	}
}

// state adds a state with output zero. Its name gains primes until it is like no other.
func (b *assembly[W]) state(name string, origin Origin) int32 {
	for b.taken[name] && b.spend(len(name)) {
		name += "′"
	}
	b.taken[name] = true
	b.parts.States = append(b.parts.States, name)
	b.parts.Output = append(b.parts.Output, b.K.Zero())
	b.origins = append(b.origins, origin)
	if len(b.origins) > b.limits.states() {
		b.exceed("more than the limit of %d states", b.limits.states())
	}
	b.spend(meter.AllocationSteps)
	return int32(len(b.origins) - 1)
}

func fromLeft(x int32) Origin  { return Origin{x, NoState} }
func fromRight(x int32) Origin { return Origin{NoState, x} }

// adopt adds the states of p, but for those that are marked as left out.
func (b *assembly[W]) adopt(p *part[W], origin func(int32) Origin, leftOut map[int32]bool) {
	p.place = slices.Repeat([]int32{NoState}, len(p.States))
	for x := int32(0); x < p.Size() && b.err == nil; x++ {
		if !leftOut[x] {
			p.place[x] = b.state(p.States[x], origin(x))
		}
	}
}

// weight returns the weight with the given number, which is to be part of the result.
func (b *assembly[W]) weight(number int32) (w W, digits int) {
	w = b.Weights[number]
	n, isNumber := any(w).(semiring.Number)
	if !isNumber {
		return w, 0
	}
	if n.Bits() > maxResultBits {
		b.exceed("a weight longer than the limit of %d digits", semiring.MaxDigits)
	}
	return w, n.Bits() / 3
}

func (b *assembly[W]) initial(x, weight int32) {
	w, _ := b.weight(weight)
	b.parts.Initial = append(b.parts.Initial, automaton.Entry[W]{State: x, Weight: w})
}

// arrow adds an arrow from the first state that is not yet closed.
func (b *assembly[W]) arrow(letter, weight, to int32) {
	if weight == push.Zero || !b.spend(2) {
		return
	}
	b.arrows = append(b.arrows, automaton.Arrow{Letter: letter, To: to, Weight: weight})
	_, digits := b.weight(weight)
	b.text += len(b.parts.States[len(b.first)-1]) + len(b.parts.Letters[letter]) + digits + len(b.parts.States[to])
	switch most := b.limits.transitions(); {
	case len(b.arrows) > most:
		b.exceed("more than the limit of %d transitions", most)
	case b.text > most*bytesPerTransition:
		b.exceed("names and weights that come to more than the limit of %d MB", most*bytesPerTransition>>20)
	}
}

// copyArrows adds some arrows of p, each multiplied on the left by a factor.
func (b *assembly[W]) copyArrows(p *part[W], factor int32, arrows []automaton.Arrow) {
	for i := 0; i < len(arrows) && factor != push.Zero && b.spend(1); i++ {
		arrow := arrows[i]
		b.arrow(p.letters[arrow.Letter], b.Mul(factor, p.weights[arrow.Weight]), p.place[arrow.To])
	}
}

// close ends the arrows of a state, and gives it its output.
func (b *assembly[W]) close(output int32) {
	if b.spend(1) {
		b.parts.Output[len(b.first)-1], _ = b.weight(output)
		b.first = append(b.first, int32(len(b.arrows)))
	}
}

func (b *assembly[W]) finish() (*Built[W], error) {
	if !b.spend(1) {
		return nil, b.err
	}
	b.parts.Weights = b.Used(b.arrows)
	return &Built[W]{automaton.AssembleRows(b.parts, b.first, b.arrows), b.origins}, nil
}
