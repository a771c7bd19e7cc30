package panel

import (
	"slices"

	"wabi/engine"
	"wabi/engine/semiring"
	"wabi/web/internal/notation"
)

const (
	// maxFormulaShown is a screenful, in bytes of the formula's text.
	maxFormulaShown = 3000
	// maxSumsRead is how many sums one sentence can hold and still be followed.
	maxSumsRead = 5
)

// formula shows the formula that holds in the left state and not in the right, and reads it out.
func (c comparison) formula(why *engine.Distinction) []Block {
	if why.Formula == nil {
		return []Block{aside("{}", why.Notices[0])}
	}
	f := formula{subject: c.subject, parts: why.Formula.Parts}
	whole := len(f.parts) - 1
	for i := whole; i >= 0; i-- {
		if i == whole || f.parts[i].Name != "" {
			f.lines = append(f.lines, i)
		}
	}
	blocks := []Block{heading("A formula that tells them apart")}
	if len(why.Formula.Text) > maxFormulaShown || len(f.lines) > maxRows {
		return append(blocks, aside("It has {}, which is too large to show. The API’s {} gives it.",
			count(len(f.parts), "part"), notation.Code("compare")))
	}
	blocks = append(blocks, display("formulas", len(f.lines), func(i int) Line {
		return Line{Math: notation.Join(notation.Phi(i), notation.DefinedAs, f.math(f.parts[f.lines[i]]))}
	})...)
	x, y := name(c.Left[0].State), name(c.Right[0].State)
	return append(blocks, paragraph("The {} {} holds in {} and not in {}. It says that the state {}.",
		guide("formula", "game"), notation.Phi(0), x, y, f.reading()))
}

// formula is a formula being set.
type formula struct {
	subject
	parts []engine.FormulaPart
	lines []int // the parts that are φ, φ₁, φ₂, …
}

func (f formula) math(part engine.FormulaPart) notation.Math {
	operands := make([]notation.Math, len(part.Of))
	for i, at := range part.Of {
		switch operand := f.parts[at]; {
		case operand.Name != "":
			operands[i] = notation.Phi(slices.Index(f.lines, at))
		case len(operand.Of) > 1:
			operands[i] = notation.Tuple(f.math(operand))
		default:
			operands[i] = f.math(operand)
		}
	}
	switch {
	case part.Op == engine.OpOutput:
		return notation.OutputIs(f.weight(part.Weight))
	case part.Op == engine.OpSum:
		return notation.Join(notation.Sends(notation.Letter(part.Letter), f.weight(part.Weight)), operands[0])
	case part.Op == engine.OpNot:
		return notation.Join(notation.Not, operands[0])
	case len(operands) == 0:
		return notation.True
	}
	return notation.Separated(notation.And, operands)
}

// reading returns the whole as what a state does. Of a long formula only the outermost sum is read.
func (f formula) reading() notation.Prose {
	sums := make([]int, len(f.parts)) // in each part, written out as a tree
	for i, part := range f.parts {
		if part.Op == engine.OpSum {
			sums[i] = 1
		}
		for _, operand := range part.Of {
			sums[i] = min(sums[i]+sums[operand], maxSumsRead+1)
		}
	}
	whole := len(f.parts) - 1
	if sums[whole] > maxSumsRead {
		return f.readSum(f.parts[whole], voice{}, say("where the rest of the formula holds"))
	}
	return f.read(f.parts[whole], voice{})
}

// voice is how a part is read: of one state or many, and as holding or not. Only a sum is ever denied.
type voice struct{ many, denied bool }

func (v voice) verb(one, many string) string {
	if v.many {
		return many
	}
	return one
}

func (f formula) isUnweighted() bool { return semiring.Describe(f.a.Semiring()).Unweighted }

// read returns what a state does if the part holds in it, which for "true" is nothing.
func (f formula) read(part engine.FormulaPart, v voice) notation.Prose {
	switch part.Op {
	case engine.OpOutput:
		return f.readOutput(part.Weight, v)
	case engine.OpNot:
		return f.read(f.parts[part.Of[0]], voice{v.many, !v.denied})
	case engine.OpSum:
		which := f.read(f.parts[part.Of[0]], voice{many: !f.isUnweighted()})
		if !which.IsZero() {
			which = say("that {}", which)
		}
		return f.readSum(part, v, which)
	}
	var conjuncts []notation.Prose
	for _, at := range part.Of {
		conjunct := f.read(f.parts[at], v)
		if f.hasClause(f.parts[at]) {
			conjunct = say("({})", conjunct)
		}
		conjuncts = append(conjuncts, conjunct)
	}
	return notation.List(conjuncts)
}

// hasClause reports whether a conjunct is read with a "that", which would take in the conjuncts after it.
func (f formula) hasClause(part engine.FormulaPart) bool {
	if len(part.Of) == 0 {
		return false
	}
	operand := f.parts[part.Of[0]]
	return operand.Op != engine.OpAnd || len(operand.Of) > 0
}

func (f formula) readOutput(weight string, v voice) notation.Prose {
	switch {
	case !f.isUnweighted():
		return say("{} output {}", v.verb("has", "have"), f.weight(weight))
	case weight == f.a.Zero():
		return say("is not final")
	}
	return say("is final")
}

// readSum is given the clause that says which states count, which is empty if all do.
func (f formula) readSum(part engine.FormulaPart, v voice, which notation.Prose) notation.Prose {
	letter := notation.Letter(part.Letter)
	if f.isUnweighted() {
		said := say("has an arrow on {}", letter)
		if (part.Weight == f.a.Zero()) != v.denied {
			said = say("has no arrow on {}", letter)
		}
		if which.IsZero() {
			return said
		}
		return said.Then("to a state {}", which)
	}
	sends := v.verb("sends", "send")
	if v.denied {
		sends = v.verb("does not send", "do not send")
	}
	if which.IsZero() {
		return say("{} {} in all on {}", sends, f.weight(part.Weight), letter)
	}
	return say("{} {} on {} into the states {}", sends, f.weight(part.Weight), letter, which)
}
