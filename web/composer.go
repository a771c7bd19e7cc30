package web

import (
	"context"
	"html/template"
	"io"
	"net/http"

	"github.com/a-h/templ"
	"github.com/labstack/echo/v4"

	"wabi/internal/operation"
	"wabi/web/internal/exercise"
	"wabi/web/internal/sheet"
	"wabi/web/templates"
)

// showComposer serves the page on which a lecturer puts questions on a sheet.
func (s *Server) showComposer(c echo.Context) error {
	return s.sendComposer(c, nil)
}

// sendComposer answers with the composer, which adds a question about the arrival if there is one.
func (s *Server) sendComposer(c echo.Context, arrival *templates.Subject) error {
	c.Response().Header().Set(echo.HeaderCacheControl, "private, no-cache")
	page := templates.ComposerPage{Examples: exampleLinks(), KeptFor: s.keptFor(), Arrival: arrival}
	return sendHTML(c, http.StatusOK, templates.Composer(page))
}

// questionForm answers an automaton with the form of a question about it.
func (s *Server) questionForm(c echo.Context) error {
	file, err := io.ReadAll(c.Request().Body)
	if err != nil {
		return err
	}
	subject, err := s.subject(c.Request().Context(), file)
	if err != nil {
		return err
	}
	return sendHTML(c, http.StatusOK, templates.QuestionForm(subject))
}

// subject reads and draws an automaton that a question may be about.
func (s *Server) subject(ctx context.Context, file []byte) (templates.Subject, error) {
	doc, err := s.exerciseDocument(ctx, file)
	if err != nil {
		return templates.Subject{}, err
	}
	svg, err := s.inline(ctx, operation.AsDrawn(doc))
	return templates.Subject{Document: doc, SVG: svg}, err
}

// checkQuestion answers a question that is being written with its wording, and
// with its cautions or the reason why it is refused.
func (s *Server) checkQuestion(c echo.Context) error {
	ctx := c.Request().Context()
	var draft sheet.DraftQuestion
	if err := readJSON(c, &draft); err != nil {
		return err
	}
	var reply struct {
		Wording  template.HTML `json:"wording"`
		Cautions []string      `json:"cautions,omitempty"`
		Refusal  string        `json:"refusal,omitempty"`
	}
	var view *exercise.View
	e, cautions, err := s.composeQuestion(ctx, draft)
	if err == nil {
		view, err = s.viewOf(ctx, e, 0)
	}
	if err != nil {
		problem := s.explain(err, c)
		if statusOf(problem) >= http.StatusInternalServerError {
			return problem
		}
		reply.Refusal = problem.Error()
		view = &exercise.View{}
		if len(draft.Prompt) <= slightText { // a longer one is refused, and would be set outside the queue
			view.Prompt = exercise.Prompt(draft.Prompt)
		}
	}
	reply.Cautions = cautions
	reply.Wording, err = templ.ToGoHTML(ctx, templates.QuestionWording(view.Task, view.Prompt))
	if err != nil {
		return err
	}
	return c.JSON(http.StatusOK, reply)
}

// viewOf returns what the student with the given seed sees of e.
func (s *Server) viewOf(ctx context.Context, e *exercise.Exercise, seed uint64) (view *exercise.View, err error) {
	err = s.compute(ctx, func(ctx context.Context) error {
		variant, err := e.Variant(ctx, seed)
		if err != nil {
			return err
		}
		view, err = variant.View(ctx)
		return err
	})
	return view, err
}

// previewSheet answers a sheet that could be published with what students first see of it.
func (s *Server) previewSheet(c echo.Context) error {
	composed, _, err := s.composeSheet(c)
	if err != nil {
		return err
	}
	return sendHTML(c, http.StatusOK, templates.StudentSheet(s.sheetFacts(composed)))
}

// previewRequest is a question of an unpublished sheet, as one imagined student has it.
type previewRequest struct {
	Question sheet.DraftQuestion    `json:"question"`
	Number   int                    `json:"number"`
	Seed     uint64                 `json:"seed"`
	Answer   exercise.AnswerRequest `json:"answer"`
}

func (s *Server) readPreview(c echo.Context) (request previewRequest, e *exercise.Exercise, err error) {
	if err := readJSON(c, &request); err != nil {
		return request, nil, err
	}
	e, _, err = s.composeQuestion(c.Request().Context(), request.Question)
	return request, e, err
}

// previewQuestion answers with the controls that a student would get.
func (s *Server) previewQuestion(c echo.Context) error {
	request, e, err := s.readPreview(c)
	if err != nil {
		return err
	}
	view, err := s.viewOf(c.Request().Context(), e, request.Seed)
	if err != nil {
		return err
	}
	return s.sendQuestion(c, view, request.Number, sheet.Progress{})
}

// previewMark answers with the mark that a student would get, and keeps nothing.
func (s *Server) previewMark(c echo.Context) error {
	ctx := c.Request().Context()
	request, e, err := s.readPreview(c)
	if err != nil {
		return err
	}
	answer, err := s.readAnswer(ctx, e, request.Answer)
	if err != nil {
		return err
	}
	var mark exercise.Mark
	err = s.compute(ctx, func(ctx context.Context) error {
		variant, err := e.Variant(ctx, request.Seed)
		if err != nil {
			return err
		}
		mark, err = variant.Mark(ctx, answer)
		return err
	})
	if err != nil {
		return err
	}
	return sendHTML(c, http.StatusOK, templates.ExerciseMark(mark))
}
