package bisim

import (
	"context"
	"sync/atomic"

	"wabi/engine/internal/parallel"
	"wabi/internal/collector"
)

// confirm reports whether states with one label have equal outputs and signatures, which makes the
// labels a bisimulation. Labels are less than the number of states, and room is as long as they are.
//
// Each state is compared with one other, and at most one is compared with it, so a state with many
// arrows is signed twice however large its class.
func confirm[W any](
	ctx context.Context, signers []*signer[W], output func(x int32) W, labels, room []int32,
) (stable bool, err error) {
	previous := linkEqual(labels, room)
	var differ atomic.Bool
	err = parallel.Chunks(ctx, len(signers), len(labels), chunk, func(worker, begin, end int) {
		s := signers[worker]
		s.block = labels
		var pairs [lookahead][2]int32
		for x := begin; x < end && !differ.Load(); {
			n := 0
			for ; x < end && n < lookahead; x++ {
				pairs[n] = [2]int32{int32(x), previous[x]}
				if previous[x] >= 0 {
					n++
				}
			}
			if !s.allEqual(pairs[:n], output) {
				differ.Store(true)
			}
		}
	})
	return !differ.Load(), err
}

// linkEqual fills previous with the last state before each that has its label, or −1.
func linkEqual(labels, previous []int32) []int32 {
	last := make([]int32, len(labels)) // by label, and one more
	for x, label := range labels {
		previous[x], last[label] = last[label]-1, int32(x+1)
	}
	collector.Discard(last)
	return previous
}

// allEqual reports whether the states of each pair have equal outputs and signatures. Each loop
// but the last reads what the next one needs, as fetch does.
func (s *signer[W]) allEqual(pairs [][2]int32, output func(x int32) W) bool {
	for _, pair := range pairs {
		s.fetched += int32(len(s.a.Arrows(pair[1])))
	}
	for _, pair := range pairs {
		if arrows := s.a.Arrows(pair[1]); len(arrows) > 0 {
			s.fetched += arrows[0].To + arrows[len(arrows)-1].To
		}
	}
	for _, pair := range pairs {
		s.fetch(pair[0])
		s.fetch(pair[1])
	}
	for _, pair := range pairs {
		if !s.a.K.Equal(output(pair[0]), output(pair[1])) {
			return false
		}
	}
	for _, pair := range pairs {
		s.sign(pair[0], &s.scratch)
		s.sign(pair[1], &s.other)
		if !s.equal(&s.scratch, &s.other) {
			return false
		}
	}
	return true
}
