package panel

import (
	"slices"

	"wabi/engine"
	"wabi/render"
	"wabi/web/internal/notation"
)

// witness shows the shortest word that tells the sides apart, and its paths: in
// one figure if they do not meet, and otherwise in two.
func (c comparison) witness() []Block {
	p, w := c.page, c.Witness
	from := func(v engine.Vector, weight string) notation.Prose {
		return say("{} from {}", c.weight(weight), c.vector(v))
	}
	left, right := from(c.Left, w.Left), from(c.Right, w.Right)
	said := say("The {} {} weighs {} and {}.", guide("witness", "witness"), word(w.Word), left, right)
	if len(w.Word) > 0 {
		said = said.Then("They agree on every shorter word.")
	} else {
		said = said.Then("It is the empty word: the outputs already differ.")
	}
	blocks := []Block{heading("A shortest word that tells them apart"), Paragraph{Text: said}}
	if w.LeftPaths == nil || w.RightPaths == nil {
		return append(blocks, aside("Its paths are too long to show."))
	}
	caption := func(paths *engine.Paths, v engine.Vector, weighs notation.Prose) notation.Prose {
		if len(paths.States) == 0 {
			return say("No path from {} reads {} and ends at an output.", c.vector(v), word(w.Word))
		}
		return say("The heavy paths give {}.", weighs)
	}
	l, r := caption(w.LeftPaths, c.Left, left), caption(w.RightPaths, c.Right, right)
	if c.a.Size() <= render.MaxStates && slices.ContainsFunc(w.LeftPaths.States, func(x string) bool { return slices.Contains(w.RightPaths.States, x) }) {
		return append(blocks, group("figures",
			p.figure("automaton", "The paths of the left side", l, c.a, c.lit(w.LeftPaths)),
			p.figure("right", "The paths of the right side", r, c.a, c.lit(w.RightPaths))))
	}
	both := l.Then("{}", r)
	if len(w.LeftPaths.States) > 0 && len(w.RightPaths.States) > 0 {
		both = say("The heavy paths give {} and {}.", left, right)
	}
	return append(blocks, c.figures(both, c.lit(w.LeftPaths, w.RightPaths))...)
}

func (c comparison) open() []Block {
	var tried []notation.Prose
	for _, method := range c.Open.Tried {
		tried = append(tried, say("{}", methodNames[method]))
	}
	said := say("No word was found that tells them apart.")
	if tried != nil {
		said = said.Then("Nor did a proof come from any of the methods tried: {}.", notation.List(tried))
	}
	return []Block{
		heading("Why it is unknown"), Paragraph{Text: said},
		Paragraph{Text: c.page.whyUnfinished(c.subject, c.Open.Stopped, c.Open.Ends)},
		group("actions", c.page.effortButtons(c.Open.Stopped)...),
	}
}

// chain lists the reasons why two states are not bisimilar, each resting on the next.
func (s subject) chain(chain *engine.Chain) List {
	var items List
	last := len(chain.Reasons) - 1
	for i, r := range chain.Reasons {
		if i >= maxRows && i < last {
			continue
		}
		if skipped := chain.Omitted + max(0, last-maxRows); i == last && skipped > 0 {
			items = append(items, Item{Text: say("And so on, for {}.", count(skipped, "more step"))})
		}
		because := s.difference(r, false)
		if i == last && r.Letter != "" {
			because = s.totalDifference(r)
		}
		said := say("{} and {} differ: {}.", name(r.Left), name(r.Right), because)
		if i > 0 {
			said = say("That class separates {} from {}, because {}.", name(r.Left), name(r.Right), because)
		}
		items = append(items, Item{said, []string{r.Left, r.Right}})
	}
	return items
}
