// Package semiring defines what weights are: the contract that the algorithms
// rely on, exact numbers, and the semirings that Wabi knows by name.
package semiring

// Semiring is a set of weights W with a sum ⊕ and a product ⊗. For all a, b, c:
//
//	(a ⊕ b) ⊕ c = a ⊕ (b ⊕ c)    a ⊕ b = b ⊕ a    0 ⊕ a = a
//	(a ⊗ b) ⊗ c = a ⊗ (b ⊗ c)    1 ⊗ a = a = a ⊗ 1    0 ⊗ a = 0 = a ⊗ 0
//	a ⊗ (b ⊕ c) = a⊗b ⊕ a⊗c      (a ⊕ b) ⊗ c = a⊗c ⊕ b⊗c
//
// The product need not commute. Equal weights have equal hashes, and Parse
// undoes Format. Weights are values: no method changes its arguments, and all
// may be called concurrently.
//
// That is enough for bisimulation. The other interfaces of this package
// declare further abilities, which let more questions be decided.
type Semiring[W any] interface {
	Name() string
	Zero() W
	One() W
	Add(a, b W) W
	Mul(a, b W) W
	Equal(a, b W) bool
	Hash(a W) uint64
	Parse(text string) (W, error)
	Format(a W) string
}

// Ring is a semiring with negatives: a ⊕ Neg(a) = 0.
type Ring[W any] interface {
	Semiring[W]
	Neg(a W) W
}

// Semifield is a commutative semiring with inverses: a ⊗ Inv(a) = 1 for a ≠ 0.
type Semifield[W any] interface {
	Semiring[W]
	Inv(a W) W
}

// Field has both negatives and inverses.
type Field[W any] interface {
	Ring[W]
	Semifield[W]
}

// Starred is a semiring that can sum powers. Star returns 1 ⊕ a ⊕ a² ⊕ …, or
// false where that sum has no value in the semiring.
type Starred[W any] interface {
	Semiring[W]
	Star(a W) (W, bool)
}

// Residuated is a commutative semiring whose sum picks the greater of two
// weights in a total order: a ≤ b when a ⊕ b = b. For a ≠ 0, Residual(a, b) is
// the greatest c with a ⊗ c ≤ b.
type Residuated[W any] interface {
	Semiring[W]
	Residual(a, b W) W
}

// Embedded is a semiring that lies inside a larger one, with the same sum and
// product, in which spans are easier to decide: ℕ inside ℚ, for one.
type Embedded[W any] interface {
	Semiring[W]
	Ambient() Semiring[W]
}

// Finite is a semiring small enough to list.
type Finite[W any] interface {
	Semiring[W]
	Elements() []W
}

// Modular is the ring ℤ/M, whose weights are the Numbers 0 to M−1.
type Modular interface {
	Ring[Number]
	Modulus() Number
}

// IsZero reports whether a is the zero of k, which need not be the number 0.
func IsZero[W any](k Semiring[W], a W) bool { return k.Equal(a, k.Zero()) }
