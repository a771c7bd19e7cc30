package e2e

import "testing"

func TestFromAnNFAToItsMinimalDFA(t *testing.T) {
	p := open(t, "/?example=subsets", sized(1024, 768))
	p.sees(verdictLine, "The minimal DFA has 4 states")
	p.accessible()
	p.presents()
	p.click("#step-through")
	p.stepsThrough("ArrowRight",
		shownStep{title: "The start", says: "the set of initial states"},
		shownStep{title: "From {q0}", says: "rejects", rows: []string{"a|{q0,q1}|new", "b|{q0}|seen before"}},
		shownStep{title: "From {q0,q1}", says: "rejects", rows: []string{"a|{q0,q1,q2}|new", "b|{q0,q2}|new"}},
		shownStep{
			title: "From {q0,q1,q2}", says: "accepts",
			rows: []string{"a|{q0,q1,q2}|seen before", "b|{q0,q2}|seen before"},
		},
		shownStep{title: "From {q0,q2}", says: "accepts", rows: []string{"a|{q0,q1}|seen before", "b|{q0}|seen before"}},
		shownStep{title: "The result", says: "The DFA has 4 states"},
	)
	p.click("#step-close")
	p.sees(verdictLine, "The minimal DFA has 4 states")
}

func TestDriftingVectorsCanBeSearchedFurther(t *testing.T) {
	p := open(t, "/?example=drifting")
	p.sees(verdictLine, "its vectors drift apart")
	p.sees("#results", "stopped at 2,000 states")
	p.click("#search-further")
	p.sees("#results", "stopped at 8,000 states")
}
