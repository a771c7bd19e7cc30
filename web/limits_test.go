package web

import (
	"bufio"
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"log/slog"
	"net"
	"net/http"
	"net/http/httptest"
	"runtime"
	"strings"
	"testing"
	"time"

	"github.com/labstack/echo/v4"

	"wabi/engine/fault"
	"wabi/web/internal/queue"
)

// withWork gives s the route POST /work, which computes with work.
func withWork(s *Server, work func(context.Context) error) {
	s.router.POST("/work", func(c echo.Context) error { return s.compute(c.Request().Context(), work) })
}

func untilStopped(ctx context.Context) error {
	<-ctx.Done()
	return fault.Stopped(ctx)
}

// listen serves s on a loopback port until the test ends or stop is called.
func listen(t *testing.T, s *Server) (address string, stop func()) {
	t.Helper()
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		t.Fatal(err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	served := make(chan error, 1)
	go func() { served <- s.Serve(ctx, listener) }()
	t.Cleanup(func() {
		if err := <-served; err != nil {
			t.Error(err)
		}
	})
	return listener.Addr().String(), cancel
}

// exchange sends all of a raw request before it reads the reply, as simple clients do.
func exchange(t *testing.T, address, request string) (status int, body string) {
	t.Helper()
	conn, err := net.Dial("tcp", address)
	if err != nil {
		t.Fatal(err)
	}
	defer conn.Close()
	if _, err := io.WriteString(conn, request); err != nil {
		t.Fatal(err)
	}
	reply, err := http.ReadResponse(bufio.NewReader(conn), nil)
	if err != nil {
		t.Fatal(err)
	}
	defer reply.Body.Close()
	content, err := io.ReadAll(reply.Body)
	if err != nil {
		t.Fatal(err)
	}
	return reply.StatusCode, string(content)
}

func TestUploadLimit(t *testing.T) {
	const limit = 1 << 20
	address, _ := listen(t, newServer(t, func(c *Config) { c.MaxUpload = limit }))
	padded := func(size int) string { return forked + strings.Repeat("\n", size-len(forked)) }
	for name, test := range map[string]struct {
		rest   string
		status int
	}{
		"at the limit":   {fmt.Sprintf("Content-Length: %d\r\n\r\n%s", limit, padded(limit)), 200},
		"only announced": {"Content-Length: 4000000000\r\n\r\n", 413},
		"all sent":       {fmt.Sprintf("Content-Length: %d\r\n\r\n%s", 12*limit, padded(12*limit)), 413},
		"unannounced":    {fmt.Sprintf("Transfer-Encoding: chunked\r\n\r\n%x\r\n%s\r\n0\r\n\r\n", 12*limit, padded(12*limit)), 413},
	} {
		status, body := exchange(t, address, "POST /api/v1/bisimulation HTTP/1.1\r\nHost: wabi\r\n"+test.rest)
		if status != test.status || status == 413 && !strings.Contains(body, "limit of 1MB") {
			t.Errorf("%s: %d %.200s, want %d", name, status, body, test.status)
		}
	}
}

func TestABodyLongerThanIsReadAhead(t *testing.T) {
	long := strings.Repeat("0123456789", readAhead/8)
	r, err := receive(strings.NewReader(long))
	if err != nil {
		t.Fatal(err)
	}
	if got, err := io.ReadAll(r); err != nil || string(got) != long {
		t.Errorf("received %d of %d bytes: %v", len(got), len(long), err)
	}
}

func TestLargeUploadsShareMemoryAndSmallOnesPass(t *testing.T) {
	s := newServer(t)
	large := forked + strings.Repeat("\n", 2*smallBody)
	s.uploading.Add(s.config.MaxMemory)
	wantFault(t, "large", post(s, "bisimulation", large), 503, fault.Busy, "busy")
	wantJSON(t, "small", post(s, "weight?word=ab", forked), `{"weight": "2/3"}`)
	s.uploading.Add(-s.config.MaxMemory)
	wantJSON(t, "large, later", post(s, "weight?word=ab", large), `{"weight": "2/3"}`)
	if left := s.uploading.Load(); left != 0 {
		t.Errorf("%d bytes are still counted", left)
	}
}

func TestStateLimit(t *testing.T) {
	s := newServer(t, func(c *Config) { c.MaxStates = 3 })
	wantJSON(t, "3 states", post(s, "weight?word=ab", straight), `{"weight": "2/3"}`)
	wantFault(t, "4 states", post(s, "weight?word=ab", forked), 413, fault.Limit, "3 states")
}

func TestTimeLimit(t *testing.T) {
	s := newServer(t, func(c *Config) { c.TimeLimit = 200 * time.Millisecond })
	withWork(s, untilStopped)
	wantFault(t, "no answer", ask(s, "POST", "/work", ""), 422, fault.Timeout, "time limit of 200ms")
}

func TestMemoryLimit(t *testing.T) {
	s := newServer(t, func(c *Config) { c.MaxMemory = 1 << 20 })
	withWork(s, func(ctx context.Context) error {
		defer runtime.KeepAlive(make([]byte, 2<<20))
		return untilStopped(ctx)
	})
	wantFault(t, "greedy work", ask(s, "POST", "/work", ""), 413, fault.Limit, "memory limit of 1MB")
}

func TestBusyServerSaysWhenToRetryAndServesLightWork(t *testing.T) {
	s := newServer(t)
	s.queue = queue.New(queue.Limits{Processors: 16, Time: time.Hour, Memory: 1 << 40})
	withWork(s, untilStopped)
	ctx, leave := context.WithCancel(t.Context())
	const flood = 500 // more than the later lanes and their rooms hold
	replies := make(chan *httptest.ResponseRecorder, flood)
	for range flood {
		go func() {
			reply := httptest.NewRecorder()
			s.ServeHTTP(reply, httptest.NewRequestWithContext(ctx, "POST", "/work", nil))
			replies <- reply
		}()
	}
	refused := <-replies
	wantFault(t, "heavy", refused, 503, fault.Busy, "busy")
	if refused.Header().Get("Retry-After") == "" {
		t.Error("no Retry-After")
	}
	wantJSON(t, "light", post(s, "weight?word=ab", forked), `{"weight": "2/3"}`)
	leave()
	for range flood - 1 {
		<-replies
	}
}

func TestWorkStopsWhenItsClientLeaves(t *testing.T) {
	s := newServer(t, func(c *Config) { c.TimeLimit = time.Minute })
	started, ended := make(chan struct{}), make(chan error, 1)
	withWork(s, func(ctx context.Context) error {
		close(started)
		<-ctx.Done()
		ended <- ctx.Err()
		return nil
	})
	address, _ := listen(t, s)
	conn, err := net.Dial("tcp", address)
	if err != nil {
		t.Fatal(err)
	}
	fmt.Fprint(conn, "POST /work HTTP/1.1\r\nHost: wabi\r\n\r\n")
	<-started
	conn.Close()
	if err := <-ended; !errors.Is(err, context.Canceled) {
		t.Errorf("the work ended with %v, want Canceled", err)
	}
}

func TestShutdownLetsRequestsFinish(t *testing.T) {
	s := newServer(t)
	var address string
	var stop func()
	withWork(s, func(ctx context.Context) error {
		stop()
		for { // until the server has stopped listening
			conn, err := net.Dial("tcp", address)
			if err != nil {
				return fault.Stopped(ctx)
			}
			conn.Close()
		}
	})
	address, stop = listen(t, s)
	if status, body := exchange(t, address, "POST /work HTTP/1.1\r\nHost: wabi\r\n\r\n"); status != 200 {
		t.Errorf("the request under way got %d %s", status, body)
	}
}

func TestAPanicCostsOneRequestAndLogsKeepNoDocuments(t *testing.T) {
	var log bytes.Buffer
	s := newServer(t, func(c *Config) { c.Log = slog.New(slog.NewTextHandler(&log, nil)) })
	const secret = "semiring n\ntitle Confidential\nConfidential -> y: a"
	withWork(s, func(context.Context) error { panic(secret) })
	wantFault(t, "panic", ask(s, "POST", "/work", ""), 500, codeInternal, "went wrong")

	link := shared(t, s, secret, nil).Link
	ask(s, "GET", link, "")
	ask(s, "GET", link+"/nowhere", "")
	post(s, "weight?from=Confidential", secret)
	post(s, "weight?from=Confidential2", secret)
	post(s, "Confidential", secret)
	post(s, "convert", secret+", Confidential/2")
	if text := log.String(); strings.Contains(text, "Confidential") || strings.Contains(text, link[len(link)-20:]) {
		t.Errorf("the log has a document in it:\n%s", text)
	}
	for _, want := range []string{"panic: string", "route=/s/:key status=200", "route=/api/v1/weight status=422"} {
		if !strings.Contains(log.String(), want) {
			t.Errorf("the log lacks %q:\n%s", want, &log)
		}
	}
}

func TestAClassBehindOneAddressCanSaveButNoOneWithoutEnd(t *testing.T) {
	s := newServer(t, func(c *Config) { c.PublicURL = "https://wabi.example.edu" })
	saveFrom := func(client string, size int) error {
		request := httptest.NewRequest("POST", "/", nil)
		request.RemoteAddr = "127.0.0.1:1234" // the proxy
		request.Header.Set("X-Forwarded-For", client)
		keep := func(context.Context, []byte) (string, error) { return "id", nil }
		_, err := s.save(s.router.NewContext(request, nil), keep, make([]byte, size))
		return err
	}
	for student := range 300 * 5 {
		if err := saveFrom("203.0.113.1", 2000); err != nil {
			t.Fatalf("save %d: %v", student, err)
		}
	}
	var err error
	for i := 0; i < 4 && err == nil; i++ {
		err = saveFrom("203.0.113.1", DefaultMaxUpload)
	}
	if err == nil || statusOf(fault.From(err)) != 429 {
		t.Errorf("after 64 MB more: %v, want a 429", err)
	}
	if err := saveFrom("203.0.113.2", DefaultMaxUpload); err != nil {
		t.Errorf("another address: %v", err)
	}
}
