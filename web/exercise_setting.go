package web

import (
	"context"
	"encoding/json"
	"io"
	"net/http"
	"net/url"

	"github.com/labstack/echo/v4"

	"wabi/engine"
	"wabi/engine/fault"
	"wabi/engine/format"
	"wabi/render"
	"wabi/web/internal/exercise"
	"wabi/web/templates"
)

// explainExercises is for whoever comes to /exercises/new without an automaton.
func explainExercises(c echo.Context) error {
	return c.Redirect(http.StatusSeeOther, "/guide#exercises")
}

// newExercise serves the composer with a question about the document that a form
// has posted. A browser shows whatever comes back, so a failure is a page too.
func (s *Server) newExercise(c echo.Context) error {
	arrival, err := s.postedSubject(c)
	if err != nil {
		problem := s.explain(err, c)
		advice := []string{"Go back to the workbench, where your drawing still is, and try again when it is ready."}
		page := templates.Problem("No exercise can be set from this", sentence(problem.Error()), advice)
		return sendHTML(c, statusOf(problem), page)
	}
	return s.sendComposer(c, &arrival)
}

func (s *Server) postedSubject(c echo.Context) (subject templates.Subject, err error) {
	ctx := c.Request().Context()
	body, err := io.ReadAll(c.Request().Body)
	if err != nil {
		return subject, err
	}
	form, err := url.ParseQuery(string(body))
	if err != nil || !form.Has("document") {
		return subject, fault.New(fault.Syntax, "the request is not a form with the field “document”")
	}
	subject, err = s.subject(ctx, []byte(form.Get("document")))
	if err != nil {
		return subject, err
	}
	return subject, s.compute(ctx, func(context.Context) error {
		_, err := engine.Load(subject.Document)
		return err
	})
}

// exerciseDocument reads an automaton that fits a canvas, and places its states.
func (s *Server) exerciseDocument(ctx context.Context, file []byte) (*format.Document, error) {
	doc, err := s.readDocument(ctx, file)
	if err != nil {
		return nil, err
	}
	if len(doc.States) == 0 {
		return nil, fault.New(fault.Invalid, "the automaton has no states yet")
	}
	if err := render.Check(doc); err != nil {
		return nil, err
	}
	return s.placed(ctx, doc), nil
}

// setExercise saves an exercise that can be solved, and answers with its link.
func (s *Server) setExercise(c echo.Context) error {
	ctx := c.Request().Context()
	var request struct {
		exercise.Question
		Document json.RawMessage `json:"document"`
	}
	if err := readJSON(c, &request); err != nil {
		return err
	}
	doc, err := s.exerciseDocument(ctx, request.Document)
	if err != nil {
		return err
	}
	var cautions []string
	var record []byte
	err = s.compute(ctx, func(ctx context.Context) (err error) {
		var e *exercise.Exercise
		e, cautions, err = exercise.Set(ctx, doc, request.Question)
		if err != nil {
			return err
		}
		record, err = e.Encode()
		return err
	})
	if err != nil {
		return err
	}
	id, err := s.save(c, s.store.SaveExercise, record)
	if err != nil {
		return err
	}
	return sendHTML(c, http.StatusCreated, templates.ExerciseLink(s.handout(c, "/e/"+id), cautions))
}
