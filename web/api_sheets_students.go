package web

import (
	"context"
	"encoding/json"
	"net/http"
	"strings"

	"github.com/labstack/echo/v4"

	"wabi/engine/fault"
	"wabi/web/internal/exercise"
	"wabi/web/internal/sheet"
	"wabi/web/templates"
)

// joinSheet answers a student's name with their token.
func (s *Server) joinSheet(c echo.Context) error {
	ctx := c.Request().Context()
	var request struct {
		Name string `json:"name"`
	}
	sh, err := s.openSheetWith(c, &request)
	if err != nil {
		return err
	}
	var name string
	err = s.compute(ctx, func(context.Context) (err error) {
		name, err = sh.Name(request.Name)
		return err
	})
	if err == nil && sh.Collect {
		err = s.charge(c, 1)
	}
	if err != nil {
		return err
	}
	token, err := s.sheets.Join(ctx, sh, name)
	if err != nil {
		return s.unsaved(c, err)
	}
	return c.JSON(http.StatusCreated, map[string]string{"token": token})
}

// openSheetWith opens the sheet that the address names, and reads the body into request.
func (s *Server) openSheetWith(c echo.Context, request any) (*sheet.Sheet, error) {
	if err := s.readStrictJSON(c, request); err != nil {
		return nil, err
	}
	return s.openSheet(c, c.Param("id"))
}

// findStudent returns the student of a sheet who has a token.
func (s *Server) findStudent(c echo.Context, sh *sheet.Sheet, token string) (sheet.Student, error) {
	student, err := s.sheets.Student(c.Request().Context(), sh, token)
	return student, s.unread(c, err)
}

// answerRequest is an answer to a question of a sheet.
type answerRequest struct {
	Token    string `json:"token"`
	Question int    `json:"question"`
	Key      string `json:"key"`
	exercise.AnswerRequest

	given map[string]json.RawMessage // all fields, since an empty word is an answer and a missing one is not
}

// UnmarshalJSON reads the request strictly, and notes which fields it has.
func (r *answerRequest) UnmarshalJSON(content []byte) error {
	type fields answerRequest // without this method
	if err := decodeStrictly(content, (*fields)(r)); err != nil {
		return err
	}
	return json.Unmarshal(content, &r.given)
}

// checkKind returns a fault unless the request has the field that answers a kind of question.
func (r *answerRequest) checkKind(kind exercise.Kind) error {
	value := r.given[kind.Field()]
	if value == nil || string(value) == "null" {
		return fault.New(fault.Invalid, "question %d is answered with “%s”, which the request lacks", r.Question, kind.Field())
	}
	return nil
}

// markedAnswer is the reply to an answer.
type markedAnswer struct {
	Mark     exercise.Outcome `json:"mark"`
	Reason   string           `json:"reason"`
	Saved    bool             `json:"saved"`
	Attempts int              `json:"attempts"`
	Solved   bool             `json:"solved"`

	HTML string `json:"html,omitempty"` // for Wabi's own page
}

func replyTo(r sheet.Receipt) markedAnswer {
	return markedAnswer{
		Mark: r.Mark.Outcome, Reason: r.Mark.Reason.String(), Saved: r.Saved, Attempts: r.Attempts, Solved: r.Solved,
	}
}

// answerSheet answers POST /api/v1/sheets/ID/answers.
func (s *Server) answerSheet(c echo.Context) error {
	receipt, err := s.handIn(c)
	if err != nil {
		return err
	}
	return c.JSON(http.StatusOK, replyTo(receipt))
}

// answerSheetForPage is answerSheet with the mark as HTML too.
func (s *Server) answerSheetForPage(c echo.Context) error {
	receipt, err := s.handIn(c)
	if err != nil {
		return err
	}
	var html strings.Builder
	if err := templates.ExerciseMark(receipt.Mark).Render(c.Request().Context(), &html); err != nil {
		return err
	}
	reply := replyTo(receipt)
	reply.HTML = html.String()
	return c.JSON(http.StatusOK, reply)
}

// handIn marks the answer in the request and keeps it. No mark is given for an answer that could not be kept.
func (s *Server) handIn(c echo.Context) (receipt sheet.Receipt, err error) {
	ctx := c.Request().Context()
	var request answerRequest
	sh, err := s.openSheetWith(c, &request)
	if err != nil {
		return receipt, err
	}
	student, err := s.findStudent(c, sh, request.Token)
	if err != nil {
		return receipt, err
	}
	marked, err := s.markRequest(ctx, sh, student, &request)
	if err != nil {
		return receipt, err
	}
	if sh.Collect {
		// Joining paid for the student's first bytes, so ordinary answers cost a shared address next to nothing.
		saves := (student.Bytes+marked.Size())/bytesPerSave - student.Bytes/bytesPerSave
		if err := s.charge(c, saves); err != nil {
			return receipt, err
		}
	}
	receipt, err = s.sheets.HandIn(ctx, sh, student, marked)
	return receipt, s.unsaved(c, err)
}

func (s *Server) markRequest(
	ctx context.Context, sh *sheet.Sheet, student sheet.Student, request *answerRequest,
) (marked sheet.Marked, err error) {
	var e *exercise.Exercise
	err = s.compute(ctx, func(ctx context.Context) (err error) {
		e, err = sh.Exercise(ctx, request.Question, student.Seed)
		return err
	})
	if err != nil {
		return marked, err
	}
	if err := request.checkKind(e.Question().Kind); err != nil {
		return marked, err
	}
	answer, err := s.readAnswer(ctx, e, request.AnswerRequest)
	if err != nil {
		return marked, err
	}
	err = s.compute(ctx, func(ctx context.Context) (err error) {
		marked, err = sheet.Mark(ctx, e, request.Question, request.Key, answer)
		return err
	})
	return marked, err
}

// studentProgress returns how a student stands at each question, in order.
func (s *Server) studentProgress(
	c echo.Context, sh *sheet.Sheet, student sheet.Student,
) (progress []sheet.Progress, err error) {
	work, err := s.sheets.Work(c.Request().Context(), sh, student)
	if err != nil {
		return nil, s.unread(c, err)
	}
	err = s.compute(c.Request().Context(), func(ctx context.Context) (err error) {
		progress, err = work.Progress(ctx)
		return err
	})
	return progress, err
}

// sendProgress answers a token with its student's progress. It is a POST so that no token is in an address.
func (s *Server) sendProgress(c echo.Context) error {
	var request struct {
		Token string `json:"token"`
	}
	sh, err := s.openSheetWith(c, &request)
	if err != nil {
		return err
	}
	student, err := s.findStudent(c, sh, request.Token)
	if err != nil {
		return err
	}
	progress, err := s.studentProgress(c, sh, student)
	if err != nil {
		return err
	}
	type standing struct {
		Attempts int              `json:"attempts"`
		Solved   bool             `json:"solved"`
		Mark     exercise.Outcome `json:"mark,omitempty"`
		Reason   string           `json:"reason,omitempty"`
	}
	questions := make([]standing, len(progress))
	for i, p := range progress {
		questions[i] = standing{Attempts: p.Attempts, Solved: p.Solved}
		if p.Mark != nil {
			questions[i].Mark, questions[i].Reason = p.Mark.Outcome, p.Mark.Reason.String()
		}
	}
	return c.JSON(http.StatusOK, map[string]any{"name": student.Name, "closed": sh.Closed, "questions": questions})
}
