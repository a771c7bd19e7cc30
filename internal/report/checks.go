package report

import (
	"wabi/engine"
	"wabi/engine/linear"
)

func (r report) partitionCheck(c *engine.PartitionCheck) {
	switch {
	case !c.Bisimulation:
		r.say("The partition is not a bisimulation.")
		r.say("%s", reason(*c.Failure))
	case c.Largest:
		r.say("The partition is a bisimulation, and the largest one.")
	default:
		r.say("The partition is a bisimulation, but not the largest one.")
		r.say("It keeps apart the bisimilar states %s.", set(c.Mergeable))
	}
}

func (r report) homomorphismCheck(c *engine.HomomorphismCheck) {
	if c.Homomorphism {
		r.say("The map is a homomorphism.")
		list(r.page, "It was read as:", c.Map, func(pair [2]string) []string { return []string{pair[0], "-> " + pair[1]} })
		return
	}
	r.say("The map is not a homomorphism.")
	f := c.Failure
	if c.Square == nil {
		r.say("%s has the output %s, and its image %s has %s.", name(f.Left), f.LeftWeight, f.Right, f.RightWeight)
	} else {
		r.say("From %s, reading %s and then mapping gives %s; mapping and then reading gives %s.",
			name(f.Left), letter(f.Letter), r.vector(c.Square.StepThenMap), r.vector(c.Square.MapThenStep))
	}
	if c.Languages == linear.Equivalent {
		r.say("Each state still has the language of its image.")
	}
}

func (r report) congruenceCheck(c *engine.CongruenceCheck) {
	switch {
	case !c.Decided:
		r.say("It is unknown whether the pairs generate a linear bisimulation.")
	case c.Bisimulation:
		r.say("The pairs generate a linear bisimulation.")
	default:
		r.say("The pairs generate a congruence that is not a bisimulation.")
	}
	f := c.Failure
	if f == nil {
		return
	}
	left, right := r.vector(c.Pairs[f.Pair][0]), r.vector(c.Pairs[f.Pair][1])
	if f.Letter == "" {
		r.say("%s has the output %s, and %s has %s.", left, f.LeftOutput, right, f.RightOutput)
		return
	}
	relates := "which the congruence does not relate"
	if !c.Decided {
		relates = "which the search could neither relate nor tell apart"
	}
	r.say("On %s, %s and %s go to %s and %s, %s.",
		letter(f.Letter), left, right, r.vector(f.Left), r.vector(f.Right), relates)
}
