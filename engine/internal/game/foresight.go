package game

import (
	"context"
	"slices"

	"wabi/internal/checkpoint"
)

// maxForesight bounds the pairs looked at for one move, to some tens of milliseconds. Past it the
// players go by the rounds, and Duplicator sees a repeated pair only when it is one move away.
const maxForesight = 1 << 19

// foresight finds how many moves Spoiler needs once it has strayed to a pair that is parted later than
// one behind it. The rounds no longer tell, since the quickest win may lead through the earlier pair,
// which would now be a repeat. So this solves the game on pairs, with those of the play lost to Spoiler.
type foresight[W any] struct {
	*Play[W]
	open  []Pair       // the pairs that the rounds do not settle
	needs map[Pair]int // by open pair: Spoiler's moves, or Never until they are known
	most  int          // no pair needs more, short of Never
	steps int
}

func newForesight[W any](p *Play[W]) *foresight[W] {
	return &foresight[W]{Play: p, needs: map[Pair]int{}}
}

// moves returns how many moves Spoiler needs if Duplicator picks this pair.
func (f *foresight[W]) moves(pair Pair) int {
	if f.seen[pair.unordered()] {
		return Never
	}
	if needed, isOpen := f.needs[pair.unordered()]; isOpen {
		return needed
	}
	return f.Round(pair)
}

func (f *foresight[W]) addSuccessors(pair Pair) {
	for _, letter := range f.Letters(pair) {
		states := States(f.Successors(pair, letter))
		f.addPairs(states, states)
	}
}

func (f *foresight[W]) addPairs(xs, ys []int32) {
	f.steps += len(xs) * len(ys)
	if f.steps > maxForesight {
		return
	}
	for _, x := range xs {
		for _, y := range ys {
			pair := Pair{x, y}.unordered()
			if moves := f.moves(pair); moves > f.earliest && moves != Never {
				f.open, f.needs[pair] = append(f.open, pair), Never
			}
		}
	}
}

// solve settles the open pairs and those that they lead to. It reports false if that is too much work, or ctx ends.
func (f *foresight[W]) solve(ctx context.Context) bool {
	for i := 0; i < len(f.open) && f.steps <= maxForesight; i++ {
		if checkpoint.Pass(ctx) != nil {
			return false
		}
		f.addSuccessors(f.open[i])
	}
	for f.most = f.earliest; f.steps <= maxForesight; f.most++ {
		for _, pair := range f.open {
			c, err := f.challengeWithin(ctx, pair, f.most+1)
			if err != nil {
				return false
			}
			if c != nil {
				f.needs[pair] = f.most + 1
			}
		}
		before := len(f.open)
		f.open = slices.DeleteFunc(f.open, func(pair Pair) bool { return f.needs[pair] != Never })
		if len(f.open) == before {
			return true
		}
	}
	return false
}

// challengeWithin returns a move that wins within so many moves, or nil. Its set may not cut a pair that
// needs as many, so it is a union of the components that such pairs form, and then one component will do.
func (f *foresight[W]) challengeWithin(ctx context.Context, pair Pair, moves int) (*Challenge, error) {
	return f.challenge(ctx, pair, func(states []int32) []int32 {
		f.steps += len(states) * len(states)
		component := slices.Repeat([]int32{-1}, len(states))
		var spread func(i int, label int32)
		spread = func(i int, label int32) {
			component[i] = label
			for j, y := range states {
				if component[j] < 0 && f.moves(Pair{states[i], y}) >= moves {
					spread(j, label)
				}
			}
		}
		for i := range states {
			if component[i] < 0 {
				spread(i, int32(i))
			}
		}
		return component
	})
}

func (f *foresight[W]) bestChallenge(ctx context.Context) (*Challenge, int, error) {
	for moves := f.Round(f.Pair); moves <= f.most+1; moves++ {
		c, err := f.challengeWithin(ctx, f.Pair, moves)
		if c != nil || err != nil {
			return c, moves, err
		}
	}
	c, err := f.trial(ctx)
	return c, Never, err
}

// bestReply returns the given pair unless another lasts longer.
func (f *foresight[W]) bestReply(best Pair, inside, outside []int32) (Pair, int) {
	for _, x := range inside {
		for _, y := range outside {
			if f.moves(Pair{x, y}) > f.moves(best) {
				best = Pair{x, y}
			}
		}
	}
	return best, f.moves(best)
}
