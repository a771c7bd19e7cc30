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
		answer.With("word", result.Word).With("steps", list(result.Steps))
	}
	return answer, nil
}

// defaultWords is every word of up to three letters, given two.
const defaultWords = 15

func words(ctx context.Context, r Request) (*Answer, error) {
	from := r.Options["from"]
	if from == nil {
		from = []string{""} // the initial vector
	}
	result, err := r.Automaton.FirstWords(ctx, from, r.number("count", defaultWords))
	if err != nil {
		return nil, err
	}
	return new(Answer).With("words", list(result)), nil
}

func matrices(_ context.Context, r Request) (*Answer, error) {
	return whole(r.Automaton.Matrices())
}

// whole makes an answer of a result that has the answer's shape already.
func whole[T any](result *T, err error) (*Answer, error) {
	if err != nil {
		return nil, err
	}
	return Whole(result), nil
}
