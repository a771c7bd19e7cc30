package layout

import (
	"wabi/render/internal/plane"
)

// Overlay adds to a finished graph without moving or changing any of it.
type Overlay struct {
	graph      *Graph
	field      *field
	frame      plane.Box
	seesArrows bool
}

// NewOverlay returns an overlay whose additions keep inside the frame if they can.
func NewOverlay(g *Graph, frame plane.Box) *Overlay {
	o := &Overlay{graph: g, field: newField(g), frame: frame}
	for _, label := range g.Labels() {
		o.field.addBox(textKind, label.Box())
	}
	return o
}

// Release ends the use of the overlay, so that its memory can serve another.
func (o *Overlay) Release() {
	o.field.release()
	o.field = nil
}

// seeArrows puts the arrows in the field, which only additions need.
func (o *Overlay) seeArrows() {
	if !o.seesArrows && !o.graph.isTangled() {
		for _, curve := range o.graph.Curves() {
			o.field.addLine(curve)
		}
	}
	o.seesArrows = true
}

var badgeSides = []side{{45, 0}, {135, 2}, {315, 4}, {225, 4}, {90, 6}, {180, 6}, {270, 8}, {0, 8}, {20, 10}, {160, 10}, {70, 10}, {110, 10}}

// Badge returns the room for a badge of the given size on the rim of a state.
func (o *Overlay) Badge(x int, size plane.Point) plane.Box {
	const overlap = 5
	o.seeArrows()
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
	for i := range probes + 1 {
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
	for o := range f.at(p) {
		if o.kind == textKind && o.box.Holds(p) ||
			o.kind == stateKind && o.group != group(from) && o.group != group(to) && o.segment.Within(p, Radius+2) {
			return true
		}
	}
	return false
}
