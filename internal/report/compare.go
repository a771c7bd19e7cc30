package report

import (
	"wabi/engine"
	"wabi/engine/linear"
	"wabi/internal/wording"
)

// sides names the two things compared.
func (r report) sides(left, right engine.Vector) (string, string) {
	if len(r.Files) == 2 {
		return r.Files[0], r.Files[1]
	}
	return r.vector(left), r.vector(right)
}

func (r report) comparison(c *engine.Comparison) {
	left, right := r.sides(c.Left, c.Right)
	switch c.Language {
	case linear.Equivalent:
		r.say("%s and %s are equivalent: they have the same language.", left, right)
		r.proof(c.Proof)
	case linear.Different:
		r.say("%s and %s have different languages.", left, right)
		r.witness(c.Witness, left, right)
	default:
		r.say("It is unknown whether %s and %s have the same language.", left, right)
		r.open(c.Open)
	}
	switch {
	case c.Bisimilar == nil:
	case *c.Bisimilar:
		r.say("They are bisimilar.")
	default:
		r.say("They are not bisimilar.")
		r.whyNotBisimilar()
	}
}

func (r report) whyNotBisimilar() {
	if chain, given := r.answer.Member("whyNotBisimilar").(*engine.Chain); given {
		last := len(chain.Reasons) - 1
		for i, why := range chain.Reasons {
			if i == last && chain.Omitted > 0 {
				r.say("  … %s more …", wording.Grouped(chain.Omitted))
			}
			r.say("  %s", reason(why))
		}
	}
}

func (r report) inclusion(in *engine.Inclusion) {
	left, right := r.sides(in.Left, in.Right)
	switch {
	case in.Witness != nil:
		r.say("The inclusion of %s in %s fails.", left, right)
		r.witness(in.Witness, left, right)
	case in.Open != nil:
		r.say("It is unknown whether %s is included in %s.", left, right)
		r.open(in.Open)
	default:
		r.say("The inclusion of %s in %s holds: their sum has the language of %s.", left, right, right)
		r.proof(in.Proof)
	}
}

func (r report) witness(w *engine.Witness, left, right string) {
	r.say("The word %s weighs %s in %s, and %s in %s.", Word(w.Word), w.Left, left, w.Right, right)
	switch {
	case w.Shortest != nil:
		r.say("It is not proved to be a shortest such word.")
	case len(w.Word) > 0:
		r.say("No shorter word shows it.")
	}
	if w.Digits > 0 {
		r.say("The difference looks like rounding, and goes away with --digits %d.", w.Digits)
	}
}

func (r report) open(open *engine.Open) {
	r.say("No word of up to %s is a counterexample.", wording.Count(open.AgreeUpTo, "letter"))
	if open.Obstacle != nil {
		r.say("%s", open.Reason)
	}
	r.stopped(open.Stopped)
}

// stopped says why a search ended early.
func (r report) stopped(why linear.Stop) {
	switch why {
	case linear.Stable:
	case linear.OutOfSteps:
		r.say("The search used up its steps. A higher --effort allows more.")
	case linear.OutOfTime:
		r.say("The search was stopped by --time-limit.")
	default:
		r.say("The search reached its limit on %s.", why)
	}
}
