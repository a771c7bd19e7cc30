package web

import (
	"bytes"
	"context"
	"errors"
	"io"
	"mime"
	"mime/multipart"
	"slices"

	"github.com/labstack/echo/v4"

	"wabi/engine/fault"
	"wabi/engine/format"
	"wabi/web/internal/api"
)

// upload is the input of an API request.
type upload struct {
	options api.Options
	files   []file   // those not yet read: one, or the operation's pair
	notices []string // so far
	limits  format.Limits
}

type file struct {
	name    string // "" unless it is one of a pair
	content io.Reader
	size    int64 // -1 if unknown
}

// receiveUpload checks a request's options and waits for its body.
func (s *Server) receiveUpload(c echo.Context, op api.Operation) (*upload, error) {
	request := c.Request()
	options, err := api.ParseOptions(request.URL.RawQuery)
	if err != nil {
		return nil, err
	}
	in := &upload{options: options, limits: s.limits}
	content, err := receive(request.Body)
	if err != nil {
		return nil, err
	}
	in.files = []file{{"", content, request.ContentLength}}
	kind, parameters, _ := mime.ParseMediaType(request.Header.Get(echo.HeaderContentType))
	if kind == echo.MIMEMultipartForm && parameters["boundary"] != "" {
		if err := in.unpack(multipart.NewReader(content, parameters["boundary"]), op); err != nil {
			return nil, err
		}
	}
	in.notices, err = op.Check(in.options)
	return in, err
}

// maxParts is more than two files and every option.
const maxParts = 32

// unpack takes the files from a form, and from it also any options that were
// too long for the query.
func (in *upload) unpack(form *multipart.Reader, op api.Operation) error {
	in.files = nil
	for range maxParts {
		part, err := form.NextPart()
		if err == io.EOF { //nolint:errorlint // a wrapped EOF is a form that broke off
			return in.arrange(op)
		}
		var content []byte
		if err == nil {
			content, err = io.ReadAll(part)
		}
		if problem, ours := errors.AsType[*fault.Error](err); ours {
			return problem
		} else if err != nil {
			return fault.New(fault.Syntax, "the body is not the multipart form that its Content-Type announces")
		}
		name := part.FormName()
		isOption := slices.ContainsFunc(op.AllOptions(), func(option api.Option) bool { return option.Name == name })
		if isOption && !slices.Contains(op.Pair, name) {
			in.options[name] = append(in.options[name], string(content))
		} else {
			in.files = append(in.files, file{name, bytes.NewReader(content), int64(len(content))})
		}
	}
	return fault.New(fault.Limit, "the form has more than the limit of %d parts", maxParts)
}

// arrange checks that a form had the files that op takes, and puts them in order.
func (in *upload) arrange(op api.Operation) error {
	if len(in.files) == 1 && !slices.Contains(op.Pair, in.files[0].name) {
		in.files[0].name = ""
		return nil
	}
	if op.Pair == nil {
		return fault.New(fault.Invalid, "%s takes one file, and the form has %d", op.Name, len(in.files))
	}
	if len(in.files) == 2 && in.files[0].name != op.Pair[0] {
		slices.Reverse(in.files)
	}
	if !slices.EqualFunc(in.files, op.Pair, func(f file, name string) bool { return f.name == name }) {
		return fault.New(fault.Invalid, "a form for %s needs exactly the two files %s and %s", op.Name, op.Pair[0], op.Pair[1])
	}
	return nil
}

// next reads the next file, as part of the computation that ctx belongs to.
func (in *upload) next(ctx context.Context) (*format.Document, error) {
	f := in.files[0]
	in.files = slices.Delete(in.files, 0, 1)
	doc, err := format.ReadContext(ctx, f.content, format.ReadOptions{
		Format: in.options.Get("format"), Semiring: in.options.Get("semiring"), Columns: in.options.Get("columns"),
		Limits: in.limits, Size: max(0, f.size),
	})
	switch {
	case err != nil && f.name != "":
		return nil, fault.Within(err, "in the file %s", f.name)
	case err != nil:
		return nil, err
	}
	for _, notice := range doc.Notices {
		if f.name != "" {
			notice = "In the file " + f.name + ": " + notice
		}
		in.notices = append(in.notices, notice)
	}
	return doc, nil
}
