package report

import (
	"strconv"

	"wabi/engine"
	"wabi/engine/linear"
	"wabi/internal/wording"
)

// proof sets out why two vectors have the same language.
func (r report) proof(p *engine.Proof) {
	if p.Inside != "" {
		r.say("The proof calculates in %s.", p.Inside)
	}
	switch p.Method {
	case linear.ByBisimilarity:
		r.say("Both put the same weight on each class of bisimilar states.")
		r.merged("The classes of more than one state:", p.Classes)
	case linear.ByPushing:
		r.say("With a factor taken out of each state, both put the same weight on each class of bisimilar states.")
		r.merged("The classes of more than one state:", p.Classes)
		r.factors(p.Factors)
	case linear.ByEquations:
		r.byEquations(p)
	case linear.ByCongruence:
		list(r.page, "These pairs generate a linear bisimulation:", p.Relation, func(pair engine.RelatedPair) []string {
			return []string{r.vector(pair.Left), "~ " + r.vector(pair.Right)}
		})
	case linear.BySubstitution:
		r.say("They are the same vector once each state is replaced by a sum that has its language.")
		list(r.page, "The replacements:", p.Rules, func(rule engine.Rule) []string {
			return []string{name(rule.State), "= " + r.vector(rule.Vector)}
		})
	case linear.ByPaths:
		r.say("Both accept the same words, and on each word all their paths weigh the same.")
		list(r.page, "The lead of one over the other, at each pair of states:", p.Leads, func(lead engine.Lead) []string {
			return []string{name(lead.Left), name(lead.Right), lead.Weight}
		})
	case linear.ByQuotients, linear.ByMirror:
		r.restated(p)
	case linear.ByPeriod:
		r.byPeriod(p.Period)
	case linear.ByMatching:
		r.say("Each path of either has a path of the other on the same word that is no worse. --json has the tables.")
	default:
		r.say("The proof is by %s, and --json has it.", p.Method)
	}
}

func (r report) byEquations(p *engine.Proof) {
	if p.EquationCount == 0 {
		r.say("Every state that they reach weighs every word zero.")
		return
	}
	r.say("Two vectors that agree on %s agree on all, and these two do.", wording.Count(p.EquationCount, "chosen word"))
	list(r.page, "Each word, and its weight from both:", p.Equations, func(e engine.SatisfiedEquation) []string {
		return []string{Word(e.Word), e.Weight}
	})
}

// restated writes a proof that goes on in another automaton.
func (r report) restated(p *engine.Proof) {
	for _, copied := range p.Copies[:min(len(p.Copies), maxRows)] {
		r.say("The right side takes a copy of %s, called %s.", name(copied.State), name(copied.Name))
	}
	if p.Method == linear.ByMirror {
		r.say("Turn every arrow round, and read words from their ends.")
	}
	for _, merging := range p.Mergings[:min(len(p.Mergings), maxRows)] {
		if merging.Backward {
			r.merged("Merge states that have the same past:", merging.Classes)
		} else {
			r.merged("Merge bisimilar states:", merging.Classes)
		}
	}
	r.say("What is left is to compare %s with %s.", r.vector(p.Rest.Left), r.vector(p.Rest.Right))
	r.proof(p.Rest.Proof)
}

func (r report) byPeriod(period *engine.Period) {
	r.say("They agree on words shorter than %d, and from there both repeat with a period of %d.", period.From, period.Length)
	length := period.From - 1
	list(r.page, "Each length, its weight, and the factor that a period adds:", period.Weights,
		func(p engine.Progression) []string {
			length++
			return []string{strconv.Itoa(length), p.Weight, p.Factor}
		})
}
