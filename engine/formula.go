package engine

import (
	"context"
	"strconv"
	"strings"
	"unicode"

	"wabi/engine/bisim"
	"wabi/engine/fault"
	"wabi/engine/internal/game"
)

// maxFormulaText bounds a formula in bytes, however long its letters and weights are.
const maxFormulaText = 1 << 20

// Distinction shows in two ways why two states are not bisimilar.
type Distinction struct {
	Chain *Chain
	// Formula holds in the left state and not in the right. It is nil where it is too large, or time ran out.
	Formula *Formula
	Notices []string // why there is no formula
}

// Formula is a statement about a state, on which bisimilar states agree.
type Formula struct {
	// Text is the formula for people, such as "⟨a⟩=2 (output=1 ∧ ¬φ1), where φ1 := ⟨b⟩=1 output=0".
	Text string `json:"text"`
	// Depth is how deep its sums nest. That is the round that parts the states, and no formula does with less.
	Depth int `json:"depth"`
	// Parts has each subformula once, after those that it is made of. The last is the whole.
	Parts []FormulaPart `json:"parts"`
}

// FormulaOp is the outermost sign of a formula.
type FormulaOp string

// The formulas, and what they say of a state.
const (
	OpOutput FormulaOp = "output" // its output is Weight
	OpSum    FormulaOp = "sum"    // on Letter it sends Weight into the states where Of[0] holds
	OpAnd    FormulaOp = "and"    // all of Of hold; with none, this is "true"
	OpNot    FormulaOp = "not"    // Of[0] does not hold
)

// FormulaPart is a subformula.
type FormulaPart struct {
	Op     FormulaOp `json:"op"`
	Letter string    `json:"letter,omitempty"`
	Weight string    `json:"weight,omitempty"`
	Of     []int     `json:"of"` // indices into the formula's Parts
	// Name, such as φ1, is set where the part is used more than once and is long enough to be written apart.
	Name string `json:"name,omitempty"`
}

// TellApart is like [Automaton.WhyNotBisimilar], and gives a formula too. It returns nil if the states are bisimilar.
func (a *Automaton) TellApart(ctx context.Context, left, right string) (*Distinction, error) {
	x, err := a.typed.ParseState(left)
	if err != nil {
		return nil, err
	}
	y, err := a.typed.ParseState(right)
	if err != nil {
		return nil, err
	}
	reasons, history, err := bisim.ExplainWithHistory(ctx, a.typed, x, y)
	if len(reasons) == 0 {
		return nil, err
	}
	d := &Distinction{Chain: a.chain(reasons)}
	d.Formula, err = a.formula(ctx, game.Board[number]{A: a.typed, History: history}, game.Pair{x, y})
	if err != nil {
		d.Notices = []string{"The formula that tells the states apart is left out: " + fault.From(err).Message + "."}
	}
	return d, nil
}

var formulaOps = [...]FormulaOp{game.Output: OpOutput, game.Sum: OpSum, game.And: OpAnd, game.Not: OpNot}

func (a *Automaton) formula(ctx context.Context, board game.Board[number], pair game.Pair) (*Formula, error) {
	whole, err := board.Formula(ctx, pair)
	if err != nil {
		return nil, err
	}
	f := &Formula{Depth: board.Round(pair)}
	place := map[*game.Formula[number]]int{}
	size := 0
	var list func(*game.Formula[number]) int
	list = func(sub *game.Formula[number]) int {
		if at, listed := place[sub]; listed || size > maxFormulaText {
			return at
		}
		part := FormulaPart{Op: formulaOps[sub.Op], Of: []int{}}
		for _, operand := range sub.Of {
			part.Of = append(part.Of, list(operand))
		}
		if sub.Op == game.Sum {
			part.Letter = a.typed.Letters[sub.Letter]
		}
		if sub.Op == game.Sum || sub.Op == game.Output {
			part.Weight = a.write(sub.Weight)
		}
		size += len(part.Letter) + len(part.Weight)
		place[sub], f.Parts = len(f.Parts), append(f.Parts, part)
		return place[sub]
	}
	list(whole)
	if size <= maxFormulaText {
		f.nameSharedParts()
		f.Text = f.text()
	}
	if max(size, len(f.Text)) > maxFormulaText {
		return nil, fault.New(fault.Limit, "it would be past the limit of %d bytes", maxFormulaText)
	}
	return f, nil
}

// nameSharedParts numbers them from the outside in, which is the order they are read in.
func (f *Formula) nameSharedParts() {
	uses := make([]int, len(f.Parts))
	named := 0
	for i := len(f.Parts) - 1; i >= 0; i-- {
		part := &f.Parts[i]
		for _, operand := range part.Of {
			uses[operand]++
		}
		isShort := len(part.Of) == 0 || part.Op == OpSum && len(f.Parts[part.Of[0]].Of) == 0
		if uses[i] > 1 && !isShort {
			named++
			part.Name = "φ" + strconv.Itoa(named)
		}
	}
}

// text stops soon after maxFormulaText bytes.
func (f *Formula) text() string {
	var b strings.Builder
	f.write(&b, f.Parts[len(f.Parts)-1])
	separator := ", where "
	for i := len(f.Parts) - 1; i >= 0; i-- {
		if part := f.Parts[i]; part.Name != "" {
			b.WriteString(separator + part.Name + " := ")
			f.write(&b, part)
			separator = "; "
		}
	}
	return b.String()
}

func (f *Formula) write(b *strings.Builder, part FormulaPart) {
	switch {
	case b.Len() > maxFormulaText:
		return
	case part.Op == OpOutput:
		b.WriteString("output=" + quotedIfOdd(part.Weight))
	case part.Op == OpSum:
		b.WriteString("⟨" + quotedIfOdd(part.Letter) + "⟩=" + quotedIfOdd(part.Weight) + " ")
	case part.Op == OpNot:
		b.WriteString("¬")
	case len(part.Of) == 0:
		b.WriteString("true")
	}
	for i, at := range part.Of {
		if i > 0 {
			b.WriteString(" ∧ ")
		}
		switch operand := f.Parts[at]; {
		case operand.Name != "":
			b.WriteString(operand.Name)
		case len(operand.Of) > 1:
			b.WriteString("(")
			f.write(b, operand)
			b.WriteString(")")
		default:
			f.write(b, operand)
		}
	}
}

// quotedIfOdd quotes a letter or a weight that could be mistaken for part of the formula around it.
func quotedIfOdd(text string) string {
	isOdd := func(r rune) bool { return unicode.IsSpace(r) || strings.ContainsRune(`⟨⟩()∧¬=,;"`, r) }
	if strings.ContainsFunc(text, isOdd) {
		return strconv.Quote(text)
	}
	return text
}
