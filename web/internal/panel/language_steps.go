package panel

import (
	"slices"

	"wabi/engine"
	"wabi/web/internal/notation"
)

// So that a step fits a projector, it repeats only the latest equations, and
// writes out columns only for a few states.
const (
	maxRecentEquations = 5
	maxColumnStates    = 12
)

// languageStep shows the round that makes Rᵢ, or after the last round how the
// refinement ended.
func (p *page) languageStep(l *engine.Language, step int) {
	last := len(l.Steps)
	if step == last {
		p.tintCanvas(l.Classes)
		why := p.whyStopped(l)
		if l.MoreSteps {
			why = say("The rounds after {} are too many to list. {}", relation(last-1), why)
		}
		said := []Block{append(p.languageVerdict(l), Finding{Text: why})}
		if len(l.Classes) < p.a.Size() {
			said = append(said, p.result("quotient", "The language quotient", l.Quotient))
		}
		p.addStep(keyLevel, step, last, say("The quotient"), p.partitioned(say("{}", count(len(l.Classes), "class")), l.Classes), said...)
		return
	}

	round := l.Steps[step]
	var kept []engine.Equation
	earlier := 0
	for _, r := range l.Steps[:step+1] {
		earlier = len(kept)
		for _, w := range r.Words {
			if w.Kept {
				kept = append(kept, engine.Equation{Word: w.Word, Coefficients: w.Column})
			}
		}
	}
	said := append([]Block{roundVerdict(l, step, len(kept)-earlier)}, p.columns(round.Words)...)
	if skipped := max(0, min(earlier, len(kept)-maxRecentEquations)); len(kept) > 0 {
		intro := say("{} relates {} when", relation(step), p.twoVectors())
		if skipped > 0 {
			intro = intro.Then("{} {}, and", count(skipped, "earlier equation"), plural(skipped, "holds", "hold"))
		}
		said = append(append(said, Paragraph{Text: intro, Style: "lead"}), p.equations(kept[skipped:], len(kept)-skipped, earlier-skipped)...)
	}
	if slices.ContainsFunc(round.Words, func(w engine.ExaminedWord) bool { return len(w.Combination) > 0 }) {
		said = append(said, inside("Combinations are", l.Inside)...)
	}
	p.tintCanvas(round.Classes)
	p.addStep(keyLevel, step, last, say("{}", relation(step)),
		p.partitioned(say("The states that {} relates: {}", relation(step), count(len(round.Classes), "class")), round.Classes), said...)
}

func roundVerdict(l *engine.Language, step, fresh int) Verdict {
	switch {
	case step == 0 && fresh == 0:
		return verdict(Yes, "Every output is zero, so {} relates all vectors, and the refinement stops.", relation(0))
	case step == 0:
		return verdict("", "{} compares outputs: its equation comes from the column {} of the empty word.", relation(0), column(nil))
	case fresh == 0 && l.Complete:
		return verdict(Yes, "No column is new, so {}, and the refinement stops.", notation.Join(relation(step), notation.Equals, relation(step-1)))
	}
	return verdict("", "Words of {} add {} to those of {}.", count(step, "letter"), count(fresh, "equation"), relation(step-1))
}

// column is the symbol of a word's column, its weight from each state.
func column(letters []string) notation.Math { return notation.Sub(name("g"), word(letters)) }

// columns is the table of a round: each word's column, kept or shown as the
// combination of earlier ones that it is.
func (s subject) columns(words []engine.ExaminedWord) []Block {
	if len(words) == 0 {
		return nil
	}
	var states []string
	if s.a.Size() <= maxColumnStates {
		states = s.a.States()
	}
	head := []Cell{{}}
	for _, state := range states {
		head = append(head, label(name(state)))
	}
	table := Table{Name: "The columns of this round", Head: [][]Cell{append(head, Cell{})}}
	for _, w := range first(words, maxRows) {
		cells, weightOf := []Cell{label(column(w.Word))}, weights(w.Column)
		for _, state := range states {
			cells = append(cells, s.cell(weightOf[state]))
		}
		fate := Cell{Text: say("kept"), Wordy: true}
		if !w.Kept {
			multiples := make([]notation.Term, len(w.Combination))
			for i, m := range w.Combination {
				multiples[i] = notation.Term{Weight: m.Weight, Of: column(m.Word)}
			}
			fate.Text = say("{}", notation.Join(notation.Equals, s.k.Columns(multiples)))
		}
		table.Rows = append(table.Rows, Row{Cells: append(cells, fate), States: support(w.Column), Marked: w.Kept})
	}
	return append([]Block{table}, omitted(len(words), maxRows, "words")...)
}
