package exercise

import (
	"context"
	"slices"

	"wabi/engine"
	"wabi/engine/fault"
	"wabi/engine/linear"
	"wabi/web/internal/notation"
)

// markMissingBehaviour explains the first round that leaves a state of the automaton without a
// drawn one. That is where the mistake is; later rounds only pass it on to predecessors.
func (e *Exercise) markMissingBehaviour(ctx context.Context, j sideBySide) (Mark, error) {
	b, err := j.Bisimulation(ctx, engine.BisimulationOptions{Steps: true})
	if err != nil {
		return Mark{}, err
	}
	round, x := 0, ""
	for ; x == ""; round++ {
		x = j.firstUnmatched(b.Steps[round].Classes)
	}
	reason := say("None of your states is bisimilar to {}.", name(x))
	if round == 1 {
		output, err := e.a.Weight(ctx, quoted(x), "")
		if err != nil {
			return Mark{}, err
		}
		return wrong(say("None of your states has the output of {}, which is {}.", name(x), e.algebra().Weight(output.Weight))), nil
	}
	table, err := b.Round(ctx, round-1)
	if err != nil && fault.From(err).Code == fault.Limit {
		return wrong(reason), nil
	}
	if err != nil {
		return Mark{}, err
	}
	want, got := j.nearestRow(table, x, b.Classes)
	i := differingColumns(want, got)[0]
	given, drawn := j.sides(table.Before[table.Columns[i].Class])
	k, p := e.algebra(), j.asDrawn(got.State)
	letter := notation.Letter(table.Columns[i].Letter)
	if len(given) == 0 {
		return wrong(reason.Then("The nearest is your {}, but on {} it sends {} into your {}, which is like nothing in the automaton.",
			name(p[0]), letter, k.Weight(got.Sums[i]), notation.Set(j.asDrawn(drawn...))), p...), nil
	}
	return wrong(reason.Then("The nearest is your {}. But on {}, {} sends {} into {}, and your {} sends {} into your {}.",
		name(p[0]), letter, name(x), k.Weight(want.Sums[i]), notation.Set(given),
		name(p[0]), k.Weight(got.Sums[i]), notation.Set(j.asDrawn(drawn...))), p...), nil
}

// firstUnmatched returns a state of the automaton whose class has none of the drawing, or "".
func (j sideBySide) firstUnmatched(classes [][]string) string {
	for _, class := range classes {
		given, drawn := j.sides(class)
		if len(drawn) == 0 {
			return given[0]
		}
	}
	return ""
}

// nearestRow returns the sums of x, and those of the drawn state that was most likely meant for it.
// That was in its class before the round, is best not the match of another, and differs least.
func (j sideBySide) nearestRow(table *engine.Round, x string, final [][]string) (want, got engine.SumRow) {
	taken := map[string]bool{}
	for _, class := range final {
		given, drawn := j.sides(class)
		for _, state := range drawn {
			taken[state] = len(given) > 0
		}
	}
	want = table.Rows[slices.IndexFunc(table.Rows, func(row engine.SumRow) bool { return row.State == x })]
	least := 0
	for _, row := range table.Rows {
		isTaken, isDrawn := taken[row.State]
		if !isDrawn || row.Class != want.Class {
			continue
		}
		distance := len(differingColumns(want, row))
		if isTaken {
			distance += len(table.Columns)
		}
		if least == 0 || distance < least {
			got, least = row, distance
		}
	}
	return want, got
}

func differingColumns(a, b engine.SumRow) (columns []int) {
	for i := range a.Sums {
		if a.Sums[i] != b.Sums[i] {
			columns = append(columns, i)
		}
	}
	return columns
}

// maxMissingTried bounds the states for which a proof is sought that they have no match.
const maxMissingTried = 4

// markMissingLanguage needs a proof that some state has no match, since the classes have only proved
// equivalences. It shows the spare state of the drawing that comes nearest.
func (e *Exercise) markMissingLanguage(ctx context.Context, j sideBySide, missing, spare []string) (Mark, error) {
	var best *engine.Comparison
	for _, x := range missing[:min(len(missing), maxMissingTried)] {
		nearest, err := j.nearestLanguage(ctx, x, spare)
		if err != nil {
			return Mark{}, err
		}
		// The shorter the word, the nearer is the state to the mistake.
		if nearest != nil && (best == nil || len(nearest.Witness.Word) < len(best.Witness.Word)) {
			best = nearest
		}
	}
	if best == nil {
		return Mark{Outcome: Unknown, Reason: say("It is {} whether any of your states has the language of {}.",
			guide("unknown", "unknown"), name(missing[0]))}, nil
	}
	k, w, x, p := e.algebra(), best.Witness, best.Left[0].State, j.asDrawn(best.Right[0].State)
	return wrong(say("None of your states has the language of {}. The nearest is your {}. {} weighs {} from {}, but {} from your {}.",
		name(x), name(p[0]), theWord(w.Word), k.Weight(w.Left), name(x), k.Weight(w.Right), name(p[0])), p...), nil
}

// nearestLanguage compares x with the drawn states, and returns nil unless all are proved to differ
// from it. Otherwise it returns the comparison with the longest witness, of a spare state if there is one.
func (j sideBySide) nearestLanguage(ctx context.Context, x string, spare []string) (*engine.Comparison, error) {
	var nearest *engine.Comparison
	for _, state := range j.States()[j.LeftSize:] {
		c, err := j.Compare(ctx, quoted(x), quoted(state), engine.CompareOptions{})
		if err != nil || c.Language != linear.Different {
			return nil, err
		}
		if len(spare) > 0 && !slices.Contains(spare, state) {
			continue
		}
		if nearest == nil || len(c.Witness.Word) > len(nearest.Witness.Word) {
			nearest = c
		}
	}
	return nearest, nil
}
