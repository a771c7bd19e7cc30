package main

import (
	"bytes"
	"encoding/json"
	"fmt"
	"net/http"
	"net/url"
	"strconv"
	"sync"
	"sync/atomic"
	"testing"

	"wabi/internal/launch"
	"wabi/internal/testdb"
)

func postJSON(address string, request map[string]any, reply any) error {
	body, _ := json.Marshal(request)
	response, err := http.Post(address, "application/json", bytes.NewReader(body))
	if err != nil {
		return err
	}
	defer response.Body.Close()
	if response.StatusCode >= 300 {
		return fmt.Errorf("status %d", response.StatusCode)
	}
	return json.NewDecoder(response.Body).Decode(reply)
}

// Students answer at two servers, and the first is killed in their midst. Those who lose it send the same answer to
// the second, which is killed as soon as all are acknowledged. A third must have each answer exactly once.
func TestAcknowledgedAnswersSurviveKillAndCountOnce(t *testing.T) {
	const students, answers = 8, 20
	testdb.Each(t, func(t *testing.T, place testdb.Place) {
		servers := []*launch.Server{start(t, place), start(t, place)}
		var sheet struct{ ID, ResultsURL string }
		question := map[string]any{"kind": "word", "left": "x", "right": "y", "automaton": "x -> y: a\ny -> z: b\noutput z"}
		draft := map[string]any{"collect": true, "questions": []any{question}}
		if err := postJSON(servers[0].URL+"/api/v1/sheets", draft, &sheet); err != nil {
			t.Error(err)
		}
		path := "/api/v1/sheets/" + sheet.ID

		var acknowledged, retried atomic.Int64
		var class sync.WaitGroup
		for student := range students {
			var joined struct{ Token string }
			if err := postJSON(servers[student%2].URL+path+"/students", map[string]any{"name": "Ada"}, &joined); err != nil {
				t.Error(err)
			}
			class.Go(func() {
				for i := range answers {
					answer := map[string]any{"token": joined.Token, "question": 1, "key": strconv.Itoa(i), "word": "a"}
					var mark struct{ Attempts int }
					err := postJSON(servers[(student+i)%2].URL+path+"/answers", answer, &mark)
					if err != nil {
						retried.Add(1)
						err = postJSON(servers[1].URL+path+"/answers", answer, &mark)
					}
					if err != nil || mark.Attempts != i+1 {
						t.Errorf("answer %d counts as attempt %d: %v", i+1, mark.Attempts, err)
					}
					if acknowledged.Add(1) == students*answers/2 {
						servers[0].Kill()
					}
				}
			})
		}
		class.Wait()
		servers[1].Kill()
		if retried.Load() == 0 {
			t.Fatal("nobody noticed that the first server had gone")
		}

		server := start(t, place)
		defer func() { _ = server.Stop() }()
		link, _ := url.Parse(sheet.ResultsURL)
		response, err := http.Get(server.URL + link.Path + ".json")
		if err != nil {
			t.Fatal(err)
		}
		defer response.Body.Close()
		var results struct {
			Students []struct{ Questions []struct{ Attempts int } }
		}
		if err := json.NewDecoder(response.Body).Decode(&results); err != nil || len(results.Students) != students {
			t.Fatalf("%d students are kept, want %d: %v", len(results.Students), students, err)
		}
		for _, student := range results.Students {
			if kept := student.Questions[0].Attempts; kept != answers {
				t.Errorf("%d answers are kept, want %d", kept, answers)
			}
		}
	})
}
