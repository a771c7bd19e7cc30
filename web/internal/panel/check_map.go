package panel

import (
	"context"
	"strings"

	"wabi/engine"
	"wabi/render"
	"wabi/web/internal/notation"
)

// checkMap checks a map into the second automaton. Until there is one, the
// target is the bisimulation quotient, and the map sends a state to its class.
func (p *page) checkMap(ctx context.Context) error {
	target, source := p.secondAutomaton(ctx)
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
	help := aside("Write {} or {}, one to a line. A state that you leave out goes to the state of the same name.",
		notation.Code("x0 -> y0"), notation.Code("x1, x2 -> y1"))
	p.add(chooser(source)...)
	if source.Problem != "" {
		p.add(group("question", field), help, unanswered(source))
		return nil
	}
	c, err := p.a.CheckHomomorphism(ctx, target, p.view.text(keyMap, sample))
	if err != nil && p.view.text(keyMap, "") == "" {
		p.add(group("question", field), help, verdict("", "Type where each state goes."), group("figures", p.result("target", title, target)))
		return nil
	}
	if ok, err := p.ask(field, err, help); !ok {
		p.add(group("figures", p.result("target", title, target)))
		return err
	}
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
	here.Classes, here.Tinted = p.classIndices(classes), true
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
