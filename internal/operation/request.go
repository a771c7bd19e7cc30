package operation

import (
	"context"

	"wabi/engine"
	"wabi/engine/format"
)

// Request is one use of an operation.
type Request struct {
	Options // checked, and with defaults filled in

	// KeepBadWeights lets Read accept weights that await mending, where the inputs are AsWritten.
	KeepBadWeights bool

	// These are set by Read.
	Automaton *engine.Automaton
	Second    *engine.Automaton // nil unless there was a Pair
	Document  *format.Document  // in place of both, where the inputs are AsWritten or Unloaded

	op       Operation
	unread   []File
	limits   format.Limits // which results are held to as well
	sides    Sides
	names    map[string]string // of the files, by role
	over     *format.Document  // gives its semiring to the next file, which is an expression
	notices  []string          // so far
	readings []format.Reading
}

// Prepare checks the options and the number and roles of the files, without
// reading any but side files. The request takes the slice of files for its own.
func (op Operation) Prepare(given Options, files []File) (*Request, error) {
	names := map[string]string{}
	for _, file := range files {
		names[file.Role] = file.Name
	}
	files, sides, err := op.Inputs.TakeSides(files)
	if err != nil {
		return nil, err
	}
	if err := op.arrange(files); err != nil {
		return nil, err
	}
	options, notices, err := op.settle(given)
	if err != nil {
		return nil, err
	}
	return &Request{Options: options, op: op, unread: files, sides: sides, names: names, notices: notices}, nil
}

// Answer runs the operation, once, after [Request.Read]. The answer has the
// notices of every step, and a File if the option "to" asks for one.
func (r *Request) Answer(ctx context.Context) (*Answer, error) {
	answer, err := r.op.Run(ctx, r)
	r.Automaton, r.Second, r.Document = nil, nil, nil // so that writing the answer can have their memory
	if err != nil {
		return nil, err
	}
	answer.Notices = append(r.notices, answer.Notices...)
	if r.is(readingsOption.Name, "true") {
		answer.With("readings", r.readings)
	}
	if to := r.Get("to"); to != "" {
		figure := AsDrawn(answer.Document)
		figure.FitWidth = r.is(fitOption.Name, "true")
		answer.File, err = NewExport(figure, to, answer.Notices)
	}
	return answer, err
}
