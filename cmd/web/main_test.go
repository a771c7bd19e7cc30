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
