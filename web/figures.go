package web

import (
	"context"

	"wabi/engine/format"
	"wabi/render"
)

// figurePool is a pool whose larger figures are computations. Their time includes
// the wait for a layout, during which they hold no place in the queue.
type figurePool struct {
	*render.Pool
	server *Server
}

// SVG is [render.Pool.SVG] within the server's limits.
func (p figurePool) SVG(ctx context.Context, figure render.Figure) (svg []byte, err error) {
	err = p.draw(ctx, figure.Document, func(ctx context.Context) (err error) {
		svg, err = p.Pool.SVG(ctx, figure)
		return err
	})
	return svg, err
}

// Layout is [render.Pool.Layout] within the server's limits.
func (p figurePool) Layout(ctx context.Context, doc *format.Document) (*format.Document, error) {
	return p.LayoutLike(ctx, doc, nil)
}

// LayoutLike is [render.Pool.LayoutLike] within the server's limits.
func (p figurePool) LayoutLike(ctx context.Context, doc, drawing *format.Document) (like *format.Document, err error) {
	err = p.draw(ctx, doc, func(ctx context.Context) (err error) {
		like, err = p.Pool.LayoutLike(ctx, doc, drawing)
		return err
	})
	return like, err
}

// Place is [render.Pool.Place] within the server's limits.
func (p figurePool) Place(ctx context.Context, doc *format.Document) (placed *format.Document, err error) {
	err = p.draw(ctx, doc, func(ctx context.Context) (err error) {
		placed, err = p.Pool.Place(ctx, doc)
		return err
	})
	return placed, err
}

// A figure within both sizes takes milliseconds, so the figures of an edit pass the queue by.
const (
	slightTransitions = 70
	slightText        = 16 << 10
)

func (p figurePool) draw(ctx context.Context, doc *format.Document, work func(context.Context) error) error {
	if max(len(doc.States), len(doc.Transitions)) <= slightTransitions && render.TextSize(doc) <= slightText {
		return work(ctx)
	}
	return p.server.compute(ctx, work)
}
