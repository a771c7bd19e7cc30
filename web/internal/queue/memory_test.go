package queue

import (
	"context"
	"errors"
	"runtime"
	"sync"
	"testing"
	"testing/synctest"
	"time"

	"wabi/internal/checkpoint"
)

const megabyte = 1 << 20

// request is an upload, and then a job that takes up memory, a megabyte at a
// time, and keeps it until it has run for so long.
type request struct {
	arrives         time.Duration
	upload, takesUp int // megabytes
	runs            time.Duration
	want            error
}

func (r request) run(ctx context.Context, q *Queue) error {
	time.Sleep(r.arrives)
	ctx, account := q.Open(ctx)
	defer account.Close()
	err := r.handle(ctx, q)
	if errors.Is(err, ErrBusy) && account.NeededTooMuch() {
		return ErrMemory
	}
	return err
}

func (r request) handle(ctx context.Context, q *Queue) error {
	body := make([]byte, r.upload*megabyte)
	defer runtime.KeepAlive(body)
	Charge(ctx, len(body))
	return q.Run(ctx, func(ctx context.Context) error {
		var kept [][]byte
		for ran := time.Duration(0); ran < r.runs; ran += memoryInterval / 2 {
			if err := checkpoint.Pass(ctx); err != nil {
				return err
			}
			if len(kept) < r.takesUp {
				kept = append(kept, make([]byte, megabyte))
			}
			time.Sleep(memoryInterval / 2)
		}
		runtime.KeepAlive(kept)
		return nil
	})
}

func TestTheGuardStopsWhoeverHasTheMemory(t *testing.T) {
	const allowed, second = 32, time.Second
	for name, requests := range map[string][]request{
		"a small job, then a large upload":   {{0, 0, 1, 3 * second, nil}, {second / 2, 4, 99, second, ErrMemory}},
		"a large upload, then a small job":   {{0, 4, 99, second, ErrMemory}, {second / 20, 0, 1, 3 * second, nil}},
		"an upload that is too large itself": {{0, 0, 1, 3 * second, nil}, {second / 2, 40, 0, second, ErrMemory}},
		"a small input that grows":           {{0, 0, 99, second, ErrMemory}, {0, 0, 0, second / 20, nil}},
		"two that fit only one at a time":    {{0, 2, 18, 2 * second, ErrBusy}, {second / 2, 1, 14, second, nil}},
	} {
		synctest.Test(t, func(t *testing.T) {
			q := New(Limits{Processors: 4, Time: limit, Memory: collect() + allowed*megabyte})
			var all sync.WaitGroup
			for i, r := range requests {
				all.Go(func() {
					if err := r.run(t.Context(), q); !errors.Is(err, r.want) {
						t.Errorf("%s: request %d ended with %v, want %v", name, i, err, r.want)
					}
				})
			}
			all.Wait()
			if len(q.memory.accounts) > 0 {
				t.Errorf("%s: %d accounts are left", name, len(q.memory.accounts))
			}
		})
	}
}

func TestAWrongEstimateOnlyAsksToTryAgain(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		q := New(Limits{Processors: 4, Time: limit, Memory: collect() + 32*megabyte})
		innocent := request{upload: 4, runs: 3 * time.Second} // whose input would explain all growth
		greedy := request{takesUp: 99, runs: 3 * time.Second}
		ended := make(chan error)
		go func() { ended <- innocent.run(t.Context(), q) }()
		if err := greedy.run(t.Context(), q); !errors.Is(err, ErrMemory) {
			t.Errorf("the greedy job ended with %v", err)
		}
		if err := <-ended; err != nil && !errors.Is(err, ErrBusy) {
			t.Errorf("the innocent one ended with %v", err)
		}
	})
}
