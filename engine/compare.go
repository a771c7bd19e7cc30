package engine

import (
	"context"
	"slices"

	"wabi/engine/automaton"
	"wabi/engine/fault"
	"wabi/engine/linear"
)

// CompareOptions are the options of [Automaton.Compare].
type CompareOptions struct {
	Effort       int  // from 0 to MaxEffort
	AllEquations bool // list the equations of a proof however large they are
}

// Comparison says whether two vectors have the same language, and why.
type Comparison struct {
	Language linear.Verdict `json:"language"`
	// Bisimilar is set where both sides are single states.
	Bisimilar *bool  `json:"bisimilar,omitempty"`
	Left      Vector `json:"left"`
	Right     Vector `json:"right"`

	Witness *Witness `json:"witness,omitempty"` // if they are different
	Proof   *Proof   `json:"proof,omitempty"`   // if they are equivalent
	Open    *Open    `json:"open,omitempty"`    // if it is unknown

	Notices []string `json:"notices,omitempty"`
}

// Witness is a word that two vectors weigh differently: a shortest one, unless
// Shortest says otherwise.
type Witness struct {
	Word  []string `json:"word"`
	Left  string   `json:"left"`
	Right string   `json:"right"`
	// Shortest is set, to false, only where the word is not proved to be a shortest one.
	Shortest *bool `json:"shortest,omitempty"`
	// LeftPaths and RightPaths are nil where they would be too long to follow.
	LeftPaths  *Paths `json:"leftPaths,omitempty"`
	RightPaths *Paths `json:"rightPaths,omitempty"`
	// Digits is set where the difference looks like floating-point rounding, and
	// goes away once the weights are rounded to so many significant digits.
	Digits int `json:"digits,omitempty"`
}

// Paths is what lies on the paths that read a word from a vector and end at an
// output. It is empty where there is no such path.
type Paths struct {
	States []string `json:"states"`
	Arrows []Arrow  `json:"arrows"`
}

// Arrow names a transition.
type Arrow struct {
	From   string `json:"from"`
	Letter string `json:"letter"`
	To     string `json:"to"`
}

// Proof shows that two vectors have the same language. It speaks only of the
// states that they reach. Which fields are set depends on the method, and a
// notice tells if a list is cut short.
type Proof struct {
	Method linear.Method `json:"method"`
	// Inside names the larger semiring in which the proof calculates, if any.
	Inside string `json:"inside,omitempty"`

	// Classes, by bisimilarity, is the classes of bisimilar states. By pushing,
	// it is those that are bisimilar once each state's language is divided by its
	// coefficient in Factors. A state without one has no path to an output.
	Classes [][]string `json:"classes,omitempty"`
	Factors Vector     `json:"factors,omitempty"`

	// Equations, by equations, has the first of the EquationCount equations.
	// There are none where all the states reached weigh every word zero.
	Equations     []SatisfiedEquation `json:"equations,omitempty"`
	EquationCount int                 `json:"equationCount,omitempty"`

	// Relation, by congruence, has the pairs that words reach, and then those
	// that they rely on. Each pair has equal outputs, and each letter takes it
	// into the congruence that all of them generate.
	Relation []RelatedPair `json:"relation,omitempty"`

	// Leads, by paths, has each pair of states that the two sides reach on one
	// word and from which one word leads both to an output.
	Leads []Lead `json:"leads,omitempty"`

	// Rules, by substitution, has the first of the RuleCount rules. Substituting by
	// them makes the two sides equal. The two halves of each rule have equal
	// outputs, and after any letter substituting makes them equal too.
	Rules     []Rule `json:"rules,omitempty"`
	RuleCount int    `json:"ruleCount,omitempty"`

	// By quotients and by the mirror, each side first takes the states that it
	// reaches and that have a path to an output, with Copies of those that both do.
	// Those are merged as Mergings says, or else mirrored, and Rest goes on from there.
	Copies   []Copy    `json:"copies,omitempty"`
	Mergings []Merging `json:"mergings,omitempty"`
	Rest     *Restated `json:"rest,omitempty"`

	// Matchings, by matching, shows that the right side matches each path of the
	// left, and then the converse.
	Matchings []Matching `json:"matchings,omitempty"`
	Period    *Period    `json:"period,omitempty"` // by period
}

// SatisfiedEquation is an equation with the value that both its sides have.
type SatisfiedEquation struct {
	Equation
	Weight string `json:"weight"`
}

// RelatedPair is a pair of a relation, with the reason that it is there.
type RelatedPair struct {
	Left   Vector        `json:"left"`
	Right  Vector        `json:"right"`
	Origin linear.Origin `json:"origin"`
	Word   []string      `json:"word,omitempty"` // that reaches it; empty for the first pair
}

// Lead says that any path to the state Left weighs Weight ⊗ the weight of any
// path to the state Right on the same word.
type Lead struct {
	Left   string `json:"left"`
	Right  string `json:"right"`
	Weight string `json:"weight"`
}

// Open is what is known of a pair that no method settled.
type Open struct {
	AgreeUpTo int             `json:"agreeUpTo"` // they weigh all words up to this length the same
	Tried     []linear.Method `json:"tried"`
	Stopped   linear.Stop     `json:"stopped"`
	// Ends is whether the refinement is sure to settle it, given time. Otherwise
	// the question belongs to a family that is undecidable in general.
	Ends      bool `json:"ends"`
	*Obstacle      // over tropical, arctic and viterbi
}

// Compare decides, if it can, whether two typed vectors such as x0 and 2*x1 + x2
// have the same language. If ctx ends, the verdict is unknown.
func (a *Automaton) Compare(ctx context.Context, left, right string, options CompareOptions) (*Comparison, error) {
	u, err := a.parseSide("left", left)
	if err != nil {
		return nil, err
	}
	v, err := a.parseSide("right", right)
	if err != nil {
		return nil, err
	}
	return a.compare(ctx, u, v, options)
}

// CompareAutomata compares the initial vectors of two automata, as
// [Joined.CompareSides] does. The result names states as [Join] does.
func CompareAutomata(ctx context.Context, left, right *Automaton, options CompareOptions) (*Comparison, error) {
	both, err := Join(left, right)
	if err != nil {
		return nil, err
	}
	return both.CompareSides(ctx, options)
}

// CompareSides compares the initial vectors of the two automata. One that has no
// initial state starts from its first state, and a notice says so.
func (j *Joined) CompareSides(ctx context.Context, options CompareOptions) (*Comparison, error) {
	u, leftNotices := j.startOfSide("left", j.left, 0, j.LeftSize)
	v, rightNotices := j.startOfSide("right", j.right, j.LeftSize, j.Size())
	c, err := j.compare(ctx, u, v, options)
	if err != nil {
		return nil, err
	}
	c.Notices = slices.Concat(j.emptySide(), leftNotices, rightNotices, c.Notices)
	return c, nil
}

// Starts returns the two vectors that [Joined.CompareSides] compares.
func (j *Joined) Starts() (left, right Vector) {
	u, _ := j.startOfSide("left", j.left, 0, j.LeftSize)
	v, _ := j.startOfSide("right", j.right, j.LeftSize, j.Size())
	return j.terms(u), j.terms(v)
}

// startOfSide returns the vector that stands for the automaton whose states run
// from first to just before end. Taking an empty initial vector at its word would
// make any two drawings without one equivalent, which nobody means to ask.
func (j *Joined) startOfSide(side string, initial vector, first, end int) (start vector, notices []string) {
	switch {
	case len(initial) > 0:
		return initial, nil
	case first == end:
		return nil, []string{"The " + side + " automaton has no states, so it weighs every word zero."}
	}
	notice := "The " + side + " automaton has no initial state, so it starts from its first state, " +
		fault.Quote(j.States()[first]) + "."
	return vector{{State: int32(first), Weight: j.typed.K.One()}}, []string{notice}
}

func (a *Automaton) compare(ctx context.Context, u, v vector, options CompareOptions) (*Comparison, error) {
	if err := checkEffort(options.Effort); err != nil {
		return nil, err
	}
	found, err := linear.Compare(ctx, a.typed, u, v, options.Effort)
	if err != nil {
		return nil, err
	}
	c := &Comparison{Language: found.Verdict, Left: a.terms(u), Right: a.terms(v)}
	if a.isState(u) && a.isState(v) {
		c.Bisimilar = new(found.Proof != nil && found.Proof.Method == linear.ByBisimilarity)
	}
	switch found.Verdict {
	case linear.Different:
		c.Witness = a.witness(found, u, v)
		c.Witness.Digits, c.Notices = a.blameRounding(ctx, u, v, found)
	case linear.Equivalent:
		c.Proof, c.Notices = a.proof(ctx, found, u, options.AllEquations)
		c.Notices = append(a.equalEmptyNotices(ctx, u, v), c.Notices...)
	default:
		c.Open = &Open{found.AgreeUpTo, found.Tried, found.Stopped, found.Ends, a.obstacle(ctx, u, v)}
	}
	return c, nil
}

func (a *Automaton) witness(found *linear.Comparison[number], u, v vector) *Witness {
	w := &Witness{
		Word: a.letterNames(found.Witness), Left: a.write(found.Left), Right: a.write(found.Right),
		LeftPaths: a.paths(u, found.Witness), RightPaths: a.paths(v, found.Witness),
	}
	if found.NotShortest {
		w.Shortest = new(false)
	}
	return w
}

func (a *Automaton) isState(v vector) bool { return len(v) == 1 && v[0].Weight.Equal(a.typed.K.One()) }

// maxPathArrows bounds the arrows followed in search of a witness's paths.
const maxPathArrows = 1_000_000

// paths returns what lies on the accepting paths of a word from v.
func (a *Automaton) paths(v vector, word []int32) *Paths {
	t := a.typed
	reached := make([][]int32, len(word)+1) // by the number of letters read
	for _, e := range v {
		reached[0] = append(reached[0], e.State)
	}
	followed := 0
	for i, letter := range word {
		for _, x := range reached[i] {
			for _, arrow := range t.ArrowsOn(x, letter) {
				reached[i+1] = append(reached[i+1], arrow.To)
			}
		}
		followed += len(reached[i+1])
		if followed > maxPathArrows {
			return nil
		}
		reached[i+1] = distinct(reached[i+1])
	}
	zero, used := t.K.Zero(), map[automaton.Transition]bool{}
	ahead := slices.DeleteFunc(reached[len(word)], func(x int32) bool { return t.Output[x].Equal(zero) })
	states := slices.Clone(ahead)
	for i, letter := range slices.Backward(word) {
		ahead = slices.DeleteFunc(reached[i], func(x int32) (stuck bool) {
			stuck = true
			for _, arrow := range t.ArrowsOn(x, letter) {
				if _, found := slices.BinarySearch(ahead, arrow.To); found {
					used[automaton.Transition{From: x, Arrow: arrow}], stuck = true, false
				}
			}
			return stuck
		})
		states = append(states, ahead...)
	}
	states = distinct(states)
	paths := &Paths{States: a.names(states), Arrows: []Arrow{}}
	for _, x := range states {
		for _, arrow := range t.Arrows(x) {
			if used[automaton.Transition{From: x, Arrow: arrow}] {
				paths.Arrows = append(paths.Arrows, Arrow{t.States[x], t.Letters[arrow.Letter], t.States[arrow.To]})
			}
		}
	}
	return paths
}

func distinct(states []int32) []int32 {
	slices.Sort(states)
	return slices.Compact(states)
}
