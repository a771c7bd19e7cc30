package web

import (
	"context"
	"encoding/json"
	"net/http"

	"github.com/labstack/echo/v4"

	"wabi/engine/fault"
	"wabi/web/internal/exercise"
	"wabi/web/internal/sheet"
)

// createdSheet is the answer to setting a sheet. A preview has only the cautions.
type createdSheet struct {
	ID           string          `json:"id,omitempty"`
	URL          string          `json:"url,omitempty"`
	ResultsURL   string          `json:"resultsUrl,omitempty"`
	ProjectorURL string          `json:"projectorUrl,omitempty"`
	Cautions     []sheet.Caution `json:"cautions"`
}

// createSheet answers POST /api/v1/sheets.
func (s *Server) createSheet(c echo.Context) error {
	preview, err := soleFlag(c, "preview")
	if err != nil {
		return err
	}
	sh, cautions, err := s.composeSheet(c)
	if err != nil {
		return err
	}
	if preview {
		return c.JSON(http.StatusOK, createdSheet{Cautions: cautions})
	}
	var content []byte
	err = s.compute(c.Request().Context(), func(context.Context) (err error) {
		content, err = sh.Encode()
		return err
	})
	if err != nil {
		return err
	}
	if err := s.charge(c, 1+len(content)/bytesPerSave); err != nil {
		return err
	}
	id, secret, err := s.sheets.Save(c.Request().Context(), content)
	if err != nil {
		return s.unsaved(c, err)
	}
	origin := s.origin(c)
	return c.JSON(http.StatusCreated, createdSheet{
		ID: id, URL: origin + "/q/" + id, Cautions: cautions,
		ResultsURL: origin + "/r/" + secret, ProjectorURL: origin + "/p/" + sheet.ProjectorKey(secret),
	})
}

// composeSheet reads a draft from the request's body and checks each question. It saves nothing.
func (s *Server) composeSheet(c echo.Context) (sh *sheet.Sheet, cautions []sheet.Caution, err error) {
	ctx := c.Request().Context()
	var draft sheet.Draft
	if err := s.readStrictJSON(c, &draft); err != nil {
		return nil, nil, err
	}
	err = s.compute(ctx, func(context.Context) error { return draft.Check() })
	if err != nil {
		return nil, nil, err
	}
	cautions = []sheet.Caution{}
	exercises := make([]*exercise.Exercise, len(draft.Questions))
	for i, content := range draft.Questions {
		var question sheet.DraftQuestion
		var messages []string
		err = s.compute(ctx, func(context.Context) error { return decodeStrictly(content, &question) })
		if err == nil {
			exercises[i], messages, err = s.composeQuestion(ctx, question)
		}
		if err != nil {
			return nil, nil, sheet.InQuestion(i+1, err)
		}
		for _, message := range messages {
			cautions = append(cautions, sheet.Caution{Question: i + 1, Message: message})
		}
	}
	err = s.compute(ctx, func(ctx context.Context) (err error) {
		sh, err = sheet.New(ctx, draft.Settings, exercises)
		return err
	})
	return sh, cautions, err
}

// composeQuestion sets one question. Its cautions begin with what was assumed in reading the automaton.
func (s *Server) composeQuestion(
	ctx context.Context, question sheet.DraftQuestion,
) (e *exercise.Exercise, cautions []string, err error) {
	file := []byte(question.Automaton)
	var text string
	if json.Unmarshal(file, &text) == nil {
		file = []byte(text)
	}
	if len(file) == 0 {
		return nil, nil, fault.New(fault.Invalid, "“automaton” is missing: give the text of a file")
	}
	doc, err := s.exerciseDocument(ctx, file)
	if err != nil {
		return nil, nil, err
	}
	err = s.compute(ctx, func(ctx context.Context) (err error) {
		e, cautions, err = exercise.Set(ctx, doc, question.Question)
		return err
	})
	return e, append(doc.Notices, cautions...), err
}

// describeSheet tells a student's program what the sheet collects.
func (s *Server) describeSheet(c echo.Context) error {
	sh, err := s.openSheet(c, c.Param("id"))
	if err != nil {
		return err
	}
	return c.JSON(http.StatusOK, struct {
		ID string `json:"id"`
		sheet.Settings
		Closed    bool    `json:"closed"`
		Questions int     `json:"questions"`
		KeptDays  float64 `json:"keptDays"`
	}{sh.ID, sh.Settings, sh.Closed, sh.Len(), float64(s.config.KeepAnswers) / float64(day)})
}
