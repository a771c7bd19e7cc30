package web

import (
	"bytes"
	"encoding/json"
	"mime/multipart"
	"net/http"
	"net/url"
	"strings"
	"testing"

	"wabi/internal/operation"
	"wabi/web/internal/queue"
)

// fixedRoutes need no turn in the queue, because nothing that a client sends or has saved makes them cost more.
var fixedRoutes = map[string]bool{
	"GET /":                    true, // an example; its results are left out where they cannot be computed
	"GET /ui/examples/:name":   true,
	"GET /sheets":              true,
	"GET /sheets/new":          true,
	"GET /exercises/new":       true,
	"POST /api/v1/:operation":  true, // one that does not exist
	"GET /api/v1":              true,
	"GET /api/v1/openapi.yaml": true,
	"GET /healthz":             true,
	"GET /static/:name":        true,
}

// routeCase is a sound request. Its target defaults to the route's own path.
type routeCase struct{ target, body, contentType string }

func jsonCase(target string, body any) routeCase {
	content, _ := json.Marshal(body)
	return routeCase{target: target, body: string(content)}
}

func exampleCase(path string, op operation.Operation) routeCase {
	var body bytes.Buffer
	form := multipart.NewWriter(&body)
	for i, file := range op.Example.Files {
		role := "file"
		if len(op.Example.Files) > 1 {
			role = op.Inputs.Pair[i]
		}
		_ = form.WriteField(role, file.Text)
	}
	form.Close()
	return routeCase{path + "?" + url.Values(op.Example.Options).Encode(), body.String(), form.FormDataContentType()}
}

// routeCases returns a request for every route that is not fixed, on things that it saves in s.
func routeCases(t *testing.T, s *Server) map[string]routeCase {
	doc := parsedText(t, forked)
	drawing := jsonCase("", fields{"document": doc, "drawing": doc, "text": forked, "figure": "drawing", "to": "wa"})
	links, exercise := shared(t, s, forked, nil), exerciseID(t, s, byWords)
	c := setCourse(t, s, fields{"collect": true})
	token, secret := c.join("Ada"), lastPart(c.ResultsURL)
	sheet := jsonCase("", fields{"questions": threeQuestions()})
	answer := fields{"token": token, "question": 3, "word": "b"}
	cases := map[string]routeCase{
		"GET /examples":           {},
		"GET /guide":              {},
		"POST /exercises/new":     {body: url.Values{"document": {forked}}.Encode()},
		"POST /ui/exercises":      {body: withDocument(t, byWords, "document", forked)},
		"GET /e/:key":             {target: "/e/" + exercise},
		"POST /ui/exercises/:key": jsonCase("/ui/exercises/"+exercise, fields{"drawing": doc}),

		"GET /a/:key":       {target: links.Short},
		"GET /s/:key":       {target: links.Link},
		"GET /a/:key/embed": {target: links.Short + "/embed"},
		"GET /s/:key/embed": {target: links.Link + "/embed"},

		"POST /ui/results":              drawing,
		"POST /ui/game":                 drawing,
		"POST /ui/export":               drawing,
		"POST /ui/share":                drawing,
		"POST /ui/read":                 drawing,
		"POST /ui/second":               drawing,
		"POST /ui/expression/read":      drawing,
		"POST /ui/expression/write":     drawing,
		"POST /ui/silent":               drawing,
		"POST /ui/open":                 {body: forked},
		"POST /ui/classes/bisimulation": {body: forked},
		"POST /ui/classes/language":     {body: forked},
		"POST /ui/text":                 {body: forked},
		"POST /ui/tidy":                 {body: forked},
		"POST /ui/semiring":             {body: "{}"},
		"POST /api/v1/links":            {body: forked},

		"POST /api/v1/sheets":              sheet,
		"GET /api/v1/sheets/:id":           {target: "/api/v1/sheets/" + c.ID},
		"POST /api/v1/sheets/:id/students": jsonCase("/api/v1/sheets/"+c.ID+"/students", fields{"name": "Bo"}),
		"POST /api/v1/sheets/:id/answers":  jsonCase("/api/v1/sheets/"+c.ID+"/answers", answer),
		"POST /api/v1/sheets/:id/progress": jsonCase("/api/v1/sheets/"+c.ID+"/progress", fields{"token": token}),
		"POST /ui/sheets/:id/answers":      jsonCase("/ui/sheets/"+c.ID+"/answers", answer),
		"GET /r/:key":                      {target: c.ResultsURL},
		"PATCH /r/:key":                    jsonCase(c.ResultsURL, fields{"closed": true}),
		"DELETE /r/:key":                   {target: c.ResultsURL},
		"GET /r/:key/sheet":                {target: c.ResultsURL + "/sheet"},
		"DELETE /r/:key/students/:number":  {target: c.ResultsURL + "/students/1"},
		"GET /p/:key":                      {target: c.ProjectorURL},
		"GET /sheets/:key":                 {target: "/sheets/" + c.ID},
		"GET /q/:key":                      {target: "/q/" + c.ID},
		"POST /ui/student/:key/question":   jsonCase("/ui/student/"+c.ID+"/question", answer),
		"POST /ui/student/:key/link":       jsonCase("/ui/student/"+c.ID+"/link", answer),
		"POST /ui/composer/form":           {body: forked},
		"POST /ui/composer/check":          jsonCase("", threeQuestions()[0]),
		"POST /ui/preview/sheet":           sheet,
		"POST /ui/preview/question":        jsonCase("", fields{"question": threeQuestions()[0]}),
		"POST /ui/preview/mark":            jsonCase("", fields{"question": threeQuestions()[0]}),
		"POST /ui/marks/table":             jsonCase("", fields{"key": secret}),
		"POST /ui/marks/mistakes":          jsonCase("", fields{"key": secret, "question": 1}),
		"POST /ui/marks/projector":         jsonCase("", fields{"key": lastPart(c.ProjectorURL), "question": 1}),
		"POST /ui/marks/attempts":          jsonCase("", fields{"key": secret, "student": 1, "question": 1}),
	}
	for _, op := range operation.All {
		cases["POST /api/v1/"+op.Name] = exampleCase("/api/v1/"+op.Name, op)
	}
	for _, op := range operation.Constructions {
		cases["POST /ui/build/"+op.Name] = exampleCase("/ui/build/"+op.Name, op)
	}
	return cases
}

// With no time at all, no computation starts. So a route that still answers has worked outside the limits.
func TestEveryRouteIsHeldToTheTimeLimit(t *testing.T) {
	s := newServer(t)
	cases := routeCases(t, s)
	s.queue = queue.New(queue.Limits{Processors: 1, Time: 0, Memory: 1 << 40})
	for _, route := range s.router.Routes() {
		name := route.Method + " " + route.Path
		if route.Method == http.MethodHead || fixedRoutes[name] {
			continue
		}
		request, found := cases[name]
		if !found {
			t.Errorf("%s needs a case in routeCases, or a place in fixedRoutes", name)
			continue
		}
		if request.target == "" {
			request.target = route.Path
		}
		reply := ask(s, route.Method, request.target, request.body, "Content-Type", request.contentType)
		if !strings.Contains(reply.Body.String(), "time limit of") {
			t.Errorf("%s answers %d %.200s", name, reply.Code, reply.Body)
		}
	}
}
