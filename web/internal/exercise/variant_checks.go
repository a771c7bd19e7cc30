package exercise

import (
	"context"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"wabi/engine"
	"wabi/engine/fault"
	"wabi/engine/semiring"
	"wabi/internal/typeset"
	"wabi/web/internal/notation"
)

// fixed is what the prompt may speak of, and so is the same in all variants. It is
// stored with the exercise, so that a better guess in a later release changes no variant.
type fixed struct {
	States  []string `json:"states,omitempty"`
	Letters bool     `json:"letters,omitempty"`
	Weights bool     `json:"weights,omitempty"`
	Layout  bool     `json:"layout,omitempty"`
	// Symbols are what the prompt uses for other things, as it does n in aⁿ. No letter becomes one.
	Symbols string `json:"symbols,omitempty"`
}

var (
	wordPattern = regexp.MustCompile(`[\p{L}\p{N}]+`)
	weightWords = regexp.MustCompile(`(?i)\p{N}|∞|\b(half|thirds?|quarters?|twice|doubl|probabilit|stochastic|markov)`)
	layoutWords = regexp.MustCompile(`(?i)\b(left|right|top|bottom|upper|lower)(most)?\b`)
	scriptSigns = strings.NewReplacer("_", "", "′", "'", "₀", "0", "₁", "1", "₂", "2", "₃", "3",
		"₄", "4", "₅", "5", "₆", "6", "₇", "7", "₈", "8", "₉", "9")
)

// maxListed keeps the names in a caution to a line.
const maxListed = 4

// squeezed spells x_0, x₀ and x0 alike.
func squeezed(text string) string { return scriptSigns.Replace(text) }

// promptText is a prompt's text and its formulas, both squeezed.
type promptText struct{ text, formulas string }

func promptTextOf(prompt string) promptText {
	var text, formulas strings.Builder
	for _, span := range typeset.Spans(prompt) {
		if span.Formula == nil {
			text.WriteString(span.Text)
		}
		for _, part := range span.Formula {
			formulas.WriteString(part.Text)
		}
		text.WriteByte(' ')
		formulas.WriteByte(' ')
	}
	return promptText{squeezed(text.String()), squeezed(formulas.String())}
}

// take removes a name wherever it is a word of the text or part of a formula, and reports whether it was.
func (w *promptText) take(name string) bool {
	before := *w
	name = squeezed(name)
	if name == "" {
		return false
	}
	if wordPattern.FindString(name) == name {
		w.text = wordPattern.ReplaceAllStringFunc(w.text, func(word string) string {
			if word == name || len(name) > 1 && strings.EqualFold(word, name) {
				return " "
			}
			return word
		})
	} else {
		w.text = strings.ReplaceAll(w.text, name, " ")
	}
	w.formulas = strings.ReplaceAll(w.formulas, name, " ")
	return *w != before
}

// fixedByPrompt errs on the side of keeping: the article in "a word" counts as the letter a.
func (e *Exercise) fixedByPrompt() fixed {
	q := e.question
	var f fixed
	whole := promptTextOf(q.Prompt)
	mentions := func(name string) bool {
		trial := whole
		return trial.take(name)
	}
	for symbol := range strings.SplitSeq(plainLetters, "") {
		if mentions(symbol) && !slices.Contains(e.a.Letters(), symbol) {
			f.Symbols += symbol
		}
	}
	if q.hidden() {
		// The view says how the language differs from the prompt's, which for levels would take a table.
		f.Weights = q.Prompt != "" && semiring.Describe(e.k.Name()).Product == semiring.Min
		return f
	}
	rest := whole
	longestFirst := slices.SortedStableFunc(slices.Values(e.a.States()), func(x, y string) int { return len(y) - len(x) })
	for _, state := range longestFirst {
		if rest.take(state) {
			f.States = append(f.States, state)
		}
	}
	for _, state := range e.a.States() { // as in "the x states", or $x_i$
		stem, _, _, isIndexed := typeset.SplitIndex(state)
		trial := rest
		if isIndexed && trial.take(stem) {
			f.States = append(f.States, state)
		}
	}
	slices.Sort(f.States)
	f.States = slices.Compact(f.States)

	isWord := func(text string) bool { return isSpelledBy(text, e.a.Letters()) }
	f.Letters = slices.ContainsFunc(e.a.Letters(), mentions) || slices.ContainsFunc(wordPattern.FindAllString(whole.text, -1), isWord)
	f.Weights = weightWords.MatchString(rest.text+" "+rest.formulas) ||
		e.doc.Table != nil && slices.ContainsFunc(e.doc.Table.Elements, mentions)
	f.Layout = layoutWords.MatchString(whole.text)
	return f
}

// isSpelledBy reports whether each character of a text is a letter, or is a power of one, as in abⁿ.
func isSpelledBy(text string, letters []string) bool {
	for _, c := range text {
		isPower := unicode.In(c, unicode.Lm, unicode.No)
		if !isPower && !slices.Contains(letters, string(c)) {
			return false
		}
	}
	return true
}

// variantCautions tells what the prompt keeps from varying, and if copying works all the same.
func (e *Exercise) variantCautions(ctx context.Context) (cautions []string, err error) {
	var kept []notation.Prose
	switch states := e.fixed.States; {
	case len(states) > maxListed:
		kept = append(kept, say("the names of {} states", len(states)))
	case len(states) > 0:
		for _, state := range states {
			kept = append(kept, say("the name {}", fault.Quote(state)))
		}
	}
	if e.fixed.Letters {
		kept = append(kept, say("the letters"))
	}
	if e.fixed.Weights && !semiring.Describe(e.k.Name()).Unweighted {
		kept = append(kept, say("the weights"))
	}
	if e.fixed.Layout {
		kept = append(kept, say("the layout"))
	}
	if kept != nil {
		cautions = append(cautions, say("All variants keep {}, which the prompt may speak of.", notation.List(kept)).String())
	}
	if e.a.Size() > maxCopyTrialStates {
		return cautions, nil
	}
	copied, err := e.copiesThatWork(ctx)
	if 4*copied >= copyTrials {
		cautions = append(cautions, fmt.Sprintf(
			"This question has few variants: in %d of %d trials, one student's answer was right for another.", copied, copyTrials))
	}
	return cautions, err
}

const (
	copyTrials = 16
	// maxCopyTrialStates is more than anyone works by hand. Beyond it the trials could be slow.
	maxCopyTrialStates = 40
)

// copiesThatWork hands each of some students the solution of the one before, and counts who is right.
func (e *Exercise) copiesThatWork(ctx context.Context) (count int, err error) {
	if e.question.Relation == Language {
		return e.copiedClassesThatWork(ctx)
	}
	var copied Answer
	for i := range copyTrials + 1 {
		v, err := e.Variant(ctx, uint64(i+1))
		if err != nil {
			return 0, err
		}
		if i > 0 && v.accepts(ctx, copied) {
			count++
		}
		copied, err = v.solution(ctx)
		if err != nil {
			return 0, err
		}
	}
	return count, nil
}

// copiedClassesThatWork finds the classes by language only once, since that can be slow.
func (e *Exercise) copiedClassesThatWork(ctx context.Context) (count int, err error) {
	classes, quotient, err := e.classesOf(ctx, e.a)
	if err != nil {
		return 0, err
	}
	if e.question.Kind == Quotient { // which is its own quotient by bisimilarity
		small := &Exercise{question: Question{Kind: Quotient, Relation: Bisimilarity, Variants: true}, fixed: e.fixed}
		if err := small.load(quotient.Document()); err != nil {
			return 0, err
		}
		return small.copiesThatWork(ctx)
	}
	// A state that is alone needs no mention, so its name does not matter.
	merged := slices.DeleteFunc(classes, func(class []string) bool { return len(class) == 1 })
	copied := ""
	for i := range copyTrials + 1 {
		v, err := e.Variant(ctx, uint64(i+1))
		if err != nil || v.twist == nil {
			return copyTrials, err
		}
		own := partitionKey(merged, v.twist.states)
		if i > 0 && own == copied {
			count++
		}
		copied = own
	}
	return count, nil
}

// accepts reports whether what [Exercise.solution] gave for some variant is right for e.
func (e *Exercise) accepts(ctx context.Context, solution Answer) bool {
	lenient := *e
	if e.question.asksLanguage() {
		lenient.question = Question{Kind: Draw}
	}
	mark, err := lenient.Mark(ctx, solution)
	return err == nil && mark.Outcome == Right
}

// solution returns a right answer. For a language that is the automaton itself, whatever form is asked for.
func (e *Exercise) solution(ctx context.Context) (Answer, error) {
	q := e.question
	switch q.Kind {
	case Group, Quotient:
		classes, quotient, err := e.classesOf(ctx, e.a)
		if err != nil {
			return Answer{}, err
		}
		return Answer{Groups: classes, Drawing: quotient.Document()}, nil
	case Word:
		c, err := e.a.Compare(ctx, quoted(q.Left), quoted(q.Right), engine.CompareOptions{})
		if err != nil || c.Witness == nil {
			return Answer{}, err
		}
		return Answer{Word: typed(c.Witness.Word)}, nil
	case Weigh:
		weight, err := e.weighTyped(ctx, q.Left, q.Word)
		if err != nil {
			return Answer{}, err
		}
		return Answer{Weight: weight.Weight}, nil
	case Game:
		moves, err := e.winningMoves(ctx)
		return Answer{Moves: moves}, err
	}
	return Answer{Drawing: e.doc}, nil
}
