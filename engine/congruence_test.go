package engine_test

import (
	"fmt"
	"testing"
)

func TestCheckCongruence(t *testing.T) {
	const doubling = "p -> r: a\nq -> s: a\noutput r\noutput s"
	// With x ~ 1*x every multiple of x is related, so rewriting could go on for ever.
	const sinking = "p -> x: a, 0\nq -> x: a, 40\nr -> y: a, 0\nx -> x: b"
	for _, c := range []struct{ semiring, text, relation, want string }{
		{"integer", figure3, "x1 = x4; x1 = x0 + x3", "holds"},
		{"integer", figure3, "{(x1, x4), (x1 - x0, x3)}", "holds"},
		{"integer", figure3, "x1 ~ x0 + x3", "pair 0 leaves on a: [{x1 2}] [{x1 1} {x4 1}]"},
		{"integer", figure3, "x1 = x4\nx0 = x1", "pair 1 has outputs 0 and 1"},
		{"integer", doubling, "p = q; 2*r = 2*s", "pair 0 leaves on a: [{r 1}] [{s 1}]"},
		{"natural", doubling, "p = q; 2*r = 2*s; 3*r = 3*s", "holds in integer"},
		{"nonnegative", doubling, "p = q; 2*r = 2*s", "holds in rational"},
		{"mod-6", doubling, "p = q; 5*r = 5*s", "holds"},
		{"viterbi", doubling, "p = q; 1/2*r = 1/2*s", "pair 0 leaves on a: [{r 1}] [{s 1}]"},
		{"boolean", doubling, "p = q; r = r + s; s = r + s", "holds"},
		{"tropical", drifting, "slow = either; slow = slow + 2*fast", "holds"},
		{"tropical", drifting, "slow = either", "pair 0 leaves on a: [{slow 1}] [{slow 1} {fast 3}]"},
		{"tropical", sinking, "x = 1*x; p = q", "holds"},
		{"tropical", sinking, "x = 0; p = q", "holds"},
		{"tropical", sinking, "x = 1*x; p = r", "pair 1 leaves on a: [{x 0}] [{y 0}]"},
		{"boolean", `"{p,q}" -> "a=b": a`, `{p,q} = {p,q}; "a=b" = 0`, "holds"},
		{"integer", figure3, "x1 = x4; x2", "pair 2: “x2” needs = between two vectors"},
		{"integer", figure3, "x1=x2, x0=x0", "pair 1: “x1=x2, x0=x0” has more than one =; put ; or a new line between pairs"},
		{"integer", figure3, "x1 = z", "pair 1: the right side: there is no state “z”"},
		{"integer", figure3, " ", "the relation has no pairs; write one as x0 + x1 = 2*x2"},
	} {
		check, err := automatonOf(t, c.semiring, c.text).CheckCongruence(t.Context(), c.relation)
		var got string
		switch {
		case err != nil:
			got = err.Error()
		case !check.Decided:
			got = "undecided"
		case check.Bisimulation && check.Inside != "":
			got = "holds in " + check.Inside
		case check.Bisimulation:
			got = "holds"
		case check.Failure.Letter == "":
			got = fmt.Sprintf("pair %d has outputs %s and %s", check.Failure.Pair, check.Failure.LeftOutput, check.Failure.RightOutput)
		default:
			got = fmt.Sprintf("pair %d leaves on %s: %v %v", check.Failure.Pair, check.Failure.Letter, check.Failure.Left, check.Failure.Right)
		}
		expectShown(t, c.relation+": "+got, c.relation+": "+c.want)
	}
}
