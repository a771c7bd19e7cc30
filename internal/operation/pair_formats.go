package operation

import (
	"cmp"
	"context"
	"slices"

	"wabi/engine"
	"wabi/engine/format"
)

// formatOptions returns, for a Pair, the options that name the format of one file alone.
func (in Inputs) formatOptions() (options []Option) {
	for _, role := range in.Pair {
		options = append(options, Option{
			Name: role + "-format", Usual: readableFormats(),
			Help: "The format of the file " + role + " alone. An expression is read over the other file's semiring, " +
				"unless semiring is given.",
		})
	}
	return options
}

// formatOf returns the format that was asked for a file, or "".
func (r *Request) formatOf(file File) string {
	return cmp.Or(r.Get(file.Role+"-format"), r.Get("format"))
}

func (r *Request) isExpression(file File) bool {
	f, _ := format.Lookup(r.formatOf(file))
	return f.Name == "expression"
}

// readBesideExpression loads two files of which one is an expression. That names no
// semiring, so it is read last, over the semiring of the other.
func (r *Request) readBesideExpression(ctx context.Context, limits format.Limits) (err error) {
	other, expression := &r.Automaton, &r.Second
	if r.isExpression(r.unread[0]) {
		other, expression = expression, other
		slices.Reverse(r.unread)
		defer func() { slices.Reverse(r.readings) }()
	}
	doc, err := r.readNext(ctx, limits)
	if err != nil {
		return err
	}
	r.over = &format.Document{Semiring: doc.Semiring, Table: doc.Table}
	*other, err = engine.LoadContext(ctx, doc)
	if err != nil {
		return err
	}
	*expression, err = r.loadNext(ctx, limits)
	return err
}
