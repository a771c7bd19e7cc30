package bisim

import (
	"context"
	"math/bits"
	"sync/atomic"

	"wabi/engine/automaton"
	"wabi/engine/internal/parallel"
	"wabi/internal/collector"
)

// sweeper runs rounds that sign every state, on all cores and in 20 bytes a state. Most automata
// need nothing else, because their classes multiply until nearly all are found.
//
// A state's next label depends only on the hash of its label and signature, so bisimilar states
// always share a label. States that differ may share one by chance, so the result counts only once
// it is confirmed.
type sweeper[W any] struct {
	signers []*signer[W]
	// After a round, a state's label is a state with the same hash. Between rounds next is spare.
	label, next []int32
	// table has a slot for each hash of a round: its upper half, and one more than its first state.
	table []atomic.Uint64
}

// sweep returns labels that never part bisimilar states, and whether they are known to part all
// others. It takes O(log n) rounds, as it gives up soon after the classes have stopped doubling.
func sweep[W any](
	ctx context.Context, a *automaton.Automaton[W], output func(x int32) W,
) (labels []int32, exact bool, err error) {
	n := int(a.Size())
	both := collector.Array[int32](2*n, 2*n)
	s := &sweeper[W]{
		signers: newSigners(ctx, a, nil, parallel.Workers()),
		label:   both[:n:n], next: both[n:],
		table: collector.Array[atomic.Uint64](n+n/2+1, n+n/2+1),
	}
	parallel.Each(n, chunk, func(x int) { s.label[x] = int32(mix(a.K.Hash(output(int32(x)))) >> 33) })
	goal := 4 // twice the classes that there were, which outputs mostly make two
	for spare := spareRounds; spare > 0 && !exact && err == nil; {
		var classes int
		classes, err = s.round(ctx)
		many, doubled := classes*wholeShare >= n, classes >= goal
		if err == nil && (many || !doubled) {
			exact, err = confirm(ctx, s.signers, output, s.label, s.next) // mostly it fails at once, if at all
		}
		if !many && !doubled {
			break // few classes that grow slowly, as in a chain
		}
		if !doubled {
			spare--
		}
		goal = max(goal, 2*classes)
	}
	collector.Discard(s.table)
	collector.Discard(s.next)
	return s.label, exact, err
}

// round gives every state its next label, and returns the number of labels.
func (s *sweeper[W]) round(ctx context.Context) (classes int, err error) {
	clear(s.table)
	var found atomic.Int64
	err = parallel.Chunks(ctx, len(s.signers), len(s.label), chunk, func(worker, begin, end int) {
		s.signers[worker].block = s.label
		for from := begin; from < end; from += lookahead {
			found.Add(s.relabel(s.signers[worker], int32(from), int32(min(from+lookahead, end))))
		}
	})
	s.label, s.next = s.next, s.label
	return int(found.Load()), err
}

// relabel finds the next labels of at most lookahead states, and returns how many of them are new.
func (s *sweeper[W]) relabel(signer *signer[W], from, to int32) (fresh int64) {
	var room [lookahead]uint64
	hashes := room[:to-from]
	for x := from; x < to; x++ {
		signer.fetch(x)
	}
	for x := from; x < to; x++ {
		hashes[x-from] = mix(signer.hash(x) + uint64(s.label[x]))
	}
	for _, hash := range hashes {
		signer.fetched += int32(s.table[s.home(hash)].Load())
	}
	for x := from; x < to; x++ {
		s.next[x] = s.enter(x, hashes[x-from])
		if s.next[x] == x {
			fresh++
		}
	}
	return fresh
}

// home returns the slot at which the search for a hash starts. It goes by the lower half.
func (s *sweeper[W]) home(hash uint64) int {
	slot, _ := bits.Mul64(hash<<32, uint64(len(s.table)))
	return int(slot)
}

// enter returns the first state that came with the hash, which may be x.
func (s *sweeper[W]) enter(x int32, hash uint64) int32 {
	for slot := s.home(hash); ; {
		switch held := s.table[slot].Load(); {
		case held == 0:
			if s.table[slot].CompareAndSwap(0, hash>>32<<32|uint64(x+1)) {
				return x
			}
		case held>>32 == hash>>32:
			return int32(held) - 1
		case slot == len(s.table)-1:
			slot = 0
		default:
			slot++
		}
	}
}
