// Package exercise sets and marks questions about an automaton.
//
// A student is sent only a [Sheet] and [Mark]s, so those two types bound what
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
)

// Kind is what an exercise asks for.
type Kind string

// The kinds.
const (
	Group Kind = "group" // the classes of a Relation
	Draw  Kind = "draw"  // an automaton with the language of the initial vector
	Word  Kind = "word"  // a word that tells two states apart
)

// Relation is what states are grouped by.
type Relation string

// The relations.
const (
	Bisimilarity Relation = "bisimilarity"
	Language     Relation = "language"
)

// Given is how students learn which language to draw.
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

	Relation Relation `json:"relation,omitempty"` // for Group

	Given     Given `json:"given,omitempty"`     // for Draw
	MaxStates int   `json:"maxStates,omitempty"` // for Draw; 0 is no bound

	Left  string `json:"left,omitempty"` // for Word, the names of two states
	Right string `json:"right,omitempty"`
}

func (q Question) hidden() bool { return q.Kind == Draw && q.Given != ByAutomaton }

// Exercise is a question about an automaton. It comes from [Set] or [Decode].
type Exercise struct {
	question Question
	doc      *format.Document
	a        *engine.Automaton
}

// version is that of the record that this release writes. Every later release
// must go on reading it.
const version = 1

type record struct {
	Version int `json:"version"`
	Question
	Automaton json.RawMessage `json:"automaton"`
}

// Encode returns the bytes to store. They hold the automaton, hidden or not.
func (e *Exercise) Encode() ([]byte, error) {
	automaton, err := e.doc.MarshalJSON()
	if err != nil {
		return nil, err
	}
	return json.Marshal(record{version, e.question, automaton})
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
		e.a, err = engine.Load(e.doc)
	}
	if err != nil {
		return nil, fmt.Errorf("a stored exercise is damaged: %s", err.Error())
	}
	e.question = r.Question
	return e, nil
}

var escapes = strings.NewReplacer(`\`, `\\`, `"`, `\"`)

// quoted returns a state's name as the engine reads it in a vector or a partition.
func quoted(name string) string { return `"` + escapes.Replace(name) + `"` }

func invalid(message string, arguments ...any) error {
	return fault.New(fault.Invalid, message, arguments...)
}
