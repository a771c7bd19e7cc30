package panel

import (
	"wabi/engine"
	"wabi/web/internal/notation"
)

// Bounds on what a panel writes out, so that a big automaton still gives a page
// that can be read. Whatever is left out is counted.
const (
	maxRows    = 60      // rows of a table, lines of a display
	maxColumns = 24      // columns of a table
	maxSymbols = 2500    // symbols of a display, past which no further line starts
	maxLaTeX   = 1 << 17 // bytes behind one "Copy as LaTeX"
	// maxTinted is well past what the canvas can usefully show.
	maxTinted = 5000
)

// subject is an automaton together with the notation of its semiring.
type subject struct {
	a *engine.Automaton
	k notation.Algebra
}

func subjectOf(a *engine.Automaton) subject {
	return subject{a, notation.For(a.Semiring(), a.Zero(), a.One())}
}

func (s subject) weight(text string) notation.Math { return s.k.Weight(text) }

func (s subject) vector(v engine.Vector) notation.Math {
	return s.k.Vector(terms(v, name))
}

// terms returns a vector's weights, each with the symbol that stands for its state.
func terms(v engine.Vector, symbol func(state string) notation.Math) []notation.Term {
	written := make([]notation.Term, len(v))
	for i, term := range v {
		written[i] = notation.Term{Weight: term.Weight, Of: symbol(term.State)}
	}
	return written
}

// support returns the states that occur in the vectors, for the canvas to light.
func support(vectors ...engine.Vector) []string {
	var states []string
	for _, v := range vectors {
		for _, term := range first(v, maxRows) {
			states = append(states, term.State)
		}
	}
	return states
}

// weights returns a vector as a map from states to weights.
func weights(v engine.Vector) map[string]string {
	byState := make(map[string]string, len(v))
	for _, term := range v {
		byState[term.State] = term.Weight
	}
	return byState
}

// cell returns a weight as an entry of a table. No weight means zero.
func (s subject) cell(weight string) Cell {
	if weight == "" {
		weight = s.a.Zero()
	}
	return Cell{Text: say("{}", s.weight(weight)), Faint: weight == s.a.Zero()}
}

func label(v any) Cell { return Cell{Text: say("{}", v)} }

func first[T any](items []T, limit int) []T { return items[:min(len(items), limit)] }

// omitted says how many of total things were left out by a limit, if any.
func omitted(total, limit int, things string) []Block {
	switch {
	case total <= limit:
		return nil
	case limit == 0:
		return []Block{aside("The {} are too large to show.", things)}
	}
	return []Block{aside("Only the first {} of {} {} are shown.", limit, total, things)}
}

// display returns up to maxRows lines of formulas, and their LaTeX.
func display(things string, total int, line func(i int) Line) []Block {
	return excerpt(things, total, total, line)
}

// excerpt is a display of no more than the first few lines.
func excerpt(things string, few, total int, line func(i int) Line) []Block {
	f := Formulas{Name: things}
	var formulas []notation.Math
	for i, symbols := 0, 0; i < min(few, maxRows) && symbols < maxSymbols; i++ {
		f.Lines = append(f.Lines, line(i))
		formulas, symbols = append(formulas, f.Lines[i].Math), symbols+len(f.Lines[i].Math)
	}
	if f.Lines == nil {
		return omitted(total, 0, things)
	}
	if latex := notation.Aligned(formulas); len(latex) <= maxLaTeX {
		f.LaTeX = latex
	}
	return append([]Block{f}, omitted(total, len(f.Lines), things)...)
}
