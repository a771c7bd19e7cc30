package e2e

import (
	"bytes"
	"encoding/json"
	"fmt"
	"net/http"
	"strings"
	"testing"
)

// phone is a student's usual screen.
var phone = []option{touch, sized(390, 844)}

// card selects something in the composer's question with this number.
func card(number int, selector string) string {
	return fmt.Sprintf(`.question-card:has(h2:text-is("Question %d")) %s`, number, selector)
}

// sets chooses values in the lists of a question, given as pairs of a name and a value.
func (p *page) sets(number int, pairs ...string) {
	p.t.Helper()
	for i := 0; i < len(pairs); i += 2 {
		p.selects(card(number, "[name="+pairs[i]+"]"), pairs[i+1])
	}
}

func (p *page) addsExample(name string) {
	p.t.Helper()
	before, err := p.Locator(".question-form").Count()
	p.must(err)
	p.click("#add-question")
	p.click(`#pick-dialog [data-example="` + name + `"]`)
	p.must(p.expect(".question-form").ToHaveCount(before + 1))
}

// publishes returns the links for students and to the results.
func (p *page) publishes() (link, results string) {
	p.t.Helper()
	p.click("#publish")
	p.click("#secret summary")
	return p.valueOf("#link"), p.valueOf("#results-link")
}

// joins gives a name, and waits for the first question.
func (p *page) joins(name string) {
	p.t.Helper()
	p.fill("#student-name", name)
	p.click("#begin")
	p.sees("#sheet-name", name)
	p.must(p.expect("#q1-check").ToBeVisible())
}

func (p *page) turnsTo(question int) {
	p.t.Helper()
	p.click(fmt.Sprintf("#question-list li:nth-child(%d) button", question))
	p.must(p.expect(fmt.Sprintf("#q%d-check", question)).ToBeVisible())
}

// checks hands in the answer to a question of a sheet, and waits for its mark.
func (p *page) checks(question int, outcome string) {
	p.t.Helper()
	p.click(fmt.Sprintf("#q%d-check", question))
	p.isMarkedAt(question, outcome)
}

func (p *page) isMarkedAt(question int, outcome string) {
	p.t.Helper()
	mark := fmt.Sprintf(`#q%d-mark:not(.stale):not([aria-busy]) [data-outcome="%s"]`, question, outcome)
	p.must(p.expect(mark).ToBeVisible())
}

// stands waits until the row of questions shows these standings, such as "solved new".
func (p *page) stands(want string) {
	p.t.Helper()
	eventually(p.t, want, func() (got string) {
		p.read(&got, `[...document.querySelectorAll("#question-list button")].map(b => b.dataset.standing).join(" ")`)
		return got
	})
}

// callAPI sends a JSON body to an address of the test's server, and decodes the reply into result.
func callAPI(t *testing.T, method, address string, body, result any) {
	t.Helper()
	encoded, err := json.Marshal(body)
	check(t, err)
	request, err := http.NewRequestWithContext(t.Context(), method, address, bytes.NewReader(encoded))
	check(t, err)
	reply, err := http.DefaultClient.Do(request)
	check(t, err)
	defer func() { check(t, reply.Body.Close()) }()
	if reply.StatusCode >= http.StatusBadRequest {
		t.Fatalf("%s %s: status %d", method, address, reply.StatusCode)
	}
	if result != nil {
		check(t, json.NewDecoder(reply.Body).Decode(result))
	}
}

// wordSheet has two questions. To each the empty word is a wrong answer and “a” a right one.
type wordSheet struct {
	t                   *testing.T
	ID, URL, ResultsURL string
}

func newWordSheet(t *testing.T, collect, anonymous bool) *wordSheet {
	t.Helper()
	question := map[string]any{
		"kind": "word", "left": "p", "right": "q",
		"automaton": "semiring natural\np -> r: a, 2\nq -> r: a, 3\noutput r: 1",
	}
	draft := map[string]any{
		"title": "Words", "collect": collect, "anonymous": anonymous, "questions": []any{question, question},
	}
	s := &wordSheet{t: t}
	callAPI(t, "POST", baseURL+"/api/v1/sheets", draft, s)
	return s
}

// attempts returns what the lecturer has, such as "Ada 2 0|Grace 1 1".
func (s *wordSheet) attempts() string {
	s.t.Helper()
	var results struct {
		Students []struct {
			Name      string
			Questions []struct{ Attempts int }
		}
	}
	callAPI(s.t, "GET", s.ResultsURL+".json", nil, &results)
	var rows []string
	for _, student := range results.Students {
		rows = append(rows, fmt.Sprint(student.Name, " ", student.Questions[0].Attempts, " ", student.Questions[1].Attempts))
	}
	return strings.Join(rows, "|")
}
