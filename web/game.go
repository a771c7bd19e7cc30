package web

import (
	"context"
	"net/http"
	"time"

	"github.com/labstack/echo/v4"

	"wabi/web/internal/panel"
)

// boardFigureWait is long, since a board outside the workbench does not ask for its figure later.
const boardFigureWait = 10 * time.Second

// showGame answers POST /ui/game with a position of the bisimulation game, without hints.
func (s *Server) showGame(c echo.Context) error {
	doc, view, err := s.readDrawing(c)
	if err != nil {
		return err
	}
	ctx := c.Request().Context()
	var p *panel.Panel
	err = s.compute(ctx, func(ctx context.Context) (err error) {
		p, err = panel.BuildGame(ctx, doc, view)
		return err
	})
	if err != nil {
		return err
	}
	return sendHTML(c, http.StatusOK, s.illustrated(ctx, p, boardFigureWait))
}
