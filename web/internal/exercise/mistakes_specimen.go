package exercise

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"wabi/engine"
	"wabi/engine/expression"
	"wabi/engine/linear"
	"wabi/internal/marking"
)

// specimen is a wrong answer made ready for grouping.
type specimen struct {
	e      *Exercise // whose terms it is in: the lecturer's own, or else the student's variant
	answer Answer
	// fingerprint is the same for answers that make the same mistake. Without an automaton the converse holds too.
	fingerprint string
	automaton   *engine.Automaton // of a drawing or an expression
	ready       *group            // for a game, where no whole answer stands for the mistake
}

// specimenOf translates an attempt into the terms of e, where that is exact.
func (e *Exercise) specimenOf(ctx context.Context, attempt Attempt) (*specimen, error) {
	answer, err := DecodeAnswer(attempt.Answer)
	if err != nil {
		return nil, err
	}
	v, err := e.Variant(ctx, attempt.Seed)
	if err != nil {
		return nil, err
	}
	var back twist
	if v.twist != nil {
		t := v.twist
		back = twist{states: t.states.inverse(), letters: t.letters.inverse(), weights: t.weights.inverse(t.letters)}
	}
	s := &specimen{e: e, answer: answer}
	switch e.question.Kind {
	case Group:
		err = s.takeGroups(ctx, v, back)
	case Word:
		err = s.takeWord(ctx, v, back)
	case Weigh:
		err = s.takeWeight(ctx, v, back)
	case Game:
		err = s.takeGame(ctx, v, back)
	default:
		err = s.takeAutomaton(ctx, v, back)
	}
	if s.e != e {
		s.fingerprint = fmt.Sprint("variant ", attempt.Seed, " ", s.fingerprint)
	}
	return s, err
}

func (s *specimen) takeGroups(ctx context.Context, v *Exercise, back twist) error {
	check, err := v.checkPartition(ctx, s.answer.Groups)
	if err != nil {
		return err
	}
	s.answer.Groups = nil
	for _, class := range check.Classes {
		s.answer.Groups = append(s.answer.Groups, back.states.all(class))
	}
	s.fingerprint = partitionKey(s.answer.Groups, nil)
	return nil
}

func (s *specimen) takeWord(ctx context.Context, v *Exercise, back twist) error {
	weight, err := v.weighTyped(ctx, "", s.answer.Word)
	if err != nil {
		return err
	}
	s.answer.Word = typed(back.letters.all(weight.Word))
	s.fingerprint = s.answer.Word
	return nil
}

func (s *specimen) takeWeight(ctx context.Context, v *Exercise, back twist) error {
	given, err := v.parseWeight(s.answer.Weight)
	if err != nil {
		return err
	}
	asked, err := v.weighTyped(ctx, "", v.question.Word)
	if err != nil {
		return err
	}
	w, found := v.reweighed(given, back.weights, true, asked.Word...)
	if !found || !v.isWeight(v.k.Format(w), w) {
		s.e, w = v, given
	}
	s.answer.Weight = v.spell(w, strings.Contains(s.answer.Weight, "."))
	s.fingerprint = v.k.Format(w)
	return nil
}

// takeGame keeps only the move that lost, with its pair. The opponent may get there differently in each variant.
func (s *specimen) takeGame(ctx context.Context, v *Exercise, back twist) error {
	g, err := v.play(ctx, s.answer.Moves)
	if err != nil {
		return err
	}
	if g.Winner == "" || g.Winner == g.Side {
		return invalid("the game was not lost")
	}
	lost, err := v.losingMove(ctx, s.answer.Moves)
	if err != nil {
		return err
	}
	turn, move := g.Turns[lost], s.answer.Moves[lost]
	sorted := func(states ...string) []string { return slices.Sorted(slices.Values(back.states.all(states))) }
	pair := sorted(turn.Left, turn.Right)
	reason := say("After that move, Duplicator can be sure to win.")
	if g.Side == engine.Spoiler {
		move = engine.GameMove{Letter: back.letters.of(turn.Letter), Set: sorted(turn.Set...)}
	} else {
		picked := sorted(move.Inside, move.Outside)
		move = engine.GameMove{Inside: picked[0], Outside: picked[1]}
		reason = say("{} and {} are not bisimilar, so Spoiler can be sure to win.", name(picked[0]), name(picked[1]))
	}
	s.fingerprint = fmt.Sprintf("%q %q", pair, move)
	shown := say("From {} and {}, the move {}", name(pair[0]), name(pair[1]), showMove(move))
	s.ready = &group{shown: Shown{Text: shown}, mark: wrong(reason)}
	return nil
}

func (s *specimen) takeAutomaton(ctx context.Context, v *Exercise, back twist) (err error) {
	if v.question.Kind == Express {
		s.automaton, _, err = v.loadExpression(ctx, s.answer.Expression)
	} else {
		s.automaton, err = v.loadDrawing(s.answer.Drawing)
	}
	if err != nil {
		return err
	}
	if v.twist != nil {
		translated := v.translated(s.automaton, back)
		if translated == nil {
			s.e = v
		} else {
			s.automaton, s.answer = translated, v.answerFor(ctx, translated)
		}
	}
	s.fingerprint, err = s.e.fingerprintOf(ctx, s.automaton)
	return err
}

// translated returns an answer to the variant e in the lecturer's terms, or nil if it has no exact form there.
func (e *Exercise) translated(a *engine.Automaton, back twist) *engine.Automaton {
	for _, letter := range a.Letters() {
		_, isOwn := back.letters[letter]
		_, isLecturers := e.twist.letters[letter]
		if isLecturers && !isOwn {
			return nil
		}
	}
	places := []bool{false}
	if e.question.asksLanguage() && len(a.Initial()) > 0 {
		places = append(places, true) // the student may have put the overall factor at the start
	}
	for _, atStart := range places {
		doc, isExact := e.rewritten(a.Document(), back.letters, back.weights, atStart)
		translated, err := engine.Load(doc)
		if isExact && err == nil {
			return translated
		}
	}
	return nil
}

// answerFor returns an automaton as the kind of answer that e asks for, or else as a drawing.
func (e *Exercise) answerFor(ctx context.Context, a *engine.Automaton) Answer {
	doc := a.Document()
	if e.question.Kind != Express {
		return Answer{Drawing: doc}
	}
	written, err := expression.FromDocument(ctx, doc)
	if err != nil {
		return Answer{Drawing: doc}
	}
	return Answer{Expression: written.String()}
}

// fingerprintWords is how many words are weighed before any proof is tried: those of up to four of two letters.
const fingerprintWords = 31

// fingerprintOf returns what answers have in common that [specimen.isLike] finds alike.
func (e *Exercise) fingerprintOf(ctx context.Context, a *engine.Automaton) (string, error) {
	if a.Size() == 0 && e.question.Kind == Quotient {
		return "", nil
	}
	var starts []string
	switch {
	case e.question.Kind == Quotient:
		for _, state := range a.States() {
			starts = append(starts, quoted(state))
		}
	case a.Size() > 0 && len(a.Initial()) == 0:
		starts = []string{quoted(a.States()[0])}
	default:
		starts = []string{""}
	}
	words, err := e.a.FirstWords(ctx, []string{""}, fingerprintWords)
	if err != nil {
		return "", err
	}
	rows := make([]string, len(starts))
	for i, start := range starts {
		for _, w := range words {
			weight, err := a.Weight(ctx, start, typed(w.Word))
			if err != nil {
				return "", err
			}
			value, _ := e.k.Parse(weight.Weight) // the engine wrote it, in decimals or not
			rows[i] += fmt.Sprintf("%x ", e.k.Hash(value))
		}
	}
	slices.Sort(rows)
	return strings.Join(rows, "|"), nil
}

// isLike reports whether an answer with the same fingerprint is proved to make the same mistake.
func (s *specimen) isLike(ctx context.Context, other *engine.Automaton) (bool, error) {
	if s.automaton == nil {
		return true, nil
	}
	if s.e.question.Kind == Quotient {
		return s.isLikeStateByState(ctx, other)
	}
	v, err := marking.Check(ctx, s.automaton, other, marking.Rules{})
	if err != nil || v.Language != linear.Equivalent {
		return false, err
	}
	if s.e.question.MaxStates == 0 && !s.e.question.Deterministic {
		return true, nil
	}
	// With the right language, the mistake is the rule that is broken.
	rules := marking.Rules{MaxStates: s.e.question.MaxStates, Deterministic: s.e.question.Deterministic}
	v, err = marking.Check(ctx, s.automaton, s.e.a, rules)
	if err != nil {
		return false, err
	}
	return v.Counterexample != nil || !rules.Deterministic || s.automaton.Deterministic() == other.Deterministic(), nil
}

// isLikeStateByState reports whether each class of two drawings side by side has
// as many states, and as much initial weight, of the one as of the other.
func (s *specimen) isLikeStateByState(ctx context.Context, other *engine.Automaton) (bool, error) {
	j, err := join(other, s.automaton)
	if err != nil {
		return false, err
	}
	classes, _, err := s.e.classesOf(ctx, j.Automaton)
	if err != nil {
		return false, err
	}
	startsCount := len(s.e.a.Initial()) > 0
	return !slices.ContainsFunc(classes, func(class []string) bool {
		left, right := j.sides(class)
		startsDiffer := !s.e.k.Equal(s.e.initialSum(j.Left, left), s.e.initialSum(j.Right, right))
		return len(left) != len(right) || startsCount && startsDiffer
	}), nil
}

// describe returns the group that the specimen would begin.
func (s *specimen) describe(ctx context.Context) (*group, error) {
	if s.ready != nil {
		return s.ready, nil
	}
	g := &group{automaton: s.automaton, shown: s.e.Show(ctx, s.answer)}
	if s.e.question.Kind == Express && s.answer.Expression == "" {
		g.shown = Shown{Drawing: s.answer.Drawing}
	}
	var err error
	if s.automaton != nil {
		g.mark, err = s.e.markAutomaton(ctx, s.automaton)
	} else {
		g.mark, err = s.e.Mark(ctx, s.answer)
	}
	if s.e.twist != nil {
		g.mark.Reason = say("In one student’s variant: {}", g.mark.Reason)
	}
	return g, err
}
