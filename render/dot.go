package render

import (
	"bytes"
	"cmp"
	"context"
	"encoding/json"
	"fmt"
	"html"
	"slices"
	"strconv"
	"strings"

	"wabi/engine/format"
	"wabi/internal/checkpoint"
	"wabi/internal/typeset"
	"wabi/render/internal/layout"
)

const dotDefaults = `  graph [nodesep=0.6, ranksep=0.35];
  node [shape=circle, width=0.45, margin=0.03, penwidth=0.8, fontname="Times-Roman"];
  edge [penwidth=0.6, arrowhead=vee, arrowsize=0.6, fontname="Times-Roman"];
`

// DOT writes a figure for Graphviz to lay out. Attributes that begin with wabi_
// carry the whole document, so that [format.Read] reads it back. An arranged
// figure also pins its states, for neato. Badges are left out.
//
// It needs no layout, and so has no limit on size.
func (p *Pool) DOT(ctx context.Context, f Figure) ([]byte, error) {
	w := &dotWriter{Figure: f, weights: weightsOf(f.Document), marks: marksOf(f)}
	grouped := grouping{index: map[format.Pair]int{}}
	for some := range slices.Chunk(f.Document.Transitions, MaxTransitions) {
		if err := checkpoint.Pass(ctx); err != nil {
			return nil, err
		}
		grouped.add(some)
	}
	// An arrow is written in one step, so one with more labels than a figure has becomes several.
	for _, arrow := range grouped.arrows {
		w.arrows = slices.AppendSeq(w.arrows, slices.Chunk(arrow, MaxTransitions))
	}
	if f.Link != "" {
		w.printf("// %s\n", typeset.Printable(f.Link))
	}
	w.printf("digraph {\n")
	if err := w.header(); err != nil {
		return nil, err
	}
	for _, part := range []struct {
		count int
		write func(int)
	}{{len(f.Document.States), w.state}, {len(w.arrows), w.arrow}, {len(w.classes), w.class}} {
		for i := range part.count {
			if err := checkpoint.Pass(ctx); err != nil {
				return nil, err
			}
			part.write(i)
		}
	}
	w.printf("}\n")
	return w.out.Bytes(), nil
}

type dotWriter struct {
	Figure
	marks
	weights weights
	arrows  [][]format.Transition
	out     bytes.Buffer
}

func (w *dotWriter) printf(format string, args ...any) { fmt.Fprintf(&w.out, format, args...) }

// data returns an attribute that carries texts exactly, between semicolons. DOT
// has no way to end a string with a backslash, so what is awkward is percent-encoded.
func data(name string, texts ...string) string {
	var value strings.Builder
	for i, text := range texts {
		if i > 0 {
			value.WriteByte(';')
		}
		for _, b := range []byte(text) {
			if b < ' ' || strings.IndexByte("%\"\\;\x7F", b) >= 0 {
				fmt.Fprintf(&value, "%%%02X", b)
			} else {
				value.WriteByte(b)
			}
		}
	}
	return "wabi_" + name + `="` + value.String() + `"`
}

func exact(n float64) string { return strconv.FormatFloat(n, 'f', -1, 64) }

// htmlLabel writes lines as one of Graphviz's HTML-like labels. Subscripts are
// Unicode's, which Graphviz places better than its own.
func htmlLabel(padding string, lines ...typeset.Line) string {
	rows := make([]string, len(lines))
	for i, line := range lines {
		for _, run := range line {
			// Graphviz reads a backslash as an escape even here.
			text := strings.ReplaceAll(html.EscapeString(run.Text), `\`, `\\`)
			switch run.Style {
			case typeset.Italic:
				text = "<i>" + text + "</i>"
			case typeset.Subscript:
				text = strings.Map(func(digit rune) rune { return digit - '0' + '₀' }, text)
			}
			rows[i] += text
		}
	}
	return "<" + padding + strings.Join(rows, padding+"<br/>"+padding) + padding + ">"
}

func (w *dotWriter) header() error {
	doc := w.Document
	w.printf("  %s;\n", data("semiring", doc.Semiring))
	if doc.Title != "" {
		w.printf("  %s;\n", data("title", doc.Title))
	}
	if doc.Note != "" {
		w.printf("  %s;\n", data("note", doc.Note))
	}
	if doc.Table != nil {
		table, err := json.Marshal(doc.Table)
		if err != nil {
			return err
		}
		w.printf("  %s;\n", data("table", string(table)))
	}
	w.out.WriteString(dotDefaults)
	return nil
}

func (w *dotWriter) state(x int) {
	state := w.Document.States[x]
	text := w.weights.state(state)
	keys := []string{"label=" + htmlLabel("", text.name)}
	switch wide := stretchFor(text.name) > 0; {
	case wide && text.doubled:
		keys = append(keys, "shape=ellipse", "peripheries=2")
	case wide:
		keys = append(keys, "shape=ellipse")
	case text.doubled:
		keys = append(keys, "shape=doublecircle")
	}
	if text.output != nil {
		keys = append(keys, "xlabel="+htmlLabel(" ", text.output))
	}
	if tint, tinted := w.tint[x]; tinted {
		keys = append(keys, "style=filled", `fillcolor="#`+tints[tint]+`"`)
	}
	keys = append(keys, dotLight(w.litStates[x])...)
	keys = append(keys, data("name", state.Name))
	if state.Initial != 0 {
		keys = append(keys, data("initial", w.Document.Weight(state.Initial)))
	}
	if state.Output != 0 {
		keys = append(keys, data("output", w.Document.Weight(state.Output)))
	}
	if at, placed := w.Document.Positions[int32(x)]; placed {
		keys = append(keys, data("x", exact(at.X)), data("y", exact(at.Y)))
		if w.Arranged {
			const pixelsPerInch = 2 * layout.Radius / 0.45
			keys = append(keys, `pos="`+decimal(at.X/pixelsPerInch, 2)+","+decimal(-at.Y/pixelsPerInch, 2)+`!"`)
		}
	}
	w.printf("  s%d %s;\n", x, options(keys...))
	if text.initial {
		label := ""
		if text.entry != nil {
			label = " [label=" + htmlLabel(" ", text.entry) + "]"
		}
		w.printf("  start%[1]d [shape=point, width=0, style=invis];\n  start%[1]d -> s%[1]d%[2]s;\n", x, label)
	}
}

func (w *dotWriter) arrow(i int) {
	text := w.weights.arrow(w.arrows[i])
	keys := []string{"style=invis", "constraint=false"}
	var lines []typeset.Line
	for _, line := range text.lines {
		lines = append(lines, line.Line)
	}
	light := dotLight(w.isLit(text.From, text.To, text.letters))
	switch {
	case len(text.tags) > 0 && len(lines) == 0:
		// Graphviz sets a loop's label well away from its state, so a faint line says whose it is.
		keys = []string{"label=" + dotTags(nil, text.tags), "style=dotted", "arrowhead=none"}
	case len(text.tags) > 0:
		keys = append([]string{"label=" + dotTags(lines, text.tags)}, light...)
	case len(lines) > 0:
		keys = append([]string{"label=" + htmlLabel(" ", lines...)}, light...)
	}
	var letters, weights []string
	for _, t := range w.arrows[i] {
		letters, weights = append(letters, w.Document.Letters[t.Letter]), append(weights, w.Document.Weight(t.Weight))
	}
	keys = append(keys, data("letter", letters...))
	if cmp.Or(weights...) != "" {
		keys = append(keys, data("weight", weights...))
	}
	if shape, shaped := w.Document.Shapes[text.Pair]; shaped && text.From == text.To {
		keys = append(keys, data("angle", exact(shape.Angle)))
	} else if shaped {
		keys = append(keys, data("bend", exact(shape.Bend)))
	}
	w.printf("  s%d -> s%d %s;\n", text.From, text.To, options(keys...))
}

func (w *dotWriter) class(i int) {
	for j, x := range w.classes[i][1:] {
		w.printf("  s%d -> s%d [style=dashed, dir=none, constraint=false];\n", w.classes[i][j], x)
	}
}

func dotLight(lit bool) []string {
	if !lit {
		return nil
	}
	return []string{`color="#` + accent + `"`, "penwidth=2"}
}
