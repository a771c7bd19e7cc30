package format

import (
	"regexp"
	"strings"

	"wabi/engine/fault"
)

const arrowPattern = `(?:-+>|[–—−]>|→|⟶)`

// comments are those of any format, at the start of a file.
var comments = regexp.MustCompile(`^(?:[\s\pZ]+|(?:#|//).*|(?s:/\*.*?\*/))*`)

// signatures tell the formats apart by how a file starts once comments are
// skipped. The first that matches wins.
var signatures = []struct {
	format string
	start  *regexp.Regexp
}{
	{"json", start(`\{_*(?:["“”„']|\}|\w+_*:|$)`)},
	{"link", start(`(?:<(?s:.*))?<(?:svg|html|iframe)(?:_|>)|[%\\]|https?://`)},
	{"jff", start(`<(?:[?!]|structure)`)},
	{"dot", start(`(?:strict_+)?(?:di)?graph(?:_*(?:\{|/[/*])|_+[^-→](?s:.*)\{)`)},
	{"dot", start(`[^:\n]*->[^:\n]*\[_*label_*=`)}, // a fragment, which is no class of Vcsn's
	{"aut", start(`des_*\(`)},
	{"daut", start(`(?:vcsn\x5f)?(?:context|ctx)_*=|\$_*` + arrowPattern + `[^:\n]*(?:\n|$)`)},
	{"wa", start(`(?:` + strings.Join(keywords, "|") + `)(?:_|[:=]|$)|(?:["“„].*|\S+)_*` + arrowPattern + `.*:`)},
	{"daut", start(`(?s:.*)(?:\$_*` + arrowPattern + `|` + arrowPattern + `_*\$)`)},
	{"daut", start(`[\w.]+_*` + arrowPattern + `_*[\w.]+[ \t]+[^:#\s][^:]*$`)},
	{"att", start(`\d+_+\d`)},
	{"wa", start(`.*` + arrowPattern)},
	{"att", start(`\d+(?:_|$)`)},
}

// start compiles a pattern for the start of a text in any letter case, in which
// _ stands for any kind of space.
func start(pattern string) *regexp.Regexp {
	return regexp.MustCompile(`(?i)^(?:` + strings.ReplaceAll(pattern, "_", `[\s\pZ]`) + `)`)
}

var transitionLine = regexp.MustCompile(`(?m)^[ \t]*\S+?[ \t]*` + arrowPattern + `[ \t]*\S+?[ \t]*:`)

// signatureBytes is as far as a signature is looked for.
const signatureBytes = 4096

// recognise returns the format of the file that starts with head.
func recognise(head string) (string, error) {
	skipped := len(comments.FindString(head))
	content := head[skipped:]
	for _, signature := range signatures {
		if signature.start.MatchString(content[:min(len(content), signatureBytes)]) {
			return signature.format, nil
		}
	}
	switch {
	case linkPattern.MatchString(head):
		return "link", nil
	case transitionLine.MatchString(content):
		return "wa", nil // whose reader says what is wrong with the first line
	case content == "":
		return "", fault.New(fault.Syntax, "the file is empty, or holds only comments")
	}
	first, _, _ := strings.Cut(content, "\n")
	return "", fault.New(fault.Syntax, "%s does not start any format that Wabi knows; it reads %s", fault.Quote(first), readable).At(locate(head, skipped))
}
