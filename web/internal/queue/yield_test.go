package queue

import (
	"context"
	"sync"
	"testing"
	"testing/synctest"
	"time"

	"wabi/internal/checkpoint"
)

func TestHeavyWorkGivesWayOnlyToACrowd(t *testing.T) {
	const limit, edit = 10 * time.Second, 7*time.Millisecond + time.Microsecond
	for _, test := range []struct {
		name        string
		people      int
		each        time.Duration // of their requests
		least, most time.Duration // that the job gets to run
	}{
		{"a processor is free", 1, edit, limit * 99 / 100, limit * 101 / 100},
		{"a crowd", 2, edit, limit / 6, limit / 4},
		{"a crowd whose work proves heavy", 2, limit, limit * 98 / 100, limit * 101 / 100},
	} {
		synctest.Test(t, func(t *testing.T) {
			q := New(Limits{Processors: 2, Time: limit, Memory: 1 << 40})
			var people sync.WaitGroup
			defer people.Wait()
			for range test.people {
				people.Go(func() {
					for range limit / test.each {
						done := q.Hurry()
						time.Sleep(test.each)
						done()
					}
				})
			}
			start, ran := time.Now(), time.Duration(0)
			_ = q.Run(t.Context(), func(ctx context.Context) error {
				for checkpoint.Pass(ctx) == nil {
					time.Sleep(time.Millisecond)
					ran += time.Millisecond
				}
				return nil
			})
			if took := time.Since(start); ran < test.least || ran > test.most || took > limit*101/100 {
				t.Errorf("%s: the job ran for %v of %v", test.name, ran, took)
			}
		})
	}
}
