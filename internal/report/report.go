// Package report puts an operation's answer into plain text for a person: the
// verdict in a sentence, and then the evidence. Vectors and words are written as
// they are typed, so that they can be pasted into the next question.
package report

import (
	"context"
	"io"

	"wabi/engine"
	"wabi/engine/format"
	"wabi/internal/operation"
	"wabi/internal/wording"
)

// maxListedAutomaton is the states and transitions of an automaton that someone would read.
const maxListedAutomaton = 200

// Subject is what a report needs to know beyond the answer.
type Subject struct {
	// Files names the inputs, one or two.
	Files []string
	// States and One are the size of the first input, and the one of its semiring.
	States int
	One    string
	// Options are those of the request.
	Options operation.Options
}

// report is an answer being written.
type report struct {
	*page
	Subject
	answer *operation.Answer
}

// Write writes an answer. Its automaton comes last, unless that goes to a file.
func Write(ctx context.Context, w io.Writer, answer *operation.Answer, subject Subject) error {
	r := report{newPage(w), subject, answer}
	if !r.result() {
		return answer.Write(w)
	}
	doc := answer.Document
	switch {
	case doc == nil || answer.File != nil:
	case len(doc.States)+len(doc.Transitions) > maxListedAutomaton:
		r.gap()
		r.say("The automaton has %s. Write it with -o FILE or --to FORMAT.", wording.Count(len(doc.Transitions), "transition"))
	default:
		r.gap()
		if err := format.WriteContext(ctx, r.out, doc, "wa"); err != nil {
			return err
		}
	}
	return r.out.Flush()
}

// result writes the verdict and the evidence. It reports false, having written
// nothing, for a kind of result that has no wording yet.
func (r report) result() bool {
	switch result := r.answer.Result.(type) {
	case *engine.Comparison:
		r.comparison(result)
	case *engine.Inclusion:
		r.inclusion(result)
	case *engine.Bisimulation:
		r.bisimulation(result)
	case *engine.Collapsed:
		r.collapsed(result)
	case *engine.Language:
		r.language(result)
	case *engine.Reduction:
		r.reduction(result)
	case *engine.Determinization:
		r.determinization(result)
	case *engine.Trimmed:
		r.trimmed(result)
	case *engine.Built:
		r.built(result)
	case *engine.PartitionCheck:
		r.partitionCheck(result)
	case *engine.HomomorphismCheck:
		r.homomorphismCheck(result)
	case *engine.CongruenceCheck:
		r.congruenceCheck(result)
	case *engine.Weight:
		r.weight(result)
	case []engine.WordWeights:
		r.firstWords(result)
	case *engine.WordTests:
		r.wordTests(result)
	case *engine.Total:
		r.say("The weights of all words add up to %s.", result.Weight)
	case *engine.BestWords:
		r.bestWords(result)
	case *engine.Lengths:
		r.lengths(result)
	case *engine.Hankel:
		r.hankel(result)
	case *engine.Matrices:
		r.matrices(result)
	default:
		return false
	}
	return true
}
