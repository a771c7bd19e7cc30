package api

import "context"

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

func words(ctx context.Context, r Request) (*Answer, error) {
	vectors := r.Options["from"]
	if vectors == nil {
		vectors = []string{""} // the initial vector
	}
	result, err := r.Automaton.FirstWords(ctx, vectors, r.number("count", defaultWords))
	if err != nil {
		return nil, err
	}
	return new(Answer).With("words", result), nil
}

func matrices(_ context.Context, r Request) (*Answer, error) {
	return from(r.Automaton.Matrices())
}
