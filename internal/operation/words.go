package operation

import (
	"context"

	"wabi/engine"
	"wabi/engine/fault"
)

var words = Operation{
	Name:    "words",
	Summary: "The weights of the first words from each vector, by length and then alphabet.",
	Example: Example{
		Options: Options{"count": {"7"}},
		Files:   []ExampleFile{fork},
	},
	Options: []Option{
		{
			Name: "from", IsVector: true, Repeated: true,
			Help: "A vector; repeat it for several. The default is the initial one.",
		},
		// The default is every word of up to three letters, given two.
		{Name: "count", Default: "15", Least: 1, Most: engine.MaxFirstWords, Help: "How many words."},
	},
	Run: runWords,
	Schema: Schema{Name: "Words", YAML: `
Words:
  type: object
  required: [words]
  properties:
    notices: *notices
    words: {type: array, items: {type: object, properties: {word: *names, weights: *names}}}
`},
}

// maxWordBytes bounds the letters in a list of words. Over one letter, their
// number grows as the square of the count.
const maxWordBytes = 16 << 20

func runWords(ctx context.Context, r *Request) (*Answer, error) {
	vectors := r.Options["from"]
	if vectors == nil {
		vectors = []string{""} // the initial vector
	}
	result, err := r.Automaton.FirstWords(ctx, vectors, r.number("count"))
	if err != nil {
		return nil, err
	}
	size := 0
	for _, row := range result {
		for _, letter := range row.Word {
			size += len(letter)
		}
	}
	if size > maxWordBytes {
		return nil, fault.New(fault.Limit,
			"the words are past the limit of %d MB; ask for a smaller count", maxWordBytes>>20)
	}
	return (&Answer{Result: result}).With("words", result), nil
}
