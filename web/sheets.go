package web

import (
	"context"
	"errors"
	"time"

	"github.com/labstack/echo/v4"

	"wabi/engine/fault"
	"wabi/internal/wording"
	"wabi/web/internal/sheet"
	"wabi/web/internal/store"
)

// A sheet has three addresses: /q/ID for students, /r/SECRET for the lecturer, and /p/KEY for a projector.

// openSheet returns the sheet that students know by id.
func (s *Server) openSheet(c echo.Context, id string) (*sheet.Sheet, error) {
	return s.openSheetBy(c, s.sheets.ByID, id)
}

// sheetFinder is one of the register's ways to find a sheet.
type sheetFinder func(ctx context.Context, key string) (store.Sheet, error)

func (s *Server) openSheetBy(c echo.Context, find sheetFinder, key string) (sh *sheet.Sheet, err error) {
	stored, err := find(c.Request().Context(), key)
	if err != nil {
		return nil, s.unread(c, err)
	}
	err = s.compute(c.Request().Context(), func(context.Context) (err error) {
		sh, err = sheet.Decode(stored)
		return err
	})
	return sh, err
}

// registerFault passes on nil and the register's faults, and gives the database's own trouble a message.
func (s *Server) registerFault(c echo.Context, err error, message string) error {
	_, ours := errors.AsType[*fault.Error](err)
	if err == nil || ours {
		return err
	}
	return s.databaseFault(c, err, message)
}

func (s *Server) unread(c echo.Context, err error) error {
	return s.registerFault(c, err, "the server's database is out of reach; the sheet should work again once it is back")
}

func (s *Server) unsaved(c echo.Context, err error) error {
	return s.registerFault(c, err, "nothing was saved, because the server's database is full or out of reach")
}

// confidential keeps a reply out of caches and search engines. Like every reply, it also forbids referrers.
func confidential(next echo.HandlerFunc) echo.HandlerFunc {
	return func(c echo.Context) error {
		header := c.Response().Header()
		header.Set(echo.HeaderCacheControl, "no-store")
		header.Set("X-Robots-Tag", "noindex, nofollow, noarchive")
		return next(c)
	}
}

const day = 24 * time.Hour

// keptFor says how long a student's name and answers are kept after their last answer.
func (s *Server) keptFor() string {
	switch keep := s.config.KeepAnswers; {
	case keep == DefaultKeepAnswers:
		return "a year"
	case keep%day == 0:
		return wording.Count(int(keep/day), "day")
	case keep%time.Hour == 0:
		return wording.Count(int(keep/time.Hour), "hour")
	case keep%time.Minute == 0:
		return wording.Count(int(keep/time.Minute), "minute")
	default:
		return keep.String()
	}
}

// Expired students are deleted at the start and then this often, or as often as they can expire if that is sooner.
const (
	longestSweepPause  = time.Hour
	shortestSweepPause = time.Second
)

// startSweeping deletes expired students in the background until stop is called.
func (s *Server) startSweeping() (stop func()) {
	ctx, cancel := context.WithCancel(context.Background())
	stopped := make(chan struct{})
	go func() {
		defer close(stopped)
		pause := min(max(s.config.KeepAnswers, shortestSweepPause), longestSweepPause)
		for ctx.Err() == nil {
			err := s.sheets.Sweep(ctx)
			if err != nil && ctx.Err() == nil {
				s.log.Warn("expired answers could not be deleted, and are hidden until they can be", "error", err)
			}
			s.groupers.Purge() // they remember answers, which this or another server may have deleted
			select {
			case <-time.After(pause):
			case <-ctx.Done():
			}
		}
	}()
	return func() {
		cancel()
		<-stopped
	}
}
