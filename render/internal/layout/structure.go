package layout

import (
	"slices"

	"wabi/render/internal/plane"
)

// structure is what the engines need to know of a connected graph.
type structure struct {
	links     [][2]int // the pairs of different states that arrows join, each once
	next      [][]int  // by state: the other states that it points at
	root      int      // the state that belongs at the top
	depth     []int    // by state: the arrows needed to reach it
	cyclic    bool
	hasSource bool // whether there is a state that no other points at
}

func structureOf(g *Graph) *structure {
	s := &structure{next: make([][]int, len(g.States)), depth: make([]int, len(g.States))}
	entering := make([]int, len(g.States))
	for _, a := range g.Arrows {
		if a.IsLoop() {
			continue
		}
		if !slices.Contains(s.next[a.To], a.From) {
			s.links = append(s.links, [2]int{a.From, a.To})
		}
		s.next[a.From] = append(s.next[a.From], a.To)
		entering[a.To]++
	}

	// Search from the initial states, then from those that nothing enters, then from any.
	var roots []int
	for _, isRoot := range []func(int) bool{
		func(x int) bool { return g.States[x].Initial },
		func(x int) bool { return entering[x] == 0 },
		func(int) bool { return true },
	} {
		for x := range g.States {
			if isRoot(x) {
				roots = append(roots, x)
			}
		}
	}
	s.root = roots[0]
	reached := make([]bool, len(g.States))
	for _, root := range roots {
		if reached[root] {
			continue
		}
		reached[root] = true
		for queue := []int{root}; len(queue) > 0; queue = queue[1:] {
			for _, y := range s.next[queue[0]] {
				if !reached[y] {
					reached[y], s.depth[y] = true, s.depth[queue[0]]+1
					queue = append(queue, y)
				}
			}
		}
	}
	s.hasSource = slices.Contains(entering, 0)
	s.cyclic = hasCycle(s.next, entering)
	return s
}

// hasCycle peels off states that nothing enters, and reports whether any remain.
func hasCycle(next [][]int, entering []int) bool {
	var peeled []int
	for x, count := range entering {
		if count == 0 {
			peeled = append(peeled, x)
		}
	}
	for i := 0; i < len(peeled); i++ {
		for _, y := range next[peeled[i]] {
			if entering[y]--; entering[y] == 0 {
				peeled = append(peeled, y)
			}
		}
	}
	return len(peeled) < len(next)
}

// component is a connected part of a graph, with its indices in the whole.
type component struct {
	*Graph
	states, arrows []int
}

// components splits g, in the order of the parts' first states.
func components(g *Graph) []*component {
	leaders := g.leaders()
	var parts []*component
	partOf, index := make([]*component, len(g.States)), make([]int, len(g.States))
	for x, state := range g.States {
		leader := leaders.find(x)
		if partOf[leader] == nil {
			partOf[leader] = &component{Graph: &Graph{Flow: g.Flow}}
			parts = append(parts, partOf[leader])
		}
		part := partOf[leader]
		index[x] = len(part.States)
		part.States, part.states = append(part.States, state), append(part.states, x)
	}
	for i, a := range g.Arrows {
		part := partOf[leaders.find(a.From)]
		a.From, a.To = index[a.From], index[a.To]
		part.Arrows, part.arrows = append(part.Arrows, a), append(part.arrows, i)
	}
	return parts
}

// leaders returns the forest whose trees are g's connected parts.
func (g *Graph) leaders() leaders {
	l := newLeaders(len(g.States))
	for _, a := range g.Arrows {
		l.join(a.From, a.To)
	}
	return l
}

// middles returns, by state, the middle of the states of its connected part.
func middles(g *Graph) []plane.Point {
	leaders, bounds := g.leaders(), make([]plane.Box, len(g.States))
	for x, s := range g.States {
		bounds[x] = s.Bounds()
	}
	for x := range g.States {
		leader := leaders.find(x)
		bounds[leader] = bounds[leader].Union(bounds[x])
	}
	middles := make([]plane.Point, len(g.States))
	for x := range middles {
		middles[x] = bounds[leaders.find(x)].Centre()
	}
	return middles
}

// writeTo copies the part's geometry back into the whole.
func (c *component) writeTo(whole *Graph) {
	for i, x := range c.states {
		whole.States[x] = c.States[i]
	}
	for i, a := range c.Arrows {
		a.From, a.To = c.states[a.From], c.states[a.To]
		whole.Arrows[c.arrows[i]] = a
	}
}

// leaders is a union–find forest.
type leaders []int

func newLeaders(size int) leaders {
	l := make(leaders, size)
	for x := range l {
		l[x] = x
	}
	return l
}

func (l leaders) find(x int) int {
	for l[x] != x {
		l[x] = l[l[x]]
		x = l[x]
	}
	return x
}

func (l leaders) join(x, y int) { l[l.find(x)] = l.find(y) }
