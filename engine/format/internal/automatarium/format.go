// Package automatarium reads the finite automata that Automatarium saves.
package automatarium

import (
	"regexp"
	"strings"

	"wabi/engine/format/internal/codec"
)

// Format declares the format.
var Format = &codec.Format{
	Name:       "automatarium",
	Title:      "Automatarium",
	Detail:     ".ao or .json",
	Extensions: []string{"ao"},
	Signs:      []codec.Sign{{Strength: codec.Dialect, Matches: isProject}},
	Read:       codec.Whole(read),
}

var (
	ownKey     = regexp.MustCompile(`["“](?:projectType|automatariumVersion)["”][\s\pZ]*:`)
	finalKey   = regexp.MustCompile(`["“]isFinal["”][\s\pZ]*:`)
	readingKey = regexp.MustCompile(`["“]read["”][\s\pZ]*:`)
)

func isProject(head codec.Head) bool {
	text := head.Content
	// Every edit on the page is JSON that comes past here, and a plain search is far quicker than a pattern.
	mentioned := strings.Contains(text, "projectType") || strings.Contains(text, "automatariumVersion") ||
		strings.Contains(text, "isFinal")
	return strings.HasPrefix(text, "{") && mentioned &&
		(ownKey.MatchString(text) || finalKey.MatchString(text) && readingKey.MatchString(text))
}
