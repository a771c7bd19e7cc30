package semiring

import (
	"context"
	"strings"
	"testing"

	"wabi/internal/checkpoint"
)

func TestEveryOperationOnLongNumbersCanBeStopped(t *testing.T) {
	digits := strings.Repeat("7", MaxDigits)
	whole := parseDigits(digits)
	fraction := whole.Add(unit).Inv()
	for name, operation := range map[string]func(){
		"a sum of integers":  func() { whole.Add(whole) },
		"a sum of fractions": func() { fraction.Add(fraction) },
		"a product":          func() { whole.Mul(whole) },
		"a comparison":       func() { whole.Cmp(fraction) },
		"a remainder":        func() { whole.Mod(whole) },
		"a hash":             func() { whole.Hash() },
		"reading":            func() { _, _ = ParseNumber(digits) },
		"writing":            func() { _ = whole.String() },
		"writing a decimal":  func() { fraction.Decimal() },
	} {
		err := checkpoint.WithBrake(t.Context(), 0, func(context.Context) error {
			for range 3000 { // of the cheapest, enough to reach a checkpoint
				operation()
			}
			return nil
		})
		if err == nil {
			t.Errorf("%s passed the brake", name)
		}
	}
}
