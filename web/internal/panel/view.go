package panel

import (
	"net/url"
	"slices"
	"strconv"
	"strings"

	"wabi/engine/fault"
	"wabi/internal/wording"
	"wabi/web/internal/notation"
)

// View says what the results pane shows. Links store it, so a key keeps its
// meaning for ever, and a value that makes no sense falls back to the default.
type View map[string]string

// The keys of a view. The Expression view keeps three more: editor, expression and derivatives.
const (
	keyTab       = "tab"       // the Name of one of the Tabs
	keyDirection = "direction" // bisimulation: "backward"
	keyBeside    = "beside"    // bisimulation: the name of a second semiring
	keyRound     = "round"     // bisimulation: the step shown, from 0
	keyLevel     = "level"     // language: the step shown, where step i is Rᵢ
	keyEffort    = "effort"    // language, reduce and compare: how much further to search
	keyReduction = "reduction" // reduce: bisimulation, language, linear, minimal or deterministic
	keySubset    = "subset"    // reduce: the step of the subset construction shown, from 0
	keyAgainst   = "against"   // compare: "automaton" to compare with keyOther, or "expression"
	keyAsk       = "ask"       // compare: "inclusion" in place of equality
	keyLeft      = "left"      // compare: a vector
	keyRight     = "right"     // compare: a vector
	keyDigits    = "digits"    // compare: the significant digits that weights are rounded to first
	keyFirst     = "first"     // compare: an expression, or blank for the drawing
	keySecond    = "second"    // compare: likewise
	keyGame      = "game"      // compare: the side that the user plays, spoiler or duplicator
	keyMoves     = "moves"     // compare: the user's moves, as a JSON list of placedMove
	keyChoice    = "choice"    // compare: the move being put together, as a choice in JSON
	keyTouch     = "touch"     // compare: the state clicked since keyChoice was written
	keyOther     = "other"     // compare and check: the text of a second automaton
	keyAbout     = "about"     // words: word, tests, all, lengths or table
	keyTests     = "tests"     // words, and a mark on it from every tab: a list of test words
	keyBest      = "best"      // words: how many best words are listed
	keyLit       = "lit"       // words: the best word whose path is lit, from 0
	keyPower     = "power"     // words: the word whose powers are plotted, or nothing for all words
	keyLast      = "last"      // words: the last length that is plotted
	keyDepth     = "depth"     // words: the length of the longest prefix and suffix
	keyWord      = "word"      // words: a word
	keyFrom      = "from"      // words: the vector to start from
	keyLetter    = "letter"    // words: the step shown, as the number of letters read
	keyStates    = "states"    // words: the states of the table of first words
	keyCheck     = "check"     // check: partition, map or pairs
	keyPartition = "partition" // check: classes of states
	keyMap       = "map"       // check: a map into keyOther
	keyInto      = "into"      // check: "linear" to map into the linear quotient instead
	keyPairs     = "pairs"     // check: pairs of vectors
)

// text returns a key's value, or fallback where that is blank.
func (v View) text(key, fallback string) string {
	if strings.TrimSpace(v[key]) == "" {
		return fallback
	}
	return v[key]
}

// field returns the field that edits a key. It starts out holding fallback,
// which shows again as a placeholder once the user has emptied it.
func (v View) field(key, label, fallback string) Field {
	value, edited := v[key]
	if !edited {
		value = fallback
	}
	return Field{Key: key, Label: label, Value: value, Placeholder: fallback}
}

// number returns a key's value as a count, and whether it is one.
func (v View) number(key string) (int, bool) {
	n, err := strconv.Atoi(v[key])
	if err != nil || n < 0 {
		return 0, false
	}
	return n, true
}

// choice returns the option that a key names, or else the first, and a row of
// buttons to choose among them.
func (v View) choice(key string, options ...Option) (string, Group) {
	chosen := options[max(0, slices.IndexFunc(options, func(o Option) bool { return o.Value == v[key] }))].Value
	buttons := group("choices")
	for _, o := range options {
		buttons.Blocks = append(buttons.Blocks,
			Button{ID: key + "-" + o.Value, Text: say(o.Label), Set: setting(key, o.Value), Toggle: true, Pressed: o.Value == chosen})
	}
	return chosen, buttons
}

// setting returns the query that sets each key to the value after it.
func setting(pairs ...string) string {
	query := url.Values{}
	for pair := range slices.Chunk(pairs, 2) {
		query.Set(pair[0], pair[1])
	}
	return query.Encode()
}

func stepThrough(key string) Button {
	return Button{ID: "step-through", Text: say("Step through"), Set: setting(key, "0")}
}

// stopStepping is the way back from steps that could not be worked out.
func stopStepping(key string) Group {
	return group("actions", Button{ID: "step-close", Text: say("Stop stepping"), Set: setting(key, "")})
}

// manySteps is more than anyone wants to press through to see how they end.
const manySteps = 8

// addStep shows step number at of 0 to last: the controls, and under them a
// picture with what there is to say about it.
func (p *page) addStep(key string, at, last int, title notation.Prose, picture Block, said ...Block) {
	p.addStepper(key, at, last, title)
	p.add(group("stage", picture, group("said", said...)))
}

func (p *page) addStepper(key string, at, last int, title notation.Prose) {
	to := func(step int) string { return setting(key, strconv.Itoa(min(max(step, 0), last))) }
	p.Wide = true
	stepper := Stepper{Title: title, At: at, Last: last, Previous: to(at - 1), Next: to(at + 1), Close: setting(key, "")}
	if last >= manySteps {
		stepper.End = to(last)
	}
	p.add(stepper)
}

// typed returns a state's name or a letter as one would type it in a field.
func typed(text string) string { return wording.Typed(text, "_") }

func typedList(texts []string, separator string) string {
	written := make([]string, len(texts))
	for i, text := range texts {
		written[i] = typed(text)
	}
	return strings.Join(written, separator)
}

// blame puts an error beside the field that caused it. An error that is no
// mistake of the user's is returned instead.
func (f *Field) blame(err error) error {
	if err == nil || fault.From(err).Code == fault.Timeout {
		return err
	}
	f.Problem = sentence(err)
	return nil
}

// unanswered is the verdict while a field has a mistake in it.
func unanswered(f Field) Verdict {
	return Verdict{{Text: say("There is a mistake in “{}”.", f.Label), Detail: f.Problem}}
}
