package bisim

import (
	"context"
	"slices"

	"wabi/engine/automaton"
	"wabi/internal/checkpoint"
)

// Reason is a link in the chain that shows why two states are not bisimilar.
// Either their outputs differ, or their sums on a letter into a class of an
// earlier round do. The next link then parts a successor in that class from one
// outside it. A chain ends with sums only where all arrows on the letter go
// into the class, so that the totals differ whatever the classes are.
type Reason[W any] struct {
	Left, Right             int32
	Letter                  int32 // [automaton.NoLetter] where the outputs differ
	LeftWeight, RightWeight W
	Into                    []int32 // the class, in order; part of it if More is set
	More                    bool
}

// maxListed is how many members of a class a Reason lists.
const maxListed = 12

// Explain returns why x and y are not bisimilar, or nothing if they are.
func Explain[W any](ctx context.Context, a *automaton.Automaton[W], x, y int32) ([]Reason[W], error) {
	reasons, _, err := ExplainWithHistory(ctx, a, x, y)
	return reasons, err
}

// ExplainWithHistory is like [Explain], and also returns the rounds that the reasons speak of.
// Where two signatures share a hash, these part two states later than those of [Refine] do.
func ExplainWithHistory[W any](
	ctx context.Context, a *automaton.Automaton[W], x, y int32,
) ([]Reason[W], *History, error) {
	r, err := refine(ctx, a, false)
	if err != nil {
		return nil, nil, err
	}
	reasons, err := r.explain(ctx, x, y)
	return reasons, &History{r.blocks}, err
}

func (r *refiner[W]) explain(ctx context.Context, x, y int32) ([]Reason[W], error) {
	if r.block[x] == r.block[y] {
		return nil, nil
	}
	a := r.a
	// Only the successors of the two states at hand have a meaningful entry.
	class := make([]int32, a.Size())
	s := newSigners(ctx, a, class, 1)[0]
	var chain []Reason[W]
	for {
		round := r.parted(x, y)
		if round == 0 {
			return append(chain, Reason[W]{Left: x, Right: y, Letter: automaton.NoLetter, LeftWeight: a.Output[x], RightWeight: a.Output[y]}), nil
		}
		for _, arrow := range slices.Concat(a.Arrows(x), a.Arrows(y)) {
			class[arrow.To] = r.blockAt(arrow.To, round-1)
		}
		found := differences(a, x, y, s.sums(x), s.sums(y))
		if err := checkpoint.Pass(ctx); err != nil {
			return nil, err
		}
		// A class that x sends something into reads best.
		d := found[max(0, slices.IndexFunc(found, func(d Difference[W]) bool { return !a.K.Equal(d.LeftWeight, s.zero) }))]
		inside, outside, swapped := r.successors(d, round-1)
		reason := Reason[W]{Left: x, Right: y, Letter: d.Letter, LeftWeight: d.LeftWeight, RightWeight: d.RightWeight}
		reason.Into, reason.More = r.classAt(inside, round-1)
		if chain = append(chain, reason); outside < 0 {
			return chain, nil
		}
		if x, y = inside, outside; swapped {
			x, y = y, x
		}
	}
}

// parted returns the round that put x and y in different blocks.
func (b *blocks) parted(x, y int32) int32 {
	var round int32
	for p, q := b.block[x], b.block[y]; p != q; {
		if p < q { // blocks are numbered in order of birth
			p, q = q, p
		}
		round, p = b.spans[p].born, b.spans[p].parent
	}
	return round
}

// successors picks the states that the next link is about: a successor in the
// class of d, and the successor outside it that parted from it last, or −1.
// They come from different sides if they can, and swapped says that the one
// inside is the right state's.
func (r *refiner[W]) successors(d Difference[W], round int32) (inside, outside int32, swapped bool) {
	sides := [2][]automaton.Arrow{r.a.ArrowsOn(d.Left, d.Letter), r.a.ArrowsOn(d.Right, d.Letter)}
	isInside := func(arrow automaton.Arrow) bool { return r.blockAt(arrow.To, round) == d.Class }
	inside, outside = -1, -1
	best := int32(-1)
	for side, arrows := range sides {
		i := slices.IndexFunc(arrows, isInside)
		if i < 0 {
			continue
		}
		if inside < 0 {
			inside = arrows[i].To
		}
		for otherSide, others := range sides {
			for _, other := range others {
				if isInside(other) {
					continue
				}
				if score := 2*r.parted(arrows[i].To, other.To) + int32(side^otherSide); score > best {
					best, inside, outside, swapped = score, arrows[i].To, other.To, side == 1
				}
			}
		}
	}
	return inside, outside, swapped
}

// classAt lists x's class after the given round, or some of it.
func (b *blocks) classAt(x, round int32) (members []int32, more bool) {
	block := b.blockAt(x, round)
	members = []int32{x}
	for _, step := range [...]int32{-1, 1} {
		for at := b.place[x] + step; at >= 0 && int(at) < len(b.order) && b.blockAt(b.order[at], round) == block; at += step {
			if len(members) == maxListed {
				more = true
				break
			}
			members = append(members, b.order[at])
		}
	}
	slices.Sort(members)
	return members, more
}
