package layout

import (
	"context"
	"math"

	"wabi/render/internal/graphviz"
	"wabi/render/internal/plane"
)

const (
	// maxRankedCycles bounds the links beyond a spanning tree's that dot is given.
	// Past it dot's time soars, and its ranks no longer help the reader.
	maxRankedCycles = 60
	// maxNeatoStates bounds the graphs given to neato, whose time is cubic.
	maxNeatoStates = 120
	// maxSpreadArrows bounds the graphs that are spread out and routed again when
	// labels clash. Larger ones are too tangled to gain from it.
	maxSpreadArrows = 200
	// goodEnough is the cost for each arrow below which ranks are kept without
	// trying springs, and rankedBonus the share by which they are favoured.
	goodEnough  = 5
	rankedBonus = 0.15
	// partGap is the room between parts that no arrow joins.
	partGap = 40
)

// page is the size up to which a figure is shown without shrinking, roughly.
var page = plane.Point{X: 640, Y: 620}

// Automatic lays g out, with its top left corner near the origin.
func Automatic(ctx context.Context, engines Engines, g *Graph) error {
	parts := components(g)
	for _, part := range parts {
		best, err := layOutPart(ctx, engines, part.Graph)
		if err != nil {
			return err
		}
		part.Graph = best.Graph
	}
	pack(parts)
	for _, part := range parts {
		part.writeTo(g)
	}
	return ctx.Err()
}

// attempt is one way to lay out a connected graph.
type attempt struct {
	*Graph
	cost    float64
	clashes bool
}

// layOutPart returns the better of a ranked and a sprung layout of a connected graph.
func layOutPart(ctx context.Context, engines Engines, g *Graph) (*attempt, error) {
	if len(g.States) == 1 {
		return try(ctx, g, []plane.Point{{}}, 1), nil
	}
	s := structureOf(g)
	var best *attempt
	if len(s.links)-len(g.States) < maxRankedCycles {
		if centres, err := ranked(ctx, engines, g, s); err == nil {
			best = try(ctx, g, fold(g, centres), 1)
			if tree := len(s.links) < len(g.States); tree || !s.cyclic && best.cost <= goodEnough*float64(len(g.Arrows)) {
				return spread(ctx, g, best), nil
			}
			best.cost *= 1 - rankedBonus
		}
	}
	engine := graphviz.Neato
	if len(g.States) > maxNeatoStates {
		engine = graphviz.Sfdp
	}
	centres, err := sprung(ctx, engines, engine, g, s)
	if err != nil && best == nil && engine != graphviz.Sfdp {
		centres, err = sprung(ctx, engines, graphviz.Sfdp, g, s)
	}
	if err == nil {
		if other := try(ctx, g, centres, 1); best == nil || other.cost < best.cost {
			best = other
		}
	}
	if best == nil {
		return nil, err
	}
	return spread(ctx, g, best), nil
}

// try routes a copy of g with its states at the given centres, scaled.
func try(ctx context.Context, g *Graph, centres []plane.Point, scale float64) *attempt {
	a := &attempt{Graph: g.clone()}
	for x, centre := range centres {
		a.States[x].Centre = rounded(centre.Times(scale))
	}
	a.cost, a.clashes = route(ctx, a.Graph)
	// A figure that must shrink to fit is harder to read all over.
	const shrinkCost = 14
	size := a.stateBounds().Size()
	a.cost += shrinkCost * float64(len(g.Arrows)) * max(0, size.X/page.X-1, size.Y/page.Y-1)
	return a
}

// spread moves the states apart while things clash and that helps.
func spread(ctx context.Context, g *Graph, best *attempt) *attempt {
	centres := make([]plane.Point, len(g.States))
	for x, state := range best.States {
		centres[x] = state.Centre
	}
	for _, scale := range []float64{1.2, 1.45, 1.8} {
		if !best.clashes || len(g.Arrows) > maxSpreadArrows {
			break
		}
		if wider := try(ctx, g, centres, scale); !wider.clashes || wider.cost < best.cost {
			best = wider
		}
	}
	return best
}

// fold winds a long single file of states into rows, to and fro, so that it
// fits a page. Other layouts are returned as they are.
func fold(g *Graph, centres []plane.Point) []plane.Point {
	const longestFile = 7
	if len(centres) <= longestFile {
		return centres
	}
	rank, stretch := make([]int, len(centres)), 0.0
	for x, centre := range centres {
		stretch = max(stretch, g.States[x].Stretch+g.States[x].Output.Size.X/4)
		for y, other := range centres {
			if level := math.Abs(other.Y-centre.Y) < 1; level && x != y {
				return centres
			} else if !level && other.Y < centre.Y {
				rank[x]++
			}
		}
	}
	step := g.gaps().Add(plane.Point{X: 2*Radius + 2*stretch + 10, Y: 2*Radius + 24})
	columns := max(4, int(math.Ceil(math.Sqrt(float64(len(centres))*step.Y/step.X))))
	for x := range centres {
		row, column := rank[x]/columns, rank[x]%columns
		if row%2 == 1 {
			column = columns - 1 - column
		}
		centres[x] = plane.Point{X: float64(column) * step.X, Y: float64(row) * step.Y}
	}
	return centres
}

// pack sets the parts side by side with their top states level, in as many rows
// as keep the whole from growing much wider than it is tall.
func pack(parts []*component) {
	bounds, area := make([]plane.Box, len(parts)), 0.0
	for i, part := range parts {
		bounds[i] = part.Bounds()
		area += (bounds[i].Size().X + partGap) * (bounds[i].Size().Y + partGap)
	}
	width, top := max(page.X, 1.3*math.Sqrt(area)), 0.0
	for first := 0; first < len(parts); {
		end, used, headroom := first, 0.0, 0.0
		// Two parts are two automata to compare, and stay side by side however wide.
		for end < len(parts) && (end == first || len(parts) == 2 || used+bounds[end].Size().X <= width) {
			used += bounds[end].Size().X + partGap
			headroom = max(headroom, parts[end].stateBounds().Min.Y-bounds[end].Min.Y)
			end++
		}
		left, bottom := 0.0, top
		for i := first; i < end; i++ {
			by := rounded(plane.Point{X: left - bounds[i].Min.X, Y: top + headroom - parts[i].stateBounds().Min.Y})
			parts[i].move(by)
			left, bottom = left+bounds[i].Size().X+partGap, max(bottom, bounds[i].Max.Y+by.Y)
		}
		first, top = end, bottom+partGap
	}
}

func rounded(p plane.Point) plane.Point { return plane.Point{X: math.Round(p.X), Y: math.Round(p.Y)} }
