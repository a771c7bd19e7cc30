package tikz

import (
	"regexp"
	"slices"
	"strings"

	"wabi/engine/fault"
	"wabi/engine/format/internal/link"
	"wabi/engine/format/internal/scan"
	"wabi/engine/format/internal/tex"
)

const (
	// maxWork bounds the bytes that pictures, macros and styles unfold to in one file, since a few lines can stand
	// for gigabytes. It is room for some ten thousand arrows, and pdflatex gives up long before.
	maxWork = 8 << 20
	// stepWork is what one use of a macro or style counts for, besides its text.
	stepWork = 16
)

// source is a file of LaTeX.
type source struct {
	*scan.Builder
	code       string // Text, with comments blanked
	lineStarts []int
	work       int

	definitions []span            // of macros and styles outside pictures, in order
	wrappers    map[string]string // the environments that open a picture, each with what it puts first
}

// span is a part of the source.
type span struct{ start, end int }

// figure is a picture in the source.
type figure struct {
	span
	lead    string // what the picture's environment puts before it
	defined int    // how many definitions come before it
	payload string // of the link in a comment, if Wabi exported it
}

var (
	// unset lists the environments whose text LaTeX does not run.
	unset = []string{"verbatim", "Verbatim", "lstlisting", "minted", "comment"}
	// loosePicture matches the commands of a picture that were pasted without its environment.
	loosePicture = regexp.MustCompile(`\\(?:node|path|draw|matrix|graph)\b`)
	openPicture  = regexp.MustCompile(`\\begin\s*\{tikzpicture\}`)
)

func newSource(b *scan.Builder) *source {
	s := &source{Builder: b, code: tex.WithoutComments(b.Text), wrappers: map[string]string{"tikzpicture": ""}}
	start := 0
	for line := range strings.Lines(b.Text) {
		s.lineStarts = append(s.lineStarts, start)
		start += len(line)
	}
	return s
}

// line returns the number of the line that holds an offset.
func (s *source) line(offset int) int {
	n, _ := slices.BinarySearch(s.lineStarts, offset+1)
	return n
}

func (s *source) body(f figure) string { return s.code[f.start:f.end] }

// spend counts the work of unfolding so many bytes, and reports whether reading may go on.
func (s *source) spend(bytes int) bool {
	s.work += bytes + stepWork
	if s.work > maxWork {
		s.Failf(fault.Limit, "the pictures, with their macros and styles, come to more than the limit of %d MB",
			maxWork>>20)
	}
	return s.Worked(bytes)
}

// figures finds the pictures, and the definitions between them.
func (s *source) figures() (figures []figure) {
	c := &tex.Cursor{Text: s.code}
	previousEnd := 0
	for c.Rest() != "" && s.OK() {
		start := c.At
		switch token := c.Token(); {
		case token == `\begin`:
			f, found := s.environment(c)
			if found {
				f.payload = s.commentedLink(span{previousEnd, f.end})
				figures, previousEnd = append(figures, f), f.end
			}
		case token == `\iffalse`:
			skipFalseBranch(c)
		case token == `\newenvironment`:
			s.defineEnvironment(c)
		case token == `\tikzset` || token == `\tikzstyle`:
			readSettings(c, token)
			s.definitions = append(s.definitions, span{start, c.At})
		case isDefiner(token):
			_, m := readDefinition(c, token)
			if at := openPicture.FindStringIndex(s.code[start:c.At]); at != nil && m.arguments == 0 {
				c.At = start + at[0]
				continue
			}
			s.definitions = append(s.definitions, span{start, c.At})
		}
	}
	if len(figures) == 0 && s.Matches(loosePicture, s.code) && !strings.Contains(s.code, `\documentclass`) {
		all := span{0, len(s.code)}
		return []figure{{span: all, payload: s.commentedLink(all)}}
	}
	return figures
}

// environment reads on from \begin. It passes over a picture, which it returns, and over text that is not run.
func (s *source) environment(c *tex.Cursor) (f figure, found bool) {
	name := c.Argument()
	lead, isPicture := s.wrappers[name]
	if !isPicture && !slices.Contains(unset, name) {
		return figure{}, false
	}
	f = figure{span: span{c.At, len(c.Text)}, lead: lead, defined: len(s.definitions)}
	for depth := 1; depth > 0 && c.Rest() != "" && s.OK(); {
		at := c.At
		switch token := c.Token(); {
		case token == `\begin` && isPicture && c.Accept("{"+name+"}"):
			depth++
		case token == `\end` && c.Accept("{"+name+"}"):
			depth--
			f.end = at
		}
	}
	return f, isPicture
}

func (s *source) defineEnvironment(c *tex.Cursor) {
	name := c.Argument()
	c.Group("[]")
	c.Group("[]")
	begin := c.Argument()
	c.Argument()
	if at := openPicture.FindStringIndex(begin); at != nil {
		s.wrappers[name] = begin[at[1]:]
	}
}

// skipFalseBranch reads on from \iffalse to its \else or \fi.
func skipFalseBranch(c *tex.Cursor) {
	for depth := 1; depth > 0 && c.Rest() != ""; {
		switch token := c.Token(); {
		case token == `\fi`, token == `\else` && depth == 1:
			depth--
		case strings.HasPrefix(token, `\if`) && token != `\iff` && token != `\ifthenelse`:
			depth++
		}
	}
}

// commentedLink returns the payload of the first link that stands in a comment of a part of the source.
func (s *source) commentedLink(part span) string {
	for line := range strings.Lines(link.Unbroken(s.Text[part.start:part.end])) {
		if !strings.HasPrefix(scan.TrimBlank(line), "%") {
			continue
		}
		if payload := link.PayloadIn(line); payload != "" {
			return payload
		}
	}
	return ""
}
