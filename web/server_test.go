package web

import (
	"net/http/httptest"
	"strings"
	"testing"
)

// newServer returns a server with a database of its own, closed with the test.
func newServer(t testing.TB, changes ...func(*Config)) *Server {
	t.Helper()
	config := Config{Data: t.TempDir()}
	for _, change := range changes {
		change(&config)
	}
	s, err := New(t.Context(), config)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() {
		if err := s.Close(); err != nil {
			t.Error(err)
		}
	})
	return s
}

// ask sends s a request. Headers are pairs of a name and a value.
func ask(s *Server, method, target, body string, headers ...string) *httptest.ResponseRecorder {
	request := httptest.NewRequest(method, target, strings.NewReader(body))
	for i := 0; i < len(headers); i += 2 {
		request.Header.Set(headers[i], headers[i+1])
	}
	reply := httptest.NewRecorder()
	s.ServeHTTP(reply, request)
	return reply
}

func TestHealthz(t *testing.T) {
	if reply := ask(newServer(t), "GET", "/healthz", ""); reply.Code != 200 {
		t.Errorf("status %d, want 200", reply.Code)
	}
}
