package queue

import (
	"context"
	"runtime"
	"runtime/metrics"
	"slices"
	"sync"
	"time"
)

const (
	// memoryInterval is how often a running job has the heap measured. Allocating
	// flat out adds some tens of megabytes in this time.
	memoryInterval = 20 * time.Millisecond
	// unwindTime is how long other jobs stand still for a stopped one to give its memory back.
	unwindTime = 500 * time.Millisecond
	// slightMemory is too little to be blamed for anything.
	slightMemory = 1 << 20
)

// memoryGuard bounds the heap that requests share.
//
// Go cannot say whose the memory is. So the guard estimates that, from each request's
// input and from which jobs ran while the live heap grew, and past the limit it stops
// the request with the highest estimate. It then measures what that frees. A request
// is told that it needs too much only if it had most of the memory; if the estimate was
// wrong, or many filled the heap together, it is told to try again.
type memoryGuard struct {
	limit     int64
	relieving chan struct{} // a lock that can be waited for with a context

	mu       sync.Mutex
	accounts map[*Account]bool // those that have had input or a job
	baseline int64             // the heap with no request
	// nextCollection is the number of the first collection whose count of live bytes is news.
	nextCollection int64
}

func newMemoryGuard(limit int64) *memoryGuard {
	return &memoryGuard{
		limit: limit, relieving: make(chan struct{}, 1), accounts: map[*Account]bool{}, baseline: collect(),
	}
}

func (g *memoryGuard) charge(a *Account, bytes int64) {
	g.mu.Lock()
	defer g.mu.Unlock()
	g.accounts[a] = true
	a.input += bytes
	a.held += bytes
}

func (g *memoryGuard) addJob(j *job) {
	g.mu.Lock()
	defer g.mu.Unlock()
	g.accounts[j.account] = true
	j.account.jobs = append(j.account.jobs, j)
}

func (g *memoryGuard) removeJob(j *job) {
	g.mu.Lock()
	defer g.mu.Unlock()
	a := j.account
	a.jobs = slices.DeleteFunc(a.jobs, func(other *job) bool { return other == j })
	if a.closed.Load() && len(a.jobs) == 0 {
		delete(g.accounts, a)
	}
}

func (g *memoryGuard) removeAccount(a *Account) {
	g.mu.Lock()
	defer g.mu.Unlock()
	if len(a.jobs) == 0 {
		delete(g.accounts, a)
	}
	if a.held > slightMemory { // a collection that is under way may still count its memory
		g.nextCollection = read(collections) + 2
	}
}

// onlyJob returns the account's job, or nil unless it has exactly one.
func (g *memoryGuard) onlyJob(a *Account) *job {
	g.mu.Lock()
	defer g.mu.Unlock()
	if len(a.jobs) != 1 {
		return nil
	}
	return a.jobs[0]
}

// check is called as j runs. While the heap is past the limit it holds j still, so
// that the excess stops growing and can be measured.
func (g *memoryGuard) check(stay context.Context, j *job) {
	j.account.ranLately.Add(1)
	g.mu.Lock()
	if read(collections) >= g.nextCollection {
		g.shareOut(read(liveBytes))
	}
	g.mu.Unlock()
	if heap() <= uint64(g.limit) {
		return
	}
	j.gate.CloseDuring(func() {
		select {
		case g.relieving <- struct{}{}:
			g.relieve(stay)
			<-g.relieving
		case <-stay.Done():
		}
	})
}

// relieve stops a job if the live heap is past the limit, and waits for it to end.
func (g *memoryGuard) relieve(stay context.Context) {
	if heap() <= uint64(g.limit) {
		return
	}
	stopped := g.stopLargest(collect()) // garbage does not count
	if stopped == nil {
		return
	}
	select {
	case <-stopped.ended:
	case <-stay.Done():
	case <-time.After(unwindTime):
	}
}

// stopLargest stops a job of the request that seems to hold most, and returns it.
// It returns nil if the heap is within the limit, or would be but for larger requests
// that have no job to stop just now.
func (g *memoryGuard) stopLargest(live int64) *job {
	g.mu.Lock()
	defer g.mu.Unlock()
	g.shareOut(live)
	var largest *Account
	for a := range g.accounts {
		if a.canBeStopped() && (largest == nil || a.held > largest.held) {
			largest = a
		}
	}
	if largest == nil {
		return nil
	}
	excess := live - g.limit
	for a := range g.accounts {
		if a.held > largest.held {
			excess -= a.held
		}
	}
	if excess <= 0 {
		return nil
	}
	j := largest.jobs[0]
	largest.heapAtStop, largest.heldAtStop = live, largest.held
	j.stop(ErrMemory)
	return j
}

func (a *Account) canBeStopped() bool { return len(a.jobs) > 0 && a.jobs[0].ctx.Err() == nil }

// NeededTooMuch reports whether the guard stopped the request, and what it has let go of since
// shows that it had most of the memory. [Queue.Run] asks this when the work returns. Ask again
// after [ErrBusy], once the request has dropped its input and what earlier jobs made.
func (a *Account) NeededTooMuch() bool {
	g := a.queue.memory
	g.mu.Lock()
	atStop := a.heapAtStop
	g.mu.Unlock()
	if atStop == 0 {
		return false
	}
	freed := atStop - collect()
	g.mu.Lock()
	defer g.mu.Unlock()
	inUse := atStop - g.baseline
	alone := len(g.accounts) == 1
	// The estimate must agree, since others may have let go of memory at the same moment.
	return alone && a.heldAtStop >= inUse/2 || freed >= inUse*2/3 && a.heldAtStop >= inUse/3
}

// shareOut brings the estimates into line with the live heap. The caller holds the lock.
func (g *memoryGuard) shareOut(live int64) {
	g.nextCollection = read(collections) + 1
	g.baseline = min(g.baseline, live)
	growth := live - g.baseline
	held, ran, expected := map[*Account]int64{}, map[*Account]int64{}, map[*Account]int64{}
	for a := range g.accounts {
		growth -= a.held
		held[a], ran[a] = a.held, a.ranLately.Load()
		a.ranLately.Add(-ran[a] / 2) // and not to nothing, since one collection may follow on another
		if ran[a] > 0 {
			expected[a] = max(0, MemoryPerByte*a.input-a.held)
		}
	}
	if growth < 0 {
		addInProportion(growth, held)
		return
	}
	// Growth goes first to those whose input explains it, and the rest to all that ran.
	explained := min(growth, sum(expected))
	addInProportion(explained, expected)
	addInProportion(growth-explained, ran)
}

func addInProportion(bytes int64, shares map[*Account]int64) {
	total := float64(max(1, sum(shares)))
	for a, share := range shares {
		a.held += int64(float64(bytes) * float64(share) / total)
	}
}

func sum(shares map[*Account]int64) (total int64) {
	for _, share := range shares {
		total += share
	}
	return total
}

// The runtime's metrics.
const (
	objectBytes = "/memory/classes/heap/objects:bytes" // dead ones included until they are swept
	liveBytes   = "/gc/heap/live:bytes"                // as of the last collection
	collections = "/gc/cycles/total:gc-cycles"
)

func read(metric string) int64 {
	sample := []metrics.Sample{{Name: metric}}
	metrics.Read(sample)
	return int64(sample[0].Value.Uint64())
}

// heap returns the bytes taken by objects, live or not.
func heap() uint64 { return uint64(read(objectBytes)) }

// collect collects the garbage, and returns the bytes that are left.
func collect() int64 {
	runtime.GC()
	return read(liveBytes)
}
