package operation

import (
	"cmp"
	"context"
	"io"
	"runtime"
	"slices"

	"wabi/engine"
	"wabi/engine/fault"
	"wabi/engine/format"
	"wabi/engine/semiring"
	"wabi/internal/wording"
)

// maxFigure is more pictures than any book has.
const maxFigure = 100_000

// ReadingOptions returns the options that say how files are read, which every
// operation takes. [Options.ForReading] gives each its effect.
func ReadingOptions() []Option {
	return []Option{
		{
			Name: "format", Usual: readableFormats(),
			Help: "The file's format, if it should not be recognised: " + wording.Or(readableFormats()) + ".",
		},
		{
			Name: "semiring", Usual: semiringNames(),
			Help: "Sets or overrides the semiring: " + wording.Or(semiringNames()) + ".",
		},
		{
			Name: "columns", Choices: []string{"acceptor", "transducer"},
			Help: "Settles what four columns mean in an AT&T file.",
		},
		{
			Name: "silent",
			Help: "The labels that are silent moves, parted by spaces, in place of the format's guess; or none.",
		},
		{
			Name: "final", Choices: []string{"all", "marked"},
			Help: "All gives every state output one. Marked keeps to the states that the file marks as final.",
		},
		{
			Name: "digits", Least: 1, Most: format.MaxDigits,
			Help: "Rounds each weight to so many significant digits as it is read.",
		},
		{
			Name: "keep",
			Help: "The labels of states that tell them apart, parted by spaces, or none; by default all but init. " +
				"A chain's actions keep their names if the list has actions.",
		},
		{
			Name: "figure", Least: 1, Most: maxFigure,
			Help: "Which picture of a TikZ document to read, or which automaton of AT&T text, from 1.",
		},
	}
}

var readingsOption = flag("readings",
	"True adds readings to the answer: for each file its format, a summary of how it was read, and offers of others.")

// ForReading returns what the [ReadingOptions] among o ask of a reader.
func (o Options) ForReading() format.ReadOptions {
	return format.ReadOptions{
		Format:   o.Get("format"),
		Semiring: o.Get("semiring"),
		Columns:  o.Get("columns"),
		Silent:   o.Get("silent"),
		Final:    o.Get("final"),
		Digits:   o.number("digits"),
		Keep:     o.Get("keep"),
		Figure:   o.number("figure"),
	}
}

func readableFormats() []string {
	var names []string
	for _, f := range format.Formats() {
		if f.Readable {
			names = append(names, f.Name)
		}
	}
	return names
}

func semiringNames() []string {
	var names []string
	for _, entry := range semiring.Catalogue() {
		names = append(names, entry.Name)
	}
	return append(names, semiring.ModularName)
}

// File is one input of an operation.
type File struct {
	// Role is its name in the operation's Pair. A single file may have any other.
	Role string
	// Name, if given, stands for the role in notices, and makes errors in the file a [FileError].
	Name    string
	Content io.Reader
	Size    int64 // in bytes, or 0 if unknown
}

// FileError is an error in a file that has a name.
type FileError struct {
	Name  string
	Fault *fault.Error
}

func (e *FileError) Error() string { return e.Name + ": " + e.Fault.Error() }

func (e *FileError) Unwrap() error { return e.Fault }

// blame returns an error as one in this file.
func (f File) blame(err error) error {
	switch {
	case err == nil:
		return nil
	case f.Name != "":
		return &FileError{f.Name, fault.From(err)}
	case f.Role != "":
		return fault.Within(err, "in the file %s", f.Role)
	}
	return err
}

// tell returns a notice as one about this file.
func (f File) tell(notice string) string {
	if f.Role == "" {
		return notice
	}
	return "In the file " + cmp.Or(f.Name, f.Role) + ": " + notice
}

// arrange checks that the files are those that op takes, and puts them in order.
// A single file is left without a role.
func (op Operation) arrange(files []File) error {
	pair := op.Inputs.Pair
	takesOne := pair == nil || op.Inputs.OrOne
	if takesOne && len(files) == 1 && !slices.Contains(pair, files[0].Role) {
		files[0].Role = ""
		return nil
	}
	if pair == nil {
		return fault.New(fault.Invalid, "%s takes one file, and was given %d", op.Name, len(files))
	}
	if len(files) == 2 && files[0].Role != pair[0] {
		slices.Reverse(files)
	}
	if !slices.EqualFunc(files, pair, func(f File, role string) bool { return f.Role == role }) {
		return fault.New(fault.Invalid, "%s needs exactly the two files %s and %s", op.Name, pair[0], pair[1])
	}
	return nil
}

// Read reads the request's files, once, and loads their automata.
func (r *Request) Read(ctx context.Context, limits format.Limits) (err error) {
	r.limits = limits
	if r.op.Inputs.AsWritten || r.op.Inputs.Unloaded {
		r.Document, err = r.readNext(ctx, limits)
		return err
	}
	if len(r.unread) == 2 && r.isExpression(r.unread[0]) != r.isExpression(r.unread[1]) {
		return r.readBesideExpression(ctx, limits)
	}
	var names []File // without their content, which reading lets go of
	for _, file := range r.unread {
		names = append(names, File{Role: file.Role, Name: file.Name})
	}
	r.Automaton, err = r.loadNext(ctx, limits)
	if err != nil || len(r.unread) == 0 {
		return err
	}
	r.Second, err = r.loadNext(ctx, limits)
	if err == nil {
		r.agree(names)
	}
	return err
}

// collectAbove is the number of transitions from which a document is worth
// collecting at once, so that the computation reuses its memory.
const collectAbove = 1 << 20

// loadNext returns the automaton in the next file, and drops its document.
func (r *Request) loadNext(ctx context.Context, limits format.Limits) (*engine.Automaton, error) {
	doc, err := r.readNext(ctx, limits)
	if err != nil {
		return nil, err
	}
	return take(ctx, doc)
}

// take returns the automaton of a document that nothing else refers to.
func take(ctx context.Context, doc *format.Document) (*engine.Automaton, error) {
	if len(doc.Transitions) > collectAbove {
		defer runtime.GC()
	}
	return engine.Take(ctx, doc)
}

// readNext reads the next file, lets go of its bytes, and keeps its notices.
func (r *Request) readNext(ctx context.Context, limits format.Limits) (*format.Document, error) {
	file := r.unread[0]
	r.unread = slices.Delete(r.unread, 0, 1)
	options := r.ForReading()
	options.Limits, options.Size, options.KeepBadWeights = limits, file.Size, r.KeepBadWeights
	options.Format = r.formatOf(file)
	if r.over != nil {
		options.Semiring, options.Table = r.over.Semiring, r.over.Table
	}
	r.sides.AddTo(&options, file.Role)
	doc, err := format.ReadContext(ctx, file.Content, options)
	if err != nil {
		return nil, r.blame(file, err)
	}
	r.readings = append(r.readings, doc.Reading)
	for _, notice := range doc.Notices {
		r.notices = append(r.notices, file.tell(notice))
	}
	return doc, nil
}
