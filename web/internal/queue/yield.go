package queue

import (
	"context"
	"sync"
	"sync/atomic"
	"time"

	"wabi/internal/checkpoint"
)

const (
	// longestPause, between runs of memoryInterval, leaves a heavy job a fifth of
	// its time however many people are editing.
	longestPause = 4 * memoryInterval
	// pauseStep is about the time of one edit.
	pauseStep = 4 * time.Millisecond
)

// crowd counts the people who are waiting for an answer that should be immediate.
type crowd struct {
	processors int
	waiting    atomic.Int64
}

// Hurry says that someone expects an answer at once, until done is called. While there are as
// many such as processors, jobs past their first turn pause. It lapses after a turn, so work
// that proves to be heavy holds nothing up.
//
// The lanes alone are not enough, since most of an edit's time goes on its figures, part of
// it in other processes, and the system would give a heavy job a whole processor beside them.
func (q *Queue) Hurry() (done func()) {
	q.crowd.waiting.Add(1)
	leave := sync.OnceFunc(func() { q.crowd.waiting.Add(-1) })
	lapse := time.AfterFunc(lightTurn, leave)
	return func() {
		lapse.Stop()
		leave()
	}
}

func (c *crowd) needsEveryProcessor() bool { return c.waiting.Load() >= int64(c.processors) }

// giveWay closes a heavy job's gate while the crowd needs every processor, but for no
// more than the given time. The job's clock goes on, so its answer comes no later.
func (c *crowd) giveWay(ctx context.Context, gate *checkpoint.Gate, most time.Duration) {
	if !c.needsEveryProcessor() {
		return
	}
	gate.CloseDuring(func() {
		end := time.Now().Add(min(most, longestPause))
		for c.needsEveryProcessor() && ctx.Err() == nil && time.Now().Before(end) {
			time.Sleep(pauseStep)
		}
	})
}
