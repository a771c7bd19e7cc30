package render

import (
	"context"
	"errors"
	"fmt"
	"reflect"
	"sync"
	"sync/atomic"
	"testing"
	"testing/synctest"
	"time"

	"wabi/engine/fault"
	"wabi/engine/format"
	"wabi/render/internal/layout"
	"wabi/render/internal/plane"
)

func wantFault(t *testing.T, err error, code fault.Code) {
	t.Helper()
	if e, ok := errors.AsType[*fault.Error](err); !ok || e.Code != code {
		t.Errorf("got %v, want a fault with code %s", err, code)
	}
}

func TestATidiedDrawingLooksLikeTheFigure(t *testing.T) {
	doc := random(5, 9)
	tidy := must[*format.Document](t)(pool.Layout(t.Context(), doc))
	if doc.Positions != nil || len(tidy.Positions) != 9 {
		t.Fatalf("positions %v in the original and %v in the copy", doc.Positions, tidy.Positions)
	}
	automatic, arranged := sceneOf(t, Figure{Document: doc}).graph, sceneOf(t, Figure{Document: tidy, Arranged: true}).graph
	for i, a := range automatic.Arrows {
		moved := a.Curve.At(0.5).Add(plane.Point{X: canvasInset, Y: canvasInset})
		if got := arranged.Arrows[i].Curve.At(0.5); got.Sub(moved).Length() > 0.1 {
			t.Errorf("arrow %d passes %v, want %v", i, got, moved)
		}
	}
}

func TestPlaceFillsInOnlyWhatIsMissing(t *testing.T) {
	doc := random(2, 12)
	doc.States = append(doc.States, format.State{Name: "alone"})
	given := map[int32]format.Point{2: {X: 10.5, Y: 20}, 7: {X: 10.5, Y: 116}}
	doc.Positions = map[int32]format.Point{2: given[2], 7: given[7]}
	placed := must[*format.Document](t)(pool.Place(t.Context(), doc))
	if len(placed.Positions) != 13 || placed.Positions[2] != given[2] || placed.Positions[7] != given[7] || !reflect.DeepEqual(doc.Positions, given) {
		t.Fatalf("positions %v", placed.Positions)
	}
	if found := measure(sceneOf(t, Figure{Document: placed, Arranged: true}), nil); found.stateOnState > 0 {
		t.Errorf("%+v", found)
	}
}

func TestLimits(t *testing.T) {
	dense := random(1, 50)
	for i := range int32(50 * 50) {
		dense.Transitions = append(dense.Transitions, format.Transition{From: i / 50, To: i % 50})
	}
	parallel := random(1, 2)
	parallel.Transitions = make([]format.Transition, MaxTransitions+1)
	for want, doc := range map[string]*format.Document{"500 states": random(1, MaxStates+1), "2000 arrows": dense, "20000 transitions": parallel} {
		_, err := pool.SVG(t.Context(), Figure{Document: doc})
		wantFault(t, err, fault.Limit)
		wantAll(t, fmt.Sprint(err), want)
	}
	if err := Check(random(1, MaxStates)); err != nil {
		t.Error(err)
	}
}

func TestLargeFiguresDoNotHoldUpSmallOnes(t *testing.T) {
	for range cap(pool.large.turns) {
		pool.large.turns <- struct{}{}
		defer func() { <-pool.large.turns }()
	}
	ctx, cancel := context.WithTimeout(t.Context(), 50*time.Millisecond)
	defer cancel()
	_, err := pool.SVG(ctx, Figure{Document: random(77, smallStates+1)})
	wantFault(t, err, fault.Timeout)
	sceneOf(t, Figure{Document: random(77, 8)})
}

func TestAHallThatClicksAtOnceGetsItsFigures(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		hall := NewPool(PoolOptions{Workers: leastWorkers})
		defer hall.Close()
		s := &slowLayouts{cache: hall.cache, lane: hall.small}
		var callers sync.WaitGroup
		for i := range 2 * 500 {
			callers.Go(func() {
				if err := s.ask(i, 5*time.Millisecond, time.Hour); err != nil {
					t.Error(err)
				}
			})
		}
		callers.Wait()
	})
}

func TestAClosedPoolRefuses(t *testing.T) {
	closed := NewPool(PoolOptions{Workers: 1})
	closed.Close()
	_, err := closed.SVG(t.Context(), Figure{Document: random(1, 5)})
	wantFault(t, err, fault.Unavailable)
}

// slowLayouts stands in for layouts that take a given time, on a fake clock.
type slowLayouts struct {
	*cache
	lane              *lane
	started, finished atomic.Int32
}

func withSlowLayouts(t *testing.T, test func(*testing.T, *slowLayouts)) {
	synctest.Test(t, func(t *testing.T) {
		s := &slowLayouts{cache: newCache(), lane: newLane(1, waitingPerTurn)}
		defer s.close()
		test(t, s)
	})
}

func (s *slowLayouts) ask(states int, takes, patience time.Duration) error {
	ctx, cancel := context.WithTimeout(context.Background(), patience)
	defer cancel()
	_, err := s.get(ctx, &layout.Graph{States: make([]layout.State, states)}, s.lane, func(ctx context.Context) error {
		s.started.Add(1)
		select {
		case <-time.After(takes):
			s.finished.Add(1)
		case <-ctx.Done():
		}
		return ctx.Err()
	})
	return err
}

func (s *slowLayouts) want(t *testing.T, started, finished int32) {
	t.Helper()
	if s.started.Load() != started || s.finished.Load() != finished {
		t.Errorf("%d layouts started and %d finished, want %d and %d", s.started.Load(), s.finished.Load(), started, finished)
	}
}

func TestALayoutIsMadeOnce(t *testing.T) {
	withSlowLayouts(t, func(t *testing.T, s *slowLayouts) {
		var callers sync.WaitGroup
		for i := range 20 {
			callers.Go(func() {
				time.Sleep(time.Duration(i) * 100 * time.Millisecond)
				if err := s.ask(3, time.Second, time.Hour); err != nil {
					t.Error(err)
				}
			})
		}
		callers.Wait()
		s.want(t, 1, 1)
	})
}

func TestALayoutOutlastsItsCallerBrieflyButNoLonger(t *testing.T) {
	withSlowLayouts(t, func(t *testing.T, s *slowLayouts) {
		wantFault(t, s.ask(1, 5*linger, time.Millisecond), fault.Timeout)
		time.Sleep(linger / 2)
		if err := s.ask(1, 5*linger, time.Hour); err != nil {
			t.Error(err)
		}
		s.want(t, 1, 1)

		wantFault(t, s.ask(2, 5*linger, time.Millisecond), fault.Timeout)
		time.Sleep(10 * linger)
		s.want(t, 2, 1)
	})
}

func TestTheQueueAndTheCacheAreBounded(t *testing.T) {
	withSlowLayouts(t, func(t *testing.T, s *slowLayouts) {
		var callers sync.WaitGroup
		for i := range waitingPerTurn {
			callers.Go(func() {
				if err := s.ask(1000+i, time.Millisecond, time.Hour); err != nil {
					t.Error(err)
				}
			})
		}
		synctest.Wait()
		wantFault(t, s.ask(1, time.Millisecond, time.Hour), fault.Busy)
		callers.Wait()
		held := 0
		for _, g := range s.done.Values() {
			held += len(g.States)
		}
		if held > cacheSize || held < cacheSize*9/10 {
			t.Errorf("the cache holds %d states, and its bound is %d", held, cacheSize)
		}
	})
}

// BenchmarkSVG draws a different random automaton each time, except where cached.
func BenchmarkSVG(b *testing.B) {
	seed := 1000
	for _, states := range []int{10, 15, 30, 100, MaxStates} {
		b.Run(fmt.Sprint(states, "-states"), func(b *testing.B) {
			for b.Loop() {
				seed++
				must[[]byte](b)(pool.SVG(b.Context(), Figure{Document: random(seed, states), Classes: [][]int32{{1, 2}, {3, 4}}}))
			}
		})
	}
	b.Run("15-states-cached", func(b *testing.B) {
		f := Figure{Document: random(1, 15), Classes: [][]int32{{1, 2}, {3, 4}}}
		for b.Loop() {
			must[[]byte](b)(pool.SVG(b.Context(), f))
		}
	})
}
