package layout

import (
	"context"
	"math"

	"wabi/render/internal/plane"
)

// Arranged lays g out around the states and shapes that the user chose. Each
// other state goes to a free place near one that it is joined to.
func Arranged(ctx context.Context, g *Graph) error {
	neighbours := make([][]int, len(g.States))
	for _, a := range g.Arrows {
		neighbours[a.From], neighbours[a.To] = append(neighbours[a.From], a.To), append(neighbours[a.To], a.From)
	}
	var settled []int
	isSettled := make([]bool, len(g.States))
	for x, s := range g.States {
		if s.Placed {
			settled, isSettled[x] = append(settled, x), true
		}
	}
	settle := func(x int, near plane.Point) {
		g.States[x].Centre = g.freePlace(x, near, settled)
		settled, isSettled[x] = append(settled, x), true
	}
	for next, stray := 0, 0; len(settled) < len(g.States); next++ {
		if next == len(settled) {
			for isSettled[stray] {
				stray++
			}
			settle(stray, g.States[settled[0]].Centre)
		}
		for _, y := range neighbours[settled[next]] {
			if !isSettled[y] {
				settle(y, g.States[settled[next]].Centre)
			}
		}
	}
	g.bendAsCanvas()
	g.turnAsCanvas()
	route(ctx, g)
	return ctx.Err()
}

// freePlace returns the first point of a grid around near, below it if possible,
// where state x keeps its distance from the settled ones.
func (g *Graph) freePlace(x int, near plane.Point, settled []int) plane.Point {
	const step = 2*Radius + leastGap
	free := func(p plane.Point) bool {
		for _, y := range settled {
			between, stretch := p.Sub(g.States[y].Centre), g.States[x].Stretch+g.States[y].Stretch
			if math.Abs(between.X)-stretch < step-10 && math.Abs(between.Y) < step-10 {
				return false
			}
		}
		return true
	}
	for ring := 1; ; ring++ {
		for row := ring; row >= -ring; row-- {
			for column := range ring + 1 {
				if column < ring && row != ring && row != -ring {
					continue
				}
				for _, sign := range []int{1, -1} {
					if p := near.Add(plane.Point{X: float64(sign * column * step), Y: float64(row * step)}); free(p) {
						return p
					}
				}
			}
		}
	}
}
