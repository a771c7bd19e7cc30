// Package layout decides where everything in a figure goes. It sees sizes, never
// text. Graphviz places the states; arrows are then straight or circular arcs,
// as on the canvas, and each arc, loop and label takes the cheapest of a few
// candidate places, given what is already there.
package layout

import (
	"crypto/sha256"
	"encoding/binary"
	"math"
	"slices"

	"wabi/render/internal/plane"
)

// Radius is that of a state, here and on the canvas.
const Radius = 22

// StretchFor returns how far a circle must be pulled apart to hold a name of some
// width, here and on the canvas.
func StretchFor(width float64) float64 {
	const fits, padding = 34, 10
	if width <= fits {
		return 0
	}
	return math.Ceil(width/2 + padding - Radius)
}

// Graph is a figure's geometry. The caller gives the sizes and who points at
// whom; [Automatic] or [Arranged] fills in the rest.
type Graph struct {
	States []State
	Arrows []Arrow // at most one for each ordered pair of states
	// Flow is the direction in which [Automatic] lays out, as [FlowOf] gives it. Zero is down.
	Flow plane.Point
}

// State is a state with what stands around it.
type State struct {
	plane.Oval
	Placed bool // whether the user chose the centre

	// Guide is where the state lies in a drawing whose order [Automatic] follows.
	Guide  plane.Point
	Guided bool

	Output      Label
	OutputAngle float64

	Tags       Label // the room for the whole stack
	TagsShaped bool  // whether the user chose the angle
	TagsAngle  float64

	Initial      bool
	InitialAngle float64 // where the initial arrow comes from
	InitialArrow plane.Curve
	InitialLabel Label
}

// Arrow carries all transitions from one state to another, or to itself.
type Arrow struct {
	From, To int
	Shaped   bool    // whether the user chose the bend or angle
	Bend     float64 // of an arrow between two states, to the left
	Angle    float64 // of a loop
	Curve    plane.Curve
	Label    Label
	At       float64 // the time along the curve that the label stands beside
}

// Label is the room for some text.
type Label struct {
	Size   plane.Point // zero where there is no text
	Centre plane.Point
	Side   plane.Point // where it lies from what it labels; each coordinate is −1, 0 or 1
}

// Box returns the room that the label takes.
func (l Label) Box() plane.Box { return plane.Around(l.Centre, l.Size) }

// Exists reports whether there is any text.
func (l Label) Exists() bool { return l.Size.X > 0 }

// IsLoop reports whether the arrow returns to its state.
func (a *Arrow) IsLoop() bool { return a.From == a.To }

// tangledArrows is the size from which arrows cross so often that no bend can
// help, and counting the crossings would take seconds.
const tangledArrows = 250

func (g *Graph) isTangled() bool { return len(g.Arrows) > tangledArrows }

// opposites returns, by arrow, the one that runs the other way, or nil.
func (g *Graph) opposites() []*Arrow {
	byPair := map[[2]int]*Arrow{}
	for i, a := range g.Arrows {
		byPair[[2]int{a.From, a.To}] = &g.Arrows[i]
	}
	opposites := make([]*Arrow, len(g.Arrows))
	for i, a := range g.Arrows {
		opposites[i] = byPair[[2]int{a.To, a.From}]
	}
	return opposites
}

// Key identifies what the caller gave: graphs with equal keys are laid out alike.
func (g *Graph) Key() [sha256.Size]byte {
	var text []byte
	put := func(first, second bool, numbers ...float64) {
		for _, flag := range []bool{first, second} {
			text, _ = binary.Append(text, binary.LittleEndian, flag)
		}
		for _, n := range numbers {
			text = binary.LittleEndian.AppendUint64(text, math.Float64bits(n))
		}
	}
	put(false, false, float64(len(g.States)), g.Flow.X, g.Flow.Y)
	for _, s := range g.States {
		put(s.Placed, s.Initial, s.Centre.X, s.Centre.Y, s.Stretch, s.Output.Size.X, s.InitialLabel.Size.X)
		put(s.TagsShaped, s.Guided, s.TagsAngle, s.Tags.Size.X, s.Tags.Size.Y, s.Guide.X, s.Guide.Y)
	}
	for _, a := range g.Arrows {
		put(a.Shaped, false, float64(a.From), float64(a.To), a.Bend, a.Angle, a.Label.Size.X, a.Label.Size.Y)
	}
	return sha256.Sum256(text)
}

// Labels returns every label that exists.
func (g *Graph) Labels() []Label {
	labels := make([]Label, 0, 3*len(g.States)+len(g.Arrows))
	for _, s := range g.States {
		labels = append(labels, s.Output, s.InitialLabel, s.Tags)
	}
	for _, a := range g.Arrows {
		labels = append(labels, a.Label)
	}
	return slices.DeleteFunc(labels, func(l Label) bool { return !l.Exists() })
}

// Curves returns every arrow's curve, the initial arrows' too.
func (g *Graph) Curves() []plane.Curve {
	curves := make([]plane.Curve, 0, len(g.Arrows)+1)
	for _, s := range g.States {
		if s.Initial {
			curves = append(curves, s.InitialArrow)
		}
	}
	for _, a := range g.Arrows {
		curves = append(curves, a.Curve)
	}
	return curves
}

// Bounds returns the least box that holds everything.
func (g *Graph) Bounds() plane.Box {
	bounds := g.stateBounds()
	for _, curve := range g.Curves() {
		bounds = bounds.Union(curve.Bounds())
	}
	for _, label := range g.Labels() {
		bounds = bounds.Union(label.Box())
	}
	return bounds
}

func (g *Graph) stateBounds() plane.Box {
	if len(g.States) == 0 {
		return plane.Box{}
	}
	bounds := g.States[0].Bounds()
	for _, s := range g.States {
		bounds = bounds.Union(s.Bounds())
	}
	return bounds
}

func (g *Graph) clone() *Graph { return &Graph{slices.Clone(g.States), slices.Clone(g.Arrows), g.Flow} }

func (g *Graph) move(by plane.Point) {
	for i := range g.States {
		s := &g.States[i]
		s.Centre, s.InitialArrow = s.Centre.Add(by), s.InitialArrow.Move(by)
		s.Output.Centre, s.InitialLabel.Centre = s.Output.Centre.Add(by), s.InitialLabel.Centre.Add(by)
		s.Tags.Centre = s.Tags.Centre.Add(by)
	}
	for i := range g.Arrows {
		a := &g.Arrows[i]
		a.Curve, a.Label.Centre = a.Curve.Move(by), a.Label.Centre.Add(by)
	}
}
