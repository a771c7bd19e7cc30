package web

import (
	"net/http/httptest"
	"strings"
	"testing"

	"wabi/engine/fault"
)

func TestStudentsAndPreviewsGetNoHiddenAutomaton(t *testing.T) {
	s := newServer(t)
	for given, hidden := range map[string]bool{"words": true, "automaton": false} {
		question := fields{"kind": "draw", "given": given, "automaton": secret}
		c := setCourse(t, s, fields{"collect": true, "questions": []fields{question}})
		request := fields{"token": c.join("Ada"), "question": 1}
		for _, reply := range []*httptest.ResponseRecorder{
			sendFields(s, "POST", "/ui/student/"+c.ID+"/question", request),
			sendFields(s, "POST", "/ui/preview/question", fields{"question": question, "number": 1}),
		} {
			if shown := strings.Contains(reply.Body.String(), "secretStart"); reply.Code != 200 || shown == hidden {
				t.Errorf("given by %s: status %d, and the automaton is shown: %v", given, reply.Code, shown)
			}
		}
	}
}

func TestASheetsPublicPagesHaveNoNameAndNoSecret(t *testing.T) {
	s := newServer(t)
	c := setCourse(t, s, fields{"title": "<b>Week 3", "collect": true})
	c.join("Ada")
	for _, path := range []string{"/q/" + c.ID, "/sheets/" + c.ID} {
		wantPage(t, s, path, 200, "&lt;b&gt;Week 3")
		page := ask(s, "GET", path, "").Body.String()
		if strings.Contains(page, "Ada") || strings.Contains(page, lastPart(c.ResultsURL)) {
			t.Errorf("%s gives away a name or the secret", path)
		}
	}
	wantPage(t, s, "/q/"+c.ID[:5], 404, "ask your lecturer")
}

func TestAStudentsQuestionNeedsTheirTokenAndItsNumber(t *testing.T) {
	s := newServer(t)
	c, other := setCourse(t, s, fields{"collect": true}), setCourse(t, s, fields{"collect": true})
	for _, part := range []string{"/question", "/link"} {
		reply := sendFields(s, "POST", "/ui/student/"+c.ID+part, fields{"token": other.join("Ada"), "question": 1})
		if reply.Code != 403 {
			t.Errorf("%s with the token of another sheet: status %d", part, reply.Code)
		}
	}
	for _, number := range []int{0, 4} {
		reply := sendFields(s, "POST", "/ui/student/"+c.ID+"/question", fields{"token": c.join("Ada"), "question": number})
		wantFault(t, "a question that is not there", reply, 422, fault.Invalid, "question")
	}
}
