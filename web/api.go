package web

import (
	"cmp"
	"context"
	"maps"
	"net/http"
	"runtime"

	"github.com/labstack/echo/v4"

	"wabi/engine"
	"wabi/engine/format"
	"wabi/web/internal/api"
)

// operate answers POST /api/v1/OPERATION.
func (s *Server) operate(op api.Operation) echo.HandlerFunc {
	return func(c echo.Context) error {
		in, err := s.receiveUpload(c, op)
		switch {
		case err != nil:
			return err
		case op.Name == api.Links.Name:
			return s.createLink(c, in)
		case op.Name == api.Convert.Name:
			return s.convert(c, in)
		}
		return s.answer(c, op, in)
	}
}

func unknownOperation(c echo.Context) error { return api.Unknown(c.Param("operation")) }

// answer carries out an operation that asks the engine.
func (s *Server) answer(c echo.Context, op api.Operation, in *upload) error {
	var answer *api.Answer
	err := s.compute(c.Request().Context(), func(ctx context.Context) (err error) {
		request := api.Request{Options: in.options}
		if request.Automaton, err = load(ctx, in); err != nil {
			return err
		}
		if len(in.files) > 0 {
			if request.Second, err = load(ctx, in); err != nil {
				return err
			}
		}
		answer, err = op.Run(ctx, request)
		return in.options.Explain(err)
	})
	if err != nil {
		return err
	}
	notices := append(in.notices, answer.Notices...)
	if to := in.options.Get("to"); to != "" && op.Yields {
		return s.sendFile(c, asDrawn(answer.Document), to, notices...)
	}
	answer.Notices = notices
	return sendAnswer(c, http.StatusOK, answer)
}

// collectAbove is the number of transitions from which a document is worth
// collecting at once, so that the computation reuses its memory.
const collectAbove = 1 << 20

// load returns the automaton in the upload's next file, and drops its document.
func load(ctx context.Context, in *upload) (*engine.Automaton, error) {
	doc, err := in.next(ctx)
	if err != nil {
		return nil, err
	}
	if len(doc.Transitions) > collectAbove {
		defer runtime.GC()
	}
	return engine.Load(doc)
}

// readOnly returns the document of an operation that needs no more than that.
func (s *Server) readOnly(c echo.Context, in *upload) (doc *format.Document, err error) {
	err = s.compute(c.Request().Context(), func(ctx context.Context) (err error) {
		doc, err = in.next(ctx)
		return err
	})
	return doc, err
}

func (s *Server) convert(c echo.Context, in *upload) error {
	doc, err := s.readOnly(c, in)
	if err != nil {
		return err
	}
	return s.sendFile(c, asDrawn(doc), cmp.Or(in.options.Get("to"), "json"), in.notices...)
}

// createLink saves a document with the view that came with it, if it was itself
// a link, and whatever the options add to that.
func (s *Server) createLink(c echo.Context, in *upload) error {
	doc, err := s.readOnly(c, in)
	if err != nil {
		return err
	}
	view := map[string]string{}
	maps.Copy(view, doc.View)
	for _, option := range api.Links.Options {
		if value := in.options.Get(option.Name); value != "" {
			view[option.Name] = value
		}
	}
	record, err := encodeLink(doc, view)
	if err != nil {
		return err
	}
	id, err := s.save(c, s.store.SaveLink, record)
	if err != nil {
		return err
	}
	url := s.origin(c) + "/a/" + id
	c.Response().Header().Set(echo.HeaderLocation, url)
	return sendAnswer(c, http.StatusCreated, (&api.Answer{Notices: in.notices}).With("id", id).With("url", url))
}

func sendAnswer(c echo.Context, status int, answer *api.Answer) error {
	c.Response().Header().Set(echo.HeaderContentType, echo.MIMEApplicationJSON)
	c.Response().WriteHeader(status)
	return answer.Write(c.Response())
}
