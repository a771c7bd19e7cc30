package bisim

import (
	"math/bits"
	"slices"

	"wabi/engine/internal/parallel"
)

// blocks is a partition that can be refined. Each block is a range of order,
// with its dirty states first. A split divides the range, so a class of an
// earlier round is still a range.
type blocks struct {
	block []int32 // by state
	order []int32
	place []int32 // by state: where it is in order
	spans []span  // by block

	round   int32   // the round that split will carry out next
	touched []int32 // the blocks with a dirty state
	moved   []int32 // the states whose block changed in the last round

	// Space for divide.
	groups         []group
	table, members []int32
	groupOf        []int32
	hashes         []uint64
}

type span struct {
	begin, clean, end int32 // order[begin:clean] is dirty
	parent, born      int32 // the block that it left, and in which round
}

// group is the states of a block that have one signature.
type group struct {
	hash        uint64
	first, size int32
}

// newBlocks returns a single block. It takes over room, which has an entry for each state.
func newBlocks(room []int32) *blocks {
	clear(room)
	n := int32(len(room))
	b := &blocks{block: room, order: make([]int32, n), spans: make([]span, 1, n+1)}
	b.spans[0].end = n
	for x := range n {
		b.order[x] = x
	}
	b.place = slices.Clone(b.order)
	return b
}

// blockAt returns the block that x was in after the given round.
func (b *blocks) blockAt(x, round int32) int32 {
	block := b.block[x]
	for block != 0 && b.spans[block].born > round {
		block = b.spans[block].parent
	}
	return block
}

func (b *blocks) alone(x int32) bool {
	s := &b.spans[b.block[x]]
	return s.end-s.begin == 1
}

// mark makes x dirty, and reports whether it was clean.
func (b *blocks) mark(x int32) bool {
	s, at := &b.spans[b.block[x]], b.place[x]
	if at < s.clean {
		return false
	}
	if s.clean == s.begin {
		b.touched = append(b.touched, b.block[x])
	}
	other := b.order[s.clean]
	b.order[at], b.place[other] = other, at
	b.order[s.clean], b.place[x] = x, s.clean
	s.clean++
	return true
}

// markWhole makes all states dirty in each block whose hashes differ, or in every
// block if equal hashes are not to be trusted.
func (b *blocks) markWhole(hash []uint64, every bool) {
	parallel.Each(len(b.spans), chunk, func(block int) {
		s := &b.spans[block]
		if s.end-s.begin < 2 {
			return
		}
		first := hash[b.order[s.begin]]
		if every || slices.ContainsFunc(b.order[s.begin+1:s.end], func(x int32) bool { return hash[x] != first }) {
			s.clean = s.end
		}
	})
	for block, s := range b.spans {
		if s.clean > s.begin {
			b.touched = append(b.touched, int32(block))
		}
	}
}

// split divides each touched block by the hashes of its states, and then by
// same unless that is nil. The clean states of a block have equal signatures.
// No state changes block until all are divided, so same sees the old blocks.
func (b *blocks) split(hash []uint64, same func(x, y int32) bool) {
	old := len(b.spans)
	for _, block := range b.touched {
		s := b.spans[block]
		b.spans[block].clean = s.begin
		if b.group(s, hash, same); len(b.groups) > 1 {
			b.divide(block, s)
		}
	}
	b.touched, b.moved = b.touched[:0], b.moved[:0]
	if len(b.spans)-old > chunk { // spares append its copies
		b.moved = slices.Grow(b.moved, len(b.order))
	}
	for block := old; block < len(b.spans); block++ {
		members := b.order[b.spans[block].begin:b.spans[block].end]
		for _, x := range members {
			b.block[x] = int32(block)
		}
		b.moved = append(b.moved, members...)
	}
	b.round++
}

// group sorts the dirty states of s into groups. The clean states, if there are
// any, are in group 0.
func (b *blocks) group(s span, hash []uint64, same func(x, y int32) bool) {
	dirty := b.order[s.begin:s.clean]
	b.hashes = slices.Grow(b.hashes[:0], len(dirty))[:len(dirty)]
	for i, x := range dirty { // a loop of its own, so that the reads overlap
		b.hashes[i] = hash[x]
	}
	b.groups, b.groupOf = b.groups[:0], slices.Grow(b.groupOf[:0], len(dirty))
	b.resize(min(len(dirty)+1, firstGroups))
	if s.clean < s.end {
		x := b.order[s.clean]
		b.groups[b.find(x, hash[x], same)].size = s.end - s.clean
	}
	for i, x := range dirty {
		g := b.find(x, b.hashes[i], same)
		b.groups[g].size++
		b.groupOf = append(b.groupOf, g)
	}
}

// firstGroups is how many groups the table has room for at first. The largest
// blocks often have few groups, and then a small table stays in the cache.
const firstGroups = 256

// resize makes a table with room for the given number of groups. A slot holds
// one more than the index of a group.
func (b *blocks) resize(groups int) {
	size := 2 << bits.Len(uint(groups))
	b.table = slices.Grow(b.table[:0], size)[:size]
	clear(b.table)
	for g, group := range b.groups {
		slot := int(group.hash) & (size - 1)
		for b.table[slot] != 0 {
			slot = (slot + 1) & (size - 1)
		}
		b.table[slot] = int32(g + 1)
	}
}

// find returns the group of x, which is new if need be.
func (b *blocks) find(x int32, hash uint64, same func(x, y int32) bool) int32 {
	mask := len(b.table) - 1
	slot := int(hash) & mask
	for ; b.table[slot] != 0; slot = (slot + 1) & mask {
		if g := b.table[slot] - 1; b.groups[g].hash == hash && (same == nil || same(b.groups[g].first, x)) {
			return g
		}
	}
	b.groups = append(b.groups, group{hash: hash, first: x})
	if b.table[slot] = int32(len(b.groups)); 2*len(b.groups) > len(b.table) {
		b.resize(2 * len(b.groups))
	}
	return int32(len(b.groups) - 1)
}

// divide gives each group a range, and each but the largest a new block.
func (b *blocks) divide(block int32, s span) {
	largest := 0
	for g, group := range b.groups {
		if group.size > b.groups[largest].size {
			largest = g
		}
	}
	// Group 0 goes last, where the clean states are already.
	end := s.end
	for g := range b.groups {
		begin := end - b.groups[g].size
		if g == largest {
			b.spans[block] = span{begin, begin, end, s.parent, s.born}
		} else {
			b.spans = append(b.spans, span{begin, begin, end, block, b.round})
		}
		b.groups[g].first, end = begin, begin // from here on, first is a cursor
	}
	b.members = append(b.members[:0], b.order[s.begin:s.clean]...)
	for i, x := range b.members {
		at := &b.groups[b.groupOf[i]].first
		b.order[*at], b.place[x] = x, *at
		*at++
	}
}
