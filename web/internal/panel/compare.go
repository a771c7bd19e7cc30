package panel

import (
	"cmp"
	"context"
	"slices"

	"wabi/engine"
	"wabi/engine/linear"
	"wabi/render"
	"wabi/web/internal/notation"
)

// comparison is an answer being written, about vectors of a subject that may be
// two automata side by side.
type comparison struct {
	subject
	*engine.Comparison
	page  *page
	sides notation.Prose      // the two things compared, as a sentence starts
	apart []*engine.Automaton // the two automata, if the subject joins two
}

func (p *page) compare(ctx context.Context) error {
	against, modes := p.view.choice(keyAgainst, Option{"vector", "Two states or vectors"},
		Option{"automaton", "Two automata"}, Option{againstExpressions, "Expressions"})
	p.add(modes)
	asksInclusion := p.asksInclusion()
	if against == againstExpressions {
		return p.compareExpressions(ctx, asksInclusion)
	}
	rounded, err := p.rounded(ctx, p.a, asksInclusion)
	if err != nil {
		return err
	}
	p.subject = subjectOf(rounded)
	if against == "automaton" {
		return p.compareAutomata(ctx, asksInclusion)
	}
	x, y := p.samplePair()
	fields := []Field{p.view.field(keyLeft, "Compare", x), p.view.field(keyRight, "with", y)}
	x, y = p.view.text(keyLeft, x), p.view.text(keyRight, y)
	var mistake Block
	var sides [2]engine.Vector
	for i, text := range []string{x, y} {
		sides[i], err = p.a.ParseVector(text)
		if err != nil {
			fields[i].Problem = sentence(err)
			mistake = Verdict{{Text: say("Each side is a state, or a vector such as {}.", p.sampleVector()), Detail: fields[i].Problem}}
		}
	}
	if p.playsGame(ctx, p.subject, sides[0], sides[1]) {
		return nil
	}
	p.add(group("question", fields[0], fields[1]))
	if mistake != nil {
		p.add(mistake)
		return nil
	}
	if err := p.compareVectors(ctx, x, y, asksInclusion); err != nil {
		return err
	}
	p.add(aside("To ask about two other states, select them on the canvas, or click one and then the other in the figure. "+
		"Either side may be a vector, such as {}.", p.sampleVector()))
	return nil
}

func (p *page) compareVectors(ctx context.Context, x, y string, asksInclusion bool) error {
	options := engine.CompareOptions{Effort: p.view.effort()}
	if asksInclusion {
		in, err := p.a.Inclusion(ctx, x, y, options)
		if err != nil {
			return err
		}
		comparison{subject: p.subject, page: p}.writeInclusion(in, say("{}", p.vector(in.Left)), say("{}", p.vector(in.Right)))
		return nil
	}
	c, err := p.a.Compare(ctx, x, y, options)
	if err != nil {
		return err
	}
	return comparison{p.subject, c, p, say("{} and {}", p.vector(c.Left), p.vector(c.Right)), nil}.write(ctx)
}

// samplePair returns two states as one would type them: the first two that no
// arrow enters, as these usually head two things meant to be compared.
func (s subject) samplePair() (x, y string) {
	states := s.a.States()
	if s.a.Size() <= maxTinted {
		entered := make([]bool, len(states))
		for _, t := range s.a.Document().Transitions {
			entered[t.To] = entered[t.To] || t.From != t.To
		}
		var roots []string
		for x, state := range states {
			if !entered[x] {
				roots = append(roots, state)
			}
		}
		if len(roots) >= 2 {
			states = roots
		}
	}
	return typed(states[0]), typed(states[min(1, len(states)-1)])
}

// sampleVector shows how a vector is typed.
func (s subject) sampleVector() notation.Prose {
	x, y := s.samplePair()
	weight := s.a.One()
	for _, candidate := range []string{"2", "1/2"} {
		if v, err := s.a.ParseVector(candidate + "*" + x); err == nil && len(v) == 1 {
			weight = candidate
			break
		}
	}
	return notation.Code(weight + "*" + x + " + " + y)
}

// write adds both verdicts, any remarks on them, and the evidence for each.
func (c comparison) write(ctx context.Context, remarks ...Block) error {
	p := c.page
	if c.Language == linear.Equivalent {
		p.whyEmpty = cmp.Or(c.a.WhyEmpty(c.Left, c.Right), cancelling(c.Notices))
	}
	p.add(Verdict{c.languageFinding(), c.bisimilarFinding()})
	p.add(c.gameEntry()...)
	p.add(c.rounding()...)
	p.add(remarks...)
	if c.apart == nil {
		p.addNote()
	}
	switch {
	case c.Witness != nil:
		p.add(c.witnessOf("word that tells them apart", "They agree on every shorter word.")...)
	case c.Proof != nil:
		p.add(heading("Why the languages are equal"))
		p.add(c.reason(ctx)...)
	case c.Open != nil:
		p.add(c.open("No word was found that tells them apart.")...)
	}
	p.add(notices(slices.DeleteFunc(slices.Clone(c.Notices), isAboutRounding))...)
	if c.Bisimilar != nil && !*c.Bisimilar {
		why, err := c.a.TellApart(ctx, typed(c.Left[0].State), typed(c.Right[0].State))
		p.add(heading("Why they are not bisimilar"))
		if err != nil {
			p.add(aside("{}", sentence(err)))
		} else {
			p.add(c.chain(why.Chain))
			p.add(c.formula(why)...)
		}
	}
	if c.Witness == nil {
		marks, caption := render.Figure{LitStates: c.indices(support(c.Left, c.Right))}, say("The states compared are drawn heavier.")
		if c.Proof != nil && c.Proof.Method == linear.ByBisimilarity && c.apart == nil && p.whyEmpty == "" {
			marks.Classes, marks.Tinted, caption = c.classIndices(c.Proof.Classes), true, dashedCaption
		}
		p.add(c.figures(caption, marks)...)
	}
	return nil
}

func (c comparison) languageFinding() Finding {
	term := guide("language", "language")
	switch c.Language {
	case linear.Equivalent:
		return Finding{Tone: Yes, Text: say("{} have the same {}.", c.sides, term)}
	case linear.Different:
		w := c.Witness
		return Finding{Tone: No, Text: say("{} have different {}: {} weighs {} and {}.",
			c.sides, guide("languages", "language"), word(w.Word), c.weight(w.Left), c.weight(w.Right))}
	}
	return Finding{Tone: Unknown, Text: say("{} agree on every word of up to {}. Whether they have the same {} is {}.",
		c.sides, count(c.Open.AgreeUpTo, "letter"), term, guide("unknown", "unknown"))}
}

func (c comparison) bisimilarFinding() Finding {
	term := guide("bisimilar", "bisimulation")
	switch {
	case c.Bisimilar == nil:
		return Finding{Tone: Moot, Text: say("Only single states can be {}.", term)}
	case *c.Bisimilar:
		return Finding{Tone: Yes, Text: say("They are {}.", term)}
	}
	return Finding{Tone: No, Text: say("They are not {}.", term)}
}
