package queue

import (
	"runtime"
	"runtime/metrics"
	"slices"
	"sync"
	"time"
)

// memoryInterval is how often a running job has the heap measured. Allocating
// flat out adds some tens of megabytes in this time.
const memoryInterval = 20 * time.Millisecond

// unwindTime lets a stopped job give its memory back, so that one excess costs one job.
const unwindTime = 500 * time.Millisecond

// memoryGuard bounds the heap that computations share. Go cannot say whose the
// memory is, so the blame goes to the job that has been there longest.
type memoryGuard struct {
	limit uint64

	checking sync.Mutex
	lastStop time.Time

	mu   sync.Mutex
	jobs []*job // oldest first
}

func (g *memoryGuard) add(j *job) {
	g.mu.Lock()
	defer g.mu.Unlock()
	g.jobs = append(g.jobs, j)
}

func (g *memoryGuard) remove(j *job) {
	g.mu.Lock()
	defer g.mu.Unlock()
	g.jobs = slices.DeleteFunc(g.jobs, func(other *job) bool { return other == j })
}

// check stops the oldest job if the live heap is past the limit.
func (g *memoryGuard) check() {
	if heap() <= g.limit || !g.checking.TryLock() {
		return
	}
	defer g.checking.Unlock()
	if time.Since(g.lastStop) < unwindTime {
		return
	}
	g.mu.Lock()
	suspects := slices.Clone(g.jobs)
	g.mu.Unlock()
	runtime.GC() // garbage does not count
	if heap() > g.limit && len(suspects) > 0 {
		suspects[0].stop(ErrMemory)
		g.lastStop = time.Now()
	}
}

// heap returns the bytes taken by objects, dead ones included until they are swept.
func heap() uint64 {
	sample := []metrics.Sample{{Name: "/memory/classes/heap/objects:bytes"}}
	metrics.Read(sample)
	return sample[0].Value.Uint64()
}
