// Package parallel spreads a loop over the processors.
package parallel

import (
	"context"
	"runtime"
	"sync"
	"sync/atomic"

	"wabi/internal/checkpoint"
)

// Chunks calls work on consecutive ranges that cover 0 to n, each at most size
// long, and stops early once ctx ends. The worker numbers of concurrent calls
// differ, and are less than workers. A single range runs in the caller, and a
// panic in any range is raised in the caller.
func Chunks(ctx context.Context, workers, n, size int, work func(worker, begin, end int)) error {
	if n <= size {
		work(0, 0, n)
		return checkpoint.Pass(ctx)
	}
	var next atomic.Int64
	var failure atomic.Pointer[any]
	var group sync.WaitGroup
	for worker := range min(workers, (n+size-1)/size) {
		group.Go(func() {
			defer func() {
				if cause := recover(); cause != nil {
					failure.Store(&cause)
				}
			}()
			checkpoint.Braked(ctx, func() {
				for checkpoint.Pass(ctx) == nil && failure.Load() == nil {
					begin := int(next.Add(int64(size))) - size
					if begin >= n {
						return
					}
					work(worker, begin, min(begin+size, n))
				}
			})
		})
	}
	group.Wait()
	if cause := failure.Load(); cause != nil {
		panic(*cause)
	}
	return checkpoint.Pass(ctx)
}

// Each calls work for every i from 0 to n−1, in ranges of the given size.
func Each(n, size int, work func(i int)) {
	ctx := context.Background()
	if n > size {
		ctx = checkpoint.OnlyBrake()
	}
	_ = Chunks(ctx, Workers(), n, size, func(_, begin, end int) { // only a context can fail
		for i := begin; i < end; i++ {
			work(i)
		}
	})
}

// Workers returns how many workers are worth starting.
func Workers() int { return runtime.GOMAXPROCS(0) }
