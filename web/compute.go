package web

import (
	"context"
	"errors"

	"wabi/engine/fault"
	"wabi/internal/bytesize"
	"wabi/web/internal/queue"
)

// compute runs work under the queue, the time limit and the memory bound. All
// reading of automata and all mathematics goes through it; waiting for Graphviz,
// the database or the client does not.
//
// Work runs at most once, on the calling goroutine, and must pass on the context
// it is given. It may return nil with a partial answer when time is up. If
// compute returns an error, whatever work made is to be thrown away.
func (s *Server) compute(ctx context.Context, work func(ctx context.Context) error) error {
	switch err := s.queue.Run(ctx, work); {
	case errors.Is(err, queue.ErrBusy):
		return errBusy
	case errors.Is(err, queue.ErrTime):
		return fault.New(fault.Timeout, "there was no answer within this server's time limit of %v", s.config.TimeLimit)
	case errors.Is(err, queue.ErrMemory):
		return fault.New(fault.Limit, "the computation needs more than this server's memory limit of %v", bytesize.Size(s.config.MaxMemory))
	case err != nil && ctx.Err() != nil:
		return fault.Stopped(ctx)
	default:
		return err
	}
}

var errBusy = fault.New(fault.Busy, "the server is busy with other work; try again in a few seconds")
