package att

import (
	"math"
	"math/bits"

	"wabi/engine/document"
	"wabi/engine/format/internal/scan"
	"wabi/internal/collector"
)

// stateIDs is the set of states that an AT&T file mentions. A number below
// bound stands for itself and costs a bit, so that the usual file, numbered from
// 0 without gaps, needs no table and no renumbering. Any other name stands as ^i
// for its place i among names.
type stateIDs struct {
	bound    int
	seen     []uint64
	names    []string
	index    map[string]int32
	count    int
	symbolic bool // the first state was a word, so others may be
}

func newStateIDs(maxStates int) stateIDs {
	const gaps = 4 // numbers may be this much sparser than states
	return stateIDs{bound: min(maxStates, math.MaxInt32/10/gaps) * gaps / 64 * 64, index: map[string]int32{}}
}

func (ids *stateIDs) covers(id int32) bool { return int(id>>6) < len(ids.seen) }

func (ids *stateIDs) cover(id int32) {
	if !ids.covers(id) {
		ids.seen = append(ids.seen, make([]uint64, min(2*int(id>>6)+1, ids.bound/64)-len(ids.seen))...)
	}
}

func (ids *stateIDs) mark(id int32) {
	w := &ids.seen[id>>6]
	ids.count += int(^*w >> (id & 63) & 1)
	*w |= 1 << (id & 63)
}

func (ids *stateIDs) named(name string) int32 {
	id, found := ids.index[name]
	if !found {
		id = ^int32(len(ids.names))
		ids.index[name], ids.names = id, append(ids.names, name)
		ids.count++
	}
	return id
}

// has reports whether the file mentions the state with a small number.
func (ids *stateIDs) has(id int32) bool { return ids.covers(id) && ids.seen[id>>6]>>(id&63)&1 == 1 }

// states returns the states, the numbers in increasing order and then the other
// names, and a function from provisional numbers to their indices, which is nil
// if they are the same.
func (ids *stateIDs) states() ([]document.State, func(int32) int32) {
	var numbers scan.Numerals
	numbers.Reserve(ids.count, len(ids.seen)*64)
	states := collector.Array[document.State](0, ids.count)
	before := make([]int32, len(ids.seen)) // how many numbers are in earlier words
	last := -1
	for i, w := range ids.seen {
		before[i] = int32(len(states))
		for ; w != 0; w &= w - 1 {
			last = i*64 + bits.TrailingZeros64(w)
			states = append(states, document.State{Name: numbers.Text(last)})
		}
	}
	numbered := int32(len(states))
	if last+1 == ids.count && len(ids.names) == 0 {
		return states, nil
	}
	for _, name := range ids.names {
		states = append(states, document.State{Name: name})
	}
	return states, func(id int32) int32 {
		if id < 0 {
			return numbered + ^id
		}
		return before[id>>6] + int32(bits.OnesCount64(ids.seen[id>>6]&(1<<(id&63)-1)))
	}
}
