package web

import (
	"cmp"
	"context"
	"net/http"
	"time"

	"github.com/labstack/echo/v4"

	"wabi/engine/fault"
	"wabi/engine/format"
	"wabi/render"
	"wabi/web/internal/examples"
	"wabi/web/internal/panel"
	"wabi/web/templates"
)

// firstExample is what a first visit shows.
const firstExample = "figure-1"

// firstResultsWait is how long a page waits for its results. Those that take
// longer are left to its script, so that the drawing does not wait with them.
const firstResultsWait = time.Second

// firstFiguresWait is how long it then waits for their figures, which a reader
// without script has no other way to get. It covers a cold start of Graphviz.
const firstFiguresWait = 3 * time.Second

// start is what the workbench's script begins with.
type start struct {
	opened
	// Resume is set where the address names no automaton, so that the browser's
	// latest draft may take the place of the document.
	Resume bool `json:"resume"`
	// LargeTitle is set, and the document empty, where the address names an
	// automaton too large for the editor.
	LargeTitle string `json:"largeTitle,omitempty"`
	MaxStates  int    `json:"maxStates"`
	MaxArrows  int    `json:"maxArrows"`
}

// home serves the workbench with the example that the query names, if any. The
// rest of the query changes that example's view.
func (s *Server) home(c echo.Context) error {
	name := c.QueryParam("example")
	first, err := s.openExample(c.Request().Context(), cmp.Or(name, firstExample))
	if err != nil {
		return err
	}
	if name != "" {
		changeView(first.View, c.QueryParams())
	}
	return s.sendWorkbench(c, start{opened: first, Resume: name == ""})
}

// workbench serves the workbench with a document and a view of it.
func (s *Server) workbench(c echo.Context, doc *format.Document, view map[string]string) error {
	if render.Check(doc) != nil {
		empty := &format.Document{Semiring: doc.Semiring, Table: doc.Table}
		return s.sendWorkbench(c, start{opened: opened{Document: empty}, LargeTitle: cmp.Or(doc.Title, untitled)})
	}
	return s.sendWorkbench(c, start{opened: opened{Document: s.placed(c.Request().Context(), doc), View: view}})
}

func (s *Server) sendWorkbench(c echo.Context, first start) error {
	first.MaxStates, first.MaxArrows = render.MaxStates, render.MaxArrows
	doc := first.Document
	page := templates.WorkbenchPage{
		Title: cmp.Or(first.LargeTitle, doc.Title), Semiring: doc.Semiring, Tab: panel.TabOf(first.View), Start: first,
	}
	page.Examples = exampleLinks()
	ctx, cancel := context.WithTimeout(c.Request().Context(), firstResultsWait)
	defer cancel()
	// Without results the script asks for them, and shows whatever went wrong.
	// Those that were cut short may say "unknown" where more time would decide.
	if p, err := s.panel(ctx, doc, first.View); err == nil && ctx.Err() == nil {
		page.Results = s.illustrated(c.Request().Context(), p, firstFiguresWait)
	}
	c.Response().Header().Set(echo.HeaderCacheControl, "no-cache")
	return sendHTML(c, http.StatusOK, templates.Workbench(page))
}

func exampleLinks() (links []templates.ExampleLink) {
	for _, example := range examples.All() {
		links = append(links, templates.ExampleLink{Name: example.Name, Title: example.Title})
	}
	return links
}

// sendExample answers with an example for the editor to open.
func (s *Server) sendExample(c echo.Context) error {
	example, err := s.openExample(c.Request().Context(), c.Param("name"))
	if err != nil {
		return err
	}
	return c.JSON(http.StatusOK, example)
}

func (s *Server) openExample(ctx context.Context, name string) (opened, error) {
	example, found := examples.Find(name)
	if !found {
		return opened{}, fault.New(fault.NotFound, "there is no example %s", fault.Quote(name))
	}
	return opened{Document: s.placed(ctx, example.Document()), View: example.View}, nil
}
