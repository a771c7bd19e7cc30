package web

import (
	"context"
	"maps"
	"net/http"

	"github.com/labstack/echo/v4"

	"wabi/internal/operation"
	"wabi/web/internal/record"
)

var linksOperation = operation.Operation{
	Name: "links",
	Summary: "Saves the automaton for good. " +
		"The `url` is its page, and with `.json` or any other `to` format added, its file.",
	Options: viewOptions,
	Inputs:  operation.Inputs{AsWritten: true},
	Run:     addView,
	Schema: operation.Schema{Name: "Link", YAML: `
Link:
  type: object
  description: The same content and view always have the same ID.
  required: [id, url]
  properties: {notices: *notices, id: *string, url: *string}
`},
}

// viewOptions are the view that a link opens with.
var viewOptions = []operation.Option{
	{
		Name: "tab", Help: "The tab to open on.",
		Choices: []string{"bisimulation", "language", "reduce", "compare", "words", "check"},
	},
	{Name: "left", Help: "A vector for the Compare tab."},
	{Name: "right", Help: "A vector for the Compare tab."},
	{Name: "word", Help: "The word for the Words tab."},
	{Name: "round", Help: "The round to show."},
}

// addView yields the document with the view that came with it, if it was itself
// a link, and whatever the options add to that.
func addView(_ context.Context, r *operation.Request) (*operation.Answer, error) {
	view := map[string]string{}
	maps.Copy(view, r.Document.View)
	for _, option := range viewOptions {
		if value := r.Get(option.Name); value != "" {
			view[option.Name] = value
		}
	}
	r.Document.View = view
	return &operation.Answer{Document: r.Document}, nil
}

// createLink saves what addView yielded, and answers with its address.
func (s *Server) createLink(c echo.Context, answer *operation.Answer) error {
	var content []byte
	err := s.compute(c.Request().Context(), func(ctx context.Context) (err error) {
		content, err = record.Encode(ctx, answer.Document, answer.Document.View, s.recordLimit())
		return err
	})
	if err != nil {
		return err
	}
	id, err := s.saveLink(c, content)
	if err != nil {
		return err
	}
	url := s.origin(c) + "/a/" + id
	c.Response().Header().Set(echo.HeaderLocation, url)
	return sendAnswer(c, http.StatusCreated, answer.With("id", id).With("url", url))
}
