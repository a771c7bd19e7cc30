package web

import (
	"regexp"
	"slices"
	"strings"
	"testing"
)

func TestMistakesAreCountedByStudents(t *testing.T) {
	s := newServer(t)
	c := setCourse(t, s, fields{"collect": true})
	stubborn := c.join("Stubborn")
	for range 4 {
		c.want(stubborn, 2, "drawing", "initial p\noutput p", `{"mark": "wrong"}`)
	}
	// Two drawings of one language.
	c.want(c.join("Ada"), 2, "drawing", "initial p\np -> q: a, 2\nq -> r: b\noutput r", `{"mark": "wrong"}`)
	bo := c.join("Bo")
	c.want(bo, 2, "drawing", "initial u\nu -> v: a\nv -> w: b, 2\noutput w", `{"mark": "wrong"}`)
	c.want(bo, 2, "drawing", straight, `{"mark": "right"}`)

	html := c.poll("mistakes", c.ResultsURL, fields{"question": 2}).HTML
	var got []string
	for _, match := range regexp.MustCompile(`<(?:h3|bdi)>(.*?)<`).FindAllStringSubmatch(html, -1) {
		got = append(got, match[1])
	}
	want := []string{"2 students", "Ada", "Bo", "1 student", "Stubborn"}
	if !slices.Equal(got, want) || strings.Count(html, "should weigh") != 2 {
		t.Errorf("got %q, want %q, each group with a counterexample:\n%s", got, want, html)
	}
}

func TestEachStudentKeepsTheirOwnVariant(t *testing.T) {
	s := newServer(t)
	for _, collect := range []bool{true, false} {
		question := fields{"kind": "draw", "given": "words", "variants": true, "automaton": forked}
		c := setCourse(t, s, fields{"collect": collect, "questions": []fields{question}})
		reasonFor := func(token string) string {
			return decoded[markedAnswer](t, c.answer(token, 1, "drawing", "initial p")).Reason
		}
		reasons := map[string]bool{}
		for range 20 {
			token := c.join("Ada")
			reason := reasonFor(token)
			reasons[reason] = true
			if again := reasonFor(token); again != reason {
				t.Errorf("one student was told %q and then %q", reason, again)
			}
		}
		if len(reasons) < 2 {
			t.Errorf("with collect %v, all were told %v", collect, reasons)
		}
	}
}
