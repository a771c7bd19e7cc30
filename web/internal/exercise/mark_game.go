package exercise

import (
	"context"

	"wabi/engine"
	"wabi/engine/fault"
	"wabi/web/internal/notation"
)

// play replays the student's moves. They play the side that can be sure to win.
func (e *Exercise) play(ctx context.Context, moves []engine.GameMove) (*engine.Game, error) {
	q := e.question
	start, err := e.a.Play(ctx, q.Left, q.Right, engine.Spoiler, nil)
	if err != nil {
		return nil, err
	}
	side := engine.Spoiler
	if start.Round < 0 {
		side = engine.Duplicator
	}
	return e.a.Play(ctx, q.Left, q.Right, side, moves)
}

func (e *Exercise) checkGame(ctx context.Context) error {
	left, right := e.question.Left, e.question.Right
	g, err := e.play(ctx, nil)
	switch {
	case err != nil:
		return err
	case left == right:
		return invalid("the game needs two different states")
	case g.Ending == engine.OutputsDiffer:
		return invalid("there is no move to make: %s and %s have different outputs, so Spoiler has won already",
			fault.Quote(left), fault.Quote(right))
	case g.Winner != "":
		return invalid("there is no move to make: %s and %s send the same sums into every set, so Duplicator has won already",
			fault.Quote(left), fault.Quote(right))
	}
	return nil
}

var players = map[engine.Player]string{engine.Spoiler: "Spoiler", engine.Duplicator: "Duplicator"}

func (e *Exercise) gameTask(ctx context.Context) (notation.Prose, engine.Player, error) {
	g, err := e.play(ctx, nil)
	if err != nil {
		return notation.Prose{}, "", err
	}
	claim := "are"
	if g.Side == engine.Spoiler {
		claim = "are not"
	}
	return say("Play {} and win, to show that {} and {} {} {}.", guide(players[g.Side], "game"),
		name(e.question.Left), name(e.question.Right), claim, guide("bisimilar", "bisimulation")), g.Side, nil
}

func (e *Exercise) markGame(ctx context.Context, moves []engine.GameMove) (Mark, error) {
	g, err := e.play(ctx, moves)
	switch {
	case err != nil:
		return Mark{}, err
	case g.Winner == "":
		return Mark{}, invalid("the game is not over yet; play it to the end")
	case g.Winner == g.Side:
		return Mark{Outcome: Right, Reason: say("You won as {}, in {}.", players[g.Side], notation.Count(len(moves), "move"))}, nil
	}
	lost, err := e.losingMove(ctx, moves)
	if err != nil {
		return Mark{}, err
	}
	turn := g.Turns[lost]
	return wrong(say("{} won. You could still have won before your move {}, from {} and {}.",
		players[g.Winner], lost+1, name(turn.Left), name(turn.Right))), nil
}

// losingMove returns the index of the move that gave away a lost game.
func (e *Exercise) losingMove(ctx context.Context, moves []engine.GameMove) (int, error) {
	g, err := e.play(ctx, nil)
	if err != nil {
		return 0, err
	}
	for i, move := range moves[:len(moves)-1] {
		if err := g.Move(ctx, move); err != nil {
			return 0, err
		}
		hint, err := g.Hint(ctx)
		if err != nil || hint.Winner != g.Side {
			return i, err
		}
	}
	return len(moves) - 1, nil
}

// winningMoves plays the student's side perfectly.
func (e *Exercise) winningMoves(ctx context.Context) (moves []engine.GameMove, err error) {
	g, err := e.play(ctx, nil)
	for err == nil && g.Winner == "" {
		var hint *engine.Hint
		hint, err = g.Hint(ctx)
		if err == nil {
			moves = append(moves, hint.Move)
			err = g.Move(ctx, hint.Move)
		}
	}
	return moves, err
}

func showMoves(moves []engine.GameMove) notation.Prose {
	var shown notation.Prose
	for i, move := range moves {
		shown = shown.Then("Move {}: {}.", i+1, showMove(move))
	}
	return shown
}

func showMove(move engine.GameMove) notation.Prose {
	if move.Letter == "" {
		return say("{} and {}", name(move.Inside), name(move.Outside))
	}
	return say("{} into {}", notation.Letter(move.Letter), notation.Set(move.Set))
}
