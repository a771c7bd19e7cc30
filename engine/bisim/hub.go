package bisim

import (
	"cmp"
	"slices"
	"sort"

	"wabi/engine/automaton"
)

// A state with d arrows into a long chain is dirty in d rounds, and signing it
// afresh each time would cost d². Such a state becomes a hub, whose hash
// follows each move of a successor in O(log d) sums. Taking a weight out of a
// sum needs no subtraction, because the partial sums are kept in a tree.
const (
	hubDegree   = 32 // the fewest arrows that make a hub worth keeping
	hubPatience = 8  // how often a state is signed afresh first
)

type hubs[W any] struct {
	signed  map[int32]int // how often each state of high degree was signed afresh
	byState map[int32]*hub[W]
	waiting []*hub[W] // those with moves to follow
}

type hub[W any] struct {
	state    int32
	hash     uint64
	byTarget []int32 // the indices of the state's arrows, in order of target
	leaves   []leaf[W]
	moved    []int32 // successors that have changed block since hash was computed
	loose    []entry // arrows on their way to a cell; weight is the arrow's index
}

// cell is the arrows of a hub with one letter into one block. Its tree has the
// n weights from index n−1 on, and the sum of nodes 2i+1 and 2i+2 at i.
type cell[W any] struct {
	key  key
	tree []W
}

// leaf is where an arrow's weight is in its cell's tree. Most arrows end up alone,
// and those have no cell; at is then their block.
type leaf[W any] struct {
	cell *cell[W]
	at   int32
}

// follow notes that x's successor y has moved, and reports whether x is a hub.
func (hs *hubs[W]) follow(x, y int32) bool {
	h := hs.byState[x]
	if h == nil {
		return false
	}
	if len(h.moved) == 0 {
		hs.waiting = append(hs.waiting, h)
	} else if h.moved[len(h.moved)-1] == y {
		return true // a further arrow to y
	}
	h.moved = append(h.moved, y)
	return true
}

// sign brings the hashes of the hubs up to date, and makes hubs of those of
// the other dirty states that have been dirty too often.
func (hs *hubs[W]) sign(s *signer[W], hash []uint64, dirty []int32) {
	for _, h := range hs.waiting {
		h.update(s)
		hash[h.state] = h.hash
	}
	hs.waiting = hs.waiting[:0]
	for _, x := range dirty {
		if len(s.a.Arrows(x)) < hubDegree {
			continue
		}
		if hs.signed == nil {
			hs.signed, hs.byState = map[int32]int{}, map[int32]*hub[W]{}
		}
		if hs.signed[x]++; hs.signed[x] == hubPatience {
			hs.byState[x] = newHub(s, x)
		}
	}
}

func newHub[W any](s *signer[W], x int32) *hub[W] {
	arrows := s.a.Arrows(x)
	h := &hub[W]{state: x, byTarget: make([]int32, len(arrows)), leaves: make([]leaf[W], len(arrows))}
	h.loose = make([]entry, len(arrows))
	for i, arrow := range arrows {
		h.byTarget[i], h.loose[i] = int32(i), entry{keyOf(arrow.Letter, s.block[arrow.To]), int32(i)}
	}
	slices.SortFunc(h.byTarget, func(i, j int32) int { return cmp.Compare(arrows[i].To, arrows[j].To) })
	h.settle(s)
	h.loose = nil // later moves are small
	return h
}

// update takes the arrows to moved states out of their cells. Those states are
// in blocks that are new, so the cells that the arrows go to are new as well.
func (h *hub[W]) update(s *signer[W]) {
	arrows := s.a.Arrows(h.state)
	for _, y := range h.moved {
		i := sort.Search(len(arrows), func(i int) bool { return arrows[h.byTarget[i]].To >= y })
		for ; i < len(arrows) && arrows[h.byTarget[i]].To == y; i++ {
			arrow := h.byTarget[i]
			h.remove(s, arrows[arrow], h.leaves[arrow])
			h.loose = append(h.loose, entry{keyOf(arrows[arrow].Letter, s.block[y]), arrow})
		}
	}
	h.moved = h.moved[:0]
	h.settle(s)
}

func (h *hub[W]) remove(s *signer[W], arrow automaton.Arrow, from leaf[W]) {
	c, at := from.cell, from.at
	if c == nil {
		h.hash -= term(keyOf(arrow.Letter, at), s.weightHash[arrow.Weight])
		return
	}
	h.hash -= c.term(s)
	for c.tree[at] = s.zero; at > 0; {
		at = (at - 1) / 2
		c.tree[at] = s.a.K.Add(c.tree[2*at+1], c.tree[2*at+2])
	}
	h.hash += c.term(s)
}

// settle makes cells for the loose arrows.
func (h *hub[W]) settle(s *signer[W]) {
	arrows := s.a.Arrows(h.state)
	sortEntries(h.loose)
	for rest := h.loose; len(rest) > 0; {
		n := 1
		for n < len(rest) && rest[n].key == rest[0].key {
			n++
		}
		if e := rest[0]; n == 1 {
			h.hash += term(e.key, s.weightHash[arrows[e.weight].Weight])
			h.leaves[e.weight], rest = leaf[W]{at: e.key.block()}, rest[1:]
			continue
		}
		c := &cell[W]{rest[0].key, make([]W, 2*n-1)}
		for i, e := range rest[:n] {
			c.tree[n-1+i], h.leaves[e.weight] = s.a.Weight(arrows[e.weight]), leaf[W]{c, int32(n - 1 + i)}
		}
		for at := n - 2; at >= 0; at-- {
			c.tree[at] = s.a.K.Add(c.tree[2*at+1], c.tree[2*at+2])
		}
		h.hash += c.term(s)
		rest = rest[n:]
	}
	h.loose = h.loose[:0]
}

// term returns the cell's part of the hash.
func (c *cell[W]) term(s *signer[W]) uint64 {
	if s.a.K.Equal(c.tree[0], s.zero) {
		return 0
	}
	return s.sumTerm(c.key, c.tree[0])
}
