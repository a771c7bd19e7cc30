package exercise

import (
	"context"

	"wabi/engine/format"
	"wabi/web/internal/notation"
)

// Sheet is all that a student is shown before answering.
type Sheet struct {
	Kind     Kind
	Title    string
	Task     notation.Prose
	Prompt   notation.Prose
	Semiring notation.Algebra
	Letters  []string
	Samples  []Sample
	// Automaton is nil where it is hidden.
	Automaton *format.Document
	// Blank is an automaton without states over the exercise's semiring.
	Blank *format.Document
	// Pair is the states that a word is to tell apart.
	Pair []string
}

// Sample is a word with its weight in the language to be drawn.
type Sample struct {
	Word   []string
	Weight string
}

var (
	say   = notation.Say
	name  = notation.Name
	word  = notation.Word
	guide = notation.Guide
)

func (e *Exercise) algebra() notation.Algebra {
	return notation.For(e.a.Semiring(), e.a.Zero(), e.a.One())
}

// Sheet returns the exercise as a student sees it.
func (e *Exercise) Sheet(ctx context.Context) (*Sheet, error) {
	q := e.question
	s := &Sheet{
		Kind: q.Kind, Semiring: e.algebra(), Letters: e.a.Letters(), Prompt: say("{}", q.Prompt),
		Blank: &format.Document{Semiring: e.doc.Semiring, Table: e.doc.Table},
	}
	if !q.hidden() {
		s.Automaton = e.doc
		s.Prompt = notation.Mentioning(q.Prompt, func(word string) bool { return e.checkStates(word) == nil })
	}
	var err error
	switch {
	case q.Kind == Word:
		s.Title, s.Pair = "Tell two states apart", []string{q.Left, q.Right}
		s.Task = say("Give a {} that has one weight from {} and another from {}.", guide("word", "witness"), name(q.Left), name(q.Right))
	case q.Kind == Draw:
		s.Title, s.Task = "Draw an automaton", q.drawingTask()
		if q.Given == ByWords {
			s.Samples, err = e.samples(ctx)
		}
	case q.Relation == Language:
		s.Title, s.Task = "Group by language", say("Put states in one group exactly when they have the same {}.", guide("language", "language"))
	default:
		s.Title, s.Task = "Group by bisimilarity", say("Put states in one group exactly when they are {}.", guide("bisimilar", "bisimulation"))
	}
	return s, err
}

func (q Question) drawingTask() notation.Prose {
	language, bound := guide("language", "language"), ""
	if q.MaxStates > 0 {
		bound = ", using at most " + notation.Count(q.MaxStates, "state")
	}
	if q.hidden() {
		return say("Draw an automaton with this {}{}.", language, bound)
	}
	return say("Draw an automaton with the same {} as this one{}.", language, bound)
}

const (
	// The table has the shortest words whatever they weigh, and is filled up with
	// words that weigh something, since a column of zeros would say little.
	shortestSamples = 7
	maxSamples      = 12
	// triedSamples takes in words of seven letters over an alphabet of two.
	triedSamples = 255
)

func (e *Exercise) samples(ctx context.Context) ([]Sample, error) {
	tried := triedSamples
	if len(e.a.Letters()) == 1 {
		tried = 2 * maxSamples // longer words would not fit the table
	}
	rows, err := e.a.FirstWords(ctx, []string{""}, tried)
	var samples []Sample
	for i, row := range rows {
		if len(samples) < maxSamples && (i < shortestSamples || row.Weights[0] != e.a.Zero()) {
			samples = append(samples, Sample{row.Word, row.Weights[0]})
		}
	}
	return samples, err
}
