package web

import (
	"context"
	"io"
	"net/http"

	"github.com/labstack/echo/v4"

	"wabi/internal/checkpoint"
	"wabi/web/internal/queue"
)

// replyPiece is how much of a reply is gathered before it is sent: a few
// milliseconds of writing. A shorter reply is sent whole or not at all.
const replyPiece = 1 << 20

// stream answers with what write writes, as a computation. While a piece is on its
// way to the client, that holds no place in the queue and spends no time. If write
// fails after the first piece, the connection is broken, so that no client takes a
// part for the whole.
func (s *Server) stream(c echo.Context, write func(context.Context, io.Writer) error) error {
	reply := &streamedReply{response: c.Response()}
	err := s.compute(c.Request().Context(), func(ctx context.Context) error {
		reply.ctx = ctx
		return write(ctx, checkpoint.Writer(ctx, reply))
	})
	if err == nil {
		return reply.send()
	}
	if c.Response().Committed {
		reply.breakOff()
	}
	return err
}

type streamedReply struct {
	ctx      context.Context // of its job
	response *echo.Response
	piece    []byte
}

func (r *streamedReply) Write(p []byte) (n int, err error) {
	r.piece = append(r.piece, p...)
	if len(r.piece) < replyPiece {
		return len(p), nil
	}
	if !r.response.Committed {
		sendUncompressed(r.response) // compressing would be work outside the queue
	}
	queue.AwaitClient(r.ctx, func() { err = r.send() }, r.breakOff)
	return len(p), err
}

func (r *streamedReply) send() error {
	if !r.response.Committed {
		r.response.WriteHeader(http.StatusOK)
	}
	_, err := r.response.Write(r.piece)
	r.piece = r.piece[:0]
	return err
}

// breakOff fails every write from now on, including the one that would mark the end.
func (r *streamedReply) breakOff() {
	_ = http.NewResponseController(r.response).SetWriteDeadline(longAgo) // only a test's recorder has no deadlines
}

// sendUncompressed takes the compressor, if there is one, from a response that has not begun.
func sendUncompressed(response *echo.Response) {
	compressor, wraps := response.Writer.(interface{ Unwrap() http.ResponseWriter })
	if wraps {
		response.Writer = compressor.Unwrap()
	}
}
