package scan

import (
	"io"
	"regexp"
	"strings"

	"golang.org/x/text/unicode/norm"
)

// One word or line can be a whole file, and normalising, regular expressions and XML get
// through only some megabytes a second. These keep such a step short, or let it be stopped.

// maxNormalised is past every limit on a name or note, however much normalising would shorten it.
const maxNormalised = 4 * MaxNote

// Normal returns text in a normal form, or as it is if it is too long to be any name or note.
func Normal(form norm.Form, text string) string {
	if len(text) > maxNormalised {
		return text
	}
	return form.String(text)
}

// bytesPerCheck is how much slow reading counts as one call of [Builder.OK].
const bytesPerCheck = 16

// Worked is [Builder.OK] after slow work on so many bytes.
func (b *Builder) Worked(bytes int) bool {
	for range min(bytes/bytesPerCheck, pollEvery) {
		b.OK()
	}
	return b.OK()
}

// Matches reports whether text has a match of pattern. Once reading has failed it reports false.
func (b *Builder) Matches(pattern *regexp.Regexp, text string) bool {
	return pattern.MatchReader(b.Reader(text)) && b.OK()
}

// Reader returns a reader of text that ends as soon as reading has failed.
func (b *Builder) Reader(text string) *Reader { return &Reader{b, strings.NewReader(text)} }

// Reader is what [Builder.Reader] returns.
type Reader struct {
	b    *Builder
	text *strings.Reader
}

func (r *Reader) Read(p []byte) (int, error) {
	if !r.b.Worked(len(p)) {
		return 0, io.EOF
	}
	return r.text.Read(p)
}

// ReadRune implements [io.RuneReader].
func (r *Reader) ReadRune() (c rune, size int, err error) {
	if !r.b.OK() {
		return 0, 0, io.EOF
	}
	return r.text.ReadRune()
}
