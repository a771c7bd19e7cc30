package web

import (
	"bytes"
	"context"
	"encoding/json"
	"io"

	"github.com/labstack/echo/v4"

	"wabi/engine/format"
	"wabi/internal/operation"
	"wabi/render"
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

// sendFile answers with a figure, or with its document in a format that is not
// a picture.
func (s *Server) sendFile(c echo.Context, figure render.Figure, to string) error {
	return s.stream(c, func(ctx context.Context, w io.Writer) error {
		file, err := operation.NewExport(figure, to, nil)
		if err != nil {
			return err
		}
		return s.writeExport(ctx, c, w, file)
	})
}

// sendExport answers with a file.
func (s *Server) sendExport(c echo.Context, file *operation.Export) error {
	return s.stream(c, func(ctx context.Context, w io.Writer) error {
		return s.writeExport(ctx, c, w, file)
	})
}

// writeExport writes the file of a reply, whose notices go in a header.
func (s *Server) writeExport(ctx context.Context, c echo.Context, w io.Writer, file *operation.Export) error {
	describeFile(c, file.Figure.Document.Title, file.Target)
	if len(file.Notices) > 0 {
		c.Response().Header().Set(headerNotices, noticesHeader(file.Notices))
	}
	link := func(doc *format.Document) string {
		payload, _ := format.LinkContext(ctx, doc, nil) // once ctx has ended, writing to w fails too
		return s.origin(c) + "/s/" + payload
	}
	return file.Write(ctx, w, s.figures.Pool, link)
}
