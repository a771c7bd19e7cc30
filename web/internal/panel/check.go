package panel

import (
	"context"
	"strings"

	"wabi/engine"
	"wabi/render"
	"wabi/web/internal/notation"
)

func (p *page) check(ctx context.Context) error {
	kind, kinds := p.view.choice(keyCheck, Option{"partition", "A partition"}, Option{"map", "A map"})
	p.add(kinds)
	switch kind {
	case "map":
		return p.checkMap(ctx)
	}
	return p.checkPartition(ctx)
}

// samplePartition returns the classes of bisimilarity as one would type them,
// or where those are all single, a guess that is worth refuting.
func (p *page) samplePartition(ctx context.Context) (string, error) {
	b, err := p.a.Bisimulation(ctx, engine.BisimulationOptions{})
	if err != nil {
		return "", err
	}
	var classes []string
	for _, class := range b.Classes {
		if len(class) > 1 && len(class) <= maxRows && len(classes) < maxColumns {
			classes = append(classes, "{"+typedList(class, ", ")+"}")
		}
	}
	if classes == nil {
		return "{" + typedList(first(p.a.States(), 2), ", ") + "}", nil
	}
	return strings.Join(classes, " "), nil
}

func (p *page) checkPartition(ctx context.Context) error {
	sample, err := p.samplePartition(ctx)
	if err != nil {
		return err
	}
	field := p.view.field(keyPartition, "Classes", sample)
	field.Lines = 2
	help := aside("Write each class in braces. A state that you leave out is in a class of its own.")
	c, err := p.a.CheckPartition(ctx, p.view.text(keyPartition, sample))
	if err != nil {
		err = field.blame(err)
		if p.add(group("question", field), help); err == nil {
			p.add(unanswered(field))
		}
		return err
	}
	p.add(group("question", field), help)
	p.tintCanvas(c.Classes)
	term := guide("weighted bisimulation", "bisimulation")
	marks := render.Figure{Classes: ClassIndices(p.doc, c.Classes), Tinted: true}
	switch f := c.Failure; {
	case f != nil:
		p.add(verdict(No, "This partition is not a {}.", term),
			paragraph("{} and {} are in one class, but {}.", name(f.Left), name(f.Right), p.difference(*f, false)))
		marks.LitStates, marks.LitTransitions = p.indices([]string{f.Left, f.Right}), p.arrowsInto(f.Letter, f.Into, f.Left, f.Right)
	case c.Largest:
		p.add(verdict(Yes, "This partition is a {}, and it is the largest.", term),
			paragraph("Within each class the states have the same output, and on every letter the same {} into every class. No coarser partition does.", p.k.Sum))
	default:
		p.add(verdict(Yes, "This partition is a {}, but not the largest.", term),
			paragraph("It keeps {} and {} apart, although they are bisimilar.", name(c.Mergeable[0]), name(c.Mergeable[1])))
		marks.LitStates = p.indices(c.Mergeable)
	}
	p.add(classBlocks(c.Classes)...)
	p.add(group("figures", p.figure("automaton", "The automaton", say("Your partition"), p.a, marks)))
	return nil
}

// arrowsInto returns the transitions on a letter from some states into a class.
func (s subject) arrowsInto(letter string, into []string, from ...string) []render.Transition {
	var arrows []render.Transition
	for _, x := range s.indices(from) {
		for _, y := range s.indices(first(into, render.MaxStates)) {
			arrows = append(arrows, render.Transition{From: x, To: y, Letter: letter})
		}
	}
	return arrows
}

// checkMap checks a map into the second automaton. Until there is one, the
// target is the bisimulation quotient, and the map sends a state to its class.
func (p *page) checkMap(ctx context.Context) error {
	target, source := p.secondAutomaton()
	title, sample := "The second automaton", ""
	if target == nil && source.Problem == "" {
		b, err := p.a.Bisimulation(ctx, engine.BisimulationOptions{})
		if err != nil {
			return err
		}
		target, title, sample = b.Quotient, "The bisimulation quotient", p.mapToClasses(b)
	}
	if target != nil {
		if _, err := engine.Join(p.a, target); err != nil {
			source.Problem = sentence(err)
		}
	}
	field := p.view.field(keyMap, "Map into "+lowerFirst(title), sample)
	field.Lines = 3
	help := aside("Write x0 -> y0, or x1, x2 -> y1, one to a line. A state that you leave out goes to the state of the same name.")
	p.add(chooser(source)...)
	if source.Problem != "" {
		p.add(group("question", field), help, unanswered(source))
		return nil
	}
	c, err := p.a.CheckHomomorphism(ctx, target, p.view.text(keyMap, sample))
	if err != nil {
		said := verdict("", "Type where each state goes.")
		if p.view.text(keyMap, "") != "" {
			if err := field.blame(err); err != nil {
				return err
			}
			said = unanswered(field)
		}
		p.add(group("question", field), help, said, group("figures", p.result("target", title, target)))
		return nil
	}
	p.add(group("question", field), help)
	p.addMapVerdict(c, title, subjectOf(target))
	return nil
}

// mapToClasses returns, as one would type it, the map from states to classes.
func (p *page) mapToClasses(b *engine.Bisimulation) string {
	var lines []string
	for i, class := range b.Classes {
		if image := b.Quotient.States()[i]; p.a.Size() <= render.MaxStates && (len(class) > 1 || i == 0 || image != class[0]) {
			lines = append(lines, typedList(class, ", ")+" -> "+typed(image))
		}
	}
	return strings.Join(lines, "\n")
}

func (p *page) addMapVerdict(c *engine.HomomorphismCheck, title string, target subject) {
	term := guide("homomorphism", "homomorphism")
	var here, there render.Figure
	switch f := c.Failure; {
	case f == nil:
		p.add(verdict(Yes, "This map is a {}.", term),
			paragraph("Every state has the output of its image. On every letter, its {} into the states that are sent to {} is its image’s weight to {}.",
				p.k.Sum, name("y"), name("y")))
	case f.Letter == "":
		p.add(verdict(No, "This map is not a {}.", term),
			paragraph("{} has output {}, but its image {} has output {}.", name(f.Left), p.weight(f.LeftWeight), name(f.Right), p.weight(f.RightWeight)))
	default:
		p.add(verdict(No, "This map is not a {}.", term),
			paragraph("On {}, {} sends {} into {}, the states that are sent to {}. But its image {} sends {} to {}.",
				notation.Letter(f.Letter), name(f.Left), p.weight(f.LeftWeight), set(f.Into), name(c.Target), name(f.Right), p.weight(f.RightWeight), name(c.Target)))
		here.LitTransitions, there.LitTransitions = p.arrowsInto(f.Letter, f.Into, f.Left), target.arrowsInto(f.Letter, []string{c.Target}, f.Right)
	}
	if f := c.Failure; f != nil {
		here.LitStates, there.LitStates = p.indices([]string{f.Left}), target.indices([]string{f.Right})
	}
	classes := kernel(c.Map)
	p.tintCanvas(classes)
	here.Classes, here.Tinted = ClassIndices(p.doc, classes), true
	p.add(group("figures",
		p.figure("automaton", "The automaton", say("Dashed lines join states with one image"), p.a, here),
		p.figure("target", title, say("{}", title), target.a, there)))
	p.add(display("states and their images", len(c.Map), func(i int) Line {
		state, image := c.Map[i][0], c.Map[i][1]
		return Line{Math: notation.Join(name(state), notation.MapsTo, name(image)), States: []string{state}, Marked: c.Failure != nil && c.Failure.Left == state}
	})...)
}

// kernel groups states by what they are paired with, in order of appearance.
func kernel(pairs [][2]string) [][]string {
	var classes [][]string
	index := map[string]int{}
	for _, pair := range pairs {
		if _, seen := index[pair[1]]; !seen {
			index[pair[1]], classes = len(classes), append(classes, nil)
		}
		classes[index[pair[1]]] = append(classes[index[pair[1]]], pair[0])
	}
	return classes
}
