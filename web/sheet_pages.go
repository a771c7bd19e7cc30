package web

import (
	"context"
	"fmt"
	"net/http"
	"strconv"

	"github.com/labstack/echo/v4"

	"wabi/web/internal/exercise"
	"wabi/web/internal/sheet"
	"wabi/web/templates"
)

// showShelf serves the page that lists a browser's sheets. The server knows nothing of that list.
func showShelf(c echo.Context) error {
	c.Response().Header().Set(echo.HeaderCacheControl, "no-cache")
	return sendHTML(c, http.StatusOK, templates.Shelf())
}

// showSheetLinks serves the page from which a lecturer hands out a sheet.
func (s *Server) showSheetLinks(c echo.Context) error {
	sh, err := s.linkedSheet(c)
	if err != nil {
		return err
	}
	return sendHTML(c, http.StatusOK, templates.SheetLinks(s.sheetFacts(sh), s.handout(c, "/q/"+sh.ID)))
}

// showSheet serves the page on which a student answers a sheet.
func (s *Server) showSheet(c echo.Context) error {
	sh, err := s.linkedSheet(c)
	if err != nil {
		return err
	}
	return sendHTML(c, http.StatusOK, templates.StudentPage(s.sheetFacts(sh)))
}

// linkedSheet opens the sheet that the address names.
func (s *Server) linkedSheet(c echo.Context) (*sheet.Sheet, error) {
	id, _ := linkKey(c)
	return s.openSheet(c, id)
}

func (s *Server) sheetFacts(sh *sheet.Sheet) templates.SheetFacts {
	return templates.SheetFacts{
		ID: sh.ID, Title: sh.Title, Questions: sh.Len(),
		Collect: sh.Collect, AsksNames: sh.AsksNames(), Closed: sh.Closed, KeptFor: s.keptFor(),
	}
}

func (s *Server) handout(c echo.Context, path string) templates.Handout {
	origin, local := s.sharedOrigin(c)
	return templates.Handout{Path: path, URL: origin + path, QR: qrCode(origin + path), Local: local}
}

// studentRequest comes from a student's page. The token travels in the body, which no log records.
type studentRequest struct {
	Token    string `json:"token"`
	Question int    `json:"question"`
}

// showOwnLink answers with a student's personal link. The token is its
// fragment, which browsers send neither in a request nor as a referrer.
func (s *Server) showOwnLink(c echo.Context) error {
	var request studentRequest
	sh, _, err := s.requestingStudent(c, &request)
	if err != nil {
		return err
	}
	return sendHTML(c, http.StatusOK, templates.OwnLink(s.handout(c, "/q/"+sh.ID+"#"+request.Token)))
}

// showSheetQuestion answers with a student's variant of a question, and their last answer to it.
func (s *Server) showSheetQuestion(c echo.Context) error {
	var request studentRequest
	sh, student, err := s.requestingStudent(c, &request)
	if err != nil {
		return err
	}
	var view *exercise.View
	err = s.compute(c.Request().Context(), func(ctx context.Context) error {
		variant, err := sh.Exercise(ctx, request.Question, student.Seed)
		if err != nil {
			return err
		}
		view, err = variant.View(ctx)
		return err
	})
	if err != nil {
		return err
	}
	progress, err := s.studentProgress(c, sh, student)
	if err != nil {
		return err
	}
	return s.sendQuestion(c, view, request.Question, progress[request.Question-1])
}

func (s *Server) requestingStudent(c echo.Context, request *studentRequest) (*sheet.Sheet, sheet.Student, error) {
	if err := readJSON(c, request); err != nil {
		return nil, sheet.Student{}, err
	}
	sh, err := s.linkedSheet(c)
	if err != nil {
		return nil, sheet.Student{}, err
	}
	student, err := s.findStudent(c, sh, request.Token)
	return sh, student, err
}

// sendQuestion answers with the controls of the question with this number on a sheet.
func (s *Server) sendQuestion(c echo.Context, view *exercise.View, number int, last sheet.Progress) error {
	widget, err := s.questionWidget(c.Request().Context(), view, "q"+strconv.Itoa(number))
	if err != nil {
		return err
	}
	widget.Heading = fmt.Sprintf("%d. %s", number, view.Title)
	widget.Kept, widget.Mark = last.Answer, last.Mark
	return sendHTML(c, http.StatusOK, templates.Question(widget))
}
