package semiring

import (
	"strings"

	"wabi/engine/fault"
)

// named lists the semirings that have a fixed name, each with its other names.
var named = []struct {
	semiring Semiring[Number]
	aliases  string
}{
	{booleans, "b bool"},
	{naturals, "n ℕ"},
	{integers, "z ℤ"},
	{rationals, "q r real ℚ ℝ"},
	{nonnegatives, "r+ q+ probability ℝ₊ ℚ₊"},
	{tropicals, "min-plus"},
	{arctics, "max-plus"},
	{viterbis, "max-times"},
	{fuzzies, "max-min"},
}

// Lookup returns the semiring with the given name or alias, in any letter
// case: boolean, natural, integer, rational, nonnegative, tropical, arctic,
// viterbi, fuzzy, or mod-M for an integer M ≥ 2. Its Name is the one listed.
func Lookup(name string) (Semiring[Number], error) {
	key := strings.ToLower(strings.Join(strings.Fields(name), "-"))
	var names []string
	for _, entry := range named {
		names = append(names, entry.semiring.Name())
		for _, alias := range append(strings.Fields(entry.aliases), entry.semiring.Name()) {
			if key == alias {
				return entry.semiring, nil
			}
		}
	}
	if digits, found := strings.CutPrefix(key, "mod"); found {
		return modulo(name, strings.TrimPrefix(digits, "-"))
	}
	return nil, fault.New(fault.Semiring, "there is no semiring %s; choose %s or mod-M", fault.Quote(name), strings.Join(names, ", "))
}

// numbers is what every semiring of Numbers has in common: a name, and a range
// that Parse enforces.
type numbers struct {
	name      string
	zero, one Number
	holds     func(Number) bool
	described string // the range, for error messages
}

func (k *numbers) Name() string           { return k.name }
func (k *numbers) Zero() Number           { return k.zero }
func (k *numbers) One() Number            { return k.one }
func (k *numbers) Equal(a, b Number) bool { return a.Equal(b) }
func (k *numbers) Hash(a Number) uint64   { return a.Hash() }
func (k *numbers) Format(a Number) string { return a.String() }

func (k *numbers) Parse(text string) (Number, error) {
	a, err := ParseNumber(text)
	if err == nil && !k.holds(a) {
		return Number{}, fault.New(fault.Weight, "weight %s is outside %s, whose weights are %s", fault.Quote(text), k.name, k.described)
	}
	return a, err
}

var unit = Int(1)

func isFinite(a Number) bool      { return !a.IsInf() }
func isNonnegative(a Number) bool { return isFinite(a) && a.Sign() >= 0 }
func isNatural(a Number) bool     { return a.IsInt() && a.Sign() >= 0 }
func inUnitRange(a Number) bool   { return a.Sign() >= 0 && a.Cmp(unit) <= 0 }

// usual returns the common part of a semiring whose zero is 0 and one is 1.
func usual(name string, holds func(Number) bool, described string) numbers {
	return numbers{name: name, one: unit, holds: holds, described: described}
}
