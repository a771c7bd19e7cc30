package web

import (
	"context"
	"io"
	"slices"
	"time"

	"github.com/labstack/echo/v4"

	"wabi/engine/format"
	"wabi/internal/operation"
)

// apiOperations is the table of operations, and the one that needs a server.
var apiOperations = append(slices.Clone(operation.All), linksOperation)

// operate answers POST /api/v1/OPERATION.
func (s *Server) operate(op operation.Operation) echo.HandlerFunc {
	return func(c echo.Context) error {
		request, err := receiveUpload(c.Request(), op)
		if err != nil {
			return err
		}
		var answer *operation.Answer
		err = s.compute(c.Request().Context(), func(ctx context.Context) (err error) {
			if err := request.Read(ctx, s.limits); err != nil {
				return err
			}
			answer, err = request.Answer(ctx)
			return explainLostPlus(err, op, request.Options)
		})
		switch {
		case err != nil:
			return err
		case op.Name == linksOperation.Name:
			return s.createLink(c, answer)
		case answer.File != nil:
			return s.sendExport(c, answer.File)
		case timeToWrite(answer.Document) > s.queue.TimeLeft(c.Request().Context()):
			return s.outOfTime()
		}
		c.Response().Header().Set(echo.HeaderContentType, echo.MIMEApplicationJSON)
		return s.stream(c, func(_ context.Context, w io.Writer) error { return answer.Write(w) })
	}
}

// timeToWrite estimates how long an automaton takes as JSON. An answer that has no
// time for that is better refused than broken off.
func timeToWrite(doc *format.Document) time.Duration {
	const each = 500 * time.Nanosecond
	if doc == nil {
		return 0
	}
	return each * time.Duration(len(doc.States)+len(doc.Transitions))
}

func unknownOperation(c echo.Context) error {
	return operation.Unknown(c.Param("operation"), apiOperations)
}

// sendAnswer sends an answer that is short, and must not be lost to a busy queue.
func sendAnswer(c echo.Context, status int, answer *operation.Answer) error {
	c.Response().Header().Set(echo.HeaderContentType, echo.MIMEApplicationJSON)
	c.Response().WriteHeader(status)
	return answer.Write(c.Response())
}
