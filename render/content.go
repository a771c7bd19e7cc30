package render

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"wabi/engine/format"
	"wabi/engine/semiring"
	"wabi/internal/typeset"
	"wabi/render/internal/layout"
	"wabi/render/internal/plane"
)

const (
	// maxStack is the most weighted labels set one to a line, and maxLines the most
	// lines on one arrow. The last line then says how many labels are left out.
	maxStack = 5
	maxLines = 10
	// lineWidth is the width in pixels at which a list of labels starts a new line.
	lineWidth = 110
	// maxCoordinate keeps the arithmetic on a user's positions and bends finite.
	maxCoordinate = 1e6
)

// content is what a figure says, before any of it has a place.
type content struct {
	states []stateText
	arrows []arrowText
}

type stateText struct {
	name             typeset.Line
	output, entry    typeset.Line // the output and initial weights, where they are shown
	initial, doubled bool
	tags             []textLine
	onlyTags         bool // its loop has nothing else, so that the loop's angle is theirs
}

type arrowText struct {
	format.Pair
	letters []string
	labels  []typeset.Line // one for each letter
	lines   []textLine
	tags    []textLine // of a loop; its other fields leave them out
}

// textLine is a line of an arrow's label, which holds some of its letters.
type textLine struct {
	typeset.Line
	letters []string
}

// weights knows which of a document's weights are zero and one.
type weights struct {
	doc        *format.Document
	k          semiring.Semiring[semiring.Number] // nil if the semiring awaits mending
	unweighted bool
}

func weightsOf(doc *format.Document) weights {
	k, err := doc.Algebra()
	if err != nil {
		return weights{doc: doc}
	}
	return weights{doc, k, semiring.Describe(k.Name()).Unweighted}
}

// classify tells whether a weight that was written is zero or one.
func (w weights) classify(ref format.WeightRef) (zero, one bool) {
	if w.k == nil {
		return false, false
	}
	value, err := w.k.Parse(w.doc.Weight(ref))
	return err == nil && w.k.Equal(value, w.k.Zero()), err == nil && w.k.Equal(value, w.k.One())
}

// text sets a transition's weight, which is one if it is missing.
func (w weights) text(ref format.WeightRef) typeset.Line {
	if ref == 0 && w.k != nil {
		return typeset.Weight(w.k.Format(w.k.One()))
	}
	return typeset.Weight(cmp.Or(w.doc.Weight(ref), "1"))
}

func (w weights) state(state format.State) stateText {
	text := stateText{name: typeset.Name(state.Name)}
	if zero, one := w.classify(state.Output); state.Output != 0 && !zero {
		text.doubled = w.unweighted && one
		if !text.doubled {
			text.output = w.text(state.Output)
		}
	}
	if zero, one := w.classify(state.Initial); state.Initial != 0 && !zero {
		text.initial = true
		if !one {
			text.entry = w.text(state.Initial)
		}
	}
	return text
}

// label sets a transition's letter and weight. It returns nil for weight zero.
func (w weights) label(t format.Transition) typeset.Line {
	zero, one := false, true
	if t.Weight != 0 {
		zero, one = w.classify(t.Weight)
	}
	if zero {
		return nil
	}
	label := typeset.Name(w.doc.Letters[t.Letter])
	if one && w.unweighted {
		return label
	}
	return slices.Concat(label, typeset.Line{{Text: ", "}}, w.text(t.Weight))
}

func contentOf(doc *format.Document) *content {
	w := weightsOf(doc)
	c := &content{}
	for _, state := range doc.States {
		c.states = append(c.states, w.state(state))
	}
	for _, transitions := range arrowsOf(doc) {
		arrow := w.arrow(transitions)
		if len(arrow.lines) > 0 {
			c.arrows = append(c.arrows, arrow)
		}
		if len(arrow.tags) > 0 {
			state := &c.states[arrow.From]
			state.tags, state.onlyTags = arrow.tags, len(arrow.lines) == 0
		}
	}
	return c
}

// arrowsOf returns the transitions of each arrow, in the order of the arrows' first transitions.
func arrowsOf(doc *format.Document) [][]format.Transition {
	g := grouping{index: map[format.Pair]int{}}
	g.add(doc.Transitions)
	return g.arrows
}

// grouping gathers transitions into arrows.
type grouping struct {
	arrows [][]format.Transition
	index  map[format.Pair]int
}

func (g *grouping) add(transitions []format.Transition) {
	for _, t := range transitions {
		pair := format.Pair{From: t.From, To: t.To}
		i, known := g.index[pair]
		if !known {
			i = len(g.arrows)
			g.index[pair], g.arrows = i, append(g.arrows, nil)
		}
		g.arrows[i] = append(g.arrows[i], t)
	}
}

// arrow sets the transitions of one arrow. It has no lines if all weigh zero or are tags.
func (w weights) arrow(transitions []format.Transition) arrowText {
	a := arrowText{Pair: format.Pair{From: transitions[0].From, To: transitions[0].To}}
	a.tags, transitions = w.splitTags(transitions)
	for _, t := range transitions {
		if label := w.label(t); label != nil {
			a.letters, a.labels = append(a.letters, w.doc.Letters[t.Letter]), append(a.labels, label)
		}
	}
	a.breakLines()
	return a
}

// breakLines stacks a few weighted labels, and lists bare letters or many labels.
func (a *arrowText) breakLines() {
	weighted := slices.ContainsFunc(a.labels, func(l typeset.Line) bool { return l[len(l)-1].Style == typeset.Number })
	separator := typeset.Run{Text: ", "}
	if weighted {
		separator.Text = "; "
	}
	for i, label := range a.labels {
		if last := len(a.lines) - 1; last >= 0 && (!weighted || len(a.labels) > maxStack) && a.lines[last].Width()+label.Width() < lineWidth {
			a.lines[last].Line = slices.Concat(a.lines[last].Line, typeset.Line{separator}, label)
			a.lines[last].letters = append(a.lines[last].letters, a.letters[i])
			continue
		}
		if left := len(a.labels) - i; len(a.lines) == maxLines-1 && left > 1 {
			a.lines = append(a.lines, textLine{typeset.Line{{Text: fmt.Sprintf("… (+%d)", left)}}, a.letters[i:]})
			return
		}
		a.lines = append(a.lines, textLine{label, []string{a.letters[i]}})
	}
}

// graph returns the sizes to lay out, with the document's arrangement if asked.
func (c *content) graph(doc *format.Document, arranged bool) *layout.Graph {
	g := &layout.Graph{States: make([]layout.State, len(c.states)), Arrows: make([]layout.Arrow, len(c.arrows))}
	for x, text := range c.states {
		s := &g.States[x]
		s.Radius, s.Stretch = layout.Radius, stretchFor(text.name)
		s.Initial, s.InitialLabel.Size, s.Output.Size = text.initial, sizeOf(text.entry), sizeOf(text.output)
		if p, placed := doc.Positions[int32(x)]; placed && arranged {
			s.Placed, s.Centre = true, plane.Point{X: bounded(p.X), Y: bounded(p.Y)}
		}
		s.Tags.Size = tagsSize(text.tags)
		shape, shaped := doc.Shapes[format.Pair{From: int32(x), To: int32(x)}]
		if shaped && s.Placed && text.onlyTags {
			s.TagsShaped, s.TagsAngle = true, bounded(shape.Angle)
		}
	}
	for i, text := range c.arrows {
		a := &g.Arrows[i]
		a.From, a.To = int(text.From), int(text.To)
		for _, line := range text.lines {
			size := sizeOf(line.Line)
			a.Label.Size = plane.Point{X: max(a.Label.Size.X, size.X), Y: a.Label.Size.Y + size.Y}
		}
		if shape, shaped := doc.Shapes[text.Pair]; shaped && g.States[a.From].Placed && g.States[a.To].Placed {
			a.Shaped, a.Bend, a.Angle = true, bounded(shape.Bend), bounded(shape.Angle)
		}
	}
	return g
}

// stretchFor returns how far a circle must be pulled apart to hold a name.
func stretchFor(name typeset.Line) float64 { return layout.StretchFor(name.Width()) }

// sizeOf rounds widths up, so that changing a letter or a digit seldom changes the layout.
func sizeOf(line typeset.Line) plane.Point {
	if line == nil {
		return plane.Point{}
	}
	return plane.Point{X: max(2, 2*math.Ceil(line.Width()/2)), Y: line.Height()}
}

func bounded(coordinate float64) float64 {
	if math.IsNaN(coordinate) {
		return 0
	}
	return min(max(coordinate, -maxCoordinate), maxCoordinate)
}
