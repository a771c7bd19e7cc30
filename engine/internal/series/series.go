// Package series asks about the language of an automaton's initial vector as a
// whole: its total, its best words, its weight by length, and its table of
// prefixes by suffixes. Nothing here assumes that ⊗ commutes.
package series

import (
	"context"
	"slices"
	"strings"

	"wabi/engine/automaton"
	"wabi/engine/fault"
	"wabi/engine/internal/meter"
	"wabi/engine/semiring"
)

type (
	number = semiring.Number
	typed  = automaton.Automaton[number]
	vector = automaton.Vector[number]
)

const (
	// baseSteps is about a second. A question gets passes over the automaton on top of it.
	baseSteps = 50_000_000
	passes    = 16
	// maxCycleNames keeps a message to a line or two.
	maxCycleNames = 12
)

// NewMeter returns the meter for one question about a.
func NewMeter(ctx context.Context, a *typed) *meter.Meter {
	return meter.NewEnding(ctx, baseSteps+passes*meter.SizeSteps(a))
}

// Stopped returns the fault that says why m stopped the task, or nil if it has not.
func Stopped(m *meter.Meter, task string) error {
	switch m.Outcome() {
	case meter.Stable:
		return nil
	case meter.OutOfSteps:
		return fault.New(fault.Limit, "%s takes more than the limit of %d steps", task, m.Limit())
	case meter.OutOfMemory:
		return fault.New(fault.Limit, "%s takes more than the limit of %d MB", task, meter.MaxBytes>>20)
	}
	if err := fault.Stopped(m.Context()); err != nil {
		return err
	}
	return fault.New(fault.Timeout, "%s was stopped before it had an answer", task)
}

// Cycle is a cycle that keeps a sum from having a value.
type Cycle struct {
	States []string // in order, and only the first few of a long one
	Cut    bool     // whether it has more states
	// Weight is set where each turn makes a word better.
	Weight *number
	// Doubtful is whether the words may have a sum although the paths have none.
	Doubtful bool
}

// String returns p → q → p.
func (c *Cycle) String() string {
	names := slices.Clone(c.States)
	if c.Cut {
		names = append(names, "…")
	}
	return strings.Join(append(names, names[0]), " → ")
}

func cycleThrough(names []string) *Cycle {
	return &Cycle{States: names[:min(len(names), maxCycleNames)], Cut: len(names) > maxCycleNames}
}

// trimmed returns a with only the states on paths from its initial vector to an output.
func trimmed(a *typed) *typed {
	a = a.Restrict(a.Reachable(a.Initial))
	return a.Restrict(a.Transpose().Reachable(automaton.Sparse(a.K, a.Output)))
}

// Picks reports whether the sum of two weights of k is always one of them, the better.
func Picks(k semiring.Semiring[number]) bool {
	if _, ok := k.(semiring.Residuated[number]); ok {
		return true
	}
	finite, ok := k.(semiring.Finite[number])
	if !ok {
		return false
	}
	elements := finite.Elements()
	for _, a := range elements {
		for _, b := range elements {
			sum := k.Add(a, b)
			if !sum.Equal(a) && !sum.Equal(b) {
				return false
			}
		}
	}
	return true
}
