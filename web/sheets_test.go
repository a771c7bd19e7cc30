package web

import (
	"encoding/csv"
	"encoding/json"
	"fmt"
	"net/http/httptest"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/labstack/echo/v4/middleware"

	"wabi/engine/fault"
	"wabi/internal/testdb"
	"wabi/web/internal/sheet"
)

type fields = map[string]any

func sendFields(s *Server, method, target string, body fields) *httptest.ResponseRecorder {
	content, _ := json.Marshal(body)
	return ask(s, method, target, string(content))
}

// threeQuestions are answered rightly by forkedClasses, the drawing straight, and the word b.
func threeQuestions() []fields {
	return []fields{
		{"kind": "group", "relation": "bisimilarity", "automaton": forked},
		{"kind": "draw", "given": "words", "maxStates": 3, "automaton": forked},
		{"kind": "word", "left": "x0", "right": "x1", "prompt": "Part $x_0$ from $x_1$.", "automaton": forked},
	}
}

var forkedClasses = [][]string{{"x1", "x2"}}

// course is a sheet on a server.
type course struct {
	t *testing.T
	s *Server
	createdSheet
}

func setCourse(t *testing.T, s *Server, settings fields) course {
	t.Helper()
	if settings["questions"] == nil {
		settings["questions"] = threeQuestions()
	}
	reply := sendFields(s, "POST", "/api/v1/sheets", settings)
	if reply.Code != 201 {
		t.Fatalf("setting a sheet: %d %s", reply.Code, reply.Body)
	}
	return course{t, s, decoded[createdSheet](t, reply)}
}

func (c course) send(route string, body fields) *httptest.ResponseRecorder {
	return sendFields(c.s, "POST", "/api/v1/sheets/"+c.ID+"/"+route, body)
}

func (c course) join(name string) string {
	c.t.Helper()
	reply := c.send("students", fields{"name": name})
	if reply.Code != 201 {
		c.t.Fatalf("joining: %d %s", reply.Code, reply.Body)
	}
	return decoded[struct{ Token string }](c.t, reply).Token
}

func (c course) answer(token string, question int, field string, value any) *httptest.ResponseRecorder {
	return c.send("answers", fields{"token": token, "question": question, field: value})
}

func (c course) want(token string, question int, field string, value any, want string) {
	c.t.Helper()
	wantJSON(c.t, fmt.Sprint("answering ", value), c.answer(token, question, field, value), want)
}

func (c course) table() [][]string {
	c.t.Helper()
	reply := ask(c.s, "GET", c.ResultsURL+".csv", "")
	rows, err := csv.NewReader(strings.NewReader(strings.TrimPrefix(reply.Body.String(), "\ufeff"))).ReadAll()
	if err != nil || reply.Code != 200 {
		c.t.Fatalf("the CSV: %v in %d %s", err, reply.Code, reply.Body)
	}
	return rows
}

func lastPart(link string) string { return link[strings.LastIndex(link, "/")+1:] }

func (c course) poll(part, link string, request fields) marksUpdate {
	c.t.Helper()
	request["key"] = lastPart(link)
	reply := sendFields(c.s, "POST", "/ui/marks/"+part, request)
	if reply.Code != 200 {
		c.t.Fatalf("polling: %d %s", reply.Code, reply.Body)
	}
	return decoded[marksUpdate](c.t, reply)
}

func TestASheetFromSettingToCSV(t *testing.T) {
	testdb.Each(t, func(t *testing.T, place testdb.Place) {
		s, other := newServer(t, at(place)), newServer(t, at(place))
		s.sheets.Now = func() time.Time { return time.Date(2100, 3, 4, 5, 6, 7, 0, time.UTC) }
		c := setCourse(t, s, fields{"title": "Week 3", "collect": true})
		zoe, formula, namesake := c.join("  Zoë \t O’Neil "), c.join("=1+1"), c.join("zoe o’neil")
		c.want(zoe, 1, "groups", [][]string{}, `{"mark": "wrong", "saved": true, "attempts": 1, "solved": false}`)
		c.want(zoe, 1, "groups", forkedClasses, `{"mark": "right", "attempts": 2, "solved": true}`)
		c.want(zoe, 1, "groups", [][]string{}, `{"mark": "wrong", "attempts": 3, "solved": true}`)
		c.want(formula, 2, "drawing", "initial p\np -> q: a\nq -> r: b\noutput r",
			`{"mark": "wrong", "reason": "The word ab should weigh 2/3, but your automaton gives it 1."}`)
		c.want(namesake, 2, "drawing", straight, `{"mark": "right"}`)
		c.want(namesake, 3, "word", "", `{"mark": "wrong"}`)

		c.s = other
		const when = "2100-03-04 05:06:07"
		want := [][]string{
			{"Name", "Number", "Solved", "Joined (UTC)", "Q1 mark", "Q1 attempts", "Q1 time (UTC)",
				"Q2 mark", "Q2 attempts", "Q2 time (UTC)", "Q3 mark", "Q3 attempts", "Q3 time (UTC)"},
			{"'=1+1", "2", "0", when, "", "0", "", "wrong", "1", when, "", "0", ""},
			{"Zoë O’Neil", "1", "1", when, "right", "2", when, "", "0", "", "", "0", ""},
			{"zoe o’neil", "3", "1", when, "", "0", "", "right", "1", when, "wrong", "1", when},
		}
		if got := c.table(); !slices.EqualFunc(got, want, slices.Equal) {
			t.Errorf("the CSV is\n%q, want\n%q", got, want)
		}
		wantJSON(t, "progress", c.send("progress", fields{"token": zoe}), `{"name": "Zoë O’Neil", "questions": [
			{"attempts": 3, "solved": true, "mark": "wrong"}, {"attempts": 0, "mark": null}, {"attempts": 0}]}`)
		wantJSON(t, "results", ask(other, "GET", c.ResultsURL+".json", ""), `{
			"questions": [{"answered": 1, "right": 1, "firstTime": 0}, {"answered": 2, "right": 1, "firstTime": 1}, {"right": 0}],
			"students": [{"namesake": false}, {"namesake": true}, {"namesake": true}]}`)
		wantPage(t, other, c.ResultsURL, 200, "Week 3", "Zoë O’Neil", "no. 1<", "no. 3<")

		attempts := sendFields(other, "POST", "/ui/marks/attempts", fields{"key": lastPart(c.ResultsURL), "student": 2, "question": 2})
		if html := attempts.Body.String(); !strings.Contains(html, "<svg") || !strings.Contains(html, "should weigh") {
			t.Errorf("the attempts lack the drawing or its counterexample: %s", html)
		}
	})
}

func TestFaultsInASheetNameTheirQuestion(t *testing.T) {
	s := newServer(t)
	with := func(question any) fields { return fields{"questions": []any{threeQuestions()[0], question}} }
	for _, test := range []struct {
		body   fields
		status int
		code   fault.Code
		words  string
	}{
		{fields{}, 422, fault.Invalid, "at least one question"},
		{fields{"colect": true}, 422, fault.Invalid, "no field “colect”"},
		{fields{"collect": "yes"}, 422, fault.Invalid, "true or false"},
		{fields{"title": strings.Repeat("é", 201), "questions": threeQuestions()}, 413, fault.Limit, "200 characters"},
		{fields{"questions": slices.Repeat(threeQuestions(), 17)}, 413, fault.Limit, "limit is 50"},
		{with(fields{"kind": "group", "states": 2}), 422, fault.Invalid, "question 2: there is no field “states”"},
		{with(fields{"kind": "group"}), 422, fault.Invalid, "question 2: “automaton” is missing"},
		{with(fields{"kind": "essay", "automaton": forked}), 422, fault.Invalid, "question 2: there is no kind"},
		{with(fields{"kind": "draw", "maxStates": 1.5}), 422, fault.Invalid, "question 2: “maxStates”"},
		{with(fields{"kind": "word", "left": "x1", "right": "x2", "automaton": forked}), 422, fault.Invalid, "question 2: no word"},
		{with(7), 422, fault.Syntax, "question 2: a JSON object"},
	} {
		reply := sendFields(s, "POST", "/api/v1/sheets", test.body)
		wantFault(t, test.words, reply, test.status, test.code, test.words)
		if named := decoded[struct{ Question int }](t, reply).Question; (named == 2) != strings.HasPrefix(test.words, "question 2") {
			t.Errorf("%s: the reply names question %d", test.words, named)
		}
	}
	for body, words := range map[string]string{`{"title": `: "ends before", `{} {}`: "goes on", `title=a`: "not JSON"} {
		wantFault(t, body, ask(s, "POST", "/api/v1/sheets", body), 422, fault.Syntax, words)
	}
}

func TestAPreviewGivesCautionsAndACopyIsTheSame(t *testing.T) {
	s := newServer(t)
	questions := append(threeQuestions(), fields{"kind": "draw", "given": "automaton", "automaton": forked})
	preview := sendFields(s, "POST", "/api/v1/sheets?preview=true", fields{"questions": questions})
	wantJSON(t, "a preview", preview, `{"id": null, "resultsUrl": null, "cautions": [{"question": 4}]}`)

	first := setCourse(t, s, fields{"title": "Week 3", "collect": true, "anonymous": true, "questions": questions})
	draft := ask(s, "GET", first.ResultsURL+"/sheet", "")
	second := setCourse(t, s, decoded[fields](t, draft))
	if again := ask(s, "GET", second.ResultsURL+"/sheet", "").Body.String(); again != draft.Body.String() || second.ID == first.ID {
		t.Errorf("the copy %s of %s is\n%s, want\n%s", second.ID, first.ID, again, draft.Body)
	}
	second.want(second.join(""), 2, "drawing", straight, `{"mark": "right"}`)
}

func TestWhatIsRefusedIsNoAttempt(t *testing.T) {
	s := newServer(t)
	c, other := setCourse(t, s, fields{"collect": true}), setCourse(t, s, fields{"collect": true})
	token := c.join("Ada")
	for _, test := range []struct {
		reply  *httptest.ResponseRecorder
		status int
		code   fault.Code
		words  string
	}{
		{c.answer("Ada", 3, "word", "b"), 403, sheet.CodeToken, "not that of a student"},
		{c.answer("", 3, "word", "b"), 403, sheet.CodeToken, "no “token”"},
		{c.answer(other.join("Ada"), 3, "word", "b"), 403, sheet.CodeToken, "not that of a student"},
		{c.answer(token, 0, "word", "b"), 422, fault.Invalid, "count from 1"},
		{c.answer(token, 4, "word", "b"), 422, fault.Invalid, "this sheet has 3"},
		{c.answer(token, 1, "word", "b"), 422, fault.Invalid, "answered with “groups”"},
		{c.answer(token, 3, "word", nil), 422, fault.Invalid, "answered with “word”"},
		{c.answer(token, 3, "wrod", "b"), 422, fault.Invalid, "no field “wrod”"},
		{c.answer(token, 3, "word", []string{"b"}), 422, fault.Invalid, "a string is needed"},
		{c.answer(token, 3, "word", "z"), 422, fault.Invalid, "no letter"},
		{c.answer(token, 3, "word", strings.Repeat("a", 70_000)), 413, fault.Limit, "64 kB"},
		{c.answer(token, 1, "groups", [][]string{{"nobody"}}), 422, fault.Invalid, "no state"},
		{c.answer(token, 2, "drawing", "initial p\np -> : a"), 422, fault.Syntax, "line 2"},
		{c.send("answers", fields{"token": token, "question": 3, "word": "b", "key": "\x00"}), 422, fault.Invalid, "“key”"},
		{c.send("students", fields{"name": " \u200b\u3164"}), 422, fault.Invalid, "needs your name"},
		{c.send("students", fields{"name": "A\x00"}), 422, fault.Invalid, "control character"},
		{c.send("students", fields{"name": strings.Repeat("é", 101)}), 413, fault.Limit, "100 characters"},
		{ask(s, "GET", "/api/v1/sheets/000000000000", ""), 404, fault.NotFound, "no such sheet"},
		{ask(s, "DELETE", c.ResultsURL+".csv", ""), 404, fault.NotFound, "no such sheet"},
		{ask(s, "DELETE", c.ResultsURL+"?student=1", ""), 422, fault.Invalid, "no option “student”"},
		{ask(s, "PATCH", c.ResultsURL, "{}"), 422, fault.Invalid, "“closed”"},
	} {
		wantFault(t, test.words, test.reply, test.status, test.code, test.words)
	}
	wantJSON(t, "results", ask(s, "GET", c.ResultsURL+".json", ""),
		`{"questions": [{"answered": 0}, {"answered": 0}, {"answered": 0}], "students": [{"name": "Ada"}]}`)
}

func TestARetryCountsOnceEvenAfterClosing(t *testing.T) {
	testdb.Each(t, func(t *testing.T, place testdb.Place) {
		s := newServer(t, at(place))
		c := setCourse(t, s, fields{"collect": true})
		token := c.join("Ada")
		keyed := func(key, word string) *httptest.ResponseRecorder {
			return c.send("answers", fields{"token": token, "question": 3, "key": key, "word": word})
		}
		wantJSON(t, "the answer", keyed("k", "a"), `{"mark": "wrong", "attempts": 1}`)
		wantJSON(t, "its retry", keyed("k", "a"), `{"mark": "wrong", "attempts": 1}`)
		wantFault(t, "another answer", keyed("k", "b"), 422, fault.Invalid, "already used")

		wantJSON(t, "closing", ask(s, "PATCH", c.ResultsURL, `{"closed": true}`), `{"closed": true}`)
		wantJSON(t, "a late retry", keyed("k", "a"), `{"mark": "wrong", "attempts": 1}`)
		wantFault(t, "a late answer", keyed("l", "b"), 409, sheet.CodeClosed, "closed")
		wantFault(t, "a late student", c.send("students", fields{"name": "Bo"}), 409, sheet.CodeClosed, "closed")
		wantJSON(t, "progress", c.send("progress", fields{"token": token}), `{"closed": true}`)

		wantJSON(t, "reopening", ask(s, "PATCH", c.ResultsURL, `{"closed": false}`), `{"closed": false}`)
		wantJSON(t, "the next answer", keyed("l", "b"), `{"mark": "right", "attempts": 2}`)
	})
}

func TestAPollSendsOnlyWhatChangedOnAnyServer(t *testing.T) {
	testdb.Each(t, func(t *testing.T, place testdb.Place) {
		c := setCourse(t, newServer(t, at(place)), fields{"collect": true})
		watcher := course{t, newServer(t, at(place)), c.createdSheet}
		bo := c.join("Bo")
		c.join("Ada")
		first := watcher.poll("table", c.ResultsURL, fields{})
		seen := fields{"stamp": first.Stamp, "revision": first.Revision}
		if again := watcher.poll("table", c.ResultsURL, seen); again.HTML != "" || !slices.Equal(first.Order, []int{2, 1}) {
			t.Errorf("the polls gave %+v and %+v", first, again)
		}
		c.want(bo, 3, "word", "b", `{"mark": "right"}`)
		if html := watcher.poll("table", c.ResultsURL, seen).HTML; !strings.Contains(html, "Bo") || strings.Contains(html, "Ada") {
			t.Errorf("want Bo's row alone in %s", html)
		}
	})
}

func TestAnswersDoNotUseUpASharedAddress(t *testing.T) {
	s := newServer(t)
	c := setCourse(t, s, fields{"collect": true})
	s.saves = middleware.NewRateLimiterMemoryStoreWithConfig(middleware.RateLimiterMemoryStoreConfig{Burst: 1})
	token := c.join("Ada")
	c.want(token, 2, "drawing", straight, `{"mark": "right"}`)
	wantFault(t, "a large answer", c.answer(token, 3, "word", strings.Repeat(" ", bytesPerSave)), 429, codeRate, "network address")
	wantFault(t, "joining", c.send("students", fields{"name": "Bo"}), 429, codeRate, "network address")
}

func TestAFileIsReadOverItsQuestionsSemiring(t *testing.T) {
	const jflap = `<structure><type>fa</type><state id="0"><initial/></state><state id="1"><final/></state>
<transition><from>0</from><to>1</to><read>a</read></transition></structure>`
	question := func(semiring string) fields {
		automaton := "semiring " + semiring + "\ninitial p\np -> q: a\noutput q\n"
		return fields{"kind": "draw", "given": "words", "deterministic": true, "automaton": automaton}
	}
	c := setCourse(t, newServer(t), fields{"questions": []fields{question("boolean"), question("tropical"), question("natural")}})
	token := c.join("")
	for number := 1; number <= 3; number++ {
		for _, file := range []string{jflap, "0 1 a\n1\n", "initial s\ns -> t: a\noutput t\n"} {
			c.want(token, number, "drawing", file, `{"mark": "right"}`)
		}
		reply := c.answer(token, number, "drawing", "0 1 a\n1 2 <eps>\n2\n")
		if reply.Code != 422 || !strings.Contains(reply.Body.String(), "silent moves") {
			t.Errorf("silent moves got %d %s", reply.Code, reply.Body)
		}
	}
}
