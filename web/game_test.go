package web

import (
	"net/http"
	"strings"
	"testing"
)

func TestTheBoardAloneHasNoHintsAndNoIDs(t *testing.T) {
	const body = `{
		"document": {"semiring": "natural", "states": [{"name": "x 1"}, {"name": "y"}],
			"transitions": [{"from": "x 1", "letter": "a", "to": "y"}]},
		"view": {"game": "spoiler", "left": "x 1", "right": "y", "choice": "{\"hinted\":true}"}}`
	s := newServer(t)
	reply := ask(s, "POST", "/ui/game", body)
	board := reply.Body.String()
	if reply.Code != http.StatusOK || !strings.Contains(board, "<svg") || !strings.Contains(board, `name="state-y"`) {
		t.Fatalf("got %d: %s", reply.Code, board)
	}
	for _, unwanted := range []string{" id=", "You can", `name="hint"`, `name="swap"`} {
		if strings.Contains(board, unwanted) {
			t.Errorf("the board has %s", unwanted)
		}
	}
	reply = ask(s, "POST", "/ui/game", strings.Replace(body, `"right": "y"`, `"right": "z"`, 1))
	if reply.Code == http.StatusOK || !strings.Contains(reply.Body.String(), "no state “z”") {
		t.Errorf("got %d: %s", reply.Code, reply.Body)
	}
}
