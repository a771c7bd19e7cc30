package web

import (
	"context"
	"net/http"
	"sync"
	"time"

	"github.com/a-h/templ"
	"github.com/labstack/echo/v4"

	"wabi/engine/format"
	"wabi/web/internal/examples"
	"wabi/web/internal/panel"
	"wabi/web/templates"
)

// figureWait is how long an answer waits for its pictures: enough for a small
// automaton, and about the longest pause that still feels immediate.
const figureWait = 100 * time.Millisecond

// showResults answers POST /ui/results with the panel of the view's tab.
func (s *Server) showResults(c echo.Context) error {
	done := s.queue.Hurry()
	defer done()
	doc, view, err := s.readDrawing(c)
	if err != nil {
		return err
	}
	ctx := c.Request().Context()
	p, err := s.panel(ctx, doc, view)
	if err != nil {
		return err
	}
	return sendHTML(c, http.StatusOK, s.illustrated(ctx, p, figureWait))
}

// illustrated returns a panel with its figures. One that is not drawn within
// wait, for whatever reason, is left pending: the page then asks for it by
// itself, and learns the reason if there still is one.
func (s *Server) illustrated(ctx context.Context, p *panel.Panel, wait time.Duration) templ.Component {
	ctx, cancel := context.WithTimeout(ctx, wait)
	defer cancel()
	var drawing sync.WaitGroup
	for _, f := range p.Figures {
		drawing.Go(func() {
			picture := f.Picture
			picture.Inline = true
			if svg, err := s.figures.SVG(ctx, picture); err == nil {
				f.SVG = string(svg)
			}
		})
	}
	drawing.Wait()
	return templates.Result(p)
}

func (s *Server) panel(ctx context.Context, doc *format.Document, view map[string]string) (p *panel.Panel, err error) {
	err = s.compute(ctx, func(ctx context.Context) error {
		if examples.NoteIsStale(doc) {
			edited := *doc
			edited.Note, doc = "", &edited
		}
		p, err = panel.Build(ctx, doc, view, s.limits)
		return err
	})
	return p, err
}
