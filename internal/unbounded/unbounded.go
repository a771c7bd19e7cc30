// Package unbounded lifts the fixed bounds on size that protect a server, for
// someone who works on their own machine. It concerns only work that is sure to
// end: a search that may not keeps its budget of steps.
package unbounded

import (
	"context"
	"math"
)

type key struct{}

// most is past any bound, and leaves room to add to it.
const most = math.MaxInt >> 16

// Context returns a context under which [Or] lifts every bound.
func Context(ctx context.Context) context.Context { return context.WithValue(ctx, key{}, true) }

// Or returns bound, or under a [Context] a number that no work reaches.
func Or(ctx context.Context, bound int) int {
	if ctx.Value(key{}) != nil {
		return max(bound, most)
	}
	return bound
}
