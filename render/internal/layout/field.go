package layout

import (
	"math"

	"wabi/render/internal/plane"
)

// What a candidate pays for each fault. Only the proportions matter.
const (
	clash        = 400 // text on a line, a state or text; a line through a state
	crossingCost = 5   // for each probe of a line that is near another line
	grazeCost    = 14  // for each probe of a line that is near a state
	crowdCost    = 9   // for a label that a stranger's line or label comes near
	reservedCost = 3   // for each probe of a line where an output would like to be
)

// Distances in pixels.
const (
	probeStep      = 6  // between the points at which a line is tested
	pieceLength    = 20 // of the straight pieces as which a line is remembered
	lineClearance  = 6
	stateClearance = 13
	textClearance  = 3
	crowdDistance  = 9
	leastCell      = 56
)

const (
	// maxCells bounds the side of the grid, and maxProbes the points tested on one
	// line, however far apart a user has put the states.
	maxCells  = 128
	maxProbes = 160
)

type kind uint8

const (
	stateKind kind = iota
	lineKind
	textKind
	reservedKind
)

// group names the obstacles that were added together, and go together. States
// are the groups numbered from 0.
type group int32

const nobody group = -1

type obstacle struct {
	kind    kind
	group   group
	box     plane.Box     // of text; or the bounds of the segment
	segment plane.Segment // a piece of a line, or the spine of a state
	seen    int32         // the last query that met it
}

// field holds what has been placed so far, in a grid, and prices new places.
type field struct {
	origin        plane.Point
	cell          float64
	columns, rows int
	cells         [][]int32
	obstacles     []obstacle
	gone          []bool // by group
	query         int32
}

// newField returns a field that holds g's states.
func newField(g *Graph) *field {
	bounds := g.stateBounds().Grow(2 * leastCell)
	size := bounds.Size()
	f := &field{origin: bounds.Min, cell: max(leastCell, size.X/maxCells, size.Y/maxCells)}
	f.columns, f.rows = int(size.X/f.cell)+1, int(size.Y/f.cell)+1
	f.cells = make([][]int32, f.columns*f.rows)
	f.obstacles = make([]obstacle, 0, 2*len(g.States)+10*len(g.Arrows))
	for _, s := range g.States {
		f.add(obstacle{kind: stateKind, group: f.newGroup(), box: s.Spine().Bounds(), segment: s.Spine()}, Radius+stateClearance)
	}
	return f
}

// filledField returns a field that holds all of a finished graph.
func filledField(g *Graph) *field {
	f := newField(g)
	for _, curve := range g.Curves() {
		f.addLine(curve)
	}
	for _, label := range g.Labels() {
		f.addBox(textKind, label.Box())
	}
	return f
}

func (f *field) newGroup() group {
	f.gone = append(f.gone, false)
	return group(len(f.gone) - 1)
}

func (f *field) remove(id group) {
	if id != nobody {
		f.gone[id] = true
	}
}

// locate returns the cell of a point. The outermost cells reach to infinity.
func (f *field) locate(p plane.Point) (column, row int) {
	return min(max(int((p.X-f.origin.X)/f.cell), 0), f.columns-1), min(max(int((p.Y-f.origin.Y)/f.cell), 0), f.rows-1)
}

// add lists an obstacle in each cell from which it can be within reach.
func (f *field) add(o obstacle, reach float64) {
	area := o.box.Grow(reach)
	left, top := f.locate(area.Min)
	right, bottom := f.locate(area.Max)
	for row := top; row <= bottom; row++ {
		for column := left; column <= right; column++ {
			cell := &f.cells[row*f.columns+column]
			if *cell == nil {
				*cell = make([]int32, 0, 16)
			}
			*cell = append(*cell, int32(len(f.obstacles)))
		}
	}
	f.obstacles = append(f.obstacles, o)
}

func (f *field) addLine(c plane.Curve) group {
	id, from := f.newGroup(), c[0]
	pieces := min(max(int(c.Length()/pieceLength), 5), maxProbes)
	for i := range pieces {
		piece := plane.Segment{A: from, B: c.At(float64(i+1) / float64(pieces))}
		f.add(obstacle{kind: lineKind, group: id, box: piece.Bounds(), segment: piece}, crowdDistance)
		from = piece.B
	}
	return id
}

func (f *field) addBox(k kind, box plane.Box) group {
	id := f.newGroup()
	f.add(obstacle{kind: k, group: id, box: box}, crowdDistance)
	return id
}

// lineCost prices a line between two states. It gives up once past the limit.
func (f *field) lineCost(c plane.Curve, from, to int, limit float64) float64 {
	probes := min(int(c.Length()/probeStep)+2, maxProbes)
	cost, clashed := 0.0, nobody
	for i := 0; i < probes && cost < limit; i++ {
		p := c.At((float64(i) + 0.5) / float64(probes))
		column, row := f.locate(p)
		crossed := nobody
		for _, index := range f.cells[row*f.columns+column] {
			o := &f.obstacles[index]
			switch {
			case f.gone[o.group]:
			case o.kind == lineKind:
				if o.group != crossed && o.segment.Within(p, lineClearance) {
					cost, crossed = cost+crossingCost, o.group
				}
			case o.kind == stateKind:
				if o.group == group(from) || o.group == group(to) || !o.segment.Within(p, Radius+stateClearance) {
					continue
				}
				if cost += grazeCost; o.group != clashed && o.segment.Within(p, Radius+textClearance) {
					cost, clashed = cost+clash, o.group
				}
			case !o.box.Grow(textClearance).Holds(p):
			case o.kind == reservedKind:
				cost += reservedCost
			case o.group != clashed:
				cost, clashed = cost+clash, o.group
			}
		}
	}
	return cost
}

// textCost prices a label of the given line or state. It gives up once past the limit.
func (f *field) textCost(box plane.Box, owner group, limit float64) float64 {
	f.query++
	touching, near := box.Grow(1), box.Grow(crowdDistance)
	left, top := f.locate(box.Min)
	right, bottom := f.locate(box.Max)
	cost := 0.0
	for row := top; row <= bottom; row++ {
		for column := left; column <= right && cost < limit; column++ {
			for _, index := range f.cells[row*f.columns+column] {
				if o := &f.obstacles[index]; o.seen != f.query && !f.gone[o.group] {
					o.seen = f.query
					cost += o.against(touching, near, o.group == owner)
				}
			}
		}
	}
	return cost
}

// against prices a label, given as the room it must have and the room it would like.
func (o *obstacle) against(touching, near plane.Box, own bool) float64 {
	var touches, crowds bool
	switch o.kind {
	case stateKind:
		gap := o.box.Gap(touching) - Radius
		touches, crowds = gap < 0, gap < textClearance
	case lineKind:
		crowds = o.segment.Cuts(near)
		touches = crowds && o.segment.Cuts(touching)
	case textKind:
		touches, crowds = o.box.Overlaps(touching), o.box.Overlaps(near)
	case reservedKind:
		crowds = o.box.Overlaps(touching)
	}
	switch {
	case touches:
		return clash
	case crowds && !own:
		return crowdCost
	}
	return 0
}

// cheapest returns the candidate with the least cost, and that cost. The price
// function is told the cost to beat, and may return anything not below it early.
func cheapest[T any](candidates []T, price func(candidate T, limit float64) float64) (T, float64) {
	best, least := candidates[0], math.Inf(1)
	for _, candidate := range candidates {
		if cost := price(candidate, least); cost < least {
			best, least = candidate, cost
		}
	}
	return best, least
}
