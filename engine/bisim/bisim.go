// Package bisim decides weighted bisimilarity (Bhaduri, §2.5): states are
// bisimilar when they have equal outputs and, on each letter, equal sums of
// weights into every class of bisimilar states.
//
// It uses only ⊕ and equality, and never subtracts, so it works in every
// semiring. For backward bisimilarity, pass the transpose.
package bisim

import (
	"context"
	"slices"

	"wabi/engine/automaton"
	"wabi/engine/internal/parallel"
	"wabi/internal/checkpoint"
)

// Classes returns the classes of bisimilar states. It takes O(m log² n)
// operations for n states and m arrows, and fails only when ctx ends.
func Classes[W any](ctx context.Context, a *automaton.Automaton[W]) (automaton.Partition, error) {
	return ClassesBy(ctx, a, outputsOf(a))
}

// ClassesBy is [Classes] with other outputs than a's own, which it does not look at. The function
// is called concurrently.
func ClassesBy[W any](
	ctx context.Context, a *automaton.Automaton[W], output func(x int32) W,
) (automaton.Partition, error) {
	labels, exact, err := sweep(ctx, a, output)
	if err == nil && !exact {
		r := newRefiner(ctx, a, output, labels)
		labels, err = r.block, r.run(ctx, 0)
	}
	if err != nil {
		return automaton.Partition{}, err
	}
	return automaton.NewPartition(labels), nil
}

func outputsOf[W any](a *automaton.Automaton[W]) func(x int32) W {
	return func(x int32) W { return a.Output[x] }
}

// History is the sequence of partitions that leads to bisimilarity. Round 0
// is the partition by outputs, and each later round splits the classes of the
// one before by their sums into those classes.
type History struct{ blocks *blocks }

// Refine is like [Classes], and remembers every round.
func Refine[W any](ctx context.Context, a *automaton.Automaton[W]) (*History, error) {
	r, err := refine(ctx, a, true)
	if err != nil {
		return nil, err
	}
	return &History{r.blocks}, nil
}

// Last returns the last round that split a class, or 0 if none did.
func (h *History) Last() int { return int(h.blocks.spans[len(h.blocks.spans)-1].born) }

// At returns the partition after the given round. From [History.Last] on, that
// is bisimilarity.
func (h *History) At(round int) automaton.Partition {
	labels := make([]int32, len(h.blocks.block))
	for x := range labels {
		labels[x] = h.blocks.blockAt(int32(x), int32(round))
	}
	return automaton.NewPartition(labels)
}

// Class returns a number that x shares with exactly the states of its class after the given round.
func (h *History) Class(x int32, round int) int32 { return h.blocks.blockAt(x, int32(round)) }

// Parted returns the round that put x and y in different classes, or false if they are bisimilar.
func (h *History) Parted(x, y int32) (round int, parted bool) {
	return int(h.blocks.parted(x, y)), h.blocks.block[x] != h.blocks.block[y]
}

// refiner runs the rounds. A round signs only the dirty states, which are the
// predecessors of those that changed block in the round before. The largest
// part of a split keeps its block, so a state changes block at most log₂ n
// times (Jacobs and Wißmann, Fast Coalgebraic Bisimilarity Minimization).
//
// Equal signatures have equal hashes, so splitting by hash never parts
// bisimilar states. When no hash splits anything, the signatures themselves are
// compared. If all agree the partition is a bisimulation, and hence the largest.
type refiner[W any] struct {
	*blocks
	a       *automaton.Automaton[W]
	output  func(x int32) W
	hash    []uint64     // by state: of its signature when it was last signed
	signers []*signer[W] // one for each worker
	careful bool         // whether every round compares signatures

	dirty        []int32
	predecessors *predecessors // nil until a round needs them
	hubs         hubs[W]
}

const (
	// wholeShare: once a state in this many has changed block, signing all of
	// them is cheaper than looking up predecessors.
	wholeShare = 16
	// spareRounds are whole rounds taken although few states changed. Most
	// automata are finished by then, and never need their predecessors listed.
	spareRounds = 2
	// chunk is how many states a worker takes at a time.
	chunk = 4096
	// lookahead is how many states are fetched into the cache together.
	lookahead = 128
)

// refine runs every round from the partition by outputs on.
func refine[W any](ctx context.Context, a *automaton.Automaton[W], careful bool) (*refiner[W], error) {
	r := newRefiner(ctx, a, outputsOf(a), make([]int32, a.Size()))
	r.careful = careful
	return r, r.run(ctx, spareRounds)
}

// newRefiner divides the states by their outputs and labels. It takes over the slice.
func newRefiner[W any](
	ctx context.Context, a *automaton.Automaton[W], output func(x int32) W, labels []int32,
) *refiner[W] {
	r := &refiner[W]{a: a, output: output, hash: make([]uint64, len(labels))}
	for x, label := range labels {
		r.hash[x] = mix(a.K.Hash(output(int32(x))) + uint64(label)<<32)
	}
	r.blocks = newBlocks(labels)
	r.signers = newSigners(ctx, a, r.block, parallel.Workers())
	r.markWhole(r.hash, true)
	r.split(r.hash, func(x, y int32) bool { return a.K.Equal(output(x), output(y)) })
	return r
}

// run splits blocks until they are the classes. It may take so many spare rounds.
func (r *refiner[W]) run(ctx context.Context, spare int) error {
	for whole := true; ; {
		var err error
		if whole {
			err = r.signAll(ctx)
		} else {
			err = r.signPredecessors(ctx)
		}
		if err != nil {
			return err
		}
		var same func(x, y int32) bool
		if r.careful {
			same = r.signers[0].comparer()
		}
		if r.split(r.hash, same); len(r.moved) == 0 {
			if r.careful {
				return checkpoint.Pass(ctx)
			}
			stable, err := r.confirm(ctx)
			if stable || err != nil {
				return err
			}
			r.careful, whole = true, true // two different signatures share a hash
			continue
		}
		if whole = len(r.moved)*wholeShare >= len(r.block); !whole && spare > 0 {
			whole, spare = true, spare-1
		}
	}
}

// signAll signs every state, and marks the blocks that may split.
func (r *refiner[W]) signAll(ctx context.Context) error {
	r.hubs = hubs[W]{} // they would miss the moves of the last round
	err := parallel.Chunks(ctx, len(r.signers), len(r.block), chunk, func(worker, begin, end int) {
		s := r.signers[worker]
		for from := int32(begin); from < int32(end); from += lookahead {
			to := min(from+lookahead, int32(end))
			for x := from; x < to; x++ {
				s.fetch(x)
			}
			for x := from; x < to; x++ {
				r.hash[x] = s.hash(x)
			}
		}
	})
	r.markWhole(r.hash, r.careful)
	return err
}

// signPredecessors marks and signs the states with an arrow to one that moved.
func (r *refiner[W]) signPredecessors(ctx context.Context) error {
	if r.predecessors == nil {
		r.predecessors = listPredecessors(r.a)
	}
	r.dirty = r.dirty[:0]
	for _, y := range r.moved {
		for _, x := range r.predecessors.of(y) {
			if r.alone(x) {
				continue
			}
			followed := len(r.a.Arrows(x)) >= hubDegree && r.hubs.follow(x, y)
			if r.mark(x) && !followed {
				r.dirty = append(r.dirty, x)
			}
		}
	}
	r.hubs.sign(r.signers[0], r.hash, r.dirty)
	if len(r.dirty) <= chunk { // spares the many rounds of a long chain a closure each
		r.signDirty(0, 0, len(r.dirty))
		return checkpoint.Pass(ctx)
	}
	return parallel.Chunks(ctx, len(r.signers), len(r.dirty), chunk, r.signDirty)
}

func (r *refiner[W]) signDirty(worker, begin, end int) {
	for _, x := range r.dirty[begin:end] {
		r.hash[x] = r.signers[worker].hash(x)
	}
}

// confirm reports whether the states of each block have equal signatures.
func (r *refiner[W]) confirm(ctx context.Context) (stable bool, err error) {
	if len(r.spans) >= len(r.block) {
		return true, checkpoint.Pass(ctx)
	}
	return confirm(ctx, r.signers, r.output, r.block, slices.Grow(r.moved, len(r.block))[:len(r.block)])
}

// predecessors lists, for each state, the source of each arrow into it.
type predecessors struct{ first, sources []int32 }

func (p *predecessors) of(y int32) []int32 { return p.sources[p.first[y]:p.first[y+1]] }

func listPredecessors[W any](a *automaton.Automaton[W]) *predecessors {
	p := &predecessors{make([]int32, a.Size()+1), make([]int32, a.ArrowCount())}
	for t := range a.Transitions() {
		p.first[t.To]++
	}
	for y := range a.Size() {
		p.first[y+1] += p.first[y]
	}
	for t := range a.Transitions() {
		p.first[t.To]--
		p.sources[p.first[t.To]] = t.From
	}
	return p
}
