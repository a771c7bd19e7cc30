package engine

import (
	"context"
	"slices"

	"wabi/engine/automaton"
	"wabi/engine/bisim"
	"wabi/engine/fault"
)

// MaxStepEntries bounds states × rounds when every round is to be listed.
const MaxStepEntries = 2_000_000

// BisimulationOptions are the options of [Automaton.Bisimulation].
type BisimulationOptions struct {
	// Backward compares initial weights and incoming arrows, rather than
	// outputs and outgoing ones. The quotient keeps the initial vector's language.
	Backward bool
	Steps    bool // list the partition after each round
}

// Bisimulation is the largest weighted bisimulation and its quotient.
type Bisimulation struct {
	Classes  [][]string // Classes[i] is state i of Quotient
	Quotient *Automaton
	// Steps, if asked for, has the partition by outputs and then one for each
	// round that split something.
	Steps []Step
	// Notices tell if states were merged that no output could have told apart.
	Notices []string

	of         *Automaton // transposed if backward
	partitions []automaton.Partition
}

// Step is the partition after a round.
type Step struct {
	Classes [][]string `json:"classes"`
}

// Bisimulation merges the states that have equal outputs and equal sums into
// every class. It is decided in every semiring, in near-linear time.
func (a *Automaton) Bisimulation(ctx context.Context, options BisimulationOptions) (*Bisimulation, error) {
	b := &Bisimulation{of: a}
	if options.Backward {
		b.of = a.derive(a.typed.Transpose())
	}
	var p automaton.Partition
	var err error
	if options.Steps {
		p, err = b.takeSteps(ctx)
	} else {
		p, err = bisim.Classes(ctx, b.of.typed)
	}
	if err != nil {
		return nil, err
	}
	quotient := b.of.typed.Quotient(p)
	if options.Backward {
		quotient = quotient.Transpose()
	}
	b.Classes, b.Quotient = a.classes(p), a.derive(quotient)
	if !options.Backward && len(b.Classes) < a.Size() {
		b.Notices = a.emptyNotices()
	}
	return b, nil
}

func (b *Bisimulation) takeSteps(ctx context.Context) (last automaton.Partition, err error) {
	history, err := bisim.Refine(ctx, b.of.typed)
	if err != nil {
		return last, err
	}
	rounds := history.Last() + 1
	if rounds*b.of.Size() > MaxStepEntries {
		return last, fault.New(fault.Limit, "listing %d rounds of %d states is past the limit of %d entries; ask without steps", rounds, b.of.Size(), MaxStepEntries)
	}
	for round := range rounds {
		last = history.At(round)
		b.partitions, b.Steps = append(b.partitions, last), append(b.Steps, Step{b.of.classes(last)})
	}
	return last, nil
}

// Reason is a way in which two states differ: in their outputs, or in their
// sums on a letter into a class.
type Reason struct {
	Left        string   `json:"left"`
	Right       string   `json:"right"`
	Letter      string   `json:"letter,omitempty"` // empty where the outputs differ
	Into        []string `json:"into,omitempty"`   // the class
	More        bool     `json:"more,omitempty"`   // whether the class has further members
	LeftWeight  string   `json:"leftWeight"`
	RightWeight string   `json:"rightWeight"`
}

func (a *Automaton) reason(x, y, letter int32, left, right number) Reason {
	r := Reason{Left: a.typed.States[x], Right: a.typed.States[y], LeftWeight: a.write(left), RightWeight: a.write(right)}
	if letter != automaton.NoLetter {
		r.Letter = a.typed.Letters[letter]
	}
	return r
}

// Chain shows why two states are not bisimilar. Each reason's class is one of
// the round before, and the next reason tells a successor in that class from one
// outside it. The last reason is about outputs, or else about a letter on which
// the two states' total weights differ, whatever the classes.
type Chain struct {
	Reasons []Reason `json:"reasons"`
	// Omitted is how many reasons are left out before the last one.
	Omitted int `json:"omitted,omitempty"`
}

// maxReasons is more than anyone will follow, and keeps the answer small.
const maxReasons = 200

// WhyNotBisimilar explains why the two named states are not bisimilar. It
// returns nil if they are.
func (a *Automaton) WhyNotBisimilar(ctx context.Context, left, right string) (*Chain, error) {
	x, err := a.typed.ParseState(left)
	if err != nil {
		return nil, err
	}
	y, err := a.typed.ParseState(right)
	if err != nil {
		return nil, err
	}
	reasons, err := bisim.Explain(ctx, a.typed, x, y)
	if len(reasons) == 0 {
		return nil, err
	}
	return a.chain(reasons), nil
}

func (a *Automaton) chain(reasons []bisim.Reason[number]) *Chain {
	chain := &Chain{Omitted: max(0, len(reasons)-maxReasons)}
	for _, r := range slices.Delete(reasons, len(reasons)-1-chain.Omitted, len(reasons)-1) {
		reason := a.reason(r.Left, r.Right, r.Letter, r.LeftWeight, r.RightWeight)
		if r.Letter != automaton.NoLetter {
			reason.Into, reason.More = a.names(r.Into), r.More
		}
		chain.Reasons = append(chain.Reasons, reason)
	}
	return chain
}
