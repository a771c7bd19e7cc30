package linear

import (
	"context"
	"iter"
	"slices"
	"sync"

	"wabi/engine/automaton"
	"wabi/engine/semiring"
)

// Comparison says whether two vectors have the same language, with the evidence.
type Comparison[W any] struct {
	Verdict Verdict
	K       semiring.Semiring[W] // in which it was computed: the ambient one, if any

	Proof       *Proof[W] // if they are equivalent
	Witness     []int32   // if they are different: a shortest word that they weigh differently
	Left, Right W         // its two weights

	// The rest is for an Unknown verdict.
	AgreeUpTo int // they weigh all words up to this length the same
	Tried     []Method
	Stopped   Stop
	Ends      bool // whether the refinement is sure to settle it, given time

	spent int64
}

// Proof shows that two vectors have the same language. It speaks only of the
// states that they reach. Which fields are set depends on the method.
type Proof[W any] struct {
	Method    Method
	Classes   [][]int32           // by bisimilarity and by pushing
	Factors   automaton.Vector[W] // by pushing; states without a path to an output have none
	Equations *Equations[W]       // by equations
	Relation  iter.Seq[Pair[W]]   // by congruence; [CheckCongruence] accepts it, in K
	Leads     []Lead[W]           // by paths; each state stands for those bisimilar to it
}

// Pair is a pair of a relation, with the reason that it is there.
type Pair[W any] struct {
	Left, Right automaton.Vector[W]
	Origin      Origin
	Word        []int32 // if it was Reached
}

// Compare decides, if it can, whether u and v have the same language. After
// bisimilarity, every [Method] that suits the semiring gets a budget of steps,
// and they take turns. Effort runs from 0 to [MaxEffort].
//
// If ctx ends the verdict is Unknown, or there is an error if that happens
// before even bisimilarity is known.
func Compare[W any](ctx context.Context, a *automaton.Automaton[W], u, v automaton.Vector[W], effort int) (*Comparison[W], error) {
	a = a.Over(ambient(a.K))
	c, err := compare(ctx, a, u, v, allowance(a, effort))
	if err == nil && c.Verdict == Different {
		c.Left, c.Right = a.Weigh(u, c.Witness), a.Weigh(v, c.Witness)
	}
	return c, err
}

func compare[W any](ctx context.Context, a *automaton.Automaton[W], u, v vector[W], steps int64) (*Comparison[W], error) {
	c, err := newCore(ctx, a, a.Reachable(u, v))
	if err != nil {
		return nil, err
	}
	q := newQuestion(c, u, v)
	result := q.result
	result.spent = int64(a.Size()/8) + sizeSteps(c.Automaton)
	switch {
	case c.Equal(q.u, q.v):
		q.proved(&Proof[W]{Method: ByBisimilarity, Classes: c.members})
	case !a.K.Equal(a.Dot(u, a.Output), a.Dot(v, a.Output)):
		q.refuted([]int32{})
	case isNamed(a.K, "rational"):
		q.settleRational(ctx, steps)
	default:
		q.race(ctx, steps)
	}
	if result.Verdict != Unknown {
		result.AgreeUpTo, result.Tried, result.Stopped, result.Ends = 0, nil, "", false
	}
	return result, nil
}

// question is a pair of vectors of a core, with equal outputs. Each of its
// methods that takes a meter reports whether it settled the question.
type question[W any] struct {
	result *Comparison[W]
	core   *core[W]
	u, v   vector[W]
	live   func() *livePart[W]
}

// livePart is a question without the states that have no path to an output.
type livePart[W any] struct {
	*automaton.Automaton[W]
	states []int32 // of the core
	u, v   vector[W]
}

func newQuestion[W any](c *core[W], u, v vector[W]) *question[W] {
	q := &question[W]{result: &Comparison[W]{Verdict: Unknown, K: c.K}, core: c, u: c.project(u), v: c.project(v)}
	q.live = sync.OnceValue(func() *livePart[W] {
		states := liveStates(q.core.Automaton)
		return &livePart[W]{q.core.Restrict(states), states, q.u.Restrict(states), q.v.Restrict(states)}
	})
	return q
}

// attempt is a way to settle a question.
type attempt struct {
	method Method
	suits  bool  // the semiring
	share  int64 // multiplies its budget
	run    func(*meter) bool
}

// methods returns the attempts that suit the semiring, in the order of their turns.
func (q *question[W]) methods() []attempt {
	f := familyOf(q.core.K)
	_, isSelective := selective(q.core.K)
	return slices.DeleteFunc([]attempt{
		{ByEquations, true, refinementShare, q.byEquations},
		{ByPushing, true, 1, q.byPushing},
		{ByCongruence, f.isRing() || f.isOrdered(), 1, q.byCongruence},
		{ByCongruence, f == residuated, 1, q.bySimulation},
		{ByCongruence, !f.isRing(), 1, q.byEquivalence},
		{ByPaths, isSelective, 1, q.byPaths},
	}, func(a attempt) bool { return !a.suits })
}

func (q *question[W]) race(ctx context.Context, steps int64) {
	tried, runners := []Method{ByBisimilarity}, []runner{}
	for _, a := range q.methods() {
		tried, runners = append(tried, a.method), append(runners, runner{newMeter(ctx, a.share*steps), a.run})
	}
	settled := race(runners)
	for _, r := range runners {
		q.result.spent += r.used
	}
	if settled {
		return
	}
	q.result.Tried, q.result.Ends, q.result.Stopped = slices.Compact(tried), mustEnd(q.core.Automaton), OutOfMemory
	for _, stop := range [...]Stop{OutOfSteps, OutOfTime} {
		if slices.ContainsFunc(runners, func(r runner) bool { return r.stopped == stop }) {
			q.result.Stopped = stop
		}
	}
}

// proved and refuted record the first verdict only: a method that has lost the
// race may still reach one as it winds up.
func (q *question[W]) proved(proof *Proof[W]) bool {
	if q.result.Verdict == Unknown {
		q.result.Verdict, q.result.Proof = Equivalent, proof
	}
	return true
}

func (q *question[W]) refuted(witness []int32) bool {
	if q.result.Verdict == Unknown {
		q.result.Verdict, q.result.Witness = Different, witness
	}
	return true
}

// agreed records that no word up to the given length separates the two.
func (q *question[W]) agreed(length int) bool {
	q.result.AgreeUpTo = max(q.result.AgreeUpTo, length)
	return false
}

// byEquations runs the refinement. The kept words of each length account for all
// words of that length, so the first to separate the two is a shortest witness.
func (q *question[W]) byEquations(m *meter) bool {
	k, separated := q.core.K, false
	r := refine(m, q.core.Automaton, false, func(_ *refinement[W], word examined[W]) bool {
		m.spend(len(q.u) + len(q.v))
		separated = word.kept && !k.Equal(dot(k, q.u, word.column), dot(k, q.v, word.column))
		return !separated
	})
	switch {
	case separated:
		return q.refuted(r.words.spell(r.words[len(r.words)-1]))
	case m.ok():
		return q.proved(&Proof[W]{Method: ByEquations, Equations: &Equations[W]{q.core, r}})
	}
	return q.agreed(r.rounds - 1)
}

func (q *question[W]) byPushing(m *meter) bool {
	live := q.live()
	p := push(m, live.Automaton)
	if p == nil || !live.Equal(p.image(live.K, live.u), p.image(live.K, live.v)) {
		return false
	}
	proof := &Proof[W]{Method: ByPushing, Classes: make([][]int32, p.classes.Len())}
	var factors vector[W]
	for i, x := range live.states {
		class := p.classes.Class[i]
		proof.Classes[class], factors = append(proof.Classes[class], q.core.members[x]...), append(factors, term(x, p.factors[i]))
	}
	for _, class := range proof.Classes {
		slices.Sort(class)
	}
	proof.Factors = q.core.liftColumn(factors)
	return q.proved(proof)
}

func (q *question[W]) byCongruence(m *meter) bool {
	if live := q.live(); familyOf(live.K).isRing() {
		return q.explore(m, differences[W]{newEchelon(m, live.K, live.Size(), false)}, nil)
	}
	return q.explore(m, newRewriting(m, q.core.K, q.live().Size()), nil)
}

func (q *question[W]) bySimulation(m *meter) bool {
	facts := simulation(m, q.live().Automaton)
	return len(facts) > 0 && q.explore(m, newRewriting(m, q.core.K, q.live().Size()), facts)
}

// byEquivalence proves little that the others do not. But its pairs are cheap,
// so it gets furthest towards a long witness.
func (q *question[W]) byEquivalence(m *meter) bool {
	return q.explore(m, newEquivalence(m, q.core.K), nil)
}

func (q *question[W]) explore(m *meter, known congruence[W], facts Relation[W]) bool {
	for _, fact := range facts {
		known.add(fact[0], fact[1])
	}
	live := q.live()
	switch e := explore(m, live.Automaton, live.u, live.v, known); e.verdict {
	case Different:
		return q.refuted(e.witness)
	case Equivalent:
		return q.proved(&Proof[W]{Method: ByCongruence, Relation: q.relation(e, facts)})
	default:
		return q.agreed(e.agreed)
	}
}

// relation returns the pairs explored, followed by all that the search took for
// granted, in terms of the whole automaton.
func (q *question[W]) relation(e *exploration[W], facts Relation[W]) iter.Seq[Pair[W]] {
	live, c := q.live(), q.core
	lift := func(v vector[W]) vector[W] {
		v = slices.Clone(v)
		for i := range v {
			v[i].State = live.states[v[i].State]
		}
		return c.liftVector(v)
	}
	return func(yield func(Pair[W]) bool) {
		more := true
		for i := 0; more && i < len(e.relation); i++ {
			more = yield(Pair[W]{lift(e.relation[i][0]), lift(e.relation[i][1]), Reached, e.spell(e.words[i])})
		}
		for _, fact := range facts {
			more = more && yield(Pair[W]{Left: lift(fact[0]), Right: lift(fact[1]), Origin: Simulated})
		}
		for class, members := range c.members {
			for _, x := range members[1:] {
				more = more && yield(Pair[W]{Left: c.Unit(members[0]), Right: c.Unit(x), Origin: Bisimilar})
			}
			if _, isLive := slices.BinarySearch(live.states, int32(class)); !isLive {
				more = more && yield(Pair[W]{Left: c.Unit(members[0]), Origin: Dead})
			}
		}
	}
}

func (q *question[W]) byPaths(m *meter) bool {
	live := q.live()
	leads, proved := comparePaths(m, live.Automaton, live.u, live.v)
	if !proved {
		return false
	}
	for i, lead := range leads {
		leads[i].Left, leads[i].Right = q.core.members[live.states[lead.Left]][0], q.core.members[live.states[lead.Right]][0]
	}
	return q.proved(&Proof[W]{Method: ByPaths, Leads: leads})
}
