// Package silent sums over the paths of silent moves, exactly. With every letter
// made silent, a state's output is the sum of the weights of all its words.
package silent

import (
	"context"

	"wabi/engine/document"
	"wabi/engine/fault"
	"wabi/engine/semiring"
	"wabi/internal/checkpoint"
)

// Two letters that no finished document has.
const (
	Letter int32 = -2 // that of a silent move
	stop   int32 = -3 // stands for a state's output among its arrows
)

type algebra = semiring.Semiring[semiring.Number]

// A Row is what a state has in place of its output, its arrows and its silent moves.
type Row struct {
	State  int32
	Output semiring.Number
	Arrows []Arrow
}

// An Arrow reads a letter of the document. Its weight is not zero.
type Arrow struct {
	Letter, To int32
	Weight     semiring.Number
}

// Solve returns a row for each state at either end of a silent move, by which
// the state keeps its language, and how many silent moves weigh anything. It does
// not change doc. Where the sum has no value, a [fault.Invalid] error names a cycle.
func Solve(ctx context.Context, doc *document.Document, k algebra) (rows []Row, moves int, err error) {
	j := &job{ctx: ctx, doc: doc, task: "removing the silent moves"}
	values := []semiring.Number{k.One()} // by WeightRef
	for _, text := range doc.Weights {
		j.spend(len(text))
		if j.err != nil {
			return nil, 0, j.err
		}
		value, err := k.Parse(text)
		if err != nil {
			return nil, 0, err
		}
		values = append(values, value)
	}
	e := j.silentEquations(k, values)
	for _, eq := range e.equations {
		moves += len(eq)
	}
	order := e.order()
	if check := e.magnitudes(); check != nil {
		check.eliminate(order)
	}
	e.addArrows(values)
	e.eliminate(order)
	e.substituteBack(order)
	for i := 0; i < len(order) && j.spend(1+len(e.equations[order[i]])); i++ {
		rows = append(rows, e.row(order[i]))
	}
	if j.err != nil {
		return nil, 0, j.err
	}
	return rows, moves, nil
}

func (e *elimination) row(x int32) Row {
	row := Row{State: x, Output: e.k.Zero()}
	for _, to := range e.equations[x].targets() {
		weight := e.equations[x][to].weight
		if to.letter == stop {
			row.Output = weight
		} else {
			row.Arrows = append(row.Arrows, Arrow{Letter: to.letter, To: to.to, Weight: weight})
		}
	}
	return row
}

// job is what the eliminations of one call share. It keeps their first error.
type job struct {
	ctx   context.Context
	doc   *document.Document
	task  string // what a message calls the work
	err   *fault.Error
	cycle []string // the states of the cycle that err is about, if it is
	steps int      // since the last checkpoint
}

// stepsPerPass is about a millisecond of sums and products.
const stepsPerPass = 1024

// ok reports whether work may go on.
func (j *job) ok() bool { return j.spend(1) }

// spend counts some steps, now and then passes the checkpoint, and reports whether work may go on.
func (j *job) spend(steps int) bool {
	j.steps += steps
	if j.err == nil && j.steps >= stepsPerPass {
		j.steps = 0
		if err := checkpoint.Pass(j.ctx); err != nil {
			j.err = fault.From(err)
		}
	}
	return j.err == nil
}

func (j *job) failf(code fault.Code, format string, args ...any) {
	if j.err == nil {
		j.err = fault.New(code, format, args...)
	}
}
