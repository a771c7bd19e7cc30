package linear

import (
	"math"
	"slices"

	"wabi/engine/automaton"
	"wabi/engine/semiring"
)

// rewriting is the congruence where ⊕ is idempotent (Bonchi, König and Küpper,
// Up-To Techniques for Weighted Systems; over the Booleans it is that of HKC).
// A pair (l, r) lets a vector that is above c·l gain c·r, and the other way
// round. Two vectors are related when each can be rewritten to above the other.
type rewriting[W any] struct {
	*shelf[W]             // the left sides of the rules
	gains     []vector[W] // their right sides
	current   *accumulator[W]
	passes    int // after which a rewriting is given up
	ceiling   *W  // if set, no weight rises above it
}

// maxPasses bounds the passes over the rules in a search. With weights that
// can rise for ever, a rewriting need not end. Missing a derivation only means
// that the search explores one pair more.
const maxPasses = 16

func newRewriting[W any](m *meter, k semiring.Semiring[W], size int32) *rewriting[W] {
	return &rewriting[W]{shelf: newShelf(m, k, size), current: newAccumulator(k, size), passes: maxPasses}
}

// newExactRewriting returns a rewriting that always ends, and misses none of the
// pairs' successors.
//
// Let s be the greatest ratio of two weights in the pairs, n the number of
// states, and t bound the successors. If a weight rises to t·sⁿ⁺¹, there is a gap
// wider than s somewhere above t. No rule bridges it, so the weights above the
// gap could rise for ever without moving those below. Stopping them there
// therefore changes nothing that is compared.
func newExactRewriting[W any](m *meter, a *automaton.Automaton[W], pairs Relation[W]) *rewriting[W] {
	k, c := a.K, newRewriting(m, a.K, a.Size())
	if c.passes = math.MaxInt; c.total == nil {
		return c
	}
	least, most, heaviest := k.One(), k.One(), k.One()
	states := map[int32]bool{} // only these ever change
	for _, pair := range pairs {
		for _, e := range slices.Concat(pair[0], pair[1]) {
			least, most, states[e.State] = lesser(k, least, e.Weight), k.Add(most, e.Weight), true
			for _, arrow := range a.Arrows(e.State) {
				heaviest = k.Add(heaviest, a.Weight(arrow))
			}
		}
	}
	ceiling, spread := k.Mul(most, heaviest), c.total.Residual(least, most)
	for i := 0; i <= len(states) && m.spend(1); i++ {
		ceiling = k.Mul(ceiling, spread)
		appraise(m, ceiling)
	}
	c.ceiling = &ceiling
	return c
}

func (c *rewriting[W]) add(u, v vector[W]) {
	c.addRule(u, v)
	c.addRule(v, u)
}

func (c *rewriting[W]) addRule(l, r vector[W]) {
	if equal(c.k, combine(c.k, l, c.k.One(), r), l) {
		return // nothing would be gained
	}
	c.shelf.add(l)
	c.gains = append(c.gains, r)
	if len(l) == 0 && c.ceiling != nil {
		// Every multiple of zero fits, so take one that lifts all of r to the ceiling.
		for _, e := range r {
			c.top = c.k.Add(c.top, c.total.Residual(e.Weight, *c.ceiling))
		}
	}
}

func (c *rewriting[W]) relates(u, v vector[W]) bool { return c.overtakes(u, v) && c.overtakes(v, u) }

// overtakes reports whether u can be rewritten to a vector above v.
func (c *rewriting[W]) overtakes(u, v vector[W]) bool {
	c.current.set(u)
	c.m.spend(len(u) + len(v))
	behind := func() bool {
		for len(v) > 0 && below(c.k, v[0].Weight, c.current.at[v[0].State]) {
			v = v[1:]
		}
		return len(v) > 0
	}
	for pass, rose := 0, true; rose && behind() && pass < c.passes && c.m.ok(); pass++ {
		rose = false
		c.fitting(c.current, func(rule int32, factor W) bool {
			rose = c.gain(factor, c.gains[rule]) || rose
			return behind()
		})
	}
	return !behind()
}

// gain adds a multiple of r to the current vector, and reports whether it rose.
func (c *rewriting[W]) gain(factor W, r vector[W]) (rose bool) {
	for _, e := range r {
		w := c.k.Mul(factor, e.Weight)
		if c.ceiling != nil {
			w = lesser(c.k, w, *c.ceiling)
		}
		if !below(c.k, w, c.current.at[e.State]) {
			c.current.add(e.State, w)
			appraise(c.m, w)
			rose = true
		}
	}
	c.m.spend(2 * len(r))
	return rose
}

// maxDrops is how often a coefficient of the simulation may fall before it is
// taken to be falling for ever, and set to zero. That loses facts, not soundness.
const maxDrops = 12

// simulation returns pairs (x ⊕ c·y, x) with the same language, because x can
// match each move of c·y with one that weighs at least as much. Their congruence
// is a K-linear bisimulation by itself. Every state of a must be live.
func simulation[W any](m *meter, a *automaton.Automaton[W]) Relation[W] {
	k, n := a.K.(semiring.Residuated[W]), len(a.States)
	if m.hold(n * n * entryBytes); !m.spend(n * n) {
		return nil
	}
	// by[x*n+y] is the c of x and y. It starts above all weights, where its count
	// of drops is 0, and falls until x matches c·y.
	by, drops, zero := make([]W, n*n), make([]uint8, n*n), k.Zero()
	lower := func(at int, c W) (fell bool) {
		if drops[at] > 0 && below(k, by[at], c) {
			return false
		}
		if drops[at]++; drops[at] > maxDrops {
			c = zero
		}
		by[at] = c
		appraise(m, c)
		return true
	}
	match := func(x int32, move automaton.Arrow) (best W, bounded bool) {
		best = zero
		answers := a.ArrowsOn(x, move.Letter)
		m.spend(3 + len(answers))
		for _, answer := range answers {
			at := int(answer.To)*n + int(move.To)
			if drops[at] == 0 {
				return zero, false
			}
			best = k.Add(best, k.Mul(a.Weight(answer), by[at]))
		}
		return best, true
	}
	for fell := true; fell; {
		fell = false
		for at := range by {
			x, y := int32(at/n), int32(at%n)
			if !m.spend(1) {
				return nil
			}
			if drops[at] > 0 && k.Equal(by[at], zero) {
				continue
			}
			if !k.Equal(a.Output[y], zero) {
				fell = lower(at, k.Residual(a.Output[y], a.Output[x])) || fell
			}
			for _, move := range a.Arrows(y) {
				if best, bounded := match(x, move); bounded {
					fell = lower(at, k.Residual(a.Weight(move), best)) || fell
				}
			}
		}
	}
	var pairs Relation[W]
	for at, c := range by {
		if x, y := int32(at/n), int32(at%n); x != y && !k.Equal(c, zero) {
			pairs = append(pairs, [2]vector[W]{combine(k, a.Unit(x), c, a.Unit(y)), a.Unit(x)})
		}
	}
	return pairs
}
