package web

import (
	"bytes"
	"cmp"
	"context"
	"encoding/json"
	"mime"
	"net/http"
	"strconv"
	"strings"

	"github.com/labstack/echo/v4"

	"wabi/engine/fault"
	"wabi/internal/spreadsheet"
	"wabi/web/internal/sheet"
)

// openResults opens the sheet whose secret link the request is for. That link has no format here, so that a slip
// such as DELETE on its .csv deletes nothing.
func (s *Server) openResults(c echo.Context) (*sheet.Sheet, error) {
	return s.openSheetBy(c, s.sheets.BySecret, c.Param("key"))
}

// sendResults serves the secret link: its page, or its file if it ends in a format.
func (s *Server) sendResults(c echo.Context) error {
	secret, to, _ := strings.Cut(c.Param("key"), ".")
	sh, err := s.openSheetBy(c, s.sheets.BySecret, secret)
	if err != nil {
		return err
	}
	switch to {
	case "":
		return s.showMarks(c, sh, secret)
	case "csv":
		return s.sendResultsCSV(c, sh)
	case "json":
		return s.sendResultsJSON(c, sh)
	}
	return fault.New(fault.NotFound, "results come as a page, as .csv or as .json, and not as %s", fault.Quote("."+to))
}

// withResults runs work, as a computation, on the results of a sheet.
func (s *Server) withResults(
	c echo.Context, sh *sheet.Sheet, work func(context.Context, *sheet.Results) error,
) error {
	class, err := s.sheets.Class(c.Request().Context(), sh)
	if err != nil {
		return s.unread(c, err)
	}
	return s.compute(c.Request().Context(), func(ctx context.Context) error {
		results, err := class.Results(ctx)
		if err != nil {
			return err
		}
		return work(ctx, results)
	})
}

func (s *Server) sendResultsCSV(c echo.Context, sh *sheet.Sheet) error {
	var file bytes.Buffer
	err := s.withResults(c, sh, func(ctx context.Context, results *sheet.Results) error {
		return results.WriteCSV(ctx, &file)
	})
	if err != nil {
		return err
	}
	name := map[string]string{"filename": fileStem(cmp.Or(sh.Title, "sheet")+" results") + ".csv"}
	c.Response().Header().Set(echo.HeaderContentDisposition, mime.FormatMediaType("attachment", name))
	return c.Blob(http.StatusOK, spreadsheet.MediaType, file.Bytes())
}

func (s *Server) sendResultsJSON(c echo.Context, sh *sheet.Sheet) error {
	var file []byte
	err := s.withResults(c, sh, func(_ context.Context, results *sheet.Results) (err error) {
		file, err = json.Marshal(struct {
			ID string `json:"id"`
			sheet.Settings
			Closed    bool          `json:"closed"`
			Questions []sheet.Tally `json:"questions"`
			Students  []sheet.Row   `json:"students"`
		}{sh.ID, sh.Settings, sh.Closed, results.Tallies, results.Rows})
		return err
	})
	if err != nil {
		return err
	}
	return c.JSONBlob(http.StatusOK, file)
}

// sendDraft answers with the body that would set the sheet again.
func (s *Server) sendDraft(c echo.Context) error {
	sh, err := s.openResults(c)
	if err != nil {
		return err
	}
	var file []byte
	err = s.compute(c.Request().Context(), func(ctx context.Context) error {
		draft, err := sh.Draft(ctx)
		if err != nil {
			return err
		}
		file, err = json.Marshal(draft)
		return err
	})
	if err != nil {
		return err
	}
	return c.JSONBlob(http.StatusOK, file)
}

// closeSheet closes or reopens a sheet.
func (s *Server) closeSheet(c echo.Context) error {
	var request struct {
		Closed *bool `json:"closed"`
	}
	if err := s.readStrictJSON(c, &request); err != nil {
		return err
	}
	if request.Closed == nil {
		return fault.New(fault.Invalid, "the request lacks “closed”, which is true or false")
	}
	sh, err := s.openResults(c)
	if err != nil {
		return err
	}
	if err := s.sheets.SetClosed(c.Request().Context(), sh, *request.Closed); err != nil {
		return s.unsaved(c, err)
	}
	return c.JSON(http.StatusOK, request)
}

// deleteResults removes every name and answer, and if asked the questions too.
func (s *Server) deleteResults(c echo.Context) error {
	whole, err := soleFlag(c, "sheet")
	if err != nil {
		return err
	}
	if whole {
		return s.deleteWith(c, s.sheets.DeleteSheet)
	}
	return s.deleteWith(c, s.sheets.DeleteStudents)
}

// deleteStudent removes one student's name and answers.
func (s *Server) deleteStudent(c echo.Context) error {
	number, err := strconv.ParseInt(c.Param("number"), 10, 32) // as the database keeps it
	if err != nil {
		return fault.New(fault.NotFound, "%s is not the number of a student", fault.Quote(c.Param("number")))
	}
	return s.deleteWith(c, func(ctx context.Context, sh *sheet.Sheet) (int, error) {
		return s.sheets.DeleteStudent(ctx, sh, int(number))
	})
}

func (s *Server) deleteWith(c echo.Context, remove func(context.Context, *sheet.Sheet) (int, error)) error {
	sh, err := s.openResults(c)
	if err != nil {
		return err
	}
	deleted, err := remove(c.Request().Context(), sh)
	s.groupers.Purge() // they remember answers
	if err != nil {
		return s.registerFault(c, err, "the server's database failed before all was deleted; try again")
	}
	return c.JSON(http.StatusOK, map[string]int{"deleted": deleted})
}
