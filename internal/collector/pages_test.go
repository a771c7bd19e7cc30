package collector

import (
	"runtime"
	"slices"
	"testing"
)

func TestDiscardSparesWhatLiesAround(t *testing.T) {
	paced.Store(true)
	defer paced.Store(false)
	const length = large // of 12 bytes each
	for _, margin := range []int{0, 1, 341, 342, 5000} {
		array := Array[[3]int32](length, length)
		if slices.ContainsFunc(array, func(e [3]int32) bool { return e != [3]int32{} }) {
			t.Fatal("a new array is not zero")
		}
		full := [3]int32{-1, -1, -1}
		for i := range array {
			array[i] = full
		}
		Discard(array[margin : length-margin])
		around := slices.Concat(array[:margin], array[length-margin:])
		if slices.ContainsFunc(around, func(e [3]int32) bool { return e != full }) {
			t.Errorf("a margin of %d was lost", margin)
		}
		if runtime.GOOS == "linux" && array[length/2] == full {
			t.Error("the middle was kept")
		}
	}
}
