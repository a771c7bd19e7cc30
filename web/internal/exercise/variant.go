package exercise

import (
	"context"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"

	"wabi/engine"
	"wabi/engine/format"
	"wabi/web/internal/notation"
)

// Only a student's seed is stored, so what a seed gives must never change: not the dice, not the
// order in which they are thrown, and not the lists that they choose from. testdata/variants.json
// holds it still. Another way to vary needs a new field in the stored exercise.

// dice is the generator SplitMix64, written out so that no library can change it.
type dice uint64

// below returns a number from 0 to n−1.
func (d *dice) below(n int) int {
	*d += 0x9e3779b97f4a7c15
	z := uint64(*d)
	z = (z ^ z>>30) * 0xbf58476d1ce4e5b9
	z = (z ^ z>>27) * 0x94d049bb133111eb
	return int((z ^ z>>31) % uint64(n))
}

// permutation returns the numbers from 0 to n−1 in a random order.
func (d *dice) permutation(n int) []int {
	order := make([]int, n)
	for i := range order {
		j := d.below(i + 1)
		order[i] = order[j]
		order[j] = i
	}
	return order
}

// twist is how a variant comes from the lecturer's automaton.
type twist struct {
	states, letters renaming
	places          []int // where each state comes in the variant's order
	flipX, flipY    bool
	weights         reweighting
}

// renaming holds the names that change.
type renaming map[string]string

func (r renaming) of(name string) string {
	renamed, changes := r[name]
	if changes {
		return renamed
	}
	return name
}

func (r renaming) all(names []string) []string {
	var renamed []string
	for _, name := range names {
		renamed = append(renamed, r.of(name))
	}
	return renamed
}

func (r renaming) inverse() renaming {
	back := renaming{}
	for from, to := range r {
		back[to] = from
	}
	return back
}

// Variant returns the exercise of the student with this seed, which is the same in every release.
// It is e itself for the seed 0, and where the question has no variants.
func (e *Exercise) Variant(ctx context.Context, seed uint64) (*Exercise, error) {
	if seed == 0 || !e.question.Variants || e.twist != nil {
		return e, nil
	}
	d := dice(seed)
	t := &twist{letters: e.newLetters(&d), weights: e.newWeights(&d), places: d.permutation(e.a.Size())}
	if !e.question.hidden() {
		t.states = e.newStates(&d)
	}
	if !e.fixed.Layout {
		t.flipX, t.flipY = d.below(2) == 1, d.below(2) == 1
	}
	v, err := e.twisted(ctx, t)
	if v == nil && err == nil {
		t.weights = reweighting{} // as where a weight grows past the limit of digits
		v, err = e.twisted(ctx, t)
	}
	if v == nil && err == nil {
		return e, nil
	}
	return v, err
}

const (
	// plainLetters has none that an expression, a formula or a state's name could be taken for.
	plainLetters = "abcdfghmnrtuvw"
	stems        = "pqsxyz"
)

// newLetters replaces the letters a to z by others. Any other alphabet is shuffled.
func (e *Exercise) newLetters(d *dice) renaming {
	if e.fixed.Letters {
		return nil
	}
	// A state's label is a letter in square brackets, and stays.
	letters := slices.DeleteFunc(slices.Clone(e.a.Letters()), func(l string) bool { return strings.HasPrefix(l, "[") })
	isSymbol := func(l string) bool { return strings.Contains(e.fixed.Symbols, l) }
	pool := slices.DeleteFunc(strings.Split(plainLetters, ""), isSymbol)
	isNamed := func(l string) bool { return len(l) > 1 || l < "a" || l > "z" }
	if len(letters) > len(pool) || slices.ContainsFunc(letters, isNamed) {
		pool = letters
	}
	renamed := renaming{}
	for i, j := range d.permutation(len(pool))[:len(letters)] {
		renamed[letters[i]] = pool[j]
	}
	return renamed
}

// newStates names the states that are not fixed by one stem and their numbers, in a random order.
func (e *Exercise) newStates(d *dice) renaming {
	stem := string(stems[d.below(len(stems))])
	isFixed := func(name string) bool { return slices.Contains(e.fixed.States, name) }
	free := slices.DeleteFunc(slices.Clone(e.a.States()), isFixed)
	var names []string
	for i := 0; len(names) < len(free); i++ {
		name := stem + strconv.Itoa(i)
		looksAlike := func(other string) bool { return squeezed(other) == name }
		if !slices.ContainsFunc(e.fixed.States, looksAlike) {
			names = append(names, name)
		}
	}
	renamed := renaming{}
	for i, j := range d.permutation(len(free)) {
		renamed[free[i]] = names[j]
	}
	return renamed
}

// twisted returns a variant, or nil if the engine does not confirm it. The confirmation is by
// bisimulation, which is always decided, so that it cannot change between releases or servers.
func (e *Exercise) twisted(ctx context.Context, t *twist) (*Exercise, error) {
	q := e.question
	q.Left, q.Right = t.states.of(q.Left), t.states.of(q.Right)
	if q.Kind == Weigh {
		weight, err := e.a.Weight(ctx, "", q.Word)
		if err != nil {
			return nil, err
		}
		q.Word = typed(t.letters.all(weight.Word))
	}
	v := &Exercise{question: q, twist: t}
	doc, isExact := e.rewritten(e.doc, t.letters, t.weights, false)
	if !isExact || v.load(t.rearranged(doc)) != nil {
		return nil, nil //nolint:nilerr // a variant that does not load is one that is not confirmed
	}
	before, err := e.a.Bisimulation(ctx, engine.BisimulationOptions{})
	if err != nil {
		return nil, err
	}
	after, err := v.a.Bisimulation(ctx, engine.BisimulationOptions{})
	if err != nil {
		return nil, err
	}
	if partitionKey(before.Classes, t.states) != partitionKey(after.Classes, nil) || v.a.ArrowCount() != e.a.ArrowCount() {
		return nil, nil
	}
	return v, nil
}

// partitionKey spells a renamed partition in a way that does not depend on its order.
func partitionKey(classes [][]string, names renaming) string {
	keys := make([]string, len(classes))
	for i, class := range classes {
		keys[i] = typed(slices.Sorted(slices.Values(names.all(class))))
	}
	slices.Sort(keys)
	return strings.Join(keys, "|")
}

// rearranged returns doc with the variant's names, order and layout.
func (t *twist) rearranged(doc *format.Document) *format.Document {
	place := func(x int32) int32 { return int32(t.places[x]) }
	moved := *doc
	moved.States = make([]format.State, len(doc.States))
	for x, state := range doc.States {
		state.Name = t.states.of(state.Name)
		moved.States[t.places[x]] = state
	}
	moved.Transitions = slices.Clone(doc.Transitions)
	for i, arrow := range doc.Transitions {
		moved.Transitions[i].From, moved.Transitions[i].To = place(arrow.From), place(arrow.To)
	}
	slices.SortStableFunc(moved.Transitions, func(a, b format.Transition) int { return int(a.From - b.From) })

	moved.Positions, moved.Shapes = map[int32]format.Point{}, map[format.Pair]format.Shape{}
	middle := middleOf(slices.Collect(maps.Values(doc.Positions)))
	for x, p := range doc.Positions {
		if t.flipX {
			p.X = 2*middle.X - p.X
		}
		if t.flipY {
			p.Y = 2*middle.Y - p.Y
		}
		moved.Positions[place(x)] = p
	}
	for pair, shape := range doc.Shapes {
		moved.Shapes[format.Pair{From: place(pair.From), To: place(pair.To)}] = t.mirrored(shape, pair.From == pair.To)
	}
	return &moved
}

func middleOf(points []format.Point) format.Point {
	low, high := format.Point{X: math.Inf(1), Y: math.Inf(1)}, format.Point{X: math.Inf(-1), Y: math.Inf(-1)}
	for _, p := range points {
		low = format.Point{X: min(low.X, p.X), Y: min(low.Y, p.Y)}
		high = format.Point{X: max(high.X, p.X), Y: max(high.Y, p.Y)}
	}
	return format.Point{X: (low.X + high.X) / 2, Y: (low.Y + high.Y) / 2}
}

func (t *twist) mirrored(shape format.Shape, isLoop bool) format.Shape {
	if !isLoop && t.flipX != t.flipY {
		shape.Bend = -shape.Bend
	}
	if isLoop && t.flipX {
		shape.Angle = 180 - shape.Angle
	}
	if isLoop && t.flipY {
		shape.Angle = -shape.Angle
	}
	return shape
}

// describeTwist tells how the hidden language of a variant differs from the lecturer's.
func (e *Exercise) describeTwist() notation.Prose {
	var letters []notation.Prose
	for _, from := range slices.Sorted(maps.Keys(e.twist.letters)) {
		to := e.twist.letters[from]
		if to != from {
			letters = append(letters, say("{} in place of {}", notation.Letter(to), notation.Letter(from)))
		}
	}
	weights := e.describeFactor()
	switch {
	case letters != nil && !weights.IsZero():
		return say("Your own version has {}. It also {}.", notation.List(letters), weights)
	case letters != nil:
		return say("Your own version has {}.", notation.List(letters))
	case !weights.IsZero():
		return say("Your own version {}.", weights)
	}
	return notation.Prose{}
}
