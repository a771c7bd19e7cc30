// Package plane is the geometry of figures. Lengths are in the canvas's pixels,
// y grows downwards, and angles are in degrees anticlockwise from the right.
package plane

import "math"

// Point is a place or a displacement.
type Point struct{ X, Y float64 }

// Toward returns the displacement of length one at the given angle.
func Toward(angle float64) Point {
	sin, cos := math.Sincos(angle * math.Pi / 180)
	return Point{cos, -sin}
}

// Add returns p + q.
func (p Point) Add(q Point) Point { return Point{p.X + q.X, p.Y + q.Y} }

// Sub returns p − q.
func (p Point) Sub(q Point) Point { return Point{p.X - q.X, p.Y - q.Y} }

// Times returns p scaled by k.
func (p Point) Times(k float64) Point { return Point{p.X * k, p.Y * k} }

// Dot returns the inner product.
func (p Point) Dot(q Point) float64 { return p.X*q.X + p.Y*q.Y }

// Length returns the distance from the origin.
func (p Point) Length() float64 { return math.Sqrt(p.Dot(p)) }

// Angle returns the direction of p, from −180 to 180.
func (p Point) Angle() float64 { return math.Atan2(-p.Y, p.X) * 180 / math.Pi }

// Left returns p turned a quarter anticlockwise.
func (p Point) Left() Point { return Point{p.Y, -p.X} }

// Turn returns p turned anticlockwise by an angle.
func (p Point) Turn(angle float64) Point {
	by := Toward(angle)
	return p.Times(by.X).Add(p.Left().Times(-by.Y))
}

// Unit returns p scaled to length one. The origin points right.
func (p Point) Unit() Point {
	if length := p.Length(); length > 0 {
		return p.Times(1 / length)
	}
	return Point{X: 1}
}

// Mix returns the point that lies the fraction t of the way from p to q.
func (p Point) Mix(q Point, t float64) Point { return p.Add(q.Sub(p).Times(t)) }

// IsFinite reports whether both coordinates are ordinary numbers.
func (p Point) IsFinite() bool { return !math.IsNaN(p.X+p.Y) && !math.IsInf(p.X+p.Y, 0) }

// Box is an upright rectangle.
type Box struct{ Min, Max Point }

// Around returns the box with the given centre and size.
func Around(centre, size Point) Box {
	return Box{centre.Sub(size.Times(0.5)), centre.Add(size.Times(0.5))}
}

// Size returns the width and height.
func (b Box) Size() Point { return b.Max.Sub(b.Min) }

// Centre returns the middle.
func (b Box) Centre() Point { return b.Min.Mix(b.Max, 0.5) }

// Grow returns b with a margin on every side.
func (b Box) Grow(margin float64) Box {
	return Box{b.Min.Sub(Point{margin, margin}), b.Max.Add(Point{margin, margin})}
}

// Union returns the least box that holds both.
func (b Box) Union(c Box) Box {
	return Box{Point{min(b.Min.X, c.Min.X), min(b.Min.Y, c.Min.Y)}, Point{max(b.Max.X, c.Max.X), max(b.Max.Y, c.Max.Y)}}
}

// Overlaps reports whether the boxes share more than an edge.
func (b Box) Overlaps(c Box) bool {
	return b.Min.X < c.Max.X && c.Min.X < b.Max.X && b.Min.Y < c.Max.Y && c.Min.Y < b.Max.Y
}

// Holds reports whether p is in b.
func (b Box) Holds(p Point) bool {
	return b.Min.X <= p.X && p.X <= b.Max.X && b.Min.Y <= p.Y && p.Y <= b.Max.Y
}

// Gap returns the distance between the boxes, which is 0 if they meet.
func (b Box) Gap(c Box) float64 {
	return Point{max(0, b.Min.X-c.Max.X, c.Min.X-b.Max.X), max(0, b.Min.Y-c.Max.Y, c.Min.Y-b.Max.Y)}.Length()
}

// Segment is a straight line between two points.
type Segment struct{ A, B Point }

// Bounds returns the least box that holds s.
func (s Segment) Bounds() Box { return Box{s.A, s.A}.Union(Box{s.B, s.B}) }

// Within reports whether p is closer to s than the given distance.
func (s Segment) Within(p Point, distance float64) bool {
	along, off := s.B.Sub(s.A), p.Sub(s.A)
	if reach, full := off.Dot(along), along.Dot(along); reach >= full {
		off = p.Sub(s.B)
	} else if reach > 0 {
		off = off.Sub(along.Times(reach / full))
	}
	return off.Dot(off) < distance*distance
}

// LineCuts reports whether the endless line through s passes through b.
func (s Segment) LineCuts(b Box) bool {
	normal, half := s.B.Sub(s.A).Left(), b.Size().Times(0.5)
	return math.Abs(normal.Dot(b.Centre().Sub(s.A))) <= math.Abs(normal.X)*half.X+math.Abs(normal.Y)*half.Y
}

// Oval is a circle, pulled apart sideways where a long name needs the room.
type Oval struct {
	Centre  Point
	Radius  float64
	Stretch float64 // from the centre to the centre of either round end
}

// Spine returns the level segment whose surroundings the oval is.
func (o Oval) Spine() Segment {
	return Segment{o.Centre.Sub(Point{X: o.Stretch}), o.Centre.Add(Point{X: o.Stretch})}
}

// Bounds returns the least box that holds o.
func (o Oval) Bounds() Box { return o.Spine().Bounds().Grow(o.Radius) }

// Holds reports whether p is inside o.
func (o Oval) Holds(p Point) bool { return o.Spine().Within(p, o.Radius) }

// End returns the centre of the round end that faces a direction, or the
// oval's own centre for straight up and down.
func (o Oval) End(direction Point) Point {
	if math.Abs(direction.X) < 0.2 {
		return o.Centre
	}
	return o.Centre.Add(Point{X: math.Copysign(o.Stretch, direction.X)})
}

// Rim returns the point of the outline that faces a direction of length one.
func (o Oval) Rim(direction Point) Point { return o.End(direction).Add(direction.Times(o.Radius)) }
