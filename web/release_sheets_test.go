package web

import (
	"database/sql"
	"encoding/json"
	"errors"
	"fmt"
	"path/filepath"
	"strings"
	"testing"

	"wabi/internal/testdb"
)

// releasedSheet is what sheets.json says of the closed sheet in one of a release's two databases.
type releasedSheet struct {
	ID, Results, Projector string
	Want                   json.RawMessage // its results
	Answers                []struct {
		Request fields
		Mark    string
	}
}

func TestSheetsOfEveryReleaseStillOpen(t *testing.T) {
	files, _ := filepath.Glob("testdata/releases/*/sheets.json")
	if len(files) == 0 {
		t.Fatal("found no sheets")
	}
	for _, file := range files {
		release := filepath.Dir(file)
		var sheets map[string]releasedSheet
		if err := json.Unmarshal(releasedFile(t, release, "sheets.json"), &sheets); err != nil {
			t.Fatal(err)
		}
		testdb.Each(t, func(t *testing.T, place testdb.Place) {
			restore(t, release, place)
			s := newServer(t, at(place), func(c *Config) { c.KeepAnswers = 200 * DefaultKeepAnswers })
			if place.Database == "" {
				wantReleasedSheet(t, s, sheets["sqlite"])
			} else {
				wantReleasedSheet(t, s, sheets["postgres"])
			}
		})
	}
}

func wantReleasedSheet(t *testing.T, s *Server, released releasedSheet) {
	c := course{t, s, createdSheet{ID: released.ID, ResultsURL: released.Results}}
	wantJSON(t, "the results", ask(s, "GET", c.ResultsURL+".json", ""), string(released.Want))
	wantPage(t, s, c.ResultsURL, 200, released.Projector)
	wantPage(t, s, "/q/"+c.ID, 200)
	for _, answer := range released.Answers {
		question := answer.Request["question"]
		c.poll("projector", released.Projector, fields{"question": question})
		for student := 1; student <= 2; student++ {
			request := fields{"key": lastPart(c.ResultsURL), "student": student, "question": question}
			if reply := sendFields(s, "POST", "/ui/marks/attempts", request); reply.Code != 200 {
				t.Errorf("%v: %d %s", request, reply.Code, reply.Body)
			}
		}
	}
	// Tokens still work, and each student still has the variant that they answered.
	ask(s, "PATCH", c.ResultsURL, `{"closed": false}`)
	for _, answer := range released.Answers {
		wantJSON(t, fmt.Sprint(answer.Request), c.send("answers", answer.Request), `{"mark": "`+answer.Mark+`"}`)
	}
}

func TestADatabaseFromBeforeSheetsKeepsItsExercisesAndTakesSheets(t *testing.T) {
	const id = "0123456789abcdef"
	automaton, _ := json.Marshal(parsedText(t, forked))
	record := fmt.Appendf(nil, `{"version":1,"kind":"word","left":"x0","right":"x1","automaton":%s}`, automaton)
	testdb.Each(t, func(t *testing.T, place testdb.Place) {
		restore(t, "testdata/releases/1", place)
		driver, address := "pgx", place.Database
		if address == "" {
			driver, address = "sqlite", filepath.Join(place.Data, "wabi.db")
		}
		db, err := sql.Open(driver, address)
		if err != nil {
			t.Fatal(err)
		}
		_, err = db.Exec("INSERT INTO exercises (id, content) VALUES ($1, $2)", id, record)
		if err := errors.Join(err, db.Close()); err != nil {
			t.Fatal(err)
		}

		s := newServer(t, at(place))
		wantPage(t, s, "/e/"+id, 200, "Tell two states apart")
		mark := ask(s, "POST", "/ui/exercises/"+id, `{"word": "b"}`).Body.String()
		if !strings.Contains(mark, `data-outcome="right"`) {
			t.Errorf("a right answer gets %s", mark)
		}
		c := setCourse(t, s, fields{"collect": true})
		c.want(c.join("Ada"), 3, "word", "b", `{"mark": "right", "saved": true}`)
	})
}
