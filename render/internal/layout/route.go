package layout

import (
	"cmp"
	"context"
	"math"
	"slices"

	"wabi/render/internal/plane"
)

const (
	// bendCost is paid once by an arrow that leaves its natural shape, and
	// bendPixelCost for each pixel by which it does.
	bendCost      = 14
	bendPixelCost = 0.25
	// leastBend keeps an arrow from looking like a failed straight line.
	leastBend = 8
)

// bendSteps are the departures from an arrow's natural bend that are tried, as
// fractions of its length.
var bendSteps = []float64{0, 0.1, -0.1, 0.16, -0.16, 0.23, -0.23, 0.3, -0.3, 0.39, -0.39}

// router places everything but the states of one graph.
type router struct {
	*Graph
	field     *field
	middles   []plane.Point // by state: the middle of its connected part
	opposites []*Arrow

	placed                  []placement // by arrow
	initials, outputs, tags []placement // by state
}

// placement is what the field holds of a line and its label, and what they cost.
type placement struct {
	line, label         group
	lineCost, labelCost float64
}

func (p placement) clashes() bool { return p.lineCost >= clash || p.labelCost >= clash }

// lift takes a line and its label out of the field.
func (r *router) lift(p placement) {
	r.field.remove(p.line)
	r.field.remove(p.label)
}

// score says how good a routing is.
type score struct {
	cost     float64 // of all but the clashes
	crowding float64 // the part of the cost that is for the labels of arrows
	clashes  int
}

// route places all that surrounds the states. If ctx ends, it leaves that unfinished.
func route(ctx context.Context, g *Graph) score {
	unplaced := func(n int) []placement { return slices.Repeat([]placement{{line: nobody, label: nobody}}, n) }
	r := &router{
		Graph: g, field: newField(g), middles: middles(g), opposites: g.opposites(),
		placed: unplaced(len(g.Arrows)), initials: unplaced(len(g.States)), outputs: unplaced(len(g.States)),
		tags: unplaced(len(g.States)),
	}
	defer r.field.release()
	var arcs, loops []int
	for i, a := range g.Arrows {
		if a.IsLoop() {
			loops = append(loops, i)
		} else {
			arcs = append(arcs, i)
		}
	}
	// Short arrows go first: they have the fewest ways to give way.
	slices.SortStableFunc(arcs, func(i, j int) int { return cmp.Compare(r.length(i), r.length(j)) })
	eachArc := func(needs func(placement) bool, place func(int)) {
		for _, i := range arcs {
			if needs(r.placed[i]) && ctx.Err() == nil {
				place(i)
			}
		}
	}
	always := func(placement) bool { return true }

	r.reserveOutputs()
	eachArc(always, r.placeArc)
	if g.isTangled() {
		eachArc(always, r.addLine)
		r.surroundStates(loops)
		eachArc(always, r.placeLabel)
		return r.score()
	}
	eachArc(func(p placement) bool { return p.lineCost >= bendCost }, r.placeArc)
	clashes := r.surroundStates(loops)
	if clashes {
		// Some state has no free side, so the arcs must make one.
		eachArc(always, r.placeArc)
		r.surroundStates(loops)
	}
	eachArc(always, r.placeLabel)
	eachArc(func(p placement) bool { return p.labelCost >= crowdCost }, r.placeLabel)
	eachArc(func(p placement) bool { return p.labelCost >= clash }, r.rebend)
	return r.score()
}

// surroundStates places the loops, initial arrows, outputs and tags, and reports
// whether any of them clashes.
func (r *router) surroundStates(loops []int) (clashes bool) {
	for x, s := range r.States {
		if s.TagsShaped {
			r.placeTags(x)
		}
	}
	for _, i := range loops {
		r.placeLoop(i)
		clashes = clashes || r.placed[i].clashes()
	}
	for x := range r.States {
		r.placeInitial(x)
	}
	for x := range r.States {
		r.placeOutput(x)
		clashes = clashes || r.initials[x].clashes() || r.outputs[x].clashes()
	}
	for x := range r.States {
		r.placeTags(x)
		clashes = clashes || r.tags[x].clashes()
	}
	return clashes
}

func (r *router) score() (s score) {
	for _, p := range slices.Concat(r.placed, r.initials, r.outputs, r.tags) {
		s.cost += math.Mod(p.lineCost, clash) + math.Mod(p.labelCost, clash)
		if p.clashes() {
			s.clashes++
		}
	}
	for _, p := range r.placed {
		s.crowding += min(p.labelCost, 2*confuseCost)
	}
	return s
}

func (r *router) length(arrow int) float64 {
	return r.chord(&r.Arrows[arrow]).Length()
}

// placeArc gives an arrow its cheapest bend.
func (r *router) placeArc(i int) {
	r.bend(i, func(*Arrow, float64) float64 { return 0 })
}

// rebend looks for a bend at which an arrow's label finds room too.
func (r *router) rebend(i int) {
	r.field.remove(r.placed[i].label)
	r.bend(i, func(a *Arrow, limit float64) float64 { return r.chooseLabel(a, nobody, limit) })
	r.placeLabel(i)
}

// bend gives an arrow the bend at which its line, with some extra, costs least.
func (r *router) bend(i int, extra func(a *Arrow, limit float64) float64) {
	a, p := &r.Arrows[i], &r.placed[i]
	r.field.remove(p.line)
	natural, steps, opposite := 0.0, bendSteps, r.opposites[i]
	if a.Shaped {
		natural, steps = a.Bend, steps[:1]
	} else if opposite != nil {
		natural = pairBend(r.length(i))
	}
	try := func(step, limit float64) float64 {
		a.Bend = natural + math.Round(step*r.length(i))
		cost := 0.0
		if step != 0 {
			cost = bendCost + bendPixelCost*math.Abs(a.Bend-natural)
		}
		if opposite != nil && math.Abs(a.Bend+opposite.Bend) < canvasApart && opposite.Curve != (plane.Curve{}) {
			cost += 2 * clash // the two would read as one line
		}
		if cost >= limit || step != 0 && math.Abs(a.Bend) < leastBend {
			return math.Inf(1)
		}
		a.Curve = plane.Arc(r.States[a.From].Oval, r.States[a.To].Oval, a.Bend)
		if step != 0 && r.inwards(a) {
			cost += 2
		}
		return cost + r.field.lineCost(a.Curve, a.From, a.To, arrowClearance, limit-cost)
	}
	var bend float64
	var curve plane.Curve
	least := math.Inf(1)
	for _, step := range steps {
		lineCost := try(step, least)
		if lineCost >= least {
			continue
		}
		if cost := lineCost + extra(a, least-lineCost); cost < least {
			least, bend, curve, p.lineCost = cost, a.Bend, a.Curve, lineCost
		}
	}
	a.Bend, a.Curve = bend, curve
	if !r.isTangled() { // else lines do not see each other, and are added together
		r.addLine(i)
	}
}

func (r *router) addLine(i int) { r.placed[i].line = r.field.addLine(r.Arrows[i].Curve) }

// inwards reports whether an arrow bulges towards the middle of its part of the figure.
func (r *router) inwards(a *Arrow) bool {
	chord := a.Curve[0].Mix(a.Curve[3], 0.5)
	return a.Curve.At(0.5).Sub(chord).Dot(r.middles[a.From].Sub(chord)) > 1
}
