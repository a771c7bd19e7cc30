package panel

import (
	"context"
	"slices"

	"wabi/engine"
	"wabi/render"
	"wabi/web/internal/notation"
)

func (p *page) compareAutomata(ctx context.Context, asksInclusion bool) error {
	other, source := p.secondAutomaton(ctx)
	var joined *engine.Joined
	if other != nil {
		var err error
		other, err = p.rounded(ctx, other, asksInclusion)
		if err != nil {
			return err
		}
		joined, err = engine.Join(p.a, other)
		if err != nil {
			source.Problem = sentence(err)
		}
	}
	p.add(p.comparingChooser(source)...)
	switch {
	case source.Problem != "":
		p.add(unanswered(source))
		return nil
	case other == nil:
		p.add(verdict("", "Choose a second automaton to compare with the drawing."),
			aside("It can be a file, a draft or an example. To check a change, choose the drawing as it is now, and then edit it."))
		return nil
	}
	left, right := joined.Starts()
	if p.playsGame(ctx, subjectOf(joined.Automaton), left, right) {
		return nil
	}
	options := engine.CompareOptions{Effort: p.view.effort()}
	if asksInclusion && joined.IsIdempotent() {
		in, err := joined.InclusionOfSides(ctx, options)
		if err != nil {
			return err
		}
		answer, from, err := p.sideBySide(joined, other, in.Left, in.Right)
		if err != nil {
			return err
		}
		answer.writeInclusion(in, say("the drawing"), say("the second automaton"), from)
		return nil
	}
	c, err := joined.CompareSides(ctx, options)
	if err != nil {
		return err
	}
	answer, from, err := p.sideBySide(joined, other, c.Left, c.Right)
	if err != nil {
		return err
	}
	answer.Comparison = c
	return answer.write(ctx, from)
}

// sideBySide begins an answer about the drawing and another automaton, which start from
// u and v, and returns a remark that says so.
func (p *page) sideBySide(joined *engine.Joined, other *engine.Automaton, u, v engine.Vector) (comparison, Block, error) {
	leftNames, rightNames := joined.States()[:joined.LeftSize], joined.States()[joined.LeftSize:]
	left, err := asCompared(p.a, leftNames, u)
	if err != nil {
		return comparison{}, nil, err
	}
	right, err := asCompared(other, rightNames, v)
	if err != nil {
		return comparison{}, nil, err
	}
	p.secondNames = other.States()
	both := subjectOf(joined.Automaton)
	from := say("The drawing starts from {} and the second automaton from {}.", both.vector(u), both.vector(v))
	if !slices.Equal(rightNames, other.States()) {
		from = from.Then("Names that both have get a prime in the second.")
	}
	return comparison{both, nil, p, say("The two automata"), []*engine.Automaton{left, right}}, aside("{}", from), nil
}

// asCompared returns an automaton with the names that its states have when it is
// joined to another, and with the vector that it was started from as its initial one.
func asCompared(a *engine.Automaton, names []string, start engine.Vector) (*engine.Automaton, error) {
	weights := map[string]string{}
	for _, term := range start {
		weights[term.State] = term.Weight
	}
	doc := a.Document()
	for x, name := range names {
		doc.States[x].Name = name
		if weight, starts := weights[name]; starts && doc.States[x].Initial == 0 {
			doc.States[x].Initial = doc.AddWeight(weight)
		}
	}
	return engine.Load(doc)
}

// figures draws what is compared: one automaton, or two beside each other, with
// the marks on the second counted on from the states of the first.
func (c comparison) figures(caption notation.Prose, marks render.Figure) []Block {
	if c.apart == nil {
		return []Block{group("figures", c.page.figure("automaton", "The automaton", caption, c.a, marks))}
	}
	offset := int32(c.apart[0].Size())
	var second render.Figure
	for _, x := range marks.LitStates {
		second.LitStates = append(second.LitStates, x-offset)
	}
	for _, t := range marks.LitTransitions {
		second.LitTransitions = append(second.LitTransitions, render.Transition{From: t.From - offset, To: t.To - offset, Letter: t.Letter})
	}
	c.page.Lit.add(c.apart[0].States(), marks)
	c.page.SecondLit.add(c.page.secondNames, second)
	return []Block{
		group("figures abreast",
			c.page.figure("automaton", "The drawing", say("The drawing"), c.apart[0], marks),
			c.page.figure(figureSecond, "The second automaton", say("The second automaton"), c.apart[1], second)),
		aside("{}", caption),
	}
}
