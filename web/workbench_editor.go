package web

import (
	"bufio"
	"context"
	"encoding/json"
	"errors"
	"io"
	"net/http"
	"regexp"
	"strings"
	"time"

	"github.com/labstack/echo/v4"

	"wabi/engine/fault"
	"wabi/engine/format"
	"wabi/engine/semiring"
	"wabi/internal/checkpoint"
	"wabi/internal/operation"
	"wabi/render"
)

// placeWait is how long opening an automaton waits for Graphviz.
const placeWait = 5 * time.Second

// opened is an automaton on its way into the editor.
type opened struct {
	Document *format.Document  `json:"document"`
	View     map[string]string `json:"view,omitempty"`
	Notices  []string          `json:"notices,omitempty"`
	Reading  format.Reading    `json:"reading,omitzero"`
}

// opening is how the editor takes a file: with the API's options and side files, and one option more.
var opening = operation.Operation{
	Name: "open", Inputs: operation.Inputs{AsWritten: true}, Options: []operation.Option{{Name: "mend"}},
}

// openFile reads a file in any format for the editor. Of one too large to draw
// it says only that. With mend=true it lets through weights that do not fit.
func (s *Server) openFile(c echo.Context) error {
	ctx := c.Request().Context()
	request, err := receiveUpload(c.Request(), opening)
	if err != nil {
		return err
	}
	request.KeepBadWeights = request.Get("mend") == "true"
	err = s.compute(ctx, func(ctx context.Context) error { return request.Read(ctx, s.limits) })
	if err != nil {
		return err
	}
	doc := request.Document
	if render.Check(doc) != nil {
		return c.JSON(http.StatusOK, map[string]bool{"large": true})
	}
	return c.JSON(http.StatusOK, opened{
		Document: s.placed(ctx, doc), View: doc.View, Notices: doc.Notices, Reading: doc.Reading,
	})
}

// namesSemiring finds a line that gives a semiring, by name or by its tables.
var namesSemiring = regexp.MustCompile(`(?im)^[\s\pZ]*(semiring|elements)[\s\pZ:]+[^\s\pZ→-]`)

// readText reads what was typed in the Text view. The drawing that it replaces
// gives it its arrangement, and its semiring if it names none.
func (s *Server) readText(c echo.Context) error {
	ctx := c.Request().Context()
	var request struct {
		Text    string          `json:"text"`
		Drawing json.RawMessage `json:"drawing"`
	}
	if err := readJSON(c, &request); err != nil {
		return err
	}
	drawing, err := s.readDocument(ctx, request.Drawing)
	if err != nil {
		return err
	}
	var doc *format.Document
	err = s.compute(ctx, func(ctx context.Context) (err error) {
		options := format.ReadOptions{Format: "wa"}
		text := bufio.NewReader(checkpoint.Reader(ctx, strings.NewReader(request.Text)))
		if drawing.Table == nil && !namesSemiring.MatchReader(text) {
			options.Semiring = drawing.Semiring
		}
		doc, err = s.readWith(ctx, strings.NewReader(request.Text), options)
		return err
	})
	if err == nil {
		err = render.Check(doc)
	}
	if err != nil {
		return sendMistake(c, err)
	}
	arrangeLike(doc, drawing)
	return c.JSON(http.StatusOK, opened{Document: s.placed(ctx, doc)})
}

// writeText answers a document with its .wa text.
func (s *Server) writeText(c echo.Context) error {
	doc, err := s.postedDocument(c)
	if err != nil {
		return err
	}
	return s.sendFile(c, render.Figure{Document: doc}, "wa")
}

// tidy answers a document with the same one laid out anew.
func (s *Server) tidy(c echo.Context) error {
	doc, err := s.postedDocument(c)
	if err != nil {
		return err
	}
	if doc, err = s.figures.Layout(c.Request().Context(), doc); err != nil {
		return err
	}
	return c.JSON(http.StatusOK, doc)
}

// checkTable answers the tables of a semiring with the law that they break, if any.
func (s *Server) checkTable(c echo.Context) error {
	var table semiring.Table
	if err := readJSON(c, &table); err != nil {
		return err
	}
	err := s.compute(c.Request().Context(), func(context.Context) error {
		_, err := semiring.FromTable(&table)
		return err
	})
	if err != nil {
		return sendMistake(c, err)
	}
	return c.JSON(http.StatusOK, struct{}{})
}

// sendMistake answers with what is wrong in something that is being typed. Most
// of the time something is, so that is no failure of the request. An error that
// does not blame the input is returned instead.
func sendMistake(c echo.Context, err error) error {
	mistake, ours := errors.AsType[*fault.Error](err)
	if !ours || mistake.Code == fault.Busy {
		return err
	}
	return c.JSON(http.StatusOK, map[string]*fault.Error{"mistake": mistake})
}

func (s *Server) postedDocument(c echo.Context) (*format.Document, error) {
	file, err := io.ReadAll(c.Request().Body)
	if err != nil {
		return nil, err
	}
	return s.readDocument(c.Request().Context(), file)
}

// placed returns doc with a position for every state. If Graphviz cannot give
// them, doc is returned as it is, and the canvas finds places of its own.
func (s *Server) placed(ctx context.Context, doc *format.Document) *format.Document {
	if len(doc.Positions) == len(doc.States) {
		return doc
	}
	ctx, cancel := context.WithTimeout(ctx, placeWait)
	defer cancel()
	if placed, err := s.figures.Place(ctx, doc); err == nil {
		return placed
	}
	return doc
}
