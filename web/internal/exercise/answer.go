package exercise

import (
	"bytes"
	"context"
	"encoding/json"
	"fmt"
	"strings"

	"wabi/engine"
	"wabi/engine/fault"
	"wabi/engine/format"
	"wabi/web/internal/notation"
)

// Answer is what a student hands in. Only the field of the exercise's kind counts.
type Answer struct {
	Groups     [][]string        `json:"groups,omitempty"` // a state that is not named is in a group of its own
	Drawing    *format.Document  `json:"drawing,omitempty"`
	Word       string            `json:"word,omitempty"` // as typed, like the next two
	Weight     string            `json:"weight,omitempty"`
	Expression string            `json:"expression,omitempty"`
	Moves      []engine.GameMove `json:"moves,omitempty"`
}

// Field returns the name in JSON of the field of an [Answer] that counts for the kind.
func (k Kind) Field() string {
	switch k {
	case Group:
		return "groups"
	case Draw, Quotient:
		return "drawing"
	case Game:
		return "moves"
	}
	return string(k)
}

// AnswerRequest is an answer as it arrives. The server reads its drawing within its own limits.
type AnswerRequest struct {
	Answer
	Drawing json.RawMessage `json:"drawing"`
}

const (
	// MaxAnswer bounds the bytes of a stored answer. It holds a drawing with some thousand arrows.
	MaxAnswer = 64 << 10
	// answerVersion is that of the stored answer. Every later release must go on reading it.
	answerVersion = 1
)

type answerRecord struct {
	Version int `json:"version"`
	Answer
}

// EncodeAnswer returns the bytes to store of the part of an answer that counts.
func (e *Exercise) EncodeAnswer(answer Answer) ([]byte, error) {
	var kept Answer
	switch e.question.Kind {
	case Group:
		kept.Groups = answer.Groups
	case Word:
		kept.Word = answer.Word
	case Weigh:
		kept.Weight = answer.Weight
	case Express:
		kept.Expression = answer.Expression
	case Game:
		kept.Moves = answer.Moves
	default:
		if answer.Drawing != nil {
			kept.Drawing = e.overOwnSemiring(answer.Drawing)
		}
	}
	content, err := compactJSON(answerRecord{answerVersion, kept})
	if len(content) > MaxAnswer {
		return nil, fault.New(fault.Limit, "the answer is larger than the limit of %d kB", MaxAnswer>>10)
	}
	return content, err
}

// DecodeAnswer reads what this or an earlier release encoded.
func DecodeAnswer(content []byte) (Answer, error) {
	var r answerRecord
	err := json.Unmarshal(content, &r)
	if r.Version > answerVersion {
		return Answer{}, fault.New(fault.Unsupported, "the answer was saved by a newer release of Wabi than this server runs")
	}
	if err != nil {
		return Answer{}, fmt.Errorf("a stored answer is damaged: %s", err.Error())
	}
	return r.Answer, nil
}

// compactJSON leaves < and > as they are, which markup and expressions are full of.
func compactJSON(v any) ([]byte, error) {
	var content bytes.Buffer
	encoder := json.NewEncoder(&content)
	encoder.SetEscapeHTML(false)
	err := encoder.Encode(v)
	return bytes.TrimSpace(content.Bytes()), err
}

// overOwnSemiring returns a drawing over the exercise's semiring, whichever it
// claims. It has no title or note, in which students might name themselves.
func (e *Exercise) overOwnSemiring(drawing *format.Document) *format.Document {
	doc := stripped(drawing, false)
	doc.Semiring, doc.Table = e.doc.Semiring, e.doc.Table
	return doc
}

// Shown is an answer as a lecturer sees it: a drawing, or else a line of text.
type Shown struct {
	Text    notation.Prose
	Drawing *format.Document
}

// Show returns an answer to be looked at. What cannot be understood is shown as it was typed.
func (e *Exercise) Show(ctx context.Context, answer Answer) Shown {
	switch e.question.Kind {
	case Group:
		return Shown{Text: e.showGroups(ctx, answer.Groups)}
	case Word:
		weight, err := e.a.Weight(ctx, "", answer.Word)
		if err != nil {
			return Shown{Text: notation.Code(answer.Word)}
		}
		return Shown{Text: say("{}", word(weight.Word))}
	case Weigh:
		return Shown{Text: e.showWeight(answer.Weight)}
	case Express:
		return Shown{Text: notation.Code(strings.TrimSpace(answer.Expression))}
	case Game:
		return Shown{Text: showMoves(answer.Moves)}
	}
	if answer.Drawing == nil || len(answer.Drawing.States) == 0 {
		return Shown{Text: say("An empty drawing")}
	}
	return Shown{Drawing: e.overOwnSemiring(answer.Drawing)}
}

func (e *Exercise) showGroups(ctx context.Context, groups [][]string) notation.Prose {
	check, err := e.checkPartition(ctx, groups)
	if err == nil {
		groups = check.Classes
	}
	var shown notation.Prose
	for _, group := range groups {
		shown = shown.Then("{}", notation.Set(group))
	}
	return shown
}
