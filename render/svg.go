package render

import (
	"bytes"
	"context"
	"fmt"
	"html"
	"strings"

	"wabi/internal/typeset"
	"wabi/render/internal/layout"
	"wabi/render/internal/plane"
)

const svgFonts = "'STIX Two Text','Times New Roman','Liberation Serif',Times,serif"

// bytesPerPart is roughly the SVG of a state or an arrow.
const bytesPerPart = 512

// Lengths in pixels.
const (
	arrowStroke   = 0.9
	stateStroke   = 1.2
	litStroke     = 2.6
	headLength    = 8.5
	doubleInset   = 3.5 // between the circles of a final state
	baselineDrop  = 4.8 // from the middle of a line of text to its baseline
	subscriptDrop = 3.5
)

// SVG draws a figure. As a file it is black on white and needs nothing else.
//
// Inline, it is sized in em, draws in currentColor, and takes the CSS variables
// --paper, --accent and --tint-0 to --tint-7 where the page has them. It has no
// ids, styles or scripts. Each state is a <g class="state" data-state="NAME">
// and each arrow a <g class="arrow" data-from="NAME" data-to="NAME">. A loop such as
// [on] of weight one is a <g class="tag" data-tag="NAME"> beside its state. Those
// that are lit also have the class "on-path".
func (p *Pool) SVG(ctx context.Context, f Figure) ([]byte, error) {
	s, err := p.scene(ctx, f)
	if err != nil {
		return nil, err
	}
	defer s.overlay.Release()
	w := &svgWriter{scene: s}
	w.out.Grow(bytesPerPart * (len(s.states) + len(s.arrows) + len(s.dashes)))
	w.open()
	for _, dash := range s.dashes {
		w.printf(`<path class="dash" d="%s" fill="none" stroke="currentColor" stroke-dasharray="5 4.5"/>`+"\n",
			pathData(s.overlay.Visible(dash.Curve, dash.From, dash.To)))
	}
	for i := range s.arrows {
		w.arrow(i)
	}
	for x := range s.states {
		w.state(x)
		w.tags(x)
	}
	for _, b := range s.badges {
		w.badge(b)
	}
	w.printf("</g></svg>\n")
	return w.out.Bytes(), nil
}

type svgWriter struct {
	*scene
	out bytes.Buffer
}

func (w *svgWriter) printf(format string, args ...any) { fmt.Fprintf(&w.out, format, args...) }

func px(n float64) string { return decimal(n, 1) }

func xy(p plane.Point) string { return px(p.X) + " " + px(p.Y) }

func markup(text string) string { return html.EscapeString(typeset.Printable(text)) }

// stateName returns a state's name for an attribute, where white space must be
// written as references to survive.
func (w *svgWriter) stateName(x int) string {
	var name strings.Builder
	for _, r := range w.Document.States[x].Name {
		if printable := typeset.Printable(string(r)); printable == " " && r != ' ' && r != '\v' && r != '\f' {
			fmt.Fprintf(&name, "&#%d;", r)
		} else {
			name.WriteString(html.EscapeString(printable))
		}
	}
	return name.String()
}

// colour returns a colour that an inline figure's page may override.
func (w *svgWriter) colour(variable, hex string) string {
	if w.Inline {
		return "var(--" + variable + ",#" + hex + ")"
	}
	return "#" + hex
}

func (w *svgWriter) open() {
	size, name := w.frame.Size(), markup(w.name())
	w.printf(`<svg xmlns="http://www.w3.org/2000/svg" class="figure" role="img" aria-label="%s" viewBox="%s %s"`, name, xy(w.frame.Min), xy(size))
	if w.Inline {
		w.printf(` width="%sem" height="%sem">`, decimal(size.X/typeset.FontSize, 2), decimal(size.Y/typeset.FontSize, 2))
	} else {
		w.printf(` width="%s" height="%s" color="#000">`+"\n<title>%s</title>\n", px(size.X), px(size.Y), name)
		if w.Link != "" {
			w.printf("<metadata>%s</metadata>\n", markup(w.Link))
		}
		w.printf(`<rect %s fill="#fff"/>`+"\n", rectangle(w.frame, 0))
	}
	w.printf(`<g font-family="%s" font-size="%d" font-style="normal" fill="currentColor" stroke-width="%v">`+"\n", svgFonts, typeset.FontSize, arrowStroke)
}

// group opens the group of a state or an arrow.
func (w *svgWriter) group(class string, lit bool, attributes string) {
	if lit {
		w.printf(`<g class="%s on-path" %s color="%s">`, class, attributes, w.colour("accent", accent))
	} else {
		w.printf(`<g class="%s" %s>`, class, attributes)
	}
}

func (w *svgWriter) arrow(i int) {
	a, text := &w.graph.Arrows[i], &w.arrows[i]
	lit := w.isLit(text.From, text.To, text.letters)
	w.group("arrow", lit, `data-from="`+w.stateName(a.From)+`" data-to="`+w.stateName(a.To)+`"`)
	w.pointer(a.Curve, a.From, a.To, lit)
	depth := 0.0
	for _, line := range text.lines {
		w.label(a.Label, depth, line.Line, w.isLit(text.From, text.To, line.letters))
		depth += line.Height()
	}
	w.printf("</g>\n")
}

// pointer draws a line with a head. The line stops in the head's notch.
func (w *svgWriter) pointer(c plane.Curve, from, to int, lit bool) {
	length, stroke := headLength, ""
	if lit {
		length, stroke = 1.4*headLength, fmt.Sprintf(` stroke-width="%v"`, litStroke)
	}
	speed := 3 * c[3].Sub(c[2]).Length()
	shaft := c.Part(0, max(0, 1-0.7*length/max(speed, 1)))
	along := c[3].Sub(shaft[3]).Unit()
	tip := c[3].Sub(along.Times(stateStroke / 2))
	at := func(back, aside float64) string {
		return xy(tip.Sub(along.Times(back * length)).Add(along.Left().Times(aside * length)))
	}
	w.printf(`<path d="%s" fill="none" stroke="currentColor"%s/>`, pathData(w.overlay.Visible(shaft, from, to)), stroke)
	w.printf(`<path d="M%sQ%s %sL%s %sQ%s %sZ"/>`, xy(tip), at(0.5, 0.1), at(1, 0.37), at(0.74, 0), at(1, -0.37), at(0.5, -0.1), xy(tip))
}

func (w *svgWriter) state(x int) {
	s, text, lit := &w.graph.States[x], &w.states[x], w.litStates[x]
	w.group("state", lit, `data-state="`+w.stateName(x)+`"`)
	if text.name.String() != w.Document.States[x].Name {
		w.printf("<title>%s</title>", markup(w.Document.States[x].Name))
	}
	if s.Initial {
		w.pointer(s.InitialArrow, x, x, false)
	}
	fill, stroke := w.colour("paper", "fff"), stateStroke
	if tint, tinted := w.tint[x]; tinted {
		fill = w.colour(fmt.Sprint("tint-", tint), tints[tint])
	}
	if lit {
		stroke = litStroke
	}
	w.oval(s.Oval, 0, fill, stroke)
	if text.doubled {
		w.oval(s.Oval, doubleInset, "none", arrowStroke)
	}
	w.text(s.Centre, "middle", text.name, "")
	w.label(s.InitialLabel, 0, text.entry, false)
	w.label(s.Output, 0, text.output, false)
	w.printf("</g>\n")
}

func (w *svgWriter) oval(o plane.Oval, inset float64, fill string, stroke float64) {
	if o.Stretch == 0 {
		w.printf(`<circle cx="%s" cy="%s" r="%s"`, px(o.Centre.X), px(o.Centre.Y), px(o.Radius-inset))
	} else {
		w.printf("<rect %s", rectangle(o.Bounds().Grow(-inset), o.Radius-inset))
	}
	w.printf(` fill="%s" stroke="currentColor" stroke-width="%v"/>`, fill, stroke)
}

func (w *svgWriter) badge(b badge) {
	w.printf(`<g class="badge" data-badge="%s"><rect %s fill="%s"/>`, w.stateName(b.state), rectangle(b.box, b.box.Size().Y/2), w.colour("accent", accent))
	w.text(b.box.Centre(), "middle", b.text, fmt.Sprintf(` font-size="%s" fill="%s"`, px(badgeScale*typeset.FontSize), w.colour("paper", "fff")))
	w.printf("</g>\n")
}

// label writes the row of a label that starts at a depth below its top. The text keeps to the side that faces what it
// labels, so a font wider than expected spills away from that.
func (w *svgWriter) label(l layout.Label, depth float64, line typeset.Line, bold bool) {
	if line == nil {
		return
	}
	at := plane.Point{X: l.Centre.X - l.Side.X*l.Size.X/2, Y: l.Box().Min.Y + depth + line.Height()/2}
	weight := ""
	if bold {
		weight = ` font-weight="bold"`
	}
	if line.HasFraction() {
		w.fractionText(at, l.Side.X, line, weight)
		return
	}
	w.text(at, [...]string{"end", "middle", "start"}[int(l.Side.X)+1], line, weight)
}

// text writes a line whose middle is level with the given point.
func (w *svgWriter) text(at plane.Point, anchor string, line typeset.Line, attributes string) {
	w.printf(`<text x="%s" y="%s" text-anchor="%s"%s>`, px(at.X), px(at.Y+baselineDrop), anchor, attributes)
	w.runs(line)
	w.printf("</text>")
}

func (w *svgWriter) runs(line typeset.Line) {
	lowered := false
	for i, run := range line {
		var span string
		switch {
		case run.Style == typeset.Subscript:
			span = fmt.Sprintf(` dy="%v" font-size="%d"`, subscriptDrop, typeset.SubscriptSize)
		case lowered:
			span = fmt.Sprintf(` dy="%v"`, -subscriptDrop)
		}
		if i > 0 && line[i-1].IsListComma() {
			span += fmt.Sprintf(` dx="%v"`, typeset.ThinSpace)
		}
		lowered = run.Style == typeset.Subscript
		if run.Style == typeset.Italic {
			span += ` font-style="italic"`
		}
		if span == "" {
			w.out.WriteString(html.EscapeString(run.Text))
		} else {
			w.out.WriteString("<tspan" + span + ">" + html.EscapeString(run.Text) + "</tspan>")
		}
	}
}

func rectangle(b plane.Box, corner float64) string {
	return fmt.Sprintf(`x="%s" y="%s" width="%s" height="%s" rx="%s"`, px(b.Min.X), px(b.Min.Y), px(b.Size().X), px(b.Size().Y), px(corner))
}

func pathData(curves []plane.Curve) string {
	var data strings.Builder
	for _, c := range curves {
		data.WriteString("M" + xy(c[0]) + "C" + xy(c[1]) + " " + xy(c[2]) + " " + xy(c[3]))
	}
	return data.String()
}
