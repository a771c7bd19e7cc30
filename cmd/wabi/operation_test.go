package main

import (
	"bytes"
	"io"
	"log/slog"
	"mime/multipart"
	"net/http/httptest"
	"net/url"
	"strings"
	"testing"

	"wabi/internal/operation"
	"wabi/web"
)

// askAPI returns the body of the API's answer to an operation's example.
func askAPI(server *web.Server, op operation.Operation) string {
	var body bytes.Buffer
	form := multipart.NewWriter(&body)
	for i, file := range op.Example.Files {
		role := "file"
		if len(op.Example.Files) == 2 {
			role = op.Inputs.Pair[i]
		}
		part, _ := form.CreateFormFile(role, file.Name)
		_, _ = io.WriteString(part, file.Text)
	}
	_ = form.Close()
	request := httptest.NewRequest("POST", "/api/v1/"+op.Name+"?"+url.Values(op.Example.Options).Encode(), &body)
	request.Header.Set("Content-Type", form.FormDataContentType())
	reply := httptest.NewRecorder()
	server.ServeHTTP(reply, request)
	return reply.Body.String()
}

func TestEveryOperationsHelpHasAnExampleThatAgreesWithTheAPI(t *testing.T) {
	d := newDesk(t)
	server, err := web.New(t.Context(), web.Config{Data: t.TempDir(), Log: slog.New(slog.DiscardHandler)})
	if err != nil {
		t.Fatal(err)
	}
	defer server.Close()
	for _, op := range operation.All {
		_, help, _ := d.run("wabi " + op.Name + " --help")
		for _, option := range op.AllOptions() {
			if !strings.Contains(help, " --"+option.Name+" ") {
				t.Errorf("the help of %s lacks --%s", op.Name, option.Name)
			}
		}
		_, line, _ := strings.Cut(help, "Example:\n")
		line, _, _ = strings.Cut(line, "\n")
		status, got, _ := d.run(line + " --json")
		if want := askAPI(server, op); status != 0 || got != want {
			t.Errorf("%s --json: status %d and\n%s\nbut the API gives\n%s", line, status, got, want)
		}
		if op.Example.Options["to"] != nil {
			continue
		}
		_, got, _ = d.run(line)
		verdict, _, _ := strings.Cut(got, "\n")
		if !strings.HasSuffix(verdict, ".") && !strings.HasSuffix(verdict, ":") {
			t.Errorf("%s starts with %q, which is no sentence; word its result in package report", line, verdict)
		}
	}
}
