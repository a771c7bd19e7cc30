package panel

import (
	"context"
	"strings"

	"wabi/engine"
	"wabi/web/internal/notation"
)

// checkPairs checks whether the congruence that some pairs generate is a linear
// bisimulation. It starts out with pairs of bisimilar states, if there are any.
func (p *page) checkPairs(ctx context.Context) error {
	classes, err := p.sampleClasses(ctx)
	if err != nil {
		return err
	}
	var lines []string
	for _, class := range classes {
		for _, state := range class[min(1, len(class)-1):] {
			lines = append(lines, typed(class[0])+" = "+typed(state))
		}
	}
	sample := strings.Join(lines, "\n")
	field := p.view.field(keyPairs, "Pairs of vectors", sample)
	field.Lines = 3
	c, err := p.a.CheckCongruence(ctx, p.view.text(keyPairs, sample))
	if ok, err := p.ask(field, err, aside("Write one pair to a line, with = between its sides. A side may be a vector such as {}.", p.sampleVector())); !ok {
		return err
	}

	congruence, term := notation.Congruence, guide("linear bisimulation", "linear-quotient")
	switch f := c.Failure; {
	case !c.Decided:
		p.add(verdict(Unknown, "It is {} whether the congruence {} of these pairs is a {}.", guide("unknown", "unknown"), congruence, term))
		if f != nil {
			p.add(paragraph("{} The search used up its budget before it found out whether {} relates those.", p.successors(c), congruence))
		}
	case f == nil:
		p.add(verdict(Yes, "The congruence {} of these pairs is a {}.", congruence, term),
			paragraph("Each pair has equal outputs, and each letter takes it to a pair of {}. So the two sides of each pair have the same language.", congruence))
	case f.Letter == "":
		p.add(verdict(No, "The congruence {} of these pairs is not a {}.", congruence, term),
			paragraph("{} has output {}, but {} has output {}.", p.vector(f.Left), p.weight(f.LeftOutput), p.vector(f.Right), p.weight(f.RightOutput)))
	default:
		said := say("{} {} does not relate those.", p.successors(c), congruence)
		if f.LeftOutput == f.RightOutput {
			said = said.Then("Adding them as a further pair may mend it.")
		} else {
			said = said.Then("No further pair can mend it, since their outputs are {} and {}.", p.weight(f.LeftOutput), p.weight(f.RightOutput))
		}
		p.add(verdict(No, "The congruence {} of these pairs is not a {}.", congruence, term), Paragraph{Text: said})
	}
	p.add(display("pairs", len(c.Pairs), func(i int) Line {
		line := p.related(c.Pairs[i][0], c.Pairs[i][1])
		line.Marked = c.Failure != nil && c.Failure.Pair == i
		return line
	})...)
	p.add(aside("{} is the least equivalence that contains the pairs and is kept by sums and by multiples.", congruence))
	p.add(inside("The congruence is", c.Inside)...)
	p.add(notices(c.Notices)...)
	return nil
}

func (s subject) successors(c *engine.CongruenceCheck) notation.Prose {
	f := c.Failure
	pair := c.Pairs[f.Pair]
	return say("The letter {} takes {} and {} to {} and {}.",
		notation.Letter(f.Letter), s.vector(pair[0]), s.vector(pair[1]), s.vector(f.Left), s.vector(f.Right))
}
