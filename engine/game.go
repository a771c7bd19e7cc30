package engine

import (
	"context"
	"slices"

	"wabi/engine/bisim"
	"wabi/engine/fault"
	"wabi/engine/internal/game"
)

// Player is a side of the bisimulation game.
type Player string

// Spoiler tries to show that two states are not bisimilar, and Duplicator that they are.
const (
	Spoiler    Player = "spoiler"
	Duplicator Player = "duplicator"
)

// Ending is the rule by which a game ended.
type Ending string

// Spoiler wins by the first two, and Duplicator by the others.
const (
	OutputsDiffer Ending = "outputs"      // the two states have different outputs
	NoneOutside   Ending = "none-outside" // Spoiler's set has every successor
	NoLegalSet    Ending = "no-set"       // the two states send the same sums into every set
	PairRepeats   Ending = "repeat"       // the play has had this pair before, in either order
)

// GameMove is a move of either player. States and letters go by their exact names.
type GameMove struct {
	// Spoiler names a letter, and a set of the pair's successors on it into which the two send different sums.
	Letter string   `json:"letter,omitempty"`
	Set    []string `json:"set,omitempty"`
	// Duplicator picks one of those successors inside the set and one outside, which are the next pair.
	Inside  string `json:"inside,omitempty"`
	Outside string `json:"outside,omitempty"`
}

// Turn is a pair that a play came to, and Spoiler's move from it once that is made.
type Turn struct {
	Left, Right             string
	LeftOutput, RightOutput string

	Letter            string
	Set, Outside      []string // the successors on the letter, divided
	LeftSum, RightSum string   // into Set
}

// Game is a play of the bisimulation game against a perfect opponent, who answers each move at once,
// and always in the same way. Its methods change its fields, which the caller must not.
type Game struct {
	Side Player // the caller's
	// Round is the round that parts the first pair, which is the fewest moves that Spoiler can be sure
	// to win in. It is −1 if they are bisimilar, and then Duplicator can be sure to win.
	Round int
	Turns []Turn // the last is the present one
	// Winner and Ending are empty until the game is over. Until then it is the caller's move.
	Winner Player
	Ending Ending

	a               *Automaton
	play            *game.Play[number]
	inside, outside []int32 // the present turn's Set and Outside
}

// Play begins a game from the states with these exact names, and makes the moves of one side.
// An illegal move is a [fault.Invalid] error that says which and why.
func (a *Automaton) Play(ctx context.Context, left, right string, side Player, moves []GameMove) (*Game, error) {
	if side != Spoiler && side != Duplicator {
		return nil, fault.New(fault.Invalid, "the side is spoiler or duplicator, not %s", fault.Quote(string(side)))
	}
	var pair game.Pair
	for i, name := range []string{left, right} {
		x, found := a.Index(name)
		if !found {
			return nil, fault.New(fault.Invalid, "there is no state %s", fault.Quote(name))
		}
		pair[i] = x
	}
	history, err := bisim.Refine(ctx, a.typed)
	if err != nil {
		return nil, err
	}
	g := &Game{Side: side, a: a, play: game.NewPlay(game.Board[number]{A: a.typed, History: history})}
	g.Round = g.play.Round(pair)
	if g.Round == game.Never {
		g.Round = -1
	}
	if err := g.visit(ctx, pair); err != nil {
		return nil, err
	}
	for i, move := range moves {
		if err := g.Move(ctx, move); err != nil {
			return nil, fault.Within(err, "move %d", i+1)
		}
	}
	return g, nil
}

// Turn returns the present turn.
func (g *Game) Turn() Turn { return g.Turns[len(g.Turns)-1] }

// Move makes the caller's move and the opponent's answer. An illegal move is a [fault.Invalid] error,
// and changes nothing. After any other error the game cannot go on.
func (g *Game) Move(ctx context.Context, move GameMove) error {
	if g.Winner != "" {
		return errGameOver
	}
	if g.Side == Duplicator {
		return g.reply(ctx, move)
	}
	err := g.challenge(ctx, move)
	if err != nil || g.Winner != "" {
		return err
	}
	pair, _, err := g.play.BestReply(ctx, g.inside, g.outside)
	if err != nil {
		return err
	}
	return g.visit(ctx, pair)
}

var errGameOver = fault.New(fault.Invalid, "the game is over")

// visit goes on to a pair, from which Spoiler moves if that is the opponent.
func (g *Game) visit(ctx context.Context, pair game.Pair) error {
	t := g.a.typed
	outputs := [2]number{t.Output[pair[0]], t.Output[pair[1]]}
	g.Turns = append(g.Turns, Turn{
		Left: t.States[pair[0]], Right: t.States[pair[1]],
		LeftOutput: g.a.write(outputs[0]), RightOutput: g.a.write(outputs[1]),
	})
	repeats := g.play.Visit(pair)
	switch {
	case repeats:
		g.Winner, g.Ending = Duplicator, PairRepeats
	case g.play.Differ(outputs):
		g.Winner, g.Ending = Spoiler, OutputsDiffer
	case !g.play.CanChallenge(pair):
		g.Winner, g.Ending = Duplicator, NoLegalSet
	case g.Side == Duplicator:
		move, _, err := g.bestChallenge(ctx)
		if err != nil {
			return err
		}
		return g.challenge(ctx, move)
	}
	return nil
}

func (g *Game) bestChallenge(ctx context.Context) (move GameMove, moves int, err error) {
	c, moves, err := g.play.BestChallenge(ctx)
	if err != nil {
		return GameMove{}, 0, err
	}
	return GameMove{Letter: g.a.typed.Letters[c.Letter], Set: g.a.names(c.Set)}, moves, nil
}

func (g *Game) challenge(ctx context.Context, move GameMove) error {
	set, rest, err := g.divide(move.Letter, move.Set)
	if err != nil {
		return err
	}
	sums, err := g.play.Sums(ctx, set)
	if err != nil {
		return err
	}
	turn := &g.Turns[len(g.Turns)-1]
	if !g.play.Differ(sums) {
		return fault.New(fault.Invalid, "on %s, %s and %s both send %s into that set, and the sums must differ",
			fault.Quote(move.Letter), fault.Quote(turn.Left), fault.Quote(turn.Right), fault.Quote(g.a.write(sums[0])))
	}
	g.inside, g.outside = game.States(set), game.States(rest)
	turn.Letter, turn.Set, turn.Outside = move.Letter, g.a.names(g.inside), g.a.names(g.outside)
	turn.LeftSum, turn.RightSum = g.a.write(sums[0]), g.a.write(sums[1])
	if len(rest) == 0 {
		g.Winner, g.Ending = Spoiler, NoneOutside
	}
	return nil
}

// divide returns the successors on a letter that are among the names, and the others.
func (g *Game) divide(letter string, names []string) (set, rest []game.Successor[number], err error) {
	turn := g.Turn()
	unplaced := map[string]bool{}
	for _, name := range names {
		unplaced[name] = true
	}
	for _, s := range g.play.Successors(g.play.Pair, g.a.typed.Letter(letter)) {
		if name := g.a.typed.States[s.State]; unplaced[name] {
			delete(unplaced, name)
			set = append(set, s)
		} else {
			rest = append(rest, s)
		}
	}
	for _, name := range names {
		if unplaced[name] {
			return nil, nil, fault.New(fault.Invalid, "neither %s nor %s reaches %s on %s",
				fault.Quote(turn.Left), fault.Quote(turn.Right), fault.Quote(name), fault.Quote(letter))
		}
	}
	return set, rest, nil
}

func (g *Game) reply(ctx context.Context, move GameMove) error {
	turn := g.Turn()
	inside, outside := slices.Index(turn.Set, move.Inside), slices.Index(turn.Outside, move.Outside)
	switch {
	case inside < 0:
		return fault.New(fault.Invalid, "%s is not in Spoiler's set", fault.Quote(move.Inside))
	case outside < 0:
		return fault.New(fault.Invalid, "%s is not a successor on %s outside Spoiler's set",
			fault.Quote(move.Outside), fault.Quote(turn.Letter))
	}
	return g.visit(ctx, game.Pair{g.inside[inside], g.outside[outside]})
}

// Hint is a best move for the caller, and how the game ends if both sides play their best from there.
type Hint struct {
	Move   GameMove
	Winner Player
	Moves  int // if Spoiler wins, how many moves it has yet to make
}

// Hint returns the move that the opponent would make in the caller's place.
func (g *Game) Hint(ctx context.Context) (*Hint, error) {
	if g.Winner != "" {
		return nil, errGameOver
	}
	hint := &Hint{Winner: Spoiler}
	var err error
	if g.Side == Spoiler {
		hint.Move, hint.Moves, err = g.bestChallenge(ctx)
	} else {
		var pair game.Pair
		pair, hint.Moves, err = g.play.BestReply(ctx, g.inside, g.outside)
		hint.Move = GameMove{Inside: g.a.typed.States[pair[0]], Outside: g.a.typed.States[pair[1]]}
	}
	if err != nil {
		return nil, err
	}
	if hint.Moves == game.Never {
		hint.Winner, hint.Moves = Duplicator, 0
	}
	return hint, nil
}

// Letters returns the letters on which either state of the present pair has an arrow.
func (g *Game) Letters() []string { return g.a.letterNames(g.play.Letters(g.play.Pair)) }

// Successor is a state that a pair reaches on a letter, with the weight that each of the two sends there.
type Successor struct{ State, LeftWeight, RightWeight string }

// Successors returns the states that the present pair reaches on a letter.
func (g *Game) Successors(letter string) []Successor {
	var all []Successor
	for _, s := range g.play.Successors(g.play.Pair, g.a.typed.Letter(letter)) {
		all = append(all, Successor{g.a.typed.States[s.State], g.a.write(s.Weights[0]), g.a.write(s.Weights[1])})
	}
	return all
}

// Sums returns what the two states of the present pair send on a letter into a set of their successors.
func (g *Game) Sums(ctx context.Context, letter string, names []string) (left, right string, err error) {
	set, _, err := g.divide(letter, names)
	if err != nil {
		return "", "", err
	}
	sums, err := g.play.Sums(ctx, set)
	return g.a.write(sums[0]), g.a.write(sums[1]), err
}
