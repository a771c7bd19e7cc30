// Package checkpoint is where long work pauses and stops.
//
// Every loop whose length depends on the input calls [Pass] about once a
// millisecond. Whoever runs the work ends its context to stop it, and closes a
// [Gate] to hold it still. Both reach work under any context derived from theirs.
package checkpoint

import (
	"context"
	"sync/atomic"

	"wabi/engine/fault"
)

// Pass returns nil if the work under ctx may go on, and a [fault.Timeout] error
// once ctx has ended. It first waits while ctx's gate is closed, so it must not
// be called with a lock held that other work needs. Under [WithBrake] it abandons
// work that goes on long after it was told to stop.
func Pass(ctx context.Context) error {
	gate, _ := ctx.Value(gateKey{}).(*Gate)
	if gate != nil {
		gate.wait(ctx)
	}
	err := fault.Stopped(ctx)
	if err != nil {
		haltIfOverdue(ctx, err)
	}
	return err
}

// Gate holds work still at its next checkpoint. The zero Gate is open.
type Gate struct {
	reopened atomic.Pointer[chan struct{}] // nil while the gate is open
}

type gateKey struct{}

// WithGate returns a context whose checkpoints wait at gate.
func WithGate(ctx context.Context, gate *Gate) context.Context {
	return context.WithValue(ctx, gateKey{}, gate)
}

// CloseDuring keeps the gate closed until wait returns. Calls must not overlap.
func (g *Gate) CloseDuring(wait func()) {
	reopened := make(chan struct{})
	g.reopened.Store(&reopened)
	wait()
	g.reopened.Store(nil)
	close(reopened)
}

func (g *Gate) wait(ctx context.Context) {
	reopened := g.reopened.Load()
	if reopened == nil {
		return
	}
	select {
	case <-*reopened:
	case <-ctx.Done():
	}
}

type awaitKey struct{}

// WithAwait returns a context under which [Await] leaves the waiting to await.
func WithAwait(ctx context.Context, await func(wait func())) context.Context {
	return context.WithValue(ctx, awaitKey{}, await)
}

// Await calls wait, which blocks until work elsewhere is done or ctx ends. Whoever
// runs the work under ctx may give its processor to others meanwhile.
func Await(ctx context.Context, wait func()) {
	await, _ := ctx.Value(awaitKey{}).(func(func()))
	if await == nil {
		wait()
		return
	}
	await(wait)
}
