package engine_test

import (
	"context"
	"fmt"
	"log"
	"os"
	"strings"

	"wabi/engine"
	"wabi/engine/format"
)

// In this automaton p and q both weigh the word ab as 6, but pay for it in different places.
const twoWays = `
	semiring rational
	p -> p1: a, 2
	p1 -> end: b, 3
	q -> q1: a, 3
	q1 -> stop: b, 2
	output end
	output stop`

func mustLoad(text string) *engine.Automaton {
	doc, err := format.Read(strings.NewReader(text), format.ReadOptions{})
	if err != nil {
		log.Fatal(err)
	}
	a, err := engine.Load(doc)
	if err != nil {
		log.Fatal(err)
	}
	return a
}

// A file's format is recognised from its content. This one is OpenFst's.
func ExampleLoad() {
	file, err := os.Open("testdata/routes.att")
	if err != nil {
		log.Fatal(err)
	}
	defer file.Close()
	doc, err := format.Read(file, format.ReadOptions{Semiring: "tropical"})
	if err != nil {
		log.Fatal(err)
	}
	a, err := engine.Load(doc)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(a.Semiring(), a.States(), a.Letters())
	// Output: tropical [0 1 2] [a b]
}

func ExampleAutomaton_Bisimulation() {
	b, err := mustLoad(twoWays).Bisimulation(context.Background(), engine.BisimulationOptions{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(b.Classes)
	fmt.Println(b.Quotient.States())
	// Output:
	// [[p] [p1] [end stop] [q] [q1]]
	// [p p1 {end,stop} q q1]
}

// Equal languages merge more than bisimulation does.
func ExampleAutomaton_Language() {
	l, err := mustLoad(twoWays).Language(context.Background(), engine.LanguageOptions{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(l.Quotient.States(), "with", len(l.Undecided), "pairs undecided")
	// Output: [{p,q} p1 {end,stop} q1] with 0 pairs undecided
}
