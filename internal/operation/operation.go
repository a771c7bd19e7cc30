// Package operation is the one table of what Wabi can be asked, which the API
// and a command both run. It takes options and files to an answer in JSON, or
// to a file, and knows nothing of HTTP or of terminals.
//
// A caller takes four steps: [Operation.Prepare], which is quick; [Request.Read]
// and [Request.Answer], which may be long; and then it writes the answer's File
// if it has one, and else the answer itself.
package operation

import (
	"context"
	"slices"

	"wabi/engine/fault"
	"wabi/internal/wording"
)

// All lists every operation, in the order in which they are documented.
var All = []Operation{
	convert,
	weight,
	words,
	testWords,
	total,
	best,
	lengths,
	hankel,
	matrices,
	bisimulation,
	language,
	compare,
	inclusion,
	reduce,
	minimize,
	determinize,
	trim,
	sum,
	concatenate,
	product,
	star,
	reverse,
	complement,
	push,
	checkPartition,
	checkHomomorphism,
	checkCongruence,
}

// Operation is one question or construction.
type Operation struct {
	Name    string
	Summary string // one sentence
	Example Example
	Options []Option // its own; see AllOptions
	Inputs  Inputs
	// Yields is whether its answer has an automaton, which "to" asks for alone.
	Yields bool
	// Schema describes its answer. It is zero where that is always a file.
	Schema Schema
	// Run answers a request whose options are checked and whose files are read.
	Run func(context.Context, *Request) (*Answer, error)
}

// Inputs says what an operation reads. The zero value is one automaton.
type Inputs struct {
	// Pair names its two files, if it takes two automata.
	Pair []string
	// OrOne is whether a single file will do in place of the Pair.
	OrOne bool
	// AsWritten is whether it is about the file itself and not its mathematics,
	// so that it is given a document and no automaton.
	AsWritten bool
	// Unloaded is whether it loads its automaton itself, and so is given a document to use up.
	Unloaded bool
}

// Example is a use of an operation, for its help. Tests run every example.
type Example struct {
	Options Options
	Files   []ExampleFile // one, or the Pair in order
}

// Schema describes an answer for the OpenAPI document.
type Schema struct {
	Name string // of the answer's schema
	// YAML defines that schema and its parts, unless another operation does. It
	// may use the anchors of web/openapi.yaml, such as *string and *vector.
	YAML string
}

// AllOptions returns the operation's own options and those that it shares.
func (op Operation) AllOptions() []Option {
	all := slices.Clone(op.Options)
	if op.Yields {
		all = append(all, toOption(), fitOption)
	}
	if op.Schema.Name != "" {
		all = append(all, readingsOption)
	}
	return slices.Concat(all, ReadingOptions(), op.Inputs.formatOptions())
}

// Unknown returns the fault for a name that none of the offered operations has.
func Unknown(name string, offered []Operation) error {
	var names []string
	for _, op := range offered {
		names = append(names, op.Name)
	}
	return fault.New(fault.NotFound, "there is no operation %s; choose %s", fault.Quote(name), wording.Or(names))
}
