package web

import (
	"bytes"
	"context"
	"encoding/json"
	"net/http"

	"github.com/a-h/templ"
	"github.com/labstack/echo/v4"

	"wabi/engine/fault"
	"wabi/engine/format"
	"wabi/internal/operation"
	"wabi/render"
	"wabi/web/internal/exercise"
	"wabi/web/templates"
)

// showExercise serves the page on which a student answers.
func (s *Server) showExercise(c echo.Context) error {
	var view *exercise.View
	err := s.withExercise(c, func(ctx context.Context, e *exercise.Exercise) (err error) {
		view, err = e.View(ctx)
		return err
	})
	if err != nil {
		return err
	}
	widget, err := s.questionWidget(c.Request().Context(), view, "")
	if err != nil {
		return err
	}
	id, _ := linkKey(c)
	c.Response().Header().Set(echo.HeaderCacheControl, "no-cache")
	return sendHTML(c, http.StatusOK, templates.Exercise(id, widget))
}

// questionWidget draws the figure of a question, if it needs one. The prefix
// keeps its ids apart from those of other questions on the page.
func (s *Server) questionWidget(ctx context.Context, view *exercise.View, prefix string) (templates.QuestionWidget, error) {
	widget := templates.QuestionWidget{View: view, Prefix: prefix}
	var err error
	if view.IsDrawn() && view.Automaton != nil {
		widget.SVG, err = s.inline(ctx, operation.AsDrawn(view.Automaton))
	}
	return widget, err
}

// shownAnswer sets an answer for the lecturer, drawing it if need be.
func (s *Server) shownAnswer(ctx context.Context, shown exercise.Shown) (templ.Component, error) {
	if shown.Drawing == nil {
		return templates.ShownAnswer(shown.Text, ""), nil
	}
	svg, err := s.inline(ctx, operation.AsDrawn(shown.Drawing))
	return templates.ShownAnswer(shown.Text, svg), err
}

// readAnswer reads the drawing of an answer to e: a document, or a string with a file's text. A file is
// read over e's semiring, since its own says what a bare final state weighs and how silent moves add up.
func (s *Server) readAnswer(
	ctx context.Context, e *exercise.Exercise, request exercise.AnswerRequest,
) (answer exercise.Answer, err error) {
	answer, file := request.Answer, []byte(request.Drawing)
	options := format.ReadOptions{KeepBadWeights: true}
	var text string
	if json.Unmarshal(file, &text) == nil {
		file = []byte(text)
		if e.Document().Table == nil { // a file has to spell out the tables itself
			options.Semiring = e.Document().Semiring
		}
	}
	if len(file) == 0 {
		return answer, nil
	}
	options.Size = int64(len(file))
	answer.Drawing, err = s.readWith(ctx, bytes.NewReader(file), options)
	if err != nil {
		return answer, err
	}
	if e.Question().Deterministic && answer.Drawing.Reading.SilentMoves > 0 {
		return answer, fault.New(fault.Invalid, "the drawing must be deterministic, so it can have no silent moves")
	}
	return answer, render.Check(answer.Drawing)
}

// markAnswer answers a student's answer with its mark. Nothing of it is kept.
func (s *Server) markAnswer(c echo.Context) error {
	var request exercise.AnswerRequest
	if err := readJSON(c, &request); err != nil {
		return err
	}
	var mark exercise.Mark
	err := s.withExercise(c, func(ctx context.Context, e *exercise.Exercise) error {
		answer, err := s.readAnswer(ctx, e, request)
		if err != nil {
			return err
		}
		mark, err = e.Mark(ctx, answer)
		return err
	})
	if err != nil {
		return err
	}
	return sendHTML(c, http.StatusOK, templates.ExerciseMark(mark))
}

// withExercise runs work, as a computation, on the exercise that the address names.
func (s *Server) withExercise(c echo.Context, work func(context.Context, *exercise.Exercise) error) error {
	id, to := linkKey(c)
	if to != "" {
		return fault.New(fault.NotFound, "an exercise is only a page, and has no files")
	}
	content, err := s.fetch(c, s.store.Exercise, id)
	if err != nil {
		return err
	}
	return s.compute(c.Request().Context(), func(ctx context.Context) error {
		e, err := exercise.Decode(content)
		if err != nil {
			return err
		}
		return work(ctx, e)
	})
}
