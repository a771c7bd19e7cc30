package exercise

import (
	"math/big"
	"slices"
	"strings"

	"wabi/engine/format"
	"wabi/engine/semiring"
	"wabi/web/internal/notation"
)

// reweighting changes weights so that two sums are equal afterwards exactly when they were before.
// That keeps every round of bisimilarity, the classes by language, and the words that tell states apart.
// Its zero value changes nothing.
type reweighting struct {
	// overall multiplies every output, and byLetter every arrow with a letter. A word's weight is
	// then multiplied by a factor that depends on the word alone.
	overall  *factor
	byLetter map[string]factor
	// levels is for ⊕ = max and ⊗ = min, which have no factors. It sends weights to others in the same order.
	levels [][2]semiring.Number
}

// factor commutes with every weight and can be cancelled. Its inverse may lie outside the semiring.
type factor struct{ times, inverse semiring.Number }

const (
	// Students multiply by hand, once for the output and once for each letter of a word.
	maxOverallFactor = 9
	maxLetterFactor  = 3
)

func (e *Exercise) newWeights(d *dice) reweighting {
	switch {
	case e.fixed.Weights:
		return reweighting{}
	case semiring.Describe(e.k.Name()).Product == semiring.Min:
		return reweighting{levels: e.newLevels(d)}
	}
	overall, byLetter := e.factors(maxOverallFactor), e.factors(maxLetterFactor)
	if len(overall) < 2 {
		return reweighting{}
	}
	r := reweighting{overall: &overall[d.below(len(overall))], byLetter: map[string]factor{}}
	if e.question.hidden() {
		return r // factors on letters would make some students' tables harder to read than others'
	}
	for _, letter := range e.a.Letters() {
		r.byLetter[letter] = byLetter[d.below(len(byLetter))]
	}
	return r
}

// viterbiTenths are the factors, in tenths, where no weight may pass one.
var viterbiTenths = []int64{10, 5, 2, 8, 4, 6, 1, 3, 9}

// factors returns up to so many small factors, or for a table all that it has. They include one.
func (e *Exercise) factors(most int64) (found []factor) {
	if e.doc.Table != nil {
		return e.centralUnits()
	}
	entry := semiring.Describe(e.k.Name())
	ring, isModular := e.k.(semiring.Modular)
	for i := range most {
		n := semiring.Int(i + 1)
		switch {
		case isModular:
			inverse := new(big.Int).ModInverse(big.NewInt(i+1), ring.Modulus().Rat().Num())
			if inverse != nil && n.Cmp(ring.Modulus()) < 0 {
				found = append(found, factor{n, semiring.FromBigInt(inverse)})
			}
		case entry.Product == semiring.Plus:
			found = append(found, factor{semiring.Int(i), semiring.Int(-i)})
		case entry.Product == semiring.Times && entry.Holds(semiring.Int(2)):
			found = append(found, factor{n, n.Inv()})
		case entry.Product == semiring.Times:
			tenths := semiring.Fraction(viterbiTenths[i], 10)
			found = append(found, factor{tenths, tenths.Inv()})
		}
	}
	return found
}

// centralUnits returns the elements of a table that have an inverse and commute with all.
func (e *Exercise) centralUnits() (found []factor) {
	finite, isFinite := e.k.(semiring.Finite[semiring.Number])
	if !isFinite {
		return nil
	}
	k, all := e.k, finite.Elements()
	for _, c := range all {
		inverse := slices.IndexFunc(all, func(w semiring.Number) bool { return k.Equal(k.Mul(c, w), k.One()) })
		clashes := slices.ContainsFunc(all, func(w semiring.Number) bool { return !k.Equal(k.Mul(c, w), k.Mul(w, c)) })
		if inverse >= 0 && !clashes {
			found = append(found, factor{c, all[inverse]})
		}
	}
	return found
}

// newLevels sends the weights between zero and one to tenths, or to finer steps if there are many.
func (e *Exercise) newLevels(d *dice) [][2]semiring.Number {
	var used []semiring.Number
	var refs []format.WeightRef
	for _, state := range e.doc.States {
		refs = append(refs, state.Initial, state.Output)
	}
	for _, t := range e.doc.Transitions {
		refs = append(refs, t.Weight)
	}
	for _, ref := range refs {
		w, err := e.k.Parse(e.doc.Weight(ref))
		if err == nil && !w.IsInt() && !slices.ContainsFunc(used, w.Equal) {
			used = append(used, w)
		}
	}
	slices.SortFunc(used, semiring.Number.Cmp)
	steps := 10
	for steps <= 2*len(used) {
		steps *= 10
	}
	chosen := d.permutation(steps - 1)[:len(used)]
	slices.Sort(chosen)
	levels := [][2]semiring.Number{{e.k.Zero(), e.k.Zero()}, {e.k.One(), e.k.One()}}
	for i, w := range used {
		levels = append(levels, [2]semiring.Number{w, semiring.Fraction(int64(chosen[i]+1), int64(steps))})
	}
	return levels
}

// inverse returns what undoes r, on a variant with these letters.
func (r reweighting) inverse(letters renaming) reweighting {
	back := reweighting{byLetter: map[string]factor{}}
	if r.overall != nil {
		back.overall = &factor{r.overall.inverse, r.overall.times}
	}
	for letter, f := range r.byLetter {
		back.byLetter[letters.of(letter)] = factor{f.inverse, f.times}
	}
	for _, level := range r.levels {
		back.levels = append(back.levels, [2]semiring.Number{level[1], level[0]})
	}
	return back
}

// reweighed returns a weight times the factors of some letters, and times the overall one if asked.
// It reports false for a weight that has no level.
func (e *Exercise) reweighed(w semiring.Number, r reweighting, overall bool, letters ...string) (semiring.Number, bool) {
	if r.levels != nil {
		i := slices.IndexFunc(r.levels, func(level [2]semiring.Number) bool { return level[0].Equal(w) })
		return r.levels[max(i, 0)][1], i >= 0
	}
	if overall && r.overall != nil {
		w = e.k.Mul(w, r.overall.times)
	}
	for _, letter := range letters {
		f, found := r.byLetter[letter]
		if found {
			w = e.k.Mul(w, f.times)
		}
	}
	return w, true
}

// rewritten returns doc with other letters and weights, and whether every weight has its image in the
// semiring. The overall factor goes on the outputs, or if atStart is set on the initial weights.
func (e *Exercise) rewritten(doc *format.Document, letters renaming, r reweighting, atStart bool) (*format.Document, bool) {
	changed := *doc
	changed.Letters = letters.all(doc.Letters)
	changed.States, changed.Transitions = slices.Clone(doc.States), slices.Clone(doc.Transitions)
	if r.overall == nil && r.levels == nil {
		return &changed, true
	}
	changed.Weights = nil
	decimals := !slices.ContainsFunc(doc.Weights, func(text string) bool { return strings.Contains(text, "/") })
	isExact := true
	rewrite := func(ref *format.WeightRef, missing semiring.Number, overall bool, letter ...string) {
		w, err := missing, error(nil)
		if doc.Weight(*ref) != "" {
			w, err = e.k.Parse(doc.Weight(*ref))
		}
		image, found := e.reweighed(w, r, overall, letter...)
		text := e.spell(image, decimals)
		isExact = isExact && err == nil && found && e.isWeight(text, image)
		if *ref != 0 || !e.k.Equal(image, missing) {
			*ref = changed.AddWeight(text)
		}
	}
	for x := range changed.States {
		rewrite(&changed.States[x].Initial, e.k.Zero(), atStart)
		rewrite(&changed.States[x].Output, e.k.Zero(), !atStart)
	}
	for i, t := range changed.Transitions {
		rewrite(&changed.Transitions[i].Weight, e.k.One(), false, doc.Letters[t.Letter])
	}
	return &changed, isExact
}

// describeFactor completes "Your own version …", unless a variant's overall factor is one.
func (e *Exercise) describeFactor() notation.Prose {
	f := e.twist.weights.overall
	if f == nil || e.k.Equal(f.times, e.k.One()) {
		return notation.Prose{}
	}
	times := e.algebra().Weight(e.spell(f.times, true))
	if semiring.Describe(e.k.Name()).Product == semiring.Plus {
		return say("adds {} to the weight of every word", times)
	}
	return say("multiplies the weight of every word by {}", times)
}
