package render

import (
	"context"
	"crypto/sha256"
	"fmt"
	"sync"
	"time"

	"github.com/hashicorp/golang-lru/v2/simplelru"

	"wabi/engine/fault"
	"wabi/internal/checkpoint"
	"wabi/render/internal/layout"
)

const (
	// cacheSize bounds the states and arrows of all cached layouts together. At
	// about 200 bytes each, that is 10 MB, or a few thousand classroom figures.
	cacheSize = 50_000
	// linger is how long a layout goes on once nobody is waiting for it.
	linger = 2 * time.Second
	// layoutLimit bounds a layout's waiting and work together. It allows for the
	// first start of the workers on a slow machine.
	layoutLimit = time.Minute
)

type cacheKey = [sha256.Size]byte

// cache remembers layouts, and makes each only once however many ask for it.
type cache struct {
	ctx  context.Context
	stop context.CancelFunc

	mu      sync.Mutex
	done    *simplelru.LRU[cacheKey, *layout.Graph]
	size    int
	flights map[cacheKey]*flight
}

// lane is a line in which layouts wait their turn.
type lane struct {
	turns   chan struct{} // one token for each layout under way
	room    int           // the most layouts that may be under way or waiting
	flights int           // how many are; guarded by the cache's lock
}

func newLane(turns, room int) *lane { return &lane{turns: make(chan struct{}, turns), room: room} }

// flight is a layout under way.
type flight struct {
	graph   *layout.Graph
	err     error
	landed  chan struct{}
	cancel  context.CancelFunc
	callers int
	left    time.Time // when a caller last gave up
}

func newCache() *cache {
	c := &cache{flights: map[cacheKey]*flight{}}
	c.ctx, c.stop = context.WithCancel(context.Background())
	// NewLRU fails only for a size that is not positive.
	c.done, _ = simplelru.NewLRU(cacheSize, func(_ cacheKey, g *layout.Graph) { c.size -= sizeInCache(g) })
	return c
}

func sizeInCache(g *layout.Graph) int { return 1 + len(g.States) + len(g.Arrows) }

func (c *cache) close() { c.stop() }

// get returns g, or a graph like it, laid out. Unless that is known or under way
// it calls fill, which lays out g, when the lane has room.
func (c *cache) get(ctx context.Context, g *layout.Graph, lane *lane, fill func(context.Context) error) (*layout.Graph, error) {
	key := g.Key()
	c.mu.Lock()
	if known, found := c.done.Get(key); found {
		c.mu.Unlock()
		return known, nil
	}
	f := c.flights[key]
	if f == nil {
		if lane.flights >= lane.room {
			c.mu.Unlock()
			return nil, fault.New(fault.Busy, "too many figures are waiting to be drawn; try again in a moment")
		}
		f = c.launch(key, g, lane, fill)
	}
	f.callers++
	c.mu.Unlock()

	checkpoint.Await(ctx, func() {
		select {
		case <-f.landed:
		case <-ctx.Done():
		}
	})
	select {
	case <-f.landed:
		return f.graph, f.err
	default:
		c.leave(key, f)
		return nil, fault.Stopped(ctx)
	}
}

// launch starts a flight. The caller holds the lock.
func (c *cache) launch(key cacheKey, g *layout.Graph, lane *lane, fill func(context.Context) error) *flight {
	ctx, cancel := context.WithTimeout(c.ctx, layoutLimit)
	f := &flight{graph: g, landed: make(chan struct{}), cancel: cancel}
	c.flights[key] = f
	lane.flights++
	go func() {
		defer close(f.landed)
		defer cancel()
		f.err = inTurn(ctx, lane, fill)
		c.mu.Lock()
		defer c.mu.Unlock()
		lane.flights--
		if c.flights[key] != f {
			return
		}
		delete(c.flights, key)
		if f.err == nil {
			c.done.Add(key, g)
			for c.size += sizeInCache(g); c.size > cacheSize; {
				c.done.RemoveOldest()
			}
		}
	}()
	return f
}

// inTurn runs fill when the lane has room. No caller's recovery covers this
// goroutine, so it turns a panic into an error itself.
func inTurn(ctx context.Context, lane *lane, fill func(context.Context) error) (err error) {
	select {
	case lane.turns <- struct{}{}:
	case <-ctx.Done():
		return ctx.Err()
	}
	defer func() {
		<-lane.turns
		if problem := recover(); problem != nil {
			err = fmt.Errorf("internal error: %v", problem)
		}
	}()
	return fill(ctx)
}

// leave records that a caller gave up, and ends the flight if none comes in time.
func (c *cache) leave(key cacheKey, f *flight) {
	c.mu.Lock()
	defer c.mu.Unlock()
	f.callers--
	f.left = time.Now()
	time.AfterFunc(linger, func() {
		c.mu.Lock()
		defer c.mu.Unlock()
		if f.callers == 0 && time.Since(f.left) >= linger && c.flights[key] == f {
			delete(c.flights, key)
			f.cancel()
		}
	})
}
