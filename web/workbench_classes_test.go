package web

import "testing"

func TestClassesComeAsASpreadsheetOfText(t *testing.T) {
	const text = "semiring natural\noutput \"=1+1\"\noutput \"-x\"\noutput \"1/2\": 2\noutput \"é, f\": 2\n"
	const want = "\ufeffstate,class\r\n'=1+1,1\r\n'-x,1\r\n'1/2,2\r\n\"é, f\",2\r\n"
	s := newServer(t)
	for _, question := range []string{"bisimulation", "language"} {
		if got := ask(s, "POST", "/ui/classes/"+question+"?quotient=false", text).Body.String(); got != want {
			t.Errorf("%s gives %q", question, got)
		}
	}
	if reply := ask(s, "POST", "/ui/classes/language", "semiring natural\np -> "); reply.Code != 422 {
		t.Errorf("a broken file gives %d: %s", reply.Code, reply.Body)
	}
}
