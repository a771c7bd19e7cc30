package web

import (
	"cmp"
	"database/sql"
	"errors"
	"io"
	"net"
	"net/url"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"wabi/engine/fault"
	"wabi/internal/testdb"
	"wabi/web/internal/store"
)

func at(place testdb.Place) func(*Config) {
	return func(c *Config) { c.Data, c.Database = place.Data, place.Database }
}

func TestTwoServersShareADatabase(t *testing.T) {
	testdb.Each(t, func(t *testing.T, place testdb.Place) {
		first, second := newServer(t, at(place)), newServer(t, at(place))
		link := shared(t, first, forked, nil).Short
		wantJSON(t, link, ask(second, "GET", link+".json", ""), `{"title": "Forked"}`)
		if again := shared(t, second, forked, nil).Short; again != link {
			t.Errorf("the servers gave %s and %s", link, again)
		}
	})
}

// wantOnlySavingToFail checks a server whose database takes nothing.
func wantOnlySavingToFail(t *testing.T, s *Server) {
	t.Helper()
	wantFault(t, "saving", post(s, "links", straight), 503, fault.Unavailable, "nothing was saved")
	links := shared(t, s, straight, nil)
	if links.Short != "" || !strings.Contains(links.Problem, "Nothing was saved") || links.QR == "" || !strings.Contains(links.Embed, links.Link) {
		t.Errorf("Share offers %+v, want the self-contained link and the reason", links)
	}
	wantJSON(t, "the self-contained link", ask(s, "GET", links.Link+".json", ""), `{"semiring": "nonnegative"}`)
	wantJSON(t, "computing", post(s, "weight?word=ab", straight), `{"weight": "2/3"}`)
	if reply := ask(s, "GET", "/healthz", ""); reply.Code != 200 {
		t.Errorf("/healthz: %d", reply.Code)
	}
}

func TestStartingWithNowhereToSave(t *testing.T) {
	file := filepath.Join(t.TempDir(), "not a folder")
	if err := os.WriteFile(file, nil, 0o600); err != nil {
		t.Fatal(err)
	}
	s := newServer(t, at(testdb.Place{Data: file}))
	wantOnlySavingToFail(t, s)
	wantPage(t, s, "/a/000000000000", 503, "should work again")
}

// relay passes connections on to target until cut is called, which breaks them all.
func relay(t *testing.T, address, target string) (at string, cut func()) {
	t.Helper()
	listener, err := net.Listen("tcp", address)
	if err != nil {
		t.Fatal(err)
	}
	done := make(chan struct{})
	go func() {
		defer close(done)
		for {
			near, err := listener.Accept()
			if err != nil {
				return
			}
			defer near.Close()
			if far, err := net.Dial("tcp", target); err == nil {
				defer far.Close()
				go func() { _, _ = io.Copy(near, far) }()
				go func() { _, _ = io.Copy(far, near) }()
			}
		}
	}()
	cut = func() { listener.Close(); <-done }
	t.Cleanup(cut)
	return listener.Addr().String(), cut
}

func TestPostgresGoesDownAndComesBack(t *testing.T) {
	database, err := url.Parse(testdb.Postgres(t))
	if err != nil {
		t.Fatal(err)
	}
	postgres := net.JoinHostPort(database.Hostname(), cmp.Or(database.Port(), "5432"))
	address, cut := relay(t, "127.0.0.1:0", postgres)
	database.Host = address
	s := newServer(t, at(testdb.Place{Database: database.String()}))
	link := shared(t, s, forked, nil).Short

	cut()
	wantOnlySavingToFail(t, s)
	wantPage(t, s, link, 503, "should work again")

	relay(t, address, postgres)
	wantJSON(t, link, ask(s, "GET", link+".json", ""), `{"title": "Forked"}`)
	if links := shared(t, s, straight, nil); links.Short == "" {
		t.Errorf("saving still fails: %s", links.Problem)
	}
}

func TestANewerDatabaseIsRefused(t *testing.T) {
	folder := t.TempDir()
	db, err := sql.Open("sqlite", filepath.Join(folder, "wabi.db"))
	if err != nil {
		t.Fatal(err)
	}
	defer db.Close()
	if _, err := db.Exec("CREATE TABLE migrations (version integer); INSERT INTO migrations VALUES (1000)"); err != nil {
		t.Fatal(err)
	}
	if _, err := New(t.Context(), Config{Data: folder}); !errors.Is(err, store.ErrTooNew) {
		t.Errorf("New: %v, want ErrTooNew", err)
	}
}
