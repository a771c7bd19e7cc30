package web

import (
	"compress/gzip"
	"fmt"
	"log/slog"
	"net/http"
	"runtime"
	"runtime/debug"
	"strings"
	"time"

	"github.com/labstack/echo/v4"
	"github.com/labstack/echo/v4/middleware"
)

// problemKey is where fail leaves an error's code for the log.
const problemKey = "problem"

// logRequest writes a line for each request. Paths, queries and error messages
// can all hold a user's automaton, so it names only the route and the error's code.
func (s *Server) logRequest(next echo.HandlerFunc) echo.HandlerFunc {
	return func(c echo.Context) error {
		start := time.Now()
		if err := next(c); err != nil {
			c.Error(err)
		}
		attrs := []slog.Attr{
			slog.String("method", c.Request().Method),
			slog.String("route", c.Path()),
			slog.Int("status", c.Response().Status),
			slog.Int64("ms", time.Since(start).Milliseconds()),
			slog.Int64("in", c.Request().ContentLength),
			slog.Int64("out", c.Response().Size),
		}
		left := c.Request().Context().Err() != nil // as the page does at each newer edit
		if left {
			attrs = append(attrs, slog.Bool("left", true))
		} else if code := c.Get(problemKey); code != nil {
			attrs = append(attrs, slog.Any("error", code))
		}
		level := slog.LevelInfo
		if isRoutine(c.Path()) && (left || c.Response().Status < http.StatusBadRequest) {
			level = slog.LevelDebug
		}
		s.log.LogAttrs(c.Request().Context(), level, "request", attrs...)
		return nil
	}
}

// isRoutine reports whether a route is asked so often, at each edit or probe,
// that its successes would drown the log.
func isRoutine(route string) bool {
	return route == "/healthz" || route == "/metrics" ||
		strings.HasPrefix(route, "/static/") || strings.HasPrefix(route, "/ui/")
}

// containPanic makes a panic cost one request. What was thrown may quote the
// user's text, so only the runtime's own messages are passed on.
func containPanic(next echo.HandlerFunc) echo.HandlerFunc {
	return func(c echo.Context) (err error) {
		defer func() {
			switch thrown := recover().(type) {
			case nil:
			case runtime.Error:
				err = fmt.Errorf("panic: %w\n%s", thrown, debug.Stack())
			default:
				err = fmt.Errorf("panic: %T\n%s", thrown, debug.Stack())
			}
		}()
		return next(c)
	}
}

// contentPolicy allows Wabi's own script, stylesheet and fonts, and nothing inline.
// Images may be blobs because the browser makes PNGs from SVGs.
const contentPolicy = "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' data: blob:; " +
	"font-src 'self'; connect-src 'self'; base-uri 'none'; form-action 'self'"

// secure puts the security headers on every reply.
func secure(next echo.HandlerFunc) echo.HandlerFunc {
	return func(c echo.Context) error {
		header := c.Response().Header()
		header.Set(echo.HeaderContentSecurityPolicy, contentPolicy+"; frame-ancestors 'none'")
		header.Set(echo.HeaderXFrameOptions, "DENY")
		header.Set(echo.HeaderXContentTypeOptions, "nosniff")
		header.Set(echo.HeaderReferrerPolicy, "no-referrer") // an address can be a whole automaton
		return next(c)
	}
}

// allowFraming lets any site show the reply in a frame. Only embeds call it.
func allowFraming(c echo.Context) {
	header := c.Response().Header()
	header.Set(echo.HeaderContentSecurityPolicy, contentPolicy)
	header.Del(echo.HeaderXFrameOptions)
}

// leastCompressed is about one packet, which compression cannot make faster.
const leastCompressed = 1400

// compress zips pages and fragments. Static files are zipped already, and the
// API's large answers would take longer to zip than to compute.
func compress() echo.MiddlewareFunc {
	return middleware.GzipWithConfig(middleware.GzipConfig{
		Level:     gzip.BestSpeed,
		MinLength: leastCompressed,
		Skipper: func(c echo.Context) bool {
			return strings.HasPrefix(c.Path(), "/static/") || strings.HasPrefix(c.Path(), "/api/")
		},
	})
}
