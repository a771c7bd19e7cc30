package scan

import (
	"cmp"
	"math"

	"wabi/engine/document"
	"wabi/engine/fault"
	"wabi/internal/unbounded"
)

const (
	// The defaults fit in about 100 MB, and are far above anything drawn or taught.
	defaultStates       = 200_000
	defaultLetters      = 200_000
	defaultTransitions  = 5_000_000
	transitionsPerState = 25
	defaultLinkBytes    = 4 << 20

	// MaxName bounds the bytes of a name, letter or title, which an export may
	// repeat for every transition. Aldebaran labels may have 5,000.
	MaxName = 5000
	// MaxNote is some pages of text, where a sentence is expected.
	MaxNote = 20_000
	// MaxNesting bounds brackets and elements, which parsers follow by recursion.
	MaxNesting = 64
	// maxExpansion bounds the transitions that a file implies without listing
	// them, so that a few lines cannot stand for gigabytes.
	maxExpansion = 1_000_000
	// A long name or weight can be written once for many transitions, which most
	// exports spell out one by one. All together they may then take maxRepeated
	// bytes, and more for each transition and for each byte of the file.
	maxRepeated           = 16 << 20
	repeatedPerTransition = 32
	repeatedPerByte       = 8
	// MaxCoordinate keeps positions, bends and angles where a browser's single
	// precision can still draw them.
	MaxCoordinate = 10_000_000
	// maxSizeHint bounds what is allocated on the word of format.ReadOptions.Size.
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
func (b *Builder) checkRepeats() {
	d := b.Doc
	allowed := int64(unbounded.Or(b.Ctx, maxRepeated)) + repeatedPerTransition*int64(len(d.Transitions)) +
		repeatedPerByte*max(b.Size, int64(len(b.Text)))
	longestName := 0
	for _, s := range d.States {
		longestName = max(longestName, len(s.Name))
	}
	spelled := func(names func(document.Transition) int) (bytes int64) {
		for _, t := range d.Transitions {
			bytes += int64(names(t) + len(d.Letters[t.Letter]) + len(d.Weight(t.Weight)))
		}
		return bytes
	}
	// The first sum is an upper bound that spares most files the cache misses of the second.
	if spelled(func(document.Transition) int { return 2 * longestName }) > allowed &&
		spelled(func(t document.Transition) int {
			return len(d.States[t.From].Name) +
				len(d.States[t.To].Name)
		}) > allowed {
		b.At = Nowhere
		b.Failf(fault.Limit, "the transitions repeat long names or weights that come to more than the limit of %d MB "+
			"for a file of this size", allowed>>20)
	}
}

// TooMany refuses an automaton that is past a limit.
func TooMany(things string, limit int) *fault.Error {
	return fault.New(fault.Limit, "the automaton has more than the limit of %d %s", limit, things)
}

// TooDeep refuses a file that is past [MaxNesting].
func TooDeep() *fault.Error {
	return fault.New(fault.Limit, "the file is nested more deeply than the limit of %d levels", MaxNesting)
}

// LineBytes is where a list of states goes on to a new line.
const LineBytes = 72
