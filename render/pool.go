package render

import (
	"context"
	"errors"
	"maps"
	"runtime"
	"slices"
	"sync/atomic"
	"time"

	"wabi/engine/fault"
	"wabi/engine/format"
	"wabi/render/internal/graphviz"
	"wabi/render/internal/layout"
)

const (
	// A figure past either size is large: it may take a good part of a second, and
	// so waits in a line of its own.
	smallStates = 35
	smallArrows = 70
	// leastWorkers leaves one for small figures while a second has a large one and
	// a third is being replaced. More than mostWorkers would only take up memory.
	leastWorkers = 3
	mostWorkers  = 6
	// smallRoom holds two figures each for a lecture hall that clicks at once: a few seconds' work.
	smallRoom = 1024
	// waitingPerTurn bounds the large layouts in their line, for each that runs at once.
	waitingPerTurn = 64
	// canvasInset keeps a laid-out drawing off the edges of the canvas.
	canvasInset = 40
)

// PoolOptions configures a Pool. The zero value suits a server.
type PoolOptions struct {
	// Workers is the most Graphviz processes. The default is from 3 to 6, by
	// the number of processors.
	Workers int
}

// Pool draws figures. It owns the Graphviz workers and a cache of layouts, and
// is safe for concurrent use.
//
// Its errors are faults: Limit for an automaton that fails [Check], Timeout when
// the context ends, Busy when too many layouts are waiting, and Unavailable when
// Graphviz fails. A layout goes on for two seconds after its last caller has
// left, so one who waits briefly and comes back loses no work.
type Pool struct {
	workers      *graphviz.Workers
	engines      layout.Engines // the workers, behind a memory of their answers
	cache        *cache
	small, large *lane
	observer     atomic.Pointer[func(time.Duration, error)]
}

// NewPool costs next to nothing: a worker starts only when a layout needs one and
// finds none free. Workers end with [Pool.Close], or else with the program, however that ends.
func NewPool(options PoolOptions) *Pool {
	workers := options.Workers
	if workers <= 0 {
		workers = min(max(runtime.GOMAXPROCS(0), leastWorkers), mostWorkers)
	}
	largeTurns := max(1, workers/3)
	processes := graphviz.New(workers)
	return &Pool{
		workers: processes,
		engines: remembering(processes),
		cache:   newCache(),
		small:   newLane(2*workers, smallRoom),
		large:   newLane(largeTurns, waitingPerTurn*largeTurns),
	}
}

// Warm starts all the workers, without waiting for them, so that a server's first figures are as quick as the rest.
func (p *Pool) Warm() { p.workers.Warm() }

// Observe has observer called after each wait for a layout, cached or not, with
// the wait's length and its error. Calls may be concurrent.
func (p *Pool) Observe(observer func(waited time.Duration, err error)) { p.observer.Store(&observer) }

// Close stops all layouts and waits until the workers are gone.
func (p *Pool) Close() {
	p.cache.close()
	p.workers.Close()
}

// Layout returns a copy of doc with every state and arrow placed anew, at the
// canvas's scale. The copy shares all but Positions and Shapes with doc.
func (p *Pool) Layout(ctx context.Context, doc *format.Document) (*format.Document, error) {
	return p.LayoutLike(ctx, doc, nil)
}

// LayoutLike is [Pool.Layout] in the direction and order of a drawing: see [Figure.Follows].
func (p *Pool) LayoutLike(ctx context.Context, doc, drawing *format.Document) (*format.Document, error) {
	c, g, err := p.layOut(ctx, Figure{Document: doc, Follows: drawing})
	if err != nil {
		return nil, err
	}
	tidy := *doc
	tidy.Positions, tidy.Shapes = map[int32]format.Point{}, map[format.Pair]format.Shape{}
	for x, state := range g.States {
		tidy.Positions[int32(x)] = format.Point{X: state.Centre.X + canvasInset, Y: state.Centre.Y + canvasInset}
		if c.states[x].onlyTags {
			tidy.Shapes[format.Pair{From: int32(x), To: int32(x)}] = format.Shape{Angle: state.TagsAngle}
		}
	}
	for _, a := range g.Arrows {
		if a.IsLoop() || a.Bend != 0 {
			tidy.Shapes[format.Pair{From: int32(a.From), To: int32(a.To)}] = format.Shape{Bend: a.Bend, Angle: a.Angle}
		}
	}
	return &tidy, nil
}

// Place is like [Pool.Layout], but keeps the positions and shapes that doc has.
// States without a position go to free places near their neighbours.
func (p *Pool) Place(ctx context.Context, doc *format.Document) (*format.Document, error) {
	if len(doc.Positions) == 0 {
		tidy, err := p.Layout(ctx, doc)
		if err == nil {
			maps.Copy(tidy.Shapes, doc.Shapes)
		}
		return tidy, err
	}
	placed := *doc
	placed.Positions, placed.Shapes = maps.Clone(doc.Positions), maps.Clone(doc.Shapes)
	if len(doc.Positions) >= len(doc.States) {
		return &placed, nil
	}
	_, g, err := p.layOut(ctx, Figure{Document: doc, Arranged: true})
	if err != nil {
		return nil, err
	}
	for x, state := range g.States {
		if !state.Placed {
			placed.Positions[int32(x)] = format.Point(state.Centre)
		}
	}
	return &placed, nil
}

// layOut returns what a figure says and where it goes. The graph must not be changed.
func (p *Pool) layOut(ctx context.Context, f Figure) (*content, *layout.Graph, error) {
	doc := f.Document
	if err := Check(doc); err != nil {
		return nil, nil, err
	}
	c := contentOf(doc)
	g := c.graph(doc, f.Arranged)
	follow(g, doc, f.Follows)
	lane := p.small
	if len(g.States) > smallStates || len(g.Arrows) > smallArrows {
		lane = p.large
	}
	start := time.Now()
	done, err := p.cache.get(ctx, g, lane, func(ctx context.Context) error {
		if slices.ContainsFunc(g.States, func(s layout.State) bool { return s.Placed }) {
			return layout.Arranged(ctx, g)
		}
		return layout.Automatic(ctx, p.engines, g)
	})
	err = explain(err)
	if observer := p.observer.Load(); observer != nil {
		(*observer)(time.Since(start), err)
	}
	return c, done, err
}

// explain turns the failure of a layout into a fault.
func explain(err error) error {
	if _, isFault := errors.AsType[*fault.Error](err); err == nil || isFault {
		return err
	}
	if errors.Is(err, graphviz.ErrSlow) || errors.Is(err, context.DeadlineExceeded) {
		return fault.New(fault.Timeout, "this automaton takes too long to lay out")
	}
	return fault.New(fault.Unavailable, "the figure could not be laid out: %v", err)
}
