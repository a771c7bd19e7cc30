package render

import (
	"fmt"
	"os"
	"strings"
	"testing"

	"wabi/engine/format"
	"wabi/internal/sample"
)

// pool is shared by the tests, since starting workers takes longer than most of them.
var pool *Pool

func TestMain(m *testing.M) {
	pool = NewPool(PoolOptions{})
	code := m.Run()
	pool.Close()
	os.Exit(code)
}

const figure1 = `title Figure 1
semiring nonnegative
x0 -> x1: a, 1/3
x0 -> x2: a, 1/3
x0 -> x3: a, 1/3
x1 -> x4: b
x2 -> x5: b
output x3: 1
output x4: 1
output x5: 1
`

var figure1Classes = [][]int32{{0}, {1, 2}, {3, 4, 5}}

// awkward holds names that mean something to XML, TeX or DOT, or need room.
var awkward = []string{
	`<script>alert("x")</script>`, `a_b%c$d#e`, `\{x}^~&`, `ends with \`, `]]>--><!--`, `\N\l "q"; 50%`, "two\nlines\t\x01",
	"σ12'", "Größe é", "状態その一", "🙂", "{x1,x2,…}", strings.Repeat("long ", 30) + "name",
}

func read(t testing.TB, text string) *format.Document {
	t.Helper()
	doc, err := format.Read(strings.NewReader(text), format.ReadOptions{Format: "wa", KeepBadWeights: true})
	if err != nil {
		t.Fatal(err)
	}
	return doc
}

// awkwardDocument returns a ring whose states and letters have the awkward names.
func awkwardDocument() *format.Document {
	doc := &format.Document{Title: awkward[0], Note: awkward[5], Semiring: "rational", Letters: awkward}
	weight := doc.AddWeight("-" + strings.Repeat("123456789", 9) + "/7")
	for i, name := range awkward {
		doc.States = append(doc.States, format.State{Name: name})
		doc.Transitions = append(doc.Transitions, format.Transition{From: int32(i), Letter: int32(i), To: int32((i + 1) % len(awkward))})
	}
	doc.States[0].Initial, doc.States[1].Output, doc.Transitions[2].Weight = weight, weight, weight
	doc.Transitions = append(doc.Transitions, format.Transition{From: 1, To: 1, Letter: 3}, format.Transition{From: 1, To: 1, Letter: 5, Weight: weight})
	return doc
}

// random returns a connected automaton with two transitions for each state.
func random(seed, states int) *format.Document {
	r := sample.Rand(seed)
	doc := &format.Document{Semiring: "rational", Letters: []string{"a", "b"}, Weights: []string{"1", "1/2", "-1", "2", "0.25"}}
	weight := func() format.WeightRef { return format.WeightRef(1 + r.IntN(len(doc.Weights))) }
	for x := range states {
		state := format.State{Name: fmt.Sprint("x", x)}
		if r.IntN(3) == 0 {
			state.Output = weight()
		}
		doc.States = append(doc.States, state)
		doc.Transitions = append(doc.Transitions,
			format.Transition{From: int32(r.IntN(max(x, 1))), To: int32(x), Weight: weight()},
			format.Transition{From: int32(r.IntN(states)), To: int32(r.IntN(states)), Letter: 1, Weight: weight()})
	}
	doc.States[0].Initial = weight()
	return doc
}

func sceneOf(t testing.TB, f Figure) *scene {
	t.Helper()
	s, err := pool.scene(t.Context(), f)
	if err != nil {
		t.Fatal(err)
	}
	return s
}

// must returns a function that takes the results of a call that should succeed.
func must[T any](t testing.TB) func(T, error) T {
	return func(value T, err error) T {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
		return value
	}
}

func wantAll(t *testing.T, got string, wanted ...string) {
	t.Helper()
	for _, want := range wanted {
		if !strings.Contains(got, want) {
			t.Errorf("%q is missing from\n%s", want, got)
		}
	}
}
