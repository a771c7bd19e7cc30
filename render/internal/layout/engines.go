package layout

import (
	"context"
	"fmt"
	"math"
	"slices"
	"strings"
	"time"

	"wabi/render/internal/graphviz"
	"wabi/render/internal/plane"
)

// Engines runs Graphviz, as [graphviz.Workers] does.
type Engines interface {
	Positions(ctx context.Context, engine graphviz.Engine, dot string, nodes int, limit time.Duration) ([]plane.Point, error)
}

const (
	// engineLimit is how long dot or neato may take before sfdp is asked instead,
	// and lastLimit how long sfdp may. Each is many times what the sizes that
	// they are given need.
	engineLimit = 1500 * time.Millisecond
	lastLimit   = 6 * time.Second
	// leastGap is the room between neighbouring states, in the paper's proportion.
	leastGap = 52
	// springs has an engine start from the same places each time, and leave overlaps to us.
	springs = "overlap=true;start=1;"
	// descent has neato use stochastic gradient descent. On random automata that takes a third
	// of the time of its usual method, and leaves a tenth fewer crossings.
	descent = "mode=sgd;maxiter=60;"
)

// gaps returns the room that most labels need between states, across and down.
func (g *Graph) gaps() plane.Point {
	var widths, heights []float64
	for _, a := range g.Arrows {
		if !a.IsLoop() {
			widths, heights = append(widths, a.Label.Size.X), append(heights, a.Label.Size.Y)
		}
	}
	slices.Sort(widths)
	slices.Sort(heights)
	most := len(widths) * 3 / 4
	return plane.Point{X: max(leastGap, widths[most]+24), Y: max(leastGap, heights[most]+26)}
}

// source writes a graph for Graphviz. It has no labels and asks for no splines,
// which makes a layout four times cheaper and its ranks regular. Nor is anything to be drawn.
func source(attributes string, nodes int, node func(x int) string, edges []string) string {
	var dot strings.Builder
	fmt.Fprintf(&dot, `digraph{splines=none;%sedge[style=invis];`, attributes)
	fmt.Fprintf(&dot, `node[style=invis,shape=box,fixedsize=true,label="",height=%.3f];`, inches(2*Radius))
	for x := range nodes {
		fmt.Fprintf(&dot, "%d%s;", x, node(x))
	}
	return dot.String() + strings.Join(edges, ";") + "}"
}

func inches(pixels float64) float64 { return pixels / 72 }

// ranked has dot place a connected graph from top to bottom. For a sideways flow it
// gives dot each state lying on its side, to be turned back with the rest.
func ranked(ctx context.Context, engines Engines, g *Graph, s *structure) ([]plane.Point, error) {
	// What stands beside a state widens it, on both sides to keep it centred.
	beside := make([]float64, len(g.States))
	for x, state := range g.States {
		beside[x] = max(0, state.Output.Size.X-leastGap/2, state.Tags.Size.X-leastGap)
	}
	for _, a := range g.Arrows {
		if a.IsLoop() && len(s.next[a.From]) > 0 && s.depth[a.From] > 0 {
			beside[a.From] = max(beside[a.From], a.Label.Size.X)
		}
	}
	var edges []string
	for _, link := range s.links {
		from, to := link[0], link[1]
		switch {
		case !s.cyclic || s.depth[from] < s.depth[to]:
			edges = append(edges, fmt.Sprintf("%d->%d", from, to))
		case s.depth[from] > s.depth[to]:
			edges = append(edges, fmt.Sprintf("%d->%d", to, from))
		default:
			edges = append(edges, fmt.Sprintf("%d->%d[minlen=0]", min(from, to), max(from, to)))
		}
	}
	gaps := g.gaps()
	if g.isSideways() {
		gaps = plane.Point{X: gaps.Y, Y: gaps.X}
	}
	dot := source(fmt.Sprintf("nodesep=%.3f;ranksep=%.3f;", inches(gaps.X), inches(gaps.Y)), len(g.States), func(x int) string {
		if g.isSideways() {
			return fmt.Sprintf("[width=%.3f,height=%.3f]", inches(2*Radius), inches(2*(Radius+g.States[x].Stretch)))
		}
		return fmt.Sprintf("[width=%.3f]", inches(2*(Radius+g.States[x].Stretch+beside[x])))
	}, edges)
	centres, err := engines.Positions(ctx, graphviz.Dot, dot, len(g.States), engineLimit)
	readLeftToRight(centres)
	return centres, err
}

// sprung has neato or sfdp place a connected graph, and turns it so that it
// lies like its guides, or else flows from its first state.
func sprung(ctx context.Context, engines Engines, engine graphviz.Engine, g *Graph, s *structure) ([]plane.Point, error) {
	var edges []string
	for _, link := range s.links {
		edges = append(edges, fmt.Sprintf("%d->%d", min(link[0], link[1]), max(link[0], link[1])))
	}
	slices.Sort(edges) // springs have no order or direction, so more graphs can share a remembered answer
	attributes, limit := springs+descent, engineLimit
	if engine == graphviz.Sfdp {
		attributes, limit = springs, lastLimit
	}
	dot := source(attributes, len(g.States), func(int) string { return "" }, edges)
	centres, err := engines.Positions(ctx, engine, dot, len(g.States), limit)
	if err != nil {
		return nil, err
	}

	var middle plane.Point
	for _, centre := range centres {
		middle = middle.Add(centre.Times(1 / float64(len(centres))))
	}
	scale, apart := spacing(g, s, centres)
	turn := g.flow().Times(-1).Angle() - centres[s.root].Sub(middle).Angle()
	for x, centre := range centres {
		centres[x] = centre.Sub(middle).Turn(turn).Times(scale)
	}
	if g.isGuided() {
		turnToGuides(g, centres)
	}
	separate(centres, g.States, apart)
	align(centres)
	if !g.isGuided() && !g.isSideways() {
		readLeftToRight(centres)
	}
	return centres, nil
}

// spacing returns the scale at which most arrows between some places have room for their
// labels, and the least distance between states.
func spacing(g *Graph, s *structure, centres []plane.Point) (scale, apart float64) {
	var lengths []float64
	for _, link := range s.links {
		lengths = append(lengths, centres[link[0]].Sub(centres[link[1]]).Length())
	}
	slices.Sort(lengths)
	gaps := g.gaps()
	apart = 2*Radius + max(gaps.X, gaps.Y)
	// The more arrows a state has, the longer they must be to find room for labels.
	wanted := apart * (1.05 + 0.2*min(3, float64(len(g.Arrows))/float64(len(g.States))))
	return wanted / max(lengths[len(lengths)/2], 1), apart
}

// separate pushes states apart until their spines are about a distance apart.
func separate(centres []plane.Point, states []State, distance float64) {
	const rounds = 40
	for round, moved := 0, true; moved && round < rounds; round++ {
		moved = false
		for x := range centres {
			for y := range x {
				between := centres[x].Sub(centres[y])
				if math.Abs(between.Y) >= distance {
					continue
				}
				gap := plane.Point{X: max(0, math.Abs(between.X)-states[x].Stretch-states[y].Stretch), Y: between.Y}.Length()
				if gap < distance-1 {
					push := between.Unit().Times((distance - gap) / 2)
					centres[x], centres[y], moved = centres[x].Add(push), centres[y].Sub(push), true
				}
			}
		}
	}
}

// align puts states that are nearly level, or nearly above each other, exactly so.
func align(centres []plane.Point) {
	const near = 10
	for x := range centres {
		for _, earlier := range centres[:x] {
			if math.Abs(centres[x].X-earlier.X) < near {
				centres[x].X = earlier.X
				break
			}
		}
		for _, earlier := range centres[:x] {
			if math.Abs(centres[x].Y-earlier.Y) < near {
				centres[x].Y = earlier.Y
				break
			}
		}
	}
}

// readLeftToRight mirrors a layout if that puts more level states in their order.
func readLeftToRight(centres []plane.Point) {
	inOrder := 0.0
	for x := range centres {
		for _, earlier := range centres[:x] {
			if math.Abs(centres[x].Y-earlier.Y) < Radius {
				inOrder += math.Copysign(1, centres[x].X-earlier.X)
			}
		}
	}
	if inOrder < 0 {
		for x := range centres {
			centres[x].X = -centres[x].X
		}
	}
}
