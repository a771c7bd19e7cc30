package queue

import (
	"context"
	"errors"
	"sync/atomic"
)

// job is the context of one computation. Computations ask their context for
// its Err in every long loop, which makes Err the place to hold one still.
type job struct {
	context.Context
	stop context.CancelCauseFunc
	held atomic.Pointer[chan struct{}] // nil while the job may run
}

type jobKey struct{}

// Err waits while the job has no place to run in. Running out of time reads as
// [context.DeadlineExceeded].
func (j *job) Err() error {
	if released := j.held.Load(); released != nil {
		<-*released
	}
	err := j.Context.Err()
	if err != nil && errors.Is(context.Cause(j.Context), ErrTime) {
		return context.DeadlineExceeded
	}
	return err
}

func (j *job) Value(key any) any {
	if key == (jobKey{}) {
		return j
	}
	return j.Context.Value(key)
}

// holdDuring keeps the job still until wait returns.
func (j *job) holdDuring(wait func()) {
	released := make(chan struct{})
	j.held.Store(&released)
	wait()
	j.held.Store(nil)
	close(released)
}
