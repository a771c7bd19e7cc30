package layout

import (
	"math"

	"wabi/render/internal/plane"
)

// An arranged figure should look like the drawing that it came from, so arrows
// that the user has not shaped follow the editor's rules (bends.ts and layout.ts
// under web/editor/canvas/scene), which are simpler than the router's own.

const (
	canvasMargin = 8  // the least room between an arrow and a state that it passes
	canvasApart  = 24 // the least room between the middles of opposite arrows
)

var (
	canvasDetours      = []float64{18, 32, 46, 62, 82, 108}
	canvasOutputAngles = []float64{0, 335, 25, 310, 50, 180, 270, 90}
	canvasLoopAngles   = []float64{90, 270, 180, 0, 135, 45, 225, 315}
)

// bendAsCanvas gives each unshaped arrow between two states the gentlest bend
// that keeps apart from the opposite arrow and runs through the fewest states.
func (g *Graph) bendAsCanvas() {
	opposites := g.opposites()
	middle := g.stateBounds().Centre()
	for i := range g.Arrows {
		a := &g.Arrows[i]
		if a.Shaped || a.IsLoop() {
			continue
		}
		opposite := opposites[i]
		from, to := g.States[a.From].Centre, g.States[a.To].Centre
		a.Bend, _ = cheapest(canvasBends(from, to, middle, opposite), func(bend, limit float64) float64 {
			if limit == 0 || opposite != nil && opposite.Shaped && math.Abs(bend+opposite.Bend) < canvasApart {
				return math.Inf(1)
			}
			return g.grazed(a, bend)
		})
		a.Shaped = true
	}
}

// canvasBends lists the bends to try, best first.
func canvasBends(from, to, middle plane.Point, opposite *Arrow) []float64 {
	chord := to.Sub(from)
	var bends []float64
	side := 1.0
	if opposite == nil || opposite.Shaped && math.Abs(opposite.Bend) >= canvasApart+8 {
		bends = append(bends, 0)
	}
	if opposite != nil {
		bends = append(bends, pairBend(chord.Length()))
	} else if from.Mix(to, 0.5).Sub(middle).Dot(chord.Unit().Left()) <= 1 {
		side = -1
	}
	for _, detour := range canvasDetours {
		bends = append(bends, side*detour, -side*detour)
	}
	return bends
}

// pairBend returns how far opposite arrows of a given length curve apart.
func pairBend(length float64) float64 { return math.Round(min(max(0.11*length, canvasApart/2+2), 28)) }

// grazed counts the states that an arrow with a given bend passes too closely.
func (g *Graph) grazed(a *Arrow, bend float64) (count float64) {
	const reach = Radius + canvasMargin
	from, to := g.States[a.From].Centre, g.States[a.To].Centre
	middle, along, half := from.Mix(to, 0.5), to.Sub(from).Unit(), to.Sub(from).Length()/2
	for x := range g.States {
		if x == a.From || x == a.To {
			continue
		}
		// A wide state counts as a row of circles.
		s := &g.States[x]
		steps := math.Ceil(s.Stretch / Radius)
		for i := -steps; i <= steps; i++ {
			offset := s.Centre.Add(plane.Point{X: s.Stretch * i / max(steps, 1)}).Sub(middle)
			p := plane.Point{X: offset.Dot(along), Y: offset.Dot(along.Left())}
			gap := p.Y
			if bend != 0 {
				radius := (half*half + bend*bend) / (2 * bend)
				gap = p.Sub(plane.Point{Y: bend - radius}).Length() - math.Abs(radius)
			}
			if math.Abs(p.X) < half && math.Abs(gap) < reach && p.Y*math.Copysign(1, bend) >= -reach {
				count++
			}
		}
	}
	return count
}

// turnAsCanvas turns each unshaped loop to the first side of its state that lines
// and outputs leave free, or else the freest.
func (g *Graph) turnAsCanvas() {
	const (
		distance, size = 28, 38 // of the square that stands for a loop
		reach          = 36     // from the state to the loop's label
		margin         = 2
	)
	f := newField(g)
	var loops []*Arrow
	for i := range g.Arrows {
		switch a := &g.Arrows[i]; {
		case !a.IsLoop():
			f.addLine(plane.Arc(g.States[a.From].Oval, g.States[a.To].Oval, a.Bend))
		case a.Shaped:
			f.addLine(plane.Loop(g.States[a.From].Oval, a.Angle))
		default:
			loops = append(loops, a)
		}
	}
	for x := range g.States {
		if s := &g.States[x]; s.Output.Exists() {
			angle, _ := cheapest(canvasOutputAngles, func(angle, _ float64) float64 {
				return f.covered(s.outputAt(angle).Box().Grow(margin), x)
			})
			f.addBox(textKind, s.outputAt(angle).Box())
		}
	}
	for _, a := range loops {
		state := g.States[a.From].Oval
		a.Angle, _ = cheapest(canvasLoopAngles, func(angle, _ float64) float64 {
			outwards := plane.Toward(angle)
			body := plane.Around(state.Rim(outwards).Add(outwards.Times(distance)), plane.Point{X: size, Y: size})
			label := a.Label.beside(state.Rim(outwards).Add(outwards.Times(reach)), outwards, labelGap)
			return f.covered(body.Grow(margin), a.From) + f.covered(label.Box().Grow(margin), a.From)
		})
		a.Shaped = true
		f.addLine(plane.Loop(state, a.Angle))
	}
}
