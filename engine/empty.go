package engine

import (
	"context"
	"slices"

	"wabi/engine/internal/algebra"
	"wabi/engine/linear"
	"wabi/engine/semiring"
)

// WhyEmpty returns a sentence that says why every word weighs zero from all the given vectors, or from every state if
// none is given: no path leads to an output. Otherwise it returns "", even where weights cancel to zero. An answer that
// holds only for this reason has the sentence among its notices.
func (a *Automaton) WhyEmpty(from ...Vector) string {
	starts := make([]vector, len(from))
	for i, v := range from {
		for _, term := range v {
			x, found := a.Index(term.State)
			if found {
				starts[i] = append(starts[i], vector{{State: x}}...)
			}
		}
	}
	return a.whyEmpty(starts...)
}

func (a *Automaton) whyEmpty(from ...vector) string {
	starts := slices.Concat(from...)
	switch {
	case a.Size() == 0:
		return ""
	case !a.hasOutput(0, a.Size()):
		return a.noOutput()
	case len(starts) == 0 || a.reachesOutput(starts):
		return ""
	case len(from) == 1:
		return "No path leads from the start to a state that " + a.isFinal() + ", so every word weighs zero."
	}
	return "No path leads from either side to a state that " + a.isFinal() + ", so every word weighs zero."
}

func (a *Automaton) noOutput() string {
	return "No state " + a.isFinal() + ", so every word weighs zero."
}

// emptyNotices returns what whyEmpty says, as a list of notices.
func (a *Automaton) emptyNotices(from ...vector) []string {
	why := a.whyEmpty(from...)
	if why == "" {
		return nil
	}
	return []string{why}
}

// maxCancelling is the number of states up to which a second comparison, with zero, costs too little to notice.
const maxCancelling = 200

// weightsCancel is the notice for a language that is zero although paths lead to outputs.
const weightsCancel = "The weights cancel, so every word weighs zero."

// equalEmptyNotices is emptyNotices for two vectors that have one language, which may also be zero by cancelling.
func (a *Automaton) equalEmptyNotices(ctx context.Context, u, v vector) []string {
	notices := a.emptyNotices(u, v)
	_, canCancel := algebra.MinusOne(a.typed.K)
	if notices != nil || !canCancel || a.Size() > maxCancelling {
		return notices
	}
	if len(u) == 0 || len(v) == 0 {
		return nil // zero is what was asked about
	}
	found, err := linear.Compare(ctx, a.typed, u, nil, 0)
	if err != nil || found.Verdict != linear.Equivalent {
		return nil
	}
	return []string{weightsCancel}
}

// emptySide tells of one of two automata that has no output, and so differs from any other that weighs something.
func (j *Joined) emptySide() []string {
	left, right := j.hasOutput(0, j.LeftSize), j.hasOutput(j.LeftSize, j.Size())
	side, size := "left", j.LeftSize
	if left {
		side, size = "right", j.Size()-j.LeftSize
	}
	if left == right || size == 0 {
		return nil
	}
	return []string{"No state of the " + side + " automaton " + j.isFinal() + ", so there every word weighs zero."}
}

// isFinal says of a state that its output is not zero, in the semiring's own words.
func (a *Automaton) isFinal() string {
	if semiring.Describe(a.Semiring()).Unweighted {
		return "is final"
	}
	return "has an output"
}

// hasOutput looks at the states from first to just before end.
func (a *Automaton) hasOutput(first, end int) bool {
	zero := a.typed.K.Zero()
	return slices.ContainsFunc(a.typed.Output[first:end], func(w number) bool { return !w.Equal(zero) })
}

// reachesOutput stops at the first output that it finds, which in most automata is soon.
func (a *Automaton) reachesOutput(from vector) bool {
	t := a.typed
	zero, seen := t.K.Zero(), make([]bool, t.Size())
	var pending []int32
	for _, entry := range from {
		seen[entry.State], pending = true, append(pending, entry.State)
	}
	for len(pending) > 0 {
		x := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		if !t.Output[x].Equal(zero) {
			return true
		}
		for _, arrow := range t.Arrows(x) {
			if !seen[arrow.To] {
				seen[arrow.To], pending = true, append(pending, arrow.To)
			}
		}
	}
	return false
}
