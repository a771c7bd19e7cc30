package queue

import (
	"context"
	"sync"
	"time"

	"wabi/internal/checkpoint"
)

// job is one computation. It stays in the lanes from start to end, except
// while it is away to wait for something that needs no processor.
type job struct {
	ctx     context.Context
	stop    context.CancelCauseFunc
	gate    checkpoint.Gate // closed while the job has no place to run in
	queue   *Queue
	account *Account
	ended   chan struct{} // closed once its memory is free

	mu      sync.Mutex    // held while the job is away, and to end it
	endStay func()        // gives up its place; nil while it has none
	left    time.Duration // of its time; during a stay, only that stay's goroutine uses it
}

type jobKey struct{}

func (q *Queue) newJob(ctx context.Context, account *Account) *job {
	j := &job{queue: q, account: account, left: account.timeForJob(), ended: make(chan struct{})}
	ctx = context.WithValue(ctx, jobKey{}, j)
	ctx = checkpoint.WithGate(ctx, &j.gate)
	ctx = checkpoint.WithAwait(ctx, j.awaitHelper)
	j.ctx, j.stop = context.WithCancelCause(ctx)
	return j
}

// begin waits for the job's first place, unless its account has no time left.
func (j *job) begin() {
	j.mu.Lock()
	defer j.mu.Unlock()
	if j.left <= 0 {
		j.stop(ErrTime)
		return
	}
	j.beginStay(false)
}

// beginStay waits for a place in the first lane, and stops the job if it gets none.
func (j *job) beginStay(returning bool) {
	if !j.queue.enter(j.ctx, j.queue.lanes[0]) {
		j.stop(ErrBusy)
		return
	}
	stay, cancel := context.WithCancel(j.ctx)
	over := make(chan struct{})
	go func() {
		defer close(over)
		if returning { // a job of many short stays would otherwise never be checked
			j.queue.memory.check(stay, j)
		}
		j.moveThroughLanes(stay)
	}()
	j.endStay = func() {
		cancel()
		<-over
		j.endStay = nil
	}
}

// moveThroughLanes takes a job that has a place in the first lane through the lanes,
// until its stay ends or it has to be stopped.
func (j *job) moveThroughLanes(stay context.Context) {
	lanes := j.queue.lanes
	for i, lane := range lanes {
		j.watch(stay, min(lane.turn, j.left), i > 0)
		lane.leave()
		if j.left <= 0 {
			j.stop(ErrTime)
		}
		if stay.Err() != nil {
			return
		}
		admitted := false
		j.gate.CloseDuring(func() {
			admitted = j.queue.enter(stay, lanes[i+1])
			if !admitted && stay.Err() == nil {
				j.stop(ErrBusy)
			}
		})
		if !admitted {
			return
		}
	}
}

// watch counts the job's time and keeps an eye on memory, until its stay or its turn ends.
func (j *job) watch(stay context.Context, turn time.Duration, heavy bool) {
	for turn > 0 && stay.Err() == nil {
		start := time.Now()
		select {
		case <-stay.Done():
		case <-time.After(min(turn, memoryInterval)):
			j.queue.memory.check(stay, j)
		}
		j.account.ranLately.Add(int64(time.Since(start)))
		if heavy {
			j.queue.crowd.giveWay(stay, &j.gate, turn-time.Since(start))
		}
		ran := time.Since(start)
		turn -= ran
		j.spend(ran)
	}
}

func (j *job) spend(d time.Duration) {
	j.left -= d
	j.account.spent.Add(int64(d))
}

// awaitClient calls wait without a place, and with the job's clock stopped.
func (j *job) awaitClient(wait func()) {
	j.mu.Lock()
	defer j.mu.Unlock()
	if j.endStay != nil {
		j.endStay()
	}
	wait()
	if j.ctx.Err() == nil {
		j.beginStay(true)
	}
}

// awaitHelper calls wait without a place. The clock goes on, because the wait
// is for work on the job's behalf.
func (j *job) awaitHelper(wait func()) {
	j.awaitClient(func() {
		start := time.Now()
		timer := time.AfterFunc(j.left, func() { j.stop(ErrTime) })
		defer timer.Stop()
		wait()
		j.spend(time.Since(start))
	})
}

// end gives up all that the job has of the queue.
func (j *job) end() {
	j.stop(nil)
	j.queue.memory.removeJob(j)
	close(j.ended)
	j.mu.Lock()
	defer j.mu.Unlock()
	if j.endStay != nil {
		j.endStay()
	}
}
