package checkpoint

import (
	"bytes"
	"context"
	"runtime"
	"sync"
	"sync/atomic"
	"time"

	"wabi/engine/fault"
)

// Loops pass the checkpoint by counting their steps, but a step with numbers of
// thousands of digits takes ten thousand times as long as another. So arithmetic on
// long numbers passes the checkpoint itself. It has neither a context nor an error to
// return: it finds its context by its goroutine, and stops by a panic that [WithBrake] recovers.

const (
	// passCost is the arithmetic, of all goroutines together, between two checkpoints.
	passCost = 2 * time.Millisecond
	// grace is how long arithmetic may go on once it has found its context ended, so
	// that a method which stops by itself can still give its partial answer.
	grace = 150 * time.Millisecond
	// leastWindDown is how long any work may take over its partial answer. That of a
	// large automaton has many steps, each of which would otherwise run to its end.
	leastWindDown = 300 * time.Millisecond
)

var (
	brakes   sync.Map     // by the name of a goroutine
	braked   atomic.Int64 // how many there are
	unpassed atomic.Int64 // the cost since the last checkpoint
)

type brake struct {
	ctx     context.Context
	longest time.Duration
	ended   atomic.Pointer[time.Time] // when ctx was first seen to have ended
}

type brakeKey struct{}

// halt is the panic that stops work.
type halt struct{ err error }

// WithBrake calls work. Should that go on calculating or passing checkpoints long after
// ctx has ended, or begin one operation that would take more than longest, it is abandoned
// and WithBrake returns the fault. Work must release its locks with defer.
func WithBrake(ctx context.Context, longest time.Duration, work func(context.Context) error) (err error) {
	defer func() {
		thrown := recover()
		if h, ours := thrown.(halt); ours {
			err = h.err
		} else if thrown != nil {
			panic(thrown)
		}
	}()
	ctx = context.WithValue(ctx, brakeKey{}, &brake{ctx: ctx, longest: longest})
	Braked(ctx, func() { err = work(ctx) })
	return err
}

// Braked calls work under the brake of ctx, if it has one. A goroutine that work under
// [WithBrake] starts runs its part through Braked, and must hand any panic on to its starter.
func Braked(ctx context.Context, work func()) {
	b := ctx.Value(brakeKey{})
	if b == nil {
		work()
		return
	}
	name := goroutine()
	_, already := brakes.LoadOrStore(name, b)
	if !already {
		braked.Add(1)
		defer braked.Add(-1)
		defer brakes.Delete(name)
	}
	work()
}

// OnlyBrake returns a context that never ends, and has the calling goroutine's brake for [Braked].
func OnlyBrake() context.Context {
	b, _ := brakes.Load(goroutine())
	return context.WithValue(context.Background(), brakeKey{}, b)
}

// Calculate announces an operation on long numbers, with about the time that it will take.
func Calculate(cost time.Duration) {
	if braked.Load() == 0 || unpassed.Add(int64(cost)) < int64(passCost) {
		return
	}
	unpassed.Store(0)
	found, _ := brakes.Load(goroutine())
	if b, has := found.(*brake); has {
		b.apply(cost)
	}
}

func (b *brake) apply(cost time.Duration) {
	if cost > b.longest {
		panic(halt{fault.New(fault.Limit,
			"a weight grows to so many digits that a single sum or product could outlast the time limit")})
	}
	err := Pass(b.ctx)
	if err == nil {
		return
	}
	b.ended.CompareAndSwap(nil, new(time.Now()))
	if time.Since(*b.ended.Load())+cost > grace {
		panic(halt{err})
	}
}

// haltIfOverdue abandons the work of the calling goroutine if its brake's context ended long ago.
// Other contexts may end sooner, and that is no reason to.
func haltIfOverdue(ctx context.Context, err error) {
	b, has := ctx.Value(brakeKey{}).(*brake)
	if !has || b.ctx.Err() == nil {
		return
	}
	b.ended.CompareAndSwap(nil, new(time.Now()))
	if time.Since(*b.ended.Load()) <= max(leastWindDown, b.longest) {
		return
	}
	if own, _ := brakes.Load(goroutine()); own == b { // nothing would recover in another goroutine
		panic(halt{err})
	}
}

// goroutine returns a name such as "goroutine 18" for its caller.
func goroutine() string {
	var trace [32]byte
	name, _, _ := bytes.Cut(trace[:runtime.Stack(trace[:], false)], []byte(" ["))
	return string(name)
}
