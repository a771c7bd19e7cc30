package collector

import (
	"os"
	"runtime/debug"
	"sync/atomic"
	"unsafe"
)

// large is the size in bytes from which an array is worth a system call.
const large = 2 << 20

// paced is whether the program has called [Pace], and so has left its memory to this package.
var paced atomic.Bool

// MakeRoom comes before an allocation of so many bytes. If they are more than the heap usually
// grows by, it gives the system what is garbage, since large arrays seldom fit its gaps.
func MakeRoom(bytes int) {
	if bytes > leastGrowth && paced.Load() {
		debug.FreeOSMemory()
	}
}

// Discard gives the system the memory of a slice, or of part of one, without waiting for a
// collection. The elements must hold no pointers. They may be written again, and until then their
// values are undefined.
func Discard[T any](dead []T) {
	if pages := pagesOf(dead); pages != nil {
		discard(pages)
	}
}

// Array makes a slice that is about to be filled or read at random. It asks for huge pages, which
// spare a fault for each 4 KB and most misses in the processor's table of pages.
func Array[T any](length, capacity int) []T {
	array := make([]T, length, capacity)
	if pages := pagesOf(array[:capacity]); pages != nil {
		enlarge(pages)
		discard(pages) // small pages that the runtime touched to clear them; they come back as zeros
	}
	return array
}

// pagesOf returns the pages that lie wholly within a slice, if it is large and the program is paced.
func pagesOf[T any](slice []T) []byte {
	size := len(slice) * int(unsafe.Sizeof(*new(T)))
	if size < large || !paced.Load() {
		return nil
	}
	start, page := unsafe.Pointer(unsafe.SliceData(slice)), os.Getpagesize()
	skipped := int(-uintptr(start) % uintptr(page))
	return unsafe.Slice((*byte)(start), size)[skipped:][:(size-skipped)/page*page]
}
