package exercise

import (
	"context"
	"encoding/json"
	"fmt"

	"wabi/engine"
	"wabi/engine/fault"
	"wabi/internal/marking"
	"wabi/web/internal/notation"
)

// Outcome is how an answer fared. Right and Wrong are both proved.
type Outcome = marking.Outcome

// The outcomes.
const (
	Right   = marking.Right
	Wrong   = marking.Wrong
	Unknown = marking.Unknown
)

// Mark is the reply to an answer. For a wrong one the reason is one
// counterexample, however much else is wrong too.
type Mark struct {
	Outcome Outcome
	Reason  notation.Prose
	States  []string // those on the student's canvas that the reason is about
}

// markVersion is that of the stored mark. Every later release must go on reading it.
const markVersion = 1

// markRecord keeps the reason as the student saw it, however later releases word theirs.
type markRecord struct {
	Version int      `json:"version"`
	Outcome Outcome  `json:"outcome"`
	Text    string   `json:"text"`
	HTML    string   `json:"html"`
	States  []string `json:"states,omitempty"`
}

// Encode returns the bytes to store.
func (m Mark) Encode() ([]byte, error) {
	return compactJSON(markRecord{markVersion, m.Outcome, m.Reason.String(), m.Reason.HTML(), m.States})
}

// DecodeMark reads what [Mark.Encode] wrote, and must be given nothing else.
func DecodeMark(content []byte) (Mark, error) {
	var r markRecord
	err := json.Unmarshal(content, &r)
	if r.Version > markVersion {
		return Mark{}, fault.New(fault.Unsupported, "the answer was marked by a newer release of Wabi than this server runs")
	}
	if err != nil {
		return Mark{}, fmt.Errorf("a stored mark is damaged: %s", err.Error())
	}
	return Mark{r.Outcome, notation.Restored(r.HTML, r.Text), r.States}, nil
}

// Mark marks an answer. One that cannot be understood gets a fault and no mark.
func (e *Exercise) Mark(ctx context.Context, answer Answer) (Mark, error) {
	switch e.question.Kind {
	case Draw, Quotient:
		drawn, err := e.loadDrawing(answer.Drawing)
		if err != nil {
			return Mark{}, err
		}
		return e.markAutomaton(ctx, drawn)
	case Express:
		return e.markExpression(ctx, answer.Expression)
	case Word:
		return e.markWord(ctx, answer.Word)
	case Weigh:
		return e.markWeight(ctx, answer.Weight)
	case Game:
		return e.markGame(ctx, answer.Moves)
	default:
		return e.markGroups(ctx, answer.Groups)
	}
}

// wrong returns the mark of a wrong answer, whose reason is about the given states.
func wrong(reason notation.Prose, states ...string) Mark { return Mark{Wrong, reason, states} }

// weighTyped weighs a typed word from a state, or from the initial vector if
// that is "". It refuses a letter that the automaton lacks.
func (e *Exercise) weighTyped(ctx context.Context, state, text string) (*engine.Weight, error) {
	weight, err := e.a.Weight(ctx, startAt(state), text)
	if err != nil {
		return nil, err
	}
	stray := marking.StrayLetter(weight.Word, e.a)
	if stray != "" {
		return nil, invalid("the automaton has no letter %s", fault.Quote(stray))
	}
	return weight, nil
}

// startAt returns the typed vector for a state, or for the initial vector if that is "".
func startAt(state string) string {
	if state == "" {
		return ""
	}
	return quoted(state)
}

func (e *Exercise) markWord(ctx context.Context, text string) (Mark, error) {
	x, y := e.question.Left, e.question.Right
	left, err := e.weighTyped(ctx, x, text)
	if err != nil {
		return Mark{}, err
	}
	right, err := e.a.Weight(ctx, quoted(y), text)
	if err != nil {
		return Mark{}, err
	}
	if left.Weight == right.Weight {
		return Mark{Wrong, say("{} weighs {} from both {} and {}.", theWord(left.Word), e.algebra().Weight(left.Weight), name(x), name(y)), []string{x, y}}, nil
	}
	return Mark{Right, e.weighsApart(x, y, &engine.Witness{Word: left.Word, Left: left.Weight, Right: right.Weight}), []string{x, y}}, nil
}

func (e *Exercise) weighsApart(x, y string, w *engine.Witness) notation.Prose {
	k := e.algebra()
	return say("{} weighs {} from {} and {} from {}.", theWord(w.Word), k.Weight(w.Left), name(x), k.Weight(w.Right), name(y))
}

// theWord begins a sentence about a word.
func theWord(letters []string) notation.Prose {
	if len(letters) == 0 {
		return say("The empty word {}", word(letters))
	}
	return say("The word {}", word(letters))
}
