package format

import (
	"cmp"
	"math"

	"wabi/engine/fault"
)

// Limits bounds what a file may hold. A field left at 0 takes its default.
// Past a limit, reading stops with a [fault.Limit] error that names it.
type Limits struct {
	States      int // default 200,000
	Letters     int // default 200,000, or States if that is more
	Transitions int // default 5,000,000, or 25 for each of States if that is more
	LinkBytes   int // the inflated size of a link; default 4 MiB
}

const (
	// The defaults fit in about 100 MB, and are far above anything drawn or taught.
	defaultStates       = 200_000
	defaultLetters      = 200_000
	defaultTransitions  = 5_000_000
	transitionsPerState = 25
	defaultLinkBytes    = 4 << 20

	// maxName bounds the bytes of a name, letter or title, which an export may
	// repeat for every transition. Aldebaran labels may have 5,000.
	maxName = 5000
	// maxNote is some pages of text, where a sentence is expected.
	maxNote = 20_000
	// maxNesting bounds brackets and elements, which parsers follow by recursion.
	maxNesting = 64
	// maxExpansion bounds the transitions that a file implies without listing
	// them, so that a few lines cannot stand for gigabytes.
	maxExpansion = 1_000_000
	// A long name or weight can be written once for many transitions, which most
	// exports spell out one by one. All together they may then take maxRepeated
	// bytes, and more for each transition and for each byte of the file.
	maxRepeated           = 16 << 20
	repeatedPerTransition = 32
	repeatedPerByte       = 8
	// maxCoordinate keeps positions, bends and angles where a browser's single
	// precision can still draw them.
	maxCoordinate = 10_000_000
	// maxSizeHint bounds what is allocated on the word of [ReadOptions.Size].
	maxSizeHint = 256 << 20
	// maxNotices of one kind keep a file with an oddity on each line from
	// drowning its answer.
	maxNotices = 3
)

// filled returns l with its defaults, and within what an int32 can index.
func (l Limits) filled() Limits {
	const most = math.MaxInt32 - 1
	l.States = min(cmp.Or(l.States, defaultStates), most)
	l.Letters = min(cmp.Or(l.Letters, max(defaultLetters, l.States)), most)
	scaled := min(l.States, most/transitionsPerState) * transitionsPerState
	l.Transitions = min(cmp.Or(l.Transitions, max(defaultTransitions, scaled)), most)
	l.LinkBytes = cmp.Or(l.LinkBytes, defaultLinkBytes)
	return l
}

// checkRepeats holds the document to maxRepeated.
func (b *builder) checkRepeats() {
	d := b.doc
	allowed := maxRepeated + repeatedPerTransition*int64(len(d.Transitions)) + repeatedPerByte*max(b.size, int64(len(b.text)))
	longestName := 0
	for _, s := range d.States {
		longestName = max(longestName, len(s.Name))
	}
	spelled := func(names func(Transition) int) (bytes int64) {
		for _, t := range d.Transitions {
			bytes += int64(names(t) + len(d.Letters[t.Letter]) + len(d.Weight(t.Weight)))
		}
		return bytes
	}
	// The first sum is an upper bound that spares most files the cache misses of the second.
	if spelled(func(Transition) int { return 2 * longestName }) > allowed &&
		spelled(func(t Transition) int { return len(d.States[t.From].Name) + len(d.States[t.To].Name) }) > allowed {
		b.at = nowhere
		b.failf(fault.Limit, "the transitions repeat long names or weights that come to more than the limit of %d MB for a file of this size", allowed>>20)
	}
}

func tooMany(things string, limit int) *fault.Error {
	return fault.New(fault.Limit, "the automaton has more than the limit of %d %s", limit, things)
}

func tooDeep() *fault.Error {
	return fault.New(fault.Limit, "the file is nested more deeply than the limit of %d levels", maxNesting)
}
