package exercise

import (
	"context"
	"strconv"
	"strings"
	"unicode/utf8"

	"wabi/engine"
	"wabi/engine/fault"
	"wabi/engine/format"
	"wabi/engine/linear"
	"wabi/engine/semiring"
	"wabi/internal/typeset"
	"wabi/render"
	"wabi/web/internal/notation"
)

// MaxPrompt is in characters: about a page, which is all that fits beside a canvas.
const MaxPrompt = 2000

// Set makes an exercise, or returns a fault that says why the question has no
// answer that could be marked right. The cautions are for the lecturer alone.
func Set(ctx context.Context, doc *format.Document, q Question) (e *Exercise, cautions []string, err error) {
	if utf8.RuneCountInString(q.Prompt) > MaxPrompt {
		return nil, nil, invalid("the prompt is longer than the limit of %d characters", MaxPrompt)
	}
	e = &Exercise{question: Question{Kind: q.Kind, Prompt: strings.TrimSpace(q.Prompt), Variants: q.Variants}}
	if err := e.load(doc); err != nil {
		return nil, nil, err
	}
	cautions, err = e.adopt(ctx, q)
	if err != nil {
		return nil, nil, err
	}
	if err := e.load(stripped(doc, e.question.hidden())); err != nil {
		return nil, nil, err
	}
	cautions = append(cautions, promptCautions(q.Prompt)...)
	if !q.Variants {
		return e, cautions, nil
	}
	e.fixed = e.fixedByPrompt()
	more, err := e.variantCautions(ctx)
	if err != nil {
		return nil, nil, err
	}
	return e, append(cautions, more...), nil
}

// promptCautions tells of the first formula that cannot be set.
func promptCautions(prompt string) []string {
	for _, span := range typeset.Spans(prompt) {
		if span.Mistake != nil {
			return []string{"Students will see " + fault.Quote(span.Text) + " as it is typed, because " + span.Mistake.Error() + "."}
		}
	}
	return nil
}

// adopt takes from q the fields of its kind, and checks them.
func (e *Exercise) adopt(ctx context.Context, q Question) (cautions []string, err error) {
	kept := &e.question
	switch q.Kind {
	case Group:
		kept.Relation = q.Relation
		return nil, e.checkGroup(ctx)
	case Quotient:
		kept.Relation, kept.Deterministic = q.Relation, q.Deterministic
		return e.checkQuotient(ctx)
	case Draw:
		kept.Given, kept.MaxStates, kept.Deterministic = q.Given, q.MaxStates, q.Deterministic
		return e.checkLanguage(ctx)
	case Express:
		kept.Given = q.Given
		return e.checkLanguage(ctx)
	case Word:
		kept.Left, kept.Right = q.Left, q.Right
		return nil, e.checkWord(ctx)
	case Weigh:
		kept.Left, kept.Word = q.Left, q.Word
		return nil, e.checkWeigh(ctx)
	case Game:
		kept.Left, kept.Right = q.Left, q.Right
		return nil, e.checkGame(ctx)
	}
	return nil, invalid("there is no kind of exercise %s; choose group, draw, word, weight, expression, quotient or game",
		fault.Quote(string(q.Kind)))
}

// stripped returns doc without its title and note, which tend to give the answer
// away. A hidden one loses its names and layout too: what is not kept cannot leak.
func stripped(doc *format.Document, hidden bool) *format.Document {
	kept := *doc
	kept.Title, kept.Note = "", ""
	if hidden {
		kept.Positions, kept.Shapes, kept.States = nil, nil, make([]format.State, len(doc.States))
		for x, state := range doc.States {
			state.Name = "s" + strconv.Itoa(x)
			kept.States[x] = state
		}
	}
	return &kept
}

func (e *Exercise) checkGroup(ctx context.Context) error {
	switch relation := e.question.Relation; {
	case e.a.Size() < 2:
		return invalid("there is nothing to group: the automaton needs at least two states")
	case relation == Bisimilarity:
		return nil
	case relation != Language:
		return invalid("states are grouped by bisimilarity or by language, not by %s", fault.Quote(string(relation)))
	}
	l, err := e.a.Language(ctx, engine.LanguageOptions{})
	if err != nil || len(l.Undecided) == 0 {
		return err
	}
	return invalid("no answer could be marked right, because it is unknown whether %s and %s have the same language; grouping by bisimilarity is always decided",
		fault.Quote(l.Undecided[0][0]), fault.Quote(l.Undecided[0][1]))
}

func (e *Exercise) checkQuotient(ctx context.Context) (cautions []string, err error) {
	if err := e.checkGroup(ctx); err != nil {
		return nil, err
	}
	_, quotient, err := e.classesOf(ctx, e.a)
	if err != nil {
		return nil, err
	}
	if e.question.Deterministic && !quotient.Deterministic() {
		return nil, invalid("the quotient is not deterministic, so the drawing cannot be required to be")
	}
	if quotient.Size() == e.a.Size() {
		cautions = []string{"No two states are merged, so students can solve this by copying the automaton."}
	}
	return cautions, nil
}

func (e *Exercise) checkLanguage(ctx context.Context) (cautions []string, err error) {
	q := e.question
	switch {
	case len(e.a.Initial()) == 0:
		return nil, invalid("the automaton has no initial state, so there is no language to ask for; " +
			"make a state initial in the workbench")
	case q.Given != ByPrompt && q.Given != ByWords && q.Given != ByAutomaton:
		return nil, invalid("a language is given by prompt, words or automaton, not by %s", fault.Quote(string(q.Given)))
	case q.Given == ByPrompt && q.Prompt == "":
		return nil, invalid("students would have nothing to go on; describe the language in the prompt, or show them some words")
	case q.Given == ByPrompt && q.Variants:
		return nil, invalid("a language that only the prompt gives cannot vary, since all students read one prompt; " +
			"show them some words or the automaton, or do without variants")
	case q.MaxStates < 0:
		return nil, invalid("the number of states must be 1 or more")
	}
	tooLarge := q.MaxStates > 0 && q.MaxStates < e.a.Size()
	switch {
	case q.Deterministic && (tooLarge || !e.a.Deterministic()):
		cautions, err = e.checkDeterministic(ctx)
	case tooLarge:
		cautions, err = e.checkBound(ctx)
	case q.Kind == Draw && q.Given == ByAutomaton:
		cautions = []string{"Students can solve this by copying the automaton. " +
			"To prevent that, allow fewer states than it has, or hide it."}
	}
	if semiring.Describe(e.a.Semiring()).Undecidable {
		cautions = append(cautions, "Language equivalence is undecidable over "+e.a.Semiring()+
			", so a right answer that is built very differently from yours may be left unmarked.")
	}
	return cautions, err
}

// checkDeterministic refuses a language for which no deterministic automaton is found that could be drawn.
func (e *Exercise) checkDeterministic(ctx context.Context) (cautions []string, err error) {
	r, err := e.a.MinimizeDeterministic(ctx, engine.DeterminizeOptions{Bare: true})
	if err != nil {
		return nil, err
	}
	if r.Automaton == nil {
		return nil, invalid("Wabi finds no deterministic automaton with this language, and there may be none")
	}
	bound, known := e.question.MaxStates, r.Automaton.Size()
	switch {
	case known > render.MaxStates:
		return nil, invalid("the smallest deterministic automaton found has %s, which is too large to draw",
			notation.Count(known, "state"))
	case r.Minimal && bound > 0 && bound < known:
		return nil, invalid("no deterministic automaton with %s has this language: it needs at least %d",
			notation.Count(bound, "state"), known)
	case r.Automaton.Semiring() != e.a.Semiring():
		return []string{"The deterministic solution that Wabi finds has weights outside " + e.a.Semiring() + ". " + solveItFirst}, nil
	case bound > 0 && bound < known:
		return []string{e.smallestFound(known)}, nil
	}
	return nil, nil
}

const solveItFirst = "Solve the exercise yourself before you send it."

func (e *Exercise) smallestFound(states int) string {
	return "The smallest solution that Wabi finds over " + e.a.Semiring() + " has " + notation.Count(states, "state") +
		", and it cannot rule out a smaller one. " + solveItFirst
}

// checkBound refuses a bound below a proved minimum, and warns of one that no
// automaton found meets. A minimum over ℤ or ℚ bounds those over ℕ and ℝ₊ from
// below, but students may not use its negative weights.
func (e *Exercise) checkBound(ctx context.Context) (cautions []string, err error) {
	bound := e.question.MaxStates
	r, err := e.a.Minimize(ctx)
	if err != nil {
		return nil, err
	}
	known := r.Automaton.Size()
	if r.Minimal && bound < known {
		return nil, invalid("no automaton with %s has this language: it needs at least %d", notation.Count(bound, "state"), known)
	}
	if r.Automaton.Semiring() != e.a.Semiring() {
		if known, err = e.mergedSize(ctx); err != nil {
			return nil, err
		}
	}
	if bound >= known {
		return nil, nil
	}
	return []string{e.smallestFound(known)}, nil
}

// mergedSize is the size of a solution that stays within the semiring.
func (e *Exercise) mergedSize(ctx context.Context) (int, error) {
	trimmed, err := e.a.Trim(ctx)
	if err != nil {
		return 0, err
	}
	l, err := trimmed.Automaton.Language(ctx, engine.LanguageOptions{})
	if err != nil {
		return 0, err
	}
	return l.Quotient.Size(), nil
}

func (e *Exercise) checkWord(ctx context.Context) error {
	left, right := e.question.Left, e.question.Right
	if err := e.checkStates(left, right); err != nil {
		return err
	}
	if left == right {
		return invalid("no word tells a state from itself; choose two different states")
	}
	switch c, err := e.a.Compare(ctx, quoted(left), quoted(right), engine.CompareOptions{}); {
	case err != nil:
		return err
	case c.Language == linear.Equivalent:
		return invalid("no word tells %s and %s apart: they have the same language", fault.Quote(left), fault.Quote(right))
	case c.Language == linear.Unknown:
		return invalid("it is unknown whether any word tells %s and %s apart: they agree on every word of up to %s",
			fault.Quote(left), fault.Quote(right), notation.Count(c.Open.AgreeUpTo, "letter"))
	}
	return nil
}

// maxWeighed bounds the word of a question, which students follow by hand.
const maxWeighed = 100

func (e *Exercise) checkWeigh(ctx context.Context) error {
	q := e.question
	if q.Left != "" {
		if err := e.checkStates(q.Left); err != nil {
			return err
		}
	} else if len(e.a.Initial()) == 0 {
		return invalid("the automaton has no initial state; choose a state to start from")
	}
	weight, err := e.weighTyped(ctx, q.Left, q.Word)
	if err != nil {
		return err
	}
	if len(weight.Word) > maxWeighed {
		return invalid("the word is longer than the limit of %d letters", maxWeighed)
	}
	return nil
}

func (e *Exercise) checkStates(names ...string) error {
	for _, name := range names {
		if _, found := e.a.Index(name); !found {
			return invalid("there is no state %s", fault.Quote(name))
		}
	}
	return nil
}
