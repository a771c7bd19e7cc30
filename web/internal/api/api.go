// Package api is what the operations of Wabi's API mean: the options that each
// takes, the engine's answer to it, and that answer's shape in JSON. It knows
// nothing of HTTP.
package api

import (
	"context"
	"slices"

	"wabi/engine"
	"wabi/engine/fault"
)

// Operation is one POST /api/v1/NAME.
type Operation struct {
	Name    string
	Options []Option // its own; see AllOptions
	// Pair names the two files of a multipart body, if it takes two automata.
	Pair []string
	// Yields is whether its answer has an automaton, which "to" asks for alone.
	Yields bool
	// Run answers. It is nil where the operation is about the file itself and
	// not its mathematics.
	Run func(context.Context, Request) (*Answer, error)
}

// Request is an operation's input. Its options have passed [Operation.Check].
type Request struct {
	Options
	Automaton *engine.Automaton
	Second    *engine.Automaton // nil unless the body had a Pair
}

// Formats are the values of the option "to".
var Formats = []string{"json", "wa", "att", "daut", "jff", "aut", "dot", "svg", "tikz"}

// AllOptions returns the operation's own options and those that all share.
func (op Operation) AllOptions() []Option {
	all := slices.Clone(op.Options)
	if op.Yields {
		all = append(all, Option{Name: "to", Choices: Formats})
	}
	return append(all, Option{Name: "format"}, Option{Name: "semiring"}, Option{Name: "columns", Choices: []string{"acceptor", "transducer"}})
}

// The two operations that the server carries out itself.
var (
	Convert = Operation{Name: "convert", Yields: true}
	// Links has the view to open with as its options.
	Links = Operation{Name: "links", Options: []Option{
		{Name: "tab", Choices: []string{"bisimulation", "language", "reduce", "compare", "words", "check"}},
		{Name: "left"}, {Name: "right"}, {Name: "word"}, {Name: "round"},
	}}
)

var (
	effort    = Option{Name: "effort", Most: engine.MaxEffort}
	equations = Option{Name: "equations", Choices: []string{"some", "all"}}
)

// Operations lists every operation.
var Operations = []Operation{
	Convert,
	{Name: "weight", Run: weight, Options: []Option{{Name: "word"}, {Name: "from"}, flag("steps")}},
	{Name: "words", Run: words, Options: []Option{{Name: "from", Repeated: true}, {Name: "count", Least: 1, Most: engine.MaxFirstWords}}},
	{Name: "matrices", Run: matrices},
	{Name: "bisimulation", Run: bisimulation, Yields: true, Options: []Option{
		{Name: "direction", Choices: []string{"forward", "backward"}}, flag("steps"), flag("quotient"),
	}},
	{Name: "language", Run: language, Yields: true, Options: []Option{effort, equations, flag("steps"), flag("quotient")}},
	{Name: "compare", Run: compare, Pair: []string{"left", "right"}, Options: []Option{{Name: "left"}, {Name: "right"}, effort, equations}},
	{Name: "reduce", Run: reduce, Yields: true},
	{Name: "minimize", Run: minimize, Yields: true},
	{Name: "trim", Run: trim, Yields: true},
	{Name: "check-partition", Run: checkPartition, Options: []Option{{Name: "partition"}}},
	{Name: "check-homomorphism", Run: checkHomomorphism, Pair: []string{"source", "target"}, Options: []Option{{Name: "map"}}},
	{Name: "check-congruence", Run: checkCongruence, Options: []Option{{Name: "pairs"}}},
	Links,
}

// Unknown returns the fault for a name that no operation has.
func Unknown(name string) error {
	var names []string
	for _, op := range Operations {
		names = append(names, op.Name)
	}
	return fault.New(fault.NotFound, "there is no operation %s; choose %s", fault.Quote(name), alternatives(names))
}
