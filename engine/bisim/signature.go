package bisim

import (
	"cmp"
	"context"
	"slices"

	"wabi/engine/automaton"
	"wabi/internal/checkpoint"
)

// signature is the sums of a state's arrows, by letter and block, in that
// order and without zeros.
type signature[W any] struct {
	entries []entry
	sums    []W // the weights of entries that add up several arrows
}

type entry struct {
	key    key
	weight int32 // an index into the automaton's weights, or the complement of one into sums
}

// key is a letter and a block.
type key uint64

func keyOf(letter, block int32) key { return key(letter)<<32 | key(block) }
func (k key) letter() int32         { return int32(k >> 32) }
func (k key) block() int32          { return int32(k) }

// signer computes signatures with respect to the blocks as they are now.
type signer[W any] struct {
	a              *automaton.Automaton[W]
	block          []int32
	weightHash     []uint64 // by index into the automaton's weights
	zero           W
	scratch, other signature[W]
	fetched        int32 // keeps the compiler from dropping the reads of fetch

	// One sum of fractions can outlast a time limit, so sign gives up in the
	// middle once ctx has ended. Its callers then discard what it returned.
	ctx  context.Context
	adds int
	_    [64]byte // keeps the workers' signers on different cache lines
}

func newSigners[W any](ctx context.Context, a *automaton.Automaton[W], block []int32, count int) []*signer[W] {
	weightHash := make([]uint64, len(a.Weights()))
	for i, w := range a.Weights() {
		weightHash[i] = mix(a.K.Hash(w))
	}
	signers := make([]*signer[W], count)
	for i := range signers {
		signers[i] = &signer[W]{a: a, block: block, weightHash: weightHash, zero: a.K.Zero(), ctx: ctx}
	}
	return signers
}

const (
	shortSignature = 24 // the length up to which insertion beats the library's sort
	addsPerPoll    = 64
)

// fetch reads the memory that signing x will need. In a loop that does nothing
// else the processor waits for many such reads at once, and in sign for each.
func (s *signer[W]) fetch(x int32) {
	block, sum := s.block, s.fetched
	for _, arrow := range s.a.Arrows(x) {
		sum += block[arrow.To]
	}
	s.fetched = sum
}

// sign puts the signature of x in into, whose storage it reuses.
func (s *signer[W]) sign(x int32, into *signature[W]) {
	arrows := s.a.Arrows(x)
	entries := slices.Grow(into.entries[:0], len(arrows))[:len(arrows)]
	for i, arrow := range arrows {
		entries[i] = entry{keyOf(arrow.Letter, s.block[arrow.To]), arrow.Weight}
	}
	sortEntries(entries)
	into.sums = into.sums[:0]
	kept, weights := 0, s.a.Weights()
	for i := 0; i < len(entries); {
		e := entries[i]
		if i++; i < len(entries) && entries[i].key == e.key {
			sum := weights[e.weight]
			for ; i < len(entries) && entries[i].key == e.key; i++ {
				if s.adds%addsPerPoll == 0 && checkpoint.Pass(s.ctx) != nil {
					continue
				}
				s.adds++
				sum = s.a.K.Add(sum, weights[entries[i].weight])
			}
			if s.a.K.Equal(sum, s.zero) {
				continue
			}
			e.weight, into.sums = ^int32(len(into.sums)), append(into.sums, sum)
		}
		entries[kept] = e
		kept++
	}
	into.entries = entries[:kept]
}

func sortEntries(entries []entry) {
	if len(entries) > shortSignature {
		slices.SortFunc(entries, func(a, b entry) int { return cmp.Compare(a.key, b.key) })
		return
	}
	for i := 1; i < len(entries); i++ {
		for j := i; j > 0 && entries[j-1].key > entries[j].key; j-- {
			entries[j-1], entries[j] = entries[j], entries[j-1]
		}
	}
}

func (s *signer[W]) weight(in *signature[W], e entry) W {
	if e.weight < 0 {
		return in.sums[^e.weight]
	}
	return s.a.Weights()[e.weight]
}

// hash returns the hash of x's signature, which is the sum of a term for each
// entry, so that a hub can keep it up to date.
func (s *signer[W]) hash(x int32) uint64 {
	if hash, distinct := s.hashDistinct(s.a.Arrows(x)); distinct {
		return hash
	}
	s.sign(x, &s.scratch)
	var hash uint64
	for _, e := range s.scratch.entries {
		if e.weight >= 0 {
			hash += term(e.key, s.weightHash[e.weight])
		} else {
			hash += s.sumTerm(e.key, s.scratch.sums[^e.weight])
		}
	}
	return hash
}

// hashDistinct returns the hash of a few arrows without sorting them, if it can tell that no two
// share a letter and a block. It tells by a Bloom filter in two words.
func (s *signer[W]) hashDistinct(arrows []automaton.Arrow) (hash uint64, distinct bool) {
	if len(arrows) > shortSignature {
		return 0, false
	}
	var upper, lower, repeated uint64
	for _, arrow := range arrows {
		k := keyOf(arrow.Letter, s.block[arrow.To])
		hash += term(k, s.weightHash[arrow.Weight])
		spread := uint64(k) * golden
		i, j := spread>>58, spread>>52&63
		repeated |= upper >> i & (lower >> j)
		upper, lower = upper|1<<i, lower|1<<j
	}
	return hash, repeated&1 == 0
}

func (s *signer[W]) sumTerm(k key, sum W) uint64 { return term(k, mix(s.a.K.Hash(sum))) }

func term(k key, weightHash uint64) uint64 { return mix(uint64(k) + weightHash) }

// golden is 2⁶⁴ divided by the golden ratio, whose multiples spread evenly.
const golden = 0x9e3779b97f4a7c15

// mix is the output function of the SplitMix64 generator.
func mix(h uint64) uint64 {
	h += golden
	h = (h ^ h>>30) * 0xbf58476d1ce4e5b9
	h = (h ^ h>>27) * 0x94d049bb133111eb
	return h ^ h>>31
}

func (s *signer[W]) equal(p, q *signature[W]) bool {
	return slices.EqualFunc(p.entries, q.entries, func(a, b entry) bool {
		return a.key == b.key && (a.weight == b.weight && a.weight >= 0 || s.a.K.Equal(s.weight(p, a), s.weight(q, b)))
	})
}

// comparer returns a function that reports whether two states have the same
// signature. It remembers those of its first arguments, and so serves until a
// state changes block.
func (s *signer[W]) comparer() func(x, y int32) bool {
	known := map[int32]*signature[W]{}
	return func(x, y int32) bool {
		if checkpoint.Pass(s.ctx) != nil {
			return true
		}
		if known[x] == nil {
			known[x] = &signature[W]{}
			s.sign(x, known[x])
		}
		s.sign(y, &s.scratch)
		return s.equal(known[x], &s.scratch)
	}
}
