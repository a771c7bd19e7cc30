package checkpoint

import (
	"context"
	"testing"
	"testing/synctest"
	"time"

	"wabi/engine/fault"
)

// calculating returns work that makes so many operations of one cost, and counts them.
func calculating(operations int, cost time.Duration, made *int) func(context.Context) error {
	return func(context.Context) error {
		for ; *made < operations; *made++ {
			Calculate(cost)
			time.Sleep(cost)
		}
		return nil
	}
}

func TestTheBrake(t *testing.T) {
	const short, longest = time.Millisecond, time.Second
	for name, test := range map[string]struct {
		limit, cost      time.Duration
		operations, most int
		want             fault.Code
	}{
		"in time":             {time.Hour, short, 1000, 1000, ""},
		"within the grace":    {0, short, 10, 10, ""},
		"going on regardless": {0, short, 1000, int((grace + passCost) / short), fault.Timeout},
		"one long operation":  {time.Hour, 2 * longest, 1, 0, fault.Limit},
	} {
		synctest.Test(t, func(t *testing.T) {
			ctx, cancel := context.WithTimeout(t.Context(), test.limit)
			defer cancel()
			made := 0
			err := WithBrake(ctx, longest, calculating(test.operations, test.cost, &made))
			if made > test.most || (err == nil) != (test.want == "") || err != nil && fault.From(err).Code != test.want {
				t.Errorf("%s: %v after %d operations", name, err, made)
			}
		})
	}
}

func TestABrakeHoldsOnlyItsOwnGoroutines(t *testing.T) {
	halts := func(ctx context.Context) bool {
		halted := make(chan bool)
		go func() {
			defer func() { halted <- recover() != nil }()
			Braked(ctx, func() { Calculate(time.Hour) })
		}()
		return <-halted
	}
	_ = WithBrake(t.Context(), time.Second, func(ctx context.Context) error {
		if !halts(ctx) || !halts(OnlyBrake()) || halts(t.Context()) {
			t.Error("the brake misses a goroutine of its own, or stops another's")
		}
		return nil
	})
	if halts(OnlyBrake()) || braked.Load() != 0 {
		t.Error("the brake outlives its work")
	}
}

func TestAPartialAnswerMayTakeOnlySoLong(t *testing.T) {
	const step = 100 * time.Millisecond
	for steps, abandoned := range map[int]bool{3: false, 50: true} {
		synctest.Test(t, func(t *testing.T) {
			ended, cancel := context.WithCancel(t.Context())
			cancel()
			windDown := func(ctx context.Context) {
				for range steps {
					_ = Pass(ctx)
					time.Sleep(step)
				}
			}
			err := WithBrake(ended, step, func(ctx context.Context) error {
				windDown(ctx)
				return nil
			})
			if (err != nil) != abandoned {
				t.Errorf("after %d steps: %v", steps, err)
			}
			err = WithBrake(t.Context(), step, func(ctx context.Context) error {
				inner, cancel := context.WithCancel(ctx)
				cancel()
				windDown(inner)
				return nil
			})
			if err != nil {
				t.Errorf("work was abandoned because a part of it had ended: %v", err)
			}
		})
	}
}
