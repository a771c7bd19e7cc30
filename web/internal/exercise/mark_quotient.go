package exercise

import (
	"context"
	"slices"

	"wabi/engine"
	"wabi/engine/fault"
	"wabi/engine/semiring"
	"wabi/internal/marking"
	"wabi/web/internal/notation"
)

// classesOf returns the proved classes of the question's relation in a, and their quotient.
func (e *Exercise) classesOf(ctx context.Context, a *engine.Automaton) ([][]string, *engine.Automaton, error) {
	if e.question.Relation == Language {
		l, err := a.Language(ctx, engine.LanguageOptions{})
		if err != nil {
			return nil, nil, err
		}
		return l.Classes, l.Quotient, fault.Stopped(ctx)
	}
	b, err := a.Bisimulation(ctx, engine.BisimulationOptions{})
	if err != nil {
		return nil, nil, err
	}
	return b.Classes, b.Quotient, nil
}

// sideBySide is an automaton, whose states keep their names, joined with a drawing.
type sideBySide struct {
	*engine.Joined
	drawn *engine.Automaton
}

func join(given, drawn *engine.Automaton) (sideBySide, error) {
	joined, err := engine.Join(given, drawn)
	return sideBySide{joined, drawn}, err
}

// sides divides a class into the given automaton's states and the drawing's.
func (j sideBySide) sides(class []string) (given, drawn []string) {
	for _, state := range class {
		x, _ := j.Index(state)
		if int(x) < j.LeftSize {
			given = append(given, state)
		} else {
			drawn = append(drawn, state)
		}
	}
	return given, drawn
}

// asDrawn returns the names that states of the drawing have on the student's canvas.
func (j sideBySide) asDrawn(states ...string) []string {
	names := make([]string, len(states))
	for i, state := range states {
		x, _ := j.Index(state)
		names[i] = j.drawn.States()[int(x)-j.LeftSize]
	}
	return names
}

// initialSum adds up the weights that a vector gives the states of a class.
func (e *Exercise) initialSum(v engine.Vector, class []string) semiring.Number {
	sum := e.k.Zero()
	for _, term := range v {
		if slices.Contains(class, term.State) {
			w, _ := e.k.Parse(term.Weight) // the engine wrote it
			sum = e.k.Add(sum, w)
		}
	}
	return sum
}

// markQuotient takes the classes of the automaton and the drawing side by side. The drawing is the
// quotient when each class has some of the automaton's states and exactly one of its own. For
// bisimilarity that fixes every arrow. States with one language can have different arrows, so there
// any arrows are right that give each state the language of its class.
func (e *Exercise) markQuotient(ctx context.Context, drawn *engine.Automaton) (Mark, error) {
	if drawn.Size() == 0 {
		return wrong(say("Your drawing has no states yet.")), nil
	}
	j, err := join(e.a, drawn)
	if err != nil {
		return Mark{}, err
	}
	classes, _, err := e.classesOf(ctx, j.Automaton)
	if err != nil {
		return Mark{}, err
	}
	mark, err := e.markClasses(ctx, j, classes)
	if err != nil || mark.Outcome == Wrong {
		mark.Reason = e.withStrayLetter(mark.Reason, marking.StrayLetter(drawn.Letters(), e.a))
		return mark, err
	}
	choice := marking.FindChoice(drawn)
	if e.question.Deterministic && choice != nil {
		return notDeterministic("Your automaton", choice), nil
	}
	return mark, nil
}

func (e *Exercise) markClasses(ctx context.Context, j sideBySide, classes [][]string) (Mark, error) {
	var missing, spare, twins []string
	for _, class := range classes {
		given, drawn := j.sides(class)
		switch {
		case len(drawn) == 0:
			missing = append(missing, given[0])
		case len(given) == 0:
			spare = append(spare, drawn[0])
		case len(drawn) > 1 && twins == nil:
			twins = j.asDrawn(drawn[:2]...)
		}
	}
	switch {
	case twins != nil:
		return wrong(say("Your states {} and {} {}, so they should be one.",
			name(twins[0]), name(twins[1]), e.question.related()), twins...), nil
	case len(missing) > 0 && e.question.Relation == Language:
		return e.markMissingLanguage(ctx, j, missing, spare)
	case len(missing) > 0:
		return e.markMissingBehaviour(ctx, j)
	case len(spare) > 0:
		extra := j.asDrawn(spare[0])
		reason := say("Every state of the automaton has its match among yours, and your {} is left over.", name(extra[0]))
		return wrong(reason, extra...), nil
	}
	for _, class := range classes {
		given, drawn := j.sides(class)
		got := e.initialSum(j.Right, drawn)
		if len(j.Left) > 0 && !e.k.Equal(got, e.initialSum(j.Left, given)) {
			state := j.asDrawn(drawn...)
			k := e.algebra()
			reason := say("The arrows and outputs are right. But your {} stands for {}, "+
				"so its initial weight should be the {} of theirs, not {}.",
				name(state[0]), notation.Set(given), k.Sum, k.Weight(e.k.Format(got)))
			return wrong(reason, state...), nil
		}
	}
	return Mark{Outcome: Right, Reason: say("Your drawing is the quotient: {}.", e.tally(classes))}, nil
}
