package exercise

import (
	"context"
	"slices"
	"strings"

	"wabi/engine"
	"wabi/engine/format"
	"wabi/engine/semiring"
	"wabi/internal/checkpoint"
	"wabi/web/internal/notation"
)

// acceptance has the words for the weights of an unweighted automaton.
var acceptance = map[string]string{"accepted": "true", "yes": "true", "rejected": "false", "no": "false"}

// parseWeight reads a weight in any of its spellings.
func (e *Exercise) parseWeight(text string) (semiring.Number, error) {
	text = strings.TrimSpace(text)
	if text == "" {
		return semiring.Number{}, invalid("the answer has no weight")
	}
	meant, isWord := acceptance[strings.ToLower(text)]
	if isWord && semiring.Describe(e.k.Name()).Unweighted {
		text = meant
	}
	ring, isModular := e.k.(semiring.Modular)
	n, err := semiring.ParseNumber(text)
	if isModular && err == nil && n.IsInt() {
		return n.Mod(ring.Modulus()), nil
	}
	return e.k.Parse(text)
}

// isWeight reports whether a text that the engine wrote spells w.
func (e *Exercise) isWeight(text string, w semiring.Number) bool {
	parsed, err := e.k.Parse(text)
	return err == nil && e.k.Equal(parsed, w)
}

func (e *Exercise) markWeight(ctx context.Context, text string) (Mark, error) {
	given, err := e.parseWeight(text)
	if err != nil {
		return Mark{}, err
	}
	truth, err := e.weighTyped(ctx, e.question.Left, e.question.Word)
	if err != nil {
		return Mark{}, err
	}
	if e.isWeight(truth.Weight, given) {
		return Mark{Outcome: Right, Reason: say("{} weighs {}.", theWord(truth.Word), e.algebra().Weight(truth.Weight))}, nil
	}
	help, err := e.slipBehind(ctx, given, truth)
	if err == nil && help.IsZero() {
		help, err = e.howToWeigh(ctx, truth.Word)
	}
	return wrong(say("{} does not weigh {}. {}", theWord(truth.Word), e.showWeight(text), help)), err
}

// showWeight sets a typed weight, in decimals if it was typed so.
func (e *Exercise) showWeight(text string) notation.Prose {
	w, err := e.parseWeight(text)
	if err != nil {
		return notation.Code(text)
	}
	return say("{}", e.algebra().Weight(e.spell(w, strings.Contains(text, "."))))
}

// spell writes a weight, in decimals where they are wanted and exact.
func (e *Exercise) spell(w semiring.Number, decimals bool) string {
	if decimals && e.doc.Table == nil {
		return w.Decimal()
	}
	return e.k.Format(w)
}

// slipBehind names a common slip that leads to a wrong weight, if there is one.
func (e *Exercise) slipBehind(ctx context.Context, given semiring.Number, truth *engine.Weight) (notation.Prose, error) {
	if e.k.Equal(given, e.k.Zero()) || semiring.Describe(e.k.Name()).Unweighted {
		return notation.Prose{}, nil // nearly any slip gives these
	}
	paths, err := e.pathWeights(ctx, truth.Word)
	if err != nil {
		return notation.Prose{}, err
	}
	if paths[e.k.Format(given)] {
		return say("One path has that weight, but it is not the only one. Take the {} over all of them.", e.algebra().Sum), nil
	}
	backwards := slices.Clone(truth.Word)
	slices.Reverse(backwards)
	noOutputs := func(s *format.State) *format.WeightRef { return &s.Output }
	noInitials := func(s *format.State) *format.WeightRef { return &s.Initial }
	for _, slip := range []struct {
		a    *engine.Automaton
		word []string
		help string
	}{
		{e.without(noOutputs), truth.Word, "It would if the outputs did not count. Each path ends with the output of its last state."},
		{e.without(noInitials), truth.Word, "It would if the initial weights did not count. Each path begins with one."},
		{e.a, backwards, "That is its weight when it is read backwards."},
	} {
		weight, err := slip.a.Weight(ctx, startAt(e.question.Left), typed(slip.word))
		if err != nil {
			return notation.Prose{}, err
		}
		if e.isWeight(weight.Weight, given) {
			return say(slip.help), nil
		}
	}
	if e.isRounded(given, truth.Weight) {
		return say("If you have rounded, give the exact value, as a fraction if need be."), nil
	}
	return notation.Prose{}, nil
}

// without returns the automaton with one in place of each output, or each initial weight, that is not zero.
func (e *Exercise) without(weightOf func(*format.State) *format.WeightRef) *engine.Automaton {
	doc := e.a.Document()
	one := doc.AddWeight(e.a.One())
	for x := range doc.States {
		ref := weightOf(&doc.States[x])
		if *ref != 0 {
			*ref = one
		}
	}
	a, err := engine.Load(doc)
	if err != nil {
		return e.a // which explains no wrong weight
	}
	return a
}

// isRounded reports whether a wrong weight is within a fiftieth of a right one that is no integer.
func (e *Exercise) isRounded(given semiring.Number, truth string) bool {
	exact, err := e.k.Parse(truth)
	if err != nil || exact.IsInf() || exact.IsInt() || given.IsInf() {
		return false
	}
	ratio := given.Quo(exact)
	return ratio.Cmp(semiring.Fraction(49, 50)) >= 0 && ratio.Cmp(semiring.Fraction(51, 50)) <= 0
}

// maxPathWeights bounds the different weights with which paths are followed into one state.
// Nobody weighs more by hand, and to leave some out only loses a hint.
const maxPathWeights = 16

// pathWeights returns weights of single paths that read a word, from start to output.
func (e *Exercise) pathWeights(ctx context.Context, word []string) (map[string]bool, error) {
	doc := e.a.Document()
	weights := make([]semiring.Number, len(doc.Weights)+1)
	weights[0] = e.k.One()
	for i, text := range doc.Weights {
		weights[i+1], _ = e.k.Parse(text) // the engine wrote it
	}
	reached := map[int32][]semiring.Number{}
	for x, state := range doc.States {
		if state.Name == e.question.Left {
			reached[int32(x)] = weights[:1]
		} else if e.question.Left == "" && state.Initial != 0 {
			reached[int32(x)] = []semiring.Number{weights[state.Initial]}
		}
	}
	for _, letter := range word {
		if err := checkpoint.Pass(ctx); err != nil {
			return nil, err
		}
		next := map[int32][]semiring.Number{}
		for _, t := range doc.Transitions {
			if doc.Letters[t.Letter] != letter {
				continue
			}
			for _, before := range reached[t.From][:min(len(reached[t.From]), maxPathWeights-len(next[t.To]))] {
				w := e.k.Mul(before, weights[t.Weight])
				if !slices.ContainsFunc(next[t.To], w.Equal) {
					next[t.To] = append(next[t.To], w)
				}
			}
		}
		reached = next
	}
	found := map[string]bool{}
	for x, ends := range reached {
		for _, w := range ends {
			if doc.States[x].Output != 0 {
				found[e.k.Format(e.k.Mul(w, weights[doc.States[x].Output]))] = true
			}
		}
	}
	return found, nil
}

// maxHelpTerms keeps the vector in a piece of help to a line or two.
const maxHelpTerms = 8

// howToWeigh gives the rule, and the vector half way along the word unless that leaves nothing to do.
func (e *Exercise) howToWeigh(ctx context.Context, letters []string) (notation.Prose, error) {
	entry := semiring.Describe(e.k.Name())
	help := say("Along each path that reads it, take the {} of the weights, with the output at its end. Then take the {} over the paths.",
		entry.Product.Noun(), entry.Sum.Noun())
	switch {
	case len(letters) == 0:
		return say("It follows no arrow, so look at the outputs where it starts."), nil
	case entry.Unweighted:
		help = say("It weighs {} exactly when some path reads it and ends in a state with an output.", e.algebra().Weight(e.a.One()))
	}
	half := letters[:len(letters)/2]
	trace, err := e.a.Trace(ctx, startAt(e.question.Left), typed(half))
	if err != nil {
		return notation.Prose{}, err
	}
	vector := trace.Steps[len(half)].Vector
	if len(half) == 0 || len(vector) == 0 || len(vector) > maxHelpTerms {
		return help, nil
	}
	terms := make([]notation.Term, len(vector))
	for i, term := range vector {
		terms[i] = notation.Term{Weight: term.Weight, Of: name(term.State)}
	}
	return help.Then("After {} you should be at {}.", word(half), e.algebra().Vector(terms)), nil
}
