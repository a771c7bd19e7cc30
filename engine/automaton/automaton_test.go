package automaton_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"wabi/engine/automaton"
	"wabi/engine/semiring"
	"wabi/internal/sample"
)

func TestRowsColumnsAndUnionsAgreeWithPathSums(t *testing.T) {
	for _, s := range sample.Semirings() {
		for seed := range 10 {
			r := sample.Rand(seed)
			a := s.Automaton(r, 5, 2)
			other := s.Automaton(r, 3, 3)
			both, twice := automaton.Union(other, a), a.Transpose().Transpose()
			reached := a.Reachable(a.Unit(0))
			for _, word := range sample.Words(2, 3) {
				column := a.Output
				for _, letter := range slices.Backward(word) {
					column = a.Prepend(letter, column)
				}
				want := sample.PathSum(a, 0, word)
				for how, got := range map[string]semiring.Number{
					"by rows":          a.Weigh(a.Unit(0), word),
					"by columns":       column[0],
					"in a union":       both.Weigh(a.Unit(0).Shift(other.Size()), word),
					"transposed twice": twice.Weigh(a.Unit(0), word),
					"restricted":       a.Restrict(reached).Weigh(a.Unit(0).Restrict(reached), word),
				} {
					if !got.Equal(want) {
						t.Fatalf("%s, seed %d: %v weighs %v %s, want %v", s.K.Name(), seed, word, got, how, want)
					}
				}
			}
		}
	}
}

func TestRepeatsAddUpAndZerosVanish(t *testing.T) {
	b := automaton.NewBuilder(sample.Named("integer").K, []string{"x", "y"}, []string{"b", "a"})
	for _, arrow := range [][3]int32{{0, 2, 1}, {1, 1, 1}, {0, 3, 1}, {1, -1, 1}, {1, 0, 0}} {
		b.Arrow(0, arrow[0], semiring.Int(int64(arrow[1])), arrow[2])
	}
	a := b.Build()
	if arrows := a.Arrows(0); len(arrows) != 1 || a.Letters[arrows[0].Letter] != "b" || a.Weight(arrows[0]).String() != "5" {
		t.Errorf("got %v over %v, want one arrow b, 5", arrows, a.Letters)
	}
}

func named(semiringName string, states, letters []string) *sample.Automaton {
	return automaton.NewBuilder(sample.Named(semiringName).K, states, letters).Build()
}

func TestClassNames(t *testing.T) {
	a := named("boolean", []string{"x", "y", "{x,y}", "a-long-name", "another-long-name", "z"}, nil)
	got := a.Quotient(automaton.NewPartition([]int32{7, 7, 2, 0, 0, 3})).States
	if want := []string{"{x,y}", "{x,y}′", "{a-long-name,…}", "z"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

// result is what a parser gave, for comparison with a table.
func result(value any, err error) string {
	if err != nil {
		return err.Error()
	}
	return fmt.Sprint(value)
}

var oddStates = []string{"x0", "x1", "q-1", "2", "a b", "{x0,x1}", "p*q"}

func TestParseVector(t *testing.T) {
	for _, c := range [][3]string{
		{"rational", "x0", "[{0 1}]"},
		{"rational", "2*x0 + 1/3*x1", "[{0 2} {1 1/3}]"},
		{"rational", "-1*x0 + x1", "[{0 -1} {1 1}]"},
		{"rational", "x0-x1", "[{0 1} {1 -1}]"},
		{"rational", "-x₀ − -2·x₁", "[{0 -1} {1 2}]"},
		{"rational", "1e-3*q-1 - 2*2 + a b", "[{2 1/1000} {3 -2} {4 1}]"},
		{"rational", `{x0,x1} + 3*"p*q" + p*q`, "[{5 1} {6 4}]"},
		{"rational", "x0 - x0", "[]"},
		{"rational", "0", "[]"},
		{"tropical", "-1*x0 + 3*x0 + x1", "[{0 -1} {1 0}]"},
		{"mod-4", "x0 - x1", "[{0 1} {1 3}]"},
		{"table", "m110*x0", "[{0 6}]"},
		{"tropical", "x0 - x1", "“x0 - x1” subtracts, but tropical has no subtraction"},
		{"natural", "-1*x0", "weight “-1” is outside natural, whose weights are the integers from 0 up"},
		{"rational", "x0 + 2*x9", "at character 8 of “x0 + 2*x9”: there is no state “x9”"},
		{"rational", "x0 +", "at character 5 of “x0 +”: a state is missing"},
		{"rational", "y + 2*x0", "there is no state “y”"},
		{"rational", "", "a state is missing"},
		{"rational", strings.Repeat("x0+", automaton.MaxTyped), "the vector is longer than the limit of 65536 bytes"},
	} {
		if got := result(named(c[0], oddStates, nil).ParseVector(c[1])); got != c[2] {
			t.Errorf("%.40q in %s: got %s, want %s", c[1], c[0], got, c[2])
		}
	}
}

func TestParseWord(t *testing.T) {
	for _, c := range [][3]string{
		{"a|b", "abba", "a|b|b|a"}, {"a|b", " ab  a ", "a|b|a"}, {"a|b", "ε", ""}, {"a|b", "", ""}, {"a|b", "ac", "a|c"},
		{"a|ab", "ab a", "ab|a"}, {"go on|stop", "go on stop", "go on|stop"}, {"go|on|go on", `"go" on`, "go|on"},
		{"é|x", "e\u0301x", "é|x"}, {"ε|a", "ε", "ε"},
	} {
		word, err := named("boolean", nil, strings.Split(c[0], "|")).ParseWord(c[1])
		if got := result(strings.Join(word, "|"), err); got != c[2] {
			t.Errorf("%q over %s: got %s, want %s", c[1], c[0], got, c[2])
		}
	}
}

func TestParsePartition(t *testing.T) {
	for text, want := range map[string]string{
		"":                       "[0 1 2 3 4 5 6]",
		"{x0, x1} {q-1, 2, a b}": "[0 0 1 1 1 2 3]",
		"x0 x1 | q-1 2":          "[0 0 1 1 2 3 4]",
		"x₀ 2\nx1, p*q":          "[0 1 2 0 3 4 1]",
		`{"{x0,x1}", x0}`:        "[0 1 2 3 4 0 5]",
		"{x0, x1} {x1}":          "at character 11 of “{x0, x1} {x1}”: “x1” is in two classes",
		"{x0, y}":                "at character 6 of “{x0, y}”: there is no state “y”",
	} {
		p, err := named("boolean", oddStates, nil).ParsePartition(text)
		if got := result(p.Class, err); got != want {
			t.Errorf("%q: got %s, want %s", text, got, want)
		}
	}
}

func TestParseMap(t *testing.T) {
	a, b := named("boolean", []string{"x0", "x1", "z"}, nil), named("boolean", []string{"y", "{x0,x1}", "z"}, nil)
	for text, want := range map[string]string{
		"x0->y; x1 ↦ z\nz -> y": "[0 2 0]",
		"x0, x1 -> {x0,x1}":     "[1 1 2]",
		"x0 = y, x1 = y":        "[0 0 2]",
		"x0 -> y":               "the map does not say where “x1” goes",
		"x0 -> y; x0 -> z":      "at character 16 of “x0 -> y; x0 -> z”: “x0” has two images",
		"x0 -> w":               "in the second automaton: at character 7 of “x0 -> w”: there is no state “w”",
		"x0":                    "at character 3 of “x0”: expected -> and the image of “x0”",
	} {
		if got := result(a.ParseMap(b, text)); got != want {
			t.Errorf("%q: got %s, want %s", text, got, want)
		}
	}
}
