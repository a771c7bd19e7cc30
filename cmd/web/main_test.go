package main

import (
	"encoding/json"
	"fmt"
	"io"
	"net/http"
	"os"
	"strings"
	"sync"
	"testing"
	"time"

	"wabi/internal/launch"
	"wabi/internal/testdb"
)

// TestMain lets the test binary stand in for the program.
func TestMain(m *testing.M) {
	if len(os.Args) > 1 && os.Args[1] == "-addr" {
		main()
		return
	}
	m.Run()
}

func start(t *testing.T, place testdb.Place) *launch.Server {
	t.Helper()
	self, err := os.Executable()
	if err != nil {
		t.Fatal(err)
	}
	if place.Data == "" {
		place.Data = t.TempDir()
	}
	server, err := launch.Start(self, place.Data, nil, "-database", place.Database)
	if err != nil {
		t.Fatal(err)
	}
	return server
}

// saveLink returns the ID of a new link with the given title, once it is acknowledged.
func saveLink(server *launch.Server, title string) (string, error) {
	reply, err := http.Post(server.URL+"/api/v1/links", "", strings.NewReader("semiring boolean\ntitle "+title))
	if err != nil {
		return "", err
	}
	defer reply.Body.Close()
	if reply.StatusCode != http.StatusCreated {
		return "", fmt.Errorf("status %d", reply.StatusCode)
	}
	var link struct{ ID string }
	err = json.NewDecoder(reply.Body).Decode(&link)
	return link.ID, err
}

// saveUntilKilled has several clients save as fast as they can, kills the server
// in their midst, and adds the title of each acknowledged link to titles.
func saveUntilKilled(t *testing.T, server *launch.Server, titles map[string]string) {
	const clients, saves = 8, 100
	process, err := os.FindProcess(server.Pid())
	if err != nil {
		t.Fatal(err)
	}
	var mu sync.Mutex
	var saving sync.WaitGroup
	before := len(titles)
	for client := range clients {
		saving.Go(func() {
			for i := 0; ; i++ {
				title := fmt.Sprintf("save-%d-%d-%d", before, client, i)
				id, err := saveLink(server, title)
				if err != nil {
					return
				}
				mu.Lock()
				if titles[id] = title; len(titles) == before+saves {
					_ = process.Kill()
				}
				mu.Unlock()
			}
		})
	}
	saving.Wait()
	if server.Stop() == nil || len(titles) < before+saves {
		t.Fatalf("saving stopped after %d links, before the server was killed", len(titles)-before)
	}
}

func TestAcknowledgedLinksSurviveKill(t *testing.T) {
	testdb.Each(t, func(t *testing.T, place testdb.Place) {
		titles := map[string]string{}
		for range 2 {
			saveUntilKilled(t, start(t, place), titles)
		}
		server := start(t, place)
		for id, title := range titles {
			reply, err := http.Get(server.URL + "/a/" + id + ".wa")
			if err != nil {
				t.Error(err)
				break
			}
			file, _ := io.ReadAll(reply.Body)
			if reply.Body.Close(); !strings.Contains(string(file), title+"\n") {
				t.Errorf("%s, saved as %s, is now %d %s", title, id, reply.StatusCode, file)
			}
		}
		if err := server.Stop(); err != nil {
			t.Errorf("an interrupt should end the server cleanly: %v", err)
		}
	})
}

func environment(settings ...string) func(string) string {
	return func(name string) string {
		for _, setting := range settings {
			if value, found := strings.CutPrefix(setting, name+"="); found {
				return value
			}
		}
		return ""
	}
}

func TestFlagsComeBeforeTheEnvironmentAndThatBeforeDefaults(t *testing.T) {
	getenv := environment("WABI_DATA=/srv", "WABI_MAX_UPLOAD=1GB", "WABI_TIME_LIMIT=1s", "WABI_PUBLIC_URL=https://wabi.example.edu")
	s, err := parseSettings([]string{"-time-limit", "1m"}, getenv, io.Discard)
	if err != nil {
		t.Fatal(err)
	}
	if s.addr != "127.0.0.1:8080" || s.MaxStates != 200000 || s.Data != "/srv" || s.MaxUpload != 1<<30 ||
		s.PublicURL != "https://wabi.example.edu" || s.TimeLimit != time.Minute {
		t.Errorf("settings %+v", s)
	}
}

func TestBadSettingsAreNamed(t *testing.T) {
	for _, test := range []struct{ args, setting, want string }{
		{"-max-upload lots", "", "16MB"},
		{"", "WABI_MAX_STATES=many", "WABI_MAX_STATES"},
		{"-time-limit 0s", "", "above zero"},
		{"", "WABI_TIME_LIMIT=10", "10s"},
		{"-port 80", "", "-help"},
		{"serve", "", "unexpected argument"},
		{"-public-url wabi.example.edu", "", "https://"},
		{"-public-url https://example.edu/wabi", "", "no path"},
		{"-database mysql", "", "postgres://"},
		{"-addr 127.0.0.1:99999", "", "-addr"},
	} {
		getenv := environment(test.setting, "WABI_ADDR=127.0.0.1:0", "WABI_DATA="+t.TempDir())
		if err := run(t.Context(), strings.Fields(test.args), getenv, io.Discard, io.Discard); err == nil || !strings.Contains(err.Error(), test.want) {
			t.Errorf("%s%s: %v, want an error with %q", test.args, test.setting, err, test.want)
		}
	}
}

func TestDataFolder(t *testing.T) {
	for _, test := range []struct{ system, setting, want string }{
		{"linux", "HOME=/home/ada", "/home/ada/.local/share/wabi"},
		{"linux", "XDG_DATA_HOME=/data", "/data/wabi"},
		{"darwin", "HOME=/Users/ada", "/Users/ada/Library/Application Support/wabi"},
		{"linux", "", ""},
	} {
		if got := dataFolder(test.system, environment(test.setting)); got != test.want {
			t.Errorf("%s with %s: %q, want %q", test.system, test.setting, got, test.want)
		}
	}
}

func TestHeapGrowth(t *testing.T) {
	for _, test := range []struct {
		name              string
		liveMB, scannedMB uint64
		wantPercent       int
	}{
		{"at the start", 0, 0, 600},
		{"a small heap", 12, 6, 200},
		{"flat arrays", 240, 10, 10},
		{"big numbers", 500, 400, 80},
	} {
		if got := growthPercent(test.liveMB<<20, test.scannedMB<<20); got != test.wantPercent {
			t.Errorf("%s: %d%%, want %d%%", test.name, got, test.wantPercent)
		}
	}
}
