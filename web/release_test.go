package web

import (
	"encoding/json"
	"os"
	"path/filepath"
	"reflect"
	"testing"

	"wabi/internal/testdb"
)

// Each folder of testdata/releases holds what one release wrote: a SQLite
// database, a dump of a PostgreSQL one, and in links.json the links of both kinds
// with what they must open. A release that changes a stored format adds a folder.
// Those that are there never change.

type releasedLink struct {
	Short, SelfContained string // paths
	Document             any
	View                 map[string]string
}

func TestLinksOfEveryReleaseStillOpen(t *testing.T) {
	releases, _ := filepath.Glob("testdata/releases/*")
	if len(releases) == 0 {
		t.Fatal("found no releases")
	}
	for _, release := range releases {
		var links []releasedLink
		if err := json.Unmarshal(releasedFile(t, release, "links.json"), &links); err != nil || len(links) == 0 {
			t.Fatalf("%s has no links: %v", release, err)
		}
		testdb.Each(t, func(t *testing.T, place testdb.Place) {
			restore(t, release, place)
			s := newServer(t, at(place))
			for _, link := range links {
				wantReleased(t, s, link.Short, link)
				wantReleased(t, s, link.SelfContained, link)
			}
		})
	}
}

func wantReleased(t *testing.T, s *Server, path string, want releasedLink) {
	t.Helper()
	if got := decoded[any](t, ask(s, "GET", path+".json", "")); !reflect.DeepEqual(got, want.Document) {
		t.Errorf("%s has\n%v\nwant\n%v", path, got, want.Document)
	}
	view, _ := json.Marshal(want.View)
	wantPage(t, s, path, 200, `"view":`+string(view))

	body, _ := json.Marshal(map[string]any{"document": want.Document, "view": want.View})
	if again := decoded[sharing](t, ask(s, "POST", "/ui/share", string(body))).Short; again != "http://example.com"+want.Short {
		t.Errorf("the content of %s is now saved as %s", want.Short, again)
	}
}

func releasedFile(t *testing.T, release, name string) []byte {
	t.Helper()
	content, err := os.ReadFile(filepath.Join(release, name))
	if err != nil {
		t.Fatal(err)
	}
	return content
}

// restore fills an empty database with a release's.
func restore(t *testing.T, release string, place testdb.Place) {
	t.Helper()
	if place.Database == "" {
		if err := os.WriteFile(filepath.Join(place.Data, "wabi.db"), releasedFile(t, release, "wabi.db"), 0o600); err != nil {
			t.Fatal(err)
		}
		return
	}
	testdb.Execute(t, place.Database, string(releasedFile(t, release, "postgres.sql")))
}
