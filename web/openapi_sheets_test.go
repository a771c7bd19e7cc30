package web

import (
	"encoding/json"
	"mime"
	"strings"
	"testing"

	"github.com/getkin/kin-openapi/openapi3"
)

const sheetPaths = 10

func TestSheetsAnswerAsDescribed(t *testing.T) {
	s := newServer(t)
	spec := servedSpec(t, s)
	c := setCourse(t, s, fields{"collect": true})
	token := c.join("Ada")
	addresses := strings.NewReplacer(
		"/sheets", "/api/v1/sheets", "{id}", c.ID, "{secret}", lastPart(c.ResultsURL), "{number}", "2")
	tried := map[string]bool{}
	for _, call := range []struct {
		method, path string
		body         fields
		status       int
	}{
		{"POST", "/sheets", fields{"title": "Week 3", "questions": threeQuestions()}, 201},
		{"POST", "/sheets", fields{"questions": []fields{{"kind": "word", "automaton": forked}}}, 422},
		{"GET", "/sheets/{id}", nil, 200},
		{"POST", "/sheets/{id}/students", fields{"name": "Bo"}, 201},
		{"POST", "/sheets/{id}/answers", fields{"token": token, "question": 2, "key": "k", "drawing": straight}, 200},
		{"POST", "/sheets/{id}/progress", fields{"token": token}, 200},
		{"POST", "/sheets/{id}/progress", fields{"token": "wrong"}, 403},
		{"GET", "/r/{secret}", nil, 200},
		{"GET", "/r/{secret}.csv", nil, 200},
		{"GET", "/r/{secret}.json", nil, 200},
		{"GET", "/r/{secret}/sheet", nil, 200},
		{"PATCH", "/r/{secret}", fields{"closed": true}, 200},
		{"POST", "/sheets/{id}/students", fields{"name": "Cy"}, 409},
		{"DELETE", "/r/{secret}/students/{number}", nil, 200},
		{"DELETE", "/r/{secret}", nil, 200},
	} {
		tried[call.path] = true
		described := spec.Paths.Value(call.path).GetOperation(call.method)
		if call.body != nil {
			body, _ := json.Marshal(call.body)
			wantContent(t, call.path, described.RequestBody.Value.Content, "application/json", body)
		}
		reply := sendFields(s, call.method, addresses.Replace(call.path), call.body)
		if reply.Code != call.status {
			t.Fatalf("%s %s: %d %s", call.method, call.path, reply.Code, reply.Body)
		}
		response := described.Responses.Status(reply.Code)
		if reply.Code >= 400 {
			response = described.Responses.Default()
		}
		kind, _, _ := mime.ParseMediaType(reply.Header().Get("Content-Type"))
		wantContent(t, call.path, response.Value.Content, kind, reply.Body.Bytes())
	}
	if len(tried) != sheetPaths {
		t.Errorf("tried %d of %d paths", len(tried), sheetPaths)
	}
}

func wantContent(t *testing.T, path string, content openapi3.Content, kind string, body []byte) {
	t.Helper()
	var value any = string(body)
	if kind == "application/json" {
		if err := json.Unmarshal(body, &value); err != nil {
			t.Fatal(err)
		}
	}
	if content[kind] == nil {
		t.Fatalf("%s is not described with %s", path, kind)
	}
	if err := content[kind].Schema.Value.VisitJSON(value); err != nil {
		t.Errorf("%s: %.600v", path, err)
	}
}
