// Package linear decides what depends on the linear structure of an automaton
// (Bhaduri, §3 and §4): which vectors have the same weighted language, and which
// states are combinations of others.
//
// The column of a word w is M_w·o, its weight from each state. Every answer
// rests on one procedure, which collects columns until no word gives a new one,
// and on one test for each family of semirings: is this vector a combination
// of those? The test is chosen by the abilities that the semiring declares. A
// semiring that declares none gets sound answers too, but more often Unknown.
//
// Language equivalence is undecidable in general, so work is counted in steps
// and stops at a budget. The same question then always has the same answer,
// unless its context ends first.
package linear

// Verdict says whether two vectors have the same language.
type Verdict string

// The verdicts. Only Unknown comes without evidence.
const (
	Equivalent Verdict = "equivalent"
	Different  Verdict = "different"
	Unknown    Verdict = "unknown"
)

// Method is a way to prove that two vectors have the same language.
type Method string

// The methods, in the order in which they are tried.
const (
	// ByBisimilarity: both have the same sum in each class of bisimilar states.
	ByBisimilarity Method = "bisimilarity"
	// ByEquations: the refinement ended on the states that they reach, and they
	// satisfy each of its equations.
	ByEquations Method = "equations"
	// ByPushing: with a factor taken out of each state's language, both have the
	// same sum in each class of bisimilar states. This decides deterministic
	// automata.
	ByPushing Method = "pushing"
	// ByCongruence: they are a pair of a relation whose congruence is a K-linear
	// bisimulation.
	ByCongruence Method = "congruence"
	// ByPaths: both give a weight to the same words, and any path of one weighs
	// the same as any path of the other on the same word. This decides
	// unambiguous automata where ⊕ picks one of its arguments.
	ByPaths Method = "paths"
)

// Stop is why a search ended.
type Stop string

// The reasons to stop. More effort helps only with OutOfSteps.
const (
	Stable      Stop = "stable" // it had nothing left to do
	OutOfSteps  Stop = "steps"
	OutOfMemory Stop = "memory"
	OutOfTime   Stop = "time" // the context ended, so the answer may not repeat
)

// Origin is why a pair belongs to a relation.
type Origin string

// The origins of pairs.
const (
	Reached   Origin = "reached"   // where a word takes the two vectors compared
	Bisimilar Origin = "bisimilar" // two bisimilar states
	Dead      Origin = "dead"      // zero, and a state from which no path leads to an output
	Simulated Origin = "simulated" // x ⊕ c·y and x, where x simulates c·y
)

// MaxEffort is the greatest effort. Effort 0 is the default, and each level
// above it allows four times the steps.
const MaxEffort = 5
