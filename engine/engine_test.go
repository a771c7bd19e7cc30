package engine_test

import (
	"encoding/json"
	"fmt"
	"strings"
	"testing"

	"wabi/engine"
	"wabi/engine/format"
)

const branching = `
initial x0
x0 -> x1: a, 1/3
x0 -> x2: a, 1/3
x0 -> x3: a, 1/3
x1 -> x4: b
x2 -> x5: b
output x3
output x4
output x5`

func loadText(semiringName, text string) (*engine.Automaton, error) {
	doc, err := format.Read(strings.NewReader("semiring "+semiringName+"\n"+text), format.ReadOptions{Format: "wa", KeepBadWeights: true})
	if err != nil {
		return nil, err
	}
	return engine.Load(doc)
}

func automatonOf(t *testing.T, semiringName, text string) *engine.Automaton {
	t.Helper()
	a, err := loadText(semiringName, text)
	if err != nil {
		t.Fatal(err)
	}
	return a
}

// shown returns a result as JSON, with single quotes for legibility, or the error.
func shown(result any, err error) string {
	if err != nil {
		return err.Error()
	}
	text, err := json.Marshal(result)
	if err != nil {
		return err.Error()
	}
	return strings.ReplaceAll(string(text), `"`, "'")
}

func expectShown(t *testing.T, got, want string) {
	t.Helper()
	if got != want {
		t.Errorf("got  %s\nwant %s", got, want)
	}
}

func arrowsOf(a *engine.Automaton) string {
	var lines []string
	doc := a.Document()
	for _, t := range doc.Transitions {
		lines = append(lines, fmt.Sprint(doc.States[t.From].Name, " ", doc.Letters[t.Letter], ",", doc.Weight(t.Weight), " ", doc.States[t.To].Name))
	}
	return strings.Join(lines, "; ")
}

func TestBisimulationQuotients(t *testing.T) {
	for _, c := range []struct {
		semiring, text string
		backward       bool
		want           string
	}{
		{"nonnegative", branching, false, "x0 a,2/3 {x1,x2}; x0 a,1/3 {x3,x4,x5}; {x1,x2} b,1 {x3,x4,x5}"},
		{"viterbi", branching, false, "x0 a,1/3 {x1,x2}; x0 a,1/3 {x3,x4,x5}; {x1,x2} b,1 {x3,x4,x5}"},
		{"nonnegative", branching, true, "x0 a,1/3 {x1,x2,x3}; {x1,x2,x3} b,1 {x4,x5}"},
		{"rational", "x -> y: a, 0.1\nx -> z: a, 0.2", false, "x a,0.3 {y,z}"},
		{"rational", "x -> y: a, 0.1\nx -> z: a, 1/5", false, "x a,3/10 {y,z}"},
		{"integer", "x -> y: a, 1\nx -> z: a, -1", false, ""},
	} {
		b, err := automatonOf(t, c.semiring, c.text).Bisimulation(t.Context(), engine.BisimulationOptions{Backward: c.backward})
		if err != nil {
			t.Fatal(err)
		}
		expectShown(t, arrowsOf(b.Quotient), c.want)
	}
}

func TestRoundsShowTheSumsThatSplit(t *testing.T) {
	b, err := automatonOf(t, "nonnegative", branching).Bisimulation(t.Context(), engine.BisimulationOptions{Steps: true})
	if err != nil {
		t.Fatal(err)
	}
	expectShown(t, shown(b.Steps, nil), "[{'classes':[['x0','x1','x2'],['x3','x4','x5']]},{'classes':[['x0'],['x1','x2'],['x3','x4','x5']]}]")
	first, _ := b.Round(t.Context(), 1)
	expectShown(t, fmt.Sprint(first.Columns, first.Rows[0], first.Rows[3]), "[{a 0} {a 1} {b 1}] {x0 0 [2/3 1/3 0] [true true true]} {x3 1 [0 0 0] [false false false]}")
	expectShown(t, shown(first.Splits, nil), "[{'left':'x0','right':'x1','letter':'a','into':['x0','x1','x2'],'leftWeight':'2/3','rightWeight':'0'}]")
	last, err := b.Round(t.Context(), 2)
	expectShown(t, shown(last.Splits, err), "null")
	expectShown(t, shown(b.Round(t.Context(), 3)), "there is no round 3; there are 2")
}

func chainOf(t *testing.T, length int) *engine.Automaton {
	var text strings.Builder
	for x := range length {
		fmt.Fprintf(&text, "x%d -> x%d: a\n", x, x+1)
	}
	return automatonOf(t, "boolean", fmt.Sprint(&text, "output x", length))
}

func TestLongChainsAreCutShort(t *testing.T) {
	a := chainOf(t, 1500)
	chain, err := a.WhyNotBisimilar(t.Context(), "x0", "x1")
	if err != nil || len(chain.Reasons)+chain.Omitted != 1500 || chain.Omitted == 0 {
		t.Fatalf("%d reasons and %d omitted, %v", len(chain.Reasons), chain.Omitted, err)
	}
	expectShown(t, shown(chain.Reasons[len(chain.Reasons)-1], nil), "{'left':'x1499','right':'x1500','leftWeight':'0','rightWeight':'1'}")
	expectShown(t, shown(a.Bisimulation(t.Context(), engine.BisimulationOptions{Steps: true})),
		"listing 1500 rounds of 1501 states is past the limit of 2000000 entries; ask without steps")
	expectShown(t, shown(a.Matrices()), "the matrices would be past the limit of 250000 entries")
}

func TestWords(t *testing.T) {
	a, ctx := automatonOf(t, "nonnegative", branching), t.Context()
	expectShown(t, shown(a.Weight(ctx, "", "ab")), "{'weight':'2/3','word':['a','b']}")
	expectShown(t, shown(a.Weight(ctx, "", "z")), "{'weight':'0','word':['z'],'notices':['No transition reads the letter “z”.']}")
	expectShown(t, shown(a.Weight(ctx, "x9", "a")), "there is no state “x9”")
	expectShown(t, shown(a.Trace(ctx, "2*x1 + x3", "b")),
		"{'weight':'2','word':['b'],'steps':[{'vector':{'x1':'2','x3':'1'},'weight':'1'},{'vector':{'x4':'2'},'weight':'2'}]}")
	words, err := a.FirstWords(ctx, []string{"", "x1"}, 5)
	expectShown(t, fmt.Sprint(words, err), "[{[] [0 0]} {[a] [1/3 0]} {[b] [0 1]} {[a a] [0 0]} {[a b] [2/3 0]}] <nil>")
	expectShown(t, shown(automatonOf(t, "tropical", "x -> y: a, 3\noutput y").Matrices()),
		"{'states':['x','y'],'initial':['inf','inf'],'output':['inf','0'],'matrices':[{'letter':'a','rows':[['inf','3'],['inf','inf']]}]}")
}

func TestTrim(t *testing.T) {
	const text = "x -> y: a\nx -> dead: a\nlost -> y: a\noutput y\n"
	for initial, want := range map[string]string{"initial x": "[x y] [lost] [dead]", "": "[x y lost] [] [dead]"} {
		trimmed, err := automatonOf(t, "natural", text+initial).Trim(t.Context())
		if err != nil {
			t.Fatal(err)
		}
		expectShown(t, fmt.Sprint(trimmed.Automaton.States(), trimmed.Unreachable, trimmed.Dead), want)
	}
}

func TestCheckPartition(t *testing.T) {
	a := automatonOf(t, "nonnegative", branching)
	for text, want := range map[string]string{
		"{x1, x2} {x3, x4, x5}": "true true null null",
		"{x4, x5}":              "true false null ['x1','x2']",
		"{x1, x2}":              "false false {'left':'x1','right':'x2','letter':'b','into':['x4'],'leftWeight':'1','rightWeight':'0'} null",
		"{x0, x3}":              "false false {'left':'x0','right':'x3','leftWeight':'0','rightWeight':'1'} null",
	} {
		check, err := a.CheckPartition(t.Context(), text)
		if err != nil {
			t.Fatal(err)
		}
		expectShown(t, fmt.Sprint(check.Bisimulation, check.Largest, " ", shown(check.Failure, nil), " ", shown(check.Mergeable, nil)), want)
	}
}

func TestCheckHomomorphism(t *testing.T) {
	a := automatonOf(t, "nonnegative", branching)
	for target, want := range map[string]string{
		"x0 -> y: a, 2/3":    "true null ",
		"x0 -> y: a, 1/3":    "false {'left':'x0','right':'x0','letter':'a','into':['x1','x2'],'leftWeight':'2/3','rightWeight':'1/3'} y",
		"x0 -> y: a, 2/3; A": "false {'left':'x0','right':'x0','letter':'A','into':['x1','x2'],'leftWeight':'0','rightWeight':'1'} y",
	} {
		b := automatonOf(t, "rational", target+"\nx0 -> z: a, 1/3\ny -> z: b\noutput z")
		check, err := a.CheckHomomorphism(t.Context(), b, "x1, x2 -> y; x3, x4, x5 -> z")
		if err != nil {
			t.Fatal(err)
		}
		expectShown(t, fmt.Sprint(check.Homomorphism, " ", shown(check.Failure, nil), " ", check.Target), want)
	}
}

func TestJoin(t *testing.T) {
	left := automatonOf(t, "integer", "initial x: -1")
	both, err := engine.Join(left, automatonOf(t, "nonnegative", "initial x: 1/2"))
	if err != nil {
		t.Fatal(err)
	}
	expectShown(t, fmt.Sprint(both.Semiring(), both.Left, both.Right), "rational[{x -1}] [{x′ 1/2}]")
	expectShown(t, shown(engine.Join(left, automatonOf(t, "tropical", "initial x"))),
		"one automaton is over integer and the other over tropical; give both the same semiring")
}

func TestLoadRefuses(t *testing.T) {
	var denominators strings.Builder
	for i := range 3000 {
		fmt.Fprintf(&denominators, "x -> x: a, 1/1%0200d\n", 2*i+1)
	}
	for text, want := range map[string]string{
		"x -> y: a, -1":       "the transition from “x” to “y” on “a”: weight “-1” is outside nonnegative",
		"output x: inf":       "the output of “x”: weight “inf” is outside nonnegative",
		denominators.String(): "adding up the repeated transitions is past the limit",
	} {
		if _, err := loadText("nonnegative", text); err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}
