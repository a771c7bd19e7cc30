package engine_test

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"wabi/engine"
	"wabi/engine/automaton"
	"wabi/engine/semiring"
	"wabi/internal/sample"
)

// lookalikes returns an automaton whose states take several rounds to part: all but one have the same
// output, and on each letter all send the same few weights.
func lookalikes(r *rand.Rand, s sample.Semiring, states int) *sample.Automaton {
	if r.IntN(4) == 0 {
		return s.Twinned(r, s.Automaton(r, states/2, 2))
	}
	b := automaton.NewBuilder(s.K, sample.Names("x", states), []string{"a", "b"})
	b.Output(r.Int32N(int32(states)), s.Weight(r))
	for letter := range 1 + r.Int32N(2) {
		for range 1 + r.IntN(3) {
			w := s.Weight(r)
			for x := range int32(states) {
				b.Arrow(x, letter, w, r.Int32N(int32(states)))
			}
		}
	}
	return b.Build()
}

const never = math.MaxInt32

// minimax plays the game by its rules alone, over every subset and every history. It takes up to 8 states.
type minimax struct {
	a     *sample.Automaton
	known map[[2]uint64]int
}

func pairBit(x, y int32) uint64 { return 1 << (8*min(x, y) + max(x, y)) }

// needs returns how many moves Spoiler needs on coming to a pair after the pairs seen.
func (m minimax) needs(x, y int32, seen uint64) int {
	if seen&pairBit(x, y) != 0 {
		return never
	}
	if !m.a.Output[x].Equal(m.a.Output[y]) {
		return 0
	}
	key := [2]uint64{pairBit(x, y), seen}
	if moves, found := m.known[key]; found {
		return moves
	}
	best := never
	for _, move := range m.legal(x, y) {
		best = min(best, m.after(move, seen|pairBit(x, y))+1)
	}
	m.known[key] = best
	return best
}

type cut struct {
	letter          int32
	inside, outside []int32
}

// after returns how many more moves Spoiler needs once Duplicator has answered.
func (m minimax) after(move cut, seen uint64) (longest int) {
	for _, x := range move.inside {
		for _, y := range move.outside {
			if longest < never {
				longest = max(longest, m.needs(x, y, seen))
			}
		}
	}
	return longest
}

func (m minimax) legal(x, y int32) (moves []cut) {
	for letter := range int32(len(m.a.Letters)) {
		var successors []int32
		for _, arrow := range slices.Concat(m.a.ArrowsOn(x, letter), m.a.ArrowsOn(y, letter)) {
			if !slices.Contains(successors, arrow.To) {
				successors = append(successors, arrow.To)
			}
		}
		for subset := range 1 << len(successors) {
			move := cut{letter: letter}
			for i, z := range successors {
				if subset>>i&1 == 1 {
					move.inside = append(move.inside, z)
				} else {
					move.outside = append(move.outside, z)
				}
			}
			isInside := func(z int32) bool { return slices.Contains(move.inside, z) }
			if !sumInto(m.a, x, letter, isInside).Equal(sumInto(m.a, y, letter, isInside)) {
				moves = append(moves, move)
			}
		}
	}
	return moves
}

func sumInto(a *sample.Automaton, x, letter int32, isInside func(int32) bool) semiring.Number {
	sum := a.K.Zero()
	for _, arrow := range a.ArrowsOn(x, letter) {
		if isInside(arrow.To) {
			sum = a.K.Add(sum, a.Weight(arrow))
		}
	}
	return sum
}

func (m minimax) states(names ...string) (states []int32) {
	for _, name := range names {
		x, _ := m.a.State(name)
		states = append(states, x)
	}
	return states
}

// judge checks a whole play: each move is legal, each of the opponent's is a best one, and it ends when
// the rules say. It returns what Spoiler needs from here, and whether the history ever changed that.
func (m minimax) judge(t *testing.T, g *engine.Game) (needs int, historyMattered bool) {
	t.Helper()
	var seen uint64
	for i, turn := range g.Turns {
		pair := m.states(turn.Left, turn.Right)
		x, y := pair[0], pair[1]
		before, repeats := needs, seen&pairBit(x, y) != 0
		needs = m.needs(x, y, seen)
		historyMattered = historyMattered || !repeats && needs != m.needs(x, y, 0)
		if i > 0 && g.Side == engine.Spoiler && needs != before {
			t.Fatalf("turn %d: Duplicator's pair lasts %d, and the best %d", i, needs, before)
		}
		seen |= pairBit(x, y)
		var ending engine.Ending
		switch legal := m.legal(x, y); {
		case repeats:
			ending = engine.PairRepeats
		case needs == 0:
			ending = engine.OutputsDiffer
		case len(legal) == 0:
			ending = engine.NoLegalSet
		case turn.Set != nil:
			at := slices.IndexFunc(legal, func(c cut) bool {
				return m.a.Letters[c.letter] == turn.Letter &&
					slices.Equal(slices.Sorted(slices.Values(c.inside)), m.states(turn.Set...))
			})
			if at < 0 {
				t.Fatalf("turn %d: %+v is illegal", i, turn)
			}
			best := needs
			needs = m.after(legal[at], seen)
			if g.Side == engine.Duplicator && min(needs+1, never) != best {
				t.Fatalf("turn %d: after Spoiler's move it needs %d more, and %d in all would do", i, needs, best)
			}
			if len(legal[at].outside) == 0 {
				ending = engine.NoneOutside
			}
		}
		if isLast := i == len(g.Turns)-1; isLast && ending != g.Ending || !isLast && ending != "" {
			t.Fatalf("turn %d: the rules say %q, and the game ends %q after %d", i, ending, g.Ending, len(g.Turns))
		}
	}
	return needs, historyMattered
}

func (m minimax) randomMove(r *rand.Rand, g *engine.Game) engine.GameMove {
	turn := g.Turn()
	if g.Side == engine.Duplicator {
		return engine.GameMove{Inside: turn.Set[r.IntN(len(turn.Set))], Outside: turn.Outside[r.IntN(len(turn.Outside))]}
	}
	pair := m.states(turn.Left, turn.Right)
	legal := m.legal(pair[0], pair[1])
	chosen := legal[r.IntN(len(legal))]
	move := engine.GameMove{Letter: m.a.Letters[chosen.letter]}
	for _, x := range chosen.inside {
		move.Set = append(move.Set, m.a.States[x])
	}
	return move
}

// roundParting returns the first of the engine's steps that has two states in different classes, or −1.
func roundParting(b *engine.Bisimulation, left, right string) int {
	return slices.IndexFunc(b.Steps, func(step engine.Step) bool {
		return !slices.ContainsFunc(step.Classes, func(class []string) bool {
			return slices.Contains(class, left) && slices.Contains(class, right)
		})
	})
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func TestGameAgreesWithMinimaxAndTheRounds(t *testing.T) {
	const seeds = 40 // fewer have no play in which the history matters
	ctx := t.Context()
	endings, strayed, longest := map[engine.Ending]bool{}, 0, 0
	for _, s := range sample.Semirings() {
		for seed := range seeds {
			r := sample.Rand(seed)
			typed := lookalikes(r, s, 4+seed%2)
			a, m := loadSample(t, s, typed), minimax{typed, map[[2]uint64]int{}}
			steps := must(a.Bisimulation(ctx, engine.BisimulationOptions{Steps: true}))
			for i := range 2 * len(typed.States) * len(typed.States) {
				left, right := typed.States[i/2/len(typed.States)], typed.States[i/2%len(typed.States)]
				side := [...]engine.Player{engine.Spoiler, engine.Duplicator}[i%2]
				round := roundParting(steps, left, right)

				g := must(a.Play(ctx, left, right, side, nil))
				for g.Winner == "" {
					must(0, g.Move(ctx, must(g.Hint(ctx)).Move))
				}
				m.judge(t, g)
				length := len(slices.DeleteFunc(slices.Clone(g.Turns), func(turn engine.Turn) bool { return turn.Set == nil }))
				if g.Round != round || (g.Winner == engine.Duplicator) != (round < 0) || round >= 0 && length != round {
					t.Fatalf("%s, seed %d: round %d parts %s and %s, but the game is %+v",
						s.K.Name(), seed, round, left, right, g)
				}
				endings[g.Ending], longest = true, max(longest, round)

				for g = must(a.Play(ctx, left, right, side, nil)); g.Winner == ""; {
					needs, historyMattered := m.judge(t, g)
					if historyMattered {
						strayed++
					}
					hint := must(g.Hint(ctx))
					if (hint.Winner == engine.Duplicator) != (needs == never) || needs != never && hint.Moves != needs {
						t.Fatalf("%s, seed %d: Spoiler needs %d, but the hint is %+v in %+v", s.K.Name(), seed, needs, hint, g)
					}
					must(0, g.Move(ctx, m.randomMove(r, g)))
				}
				m.judge(t, g)
			}
		}
	}
	if len(endings) < 4 || strayed == 0 || longest < 3 {
		t.Errorf("the samples are too easy: endings %v, %d histories mattered, longest win %d", endings, strayed, longest)
	}
}

func TestIllegalMovesSayWhy(t *testing.T) {
	a := automatonOf(t, "integer", "x -> p: a\nx -> q: a, -1\ny -> r: a\nz -> z: b\noutput p\noutput r")
	set := func(letter, states string) engine.GameMove {
		return engine.GameMove{Letter: letter, Set: strings.Fields(states)}
	}
	for _, c := range []struct {
		side  engine.Player
		moves []engine.GameMove
		want  string
	}{
		{"referee", nil, "the side is spoiler or duplicator, not “referee”"},
		{engine.Spoiler, []engine.GameMove{set("a", "")}, "move 1: on “a”, “x” and “y” both send “0” into that set"},
		{engine.Spoiler, []engine.GameMove{set("a", "p r")}, "both send “1” into that set"},
		{engine.Spoiler, []engine.GameMove{set("a", "p z")}, "neither “x” nor “y” reaches “z” on “a”"},
		{engine.Spoiler, []engine.GameMove{set("c", "p")}, "neither “x” nor “y” reaches “p” on “c”"},
		{engine.Spoiler, []engine.GameMove{set("a", "q"), set("a", "q")}, "move 2: the game is over"},
		{engine.Duplicator, []engine.GameMove{{Inside: "p", Outside: "r"}}, "“p” is not in Spoiler's set"},
		{engine.Duplicator, []engine.GameMove{{Inside: "q", Outside: "z"}}, "“z” is not a successor on “a” outside"},
	} {
		_, err := a.Play(t.Context(), "x", "y", c.side, c.moves)
		if err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%v: got %v, want %s", c.moves, err, c.want)
		}
	}
	stopped, stop := context.WithCancel(t.Context())
	stop()
	if _, err := a.Play(stopped, "x", "y", engine.Duplicator, nil); err == nil {
		t.Error("a game began after its context had ended")
	}
}

// Trying the subsets of 4,000 successors would never end.
func TestGameOnManySuccessors(t *testing.T) {
	var text strings.Builder
	for _, n := range sample.Names("", 2000) {
		text.WriteString("x -> p" + n + ": a\ny -> q" + n + ": a\n")
	}
	a := automatonOf(t, "mod-2", text.String())
	g := must(a.Play(t.Context(), "x", "y", engine.Duplicator, nil))
	must(0, g.Move(t.Context(), must(g.Hint(t.Context())).Move))
	if g.Ending != engine.NoLegalSet {
		t.Errorf("the game ends %q", g.Ending)
	}
}
