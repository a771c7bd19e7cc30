package plane

import "math"

// Curve is a cubic Bézier curve. Every line of a figure is one.
type Curve [4]Point

// The proportions of a loop, which are those of TikZ's own.
const (
	LoopSpread = 15   // degrees from the loop's axis to either foot
	LoopHandle = 1.62 // radii from a foot to its control point
)

// Line returns the straight curve from a to b.
func Line(a, b Point) Curve { return Curve{a, a.Mix(b, 1.0/3), a.Mix(b, 2.0/3), b} }

// Arc returns the part between two ovals of the circular arc through their
// centres whose middle lies bend to the left of the straight line.
func Arc(from, to Oval, bend float64) Curve {
	chord := to.Centre.Sub(from.Centre)
	half := chord.Length() / 2
	if math.Abs(bend) < 0.5 || half < 0.5 {
		along := chord.Unit()
		return Line(from.Centre.Add(along.Times(from.reach(along))), to.Centre.Sub(along.Times(to.reach(along))))
	}
	// The radius has the sign of the bend; turn is the angle from the middle to either end.
	radius, turn := (half*half+bend*bend)/(2*bend), 2*math.Atan(bend/half)
	along := chord.Unit()
	centre := from.Centre.Mix(to.Centre, 0.5).Add(along.Left().Times(bend - radius))
	spoke := func(angle float64) Point {
		sin, cos := math.Sincos(angle)
		return along.Left().Times(cos).Add(along.Times(sin))
	}
	// leave returns the angle, between an end's and the middle's, where the arc leaves an oval.
	leave := func(o Oval, inside float64) float64 {
		if o.Stretch == 0 {
			return inside - math.Copysign(min(math.Abs(inside), 2*math.Asin(min(1, o.Radius/math.Abs(2*radius)))), inside)
		}
		outside := 0.0
		for range 12 {
			if middle := (inside + outside) / 2; o.Holds(centre.Add(spoke(middle).Times(radius))) {
				inside = middle
			} else {
				outside = middle
			}
		}
		return outside
	}
	first, last := leave(from, -turn), leave(to, turn)
	handle := 4.0 / 3 * math.Tan((last-first)/4) * radius
	out, in := spoke(first), spoke(last)
	a, b := centre.Add(out.Times(radius)), centre.Add(in.Times(radius))
	return Curve{a, a.Sub(out.Left().Times(handle)), b.Add(in.Left().Times(handle)), b}
}

// Swerve returns the curve that leaves one oval and meets another at the given
// angles to the left of the straight line. It is TikZ's "to" at looseness 1.
func Swerve(from, to Oval, out, in float64) Curve {
	const handle = 0.3915 // of the distance between the ends
	along := to.Centre.Sub(from.Centre).Unit()
	leaving, meeting := along.Turn(out), along.Turn(180-in)
	a, b := from.Centre.Add(leaving.Times(from.reach(leaving))), to.Centre.Add(meeting.Times(to.reach(meeting)))
	arm := handle * b.Sub(a).Length()
	return Curve{a, a.Add(leaving.Times(arm)), b.Add(meeting.Times(arm)), b}
}

// reach returns the distance from o's centre to its outline, in a direction of length one.
func (o Oval) reach(direction Point) float64 {
	x, y := math.Abs(direction.X), math.Abs(direction.Y)
	if o.Radius*x <= o.Stretch*y {
		return o.Radius / y
	}
	return o.Stretch*x + math.Sqrt(o.Radius*o.Radius-o.Stretch*o.Stretch*y*y)
}

// Loop returns a clockwise loop on o that points at an angle.
func Loop(o Oval, angle float64) Curve {
	base := o.End(Toward(angle))
	out, in := Toward(angle+LoopSpread), Toward(angle-LoopSpread)
	far := o.Radius * (1 + LoopHandle)
	return Curve{base.Add(out.Times(o.Radius)), base.Add(out.Times(far)), base.Add(in.Times(far)), base.Add(in.Times(o.Radius))}
}

// At returns the point at time t, from 0 to 1.
func (c Curve) At(t float64) Point {
	s := 1 - t
	w0, w1, w2, w3 := s*s*s, 3*s*s*t, 3*s*t*t, t*t*t
	return Point{w0*c[0].X + w1*c[1].X + w2*c[2].X + w3*c[3].X, w0*c[0].Y + w1*c[1].Y + w2*c[2].Y + w3*c[3].Y}
}

// Heading returns the direction of travel at time t, of length one.
func (c Curve) Heading(t float64) Point { return c.velocity(t).Unit() }

// velocity returns a third of the derivative.
func (c Curve) velocity(t float64) Point {
	a, b, d := c[1].Sub(c[0]), c[2].Sub(c[1]), c[3].Sub(c[2])
	return a.Mix(b, t).Mix(b.Mix(d, t), t)
}

// Length estimates the length, within a few percent.
func (c Curve) Length() float64 {
	return (c[3].Sub(c[0]).Length() + c[1].Sub(c[0]).Length() + c[2].Sub(c[1]).Length() + c[3].Sub(c[2]).Length()) / 2
}

// Part returns the curve between two times.
func (c Curve) Part(from, to float64) Curve {
	a, b := c.At(from), c.At(to)
	return Curve{a, a.Add(c.velocity(from).Times(to - from)), b.Sub(c.velocity(to).Times(to - from)), b}
}

// Move returns the curve displaced.
func (c Curve) Move(by Point) Curve {
	return Curve{c[0].Add(by), c[1].Add(by), c[2].Add(by), c[3].Add(by)}
}

// Bounds returns a box that holds the curve, to within a pixel or so.
func (c Curve) Bounds() Box {
	const samples = 16
	bounds := Box{c[0], c[0]}
	for i := range samples {
		p := c.At(float64(i+1) / samples)
		bounds = bounds.Union(Box{p, p})
	}
	return bounds
}
