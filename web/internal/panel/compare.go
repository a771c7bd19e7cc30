package panel

import (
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
	sides notation.Prose // the two things compared, as a sentence starts
	title string         // of the subject's figure
}

func (p *page) compare(ctx context.Context) error {
	against, modes := p.view.choice(keyAgainst, Option{"vector", "Two states or vectors"}, Option{"automaton", "Two automata"})
	p.add(modes)
	if against == "automaton" {
		return p.compareAutomata(ctx)
	}
	x, y := p.samplePair()
	fields := []Field{p.view.field(keyLeft, "Compare", x), p.view.field(keyRight, "with", y)}
	x, y = p.view.text(keyLeft, x), p.view.text(keyRight, y)
	var mistake Block
	for i, text := range []string{x, y} {
		if _, err := p.a.ParseVector(text); err != nil {
			fields[i].Problem = sentence(err)
			mistake = Verdict{{Text: say("Each side is a state, or a vector such as {}.", p.sampleVector()), Detail: fields[i].Problem}}
		}
	}
	if p.add(group("question", fields[0], fields[1])); mistake != nil {
		p.add(mistake)
		return nil
	}
	c, err := p.a.Compare(ctx, x, y, engine.CompareOptions{Effort: p.view.effort()})
	if err != nil {
		return err
	}
	answer := comparison{p.subject, c, p, say("{} and {}", p.vector(c.Left), p.vector(c.Right)), "The automaton"}
	if err := answer.write(ctx); err != nil {
		return err
	}
	p.add(aside("Either side may be a vector, such as {}.", p.sampleVector()))
	return nil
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

func (p *page) compareAutomata(ctx context.Context) error {
	other, source := p.secondAutomaton()
	var joined *engine.Joined
	if other != nil {
		left, err := started(p.a)
		if err == nil {
			var right *engine.Automaton
			if right, err = started(other); err == nil {
				joined, err = engine.Join(left, right)
			}
		}
		if err != nil {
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
	return comparison{both, c, p, say("The two automata"), "The two automata"}.write(ctx, aside("{}", from))
}

// started returns an automaton, with its first state made initial if none is.
func started(a *engine.Automaton) (*engine.Automaton, error) {
	if len(a.Initial()) > 0 || a.Size() == 0 {
		return a, nil
	}
	doc := a.Document()
	doc.States[0].Initial = doc.AddWeight(a.One())
	return engine.Load(doc)
}

// write adds both verdicts, any remarks on them, and the evidence for each.
func (c comparison) write(ctx context.Context, remarks ...Block) error {
	p := c.page
	p.add(Verdict{c.languageFinding(), c.bisimilarFinding()})
	p.add(remarks...)
	p.addNote()
	switch {
	case c.Witness != nil:
		p.add(c.witness()...)
	case c.Proof != nil:
		p.add(heading("Why the languages are equal"))
		p.add(c.proof()...)
	case c.Open != nil:
		p.add(c.open()...)
	}
	p.add(notices(c.Notices)...)
	if c.Bisimilar != nil && !*c.Bisimilar {
		chain, err := c.a.WhyNotBisimilar(ctx, typed(c.Left[0].State), typed(c.Right[0].State))
		if p.add(heading("Why they are not bisimilar")); err != nil {
			p.add(aside("{}", sentence(err)))
		} else {
			p.add(c.chain(chain))
		}
	}
	if c.Witness == nil {
		marks, caption := render.Figure{LitStates: c.indices(support(c.Left, c.Right))}, say("The states compared are drawn heavier")
		if c.Proof != nil && c.Proof.Classes != nil {
			marks.Classes, marks.Tinted, caption = c.classIndices(c.Proof.Classes), true, dashedCaption
		}
		p.add(group("figures", p.figure("automaton", c.title, caption, c.a, marks)))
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
	return Finding{Tone: Unknown, Text: say("{} may have the same {}: it is {}, but they agree on every word of up to {}.",
		c.sides, term, guide("unknown", "unknown"), count(c.Open.AgreeUpTo, "letter"))}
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
	return append(blocks, group("figures", p.figure("automaton", c.title, both, c.a, c.lit(w.LeftPaths, w.RightPaths))))
}

// lit returns the marks of a figure that light some paths.
func (s subject) lit(all ...*engine.Paths) render.Figure {
	var marks render.Figure
	for _, paths := range all {
		marks.LitStates = append(marks.LitStates, s.indices(paths.States)...)
		for _, arrow := range paths.Arrows {
			marks.LitTransitions = append(marks.LitTransitions, s.arrowsInto(arrow.Letter, []string{arrow.To}, arrow.From)...)
		}
	}
	return marks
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
			because = say("on {}, {} sends {} in all and {} sends {}, however the states are grouped",
				notation.Letter(r.Letter), name(r.Left), s.weight(r.LeftWeight), name(r.Right), s.weight(r.RightWeight))
		}
		said := say("{} and {} differ: {}.", name(r.Left), name(r.Right), because)
		if i > 0 {
			said = say("That class separates {} from {}, because {}.", name(r.Left), name(r.Right), because)
		}
		items = append(items, Item{said, []string{r.Left, r.Right}})
	}
	return items
}
