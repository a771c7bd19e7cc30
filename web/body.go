package web

import (
	"errors"
	"io"
	"net/http"

	"github.com/labstack/echo/v4"

	"wabi/engine/fault"
	"wabi/internal/bytesize"
)

// limitBody refuses a body that says it is too large, and makes reading fail
// with the same fault where one turns out to be.
func (s *Server) limitBody(next echo.HandlerFunc) echo.HandlerFunc {
	return func(c echo.Context) error {
		request := c.Request()
		if request.ContentLength > s.config.MaxUpload {
			return tooLarge(s.config.MaxUpload)
		}
		request.Body = body{http.MaxBytesReader(c.Response().Writer, request.Body, s.config.MaxUpload)}
		return next(c)
	}
}

func tooLarge(limit int64) error {
	return fault.New(fault.Limit, "the upload is larger than this server's limit of %v", bytesize.Size(limit))
}

// body is a request's body whose errors are faults.
type body struct{ io.ReadCloser }

func (b body) Read(p []byte) (int, error) {
	n, err := b.ReadCloser.Read(p)
	if err == nil || err == io.EOF {
		return n, err
	}
	if large, ok := errors.AsType[*http.MaxBytesError](err); ok {
		return n, tooLarge(large.Limit)
	}
	return n, fault.New(fault.Syntax, "the upload broke off before its end")
}
