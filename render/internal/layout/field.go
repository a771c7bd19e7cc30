package layout

import (
	"iter"
	"math"
	"slices"
	"sync"

	"wabi/render/internal/plane"
)

const (
	pieceLength = 20 // of the straight pieces as which a line is remembered
	leastCell   = 56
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

// footprint is a box in whole pixels. Most of a layout's time goes on finding what is near
// a point, and whole numbers can be compared all at once, with no branch to guess wrong.
type footprint struct{ left, top, right, bottom int32 }

// footprintOf rounds every side down, so boxes that meet have footprints that meet.
func footprintOf(b plane.Box) footprint {
	down := func(n float64) int32 { return int32(math.Floor(n)) }
	return footprint{down(b.Min.X), down(b.Min.Y), down(b.Max.X), down(b.Max.Y)}
}

func (e footprint) meets(other footprint) bool {
	return (other.right-e.left)|(e.right-other.left)|(other.bottom-e.top)|(e.bottom-other.top) >= 0
}

// listing is a cell's note of an obstacle.
type listing struct {
	reach footprint // outside which it affects nothing
	index int32
}

// field holds what has been placed so far, in a grid.
type field struct {
	origin        plane.Point
	cell          float64
	columns, rows int
	cells         [][]listing
	obstacles     []obstacle
	gone          []bool // by group
	query         int32
}

// spareFields saves allocating a grid for each of the several tries at a figure.
var spareFields = sync.Pool{New: func() any { return new(field) }}

// release ends the use of f.
func (f *field) release() { spareFields.Put(f) }

// newField returns a field that holds g's states.
func newField(g *Graph) *field {
	bounds := g.stateBounds().Grow(2 * leastCell)
	size := bounds.Size()
	f := spareFields.Get().(*field)
	f.origin, f.cell = bounds.Min, max(leastCell, size.X/maxCells, size.Y/maxCells)
	f.columns, f.rows = int(size.X/f.cell)+1, int(size.Y/f.cell)+1
	f.cells = slices.Grow(f.cells[:0], f.columns*f.rows)[:f.columns*f.rows]
	for i, cell := range f.cells {
		f.cells[i] = cell[:0]
	}
	f.obstacles, f.gone, f.query = f.obstacles[:0], f.gone[:0], 0
	for _, s := range g.States {
		f.add(obstacle{kind: stateKind, group: f.newGroup(), box: s.Spine().Bounds(), segment: s.Spine()}, Radius+stateClearance)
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
	entry := listing{footprintOf(area), int32(len(f.obstacles))}
	left, top := f.locate(area.Min)
	right, bottom := f.locate(area.Max)
	for row := top; row <= bottom; row++ {
		for column := left; column <= right; column++ {
			cell := &f.cells[row*f.columns+column]
			if *cell == nil {
				*cell = make([]listing, 0, 16)
			}
			*cell = append(*cell, entry)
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

// near yields, once each, the obstacles that may be within reach of a box.
func (f *field) near(box plane.Box) iter.Seq[*obstacle] {
	return func(yield func(*obstacle) bool) {
		f.query++
		wanted := footprintOf(box)
		left, top := f.locate(box.Min)
		right, bottom := f.locate(box.Max)
		for row := top; row <= bottom; row++ {
			for column := left; column <= right; column++ {
				for _, entry := range f.cells[row*f.columns+column] {
					if !entry.reach.meets(wanted) {
						continue
					}
					if o := &f.obstacles[entry.index]; o.seen != f.query && !f.gone[o.group] {
						o.seen = f.query
						if !yield(o) {
							return
						}
					}
				}
			}
		}
	}
}

// at yields the obstacles that may be within reach of a point.
func (f *field) at(p plane.Point) iter.Seq[*obstacle] {
	return func(yield func(*obstacle) bool) {
		wanted := footprintOf(plane.Box{Min: p, Max: p})
		column, row := f.locate(p)
		for _, entry := range f.cells[row*f.columns+column] {
			if !entry.reach.meets(wanted) {
				continue
			}
			if o := &f.obstacles[entry.index]; !f.gone[o.group] && !yield(o) {
				return
			}
		}
	}
}
