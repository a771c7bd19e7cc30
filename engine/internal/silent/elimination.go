package silent

import (
	"cmp"
	"maps"
	"math/big"
	"slices"
	"strings"

	"wabi/engine/fault"
	"wabi/engine/semiring"
	"wabi/internal/unbounded"
)

const (
	// silentSteps bounds the removal of silent moves to about a second, to which
	// silentStepsEach are added for each transition of the document.
	silentSteps     = 5_000_000
	silentStepsEach = 4
	// maxAdded bounds the transitions that the removal adds, so that a few cannot stand for gigabytes.
	maxAdded = 1_000_000
	// maxWeightBits keeps a computed weight within semiring.MaxDigits.
	maxWeightBits = 3 * semiring.MaxDigits
	// maxCycleNames keeps a message to a line or two.
	maxCycleNames = 12
)

// An equation gives the language of a state as a weighted sum of its output,
// its arrows, and the languages of the states that it moves to silently.
type (
	equation map[target]term
	target   struct{ letter, to int32 }
	term     struct {
		weight semiring.Number
		via    *route // for a silent move, one of the paths that it sums
	}
	// A route lists the states inside a path: those before, one, and those after.
	route struct {
		before, after *route
		state         int32
	}
)

// elimination solves such equations by Gaussian elimination with the star in
// place of division (Lehmann's algorithm), so that no silent move is left.
type elimination struct {
	*job
	k         algebra
	equations map[int32]equation
	sources   map[int32][]int32 // who moves silently to each state
	budget    int               // steps left
	room      int               // terms that may still be added
}

func (j *job) newElimination(k algebra) *elimination {
	listed := len(j.doc.Transitions) + len(j.doc.States)
	return &elimination{
		job: j, k: k, equations: map[int32]equation{}, sources: map[int32][]int32{},
		budget: unbounded.Or(j.ctx, silentSteps) + silentStepsEach*listed,
		room:   unbounded.Or(j.ctx, maxAdded) + listed,
	}
}

// silentEquations starts an equation for both ends of each silent move.
func (j *job) silentEquations(k algebra, values []semiring.Number) *elimination {
	e := j.newElimination(k)
	for _, t := range j.doc.Transitions {
		if t.Letter == Letter && j.err == nil {
			e.open(t.From, t.To)
			e.add(t.From, target{Letter, t.To}, term{weight: values[t.Weight]})
		}
	}
	return e
}

func (e *elimination) open(states ...int32) {
	for _, x := range states {
		if e.equations[x] == nil {
			e.equations[x] = equation{}
		}
	}
}

func (e *elimination) addArrows(values []semiring.Number) {
	for _, t := range e.doc.Transitions {
		if t.Letter != Letter && e.equations[t.From] != nil {
			e.add(t.From, target{t.Letter, t.To}, term{weight: values[t.Weight]})
		}
	}
	for x := range e.equations {
		if ref := e.doc.States[x].Output; ref != 0 {
			e.add(x, target{letter: stop}, term{weight: values[ref]})
		}
	}
}

// add adds t to the term for to in the equation of x, and pays for it. After an error it does nothing.
func (e *elimination) add(x int32, to target, t term) {
	if e.err != nil {
		return
	}
	eq := e.equations[x]
	old, had := eq[to]
	if had {
		sum := e.k.Add(old.weight, t.weight)
		if !sum.Equal(t.weight) || sum.Equal(old.weight) {
			t.via = old.via
		}
		t.weight = sum
	}
	words := t.weight.Bits() / 64
	steps := 1 + words*(8+words/16) // long fractions cost a quadratic gcd
	e.budget -= steps
	e.spend(steps)
	switch {
	case semiring.IsZero(e.k, t.weight):
		delete(eq, to)
		return
	case t.weight.Bits() > maxWeightBits:
		e.failf(fault.Limit, "%s makes a weight longer than the limit of %d digits", e.task, semiring.MaxDigits)
	case e.budget < 0:
		e.failf(fault.Limit, "%s takes more than the limit of %d steps", e.task, silentSteps)
	case e.room < 0:
		e.failf(fault.Limit, "%s adds more than the limit of %d transitions", e.task, maxAdded)
	}
	eq[to] = t
	if !had {
		e.room--
		if to.letter == Letter {
			e.sources[to.to] = append(e.sources[to.to], x)
		}
	}
}

// order lists the states with silent moves, each after those it moves to
// unless they share a cycle. In that order elimination adds few terms.
func (e *elimination) order() []int32 {
	var order []int32
	seen := map[int32]bool{}
	var visit func(x int32)
	visit = func(x int32) {
		if seen[x] || !e.spend(1+len(e.equations[x])) {
			return
		}
		seen[x] = true
		for _, to := range e.equations[x].targets() {
			visit(to.to)
		}
		order = append(order, x)
	}
	for _, x := range slices.Sorted(maps.Keys(e.equations)) {
		visit(x)
	}
	return order
}

func (eq equation) targets() []target {
	return slices.SortedFunc(maps.Keys(eq), func(s, t target) int {
		return cmp.Or(cmp.Compare(s.to, t.to), cmp.Compare(s.letter, t.letter))
	})
}

// eliminate leaves each state with silent moves only to states later in order.
func (e *elimination) eliminate(order []int32) {
	done := map[int32]bool{}
	for _, x := range order {
		done[x] = true
		e.removeLoop(x)
		for _, source := range e.sources[x] {
			if !done[source] {
				e.substitute(source, x)
			}
		}
	}
}

func (e *elimination) substituteBack(order []int32) {
	for _, x := range slices.Backward(order) {
		if !e.spend(1 + len(e.equations[x])) {
			return
		}
		for _, to := range e.equations[x].targets() {
			if to.letter == Letter {
				e.substitute(x, to.to)
			}
		}
	}
}

// removeLoop solves x = a·x ⊕ rest as x = a*·rest.
func (e *elimination) removeLoop(x int32) {
	eq := e.equations[x]
	loop, found := eq[target{Letter, x}]
	if !found || !e.ok() {
		return
	}
	star, converges := semiring.Number{}, false
	if k, ok := e.k.(semiring.Starred[semiring.Number]); ok {
		star, converges = k.Star(loop.weight)
	}
	if !converges {
		e.diverges(x, loop.via)
		return
	}
	delete(eq, target{Letter, x})
	e.equations[x] = equation{}
	e.room += len(eq)
	for to, t := range eq {
		if e.ok() {
			e.add(x, to, term{e.k.Mul(star, t.weight), t.via})
		}
	}
}

// substitute replaces the silent move from x to y by the equation of y.
func (e *elimination) substitute(x, y int32) {
	move, found := e.equations[x][target{Letter, y}]
	if !found || !e.ok() {
		return
	}
	delete(e.equations[x], target{Letter, y})
	e.room++
	for to, t := range e.equations[y] {
		if !e.ok() {
			return
		}
		product := term{weight: e.k.Mul(move.weight, t.weight)}
		if to.letter == Letter {
			product.via = &route{before: move.via, state: y, after: t.via}
		}
		e.add(x, to, product)
	}
}

func (e *elimination) diverges(x int32, via *route) {
	var names []string
	var walk func(r *route)
	walk = func(r *route) {
		if r != nil && len(names) <= maxCycleNames {
			walk(r.before)
			names = append(names, e.doc.States[r.state].Name)
			walk(r.after)
		}
	}
	walk(&route{state: x, after: via})
	if len(names) > maxCycleNames {
		names = append(names[:maxCycleNames], "…")
	}
	e.cycle = names
	others := ", with any others that it meets,"
	if isSelective(e.k) {
		others = ""
	}
	e.failf(fault.Invalid, "the silent moves cannot be removed: the silent cycle %s%s has no finite sum in %s",
		strings.Join(append(names, names[0]), " → "), others, e.doc.Semiring)
}

// isSelective reports whether the sum of k picks one of its arguments.
func isSelective(k algebra) bool {
	_, is := k.(semiring.Residuated[semiring.Number])
	return is
}

// magnitudes returns the same silent moves with weights that cannot cancel, or
// nil if they cannot as it is. The sum over all silent paths has a value only
// if this one has: in ℚ that is absolute convergence, and in ℤ/M it says that
// only finitely many paths weigh anything. Without the check, cycles of weight
// 1 and −1 through one state would pass for no cycle at all.
func (e *elimination) magnitudes() *elimination {
	k, cancels := magnitudesOf(e.k)
	if !cancels {
		return nil
	}
	check := e.newElimination(k)
	for _, x := range slices.Sorted(maps.Keys(e.equations)) {
		check.open(x)
		for to, t := range e.equations[x] {
			t.weight = magnitude(t.weight)
			check.add(x, to, t)
		}
	}
	return check
}

// magnitudesOf returns the semiring in which the magnitudes of k's weights are added, and whether k is a ring.
func magnitudesOf(k algebra) (sums algebra, cancels bool) {
	if ring, ok := k.(semiring.Modular); ok {
		return ideals{ring}, true
	}
	_, cancels = k.(semiring.Ring[semiring.Number])
	return k, cancels
}

func magnitude(w semiring.Number) semiring.Number {
	if w.Sign() < 0 {
		return w.Neg()
	}
	return w
}

// ideals is ℤ/M with the greatest common divisor for its sum, which is
// nilpotent only if both arguments are.
type ideals struct{ semiring.Modular }

func (ideals) Add(a, b semiring.Number) semiring.Number {
	return semiring.FromBigInt(new(big.Int).GCD(nil, nil, a.Rat().Num(), b.Rat().Num()))
}

func (k ideals) Star(a semiring.Number) (semiring.Number, bool) {
	_, nilpotent := k.Modular.(semiring.Starred[semiring.Number]).Star(a)
	return k.One(), nilpotent
}
