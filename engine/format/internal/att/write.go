package att

import (
	"slices"
	"strconv"
	"strings"

	"wabi/engine/document"
	"wabi/engine/fault"
	"wabi/engine/format/internal/emit"
	"wabi/engine/format/internal/scan"
)

const attName = "AT&T text"

// attWriter writes the lines of an acceptor or a transducer.
type attWriter struct {
	*emit.Printer
	*emit.Export
	numbers []int32  // see stateNumbers
	labels  []string // by letter: a tab and the letter
	endings []string // by WeightRef: a tab and the weight unless it is one, and "\n"
	// point is set while the next arc's weight is due a ".0", which tells a reader
	// that a fourth column of digits does not hold output symbols.
	point bool
	// spellOne is set while the next arc is due its weight even if that is one.
	spellOne bool
	// silent is a tab and the label of a silent move.
	silent string
}

func newWriter(out *emit.Printer, e *emit.Export) *attWriter {
	w := &attWriter{Printer: out, Export: e}
	for ref, value := range e.Values {
		if e.IsOne(document.WeightRef(ref)) {
			w.endings = append(w.endings, "\n")
		} else {
			w.endings = append(w.endings, "\t"+scan.FormatWeight(e.K, value, true)+"\n")
		}
	}
	return w
}

// writeATT writes an acceptor for fstcompile --acceptor.
func writeATT(out *emit.Printer, e *emit.Export) error {
	letters := e.UsedLetters()
	if err := checkATT(e, letters); err != nil {
		return err
	}
	w := newWriter(out, e)
	w.numbers = stateNumbers(e.Document)
	for _, letter := range e.Letters {
		w.labels = append(w.labels, "\t"+escapeBlanks.Replace(letter))
	}
	w.silent = "\t" + silentLabel(letters, scan.NoSymbol)
	w.point = e.Semiring == "tropical" && !slices.ContainsFunc(e.Transitions, func(t document.Transition) bool {
		return !e.Values[t.Weight].IsInt() || e.Values[t.Weight].Sign() <= 0
	})
	start := w.start()
	if needsSpelledSilence(letters) {
		w.arc(start, start, w.silent, "\t"+attZero+"\n") // this arc weighs nothing
	}
	w.rest(start)
	return nil
}

// silentLabel returns 0 if the symbols are labels that OpenFst takes without a table, and else spelled.
func silentLabel(symbols []string, spelled string) string {
	needsTable := func(symbol string) bool { return !isPlainNumber(symbol) || symbol == "0" }
	if len(symbols) == 0 || slices.ContainsFunc(symbols, needsTable) {
		return spelled
	}
	return "0"
}

// needsSpelledSilence reports whether a reader would take 0 or -1 for a silent
// move, unless some label is no number.
func needsSpelledSilence(symbols []string) bool {
	return (slices.Contains(symbols, "0") || slices.Contains(symbols, endMark)) && all(symbols, isLabelNumber)
}

func hasBlank(symbol string) bool {
	return strings.ContainsFunc(symbol, func(r rune) bool { return r <= ' ' || scan.IsBlank(r) })
}

// remarkOnPairs points to the transducer, if some letters are pairs in the semiring
// that transducers open in, or most of them in another.
func remarkOnPairs(d *document.Document) []string {
	pairs := slices.DeleteFunc(slices.Clone(d.Letters), func(letter string) bool {
		in, _ := scan.SplitPair(letter)
		return in == letter
	})
	if len(pairs) == 0 || d.Semiring != "tropical" && 2*len(pairs) < len(d.Letters) {
		return nil
	}
	return []string{"The file is an acceptor, with " + fault.Quote(pairs[0]) + " as one label. For a transducer, " +
		"with columns for input and output, choose att-transducer."}
}

func checkATT(e *emit.Export, letters []string) error {
	if e.Table != nil {
		return emit.Misfit(attName, "a semiring given by tables", "its weights are numbers")
	}
	for _, letter := range letters {
		in, out := scan.SplitPair(letter)
		if in != " " && hasBlank(in) || out != " " && hasBlank(out) {
			return emit.Misfit(attName, "the letter "+fault.Quote(letter), "spaces separate its columns")
		}
		if scan.IsSilentSymbol(letter) {
			return emit.Misfit(attName, "the letter "+fault.Quote(letter), "it would be read as a silent move")
		}
	}
	if e.Semiring == "tropical" {
		return e.RequireDecimals(attName)
	}
	return nil
}

// start writes the lines of the initial state, which must come first, and
// returns it. Unless there is just one, of weight one, it is a new state with
// silent moves to the initial ones.
func (w *attWriter) start() int32 {
	fresh := int32(len(w.States))
	if x := soleStart(w.Export); x != fresh {
		arcs := w.arcsFrom(x)
		if arcs == 0 && len(w.Transitions) > 0 && !w.IsOne(w.States[x].Output) {
			w.stateLine(x, "\t"+attZero+"\n") // “STATE WEIGHT” could be taken for PRISM's line of counts
		}
		w.final(x, arcs > 0)
		return x
	}
	initial := w.InitialStates()
	for _, x := range initial {
		w.arc(fresh, x, w.silent, w.endings[w.States[x].Initial])
	}
	if len(initial) == 0 {
		w.stateLine(fresh, "\t"+attZero+"\n")
	}
	return fresh
}

// soleStart returns the initial state if there is just one, of weight one, and else the number of states.
func soleStart(e *emit.Export) int32 {
	initial := e.InitialStates()
	if len(initial) == 1 && e.IsOne(e.States[initial[0]].Initial) {
		return initial[0]
	}
	return int32(len(e.States))
}

// arcsFrom writes the arcs that leave x, and returns their number.
func (w *attWriter) arcsFrom(x int32) (arcs int) {
	for _, t := range emit.UntilFailed(w.Printer, w.Transitions) {
		if t.From == x {
			w.transition(t)
			arcs++
		}
	}
	return arcs
}

// rest writes the lines of the other states.
func (w *attWriter) rest(start int32) {
	mentioned := make([]bool, len(w.States))
	for _, t := range w.Transitions { // on its own, the cache misses of this loop overlap
		mentioned[t.From], mentioned[t.To] = true, true
	}
	for _, t := range emit.UntilFailed(w.Printer, w.Transitions) {
		if t.From != start {
			w.transition(t)
		}
	}
	for x := range int32(len(w.States)) {
		if x != start {
			w.final(x, mentioned[x])
		}
	}
}

func (w *attWriter) transition(t document.Transition) {
	ending := w.endings[t.Weight]
	if w.point {
		w.point, ending = false, strings.TrimSuffix(ending, "\n")+".0\n"
	}
	w.arc(t.From, t.To, w.labels[t.Letter], ending)
}

func (w *attWriter) arc(from, to int32, label, ending string) {
	if w.spellOne && ending == "\n" {
		ending = "\t" + w.K.Format(w.K.One()) + "\n"
	}
	w.spellOne = false
	buf := append(scan.AppendNumber(w.Buf, w.number(from)), '\t')
	w.Buf = append(append(scan.AppendNumber(buf, w.number(to)), label...), ending...)
	w.Spill()
}

// final writes the output of x. Without one, a line is needed only to keep a
// state that no other line mentions.
func (w *attWriter) final(x int32, mentioned bool) {
	if ref := w.States[x].Output; ref != 0 {
		w.stateLine(x, w.endings[ref])
	} else if !mentioned {
		w.stateLine(x, "\t"+attZero+"\n")
	}
}

func (w *attWriter) stateLine(x int32, ending string) {
	w.Buf = append(scan.AppendNumber(w.Buf, w.number(x)), ending...)
	w.Spill()
}

// number returns what state x is called.
func (w *attWriter) number(x int32) int32 {
	if w.numbers == nil {
		return x
	}
	return w.numbers[x]
}

// maxStateDigits keeps a state's number, and the one after it, within an int32.
const maxStateDigits = 9

func hasNumberedStates(d *document.Document) bool {
	return all(d.States, func(s document.State) bool { return isPlainNumber(s.Name) })
}

// isPlainNumber reports whether text is a number that OpenFst would print back as it is.
func isPlainNumber(text string) bool {
	return scan.IsDigits(text) && len(text) <= maxStateDigits && (text[0] != '0' || text == "0")
}

// stateNumbers returns the states' names as numbers, and then one that is no
// state's. It returns nil where the indices serve: if the names are not all
// numbers, or are the indices.
func stateNumbers(d *document.Document) []int32 {
	if emit.NamesAreIndices(d) || !hasNumberedStates(d) {
		return nil
	}
	numbers := make([]int32, len(d.States), len(d.States)+1)
	for x, s := range d.States {
		n, _ := strconv.Atoi(s.Name)
		numbers[x] = int32(n)
	}
	return append(numbers, slices.Max(numbers)+1)
}
