package link

import (
	"regexp"
	"strings"

	"wabi/engine/format/internal/scan"
)

// linkPattern recognises a self-contained link in the head of a file. A zlib stream starts with "e" in base64.
// The functions below search whole files, for which regular expressions are too slow.
var linkPattern = regexp.MustCompile(`/s/[1-9]e`)

// continuation starts the next line of a link that is too long for one line of TeX.
const continuation = "%+"

// Unbroken returns TeX with the lines of each long link joined.
func Unbroken(tex string) string {
	if !strings.Contains(tex, continuation) {
		return tex
	}
	var joined strings.Builder
	lineEnd := "" // of the line before
	for line := range strings.Lines(tex) {
		rest, continues := strings.CutPrefix(strings.TrimLeft(line, " \t"), continuation)
		if !continues || lineEnd == "" {
			joined.WriteString(lineEnd)
			rest = line
		}
		text := strings.TrimSuffix(strings.TrimSuffix(rest, "\n"), "\r")
		joined.WriteString(text)
		lineEnd = rest[len(text):]
	}
	return joined.String() + lineEnd
}

// PayloadIn returns the payload of the first self-contained link in a text, or "". The metadata of an SVG comes
// first, since its title or names may look like links too. A "<" in a name is escaped, and so cannot open any.
func PayloadIn(text string) string {
	for rest, closed := text, true; closed; {
		var metadata string
		_, rest, _ = strings.Cut(rest, "<metadata")
		metadata, rest, closed = strings.Cut(rest, "</metadata>")
		if payload := firstPayload(metadata); closed && payload != "" {
			return payload
		}
	}
	return firstPayload(Unbroken(text))
}

func firstPayload(text string) string {
	for {
		at := strings.Index(text, "/s/")
		if at < 0 {
			return ""
		}
		rest := text[at+len("/s/"):]
		if len(rest) > 1 && rest[0] >= '1' && rest[0] <= '9' && rest[1] == 'e' {
			return rest[:payloadLength(rest)]
		}
		text = text[at+1:]
	}
}

func payloadLength(text string) (n int) {
	for n < len(text) && (scan.IsAlphanumeric(text[n]) || text[n] == '-' || text[n] == '_') {
		n++
	}
	return n
}
