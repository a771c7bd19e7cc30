package engine

import (
	"context"
	"slices"

	"wabi/engine/automaton"
	"wabi/engine/bisim"
	"wabi/engine/format"
	"wabi/engine/internal/naming"
	"wabi/engine/internal/rows"
	"wabi/internal/checkpoint"
)

// CollapseOptions say which parts of a [Collapsed] are wanted. The others are left nil.
type CollapseOptions struct {
	Classes, Quotient bool
}

// Collapsed is a forward [Bisimulation] whose quotient is a document.
type Collapsed struct {
	Classes  [][]string
	Quotient *format.Document
	Notices  []string
}

// Collapse gives the answer of [Load], [Automaton.Bisimulation] and [Automaton.Document], in little
// more memory than the document has. It works in that memory, so the document must not be used
// again, whatever the result.
func Collapse(ctx context.Context, doc *format.Document, wanted CollapseOptions) (*Collapsed, error) {
	a, grouped, err := loadArrows(ctx, doc, rows.Take)
	if err != nil {
		return nil, err
	}
	states := doc.States
	p, err := bisim.ClassesBy(ctx, a.typed, a.outputsIn(states))
	if err != nil {
		return nil, err
	}
	result := new(Collapsed)
	merges := p.Len() < len(states)
	if merges && !a.hasOutputIn(states) {
		result.Notices = []string{a.noOutput()}
	}
	name := func(x int32) string { return states[x].Name }
	var names []string
	if wanted.Quotient && merges {
		named := make(chan []string, 1)
		go func() { named <- naming.Classes(p.Class, p.First, name) }()
		a.typed = mergeRows(a.typed, &grouped, p)
		names = <-named
	}
	if err := checkpoint.Pass(ctx); err != nil {
		return nil, err
	}
	if wanted.Classes {
		result.Classes = automaton.Group(p, name)
	}
	if wanted.Quotient {
		for class, name := range names {
			states[class] = format.State{Name: name, Output: states[p.First[class]].Output}
		}
		states = slices.Delete(states, p.Len(), len(states))
		result.Quotient = a.derive(a.typed).document(states, a.outputsIn(states), grouped.Room())
	}
	return result, nil
}

// mergeRows returns the arrows and the initial vector of t's quotient. It overwrites t's own rows.
func mergeRows(t *typed, grouped *rows.Rows, p automaton.Partition) *typed {
	grouped.Merge(p)
	parts := automaton.Parts[number]{K: t.K, Letters: t.Letters, Initial: t.Image(p, t.Initial), Weights: t.Weights()}
	return automaton.AssembleRows(parts, grouped.First, grouped.Arrows)
}

func (a *Automaton) hasOutputIn(states []format.State) bool {
	output, zero := a.outputsIn(states), a.typed.K.Zero()
	for x := range int32(len(states)) {
		if !output(x).Equal(zero) {
			return true
		}
	}
	return false
}
