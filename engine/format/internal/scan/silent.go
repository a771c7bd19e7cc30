package scan

import (
	"cmp"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"wabi/engine/document"
	"wabi/engine/internal/silent"
	"wabi/engine/semiring"
)

// Silent is the letter of a silent move, until Finish removes it.
const Silent = silent.Letter

// removeSilent replaces the arrows and output of each state that has silent
// moves by those of all it reaches silently. Every state keeps its language.
func (b *Builder) removeSilent(k Algebra) {
	d := b.Doc
	b.At = Nowhere
	rows, moves, err := silent.Solve(b.Ctx, d, k)
	if err != nil {
		b.Fail(err)
		return
	}
	decimals := slices.ContainsFunc(d.Weights, func(text string) bool { return strings.Contains(text, ".") })
	solved := make([]bool, len(d.States))
	for _, row := range rows {
		solved[row.State] = true
	}
	d.Transitions = slices.DeleteFunc(d.Transitions, func(t document.Transition) bool { return solved[t.From] })
	for _, row := range rows {
		d.States[row.State].Output = 0
		if !semiring.IsZero(k, row.Output) {
			d.States[row.State].Output = b.Weight(FormatWeight(k, row.Output, decimals))
		}
		for _, arrow := range row.Arrows {
			t := document.Transition{From: row.State, Letter: arrow.Letter, To: arrow.To}
			if !arrow.Weight.Equal(k.One()) {
				t.Weight = b.Weight(FormatWeight(k, arrow.Weight, decimals))
			}
			b.Transition(t)
		}
	}
	slices.SortStableFunc(d.Transitions, func(s, t document.Transition) int { return cmp.Compare(s.From, t.From) })
	b.DropUnusedWeights()
	d.Reading.SilentMoves = moves
	if moves > 0 {
		b.Notice("%s removed; every state keeps its language.", Counted(moves, "silent move was", "silent moves were"))
	}
}

// IsSilent reports whether a label is a silent move. The format's guess stands
// unless the option silent was given. What [IsSilentSymbol] knows is always silent.
func (b *Builder) IsSilent(label string, guess bool) bool {
	if b.Options.Silent != nil {
		label = Normal(norm.NFC, label)
		guess = b.Options.Silent[label]
		if guess {
			b.silentAsked[label] = true
		}
	}
	return guess || IsSilentSymbol(label)
}

// hideLetters makes silent moves of the letters that the option silent lists, in any format.
func (b *Builder) hideLetters() {
	if len(b.Options.Silent) == 0 {
		return
	}
	d := b.Doc
	var kept []string
	renumbered := make([]int32, len(d.Letters))
	for a, letter := range d.Letters {
		if b.Options.Silent[letter] {
			renumbered[a], b.silentAsked[letter], b.HasSilent = Silent, true, true
			continue
		}
		renumbered[a] = int32(len(kept))
		kept = append(kept, letter)
	}
	d.Letters = kept
	for i, t := range d.Transitions {
		if t.Letter != Silent {
			d.Transitions[i].Letter = renumbered[t.Letter]
		}
	}
}

// IsSilentSymbol reports whether OpenFst, HFST, foma or Vcsn write ε as symbol.
func IsSilentSymbol(symbol string) bool {
	switch strings.ToLower(symbol) {
	case "<eps>", "<epsilon>", "@0@", "@_epsilon_symbol_@", `\e`, "ε":
		return true
	}
	return false
}

// Outside is the "state" that initial arrows come from and final ones go to.
const Outside = -1
