package layout

import (
	"cmp"
	"math"
	"slices"

	"wabi/render/internal/plane"
)

// Overlay adds to a finished graph without moving or changing any of it.
type Overlay struct {
	graph *Graph
	field *field
	frame plane.Box
}

// Dash is a dashed line between two states of a class.
type Dash struct {
	From, To int
	Curve    plane.Curve
}

// dashSteps are the bends tried for a dashed line, as fractions of its length.
// The first is the paper's.
var dashSteps = []float64{0.17, 0.23, -0.17, -0.23, 0.1, -0.1, 0, 0.33, -0.33, 0.42, -0.42, 0.52, -0.52}

// dashNeighbours is to how many of the nearest members of its class a state
// tries a dashed line.
const dashNeighbours = 3

// NewOverlay returns an overlay whose additions keep inside the frame if they can.
func NewOverlay(g *Graph, frame plane.Box) *Overlay {
	return &Overlay{g, filledField(g), frame}
}

// Join connects the states of a class by a tree of dashed lines.
func (o *Overlay) Join(class []int) []Dash {
	type link struct {
		i, j int // in the class
		cost float64
	}
	centre := func(i int) plane.Point { return o.graph.States[class[i]].Centre }
	// Linking each member to some earlier ones makes sure of a tree; to some of
	// all, of a short one.
	var links []link
	tried := map[[2]int]bool{}
	for i := range class {
		others := make([]int, len(class))
		for j := range others {
			others[j] = j
		}
		slices.SortStableFunc(others, func(j, k int) int {
			return cmp.Compare(centre(j).Sub(centre(i)).Length(), centre(k).Sub(centre(i)).Length())
		})
		linkedBack := i == 0
		for rank, j := range others {
			if pair := [2]int{min(i, j), max(i, j)}; j != i && (rank <= dashNeighbours || j < i && !linkedBack) {
				linkedBack = linkedBack || j < i
				if !tried[pair] {
					tried[pair] = true
					_, cost := o.dash(class[pair[0]], class[pair[1]])
					links = append(links, link{pair[0], pair[1], cost})
				}
			}
		}
	}
	slices.SortStableFunc(links, func(a, b link) int { return cmp.Compare(a.cost, b.cost) })
	var dashes []Dash
	joined := newLeaders(len(class))
	for _, l := range links {
		if joined.find(l.i) != joined.find(l.j) {
			joined.join(l.i, l.j)
			dash, _ := o.dash(class[l.i], class[l.j])
			o.field.addLine(dash.Curve)
			dashes = append(dashes, dash)
		}
	}
	return dashes
}

// dash returns the cheapest dashed line between two states.
func (o *Overlay) dash(x, y int) (Dash, float64) {
	const lengthCost, outsideCost = 0.1, 2 * clash
	from, to := o.graph.States[x].Oval, o.graph.States[y].Oval
	length := to.Centre.Sub(from.Centre).Length()
	if to.Centre.X > from.Centre.X {
		length = -length // so that the first bend sags
	}
	step, cost := cheapest(dashSteps, func(step, limit float64) float64 {
		curve := plane.Arc(from, to, step*length)
		cost := lengthCost*math.Abs(length) + float64(slices.Index(dashSteps, step))
		if cost >= limit {
			return cost
		}
		if o.frame.Union(curve.Bounds().Grow(1)) != o.frame {
			cost += outsideCost
		}
		return cost + o.field.lineCost(curve, x, y, dashClearance, limit-cost)
	})
	return Dash{x, y, plane.Arc(from, to, step*length)}, cost
}

var badgeSides = []side{{45, 0}, {135, 2}, {315, 4}, {225, 4}, {90, 6}, {180, 6}, {270, 8}, {0, 8}, {20, 10}, {160, 10}, {70, 10}, {110, 10}}

// Badge returns the room for a badge of the given size on the rim of a state.
func (o *Overlay) Badge(x int, size plane.Point) plane.Box {
	const overlap = 5
	at := func(s side) plane.Box {
		direction := plane.Toward(s.angle)
		return Label{Size: size}.beside(o.graph.States[x].Rim(direction).Sub(direction.Times(overlap)), direction, 0).Box()
	}
	o.field.gone[x] = true
	best, _ := cheapest(badgeSides, func(s side, limit float64) float64 {
		if o.frame.Union(at(s)) != o.frame {
			s.cost += 10 * clash
		}
		return s.cost + o.field.textCost(at(s), nobody, limit)
	})
	o.field.gone[x] = false
	o.field.addBox(textKind, at(best))
	return at(best)
}

// Visible returns the parts of a line between two states that pass behind no
// text and no other state. Where the layout found room, that is the whole line.
func (o *Overlay) Visible(c plane.Curve, from, to int) []plane.Curve {
	const step = 2
	probes := min(int(c.Length()/step)+2, 8*maxProbes)
	var parts []plane.Curve
	start := 0
	for i := 1; i < probes; i++ {
		if o.field.covers(c.At(float64(i)/float64(probes)), from, to) {
			if i-start > 2 {
				parts = append(parts, c.Part(float64(start)/float64(probes), float64(i-1)/float64(probes)))
			}
			start = i + 1
		}
	}
	if start == 0 {
		return []plane.Curve{c}
	}
	if start < probes {
		parts = append(parts, c.Part(float64(start)/float64(probes), 1))
	}
	return parts
}

// covers reports whether text, or a state other than the two, lies on p.
func (f *field) covers(p plane.Point, from, to int) bool {
	for _, index := range f.at(p) {
		o := &f.obstacles[index]
		if o.kind == textKind && o.box.Holds(p) ||
			o.kind == stateKind && o.group != group(from) && o.group != group(to) && o.segment.Within(p, Radius+2) {
			return true
		}
	}
	return false
}
