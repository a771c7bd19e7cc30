package web

import (
	"bytes"
	"context"
	"encoding/json"
	"io"
	"net/http"

	"github.com/labstack/echo/v4"

	"wabi/engine/fault"
	"wabi/engine/format"
	"wabi/render"
	"wabi/web/internal/api"
)

// drawingRequest is what the page sends: its document, and what it is showing.
type drawingRequest struct {
	Document json.RawMessage   `json:"document"`
	View     map[string]string `json:"view"`
}

// readDrawing reads a body of the form {document, view}. The view is not nil.
func (s *Server) readDrawing(c echo.Context) (*format.Document, map[string]string, error) {
	var request drawingRequest
	if err := readJSON(c, &request); err != nil {
		return nil, nil, err
	}
	if request.View == nil {
		request.View = map[string]string{}
	}
	doc, err := s.readDocument(c.Request().Context(), request.Document)
	return doc, request.View, err
}

// readDocument reads a file in any format, keeping weights that await mending.
func (s *Server) readDocument(ctx context.Context, file []byte) (*format.Document, error) {
	return s.readWith(ctx, bytes.NewReader(file), format.ReadOptions{Size: int64(len(file)), KeepBadWeights: true})
}

// readWith reads a file as a computation, within the server's limits.
func (s *Server) readWith(ctx context.Context, file io.Reader, options format.ReadOptions) (doc *format.Document, err error) {
	options.Limits = s.limits
	err = s.compute(ctx, func(ctx context.Context) (err error) {
		doc, err = format.ReadContext(ctx, file, options)
		return err
	})
	return doc, err
}

// checkFormat returns a fault unless to names a format that sendFile writes.
func checkFormat(to string) error {
	if _, known := fileKinds[to]; !known {
		return fault.New(fault.Unsupported, "Wabi writes no format %s; choose json, wa, att, daut, jff, aut, dot, svg or tikz", fault.Quote(to))
	}
	return nil
}

// sendFile answers with a figure, or with its document in a format that is not
// a picture. A picture carries a link, by which Wabi can open it again. Notices
// go in a header, with those on what the format leaves out, and also into JSON.
func (s *Server) sendFile(c echo.Context, figure render.Figure, to string, notices ...string) error {
	if err := checkFormat(to); err != nil {
		return err
	}
	doc := figure.Document
	describeFile(c, doc.Title, to)
	if notices = append(notices, format.Omissions(doc, to)...); len(notices) > 0 {
		c.Response().Header().Set(headerNotices, noticesHeader(notices))
	}
	var draw func(context.Context, render.Figure) ([]byte, error)
	switch to {
	case "svg":
		draw = s.figures.SVG
	case "tikz":
		draw = s.figures.TikZ
	case "dot":
		draw = s.figures.DOT
	case "json":
		return api.WriteDocument(c.Response(), doc, notices)
	default:
		return format.Write(c.Response(), doc, to)
	}
	if figure.Link == "" && render.Check(doc) == nil {
		figure.Link = s.link(c, doc, nil)
	}
	picture, err := draw(c.Request().Context(), figure)
	if err != nil {
		return err
	}
	return c.Blob(http.StatusOK, fileKinds[to].contentType, picture)
}
