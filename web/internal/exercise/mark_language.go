package exercise

import (
	"context"
	"slices"
	"strings"

	"wabi/engine"
	"wabi/engine/expression"
	"wabi/engine/format"
	"wabi/engine/linear"
	"wabi/internal/marking"
	"wabi/web/internal/notation"
)

func (e *Exercise) loadDrawing(drawing *format.Document) (*engine.Automaton, error) {
	if drawing == nil {
		return nil, invalid("the answer has no drawing")
	}
	return engine.Load(e.overOwnSemiring(drawing))
}

// derivedLimits bounds the automaton of an expression. One that is written by hand stays far below.
var derivedLimits = expression.Limits{States: 2000, Transitions: 50_000}

// loadExpression returns the automaton of a typed expression, and what its reader noticed.
func (e *Exercise) loadExpression(ctx context.Context, text string) (*engine.Automaton, []string, error) {
	if strings.TrimSpace(text) == "" {
		return nil, nil, invalid("the answer has no expression")
	}
	parsed, err := expression.Parse(ctx, text, expression.Options{Semiring: e.doc.Semiring, Table: e.doc.Table})
	if err != nil {
		return nil, nil, err
	}
	doc, _, err := parsed.Derive(ctx, derivedLimits)
	if err != nil {
		return nil, nil, err
	}
	a, err := engine.Load(doc)
	return a, parsed.Notices(), err
}

// inExpression returns a letter as it is typed in an expression.
func inExpression(letter string) string {
	return expression.Token{Role: expression.Letter, Text: letter}.String()
}

// ExpressionLetters returns the Letters as they are typed in an expression.
func (v *View) ExpressionLetters() []string {
	letters := make([]string, len(v.Letters))
	for i, letter := range v.Letters {
		letters[i] = inExpression(letter)
	}
	return letters
}

func (e *Exercise) markExpression(ctx context.Context, text string) (Mark, error) {
	derived, notices, err := e.loadExpression(ctx, text)
	if err != nil {
		return Mark{}, err
	}
	mark, err := e.markAutomaton(ctx, derived)
	if mark.Outcome == Wrong && len(notices) > 0 {
		mark.Reason = mark.Reason.Then("{}", notices[0])
	}
	return mark, err
}

// answerNoun is what a reason calls the answer.
func (e *Exercise) answerNoun() string {
	if e.question.Kind == Express {
		return "expression"
	}
	return "automaton"
}

// markAutomaton marks a drawing, or the automaton of an expression.
func (e *Exercise) markAutomaton(ctx context.Context, drawn *engine.Automaton) (Mark, error) {
	q := e.question
	if q.Kind == Quotient {
		return e.markQuotient(ctx, drawn)
	}
	v, err := marking.Check(ctx, drawn, e.a, marking.Rules{MaxStates: q.MaxStates, Deterministic: q.Deterministic})
	if err != nil {
		return Mark{}, err
	}
	mark := Mark{Outcome: v.Outcome}
	k, size := e.algebra(), notation.Count(v.States, "state")
	switch {
	case v.Counterexample != nil:
		c := v.Counterexample
		reason := say("{} should weigh {}, but your {} gives it {}.",
			theWord(c.Word), k.Weight(c.Want), e.answerNoun(), k.Weight(c.Got))
		reason = e.withStrayLetter(reason, v.StrayLetter)
		if q.Kind == Draw {
			reason = withAssumedStart(withOversight(reason, drawn), v)
		}
		mark.Reason = reason
	case v.Choice != nil && v.Language == linear.Equivalent:
		mark = notDeterministic("The language is right, but your automaton", v.Choice)
	case v.Choice != nil:
		mark = notDeterministic("Your automaton", v.Choice)
	case v.TooLarge && v.Language == linear.Equivalent:
		mark.Reason = say("The language is right, but you have used {}, and the limit is {}.", size, q.MaxStates)
	case v.TooLarge:
		mark.Reason = say("You have used {}, and the limit is {}.", size, q.MaxStates)
	case v.Outcome == Unknown:
		mark.Reason = say("Every word of up to {} has the right weight, but for longer words it is {}: "+
			"Wabi found neither a proof nor a counterexample.", notation.Count(v.AgreeUpTo, "letter"), guide("unknown", "unknown"))
	case q.Kind == Express:
		mark.Reason = say("Your expression gives every word the right weight.")
	default:
		mark.Reason = withAssumedStart(say("Your automaton gives every word the right weight, with {}.", size), v)
	}
	return mark, nil
}

func notDeterministic(subject string, c *marking.Choice) Mark {
	x, y := c.Targets[0], c.Targets[1]
	if c.State == "" {
		return wrong(say("{} is not deterministic: both {} and {} are initial.", subject, name(x), name(y)), x, y)
	}
	return wrong(say("{} is not deterministic: on {}, {} goes to both {} and {}.",
		subject, notation.Letter(c.Letter), name(c.State), name(x), name(y)), c.State)
}

// withAssumedStart adds to a reason where a drawing was started that has no initial state.
func withAssumedStart(reason notation.Prose, v *marking.Verdict) notation.Prose {
	if v.AssumedStart == "" {
		return reason
	}
	return reason.Then("It has no initial state yet. It was started from its first state, {}.", name(v.AssumedStart))
}

// withOversight adds to a reason what beginners forget, if that is why every
// word weighs zero.
func withOversight(reason notation.Prose, drawn *engine.Automaton) notation.Prose {
	switch {
	case drawn.Size() == 0:
		return reason.Then("It has no states yet.")
	case !slices.ContainsFunc(drawn.Document().States, func(s format.State) bool { return s.Output != 0 }):
		return reason.Then("None of its states has an output yet.")
	}
	return reason
}
