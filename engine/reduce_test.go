package engine_test

import (
	"fmt"
	"strings"
	"testing"
)

// loops returns states x0, x1, … that each loop on a, with the given outputs.
func loops(outputs ...string) (text string) {
	for x, output := range outputs {
		text += fmt.Sprintf("x%d -> x%d: a\noutput x%d: %s\n", x, x, x, output)
	}
	return text
}

func TestReduce(t *testing.T) {
	for _, c := range []struct{ semiring, text, want string }{
		{"integer", figure3, "integer minimal {'x0':{'x0':'1'},'x1':{'x0':'1','x3':'1'},'x2':{'x2':'1'},'x3':{'x3':'1'},'x4':{'x0':'1','x3':'1'}}"},
		{"integer", loops("2", "3", "5"), "integer minimal {'x0':{'x0′':'2'},'x1':{'x0′':'3'},'x2':{'x0′':'5'}}"},
		{"natural", loops("6", "2"), "natural minimal {'x0':{'x1':'3'},'x1':{'x1':'1'}}"},
		{"rational", loops("2", "3"), "rational minimal {'x0':{'x0':'1'},'x1':{'x0':'3/2'}}"},
		{"viterbi", loops("0.25", "0.5"), "viterbi minimal {'x0':{'x1':'0.5'},'x1':{'x1':'1'}}"},
		{"mod-12", loops("2", "6"), "mod-12 minimal {'x0':{'x0':'1'},'x1':{'x0':'3'}}"},
		{"mod-12", loops("3", "4"), "mod-12 {'x0':{'x0':'1'},'x1':{'x1':'1'}}"},
		{"boolean", "p -> e: a\nq -> e: b\nr -> e: a; b\noutput e", "boolean {'p':{'p':'1'},'e':{'e':'1'},'q':{'q':'1'},'r':{'p':'1','q':'1'}}"},
		{"tropical", drifting + "\nmore -> slow: a, 3\noutput more: 2", "tropical {'slow':{'slow':'0'},'fast':{'fast':'0'},'either':{'slow':'0'},'more':{'slow':'2'}}"},
		// Four languages of which no three generate the fourth without subtraction.
		{"natural", "p -> e: a; b\nq -> e: c; d\nr -> e: a; c\ns -> e: b; d\noutput e",
			"integer minimal {'p':{'p':'1'},'e':{'e':'1'},'q':{'q':'1'},'r':{'p':'1','q':'1','s':'-1'},'s':{'s':'1'}}"},
		{"rational", "p -> q: a", "rational minimal {'p':{},'q':{}}"},
	} {
		r, err := automatonOf(t, c.semiring, c.text).Reduce(t.Context())
		if err != nil {
			t.Fatal(err)
		}
		got := r.Automaton.Semiring()
		if r.Minimal {
			got += " minimal"
		}
		expectShown(t, got+" "+shown(r.Map, nil), c.want)
		if said := strings.Contains(fmt.Sprint(r.Notices), "negative"); said != (r.Automaton.Semiring() != c.semiring) {
			t.Errorf("%s: the notices are %q", c.want, r.Notices)
		}
	}
}

func TestMinimize(t *testing.T) {
	for _, c := range []struct {
		semiring, text string
		states         int
		minimal        bool
	}{
		{"nonnegative", branching, 3, true},
		{"nonnegative", "initial x0\n" + figure2, 3, true},
		{"integer", "initial x1\ninitial x0: -1\n" + figure3, 2, true},
		{"mod-4", "initial x0: 2\n" + loops("2"), 0, true},
		{"boolean", "initial x0\n" + strings.ReplaceAll(figure2, ", 1/2", ""), 3, false},
		{"tropical", "initial either\n" + drifting, 1, true},
		{"rational", figure3, 0, true},
	} {
		r, err := automatonOf(t, c.semiring, c.text).Minimize(t.Context())
		if err != nil {
			t.Fatal(err)
		}
		if r.Automaton.Size() != c.states || r.Minimal != c.minimal || r.Automaton.Semiring() != c.semiring {
			t.Errorf("got %s over %s, minimal: %v; want %+v", arrowsOf(r.Automaton), r.Automaton.Semiring(), r.Minimal, c)
		}
	}
}
