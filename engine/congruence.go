package engine

// CongruenceCheck says whether the congruence R^ℓ that some pairs of vectors
// generate is a K-linear bisimulation (§3.2).
type CongruenceCheck struct {
	Pairs [][2]Vector `json:"pairs"` // the relation as it was understood
	// Inside names the larger semiring in which the congruence was taken, if any.
	Inside       string `json:"inside,omitempty"`
	Bisimulation bool   `json:"bisimulation"`
	// Decided is false where the budget ran out. Failure is then the successors
	// that were found neither inside the congruence nor outside it.
	Decided bool               `json:"decided"`
	Failure *CongruenceFailure `json:"failure,omitempty"`
	Notices []string           `json:"notices,omitempty"`
}

// CongruenceFailure is a pair whose outputs differ, or that a letter takes out
// of the congruence.
type CongruenceFailure struct {
	Pair   int    `json:"pair"`             // an index into Pairs
	Letter string `json:"letter,omitempty"` // empty where the outputs differ
	// Left and Right are the successors on the letter, or else the pair itself.
	Left        Vector `json:"left"`
	Right       Vector `json:"right"`
	LeftOutput  string `json:"leftOutput"`
	RightOutput string `json:"rightOutput"`
}
