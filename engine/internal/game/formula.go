package game

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"wabi/engine/fault"
	"wabi/internal/checkpoint"
)

const (
	// maxDepth is far more than anyone reads, and within the stack of a script that evaluates by recursion.
	maxDepth = 300
	// maxParts bounds the parts that are made, needed or not.
	maxParts = 5000
	// maxFormulaSteps bounds the arrows followed and the states tested, to about a tenth of a second.
	maxFormulaSteps = 1 << 21
)

// Op is the outermost sign of a formula.
type Op int

// The formulas, and what they say of a state.
const (
	Output Op = iota // its output is Weight
	Sum              // on Letter it sends Weight into the states where Of[0] holds
	And              // all of Of hold, which is true if there are none
	Not              // Of[0] does not hold
)

// Formula is a formula whose equal subformulas are one value.
type Formula[W any] struct {
	Op     Op
	Letter int32
	Weight W
	Of     []*Formula[W]

	id    int
	known map[int32]bool // whether it holds, in the states where it has been tried
}

// Formula returns a formula that holds in p[0] and not in p[1], which must not be bisimilar. Its sums nest
// as deep as the round that parts them, which is the least possible. It fails with a [fault.Limit] error
// where the formula is too large.
func (b Board[W]) Formula(ctx context.Context, p Pair) (*Formula[W], error) {
	if round := b.Round(p); round > maxDepth {
		return nil, fault.New(fault.Limit, "it would be nested %d deep, and the limit is %d", round, maxDepth)
	}
	w := &writer[W]{Board: b, ctx: ctx, byPair: map[Pair]*Formula[W]{}, byShape: map[string][]*Formula[W]{}}
	f := w.separate(p)
	return f, w.err
}

var errTooLarge = fault.New(fault.Limit,
	"finding it is past the limit of %d parts or %d steps", maxParts, maxFormulaSteps)

// writer builds a formula. Once err is set, its methods return at once, with results that mean nothing.
type writer[W any] struct {
	Board[W]
	ctx          context.Context
	byPair       map[Pair]*Formula[W]
	byShape      map[string][]*Formula[W]
	parts, steps int
	err          error
}

// spend counts steps, and reports whether the work may go on.
func (w *writer[W]) spend(steps int) bool {
	before := w.steps
	w.steps += steps
	switch {
	case w.err != nil:
	case w.steps > maxFormulaSteps || w.parts > maxParts:
		w.err = errTooLarge
	case w.steps/stepsPerPass != before/stepsPerPass:
		w.err = checkpoint.Pass(w.ctx)
	}
	return w.err == nil
}

// share returns the one value that stands for f.
func (w *writer[W]) share(f Formula[W]) *Formula[W] {
	weighted := f.Op == Output || f.Op == Sum
	shape := fmt.Appendln(nil, f.Op, f.Letter)
	if weighted {
		shape = fmt.Appendln(shape, w.A.K.Hash(f.Weight))
	}
	for _, part := range f.Of {
		shape = fmt.Appendln(shape, part.id)
	}
	for _, old := range w.byShape[string(shape)] {
		if !weighted || w.A.K.Equal(old.Weight, f.Weight) {
			return old
		}
	}
	w.parts++
	f.id, f.known = w.parts, map[int32]bool{}
	w.byShape[string(shape)] = append(w.byShape[string(shape)], &f)
	return &f
}

func (w *writer[W]) and(conjuncts []*Formula[W]) *Formula[W] {
	if len(conjuncts) == 1 {
		return conjuncts[0]
	}
	slices.SortFunc(conjuncts, func(f, g *Formula[W]) int { return cmp.Compare(f.id, g.id) })
	return w.share(Formula[W]{Op: And, Of: conjuncts})
}

// separate returns a formula that holds in p[0] and not in p[1].
func (w *writer[W]) separate(p Pair) *Formula[W] {
	if f := w.byPair[p]; f != nil {
		return f
	}
	if w.Round(p) == 0 {
		return w.share(Formula[W]{Op: Output, Weight: w.A.Output[p[0]]})
	}
	// One sum over all states is as short as the negation of another.
	if f := w.byPair[Pair{p[1], p[0]}]; f != nil && w.Round(p) > 1 {
		return w.share(Formula[W]{Op: Not, Of: []*Formula[W]{f}})
	}
	if !w.spend(len(w.A.Arrows(p[0])) + len(w.A.Arrows(p[1]))) {
		return nil
	}
	c, err := w.classChallenge(w.ctx, p)
	if err != nil {
		w.err = err
		return nil
	}
	successors := w.Successors(p, c.Letter)
	conjuncts := w.needed(successors, w.narrow(successors, c.Set))
	sums := w.sums(w.where(successors, conjuncts...))
	if w.err != nil {
		return nil
	}
	f := w.share(Formula[W]{Op: Sum, Letter: c.Letter, Weight: sums[0], Of: []*Formula[W]{w.and(conjuncts)}})
	w.byPair[p], f.known[p[0]], f.known[p[1]] = f, true, false
	return f
}

// narrow returns conjuncts that hold in a class and cut the successors down towards it, until the two sums
// into what is left differ. The state that left the class last is cut first: one conjunct must be that deep
// in any case, and it often cuts the others too.
func (w *writer[W]) narrow(successors []Successor[W], class []int32) (conjuncts []*Formula[W]) {
	for !w.Differ(w.sums(successors)) && w.err == nil {
		next, latest := Pair{}, -1
		for _, s := range successors {
			pair := Pair{class[0], s.State}
			round := w.Round(pair)
			if round > latest && !has(class, s.State) {
				next, latest = pair, round
			}
		}
		if latest < 0 {
			w.err = fault.New(fault.Limit, "two different sums have the same hash, so the rounds are not exact")
			return nil
		}
		conjuncts = append(conjuncts, w.separate(next))
		successors = w.where(successors, conjuncts[len(conjuncts)-1])
	}
	return conjuncts
}

// needed drops conjuncts until the two sums would be equal without any one of them.
func (w *writer[W]) needed(successors []Successor[W], conjuncts []*Formula[W]) []*Formula[W] {
	for i := len(conjuncts) - 1; i >= 0 && w.err == nil; i-- {
		others := slices.Concat(conjuncts[:i], conjuncts[i+1:])
		if w.Differ(w.sums(w.where(successors, others...))) {
			conjuncts, i = others, len(others) // where weights cancel, one that was needed may no longer be
		}
	}
	return conjuncts
}

func (w *writer[W]) sums(set []Successor[W]) (sums [2]W) {
	if !w.spend(len(set)) {
		return [2]W{w.A.K.Zero(), w.A.K.Zero()}
	}
	sums, w.err = w.Sums(w.ctx, set)
	return sums
}

// where returns the successors in which all the conjuncts hold.
func (w *writer[W]) where(successors []Successor[W], conjuncts ...*Formula[W]) (set []Successor[W]) {
	for _, s := range successors {
		if w.allHold(conjuncts, s.State) {
			set = append(set, s)
		}
	}
	return set
}

func (w *writer[W]) allHold(conjuncts []*Formula[W], x int32) bool {
	return !slices.ContainsFunc(conjuncts, func(f *Formula[W]) bool { return !w.holds(f, x) })
}

func (w *writer[W]) holds(f *Formula[W], x int32) bool {
	if !w.spend(1) {
		return false
	}
	k := w.A.K
	switch f.Op {
	case Output:
		return k.Equal(w.A.Output[x], f.Weight)
	case And:
		return w.allHold(f.Of, x)
	case Not:
		return !w.holds(f.Of[0], x)
	}
	if holds, tried := f.known[x]; tried {
		return holds
	}
	sum := k.Zero()
	for _, arrow := range w.A.ArrowsOn(x, f.Letter) {
		if w.holds(f.Of[0], arrow.To) {
			sum = k.Add(sum, w.A.Weight(arrow))
		}
	}
	f.known[x] = k.Equal(sum, f.Weight)
	return f.known[x]
}
