// Package game has the strategies of the weighted bisimulation game, and the
// formula that Spoiler's strategy amounts to. docs/game.md gives the rules.
//
// It uses only ⊕ and equality, and never assumes that a larger set has a larger
// sum, so it works in every semiring. Ties go to the first letter and the first
// state, so that a stored play is answered the same way every time.
package game

import (
	"context"
	"math"
	"slices"

	"wabi/engine/automaton"
	"wabi/engine/bisim"
	"wabi/internal/checkpoint"
)

// Never stands for the round that parts bisimilar states, and for the moves that Spoiler needs in a lost position.
const Never = math.MaxInt32

// stepsPerPass is how many additions or look-ups go between two checkpoints.
const stepsPerPass = 64

// Pair is a position of the game.
type Pair [2]int32

func (p Pair) unordered() Pair { return Pair{min(p[0], p[1]), max(p[0], p[1])} }

// Successor is a state that a pair reaches on a letter, with the weight that each of the two sends there.
type Successor[W any] struct {
	State   int32
	Weights [2]W
}

// Board is an automaton with the rounds of its refinement.
type Board[W any] struct {
	A       *automaton.Automaton[W]
	History *bisim.History
}

// Round returns the round that parts a pair, or [Never].
func (b Board[W]) Round(p Pair) int {
	round, parted := b.History.Parted(p[0], p[1])
	if !parted {
		return Never
	}
	return round
}

// Letters returns the letters on which either state has an arrow, in order.
func (b Board[W]) Letters(p Pair) []int32 {
	var letters []int32
	for _, arrow := range slices.Concat(b.A.Arrows(p[0]), b.A.Arrows(p[1])) {
		letters = append(letters, arrow.Letter)
	}
	slices.Sort(letters)
	return slices.Compact(letters)
}

// Successors returns the states that either state reaches on a letter, in order.
func (b Board[W]) Successors(p Pair, letter int32) []Successor[W] {
	sides := [2][]automaton.Arrow{b.A.ArrowsOn(p[0], letter), b.A.ArrowsOn(p[1], letter)}
	zero := b.A.K.Zero()
	all := make([]Successor[W], 0, max(len(sides[0]), len(sides[1])))
	for len(sides[0])+len(sides[1]) > 0 {
		next := Successor[W]{State: math.MaxInt32, Weights: [2]W{zero, zero}}
		for _, arrows := range sides {
			if len(arrows) > 0 {
				next.State = min(next.State, arrows[0].To)
			}
		}
		for side, arrows := range sides {
			if len(arrows) > 0 && arrows[0].To == next.State {
				next.Weights[side], sides[side] = b.A.Weight(arrows[0]), arrows[1:]
			}
		}
		all = append(all, next)
	}
	return all
}

// Sums returns what each of the two states sends into a set.
func (b Board[W]) Sums(ctx context.Context, set []Successor[W]) ([2]W, error) {
	k := b.A.K
	sums := [2]W{k.Zero(), k.Zero()}
	for i, s := range set {
		if i%stepsPerPass == 0 {
			if err := checkpoint.Pass(ctx); err != nil {
				return sums, err
			}
		}
		sums = [2]W{k.Add(sums[0], s.Weights[0]), k.Add(sums[1], s.Weights[1])}
	}
	return sums, nil
}

// Differ reports whether two sums or weights differ.
func (b Board[W]) Differ(weights [2]W) bool { return !b.A.K.Equal(weights[0], weights[1]) }

// CanChallenge reports whether Spoiler has a legal set. If every single successor gets the same
// weight from both states then so does every set, so only single states need trying.
func (b Board[W]) CanChallenge(p Pair) bool {
	return !slices.EqualFunc(b.A.Arrows(p[0]), b.A.Arrows(p[1]), func(s, t automaton.Arrow) bool {
		return s.Letter == t.Letter && s.To == t.To && b.A.K.Equal(b.A.Weight(s), b.A.Weight(t))
	})
}

// Challenge is a move of Spoiler's.
type Challenge struct {
	Letter int32
	Set    []int32 // in order
}

// challenge returns a group of successors whose two sums differ, or nil. The function label gives the
// successors on one letter their groups. One that the first state sends something into reads best.
func (b Board[W]) challenge(ctx context.Context, p Pair, label func(states []int32) []int32) (*Challenge, error) {
	var found *Challenge
	for _, letter := range b.Letters(p) {
		successors := b.Successors(p, letter)
		for _, group := range grouped(successors, label(States(successors))) {
			sums, err := b.Sums(ctx, group)
			switch {
			case err != nil:
				return nil, err
			case !b.Differ(sums):
			case !b.A.K.Equal(sums[0], b.A.K.Zero()):
				return &Challenge{letter, States(group)}, nil
			case found == nil:
				found = &Challenge{letter, States(group)}
			}
		}
	}
	return found, nil
}

// classChallenge returns a class of the round before the one that parts p, which is from 1.
func (b Board[W]) classChallenge(ctx context.Context, p Pair) (*Challenge, error) {
	before := b.Round(p) - 1
	return b.challenge(ctx, p, func(states []int32) []int32 {
		classes := make([]int32, len(states))
		for i, x := range states {
			classes[i] = b.History.Class(x, before)
		}
		return classes
	})
}

// grouped collects the items that have the same label, in the order of the groups' first members.
func grouped[T any](items []T, labels []int32) [][]T {
	var groups [][]T
	place := map[int32]int{}
	for i, label := range labels {
		at, found := place[label]
		if !found {
			at, place[label] = len(groups), len(groups)
			groups = append(groups, nil)
		}
		groups[at] = append(groups[at], items[i])
	}
	return groups
}

// States returns the states of some successors.
func States[W any](successors []Successor[W]) []int32 {
	states := make([]int32, len(successors))
	for i, s := range successors {
		states[i] = s.State
	}
	return states
}
