package web

import (
	"context"
	"errors"
	"io"
	"net/http"
	"net/http/httptest"
	"runtime"
	"strings"
	"testing"
	"time"

	"github.com/labstack/echo/v4"

	"wabi/engine/fault"
	"wabi/internal/checkpoint"
	"wabi/internal/testdb"
	"wabi/web/internal/queue"
)

// labelled returns a file of two states with long names, and so many labels of two bytes each.
func labelled(labels int) string {
	return "semiring boolean\n" + strings.Repeat("p", 24) + " -> " + strings.Repeat("q", 24) + ": a" +
		strings.Repeat(";a", labels-1) + "\n"
}

func TestALargeLinkIsStoredSmallAndOpensWhole(t *testing.T) {
	s, file := newServer(t), labelled(100_000)
	link := decoded[struct{ ID, URL string }](t, post(s, "links", file))
	stored, err := s.store.Link(t.Context(), link.ID)
	if err != nil || len(stored) > len(file) {
		t.Errorf("a file of %d bytes is stored in %d: %v", len(file), len(stored), err)
	}
	got := ask(s, "GET", link.URL+".json", "", "Accept-Encoding", "gzip")
	if got.Body.String() != post(s, "convert", file).Body.String() {
		t.Errorf("it opens as %d %.200s", got.Code, got.Body)
	}
	wantPage(t, s, link.URL, 200, "largeTitle")
}

func TestADrawingKeepsTheLinkOfItsPlainRecord(t *testing.T) {
	s, file := newServer(t), labelled(1000)
	plain := `{"version":1,` + shareBody(t, file, nil)[1:]
	id, err := s.store.SaveLink(t.Context(), []byte(strings.Replace(plain, `,"view":null`, "", 1)))
	if short := shared(t, s, file, nil).Short; err != nil || lastPart(short) != id {
		t.Errorf("it was %s and is now %s: %v", id, short, err)
	}
}

func TestAFullDatabaseStopsOnlySaving(t *testing.T) {
	testdb.Each(t, func(t *testing.T, place testdb.Place) {
		roomy := newServer(t, at(place))
		link := shared(t, roomy, forked, nil).Short
		c := setCourse(t, roomy, fields{"collect": true})
		token := c.join("Ada")

		c.s = newServer(t, at(place), func(c *Config) { c.MaxDatabase = 1 << 10 })
		wantOnlySavingToFail(t, c.s)
		wantFault(t, "an answer", c.answer(token, 3, "word", "b"), 503, fault.Unavailable, "is full; whoever")
		wantJSON(t, link, ask(c.s, "GET", link+".json", ""), `{"title": "Forked"}`)
		wantJSON(t, "closing", ask(c.s, "PATCH", c.ResultsURL, `{"closed": true}`), `{"closed": true}`)
		if reply := ask(c.s, "DELETE", c.ResultsURL, ""); reply.Code >= 300 {
			t.Errorf("deleting: %d %s", reply.Code, reply.Body)
		}
	})
}

func TestAReplyThatFailsIsNeverTakenForWhole(t *testing.T) {
	for _, written := range []int{replyPiece / 2, 2 * replyPiece} {
		s := newServer(t)
		s.router.GET("/file", func(c echo.Context) error {
			return s.stream(c, func(_ context.Context, w io.Writer) error {
				_, err := w.Write(make([]byte, written))
				return errors.Join(err, fault.New(fault.Timeout, "out of time"))
			})
		})
		address, _ := listen(t, s)
		reply, err := http.Get("http://" + address + "/file")
		if err != nil {
			t.Fatal(err)
		}
		_, err = io.ReadAll(reply.Body)
		reply.Body.Close()
		if reply.StatusCode == http.StatusOK && err == nil {
			t.Errorf("after %d bytes, the client sees no failure", written)
		}
	}
}

func TestJSONOfVeryManyValuesIsRefused(t *testing.T) {
	s := newServer(t)
	many := strings.Repeat("[],", maxJSONValues+1)
	wantFault(t, "a page's", ask(s, "POST", "/ui/share", `{"x": [`+many+`0]}`), 413, fault.Limit, "values")
	wantFault(t, "a sheet", ask(s, "POST", "/api/v1/sheets", `{"questions": [`+many+`0]}`), 413, fault.Limit, "values")
	wantJSON(t, "commas in a text", ask(s, "POST", "/ui/semiring", `{"zero": "\"`+many+`"}`), `{"error": null}`)
}

func TestALargeUploadIsStoppedAndASmallJobBesideItIsNot(t *testing.T) {
	const allowed = 12 << 20
	file := labelled(3_000_000) // whose transitions take 48 MB
	for _, smallFirst := range []bool{true, false} {
		s := newServer(t)
		runtime.GC()
		var heap runtime.MemStats
		runtime.ReadMemStats(&heap)
		s.queue = queue.New(queue.Limits{Processors: 4, Time: time.Hour, Memory: int64(heap.HeapAlloc) + allowed})
		started, refused := make(chan struct{}), make(chan struct{})
		withWork(s, func(ctx context.Context) error {
			close(started)
			<-refused
			return checkpoint.Pass(ctx)
		})
		small := make(chan *httptest.ResponseRecorder)
		startSmall := func() {
			go func() { small <- ask(s, "POST", "/work", "") }()
			<-started
		}
		body := io.MultiReader(strings.NewReader(file), readerFunc(startSmall))
		if smallFirst {
			startSmall()
			body = strings.NewReader(file)
		}
		large := httptest.NewRecorder()
		s.ServeHTTP(large, httptest.NewRequest("POST", "/api/v1/links", body))
		close(refused)
		wantFault(t, "the upload", large, 413, fault.Limit, "memory limit")
		if reply := <-small; reply.Code != 200 {
			t.Errorf("the small job: %d %s", reply.Code, reply.Body)
		}
	}
}

// readerFunc is an empty reader that calls a function when it is read.
type readerFunc func()

func (f readerFunc) Read([]byte) (int, error) {
	f()
	return 0, io.EOF
}
