package queue

import (
	"context"
	"slices"
	"sync"
	"time"
)

// lane is a number of places to run in, and a room in which to wait for one.
type lane struct {
	name string
	turn time.Duration // how long a job may keep a place
	room int           // how many jobs may wait
	// newestFirst lets a job overtake a burst that arrived before it.
	newestFirst bool

	mu      sync.Mutex
	free    int
	waiting []chan struct{} // oldest first; closed to hand over a place
}

// enter waits for a place, and reports whether it got one. It gives up if the
// room is full, when its patience runs out, and when ctx ends.
func (l *lane) enter(ctx context.Context, patience time.Duration) bool {
	l.mu.Lock()
	if l.free > 0 {
		l.free--
		l.mu.Unlock()
		return true
	}
	if len(l.waiting) >= l.room {
		l.mu.Unlock()
		return false
	}
	called := make(chan struct{})
	l.waiting = append(l.waiting, called)
	l.mu.Unlock()

	select {
	case <-called:
		return true
	case <-ctx.Done():
	case <-time.After(patience):
	}
	l.mu.Lock()
	defer l.mu.Unlock()
	i := slices.Index(l.waiting, called)
	if i >= 0 {
		l.waiting = slices.Delete(l.waiting, i, i+1)
	}
	return i < 0 // called at the last moment
}

// leave gives a place back, or straight to a job that is waiting.
func (l *lane) leave() {
	l.mu.Lock()
	defer l.mu.Unlock()
	if len(l.waiting) == 0 {
		l.free++
		return
	}
	next := 0
	if l.newestFirst {
		next = len(l.waiting) - 1
	}
	close(l.waiting[next])
	l.waiting = slices.Delete(l.waiting, next, next+1)
}
