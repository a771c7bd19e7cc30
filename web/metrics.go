package web

import (
	"time"

	"github.com/labstack/echo/v4"

	"wabi/web/internal/metrics"
)

// serveMetrics starts counting, and adds the route /metrics. Call it before
// other middleware is added, so that it sees each request's final status.
func (s *Server) serveMetrics() {
	m := metrics.New()
	s.queue.Observe(m.Wait)
	s.store.Observe(m.Save)
	s.figures.Observe(m.Figure)
	s.router.GET("/metrics", echo.WrapHandler(m))
	s.router.Use(func(next echo.HandlerFunc) echo.HandlerFunc {
		return func(c echo.Context) error {
			start := time.Now()
			err := next(c)
			status := c.Response().Status
			if c.Request().Context().Err() != nil {
				status = statusLeft
			}
			m.Request(c.Request().Method, c.Path(), status, time.Since(start))
			return err
		}
	})
}

// statusLeft is what nginx counts when a client leaves before its reply, as the page does at each newer edit.
const statusLeft = 499
