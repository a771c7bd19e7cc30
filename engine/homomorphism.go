package engine

import (
	"context"
	"math"
	"slices"
	"strings"

	"wabi/engine/fault"
	"wabi/engine/internal/meter"
	"wabi/engine/internal/sparse"
	"wabi/engine/linear"
	"wabi/internal/wording"
)

// HomomorphismCheck says whether a map h from the states of one automaton to the states (§2.6)
// or the vectors (§3.1) of another is a homomorphism: each x has the output of h(x), and on
// each letter h takes the successor of x to the successor of h(x).
type HomomorphismCheck struct {
	// Map has each state with its image: the name of a state, or a vector as one would type it.
	Map [][2]string `json:"map"`
	// Vectors has the images, unless each is a single state.
	Vectors      Homomorphism `json:"vectors,omitzero"`
	Homomorphism bool         `json:"homomorphism"`
	// Failure, if it is none, has a state as Left and its image as Right. Their outputs differ;
	// or, on Letter, the two vectors of Square have different weights at Target. Into is the
	// states whose images have a weight at Target.
	Failure *Reason `json:"failure,omitempty"`
	Target  string  `json:"target,omitempty"`
	Square  *Square `json:"square,omitempty"`
	// Languages, if it is none, says whether each state still has the language of its image. If
	// so, h is a homomorphism once the target's vectors with one language count as one, as they
	// do in the linear quotient (§3.2).
	Languages linear.Verdict `json:"languages,omitempty"`
}

// Square has the two ways from a state to a vector of the target, on one letter.
type Square struct {
	StepThenMap Vector `json:"stepThenMap"`
	MapThenStep Vector `json:"mapThenStep"`
}

// maxUnequalSquares bounds the pairs of vectors whose languages one check compares. Each may
// take some tens of milliseconds.
const maxUnequalSquares = 256

// CheckHomomorphism checks a map from a to target, typed as x0 -> y0; x1, x2 -> 2*y1 + y2, or as
// ParseLinearMap of package automaton otherwise allows. A state that is not named goes to the
// target's state of the same name.
func (a *Automaton) CheckHomomorphism(ctx context.Context, target *Automaton, text string) (*HomomorphismCheck, error) {
	both, err := Join(a, target) // which gives them one semiring and one alphabet
	if err != nil {
		return nil, err
	}
	images, err := a.typed.ParseLinearMap(target.typed.Over(both.typed.K), text)
	if err != nil {
		return nil, err
	}
	states := sparse.UpTo(both.typed.Size())
	c := &mapChecker{
		source: both.typed.Restrict(states[:a.Size()]), target: both.derive(both.typed.Restrict(states[a.Size():])),
		images: images, result: &HomomorphismCheck{Map: make([][2]string, len(images))},
	}
	c.target.typed.States = target.typed.States // without the primes of the join
	c.listImages()
	m := meter.New(ctx, math.MaxInt64)
	c.check(m)
	if !m.OK() {
		return nil, fault.Stopped(ctx)
	}
	c.result.Homomorphism = c.result.Failure == nil
	if !c.result.Homomorphism && c.result.Languages == "" {
		c.result.Languages = c.compareSquares(ctx)
	}
	return c.result, nil
}

// mapChecker checks a map between two automata with the same semiring and letters.
type mapChecker struct {
	source  *typed
	target  *Automaton
	images  []vector
	unequal [][2]vector // the squares that fail, up to one more than maxUnequalSquares
	result  *HomomorphismCheck
}

func (c *mapChecker) listImages() {
	isState := func(v vector) bool { return len(v) == 1 && v[0].Weight.Equal(c.source.K.One()) }
	isLinear := slices.ContainsFunc(c.images, func(v vector) bool { return !isState(v) })
	for x, image := range c.images {
		state, terms := c.source.States[x], c.target.terms(image)
		if isState(image) {
			c.result.Map[x] = [2]string{state, terms[0].State}
		} else {
			c.result.Map[x] = [2]string{state, c.target.TypeVector(terms)}
		}
		if isLinear {
			c.result.Vectors = append(c.result.Vectors, Image{state, terms})
		}
	}
}

// check finds the first failure, and collects the squares that fail.
func (c *mapChecker) check(m *meter.Meter) {
	h := sparse.NewMap(c.source, c.target.typed, c.images)
	for x := int32(0); x < c.source.Size() && m.Spend(1+len(c.images[x])); x++ {
		output, kept := h.Output(x)
		if !kept {
			c.fail(x, c.source.Output[x], output)
			c.result.Languages = linear.Different
			return
		}
		if len(c.unequal) > maxUnequalSquares {
			continue
		}
		for failure := range h.Failures(m, x) {
			c.failOn(h, x, failure)
		}
	}
}

// fail records a failure at x, unless there is an earlier one.
func (c *mapChecker) fail(x int32, left, right number) {
	if c.result.Failure == nil {
		c.result.Failure = &Reason{
			Left: c.source.States[x], Right: c.result.Map[x][1],
			LeftWeight: c.target.write(left), RightWeight: c.target.write(right),
		}
	}
}

func (c *mapChecker) failOn(h *sparse.Map[number], x int32, failure sparse.Square[number]) {
	target, u, v := c.target.typed, failure.StepThenMap, failure.MapThenStep
	known := func(pair [2]vector) bool { return target.Equal(pair[0], u) && target.Equal(pair[1], v) }
	if len(c.unequal) <= maxUnequalSquares && !slices.ContainsFunc(c.unequal, known) {
		c.unequal = append(c.unequal, [2]vector{u, v})
	}
	if c.result.Failure != nil {
		return
	}
	y, left, right := h.Where(failure)
	c.fail(x, left, right)
	c.result.Target, c.result.Square = target.States[y], &Square{c.target.terms(u), c.target.terms(v)}
	c.result.Failure.Letter = target.Letters[failure.Letter]
	for state, image := range c.images {
		if _, found := sparse.Find(image, y); found {
			c.result.Failure.Into = append(c.result.Failure.Into, c.source.States[state])
		}
	}
}

// compareSquares says whether the map keeps languages, given that it keeps outputs. By induction
// on words, it does exactly if the two vectors of every square have one language.
func (c *mapChecker) compareSquares(ctx context.Context) linear.Verdict {
	for _, pair := range c.unequal {
		compared, err := linear.Compare(ctx, c.target.typed, pair[0], pair[1], 0)
		if err != nil {
			return linear.Unknown
		}
		if compared.Verdict != linear.Equivalent {
			return compared.Verdict
		}
	}
	if len(c.unequal) > maxUnequalSquares {
		return linear.Unknown
	}
	return linear.Equivalent
}

// TypeVector writes a vector of a so that [Automaton.ParseVector] reads it back.
func (a *Automaton) TypeVector(v Vector) string {
	if len(v) == 0 {
		if _, taken := a.typed.State("0"); !taken {
			return "0"
		}
		v = Vector{{State: "0", Weight: a.Zero()}}
	}
	terms := make([]string, len(v))
	for i, term := range v {
		terms[i] = wording.Term(term.Weight, term.State, a.One())
	}
	return strings.Join(terms, " + ")
}
