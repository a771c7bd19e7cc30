package engine_test

import (
	"context"
	"fmt"
	"log"
	"strconv"
	"strings"

	"wabi/engine"
	"wabi/engine/automaton"
	"wabi/engine/bisim"
	"wabi/engine/format"
	"wabi/engine/linear"
)

// bottleneck is the semiring of capacities: a path carries what its narrowest
// arrow does, and of two paths the wider one counts.
type bottleneck struct{}

const unlimited = 255

func (bottleneck) Name() string          { return "bottleneck" }
func (bottleneck) Zero() uint8           { return 0 }
func (bottleneck) One() uint8            { return unlimited }
func (bottleneck) Add(a, b uint8) uint8  { return max(a, b) }
func (bottleneck) Mul(a, b uint8) uint8  { return min(a, b) }
func (bottleneck) Equal(a, b uint8) bool { return a == b }
func (bottleneck) Hash(a uint8) uint64   { return uint64(a) }
func (bottleneck) Format(a uint8) string { return strconv.Itoa(int(a)) }

func (bottleneck) Parse(text string) (uint8, error) {
	n, err := strconv.ParseUint(text, 10, 8)
	return uint8(n), err
}

// Residual is optional. It makes bottleneck a semiring.Residuated, which gives
// the refinement a test for the span.
func (bottleneck) Residual(a, b uint8) uint8 {
	if a <= b {
		return unlimited
	}
	return b
}

// A semiring defined outside the engine gets both quotients from the generic
// packages. Here p and q carry 3 on the word ab, but are narrow in different places.
func Example_ownSemiring() {
	const p, q, p1, q1, end, stop = 0, 1, 2, 3, 4, 5
	const letterA, letterB = 0, 1
	b := automaton.NewBuilder[uint8](bottleneck{}, []string{"p", "q", "p1", "q1", "end", "stop"}, []string{"a", "b"})
	b.Arrow(p, letterA, 3, p1)
	b.Arrow(p1, letterB, 8, end)
	b.Arrow(q, letterA, 8, q1)
	b.Arrow(q1, letterB, 3, stop)
	b.Output(end, unlimited)
	b.Output(stop, unlimited)
	a := b.Build()

	bisimilar, err := bisim.Classes(context.Background(), a)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("bisimulation:", a.Quotient(bisimilar).States)

	language, err := linear.Classes(context.Background(), a, 0)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("language:", a.Quotient(language.Classes).States)
	fmt.Println(language.Stopped, "at round", language.Equations.Longest())
	// Output:
	// bisimulation: [p q p1 q1 {end,stop}]
	// language: [{p,q} p1 q1 {end,stop}]
	// stable at round 2
}

func ExampleAutomaton_Compare() {
	doc, err := format.Read(strings.NewReader(`
		semiring tropical
		p -> p: a, 1
		q -> p: a, 1
		q -> r: a, 3
		r -> r: a, 0
		output p: 0
		output q: 0
		output r: 0`), format.ReadOptions{})
	if err != nil {
		log.Fatal(err)
	}
	a, err := engine.Load(doc)
	if err != nil {
		log.Fatal(err)
	}
	c, err := a.Compare(context.Background(), "p", "q", engine.CompareOptions{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(c.Language, c.Witness.Word, c.Witness.Left, c.Witness.Right)
	// Output: different [a a a a] 4 3
}
