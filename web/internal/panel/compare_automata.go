package panel

import (
	"context"
	"slices"

	"wabi/engine"
	"wabi/render"
	"wabi/web/internal/notation"
)

func (p *page) compareAutomata(ctx context.Context) error {
	other, source := p.secondAutomaton(ctx)
	var joined *engine.Joined
	var apart []*engine.Automaton
	if other != nil {
		var err error
		if joined, apart, err = sideBySide(p.a, other); err != nil {
			source.Problem = sentence(err)
		}
	}
	p.add(chooser(source)...)
	switch {
	case source.Problem != "":
		p.add(unanswered(source))
		return nil
	case other == nil:
		p.add(verdict("", "Choose a second automaton to compare with the drawing."),
			aside("It can be a file, a draft or an example. To check a change, choose the drawing as it is now, and then edit it."))
		return nil
	}
	c, err := joined.CompareSides(ctx, engine.CompareOptions{Effort: p.view.effort()})
	if err != nil {
		return err
	}
	both := subjectOf(joined.Automaton)
	from := say("The drawing starts from {} and the second automaton from {}.", both.vector(c.Left), both.vector(c.Right))
	if len(p.a.Initial()) == 0 || len(other.Initial()) == 0 {
		from = from.Then("An automaton with no initial state starts from its first state.")
	}
	if !slices.Equal(joined.States()[joined.LeftSize:], other.States()) {
		from = from.Then("Names that both have get a prime in the second.")
	}
	return comparison{both, c, p, say("The two automata"), apart}.write(ctx, aside("{}", from))
}

// sideBySide joins two automata, each started from its first state if it has no
// initial one. It also returns them apart, with the names they have when joined.
func sideBySide(left, right *engine.Automaton) (*engine.Joined, []*engine.Automaton, error) {
	apart := []*engine.Automaton{left, right}
	joined, err := engine.Join(left, right)
	if err != nil {
		return nil, nil, err
	}
	names := joined.States()
	for i, a := range apart {
		doc := a.Document()
		for x := range doc.States {
			doc.States[x].Name = names[x]
		}
		if names = names[a.Size():]; len(a.Initial()) == 0 && a.Size() > 0 {
			doc.States[0].Initial = doc.AddWeight(a.One())
		}
		if apart[i], err = engine.Load(doc); err != nil {
			return nil, nil, err
		}
	}
	joined, err = engine.Join(apart[0], apart[1])
	return joined, apart, err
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
	return []Block{
		group("figures abreast",
			c.page.figure("automaton", "The drawing", say("The drawing"), c.apart[0], marks),
			c.page.figure("second", "The second automaton", say("The second automaton"), c.apart[1], second)),
		aside("{}", caption),
	}
}
