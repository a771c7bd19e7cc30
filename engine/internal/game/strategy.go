package game

import (
	"context"
	"slices"
	"sort"

	"wabi/internal/checkpoint"
)

// Play is the pairs that a play has come through, with the best moves from the last of them.
type Play[W any] struct {
	Board[W]
	Pair Pair // the last

	path     []Pair // unordered, like the keys of seen
	seen     map[Pair]bool
	earliest int // the first round that parts one of them
}

// NewPlay returns a play that has no pair yet.
func NewPlay[W any](b Board[W]) *Play[W] {
	return &Play[W]{Board: b, seen: map[Pair]bool{}, earliest: Never}
}

// Visit goes on to a pair, and reports whether the play has been there before, in either order.
func (p *Play[W]) Visit(pair Pair) (repeats bool) {
	repeats = p.seen[pair.unordered()]
	p.Pair, p.earliest = pair, min(p.earliest, p.Round(pair))
	p.path, p.seen[pair.unordered()] = append(p.path, pair.unordered()), true
	return repeats
}

// BestChallenge returns Spoiler's best move, and how many moves it wins in, itself included, or [Never].
// The pair must have equal outputs and a legal set.
func (p *Play[W]) BestChallenge(ctx context.Context) (c *Challenge, moves int, err error) {
	moves = p.Round(p.Pair)
	if moves == Never {
		c, err = p.trial(ctx)
		return c, Never, err
	}
	if moves > p.earliest {
		f := newForesight(p)
		f.addSuccessors(p.Pair)
		if f.solve(ctx) {
			return f.bestChallenge(ctx)
		}
	}
	c, err = p.classChallenge(ctx, p.Pair)
	return c, moves, err
}

// trial is the move of a Spoiler who cannot win: a single state, which Duplicator must find a partner for.
// It avoids a state whose partner can be read off the play, and then leaves as many to choose from as it can.
func (p *Play[W]) trial(ctx context.Context) (*Challenge, error) {
	var best *Challenge
	bestScore := -1
	for _, letter := range p.Letters(p.Pair) {
		if err := checkpoint.Pass(ctx); err != nil {
			return nil, err
		}
		successors := p.Successors(p.Pair, letter)
		states := States(successors)
		paired := map[int32]bool{}
		for _, pair := range p.path {
			if has(states, pair[0]) && has(states, pair[1]) {
				paired[pair[0]], paired[pair[1]] = true, true
			}
		}
		for _, s := range successors {
			score := len(successors)
			if paired[s.State] {
				score = 0
			}
			if score > bestScore && p.Differ(s.Weights) {
				best, bestScore = &Challenge{letter, []int32{s.State}}, score
			}
		}
	}
	return best, nil
}

// BestReply returns Duplicator's best pair of a state inside Spoiler's set and one outside, and how many
// more moves Spoiler then needs, or [Never]. Both lists are in order, and neither is empty.
func (p *Play[W]) BestReply(ctx context.Context, inside, outside []int32) (reply Pair, moves int, err error) {
	for _, pair := range p.path {
		for _, reply := range [...]Pair{pair, {pair[1], pair[0]}} {
			if has(inside, reply[0]) && has(outside, reply[1]) {
				return reply, Never, nil
			}
		}
	}
	reply = p.partedLast(ctx, inside, outside)
	moves = p.Round(reply)
	if moves > p.earliest && moves != Never {
		f := newForesight(p)
		f.addPairs(inside, outside)
		if f.solve(ctx) {
			reply, moves = f.bestReply(reply, inside, outside)
		}
	}
	return reply, moves, checkpoint.Pass(ctx)
}

// partedLast returns the first of the pairs, of a state inside and one outside, that stay together longest.
func (b Board[W]) partedLast(ctx context.Context, inside, outside []int32) Pair {
	best := Pair{inside[0], outside[0]}
	// Each round that the search finds a pair in is later than the last such round.
	sort.Search(b.History.Last()+1, func(round int) (allParted bool) {
		if checkpoint.Pass(ctx) != nil {
			return true
		}
		firstOutside := map[int32]int32{} // by class
		for _, y := range slices.Backward(outside) {
			firstOutside[b.History.Class(y, round)] = y
		}
		for _, x := range inside {
			if y, found := firstOutside[b.History.Class(x, round)]; found {
				best = Pair{x, y}
				return false
			}
		}
		return true
	})
	return best
}

func has(sorted []int32, x int32) bool {
	_, found := slices.BinarySearch(sorted, x)
	return found
}
