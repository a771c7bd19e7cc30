package web

import (
	"bytes"
	"log/slog"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"wabi/engine/fault"
	"wabi/internal/testdb"
	"wabi/web/internal/sheet"
)

// stored returns the bytes of an embedded database and its log.
func stored(t *testing.T, folder string) string {
	t.Helper()
	var all []byte
	for _, name := range []string{"wabi.db", "wabi.db-wal"} {
		content, err := os.ReadFile(filepath.Join(folder, name))
		if err != nil {
			t.Fatal(err)
		}
		all = append(all, content...)
	}
	return string(all)
}

func TestSecretsAreNeitherStoredNorLoggedNorCached(t *testing.T) {
	var log bytes.Buffer
	s := newServer(t, func(c *Config) {
		c.Log = slog.New(slog.NewTextHandler(&log, &slog.HandlerOptions{Level: slog.LevelDebug}))
	})
	c := setCourse(t, s, fields{"collect": true})
	token := c.join("Lovelace")
	c.want(token, 3, "word", "a", `{"mark": "wrong"}`)
	c.poll("table", c.ResultsURL, fields{})
	for _, target := range []string{c.ResultsURL, c.ResultsURL + ".csv", c.ResultsURL + ".json", c.ResultsURL + "/sheet", c.ProjectorURL} {
		header := ask(s, "GET", target, "").Header()
		if header.Get("Referrer-Policy") != "no-referrer" || header.Get("Cache-Control") != "no-store" ||
			!strings.Contains(header.Get("X-Robots-Tag"), "noindex") {
			t.Errorf("%s has the headers %v", target, header)
		}
	}
	ask(s, "GET", c.ResultsURL+"/nowhere", "")
	ask(s, "PUT", c.ResultsURL, "")
	database := stored(t, s.config.Data)
	if !strings.Contains(database, "Lovelace") || !strings.Contains(log.String(), "route=/r/:key") {
		t.Fatal("the database or the log is not where it was looked for")
	}
	for _, secret := range []string{lastPart(c.ResultsURL), lastPart(c.ProjectorURL), token} {
		if strings.Contains(database, secret) || strings.Contains(log.String(), secret) {
			t.Errorf("%s is in the database or the log", secret)
		}
	}
	if strings.Contains(log.String(), "Lovelace") {
		t.Errorf("a name is in the log:\n%s", &log)
	}
}

func TestOnlyTheSecretLinkShowsNames(t *testing.T) {
	s := newServer(t)
	c := setCourse(t, s, fields{"collect": true})
	const blind = "title Lovelace\ninitial p\np -> q: a\nq -> r: b\noutput r"
	c.want(c.join("Lovelace"), 2, "drawing", blind, `{"mark": "wrong"}`)
	page := ask(s, "GET", c.ProjectorURL, "").Body.String()
	report := c.poll("projector", c.ProjectorURL, fields{"question": 2}).HTML
	if !strings.Contains(page, "/q/"+c.ID) || !strings.Contains(report, "should weigh") {
		t.Errorf("the projector lacks the students' link or the counterexample:\n%s\n%s", page, report)
	}
	for _, private := range []string{"Lovelace", "data-student", lastPart(c.ResultsURL)} {
		if strings.Contains(page+report, private) {
			t.Errorf("the projector has %s", private)
		}
	}
	for _, key := range []string{c.ID, lastPart(c.ProjectorURL)} {
		wantFault(t, "the CSV", ask(s, "GET", "/r/"+key+".csv", ""), 404, fault.NotFound, "no such sheet")
		wantFault(t, "deleting", ask(s, "DELETE", "/r/"+key, ""), 404, fault.NotFound, "no such sheet")
		for _, part := range []string{"table", "mistakes", "attempts"} {
			reply := sendFields(s, "POST", "/ui/marks/"+part, fields{"key": key, "question": 2})
			wantFault(t, part, reply, 404, fault.NotFound, "no such sheet")
		}
	}
	wantPage(t, s, "/p/"+c.ID, 404)
}

func TestNothingIsCollectedUnlessAsked(t *testing.T) {
	s := newServer(t)
	c := setCourse(t, s, fields{})
	before := stored(t, s.config.Data)
	token := c.join("Lovelace")
	c.want(token, 3, "word", "b", `{"mark": "right", "saved": false, "attempts": 0, "solved": true}`)
	wantJSON(t, "progress", c.send("progress", fields{"token": token}), `{"name": "", "questions": [{}, {}, {"solved": false}]}`)
	wantFault(t, "a mistyped token", c.answer(token[1:], 3, "word", "b"), 403, sheet.CodeToken, "mistyped")
	if stored(t, s.config.Data) != before || len(c.table()) != 1 {
		t.Error("the database has changed")
	}
	wantPage(t, s, c.ResultsURL, 200, "collects nothing")
	ask(s, "PATCH", c.ResultsURL, `{"closed": true}`)
	wantFault(t, "a late answer", c.answer(token, 3, "word", "b"), 409, sheet.CodeClosed, "closed")

	poll := setCourse(t, s, fields{"collect": true, "anonymous": true})
	poll.want(poll.join("Lovelace"), 3, "word", "b", `{"saved": true}`)
	if row := poll.table()[1]; row[0] != "Student 1" || strings.Contains(stored(t, s.config.Data), "Lovelace") {
		t.Errorf("an anonymous sheet has kept a name: %q", row)
	}
}

func TestDeletingAStudentTheAnswersAndTheSheet(t *testing.T) {
	testdb.Each(t, func(t *testing.T, place testdb.Place) {
		s := newServer(t, at(place))
		c, other := setCourse(t, s, fields{"collect": true}), setCourse(t, s, fields{"collect": true})
		ada, bo := c.join("Ada"), c.join("Bo")
		c.want(ada, 3, "word", "b", `{}`)
		c.want(bo, 3, "word", "b", `{}`)
		other.want(other.join("Cy"), 3, "word", "b", `{}`)

		wantJSON(t, "one", ask(s, "DELETE", c.ResultsURL+"/students/2", ""), `{"deleted": 1}`)
		for _, number := range []string{"2", "99999999999", "x"} {
			wantFault(t, number, ask(s, "DELETE", c.ResultsURL+"/students/"+number, ""), 404, fault.NotFound, "student")
		}
		wantFault(t, "Bo", c.answer(bo, 3, "word", "b"), 403, sheet.CodeToken, "deleted")
		c.want(ada, 3, "word", "b", `{"attempts": 2}`)

		wantJSON(t, "all", ask(s, "DELETE", c.ResultsURL, ""), `{"deleted": 1}`)
		wantFault(t, "Ada", c.send("progress", fields{"token": ada}), 403, sheet.CodeToken, "deleted")
		c.want(c.join("Di"), 3, "word", "a", `{"attempts": 1, "solved": false}`)

		wantJSON(t, "the sheet", ask(s, "DELETE", c.ResultsURL+"?sheet=true", ""), `{"deleted": 1}`)
		wantPage(t, s, c.ResultsURL, 404)
		wantFault(t, "copying", ask(s, "GET", c.ResultsURL+"/sheet", ""), 404, fault.NotFound, "deleted")
		if rows := other.table(); len(rows) != 2 || rows[1][2] != "1" {
			t.Errorf("another sheet now has %q", rows)
		}
	})
}

func TestStudentsExpireAfterTheirLastAnswer(t *testing.T) {
	testdb.Each(t, func(t *testing.T, place testdb.Place) {
		s := newServer(t, at(place), func(c *Config) { c.KeepAnswers = 30 * day })
		s.stopSweeping()
		now := time.Now()
		s.sheets.Now = func() time.Time { return now }
		c := setCourse(t, s, fields{"collect": true})
		ada, bo := c.join("Ada"), c.join("Bo")
		c.want(ada, 3, "word", "a", `{}`)
		now = now.Add(29 * day)
		c.want(bo, 3, "word", "b", `{}`)
		seen := c.poll("table", c.ResultsURL, fields{})
		wantPage(t, s, c.ResultsURL, 200, "Ada", "30 days")

		now = now.Add(day)
		wantFault(t, "Ada", c.answer(ada, 3, "word", "b"), 403, sheet.CodeToken, "expired")
		attempts := sendFields(s, "POST", "/ui/marks/attempts", fields{"key": lastPart(c.ResultsURL), "student": 1, "question": 3})
		wantFault(t, "her attempts", attempts, 404, fault.NotFound, "expired")
		update := c.poll("table", c.ResultsURL, fields{"stamp": seen.Stamp})
		mistakes := c.poll("mistakes", c.ResultsURL, fields{"question": 3}).HTML
		if len(update.Order) != 1 || len(c.table()) != 2 || strings.Contains(mistakes, "answer-card") {
			t.Errorf("Ada is still shown: %v, %q, %s", update.Order, c.table(), mistakes)
		}

		if err := s.sheets.Sweep(t.Context()); err != nil {
			t.Fatal(err)
		}
		now = now.Add(-day)
		if rows := c.table(); len(rows) != 2 || rows[1][0] != "Bo" {
			t.Errorf("after the sweep the database has %q, want Bo alone", rows)
		}
	})
}

func TestAServerSweepsByItself(t *testing.T) {
	s := newServer(t, func(c *Config) { c.KeepAnswers = time.Millisecond })
	setCourse(t, s, fields{"collect": true}).join("Lovelace")
	for deadline := time.Now().Add(time.Minute); strings.Contains(stored(t, s.config.Data), "Lovelace"); {
		if time.Now().After(deadline) {
			t.Fatal("an expired name is still in the database's files")
		}
		time.Sleep(50 * time.Millisecond)
	}
}
