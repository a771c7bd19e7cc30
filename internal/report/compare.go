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
		r.formula(c.Left, c.Right)
	}
	r.explainPrimes()
}

// maxFormula is the bytes of a formula that someone would read.
const maxFormula = 2000

func (r report) formula(left, right engine.Vector) {
	f, given := r.answer.Member("formula").(*engine.Formula)
	switch {
	case !given:
	case len(f.Text) > maxFormula:
		r.say("A long formula holds in %s and not in %s, and --json has it.", r.vector(left), r.vector(right))
	default:
		r.say("This formula holds in %s and not in %s:", r.vector(left), r.vector(right))
		r.say("  %s", f.Text)
		if f.Depth > 0 {
			r.say("⟨a⟩=w φ says that on a, a state sends w into the states where φ holds.")
		}
	}
}

func (r report) explainPrimes() {
	if len(r.Files) == 2 && r.hasPrime {
		r.say("A state of %s gains a prime if %s has one of the same name.", r.Files[1], r.Files[0])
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
	r.explainPrimes()
}

func (r report) witness(w *engine.Witness, left, right string) {
	in := "from"
	if len(r.Files) == 2 {
		in = "in"
	}
	r.say("The word %s weighs %s %s %s, and %s %s %s.", Word(w.Word), w.Left, in, left, w.Right, in, right)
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
