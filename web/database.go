package web

import (
	"context"
	"errors"
	"log/slog"
	"time"

	"github.com/labstack/echo/v4"
	"github.com/labstack/echo/v4/middleware"

	"wabi/engine/fault"
	"wabi/internal/bytesize"
	"wabi/web/internal/queue"
	"wabi/web/internal/record"
	"wabi/web/internal/store"
)

func openStore(ctx context.Context, config Config) (database *store.Store, err error) {
	switch {
	case config.Database != "":
		database, err = store.OpenPostgres(config.Database)
	case config.Data != "":
		database, err = store.OpenSQLite(config.Data)
	default:
		err = errors.New("the configuration names neither a data folder nor a database")
	}
	if err != nil {
		return nil, err
	}
	database.SetCapacity(config.MaxDatabase)
	if err := database.Prepare(ctx); errors.Is(err, store.ErrTooNew) {
		return nil, errors.Join(err, database.Close())
	} else if err != nil {
		logDiagnosis(config.Log, slog.LevelWarn, err, "effect", "short links and sheets will work once this is mended")
	}
	return database, nil
}

// logDiagnosis logs a failure of the database as what it is, with the remedy if one is known.
func logDiagnosis(log *slog.Logger, level slog.Level, err error, attrs ...any) {
	diagnosis := store.Diagnose(err)
	if diagnosis.Remedy != "" {
		attrs = append(attrs, "remedy", diagnosis.Remedy)
	}
	log.Log(context.Background(), level, diagnosis.Cause, append(attrs, "error", err)...)
}

// A whole class shares one address. The burst lets 300 students save ten times
// each at once, and the rate lets each go on saving twice a minute.
const (
	saveBurst      = 3000
	savesPerSecond = 10
)

func newSaveLimiter() *middleware.RateLimiterMemoryStore {
	return middleware.NewRateLimiterMemoryStoreWithConfig(middleware.RateLimiterMemoryStoreConfig{
		Rate:      savesPerSecond,
		Burst:     saveBurst,
		ExpiresIn: saveBurst / savesPerSecond * time.Second, // by when a fresh allowance is no gift
	})
}

// bytesPerSave is how much content counts as one save, so that an address
// cannot fill the disk with a few large ones. A drawing is a small part of it.
const bytesPerSave = 32 << 10

const (
	// recordPerUpload is how many times the largest upload a record may be, before
	// compression: a label that takes two bytes in a file can take eight in a record.
	recordPerUpload = 4
	// leastRecordLimit holds whatever a self-contained link does.
	leastRecordLimit = 16 << 20
)

// recordLimit returns the size of the largest record that is saved.
func (s *Server) recordLimit() int64 {
	return max(leastRecordLimit, recordPerUpload*s.config.MaxUpload)
}

// save keeps content with one of the store's methods, within the rate limit of
// the client's address, and returns the ID.
func (s *Server) save(c echo.Context, with func(context.Context, []byte) (string, error), content []byte) (string, error) {
	if int64(len(content)) > s.recordLimit() {
		return "", record.TooLarge(s.recordLimit())
	}
	if err := s.charge(c, 1+len(content)/bytesPerSave); err != nil {
		return "", err
	}
	id, err := with(c.Request().Context(), content)
	if err != nil {
		return "", s.databaseFault(c, err, "nothing was saved, because the server's database is full or out of reach")
	}
	return id, nil
}

// charge counts so many saves against the rate limit of the client's address.
func (s *Server) charge(c echo.Context, saves int) error {
	client := c.RealIP()
	for range min(saves, saveBurst) {
		if allowed, _ := s.saves.Allow(client); !allowed { // the memory store has no errors
			return fault.New(codeRate, "too much has been saved from your network address; try again in a minute")
		}
	}
	return nil
}

// fetch returns what the store's Link or Exercise has under id.
func (s *Server) fetch(c echo.Context, with func(context.Context, string) ([]byte, error), id string) ([]byte, error) {
	content, err := with(c.Request().Context(), id)
	switch {
	case err == nil:
		queue.Charge(c.Request().Context(), len(content))
		return content, nil
	case !errors.Is(err, store.ErrNotFound):
		return nil, s.databaseFault(c, err, "the server's database is out of reach; the link should work again once it is back")
	case len(id) < store.IDLength:
		return nil, fault.New(fault.NotFound, "the link has been cut short: %s has only %d of the %d or more characters of an ID",
			fault.Quote(id), len(id), store.IDLength)
	}
	return nil, fault.New(fault.NotFound, "this server has nothing under %s; the link may be mistyped, or from another Wabi server", fault.Quote(id))
}

func (s *Server) databaseFault(c echo.Context, err error, message string) error {
	if stopped := fault.Stopped(c.Request().Context()); stopped != nil {
		return stopped
	}
	if errors.Is(err, store.ErrFull) {
		s.log.Warn("the database has reached -max-database", "route", c.Path())
		return fault.New(fault.Unavailable, "nothing was saved, because the server's database is full; "+
			"whoever runs the server can raise its limit of %v", bytesize.Size(s.config.MaxDatabase))
	}
	logDiagnosis(s.log, slog.LevelError, err, "route", c.Path())
	return fault.New(fault.Unavailable, "%s", message)
}

// clientAddress believes X-Forwarded-For only where the server is known to be
// behind a proxy, and then only as far as private addresses vouch for it.
func clientAddress(config Config) echo.IPExtractor {
	if config.PublicURL != "" {
		return echo.ExtractIPFromXFFHeader()
	}
	return echo.ExtractIPDirect()
}
