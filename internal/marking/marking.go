// Package marking decides whether a drawing is a right answer against a
// reference automaton. The pages and the command put its verdict into words.
package marking

import (
	"context"
	"slices"

	"wabi/engine"
	"wabi/engine/linear"
)

// Rules are what a drawing must keep to, besides having the reference's language.
type Rules struct {
	MaxStates     int // 0 is no bound
	Deterministic bool
}

// Outcome is how an answer fared. Right and Wrong are both proved.
type Outcome string

// The outcomes.
const (
	Right   Outcome = "right"
	Wrong   Outcome = "wrong"
	Unknown Outcome = "unknown"
)

// Verdict has all that is wrong with a drawing. It names no state of the
// reference, so it may be shown to someone from whom that is hidden.
type Verdict struct {
	Outcome Outcome `json:"mark"`
	// Language can be unknown in a wrong drawing, if that breaks a rule.
	Language       linear.Verdict  `json:"language"`
	Counterexample *Counterexample `json:"counterexample,omitempty"` // if the languages differ
	// AgreeUpTo, if Language is unknown, is a length up to which every word has the right weight.
	AgreeUpTo int `json:"agreeUpTo,omitempty"`

	States   int  `json:"states"`
	TooLarge bool `json:"tooLarge,omitempty"`
	// Choice is set where the drawing must be deterministic and is not.
	Choice *Choice `json:"choice,omitempty"`
	// SilentMoves is set in its place where the drawing was read from a file that has some.
	SilentMoves bool `json:"silentMoves,omitempty"`

	// StrayLetter is a letter that the reference lacks: the counterexample's, if that has one.
	StrayLetter string `json:"strayLetter,omitempty"`
	// AssumedStart is the first state of a drawing that has no initial one, and was started there.
	AssumedStart string `json:"assumedStart,omitempty"`
}

// Counterexample is a word that the drawing weighs wrongly.
type Counterexample struct {
	Word     []string `json:"word"`
	Got      string   `json:"got"`
	Want     string   `json:"want"`
	Shortest bool     `json:"shortest"` // whether it is proved that no shorter word would do
}

// Choice shows that an automaton is not deterministic: on Letter, State has
// arrows to both of Targets. Without a State, both are initial.
type Choice struct {
	State   string    `json:"state,omitempty"`
	Letter  string    `json:"letter,omitempty"`
	Targets [2]string `json:"targets"`
}

// Check marks a drawing. The two must have a semiring in common, as for
// [engine.Join], and either starts from its first state if it has no initial one.
func Check(ctx context.Context, drawn, reference *engine.Automaton, rules Rules) (*Verdict, error) {
	c, err := engine.CompareAutomata(ctx, drawn, reference, engine.CompareOptions{})
	if err != nil {
		return nil, err
	}
	v := &Verdict{Language: c.Language, States: drawn.Size()}
	v.TooLarge = rules.MaxStates > 0 && drawn.Size() > rules.MaxStates
	if rules.Deterministic {
		v.Choice = FindChoice(drawn)
	}
	if drawn.Size() > 0 && len(drawn.Initial()) == 0 {
		v.AssumedStart = drawn.States()[0]
	}
	var word []string
	switch c.Language {
	case linear.Different:
		w := c.Witness
		word = w.Word
		v.Counterexample = &Counterexample{Word: word, Got: w.Left, Want: w.Right, Shortest: w.Shortest == nil}
	case linear.Unknown:
		v.AgreeUpTo = c.Open.AgreeUpTo
	}
	v.StrayLetter = StrayLetter(slices.Concat(word, drawn.Letters()), reference)
	switch {
	case v.Counterexample != nil || v.TooLarge || v.Choice != nil:
		v.Outcome = Wrong
	case c.Language == linear.Equivalent:
		v.Outcome = Right
	default:
		v.Outcome = Unknown
	}
	return v, nil
}

// HadSilentMoves corrects the verdict on a drawing whose silent moves were removed as it was read.
// That may have left it deterministic, or have made the very arrows of its Choice.
func (v *Verdict) HadSilentMoves(rules Rules) {
	if rules.Deterministic {
		v.Outcome, v.SilentMoves, v.Choice = Wrong, true, nil
	}
}

// StrayLetter returns the first of some letters that the reference lacks, or "".
func StrayLetter(letters []string, reference *engine.Automaton) string {
	for _, letter := range letters {
		_, known := slices.BinarySearch(reference.Letters(), letter)
		if !known {
			return letter
		}
	}
	return ""
}

// FindChoice returns the first place where a is not deterministic, or nil if it is.
func FindChoice(a *engine.Automaton) *Choice {
	if a.Deterministic() {
		return nil
	}
	initial := a.Initial()
	if len(initial) > 1 {
		return &Choice{Targets: [2]string{initial[0].State, initial[1].State}}
	}
	doc, names := a.Document(), a.States()
	// The document's transitions are in order, so those of one state and letter are neighbours.
	for i, t := range doc.Transitions[1:] {
		before := doc.Transitions[i]
		if before.From == t.From && before.Letter == t.Letter {
			return &Choice{names[t.From], doc.Letters[t.Letter], [2]string{names[before.To], names[t.To]}}
		}
	}
	return nil
}
