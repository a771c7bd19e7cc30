package silent

import (
	"context"
	"fmt"
	"testing"

	"wabi/engine/document"
	"wabi/engine/fault"
	"wabi/engine/semiring"
)

// leaving is a semiring that ends a context at its hundredth sum, and counts its sums.
type leaving struct {
	algebra
	leave func()
	sums  int
}

func (k *leaving) Add(a, b semiring.Number) semiring.Number {
	k.sums++
	if k.sums == 100 {
		k.leave()
	}
	return k.algebra.Add(a, b)
}

func TestAddingStopsSoonAfterTheContextEnds(t *testing.T) {
	rationals, _ := semiring.Lookup("rational")
	for name, repeated := range map[string]document.Transition{
		"silent moves": {From: 0, Letter: Letter, To: 1},
		"silent loops": {From: 0, Letter: Letter, To: 0},
		"arrows":       {From: 0, Letter: 0, To: 1},
	} {
		doc := &document.Document{States: make([]document.State, 2), Letters: []string{"a"}}
		doc.Transitions = []document.Transition{{From: 0, Letter: Letter, To: 1}}
		for n := 2; n < 3000; n++ {
			repeated.Weight = doc.AddWeight(fmt.Sprint("1/", n))
			doc.Transitions = append(doc.Transitions, repeated)
		}
		ctx, leave := context.WithCancel(t.Context())
		k := &leaving{algebra: rationals, leave: leave}
		_, _, err := Solve(ctx, doc, k)
		leave()
		if err == nil || fault.From(err).Code != fault.Timeout || k.sums > 200 {
			t.Errorf("%s: %v after %d sums", name, err, k.sums)
		}
	}
}
