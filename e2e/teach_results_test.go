package e2e

import (
	"bytes"
	"encoding/json"
	"net/http"
	"os"
	"strings"
	"testing"

	"github.com/mxschmitt/playwright-go"
)

// watchedSheet is a sheet that students answer through the API, while a test looks at its results.
type watchedSheet struct {
	t                                 *testing.T
	ID, URL, ResultsURL, ProjectorURL string
}

func (s *watchedSheet) call(path string, request map[string]any, reply any) {
	s.t.Helper()
	body, _ := json.Marshal(request)
	response, err := http.Post(baseURL+"/api/v1/sheets"+path, "application/json", bytes.NewReader(body))
	check(s.t, err)
	defer response.Body.Close()
	if response.StatusCode >= 300 {
		s.t.Fatalf("%s: %s", path, response.Status)
	}
	check(s.t, json.NewDecoder(response.Body).Decode(reply))
}

const twoThirds = "semiring rational\ninitial x0\nx0 -> x1: a, 2/3\nx1 -> x2: b\noutput x2"

func watchSheet(t *testing.T) *watchedSheet {
	s := &watchedSheet{t: t}
	s.call("", map[string]any{"title": "Week 3", "collect": true, "questions": []map[string]any{
		{"kind": "word", "left": "x0", "right": "x1", "automaton": twoThirds},
		{"kind": "draw", "given": "words", "automaton": twoThirds},
	}}, s)
	return s
}

// joins returns a function by which a new student answers.
func (s *watchedSheet) joins(name string) func(question int, answer string) {
	var student struct{ Token string }
	s.call("/"+s.ID+"/students", map[string]any{"name": name}, &student)
	return func(question int, answer string) {
		field := [...]string{"word", "drawing"}[question-1]
		s.call("/"+s.ID+"/answers", map[string]any{"token": student.Token, "question": question, field: answer}, new(any))
	}
}

const weighsOne = "initial p\np -> q: a\nq -> r: b\noutput r"

func TestResultsFollowAClassAndKeepTheLecturersPlace(t *testing.T) {
	s := watchSheet(t)
	p := open(t, s.ResultsURL, sized(1000, 600))
	p.sees("#summary", "Nobody has joined")
	p.accessible()

	zoe := s.joins("<i>Zoe</i>")
	for range 20 {
		s.joins("Max")
	}
	zoe(2, weighsOne)
	const cell = `#student-1 [data-question="2"]`
	p.sees(cell, "wrong, 1 attempt")
	p.sees("#student-1 th", "<i>Zoe</i>")
	p.sees("#student-7 th", "no. 7")
	p.accessible()

	p.must(p.Locator("#student-21 button").Focus())
	const scrolled = `[document.querySelector(".marks-scroll").scrollTop, scrollY]`
	var before, after [2]float64
	p.read(&before, scrolled)
	zoe(1, "b")
	p.sees("#totals", "1 of 1")
	p.read(&after, scrolled)
	if before != after || before[0] == 0 {
		t.Errorf("the table was scrolled to %v, and is now at %v", before, after)
	}
	s.joins("Ada")
	p.sees("#summary", "22 students")
	p.must(p.expect("#student-21 button").ToBeFocused())
	p.press("ArrowUp")
	p.must(p.expect("#student-20 button").ToBeFocused())

	p.click(cell)
	p.sees("#attempts-heading", "<i>Zoe</i>, question 2")
	p.sees("#attempt-1", "should weigh")
	p.must(p.expect("#attempt-1 .picture svg").ToBeVisible())
	p.click("#asked summary")
	zoe(2, twoThirds)
	p.sees("#attempt-2", "right")
	p.must(p.expect("#asked").ToHaveJSProperty("open", true))
	p.accessible()
	p.press("Escape")
	p.must(p.expect(cell).ToBeFocused())
	p.sees(cell, "right, 2 attempts")

	p.click(`[data-mistakes="2"]`)
	p.click("#who-2-0 summary")
	s.joins("Bo")(2, strings.ReplaceAll(weighsOne, "q", "middle"))
	p.sees(".mistakes h3", "2 students")
	p.accessible()
	p.click(`#who-2-0 button:has-text("Bo")`)
	p.sees("#attempts-heading", "Bo, question 2")
}

func TestResultsAreDownloadedClosedAndDeleted(t *testing.T) {
	s := watchSheet(t)
	s.joins("=1+1")(1, "b")
	s.joins("Ada")
	s.joins("Ada")
	p := open(t, s.ResultsURL, sized(390, 800), touch, dark)
	p.accessible()
	download, err := p.ExpectDownload(func() error { return p.GetByText("Download CSV").Click() })
	p.must(err)
	path, err := download.Path()
	p.must(err)
	file, err := os.ReadFile(path)
	p.must(err)
	if name := download.SuggestedFilename(); name != "week-3-results.csv" || !bytes.Contains(file, []byte("\r\n'=1+1,1,1,")) {
		t.Errorf("%s has %q", name, file)
	}

	p.click("#close-sheet")
	p.must(p.expect("#reopen-sheet").ToBeFocused())
	projector := p.tab(s.ProjectorURL)
	p.must(projector.expect("#closed").ToBeVisible())
	p.must(projector.Close())
	p.click("#reopen-sheet")
	p.must(p.expect("#closed").ToBeHidden())

	p.OnDialog(func(question playwright.Dialog) { _ = question.Accept() })
	p.click("#student-3 button")
	p.click("#remove-student")
	p.sees("#summary", "2 students")
	p.must(p.expect(".namesake").ToHaveCount(0))

	p.tolerate("ERR_INTERNET_DISCONNECTED")
	p.must(p.Context().SetOffline(true))
	p.sees("#trouble", "not up to date")
	p.click("#delete")
	p.accessible()
	p.click("#delete-answers")
	p.sees("#refused", "did not work")
	p.must(p.Context().SetOffline(false))
	p.must(p.expect("#trouble").ToBeHidden())
	p.click("#delete")
	p.click("#delete-answers")
	p.sees("#summary", "Nobody has joined")

	p.tolerate("status of 404")
	p.click("#delete")
	p.click("#delete-sheet")
	p.must(assertions.Page(p.Page).ToHaveURL(baseURL + "/sheets"))
	p.visit(s.ResultsURL)
	p.sees("main", "no such sheet")
}

func TestTheProjectorIsALivePollWithoutNames(t *testing.T) {
	s := watchSheet(t)
	results := open(t, s.ResultsURL, sized(1280, 720))
	opened, err := results.Context().ExpectPage(func() error { return results.Locator("#open-projector").Click() })
	results.must(err)
	p := &page{Page: opened, t: t}
	p.sees("#address", strings.TrimPrefix(s.URL, "http://"))
	p.sees("#report", "0 of 0 students")
	p.press("PageDown")
	p.sees("#report", "2. Draw")
	s.joins("Lovelace")(2, weighsOne)
	p.sees(".mistakes", "should weigh")
	p.accessible()

	p.press("1")
	p.sees("#mistake-dialog[open]", "should weigh")
	p.press("Escape")

	var everything string
	p.read(&everything, "location.href + document.referrer + window.opener + document.documentElement.outerHTML")
	secret := s.ResultsURL[strings.LastIndex(s.ResultsURL, "/")+1:]
	if strings.Contains(everything, "Lovelace") || strings.Contains(everything, secret) {
		t.Errorf("the projector has a name or the secret: %s", everything)
	}
	p.click("#hide-answers")
	p.must(p.expect(".mistakes").ToBeHidden())
	p.sees("#report", "1 of 1 student answered")
	p.click("#enlarge-qr")
	p.must(p.expect("#qr-dialog svg").ToBeVisible())
}
