package exercise

import (
	"context"
	"encoding/json"

	"wabi/engine"
	"wabi/web/internal/notation"
)

// Move is a move of the game.
type Move = json.RawMessage

var errPending = invalid("this kind of question cannot be set yet")

func (e *Exercise) checkGame(context.Context) error                { return errPending }
func (e *Exercise) markGame(context.Context, []Move) (Mark, error) { return Mark{}, errPending }
func (e *Exercise) gameTask(context.Context) (notation.Prose, string, error) {
	return notation.Prose{}, "", errPending
}
func showMoves([]Move) notation.Prose                                { return notation.Prose{} }
func (e *Exercise) markWeight(context.Context, string) (Mark, error) { return Mark{}, errPending }
func (e *Exercise) readWeight(string) (string, error)                { return "", errPending }
func (e *Exercise) markQuotient(context.Context, *engine.Automaton) (Mark, error) {
	return Mark{}, errPending
}
func (e *Exercise) classesOf(context.Context, *engine.Automaton) ([][]string, *engine.Automaton, error) {
	return nil, nil, errPending
}

// Variant returns the exercise of the student with this seed.
func (e *Exercise) Variant(context.Context, uint64) (*Exercise, error) { return e, nil }

// Attempt is a stored answer, with the seed of the variant that it answers.
type Attempt struct {
	Seed   uint64
	Answer []byte
}

// Mistake is a group of wrong answers.
type Mistake struct {
	Members []int
	Shown   Shown
	Mark    Mark
}

// Grouper groups wrong answers.
type Grouper struct{ e *Exercise }

// NewGrouper returns a Grouper for answers to e and its variants.
func (e *Exercise) NewGrouper() *Grouper { return &Grouper{e} }

// Group returns the mistakes, commonest first.
func (g *Grouper) Group(context.Context, []Attempt) ([]Mistake, error) { return nil, nil }
