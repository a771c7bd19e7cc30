package web

import (
	"bytes"
	"cmp"
	"errors"
	"net"
	"net/http"
	"strconv"
	"strings"

	"github.com/labstack/echo/v4"

	"wabi/engine/fault"
	"wabi/internal/operation"
	"wabi/web/internal/sheet"
)

// Codes that only the server gives.
const (
	codeMethod   fault.Code = "method"   // the address exists, but not for this method
	codeRate     fault.Code = "rate"     // one address has saved too much
	codeInternal fault.Code = "internal" // a fault of ours
)

// statuses maps codes to HTTP. All others blame the input and are 422, running
// out of time included: asking again would only spend the time again.
var statuses = map[fault.Code]int{
	fault.Limit:       http.StatusRequestEntityTooLarge,
	fault.Busy:        http.StatusServiceUnavailable,
	fault.Unavailable: http.StatusServiceUnavailable,
	fault.NotFound:    http.StatusNotFound,
	sheet.CodeToken:   http.StatusForbidden,
	sheet.CodeClosed:  http.StatusConflict,
	codeMethod:        http.StatusMethodNotAllowed,
	codeRate:          http.StatusTooManyRequests,
	codeInternal:      http.StatusInternalServerError,
}

func statusOf(problem *fault.Error) int {
	return cmp.Or(statuses[problem.Code], http.StatusUnprocessableEntity)
}

// retryAfter is in seconds: about as long as a heavy computation has left.
const retryAfter = "5"

// fail turns the error of any handler into HTTP: a page for a person who
// followed a link, and JSON for a program.
func (s *Server) fail(err error, c echo.Context) {
	problem := s.explain(err, c)
	c.Set(problemKey, problem.Code)
	if c.Response().Committed {
		return
	}
	status := statusOf(problem)
	header := c.Response().Header()
	header.Del(headerNotices)
	header.Del(echo.HeaderContentType)
	header.Del(echo.HeaderContentDisposition)
	header.Set(echo.HeaderCacheControl, "no-store")
	if status == http.StatusServiceUnavailable || status == http.StatusTooManyRequests {
		header.Set(echo.HeaderRetryAfter, retryAfter)
	}
	// If these fail the client has gone, and there is no one left to tell.
	if wantsPage(c.Request()) {
		_ = sendHTML(c, status, problemPage(c.Request().URL.Path, problem))
		return
	}
	var body bytes.Buffer
	answer := new(operation.Answer).With("error", problem)
	if offers := problem.Offers(); offers != nil {
		answer.With("offers", offers)
	}
	if within, ok := errors.AsType[*sheet.QuestionError](err); ok {
		answer.With("question", within.Number)
	}
	_ = answer.Write(&body)
	header.Set(echo.HeaderContentLength, strconv.Itoa(body.Len())) // so that the reply is whole once flushed
	_ = c.JSONBlob(status, body.Bytes())
}

// explain returns what the user is told about err. An error that was not
// written for users goes to the log instead.
func (s *Server) explain(err error, c echo.Context) *fault.Error {
	if problem, ok := errors.AsType[*fault.Error](err); ok {
		return problem
	}
	request := c.Request()
	switch {
	case errors.Is(err, echo.ErrNotFound):
		return fault.New(fault.NotFound, "there is nothing at this address")
	case errors.Is(err, echo.ErrMethodNotAllowed):
		allowed := strings.TrimPrefix(c.Response().Header().Get(echo.HeaderAllow), "OPTIONS, ")
		return fault.New(codeMethod, "this address takes %s, not %s", allowed, request.Method)
	case request.Context().Err() != nil:
		return fault.From(fault.Stopped(request.Context()))
	}
	if _, lost := errors.AsType[*net.OpError](err); lost && c.Response().Committed {
		return fault.New(fault.Timeout, "the client left before the end of the reply")
	}
	s.log.Error("request failed", "route", c.Path(), "error", err)
	return fault.New(codeInternal, "something went wrong in the server; your automaton is not to blame")
}

// wantsPage reports whether r came from following a link to a page.
func wantsPage(r *http.Request) bool {
	if r.Method != http.MethodGet && r.Method != http.MethodHead || strings.HasPrefix(r.URL.Path, "/api/") {
		return false
	}
	isFile := strings.Contains(r.URL.Path, ".") || strings.HasSuffix(r.URL.Path, "/sheet")
	return strings.Contains(r.Header.Get("Accept"), "text/html") || !isFile
}
