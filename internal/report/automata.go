package report

import (
	"fmt"

	"wabi/engine"
	"wabi/internal/wording"
)

func states(n int) string { return wording.Count(n, "state") }

func (r report) sorted(count int, classes [][]string) {
	kind := "Bisimulation"
	if r.Options.Get("direction") == "backward" {
		kind = "Backward bisimulation"
	}
	r.say("%s sorts %s into %s.", kind, states(r.States), wording.Count(count, "class"))
	r.merged("The classes of more than one state:", classes)
}

// collapsed lists no classes where only the quotient was made.
func (r report) collapsed(c *engine.Collapsed) {
	if c.Quotient != nil {
		r.sorted(len(c.Quotient.States), c.Classes)
	} else {
		r.sorted(len(c.Classes), c.Classes)
	}
}

func (r report) bisimulation(b *engine.Bisimulation) {
	r.sorted(len(b.Classes), b.Classes)
	round := -1
	list(r.page, "The classes after each round:", b.Steps, func(step engine.Step) []string {
		round++
		return []string{fmt.Sprint(round), partition(step.Classes)}
	})
}

func (r report) language(l *engine.Language) {
	classes := wording.Count(len(l.Classes), "class")
	if len(l.Undecided) == 0 {
		r.say("Language equivalence sorts %s into %s.", states(r.States), classes)
	} else {
		r.say("Language equivalence sorts %s into at most %s; whether there are fewer is unknown.", states(r.States), classes)
		r.stopped(l.Stopped)
	}
	r.merged("The classes of more than one state:", l.Classes)
	list(r.page, "Neither merged nor told apart:", l.Undecided, func(pair [2]string) []string {
		return []string{name(pair[0]), name(pair[1])}
	})
	heading := "Vectors have the same language exactly when they agree on these words, weighed here from each state:"
	if !l.Complete || len(l.Equations) < l.EquationCount {
		heading = "Some words that tell vectors apart, weighed from each state:"
	}
	list(r.page, heading, l.Equations, func(e engine.Equation) []string {
		weights := joined(e.Coefficients, ", ", func(t engine.Term) string { return name(t.State) + ": " + t.Weight })
		return []string{Word(e.Word), weights}
	})
	round := -1
	list(r.page, "The classes after each round:", l.Steps, func(step engine.LanguageStep) []string {
		round++
		return []string{fmt.Sprint(round), partition(step.Classes)}
	})
}

func (r report) reduction(reduction *engine.Reduction) {
	if reduction.Automaton == nil {
		r.determinization(reduction.Determinization)
		return
	}
	claim := "It is not proved to be the smallest."
	switch {
	case reduction.Minimal && r.Options.Get("deterministic") == "true":
		claim = "No deterministic one is smaller."
	case reduction.Minimal:
		claim = "No smaller one does the same job."
	case !reduction.Complete:
		claim = "The search stopped early, so more states might have gone."
	}
	r.say("The result has %s, from %s. %s", states(reduction.Automaton.Size()), wording.Grouped(r.States), claim)
	r.images("Each state, and the vector of the result that has its language:", reduction.Map)
}

func (r report) determinization(d *engine.Determinization) {
	if d.Complete {
		r.say("The deterministic automaton has %s, from %s.", states(d.Automaton.Size()), wording.Grouped(r.States))
	} else {
		r.say("The subset construction did not end, so the deterministic automaton is unknown.")
		r.stopped(d.Stopped)
	}
	if d.Minimized != nil {
		r.say("The vectors are those of a minimised automaton, which --json has.")
	}
	r.images("Each state, and the vector that it stands for:", d.Vectors)
	if d.Drift != nil {
		heading := fmt.Sprintf("After %s, each further %s gave a new vector:", Word(d.Drift.Prefix), Word(d.Drift.Loop))
		list(r.page, heading, d.Drift.Vectors, func(v engine.Vector) []string { return []string{r.vector(v)} })
	}
	var moves [][]string
	for _, step := range d.Steps {
		for _, move := range step.Moves {
			to := wording.Term(move.Factor, move.To, r.One)
			moves = append(moves, []string{name(step.State), letter(move.Letter), r.vector(move.Reached), "= " + to})
		}
	}
	list(r.page, "Each state and letter, and the vector reached:", moves, func(row []string) []string { return row })
}

func (r report) trimmed(t *engine.Trimmed) {
	r.say("Trimming leaves %s of %s.", wording.Grouped(t.Automaton.Size()), states(r.States))
	if len(t.Unreachable) > 0 {
		r.say("No path leads to %s.", set(t.Unreachable))
	}
	if len(t.Dead) > 0 {
		r.say("No path leads from %s to an output.", set(t.Dead))
	}
}

func (r report) built(b *engine.Built) {
	r.say("The result has %s.", states(b.Automaton.Size()))
	r.factors(b.Factors)
}
