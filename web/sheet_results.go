package web

import (
	"context"
	"fmt"
	"net/http"
	"strings"

	"github.com/a-h/templ"
	"github.com/labstack/echo/v4"

	"wabi/internal/operation"
	"wabi/web/internal/exercise"
	"wabi/web/internal/sheet"
	"wabi/web/templates"
)

// showMarks serves the lecturer's page.
func (s *Server) showMarks(c echo.Context, sh *sheet.Sheet, secret string) error {
	secret = strings.ToLower(secret)
	page := templates.MarksPage{Secret: secret, Projector: sheet.ProjectorKey(secret), KeptFor: s.keptFor()}
	var err error
	page.SheetPage, err = s.sheetPage(c, sh)
	if err != nil {
		return err
	}
	var html strings.Builder
	err = s.withResults(c, sh, func(ctx context.Context, results *sheet.Results) error {
		page.Results = results
		return templates.Marks(page).Render(ctx, &html)
	})
	if err != nil {
		return err
	}
	return c.HTML(http.StatusOK, html.String())
}

// showProjector serves the page for a lecture hall. It is given no names, and no secret.
func (s *Server) showProjector(c echo.Context) error {
	key, _ := linkKey(c)
	sh, err := s.openSheetBy(c, s.sheets.ByProjector, key)
	if err != nil {
		return err
	}
	page, err := s.sheetPage(c, sh)
	if err != nil {
		return err
	}
	return sendHTML(c, http.StatusOK, templates.Projector(page, key))
}

func (s *Server) sheetPage(c echo.Context, sh *sheet.Sheet) (templates.SheetPage, error) {
	page := templates.SheetPage{Sheet: sh, Link: s.handout(c, "/q/"+sh.ID)}
	err := s.compute(c.Request().Context(), func(ctx context.Context) error {
		for number := 1; number <= sh.Len(); number++ {
			e, err := sh.Exercise(ctx, number, 0)
			if err != nil {
				return err
			}
			page.Titles = append(page.Titles, e.Question().Title())
		}
		return nil
	})
	return page, err
}

// marksPoll is what an open page asks every few seconds. Any server can answer it from the database alone.
type marksPoll struct {
	Key      string `json:"key"`
	Stamp    string `json:"stamp"`    // of what the page shows
	Revision int64  `json:"revision"` // of the page's rows
	Question int    `json:"question"`
}

// marksUpdate is the answer to a poll: its stamp alone if nothing has changed.
type marksUpdate struct {
	Stamp    string `json:"stamp"`
	Revision int64  `json:"revision"`
	Closed   bool   `json:"closed"`
	HTML     string `json:"html,omitempty"`
	Order    []int  `json:"order,omitempty"` // the numbers of all students, of whom HTML has those who changed
}

// poll returns a handler that calls update only if the sheet has changed since the page last heard.
func (s *Server) poll(
	find sheetFinder, update func(echo.Context, *sheet.Sheet, marksPoll, *marksUpdate) error,
) echo.HandlerFunc {
	return func(c echo.Context) error {
		var request marksPoll
		if err := s.readStrictJSON(c, &request); err != nil {
			return err
		}
		sh, err := s.openSheetBy(c, find, request.Key)
		if err != nil {
			return err
		}
		size, err := s.sheets.Size(c.Request().Context(), sh)
		if err != nil {
			return s.unread(c, err)
		}
		// What is read after the stamp may be newer than it, and is then sent once more.
		reply := marksUpdate{Stamp: fmt.Sprint(sh.Revision, size, request.Question), Revision: sh.Revision, Closed: sh.Closed}
		if reply.Stamp != request.Stamp {
			if err := update(c, sh, request, &reply); err != nil {
				return err
			}
		}
		return c.JSON(http.StatusOK, reply)
	}
}

// updateTable sends the totals, and the rows that have changed.
func (s *Server) updateTable(c echo.Context, sh *sheet.Sheet, request marksPoll, reply *marksUpdate) error {
	return s.withResults(c, sh, func(ctx context.Context, results *sheet.Results) (err error) {
		var changed []sheet.Row
		for _, row := range results.Rows {
			reply.Order = append(reply.Order, row.Number)
			if row.Revision > request.Revision || row.Namesake { // joining makes a namesake of somebody else too
				changed = append(changed, row)
			}
		}
		reply.HTML, err = rendered(ctx, templates.MarksUpdate(results, changed))
		return err
	})
}

func rendered(ctx context.Context, part templ.Component) (string, error) {
	var html strings.Builder
	err := part.Render(ctx, &html)
	return html.String(), err
}

// attemptsShown bounds the figures that one click draws. Earlier attempts are another click away.
const attemptsShown = 8

// showAttempts answers with what one student handed in for one question, newest first.
func (s *Server) showAttempts(c echo.Context) error {
	ctx := c.Request().Context()
	var request struct {
		Key      string `json:"key"`
		Student  int    `json:"student"`
		Question int    `json:"question"`
		Skip     int    `json:"skip"` // so many of the newest
	}
	if err := s.readStrictJSON(c, &request); err != nil {
		return err
	}
	sh, err := s.openSheetBy(c, s.sheets.BySecret, request.Key)
	if err != nil {
		return err
	}
	student, stored, err := s.sheets.Attempts(ctx, sh, request.Student, request.Question)
	if err != nil {
		return s.unread(c, err)
	}
	last := len(stored) - min(max(request.Skip, 0), len(stored))
	page := templates.StudentAttempts{Student: student, Number: request.Question, PerPage: attemptsShown}
	page.Newer, page.Older = len(stored)-last, max(last-attemptsShown, 0)
	var e *exercise.Exercise
	var shown []exercise.Shown
	err = s.compute(ctx, func(ctx context.Context) (err error) {
		e, err = sh.Exercise(ctx, request.Question, student.Seed)
		if err != nil {
			return err
		}
		for i := last - 1; i >= page.Older; i-- {
			answer, mark, err := sheet.DecodeAttempt(stored[i])
			if err != nil {
				return err
			}
			shown = append(shown, e.Show(ctx, answer))
			attempt := templates.Attempt{Number: stored[i].Attempt, Time: stored[i].Given.Time(), Mark: mark}
			page.Attempts = append(page.Attempts, attempt)
		}
		return nil
	})
	if err != nil {
		return err
	}
	for i := range shown {
		page.Attempts[i].Answer = s.shownOrWhyNot(c, shown[i])
	}
	page.Question, err = s.briefOf(ctx, e)
	if err != nil {
		return err
	}
	return sendHTML(c, http.StatusOK, templates.Attempts(page))
}

// shownOrWhyNot sets an answer. One student's drawing that cannot be laid out must not hide the other answers.
func (s *Server) shownOrWhyNot(c echo.Context, shown exercise.Shown) templ.Component {
	answer, err := s.shownAnswer(c.Request().Context(), shown)
	if err != nil {
		return templates.Undrawn(sentence(s.explain(err, c).Error()))
	}
	return answer
}

// briefOf returns a question as its student sees it, with a figure in place of the canvas.
func (s *Server) briefOf(ctx context.Context, e *exercise.Exercise) (brief templates.QuestionBrief, err error) {
	brief.Variants = e.Question().Variants
	err = s.compute(ctx, func(ctx context.Context) (err error) {
		brief.View, err = e.View(ctx)
		return err
	})
	if err == nil && brief.Automaton != nil {
		brief.SVG, err = s.inline(ctx, operation.AsDrawn(brief.Automaton))
	}
	return brief, err
}
