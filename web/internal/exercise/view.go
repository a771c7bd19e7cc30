package exercise

import (
	"context"

	"wabi/engine"
	"wabi/engine/format"
	"wabi/web/internal/notation"
)

// View is all that a student is shown before answering.
type View struct {
	Kind     Kind
	Title    string
	Task     notation.Prose
	Prompt   notation.Prose
	Semiring notation.Algebra
	Letters  []string
	Samples  []Sample
	// Twist says how a variant's language differs from the one that the prompt describes.
	Twist notation.Prose
	// Automaton is nil where it is hidden.
	Automaton *format.Document
	// Blank is an automaton without states over the exercise's semiring.
	Blank *format.Document
	// States are those that the task names.
	States []string
	// Side is the one that the student plays in a game.
	Side engine.Player
}

// IsDrawn reports whether the answer is a drawing.
func (v *View) IsDrawn() bool { return v.Kind == Draw || v.Kind == Quotient }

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

// Prompt returns a lecturer's text, in which $x_0$ is set as mathematics.
func Prompt(text string) notation.Prose {
	return notation.Prompt(text, func(string) bool { return false })
}

// View returns the exercise as a student sees it.
func (e *Exercise) View(ctx context.Context) (*View, error) {
	q := e.question
	v := &View{
		Kind: q.Kind, Title: q.Title(), Semiring: e.algebra(), Letters: e.a.Letters(), Prompt: Prompt(q.Prompt),
		Blank: &format.Document{Semiring: e.doc.Semiring, Table: e.doc.Table},
	}
	if !q.hidden() {
		v.Automaton = e.doc
		v.Prompt = notation.Prompt(q.Prompt, func(word string) bool { return e.checkStates(word) == nil })
	} else if e.twist != nil && q.Prompt != "" {
		v.Twist = e.describeTwist()
	}
	for _, state := range []string{q.Left, q.Right} {
		if state != "" {
			v.States = append(v.States, state)
		}
	}
	var err error
	switch q.Kind {
	case Word:
		v.Task = say("Give a {} that has one weight from {} and another from {}.",
			guide("word", "witness"), name(q.Left), name(q.Right))
	case Weigh:
		v.Task, err = e.weighingTask(ctx)
	case Game:
		v.Task, v.Side, err = e.gameTask(ctx)
	case Quotient:
		v.Task = e.quotientTask()
	case Draw, Express:
		v.Task = q.languageTask()
		if q.Given == ByWords {
			v.Samples, err = e.samples(ctx)
		}
	default:
		v.Task = say("Put states in one group exactly when they {}.", q.related())
	}
	return v, err
}

// Title names the kind of question, in a few words.
func (q Question) Title() string {
	switch q.Kind {
	case Word:
		return "Tell two states apart"
	case Weigh:
		return "Weigh a word"
	case Game:
		return "Win the game"
	case Quotient:
		return "Draw the quotient"
	case Draw:
		return "Draw an automaton"
	case Express:
		return "Give an expression"
	}
	return "Group by " + string(q.Relation)
}

// related completes "The states …".
func (q Question) related() notation.Prose {
	if q.Relation == Language {
		return say("have the same {}", guide("language", "language"))
	}
	return say("are {}", guide("bisimilar", "bisimulation"))
}

func (q Question) languageTask() notation.Prose {
	language, start, bound := guide("language", "language"), "Draw an automaton", ""
	if q.Deterministic {
		start = "Draw a deterministic automaton"
	}
	if q.MaxStates > 0 {
		bound = ", using at most " + notation.Count(q.MaxStates, "state")
	}
	switch {
	case q.Kind == Express && q.hidden():
		return say("Give an expression for this {}.", language)
	case q.Kind == Express:
		return say("Give an expression for the {} of this automaton.", language)
	case q.hidden():
		return say("{} with this {}{}.", start, language, bound)
	}
	return say("{} with the same {} as this one{}.", start, language, bound)
}

func (e *Exercise) quotientTask() notation.Prose {
	task := say("Draw this automaton with the states merged that {}. Name your states as you like.", e.question.related())
	if len(e.a.Initial()) > 0 {
		task = task.Then("Mark the initial ones too.")
	}
	if e.question.Deterministic {
		task = task.Then("Your drawing must be deterministic.")
	}
	return task
}

func (e *Exercise) weighingTask(ctx context.Context) (notation.Prose, error) {
	q := e.question
	weight, err := e.weighTyped(ctx, q.Left, q.Word)
	if err != nil {
		return notation.Prose{}, err
	}
	what := say("the word {}", word(weight.Word))
	if len(weight.Word) == 0 {
		what = say("the empty word {}", word(nil))
	}
	if q.Left == "" {
		return say("What does {} weigh?", what), nil
	}
	return say("What does {} weigh from {}?", what, name(q.Left)), nil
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
