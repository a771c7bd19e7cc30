package linear

import (
	"slices"

	"wabi/engine/automaton"
	"wabi/engine/semiring"
)

// Reduction over ℕ, ℤ and ℚ≥0 calculates in ℚ. This file brings its result back
// as far as it can: always to integers, and where it sees how, to no negatives.

// named returns a semiring of documents. W must be [semiring.Number].
func named[W any](name string) semiring.Semiring[W] {
	k, _ := semiring.Lookup(name) // the callers' names all exist
	return any(k).(semiring.Semiring[W])
}

func isNamed[W any](k semiring.Semiring[W], names ...string) bool {
	// A semiring defined elsewhere may have the same name.
	return slices.Contains(names, k.Name()) && any(k) == any(named[number](k.Name()))
}

func isIntegral[W any](k semiring.Semiring[W]) bool { return isNamed(k, "natural", "integer") }
func isUnsigned[W any](k semiring.Semiring[W]) bool { return isNamed(k, "natural", "nonnegative") }

func isNegative(e entry[number]) bool { return e.Weight.Sign() < 0 }
func isFraction(e entry[number]) bool { return !e.Weight.IsInt() }

func abs(w number) number {
	if w.Sign() < 0 {
		return w.Neg()
	}
	return w
}

// magnitude returns the sum of a row's absolute values in ℚ, and elsewhere zero.
func magnitude[W any](k semiring.Semiring[W], row vector[W]) (sum number) {
	if isNamed(k, "rational") {
		for _, e := range any(row).(vector[number]) {
			sum = sum.Add(abs(e.Weight))
		}
	}
	return sum
}

// narrowed returns a result over the wanted semiring if its weights and those of
// the images allow, and otherwise over the least one that has negatives too.
func narrowed[W any](a *automaton.Automaton[W], wanted semiring.Semiring[W], images []vector[W]) *automaton.Automaton[W] {
	switch {
	case isNamed(wanted, "integer"):
		return a.Over(wanted)
	case !isUnsigned(wanted):
		return a
	case !hasNegatives(any(a).(*automaton.Automaton[number]), any(images).([]vector[number])):
		return a.Over(wanted)
	case isIntegral(wanted):
		return a.Over(named[W]("integer"))
	}
	return a
}

func hasNegatives(a *automaton.Automaton[number], images []vector[number]) bool {
	for t := range a.Transitions() {
		if a.Weight(t.Arrow).Sign() < 0 {
			return true
		}
	}
	vectors := append([]vector[number]{a.Initial, automaton.Sparse(a.K, a.Output)}, images...)
	return slices.ContainsFunc(vectors, func(v vector[number]) bool { return slices.ContainsFunc(v, isNegative) })
}

// improve changes a basis over ℚ so that its images suit the wanted semiring.
func improve(m *meter, b *basis[number], wanted semiring.Semiring[number]) {
	integral, unsigned := isIntegral(wanted), isUnsigned(wanted)
	if !integral && !unsigned {
		return
	}
	trial := *b
	exchange(newMeter(m.ctx, baseSteps*refinementShare), &trial, integral, unsigned)
	if !integral || isWhole(trial.images) {
		*b = trial
	} else if !isWhole(b.images) {
		toLattice(m, b)
	}
}

func isWhole(images []vector[number]) bool {
	return !slices.ContainsFunc(images, func(v vector[number]) bool { return slices.ContainsFunc(v, isFraction) })
}

// exchange swaps states into the basis for as long as that brings the images
// nearer to integers, or to having no negatives. It leaves the old slices alone.
func exchange(m *meter, b *basis[number], integral, unsigned bool) {
	k, one := b.of.K, b.of.K.One()
	// pivot chooses a term whose state the image's own state should replace.
	pivot := func(image vector[number]) int {
		if i := slices.IndexFunc(image, func(e entry[number]) bool { return abs(e.Weight).Cmp(one) < 0 }); integral && i >= 0 {
			return i // the basis then generates a finer lattice
		}
		// If x = y − z then y = x + z, and the basis then generates a wider cone.
		i := slices.IndexFunc(image, func(e entry[number]) bool { return !isNegative(e) })
		if unsigned && i >= 0 && len(image) > 1 && (!integral || image[i].Weight.Equal(one)) &&
			!slices.ContainsFunc(image[i+1:], func(e entry[number]) bool { return !isNegative(e) }) {
			return i
		}
		return -1
	}
	for x, idle := 0, 0; idle < len(b.images) && m.ok(); x, idle = (x+1)%len(b.images), idle+1 {
		i := pivot(b.images[x])
		if i < 0 {
			continue
		}
		// Adding c·change to an image trades its term c·y for one in x.
		y, inverse := b.images[x][i].State, b.images[x][i].Weight.Inv()
		change := combine(k, vector[number]{term(y, inverse)}, inverse.Neg(), b.images[x])
		images := slices.Clone(b.images)
		for z, image := range images {
			if at, found := find(image, y); found {
				images[z] = combine(k, image, image[at].Weight, change)
				appraise(m, image[at].Weight)
				m.spend(2 * len(change))
			}
			if !m.spend(1) {
				break
			}
		}
		if m.ok() {
			b.states, b.images, b.reduced, idle = slices.Clone(b.states), images, nil, 0
			b.states[y] = int32(x)
		}
	}
	if !slices.IsSorted(b.states) {
		b.sort()
	}
}

// sort puts the states of the basis in order.
func (b *basis[W]) sort() {
	states := slices.Sorted(slices.Values(b.states))
	for x, image := range b.images {
		image = slices.Clone(image)
		for i, e := range image {
			at, _ := slices.BinarySearch(states, b.states[e.State])
			image[i].State = int32(at)
		}
		b.images[x] = automaton.Sum(b.of.K, image)
	}
	b.states = states
}

// toLattice replaces the basis by one of the lattice that the images generate.
// The letters take that lattice into itself, so all weights become integers. A
// state that had to be replaced gains a prime.
func toLattice(m *meter, b *basis[number]) {
	k, rank, a := b.of.K, int32(len(b.states)), b.automaton(m)
	rows := hermite(m, k, b.images, rank)
	lattice := newEchelon(m, k, rank, true)
	names := slices.Clone(a.States)
	for i, row := range rows {
		lattice.add(row)
		for taken := !row[0].Weight.Equal(k.One()); taken; {
			names[i] += "′"
			_, taken = b.of.State(names[i])
			taken = taken || slices.Contains(names[:i], names[i])
		}
	}
	coordinates := func(v vector[number]) vector[number] {
		c, _ := lattice.express(v) // the rows are a basis of the whole space
		return c
	}
	result, scratch := automaton.NewBuilder(k, names, a.Letters), newAccumulator(k, rank)
	for i, row := range rows {
		result.Output(int32(i), a.Dot(row, a.Output))
		for letter := range int32(len(a.Letters)) {
			for _, e := range coordinates(scratch.step(m, a, row, letter)) {
				result.Arrow(int32(i), letter, e.Weight, e.State)
			}
		}
	}
	images := make([]vector[number], len(b.images))
	for x, image := range b.images {
		images[x] = coordinates(image)
	}
	b.images, b.reduced = images, result.Build()
}

// hermite returns a triangular basis of the lattice that some vectors generate,
// among which are all the unit vectors. With D their common denominator, D times
// the lattice contains every multiple of D. So its Howell form modulo D serves,
// and no number grows past D.
func hermite(m *meter, k semiring.Semiring[number], vectors []vector[number], size int32) []vector[number] {
	common := k.One()
	for _, v := range vectors {
		for i := 0; i < len(v) && m.spend(1); i++ {
			common = common.Mul(semiring.FromBigInt(v[i].Weight.Mul(common).Rat().Denom()))
			appraise(m, common)
		}
	}
	residues := integersModulo{named[number]("integer").(semiring.Ring[number]), common}
	span := newEchelon[number](m, residues, size, false)
	for _, v := range vectors {
		if m.ok() {
			span.add(scaled(residues, k.One(), scaled(k, common, v)))
		}
	}
	rows := make([]vector[number], size)
	for i := range size {
		rows[i] = vector[number]{term(i, k.One())}
		if row := span.pivots.(*howell).rows[i]; row != nil {
			rows[i] = scaled(k, common.Inv(), row)
		}
	}
	return rows
}

// integersModulo is ℤ/M for an M that may be too long to go into a name.
type integersModulo struct {
	semiring.Ring[number]
	modulus number
}

func (k integersModulo) Add(a, b number) number { return a.Add(b).Mod(k.modulus) }
func (k integersModulo) Mul(a, b number) number { return a.Mul(b).Mod(k.modulus) }
func (k integersModulo) Neg(a number) number    { return a.Neg().Mod(k.modulus) }
func (k integersModulo) Modulus() number        { return k.modulus }
