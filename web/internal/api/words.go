package api

import (
	"context"

	"wabi/engine/fault"
)

func weight(ctx context.Context, r Request) (*Answer, error) {
	weigh := r.Automaton.Weight
	if r.is("steps", "true") {
		weigh = r.Automaton.Trace
	}
	result, err := weigh(ctx, r.Get("from"), r.Get("word"))
	if err != nil {
		return nil, err
	}
	answer := (&Answer{Notices: result.Notices}).With("weight", result.Weight)
	if result.Steps != nil {
		answer.With("word", result.Word).With("steps", result.Steps)
	}
	return answer, nil
}

// defaultWords is every word of up to three letters, given two.
const defaultWords = 15

// maxWordBytes bounds the letters in a list of words. Over one letter, their
// number grows as the square of the count.
const maxWordBytes = 16 << 20

func words(ctx context.Context, r Request) (*Answer, error) {
	vectors := r.Options["from"]
	if vectors == nil {
		vectors = []string{""} // the initial vector
	}
	result, err := r.Automaton.FirstWords(ctx, vectors, r.number("count", defaultWords))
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
		return nil, fault.New(fault.Limit, "the words are past the limit of %d MB; ask for a smaller count", maxWordBytes>>20)
	}
	return new(Answer).With("words", result), nil
}

func matrices(_ context.Context, r Request) (*Answer, error) {
	return from(r.Automaton.Matrices())
}
