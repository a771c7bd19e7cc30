package silent

import (
	"context"

	"wabi/engine/automaton"
	"wabi/engine/document"
	"wabi/engine/semiring"
)

// Sum adds up all paths of a, whatever they read. Where that sum has no value it
// returns instead the names along a cycle, ending in "…" if it is long. Every
// state is taken to matter, so a should be trimmed.
func Sum(
	ctx context.Context, a *automaton.Automaton[semiring.Number],
) (sum semiring.Number, cycle []string, err error) {
	doc := &document.Document{Semiring: a.K.Name(), States: make([]document.State, a.Size())}
	for x, name := range a.States {
		doc.States[x].Name = name
	}
	j := &job{ctx: ctx, doc: doc, task: "adding up all words"}
	// Arrows on different letters belong to different words, so they must not cancel before the check.
	if k, cancels := magnitudesOf(a.K); cancels {
		check := j.allSilent(k, a, magnitude)
		check.eliminate(check.order())
	}
	e := j.allSilent(a.K, a, func(w semiring.Number) semiring.Number { return w })
	order := e.order()
	for x, w := range a.Output {
		e.add(int32(x), target{letter: stop}, term{weight: w})
	}
	e.eliminate(order)
	e.substituteBack(order)
	switch {
	case j.cycle != nil:
		return sum, j.cycle, nil
	case j.err != nil:
		return sum, nil, j.err
	}
	totals := make([]semiring.Number, a.Size())
	for x := range a.Size() {
		totals[x] = e.row(x).Output
	}
	return a.Dot(a.Initial, totals), nil, nil
}

// allSilent returns an equation for each state, with every arrow as a silent move.
func (j *job) allSilent(
	k algebra, a *automaton.Automaton[semiring.Number], value func(semiring.Number) semiring.Number,
) *elimination {
	e := j.newElimination(k)
	e.budget += silentStepsEach * a.ArrowCount()
	e.room += a.ArrowCount()
	for x := range a.Size() {
		e.open(x)
	}
	for t := range a.Transitions() {
		if !j.ok() {
			break
		}
		e.add(t.From, target{Letter, t.To}, term{weight: value(a.Weight(t.Arrow))})
	}
	return e
}
