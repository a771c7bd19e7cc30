package linear

import (
	"context"
	"iter"
	"slices"

	"wabi/engine/automaton"
	"wabi/engine/bisim"
	"wabi/engine/semiring"
)

// core is some states of an automaton, with the bisimilar ones merged. Columns
// are constant on those classes, so working on the core changes no answer.
type core[W any] struct {
	*automaton.Automaton[W]                     // each state named after its first member
	states                  []int32             // of the whole automaton, in order
	classes                 automaton.Partition // of positions in states
	members                 [][]int32           // by class: states of the whole automaton
}

// newCore requires that no arrow leaves the given states.
func newCore[W any](ctx context.Context, a *automaton.Automaton[W], states []int32) (*core[W], error) {
	if len(states) < len(a.States) {
		a = a.Restrict(states)
	}
	classes, err := bisim.Classes(ctx, a)
	if err != nil {
		return nil, err
	}
	members := automaton.Group(classes, func(i int32) int32 { return states[i] })
	return &core[W]{merge(a, classes), states, classes, members}, nil
}

// merge is the quotient in which each class keeps the name of its first member.
func merge[W any](a *automaton.Automaton[W], p automaton.Partition) *automaton.Automaton[W] {
	if p.Len() == len(a.States) {
		return a
	}
	q := a.Quotient(p)
	for class, x := range p.First {
		q.States[class] = a.States[x]
	}
	return q
}

// project returns a vector of the whole automaton as one of the core.
func (c *core[W]) project(v vector[W]) vector[W] { return c.Image(c.classes, v.Restrict(c.states)) }

// liftVector writes a vector of the core with the first member of each class.
func (c *core[W]) liftVector(v vector[W]) vector[W] {
	lifted := slices.Clone(v)
	for i, e := range v {
		lifted[i].State = c.members[e.State][0]
	}
	return lifted
}

// liftColumn gives every member of a class the class's weight.
func (c *core[W]) liftColumn(column vector[W]) vector[W] {
	var entries []entry[W]
	for _, e := range column {
		for _, x := range c.members[e.State] {
			entries = append(entries, term(x, e.Weight))
		}
	}
	return automaton.Sum(c.K, entries)
}

// liftPartition turns a partition of the core into one of positions in states.
func (c *core[W]) liftPartition(p automaton.Partition) automaton.Partition {
	return compose(c.classes, p)
}

// compose merges the classes of p as q says.
func compose(p, q automaton.Partition) automaton.Partition {
	labels := make([]int32, len(p.Class))
	for x, class := range p.Class {
		labels[x] = q.Class[class]
	}
	return automaton.NewPartition(labels)
}

// liveStates returns the states from which a path leads to an output.
func liveStates[W any](a *automaton.Automaton[W]) []int32 {
	backwards := a.Transpose()
	return backwards.Reachable(backwards.Initial)
}

// Equation is u·Column = v·Column, where Column is the weight of Word from each
// state.
type Equation[W any] struct {
	Word   []int32
	Column automaton.Vector[W]
}

// Value returns u·Column, which is the weight of Word from u.
func (e Equation[W]) Value(k semiring.Semiring[W], u automaton.Vector[W]) W {
	return dot(k, u, e.Column)
}

// Equations is the equations that a refinement kept. Written out they can be far
// larger than the automaton, so each is made only when it is asked for.
type Equations[W any] struct {
	core *core[W]
	*refinement[W]
}

// Len returns the number of equations.
func (e Equations[W]) Len() int { return len(e.words) }

// Longest returns the length of the longest word, or 0 if there is none.
func (e Equations[W]) Longest() int {
	if len(e.words) == 0 {
		return 0
	}
	return len(e.words.spell(e.words[len(e.words)-1]))
}

// All yields the equations, those of the shortest words first.
func (e Equations[W]) All() iter.Seq[Equation[W]] {
	return func(yield func(Equation[W]) bool) {
		columns, backwards := slices.Clip(e.columns), mirror(e.core.Automaton)
		scratch, m := newAccumulator(backwards.K, backwards.Size()), unmetered()
		for i, word := range e.words {
			switch {
			case i < len(columns):
			case word == emptyWord:
				columns = append(columns, backwards.Initial)
			default:
				columns = append(columns, scratch.step(m, backwards, columns[word.rest], word.letter))
			}
			if !yield(Equation[W]{e.words.spell(word), e.core.liftColumn(columns[i])}) {
				return
			}
		}
	}
}
