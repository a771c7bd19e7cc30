package operation

import (
	"errors"

	"wabi/engine"
	"wabi/engine/fault"
	"wabi/engine/linear"
)

// Outcome is an answer in one word.
type Outcome int

// The outcomes.
const (
	Yes       Outcome = iota // or done, where nothing was asked that has a yes and a no
	No                       // with a witness
	Undecided                // the work stopped before it had a proof either way
	Failed                   // the request was wrong, or past a limit
)

// Outcome returns Yes, No or Undecided.
func (a *Answer) Outcome() Outcome {
	switch r := a.Result.(type) {
	case *engine.Comparison:
		return decided(r.Language != linear.Unknown, r.Language == linear.Equivalent)
	case *engine.Inclusion:
		return decided(r.Open == nil, r.Witness == nil)
	case *engine.PartitionCheck:
		return decided(true, r.Bisimulation)
	case *engine.HomomorphismCheck:
		return decided(true, r.Homomorphism)
	case *engine.CongruenceCheck:
		return decided(r.Decided, r.Bisimulation)
	case *engine.WordTests:
		return decided(true, r.Passed)
	case *engine.Language:
		return decided(len(r.Undecided) == 0, true)
	case *engine.Determinization:
		return decided(r.Complete, true)
	case *engine.Reduction:
		return decided(r.Automaton != nil, true)
	}
	return Yes
}

func decided(known, yes bool) Outcome {
	switch {
	case !known:
		return Undecided
	case yes:
		return Yes
	}
	return No
}

// nothingToWrite is the error of a request for a file, where the answer has no automaton.
type nothingToWrite struct {
	error
	outcome Outcome // of that answer
}

func (e nothingToWrite) Unwrap() error { return e.error }

// OutcomeOfError returns Failed, unless err stands in for an answer or says that time ran out.
func OutcomeOfError(err error) Outcome {
	if nothing, found := errors.AsType[nothingToWrite](err); found {
		return nothing.outcome
	}
	if fault.From(err).Code == fault.Timeout {
		return Undecided
	}
	return Failed
}
