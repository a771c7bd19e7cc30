package operation

import (
	"context"
	"io"
	"slices"

	"wabi/engine/fault"
	"wabi/engine/format"
	"wabi/internal/wording"
	"wabi/render"
)

// Target is a value of the option "to": a format or a kind of picture.
type Target struct {
	Name      string
	Extension string // without its dot
	MediaType string

	draw   func(*render.Pool, context.Context, render.Figure) ([]byte, error) // nil unless it is a picture
	inline bool                                                               // whether the picture is for pasting into a document
}

const plainText = "text/plain; charset=utf-8"

var pictures = []Target{
	{"dot", "dot", plainText, (*render.Pool).DOT, false},
	{"svg", "svg", "image/svg+xml", (*render.Pool).SVG, false},
	{"tikz", "tex", plainText, (*render.Pool).TikZ, false},
	{"tikz-picture", "tex", plainText, (*render.Pool).TikZ, true},
}

// Targets returns everything that an automaton can be written as: the formats
// that have a writer, and then the pictures.
func Targets() []Target {
	var targets []Target
	for _, f := range format.Formats() {
		if f.Writable {
			targets = append(targets, Target{Name: f.Name, Extension: f.Extensions[0], MediaType: f.MediaType})
		}
	}
	return append(targets, pictures...)
}

// TargetNames returns the name of each of the [Targets].
func TargetNames() []string {
	var names []string
	for _, target := range Targets() {
		names = append(names, target.Name)
	}
	return names
}

// FindTarget returns the target with the given name, or a fault that lists them.
func FindTarget(name string) (Target, error) {
	for _, target := range Targets() {
		if target.Name == name {
			return target, nil
		}
	}
	choices := wording.Or(TargetNames())
	return Target{}, fault.New(fault.Unsupported, "Wabi writes no format %s; choose %s", fault.Quote(name), choices)
}

// TargetOfExtension returns the name of the target whose files end in the
// extension. A target's own name, or an extension that none has, is kept.
func TargetOfExtension(extension string) string {
	targets := Targets()
	i := slices.IndexFunc(targets, func(t Target) bool { return t.Extension == extension })
	if i < 0 || slices.Contains(TargetNames(), extension) {
		return extension
	}
	return targets[i].Name
}

// IsPicture reports whether the target is drawn, and so can show classes.
func (t Target) IsPicture() bool { return t.draw != nil }

func toOption() Option {
	return Option{Name: "to", Choices: TargetNames(), Help: "Answer with the automaton alone, in this format."}
}

var fitOption = flag("fit", "With to=tikz-picture, shrink a picture that is wider than the text to its width.")

// Export is a file that is ready to be written.
type Export struct {
	Target Target
	Figure render.Figure // of which a format that is no picture has only the document
	// Notices end with those on what the target leaves out. Only JSON has a place
	// for them, so the caller must pass them on.
	Notices []string
}

// NewExport returns the file of a figure for the target with the given name.
func NewExport(figure render.Figure, to string, notices []string) (*Export, error) {
	target, err := FindTarget(to)
	if err != nil {
		return nil, err
	}
	return &Export{target, figure, slices.Concat(notices, format.Omissions(figure.Document, to))}, nil
}

// AsDrawn returns the figure of a document that keeps whatever layout it has.
func AsDrawn(doc *format.Document) render.Figure {
	return render.Figure{Document: doc, Arranged: len(doc.Positions) > 0}
}

// Write writes the file. Only a picture needs the pool. It carries the
// self-contained link that link gives, by which Wabi can open it again.
func (e *Export) Write(ctx context.Context, w io.Writer, pool *render.Pool, link func(*format.Document) string) error {
	figure, doc := e.Figure, e.Figure.Document
	switch {
	case e.Target.Name == "json":
		return writeDocument(w, doc, e.Notices)
	case !e.Target.IsPicture():
		return format.WriteContext(ctx, w, doc, e.Target.Name)
	}
	if figure.Link == "" && render.Check(doc) == nil {
		figure.Link = link(doc)
	}
	figure.Inline = figure.Inline || e.Target.inline
	picture, err := e.Target.draw(pool, ctx, figure)
	if err != nil {
		return err
	}
	_, err = w.Write(picture)
	return err
}
