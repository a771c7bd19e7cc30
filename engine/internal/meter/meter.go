// Package meter counts the steps and memory of long work, stops it at a limit, and
// lets several methods take turns. Work is counted in steps rather than time, so
// that a question always has the same answer. A meter passes the checkpoint, so a
// loop that spends on one needs no other.
package meter

import (
	"context"
	"math"

	"wabi/engine/automaton"
	"wabi/engine/semiring"
	"wabi/internal/checkpoint"
	"wabi/internal/unbounded"
)

// Stop is why a search ended.
type Stop string

// The reasons to stop. More effort helps only with OutOfSteps.
const (
	Stable      Stop = "stable" // it had nothing left to do
	OutOfSteps  Stop = "steps"
	OutOfMemory Stop = "memory"
	OutOfTime   Stop = "time" // the context ended, so the answer may not repeat
)

// Meter counts the work of one method. Once it has stopped, whatever was being
// computed under it is cut short and must not be believed.
type Meter struct {
	ctx         context.Context
	used, limit int64
	price       int64 // of a step, which rises as the numbers grow
	bytes       int64
	extraBytes  int64 // that may be held beyond MaxBytes
	stopped     Stop  // empty while work may go on
	nextCheck   int64 // of the limit, the context and the turn

	turnEnds int64
	yield    func(struct{}) bool // ends the turn; nil outside a race
}

// New returns a meter that stops after so many steps, or when ctx ends.
func New(ctx context.Context, limit int64) *Meter {
	return &Meter{ctx: ctx, limit: limit, price: 1}
}

// NewEnding is like [New], for work that is sure to end. An [unbounded.Context] lifts its limits on steps and memory.
func NewEnding(ctx context.Context, limit int64) *Meter {
	lifted := int64(unbounded.Or(ctx, 0))
	m := New(ctx, max(limit, lifted))
	m.extraBytes = lifted
	return m
}

// Unlimited returns a meter that never stops, for work that is bounded otherwise.
func Unlimited() *Meter { return New(context.Background(), math.MaxInt64) }

// Spend counts some steps, and reports whether work may go on.
func (m *Meter) Spend(steps int) bool {
	m.used += int64(steps) * m.price
	if m.used >= m.nextCheck {
		m.check()
	}
	return m.OK()
}

// OK reports whether work may go on.
func (m *Meter) OK() bool { return m.stopped == "" }

func (m *Meter) check() {
	m.nextCheck = min(m.used+pollSteps, m.limit)
	switch {
	case !m.OK():
	case checkpoint.Pass(m.ctx) != nil:
		m.stopped = OutOfTime
	case m.used >= m.limit:
		m.stopped = OutOfSteps
	}
	// Steps that are spent ahead of long work may take several turns to earn.
	for m.yield != nil && m.used >= m.turnEnds && m.OK() {
		resumed := m.yield(struct{}{})
		if !resumed {
			m.stopped = OutOfSteps // another method has won
		}
	}
}

// Hold counts memory that stays in use.
func (m *Meter) Hold(bytes int) {
	m.bytes += int64(bytes)
	if m.bytes > MaxBytes+m.extraBytes && m.OK() {
		m.stopped = OutOfMemory
	}
}

// Outcome returns why the work under m ended.
func (m *Meter) Outcome() Stop {
	if m.OK() {
		return Stable
	}
	return m.stopped
}

// Context returns the context whose end stops the meter.
func (m *Meter) Context() context.Context { return m.ctx }

// Used returns the steps counted so far.
func (m *Meter) Used() int64 { return m.used }

// Limit returns the steps at which the meter stops.
func (m *Meter) Limit() int64 { return m.limit }

// Cap lowers the limit, unless it is lower already.
func (m *Meter) Cap(limit int64) { m.limit = min(m.limit, limit) }

// Price returns what one step now counts as.
func (m *Meter) Price() int64 { return m.price }

// Halt stops the meter for a reason that was found elsewhere.
func (m *Meter) Halt(reason Stop) { m.stopped = reason }

// Release counts all memory as let go.
func (m *Meter) Release() { m.bytes = 0 }

// RaisePrice raises the price of a step to that of calculating with w, and
// returns the bytes that w takes beyond its own size.
func RaisePrice[W any](m *Meter, w W) (bytes int) {
	n, isNumber := any(w).(semiring.Number)
	if !isNumber {
		return 0
	}
	if _, _, small := n.Words(); small || n.IsInf() {
		return 0
	}
	words := n.Bits() / 64
	m.price = max(m.price, int64(24+8*words+words*words/8)) // a gcd is quadratic
	return 128 + 8*words
}

// Keep counts v as staying in memory, and raises the price for its weights.
func Keep[W any](m *Meter, v automaton.Vector[W]) {
	bytes := VectorBytes + EntryBytes*len(v)
	for _, e := range v {
		bytes += RaisePrice(m, e.Weight)
	}
	m.Hold(bytes)
}
