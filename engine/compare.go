package engine

import "wabi/engine/linear"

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

// Witness is a shortest word that two vectors weigh differently.
type Witness struct {
	Word  []string `json:"word"`
	Left  string   `json:"left"`
	Right string   `json:"right"`
	// LeftPaths and RightPaths are nil where they would be too long to follow.
	LeftPaths  *Paths `json:"leftPaths,omitempty"`
	RightPaths *Paths `json:"rightPaths,omitempty"`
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
	Ends bool `json:"ends"`
}
