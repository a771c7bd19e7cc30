package web

import (
	"context"
	"errors"

	"github.com/labstack/echo/v4"

	"wabi/engine/fault"
	"wabi/internal/bytesize"
	"wabi/web/internal/queue"
)

// serverKey is where a request keeps its server, for [readJSON].
const serverKey = "server"

// openAccount makes the body and the computations of a request share its time and memory.
func (s *Server) openAccount(next echo.HandlerFunc) echo.HandlerFunc {
	return func(c echo.Context) error {
		ctx, account := s.queue.Open(c.Request().Context())
		defer account.Close()
		c.SetRequest(c.Request().WithContext(ctx))
		c.Set(serverKey, s)
		handle := s.limitBody(func(c echo.Context) error {
			err := next(c)
			if err != nil && fault.From(err).Code == fault.Busy && account.NeededTooMuch() {
				return s.tooMuchMemory()
			}
			return err
		})
		return handle(c)
	}
}

// compute runs work under the queue, the time limit and the memory bound. Every
// step whose cost grows with the input goes through it; waiting for the database
// or the client does not.
//
// Work runs at most once, on the calling goroutine, and must pass on the context
// it is given. It may return nil with a partial answer when time is up. If
// compute returns an error, whatever work made is to be thrown away.
func (s *Server) compute(ctx context.Context, work func(ctx context.Context) error) error {
	switch err := s.queue.Run(ctx, work); {
	case errors.Is(err, queue.ErrBusy):
		return errBusy
	case errors.Is(err, queue.ErrTime):
		return s.outOfTime()
	case errors.Is(err, queue.ErrMemory):
		return s.tooMuchMemory()
	case err != nil && ctx.Err() != nil:
		return fault.Stopped(ctx)
	default:
		return err
	}
}

func (s *Server) tooMuchMemory() error {
	return fault.New(fault.Limit, "the computation needs more than this server's memory limit of %v",
		bytesize.Size(s.config.MaxMemory))
}

func (s *Server) outOfTime() error {
	return fault.New(fault.Timeout, "there was no answer within this server's time limit of %v", s.config.TimeLimit)
}

var errBusy = fault.New(fault.Busy, "the server is busy with other work; try again in a few seconds")
