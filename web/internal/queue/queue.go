// Package queue shares a server's processors and memory among computations.
//
// The size of an input says little about its cost: ten tropical states can run
// to the time limit. So jobs are told apart by how long they have run. Each
// starts at once in a wide lane, where nearly all finish. One that outlasts its
// turn gives up its place and is held still until it gets a place in the next,
// narrower lane. Heavy jobs thus wait for each other, and light ones pass them.
package queue

import (
	"context"
	"errors"
	"fmt"
	"time"

	"wabi/internal/checkpoint"
)

// The reasons for which the queue stops a job.
var (
	ErrBusy   = errors.New("too much work is waiting")
	ErrTime   = fmt.Errorf("the time limit ran out: %w", context.DeadlineExceeded)
	ErrMemory = errors.New("the memory limit was reached")
)

const (
	// lightTurn is ample for anything drawn by hand that has a quick answer.
	lightTurn = 100 * time.Millisecond
	// mediumTurn serves files of some thousands of states.
	mediumTurn = time.Second

	// lightRoom holds a lecture hall that clicks at once.
	lightRoom = 1024
	// mediumRoom holds a class that all ask something hard. Waiting here is free,
	// whereas a job that is turned away comes back and spends a light turn again.
	mediumRoom = 320
	// heavyRoom is as much heavy work as anyone would wait behind.
	heavyRoom = 8

	// stepsPerLimit keeps one operation on long numbers, which nothing can interrupt,
	// to this part of the time limit.
	stepsPerLimit = 5

	// leastPatience keeps a short time limit from turning away jobs that would
	// soon be served.
	leastPatience = 10 * time.Second
)

// Limits are what a Queue shares out.
type Limits struct {
	Processors int
	Time       time.Duration // for a request's first job, not counting its waits
	Memory     int64         // bytes of live heap, for the whole process
}

// Queue runs jobs. It is safe for concurrent use.
type Queue struct {
	lanes    []*lane
	time     time.Duration
	patience time.Duration // the longest wait for one lane
	memory   *memoryGuard
	crowd    crowd
	observer Observer // may be nil
}

// New returns an empty queue.
func New(limits Limits) *Queue {
	n := limits.Processors
	return &Queue{
		lanes: []*lane{
			{name: "light", turn: lightTurn, free: 4 * n, room: lightRoom, newestFirst: true},
			{name: "medium", turn: mediumTurn, free: n, room: mediumRoom, newestFirst: true},
			{name: "heavy", turn: limits.Time, free: max(1, n-1), room: heavyRoom}, // a processor stays free for light work
		},
		crowd:    crowd{processors: n},
		time:     limits.Time,
		patience: max(leastPatience, 2*limits.Time),
		memory:   newMemoryGuard(limits.Memory),
	}
}

// Longest returns the most time that Run takes, waits included, if the work
// passes checkpoints.
func (q *Queue) Longest() time.Duration {
	return q.time + time.Duration(len(q.lanes))*q.patience
}

// Run calls work at most once, on the calling goroutine. Work must call
// [checkpoint.Pass] often: that is where it learns to stop, and where it waits.
//
// Work that is stopped by the time limit may still return nil, for a partial
// answer; otherwise Run returns [ErrTime]. After [ErrBusy] or [ErrMemory],
// whatever work made is to be thrown away. A Run within a Run is part of the
// same job, and the jobs of one [Account] share their time.
func (q *Queue) Run(ctx context.Context, work func(context.Context) error) error {
	if ctx.Value(jobKey{}) != nil {
		return work(ctx)
	}
	account, _ := ctx.Value(accountKey{}).(*Account)
	if account == nil || account.closed.Load() {
		ctx, account = q.Open(ctx)
		defer account.Close()
	}
	j := q.newJob(ctx, account)
	defer j.end()
	q.memory.addJob(j)
	j.begin()

	err := context.Cause(j.ctx)
	if err == nil {
		err = checkpoint.WithBrake(j.ctx, max(lightTurn, q.time/stepsPerLimit), work)
	}
	cause := context.Cause(j.ctx)
	switch {
	case cause == nil, err == nil && errors.Is(cause, ErrTime):
		return err
	case errors.Is(cause, ErrMemory) && !account.NeededTooMuch():
		return ErrBusy
	}
	return cause
}
