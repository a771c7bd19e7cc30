// Package web is Wabi's HTTP server: the pages, the API and the links.
package web

import (
	"context"
	"errors"
	"log/slog"
	"net"
	"net/http"
	"runtime"
	"sync/atomic"
	"time"

	"github.com/labstack/echo/v4"
	"github.com/labstack/echo/v4/middleware"

	"wabi/engine/format"
	"wabi/render"
	"wabi/web/internal/queue"
	"wabi/web/internal/sheet"
	"wabi/web/internal/store"
)

const (
	// headerTimeout drops connections that never say what they want.
	headerTimeout = 10 * time.Second
	// transferTimeout is for a whole upload or download: 16 MB at 30 KB/s.
	transferTimeout = 10 * time.Minute
	// idleTimeout outlasts that of common proxies, so that they hang up first.
	idleTimeout = 2 * time.Minute
	// maxHeader admits the longest address that a browser will open, for the
	// sake of self-contained links.
	maxHeader = 2<<20 + 64<<10
	// shutdownGrace is what a reply gets, beyond the time limit, to be sent.
	shutdownGrace = 5 * time.Second
)

// Server is all of Wabi behind one [http.Handler].
type Server struct {
	config  Config
	log     *slog.Logger
	router  *echo.Echo
	queue   *queue.Queue
	store   *store.Store
	figures figurePool
	limits  format.Limits

	uploading atomic.Int64                // bytes of large bodies in memory
	listening atomic.Pointer[net.TCPAddr] // set by Serve
	saves     *middleware.RateLimiterMemoryStore
	guided    guideAnswers

	sheets       *sheet.Register
	groupers     *grouperCache
	stopSweeping func()
}

// New returns a server that is ready for requests. Close it afterwards.
//
// A database that is out of reach is logged and tried again when needed, since
// only saving depends on it. One from a newer release is an error.
func New(ctx context.Context, config Config) (*Server, error) {
	config, err := config.completed()
	if err != nil {
		return nil, err
	}
	database, err := openStore(ctx, config)
	if err != nil {
		return nil, err
	}
	s := &Server{
		limits: format.Limits{States: config.MaxStates},
		store:  database,
		saves:  newSaveLimiter(),
		config: config,
		log:    config.Log,
		router: echo.New(),
		queue:  queue.New(queue.Limits{Processors: runtime.GOMAXPROCS(0), Time: config.TimeLimit, Memory: config.MaxMemory}),
	}
	s.sheets = &sheet.Register{Store: database, Keep: config.KeepAnswers, Now: time.Now}
	s.groupers = newGrouperCache()
	s.figures = figurePool{render.NewPool(render.PoolOptions{}), s}
	if config.Metrics {
		s.serveMetrics()
	}
	s.stopSweeping = s.startSweeping()
	s.router.HTTPErrorHandler = s.fail
	s.router.IPExtractor = clientAddress(config)
	s.router.Pre(middleware.RemoveTrailingSlash())
	s.router.Use(s.logRequest, containPanic, secure, s.openAccount, compress())
	s.routes()
	s.figures.Warm()
	return s, nil
}

// ServeHTTP answers one request.
func (s *Server) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	s.router.ServeHTTP(w, r)
}

// Serve answers requests from listener until ctx ends. It then accepts no more,
// and gives those under way the time limit to finish.
func (s *Server) Serve(ctx context.Context, listener net.Listener) error {
	if address, ok := listener.Addr().(*net.TCPAddr); ok {
		s.listening.Store(address)
	}
	server := &http.Server{
		Handler:           s,
		ReadHeaderTimeout: headerTimeout,
		ReadTimeout:       transferTimeout,
		WriteTimeout:      2*transferTimeout + s.queue.Longest(),
		IdleTimeout:       idleTimeout,
		MaxHeaderBytes:    maxHeader,
		ErrorLog:          slog.NewLogLogger(s.log.Handler(), slog.LevelWarn),
	}
	s.log.Info("serving", "address", listener.Addr())
	failed := make(chan error, 1)
	go func() { failed <- server.Serve(listener) }()
	select {
	case err := <-failed:
		return err
	case <-ctx.Done():
	}
	s.log.Info("shutting down")
	grace, cancel := context.WithTimeout(context.WithoutCancel(ctx), s.config.TimeLimit+shutdownGrace)
	defer cancel()
	err := server.Shutdown(grace)
	if errors.Is(err, context.DeadlineExceeded) {
		return server.Close()
	}
	return err
}

// Close releases the database and stops the Graphviz workers.
func (s *Server) Close() error {
	s.stopSweeping()
	s.figures.Close()
	return s.store.Close()
}
