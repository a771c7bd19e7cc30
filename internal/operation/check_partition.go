package operation

import (
	"context"

	"wabi/engine/fault"
)

var checkPartition = Operation{
	Name:    "check-partition",
	Summary: "Whether a partition is a weighted bisimulation, and the largest; and if it is one, its quotient.",
	Example: Example{
		Options: Options{"partition": {"{x1, x2}"}},
		Files:   []ExampleFile{fork},
	},
	Options: []Option{
		{Name: "partition", Help: "Such as `{x1, x2} {x3, x4}`. A state that is not named is in a class of its own."},
	},
	Yields: true,
	Run:    runCheckPartition,
	Schema: Schema{Name: "PartitionCheck", YAML: `
PartitionCheck:
  type: object
  required: [classes, bisimulation, largest]
  description: "“mergeable” is two bisimilar states that the partition keeps apart."
  properties:
    notices: *notices
    classes: *rows
    bisimulation: *boolean
    largest: *boolean
    failure: *reason
    mergeable: *names
    quotient: *document
`},
}

func runCheckPartition(ctx context.Context, r *Request) (*Answer, error) {
	result, err := r.Automaton.CheckPartition(ctx, r.Get("partition"))
	answer, err := fieldsOf(result, err)
	switch {
	case err != nil:
		return nil, err
	case result.Bisimulation:
		return answer.yielding("quotient", result.Quotient), nil
	case r.Get("to") != "":
		why := fault.New(fault.Invalid,
			"there is no quotient to write: the partition is not a bisimulation, as %s and %s differ",
			fault.Quote(result.Failure.Left), fault.Quote(result.Failure.Right))
		return nil, nothingToWrite{why, No}
	}
	return answer, nil
}
