package bisim

import (
	"context"
	"math"

	"wabi/engine/automaton"
	"wabi/engine/internal/meter"
	"wabi/engine/internal/sparse"
	"wabi/internal/checkpoint"
)

// Sum is the total weight of a state's arrows on a letter into a class.
type Sum[W any] struct {
	Letter, Class int32
	Weight        W
}

// Sums returns each state's sums into the classes, by letter and then class,
// without zeros. The class of state x is class[x].
func Sums[W any](ctx context.Context, a *automaton.Automaton[W], class []int32) ([][]Sum[W], error) {
	s := newSigners(ctx, a, class, 1)[0]
	all := make([][]Sum[W], a.Size())
	for x := range a.Size() {
		all[x] = s.sums(x)
	}
	return all, checkpoint.Pass(ctx)
}

func (s *signer[W]) sums(x int32) []Sum[W] {
	s.sign(x, &s.scratch)
	sums := make([]Sum[W], len(s.scratch.entries))
	for i, e := range s.scratch.entries {
		sums[i] = Sum[W]{e.key.letter(), e.key.block(), s.weight(&s.scratch, e)}
	}
	return sums
}

// Difference is a way in which two states fail to match.
type Difference[W any] struct {
	Left, Right int32
	// Letter is [automaton.NoLetter] where the outputs differ. Otherwise the
	// sums on this letter into Class differ.
	Letter, Class           int32
	LeftWeight, RightWeight W
}

// differences returns where two lists of sums differ, in their order.
func differences[W any](a *automaton.Automaton[W], x, y int32, left, right []Sum[W]) []Difference[W] {
	const past = ^key(0)
	head := func(sums []Sum[W]) key {
		if len(sums) == 0 {
			return past
		}
		return keyOf(sums[0].Letter, sums[0].Class)
	}
	var found []Difference[W]
	for k := min(head(left), head(right)); k != past; k = min(head(left), head(right)) {
		d := Difference[W]{x, y, k.letter(), k.block(), a.K.Zero(), a.K.Zero()}
		if head(left) == k {
			d.LeftWeight, left = left[0].Weight, left[1:]
		}
		if head(right) == k {
			d.RightWeight, right = right[0].Weight, right[1:]
		}
		if !a.K.Equal(d.LeftWeight, d.RightWeight) {
			found = append(found, d)
		}
	}
	return found
}

// mismatch returns the first difference between two outputs and lists of sums.
func mismatch[W any](a *automaton.Automaton[W], x, y int32, leftOutput, rightOutput W, left, right []Sum[W]) *Difference[W] {
	if !a.K.Equal(leftOutput, rightOutput) {
		return &Difference[W]{x, y, automaton.NoLetter, 0, leftOutput, rightOutput}
	}
	if found := differences(a, x, y, left, right); found != nil {
		return &found[0]
	}
	return nil
}

// Check returns nil if p is a weighted bisimulation (§2.5), and otherwise a
// difference between two states of one class.
func Check[W any](ctx context.Context, a *automaton.Automaton[W], p automaton.Partition) (*Difference[W], error) {
	sums, err := Sums(ctx, a, p.Class)
	if err != nil {
		return nil, err
	}
	for y, class := range p.Class {
		x := p.First[class]
		if d := mismatch(a, x, int32(y), a.Output[x], a.Output[y], sums[x], sums[y]); d != nil {
			return d, nil
		}
	}
	return nil, nil
}

// CheckMap returns nil if sending each state x of a to state image[x] of b is a
// homomorphism (§2.6): it keeps outputs, and the weights from x into the states
// sent to z add up to the weight from x's image to z. Otherwise Left is a state
// of a, Right its image, and Class such a z. Both must have the same Letters.
func CheckMap[W any](ctx context.Context, a, b *automaton.Automaton[W], image []int32) (*Difference[W], error) {
	images := make([]automaton.Vector[W], len(image))
	for x, y := range image {
		images[x] = b.Unit(y)
	}
	h, m := sparse.NewMap(a, b, images), meter.New(ctx, math.MaxInt64)
	for x := int32(0); x < a.Size() && m.Spend(1); x++ {
		output, kept := h.Output(x)
		if !kept {
			return &Difference[W]{x, image[x], automaton.NoLetter, 0, a.Output[x], output}, nil
		}
		for failure := range h.Failures(m, x) {
			z, left, right := h.Where(failure)
			return &Difference[W]{x, image[x], failure.Letter, z, left, right}, nil
		}
	}
	return nil, checkpoint.Pass(ctx)
}
