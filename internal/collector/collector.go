// Package collector paces Go's garbage collector for programs that hold large automata, and
// keeps their resident memory close to what they use.
package collector

import (
	"os"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
)

// leastGrowth is the garbage of some dozens of edits, which keeps a small heap
// from being collected all the time.
const leastGrowth = 24 << 20

// Pace takes over the collector's pacing, unless the variable GOGC sets it. It also lets
// [MakeRoom], [Discard] and [Array] deal with the system.
func Pace() {
	paced.Store(true)
	if os.Getenv("GOGC") == "" {
		adjust()
	}
}

// adjust lets the heap grow between collections by as much as a
// collection has to scan, and adjusts that after each one.
//
// Go's own rule lets it grow by its whole size. A large automaton is mostly
// flat arrays, which cost nothing to scan, so that rule would double the
// server's peak memory and save no time.
func adjust() {
	sample := []metrics.Sample{{Name: "/gc/heap/live:bytes"}, {Name: "/gc/scan/heap:bytes"}}
	metrics.Read(sample)
	debug.SetGCPercent(growthPercent(sample[0].Value.Uint64(), sample[1].Value.Uint64()))
	runtime.AddCleanup(new(*byte), func(struct{}) { adjust() }, struct{}{})
}

func growthPercent(live, scanned uint64) int {
	const smallestHeap = 4 << 20 // the runtime takes any heap to be at least this
	return int(max(1, 100*max(leastGrowth, scanned)/max(smallestHeap, live)))
}
