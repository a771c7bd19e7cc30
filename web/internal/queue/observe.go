package queue

import (
	"context"
	"time"
)

// Observer is told of each wait for a lane, however short. The lane is "light",
// "medium" or "heavy". The outcome is "admitted", "busy", or "left" if the job ended meanwhile.
type Observer func(lane, outcome string, waited time.Duration)

// Observe sets the queue's observer. Call it before any job runs.
func (q *Queue) Observe(observer Observer) { q.observer = observer }

// enter waits for a place in a lane, and reports whether it got one.
func (q *Queue) enter(ctx context.Context, l *lane) bool {
	start := time.Now()
	admitted := l.enter(ctx, q.patience)
	if q.observer == nil {
		return admitted
	}
	outcome := "busy"
	if admitted {
		outcome = "admitted"
	} else if ctx.Err() != nil {
		outcome = "left"
	}
	q.observer(l.name, outcome, time.Since(start))
	return admitted
}
