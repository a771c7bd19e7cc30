// Package exercise sets and marks questions about an automaton.
//
// A student is sent only a [View] and [Mark]s, so those two types bound what
// can be learnt of a hidden automaton: its semiring, its letters, and the
// weights of single words.
package exercise

import (
	"encoding/json"
	"fmt"
	"strings"

	"wabi/engine"
	"wabi/engine/fault"
	"wabi/engine/format"
	"wabi/engine/semiring"
	"wabi/internal/wording"
)

// Kind is what an exercise asks for.
type Kind string

// The kinds.
const (
	Group    Kind = "group"      // the classes of a Relation
	Draw     Kind = "draw"       // an automaton with the language of the initial vector
	Word     Kind = "word"       // a word that tells two states apart
	Weigh    Kind = "weight"     // the weight of a word
	Express  Kind = "expression" // an expression for the language of the initial vector
	Quotient Kind = "quotient"   // a drawing of the quotient by a Relation
	Game     Kind = "game"       // a won bisimulation game on two states
)

// Relation is what states are grouped by.
type Relation string

// The relations.
const (
	Bisimilarity Relation = "bisimilarity"
	Language     Relation = "language"
)

// Given is how students learn which language to draw or express.
type Given string

// The ways to give a language. All but the last keep the automaton hidden.
const (
	ByPrompt    Given = "prompt"
	ByWords     Given = "words" // the prompt, and the weights of some short words
	ByAutomaton Given = "automaton"
)

// Question is what a lecturer chooses.
type Question struct {
	Kind   Kind   `json:"kind"`
	Prompt string `json:"prompt,omitempty"`

	Variants bool `json:"variants,omitempty"` // whether each student gets their own

	Relation      Relation `json:"relation,omitempty"`      // for Group and Quotient
	Given         Given    `json:"given,omitempty"`         // for Draw and Express
	MaxStates     int      `json:"maxStates,omitempty"`     // for Draw; 0 is no bound
	Deterministic bool     `json:"deterministic,omitempty"` // for Draw and Quotient

	// Left and Right name the two states of Word and Game. Weigh starts from
	// Left, or without it from the initial vector.
	Left  string `json:"left,omitempty"`
	Right string `json:"right,omitempty"`
	Word  string `json:"word,omitempty"` // for Weigh, as typed
}

// asksLanguage reports whether any answer with the automaton's language is right.
func (q Question) asksLanguage() bool { return q.Kind == Draw || q.Kind == Express }

func (q Question) hidden() bool { return q.asksLanguage() && q.Given != ByAutomaton }

// Exercise is a question about an automaton. It comes from [Set] or [Decode],
// does not change, and may be used concurrently.
type Exercise struct {
	question Question
	doc      *format.Document
	a        *engine.Automaton
	k        semiring.Semiring[semiring.Number]

	fixed fixed  // what its variants must leave alone
	twist *twist // what made it, if it is a variant
}

// load makes the exercise one about doc.
func (e *Exercise) load(doc *format.Document) (err error) {
	e.doc = doc
	e.a, err = engine.Load(doc)
	if err != nil {
		return err
	}
	e.k, err = doc.Algebra()
	return err
}

// Question returns what the lecturer chose.
func (e *Exercise) Question() Question { return e.question }

// Document returns the automaton, hidden or not. The caller must not change it.
func (e *Exercise) Document() *format.Document { return e.doc }

// version is that of the record that this release writes. Every later release
// must go on reading it.
const version = 2

type record struct {
	Version int `json:"version"`
	Question
	Fixed     fixed           `json:"fixed,omitzero"`
	Automaton json.RawMessage `json:"automaton"`
}

// Encode returns the bytes to store. They hold the automaton, hidden or not.
func (e *Exercise) Encode() ([]byte, error) {
	automaton, err := e.doc.MarshalJSON()
	if err != nil {
		return nil, err
	}
	return json.Marshal(record{version, e.question, e.fixed, automaton})
}

// Decode reads what this or an earlier release encoded. The error for damaged
// content is no [fault.Error], so that it is never shown: it may quote the automaton.
func Decode(content []byte) (*Exercise, error) {
	var header struct{ Version int }
	if json.Unmarshal(content, &header) == nil && header.Version > version {
		return nil, fault.New(fault.Unsupported, "the exercise was set with a newer release of Wabi than this server runs")
	}
	var r record
	e := &Exercise{doc: &format.Document{}}
	err := json.Unmarshal(content, &r)
	if err == nil {
		err = e.doc.UnmarshalJSON(r.Automaton)
	}
	if err == nil {
		err = e.load(e.doc)
	}
	if err != nil {
		return nil, fmt.Errorf("a stored exercise is damaged: %s", err.Error())
	}
	e.question, e.fixed = r.Question, r.Fixed
	if r.Version == 1 { // its prompts had no mathematics
		e.question.Prompt = strings.ReplaceAll(r.Prompt, "$", `\$`)
	}
	return e, nil
}

// quoted returns a state's name as the engine reads it in a vector or a partition.
func quoted(name string) string { return wording.Quoted(name) }

// typed returns a word as the engine reads it, whatever its letters are.
func typed(word []string) string {
	letters := make([]string, len(word))
	for i, letter := range word {
		letters[i] = quoted(letter)
	}
	return strings.Join(letters, " ")
}

func invalid(message string, arguments ...any) error {
	return fault.New(fault.Invalid, message, arguments...)
}
