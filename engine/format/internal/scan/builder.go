// Package scan is what every reader stands on: a [Source] decodes the file, a
// [Cursor] walks over it, and a [Builder] assembles the document within the limits.
package scan

import (
	"context"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"wabi/engine/document"
	"wabi/engine/fault"
	"wabi/internal/checkpoint"
	"wabi/internal/unbounded"
)

// Builder assembles a Document for a reader. It interns names, enforces the
// limits, and keeps the first error: once there is one, its methods return
// harmless values, so that a reader need only check OK in its loops.
type Builder struct {
	Doc     *document.Document
	Options Options
	Err     *fault.Error
	Ctx     context.Context
	checks  int   // calls of OK
	Size    int64 // of the file, once it is read

	// At is the place that errors blame: an offset in Text, or Nowhere. A file
	// that is streamed has no text, and At is then a [Spot].
	Text string
	At   int

	States, Letters map[string]int32
	Weights         map[string]document.WeightRef
	weightAt        []int              // where each of doc.Weights was first written
	oneRef          document.WeightRef // stands for the semiring's one until Finish
	semiringAt      int

	noticed   map[string]int // how many notices there are of each kind
	HasSilent bool           // some transition has the letter silent
	implied   int            // transitions that the file implies without listing them

	used                   map[string]bool // the options and side files that the reader asked for
	keepAsked, silentAsked map[string]bool // the labels that were looked up in those options
	labelled               map[stateLabel]bool
	labels                 []string       // of states, as they first came
	midway                 map[int32]bool // the states that Path added
	allFinal               bool
	kind                   string // as given to ReadAs
	details                []string
}

// Nowhere is the place of an error that no part of the text is to blame for.
const Nowhere = -1

// NewBuilder returns a builder of an empty document.
func NewBuilder(ctx context.Context, o Options) *Builder {
	o.Limits = o.Limits.filled()
	return &Builder{
		Ctx: ctx, Doc: &document.Document{}, Options: o, At: Nowhere, semiringAt: Nowhere, noticed: map[string]int{},
		States: map[string]int32{}, Letters: map[string]int32{}, Weights: map[string]document.WeightRef{},
		used: map[string]bool{}, keepAsked: map[string]bool{}, silentAsked: map[string]bool{},
		labelled: map[stateLabel]bool{}, midway: map[int32]bool{},
	}
}

// pollEvery is how many calls of [Builder.OK] make about a millisecond. It is a power of two.
const pollEvery = 1024

// OK reports whether reading may go on. Now and then it looks at the context.
func (b *Builder) OK() bool {
	b.checks++
	if b.checks&(pollEvery-1) == 0 {
		b.poll()
	}
	return b.Err == nil
}

func (b *Builder) poll() {
	if err := checkpoint.Pass(b.Ctx); err != nil && b.Err == nil {
		b.Err = fault.From(err)
	}
}

// Fail records err at the current place, unless there is an error already.
func (b *Builder) Fail(err error) {
	switch {
	case b.Err != nil:
	case b.At == Nowhere:
		b.Err = fault.From(err)
	case b.Text == "":
		b.Err = fault.From(err).At(b.At>>columnBits, b.At&(1<<columnBits-1))
	default:
		b.Err = fault.From(err).At(Locate(b.Text, b.At))
	}
}

// columnBits hold any column of a line within [ChunkBytes].
const columnBits = 20

// Spot returns the place of a line and column in a file that is streamed.
func Spot(line, column int) int { return line<<columnBits | column }

// Failf is [Builder.Fail] with a new fault.
func (b *Builder) Failf(code fault.Code, format string, args ...any) {
	b.Fail(fault.New(code, format, args...))
}

// Locate returns the line and column of an offset in text.
func Locate(text string, offset int) (line, column int) {
	before := text[:min(offset, len(text))]
	return 1 + strings.Count(before, "\n"), 1 + utf8.RuneCountInString(before[strings.LastIndexByte(before, '\n')+1:])
}

// Notice tells the user what was changed or assumed. Only the first few of each format are kept.
func (b *Builder) Notice(format string, args ...any) {
	if b.noticed[format] == maxNotices {
		return
	}
	if text := fmt.Sprintf(format, args...); !slices.Contains(b.Doc.Notices, text) {
		b.noticed[format]++
		b.Doc.Notices = append(b.Doc.Notices, text)
	}
}

// Bounded returns text in NFC, and fails if it is longer than limit.
func (b *Builder) Bounded(what, text string, limit int) string {
	text = Normal(norm.NFC, text)
	if len(text) > limit {
		b.Failf(fault.Limit, "the %s %s is longer than the limit of %d bytes", what, fault.Quote(text), limit)
	}
	return text
}

// SetTitle sets the title, within the limit on names.
func (b *Builder) SetTitle(text string) { b.Doc.Title = b.Bounded("title", text, MaxName) }

// AddNote adds text to the note, on a line of its own.
func (b *Builder) AddNote(text string) {
	if text == "" {
		return
	}
	if b.Doc.Note != "" {
		text = b.Doc.Note + "\n" + text
	}
	b.Doc.Note = b.Bounded("note", text, MaxNote)
}

// SetSemiring records the semiring that the file names.
func (b *Builder) SetSemiring(name string) { b.Doc.Semiring, b.semiringAt = name, b.At }

// intern returns the number of name in index. A new name gets the number next,
// and is returned in NFC as added.
func (b *Builder) intern(index map[string]int32, what, name string, next, limit int) (number int32, added string) {
	if number, found := index[name]; found {
		return number, ""
	}
	name = b.Bounded(what, name, MaxName)
	switch number, found := index[name]; {
	case found:
		return number, ""
	case name == "":
		b.Failf(fault.Invalid, "a %s cannot be empty text", what)
	case next >= limit:
		b.Fail(TooMany(what+"s", limit))
	}
	index[name] = int32(next)
	return int32(next), name
}

// State returns the index of the named state, adding it if it is new.
func (b *Builder) State(name string) int32 {
	x, added := b.intern(b.States, "state", name, len(b.Doc.States), b.Options.Limits.States)
	if int(x) == len(b.Doc.States) {
		b.Doc.States = append(b.Doc.States, document.State{Name: added})
	}
	return x
}

// NewState adds a state whose name must be new.
func (b *Builder) NewState(name string) int32 {
	fresh := len(b.Doc.States)
	x := b.State(name)
	if int(x) != fresh {
		b.Failf(fault.Invalid, "there are two states named %s", fault.Quote(name))
	}
	return x
}

// Letter returns the index of a letter, adding it if it is new.
func (b *Builder) Letter(name string) int32 {
	a, added := b.intern(b.Letters, "letter", name, len(b.Doc.Letters), b.Options.Limits.Letters)
	if int(a) == len(b.Doc.Letters) {
		b.Doc.Letters = append(b.Doc.Letters, added)
	}
	return a
}

// Transition adds t, within the limit on transitions.
func (b *Builder) Transition(t document.Transition) {
	if len(b.Doc.Transitions) >= b.Options.Limits.Transitions {
		b.Fail(TooMany("transitions", b.Options.Limits.Transitions))
		return
	}
	b.Doc.Transitions = append(Grown(b.Doc.Transitions), t)
	b.HasSilent = b.HasSilent || t.Letter == Silent
}

// Imply reports whether the file may stand for n more transitions than it lists.
func (b *Builder) Imply(n int) bool {
	b.implied += n
	if b.implied > unbounded.Or(b.Ctx, maxExpansion) {
		b.Failf(fault.Limit, "the file expands to more than the limit of %d transitions beyond those that it lists",
			maxExpansion)
	}
	return b.OK()
}

// UnusedName returns name with as many primes as it takes to be no state's.
func (b *Builder) UnusedName(name string) string {
	for name = Normal(norm.NFC, name); len(name) <= MaxName; name += "'" {
		if _, taken := b.States[name]; !taken {
			break
		}
	}
	return name
}

// Path adds transitions that read word, through new states if it has several
// letters, and a silent move if it has none. The file's own states must all
// have been added, so that the new ones get other names.
func (b *Builder) Path(pair document.Pair, word []string, weight document.WeightRef) {
	t := document.Transition{From: pair.From, Letter: Silent, To: pair.To, Weight: weight}
	for i := 0; i < len(word) && b.OK(); i++ {
		t.Letter = b.Letter(word[i])
		if i < len(word)-1 {
			between := b.State(b.UnusedName("w" + strconv.Itoa(len(b.Doc.States))))
			b.Transition(document.Transition{From: t.From, Letter: t.Letter, To: between, Weight: t.Weight})
			t.From, t.Weight = between, 0
			b.midway[between] = true
			b.Notice("A transition that reads several letters was split into one for each, through new states whose " +
				"names start with w.")
		}
	}
	b.Transition(t)
}

// Grown doubles a full slice, where append would copy a long one five times over.
func Grown[T any](list []T) []T {
	if len(list) < cap(list) {
		return list
	}
	return slices.Grow(list, len(list)+1)
}

// Coordinate reads a position, bend or angle.
func (b *Builder) Coordinate(text string) float64 {
	value, err := strconv.ParseFloat(strings.Replace(text, "−", "-", 1), 64)
	switch {
	case math.Abs(value) > MaxCoordinate:
		b.Failf(fault.Limit, "the coordinate %s is past the limit of %d", fault.Quote(text), MaxCoordinate)
	case err != nil || math.IsNaN(value):
		b.Failf(fault.Syntax, "the coordinate %s is not a number such as 40 or -12.5", fault.Quote(text))
	}
	return value
}

// Place records where state x is drawn.
func (b *Builder) Place(x int32, p document.Point) {
	if b.Doc.Positions == nil {
		b.Doc.Positions = map[int32]document.Point{}
	}
	b.Doc.Positions[x] = p
}

// Shape records how an arrow is drawn.
func (b *Builder) Shape(pair document.Pair, s document.Shape) {
	if b.Doc.Shapes == nil {
		b.Doc.Shapes = map[document.Pair]document.Shape{}
	}
	b.Doc.Shapes[pair] = s
}
