package scan

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"wabi/engine/document"
	"wabi/internal/wording"
)

const (
	// maxOffers is as many other readings as a person would look through.
	maxOffers = 40
	// maxListed names keep a message to a line or two.
	maxListed = 6
)

// ReadAs says what the file was taken for, such as "a Markov chain". The summary
// of the reading adds the number of states and their labels, and then details.
func (b *Builder) ReadAs(kind string, details ...string) { b.kind, b.details = kind, details }

// Offer names another ordinary reading. Its options alternate between the name
// of one of the API's and its value; an empty value takes the option away.
func (b *Builder) Offer(caption string, options ...string) {
	repeats := func(o document.Offer) bool { return o.Caption == caption }
	if len(b.Doc.Reading.Offers) == maxOffers || slices.ContainsFunc(b.Doc.Reading.Offers, repeats) {
		return
	}
	offer := document.Offer{Caption: caption, Options: map[string]string{}}
	for pair := range slices.Chunk(options, 2) {
		offer.Options[pair[0]] = pair[1]
	}
	b.Doc.Reading.Offers = append(b.Doc.Reading.Offers, offer)
}

// Summary says how the finished document was read. Unless the reader said more, it was read as kind.
func (b *Builder) Summary(kind string) string {
	if b.kind != "" {
		kind = b.kind
	}
	facts := []string{Counted(len(b.Doc.States), "state", "states")}
	switch {
	case len(b.labels) == 1:
		facts = append(facts, "label "+b.labels[0])
	case len(b.labels) > 1:
		facts = append(facts, "labels "+Listed(b.labels))
	}
	return "as " + kind + ": " + strings.Join(append(facts, b.details...), ", ")
}

// Counted returns "1 state" or "2 states".
func Counted(n int, one, several string) string {
	if n == 1 {
		return "1 " + one
	}
	return strconv.Itoa(n) + " " + several
}

// Listed returns "a, b and c", or of many items the first few "and 9 more".
func Listed(items []string) string {
	if len(items) > maxListed {
		return fmt.Sprintf("%s and %d more", strings.Join(items[:maxListed-1], ", "), len(items)-maxListed+1)
	}
	return wording.And(items)
}
