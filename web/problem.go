package web

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/a-h/templ"

	"wabi/engine/fault"
	"wabi/web/templates"
)

// problemPage explains to a person why the page at path cannot be shown.
func problemPage(path string, problem *fault.Error) templ.Component {
	const breaks = "Mail programs and PDFs often break a link at the end of a line."
	heading, advice := "This page cannot be shown", []string(nil)
	switch code := problem.Code; {
	case code == fault.Busy || code == fault.Unavailable:
		heading, advice = "Not just now", []string{"There is nothing wrong with the address. Reload this page in a moment."}
	case code == fault.Limit || code == fault.Timeout:
		heading, advice = "Too large for this server", []string{"Whoever runs the server can raise its limits."}
	case code == codeInternal || code == fault.Unsupported: // the message is all there is to say
	case strings.HasPrefix(path+"/", "/a/"):
		heading, advice = "This link leads nowhere", []string{
			"Copy the whole link and try again. " + breaks,
			"Short links never expire, but each works only on the server that made it.",
			"Ask its author for the self-contained link, which opens on any Wabi server.",
		}
	case code == fault.Syntax && strings.HasPrefix(path, "/s/"):
		heading, advice = "This link cannot be read", []string{
			breaks,
			"The automaton is inside the link itself, so every character counts. Its author can send a short link instead.",
		}
	case code == fault.NotFound && strings.HasPrefix(path, "/q/"):
		heading, advice = "This sheet is not here", []string{breaks, "If the link is whole, ask your lecturer for a new one."}
	case code == fault.NotFound:
		heading = "There is no such page"
	}
	return templates.Problem(heading, sentence(problem.Error()), advice)
}

// sentence gives an error's message a capital and a full stop.
func sentence(message string) string {
	first, size := utf8.DecodeRuneInString(message)
	return string(unicode.ToUpper(first)) + strings.TrimSuffix(message[size:], ".") + "."
}
