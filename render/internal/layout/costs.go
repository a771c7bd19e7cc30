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
	reservedCost = 3   // for each probe of a line where an output would like to be
	crowdCost    = 4   // for a label that a stranger's line or label comes near
	confuseCost  = 18  // for one that it comes as near as the label's own line does
)

// Distances in pixels.
const (
	probeStep       = 6 // between the points at which a line is tested
	stateClearance  = 13
	textClearance   = 3
	crowdDistance   = 11
	confuseDistance = 6
)

// clearance is how far a kind of line keeps from other lines, and would like to
// keep from text.
type clearance struct{ line, text float64 }

var (
	arrowClearance = clearance{line: 6, text: textClearance}
	// Loops and dashed lines need more: a dash beside a number reads as a minus sign.
	wideClearance = clearance{line: 10, text: 8}
)

// lineCost prices a line between two states. It gives up once past the limit.
func (f *field) lineCost(c plane.Curve, from, to int, keep clearance, limit float64) float64 {
	probes := min(int(c.Length()/probeStep)+2, maxProbes)
	cost, clashed := 0.0, nobody
	for i := 0; i < probes && cost < limit; i++ {
		p := c.At((float64(i) + 0.5) / float64(probes))
		crossed := nobody
		for o := range f.at(p) {
			hit := false
			switch o.kind {
			case lineKind:
				if o.group != crossed && o.segment.Within(p, keep.line) {
					cost, crossed = cost+crossingCost, o.group
				}
			case stateKind:
				if o.group != group(from) && o.group != group(to) && o.segment.Within(p, Radius+stateClearance) {
					cost, hit = cost+grazeCost, o.segment.Within(p, Radius+textClearance)
				}
			case textKind:
				if o.box.Grow(keep.text).Holds(p) {
					cost, hit = cost+crowdCost, o.box.Grow(textClearance).Holds(p)
				}
			case reservedKind:
				if o.box.Grow(textClearance).Holds(p) {
					cost += reservedCost
				}
			}
			if hit && o.group != clashed {
				cost, clashed = cost+clash, o.group
			}
		}
	}
	return cost
}

// textCost prices a label of the given line or state. It gives up once past the limit.
func (f *field) textCost(box plane.Box, owner group, limit float64) float64 {
	cost := 0.0
	for o := range f.near(box) {
		switch {
		case o.kind == reservedKind:
			if o.meets(box, 1) {
				cost += confuseCost
			}
		case o.meets(box, 1) && o.kind == lineKind:
			cost += clash
		case o.meets(box, 1):
			cost += 4 * clash // a line can be broken for the text, and nothing else can
		case o.group == owner:
		case o.kind == stateKind:
			if o.meets(box, confuseDistance) {
				cost += crowdCost
			}
		case o.meets(box, confuseDistance):
			cost += confuseCost
		case o.meets(box, crowdDistance):
			cost += crowdCost
		}
		if cost >= limit {
			break
		}
	}
	return cost
}

// meets reports whether the obstacle comes within a distance of a box.
func (o *obstacle) meets(box plane.Box, distance float64) bool {
	switch o.kind {
	case stateKind:
		return o.box.Gap(box) < Radius+distance
	case lineKind:
		box = box.Grow(distance)
		return box.Overlaps(o.box) && o.segment.LineCuts(box)
	default:
		return o.box.Overlaps(box.Grow(distance))
	}
}

// cheapest returns the first candidate with the least cost, and that cost. The
// price function is told the cost to beat, and may give up once it cannot.
func cheapest[T any](candidates []T, price func(candidate T, limit float64) float64) (T, float64) {
	best, least := candidates[0], math.Inf(1)
	for _, candidate := range candidates {
		if cost := price(candidate, least); cost < least {
			best, least = candidate, cost
		}
	}
	return best, least
}
