package queue

import (
	"context"
	"errors"
	"testing"
	"testing/synctest"
	"time"

	"wabi/internal/checkpoint"
)

func TestTheJobsOfARequestShareItsTime(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		q, start := newQueue(), time.Now()
		ctx, account := q.Open(t.Context())
		defer account.Close()
		_ = q.Run(ctx, working(time.Hour, new(time.Duration)))
		if err := q.Run(ctx, working(limit/4, new(time.Duration))); err != nil {
			t.Errorf("there is no time to write the answer: %v", err)
		}
		for range 20 {
			if err := q.Run(ctx, working(time.Hour, new(time.Duration))); !errors.Is(err, ErrTime) {
				t.Fatal(err)
			}
		}
		if took := time.Since(start); took > limit*3/2+20*step {
			t.Errorf("the request took %v", took)
		}
	})
}

func TestWaitingHoldsNoPlaceAndOnlyAHelpersTimeCounts(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		q := newQueue()
		request, account := q.Open(t.Context())
		defer account.Close()
		err := q.Run(request, func(ctx context.Context) error {
			for _, either := range []context.Context{ctx, request} {
				time.Sleep(2 * mediumTurn) // into the last lane
				AwaitClient(either, func() {
					wantEmpty(t, q)
					time.Sleep(time.Hour)
				}, func() { t.Error("the wait was interrupted") })
			}
			return checkpoint.Pass(ctx)
		})
		if err != nil {
			t.Errorf("with a slow client: %v", err)
		}

		start := time.Now()
		err = q.Run(t.Context(), func(ctx context.Context) error {
			checkpoint.Await(ctx, func() {
				wantEmpty(t, q)
				<-ctx.Done()
			})
			return checkpoint.Pass(ctx)
		})
		if !errors.Is(err, ErrTime) || time.Since(start) != limit {
			t.Errorf("with a slow helper: %v after %v", err, time.Since(start))
		}
		wantEmpty(t, q)
	})
}
