package automaton

import (
	"cmp"
	"slices"

	"wabi/engine/semiring"
)

// Vector is an element of K(X): a combination of states, used as a row. Its
// entries are in order of state, and none is zero.
type Vector[W any] []Entry[W]

// Entry is a state with its coefficient.
type Entry[W any] struct {
	State  int32
	Weight W
}

// Sum returns the vector that the entries add up to. It reuses their storage.
func Sum[W any](k semiring.Semiring[W], entries []Entry[W]) Vector[W] {
	slices.SortFunc(entries, func(a, b Entry[W]) int { return cmp.Compare(a.State, b.State) })
	v := entries[:0]
	for i := 0; i < len(entries); {
		sum := entries[i]
		for i++; i < len(entries) && entries[i].State == sum.State; i++ {
			sum.Weight = k.Add(sum.Weight, entries[i].Weight)
		}
		if !semiring.IsZero(k, sum.Weight) {
			v = append(v, sum)
		}
	}
	return v
}

// Sparse returns the vector with the given coefficient for each state.
func Sparse[W any](k semiring.Semiring[W], dense []W) Vector[W] {
	var v Vector[W]
	zero := k.Zero()
	for x, w := range dense {
		if !k.Equal(w, zero) {
			v = append(v, Entry[W]{int32(x), w})
		}
	}
	return v
}

// Zeros returns n zeros of k.
func Zeros[W any](k semiring.Semiring[W], n int) []W { return slices.Repeat([]W{k.Zero()}, n) }

// Dense returns v's coefficient for each state.
func (a *Automaton[W]) Dense(v Vector[W]) []W {
	dense := Zeros(a.K, len(a.States))
	for _, entry := range v {
		dense[entry.State] = entry.Weight
	}
	return dense
}

// Unit returns the vector that is the state x alone.
func (a *Automaton[W]) Unit(x int32) Vector[W] { return Vector[W]{{x, a.K.One()}} }

// Equal reports whether u and v are the same vector.
func (a *Automaton[W]) Equal(u, v Vector[W]) bool {
	return slices.EqualFunc(u, v, func(p, q Entry[W]) bool { return p.State == q.State && a.K.Equal(p.Weight, q.Weight) })
}

// Step returns v·Mₐ: where v is after reading the letter.
func (a *Automaton[W]) Step(v Vector[W], letter int32) Vector[W] {
	var reached []Entry[W]
	for _, entry := range v {
		for _, arrow := range a.ArrowsOn(entry.State, letter) {
			reached = append(reached, Entry[W]{arrow.To, a.K.Mul(entry.Weight, a.Weight(arrow))})
		}
	}
	if v = Sum(a.K, reached); cap(v) > 2*len(v) {
		return slices.Clone(v) // searches keep many vectors
	}
	return v
}

// Prepend returns Mₐ·column. Of the column of a word w, that makes the column
// of aw. The column of the empty word is Output.
func (a *Automaton[W]) Prepend(letter int32, column []W) []W {
	result, zero := make([]W, len(column)), a.K.Zero()
	for x := range a.Size() {
		sum := zero
		for _, arrow := range a.ArrowsOn(x, letter) {
			if w := column[arrow.To]; !a.K.Equal(w, zero) {
				sum = a.K.Add(sum, a.K.Mul(a.Weight(arrow), w))
			}
		}
		result[x] = sum
	}
	return result
}

// Dot returns v·column.
func (a *Automaton[W]) Dot(v Vector[W], column []W) W {
	sum := a.K.Zero()
	for _, entry := range v {
		sum = a.K.Add(sum, a.K.Mul(entry.Weight, column[entry.State]))
	}
	return sum
}

// Weigh returns the weight of a word from v.
func (a *Automaton[W]) Weigh(v Vector[W], word []int32) W {
	for _, letter := range word {
		v = a.Step(v, letter)
	}
	return a.Dot(v, a.Output)
}
