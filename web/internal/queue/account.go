package queue

import (
	"context"
	"sync/atomic"
	"time"
)

// MemoryPerByte is about how many times its size a terse file of many states
// takes to read and refine.
const MemoryPerByte = 16

// Account is the time and memory of one request, which may run several jobs.
type Account struct {
	queue     *Queue
	spent     atomic.Int64 // running time of all its jobs
	ranLately atomic.Int64 // the same, but halved each time that memory is shared out
	closed    atomic.Bool

	// These belong to the memory guard's lock.
	jobs  []*job
	input int64 // bytes charged
	held  int64 // an estimate of the heap that it holds
	// The live heap and the estimate when the guard stopped one of its jobs, if it has.
	heapAtStop, heldAtStop int64
}

type accountKey struct{}

// Open returns a context whose jobs share an account. Close it when the request ends.
func (q *Queue) Open(ctx context.Context) (context.Context, *Account) {
	a := &Account{queue: q}
	return context.WithValue(ctx, accountKey{}, a), a
}

// Charge counts bytes of input that the request of ctx has taken into memory.
func Charge(ctx context.Context, bytes int) {
	account, _ := ctx.Value(accountKey{}).(*Account)
	if account != nil && !account.closed.Load() {
		account.queue.memory.charge(account, int64(bytes))
	}
}

// Close ends the account. A later job under its context has one of its own.
func (a *Account) Close() {
	a.closed.Store(true)
	a.queue.memory.removeAccount(a)
}

// timeForJob returns the time limit of the account's next job. The first has
// all of the queue's. Each has two thirds of what is left of one and a half times
// that, so that an answer which was found at the last moment can still be written.
func (a *Account) timeForJob() time.Duration {
	spent := time.Duration(a.spent.Load())
	return a.queue.time - spent*2/3
}

// TimeLeft returns the time limit that the next job under ctx will have.
func (q *Queue) TimeLeft(ctx context.Context) time.Duration {
	account, _ := ctx.Value(accountKey{}).(*Account)
	if account == nil {
		return q.time
	}
	return account.timeForJob()
}

// AwaitClient calls wait, which reads from the client or writes to it. Meanwhile
// the job of ctx, or else the only job of its account, holds no place and spends no
// time. It then comes back as a new job would, and may be stopped with [ErrBusy].
// If the job is stopped meanwhile, interrupt is called to end the wait.
func AwaitClient(ctx context.Context, wait, interrupt func()) {
	j, _ := ctx.Value(jobKey{}).(*job)
	account, _ := ctx.Value(accountKey{}).(*Account)
	if j == nil && account != nil {
		j = account.queue.memory.onlyJob(account)
	}
	if j == nil {
		wait()
		return
	}
	j.awaitClient(func() {
		disarm := context.AfterFunc(j.ctx, interrupt)
		defer disarm()
		wait()
	})
}
