package engine

import (
	"context"
	"slices"
	"strings"
	"sync/atomic"

	"wabi/engine/automaton"
	"wabi/engine/fault"
	"wabi/engine/format"
	"wabi/engine/internal/rows"
	"wabi/engine/semiring"
	"wabi/internal/checkpoint"
)

// Load checks a document's weights against its semiring and adds up repeated
// transitions. It keeps no reference to the document's states or transitions.
func Load(doc *format.Document) (*Automaton, error) { return LoadContext(context.Background(), doc) }

// LoadContext is like [Load], but stops with a [fault.Timeout] error soon after ctx ends.
func LoadContext(ctx context.Context, doc *format.Document) (*Automaton, error) {
	return load(ctx, doc, rows.Copy)
}

// Take is [LoadContext] for a document that is not needed afterwards. The automaton takes over
// its memory, so the document must not be used again, whatever the result.
func Take(ctx context.Context, doc *format.Document) (*Automaton, error) {
	return load(ctx, doc, rows.Take)
}

// grouping is [rows.Copy] or [rows.Take].
type grouping func(doc *format.Document, letters []int32) rows.Rows

func load(ctx context.Context, doc *format.Document, group grouping) (*Automaton, error) {
	a, _, err := loadArrows(ctx, doc, group)
	if err != nil {
		return nil, err
	}
	t, output := a.typed, a.outputsIn(doc.States)
	t.States, t.Output = make([]string, len(doc.States)), make([]number, len(doc.States))
	for x, state := range doc.States {
		t.States[x], t.Output[x] = state.Name, output(int32(x))
	}
	return a, nil
}

// outputsIn returns the outputs of states of the document that a was loaded from.
func (a *Automaton) outputsIn(states []format.State) func(x int32) number {
	weights, zero := a.typed.Weights(), a.typed.K.Zero()
	return func(x int32) number {
		if states[x].Output == 0 {
			return zero
		}
		return weights[states[x].Output]
	}
}

// loadArrows loads all but the names and outputs of the states, which stay in the document. The
// automaton's weights start with the document's, by WeightRef, and its arrows are in the rows.
func loadArrows(ctx context.Context, doc *format.Document, group grouping) (*Automaton, rows.Rows, error) {
	k, err := doc.Algebra()
	if err != nil {
		return nil, rows.Rows{}, err
	}
	weights, decimals, err := parseWeights(ctx, doc, k)
	if err != nil {
		return nil, rows.Rows{}, err
	}
	sums := &meteredSums{Semiring: k, ctx: ctx}
	parts := automaton.Parts[number]{K: sums, Letters: slices.Sorted(slices.Values(doc.Letters)), Weights: weights}
	for x, state := range doc.States {
		if state.Initial != 0 {
			entry := automaton.Entry[number]{State: int32(x), Weight: weights[state.Initial]}
			parts.Initial = append(parts.Initial, entry)
		}
	}
	letters := make([]int32, len(doc.Letters))
	for i, letter := range doc.Letters {
		at, _ := slices.BinarySearch(parts.Letters, letter)
		letters[i] = int32(at)
	}
	grouped := group(doc, letters)
	a := &Automaton{
		typed: automaton.AssembleRows(parts, grouped.First, grouped.Arrows).Over(k), decimals: decimals,
		drawing: drawing{doc.Title, doc.Note, doc.Positions, doc.Shapes}, minimum: new(atomic.Pointer[minimum]),
	}
	if k.Name() == semiring.TableName {
		a.table = doc.Table
	}
	if err := checkpoint.Pass(ctx); err != nil {
		return nil, rows.Rows{}, err
	}
	if sums.work > maxSumWork {
		return nil, rows.Rows{}, fault.New(fault.Limit, "adding up the repeated transitions is past the limit on "+
			"work, because their fractions grow to thousands of digits")
	}
	return a, grouped, nil
}

const (
	// weightsPerPass short weights take about a millisecond to parse.
	weightsPerPass = 1024
	// longWeight is the length in bytes past which one weight may take that long, as may one with an exponent.
	longWeight = 200
)

// parseWeights returns a document's weights by WeightRef, and whether they are written as decimals.
func parseWeights(
	ctx context.Context, doc *format.Document, k semiring.Semiring[number],
) (weights []number, decimals bool, err error) {
	weights = make([]number, len(doc.Weights)+1)
	weights[0] = k.One()
	var inDecimals, inFractions bool
	badWeights := map[format.WeightRef]error{}
	for i, text := range doc.Weights {
		if i%weightsPerPass == 0 || len(text) > longWeight || strings.ContainsAny(text, "eE") {
			if err := checkpoint.Pass(ctx); err != nil {
				return nil, false, err
			}
		}
		weights[i+1], err = k.Parse(text)
		if err != nil {
			badWeights[format.WeightRef(i+1)] = err
		} else if w := weights[i+1]; !w.IsInt() && !w.IsInf() {
			decimal := strings.ContainsAny(text, ".eE") && !strings.Contains(text, "/")
			inDecimals, inFractions = inDecimals || decimal, inFractions || !decimal
		}
	}
	return weights, inDecimals && !inFractions, firstBadWeight(doc, badWeights)
}

// meteredSums gives up adding once that has cost too much, or ctx has ended. A file can repeat
// one transition with a million denominators, whose sum would take hours.
type meteredSums struct {
	semiring.Semiring[number]
	ctx  context.Context
	work int // in products of machine words
}

// maxSumWork is about a second. Sums of up to [semiring.MaxDigits] digits can be
// taken hundreds of times within it.
const maxSumWork = 1 << 29

func (k *meteredSums) Add(a, b number) number {
	if !a.IsInt() || !b.IsInt() {
		words := (a.Bits() + b.Bits()) / 64
		k.work += words * words
		if k.work > maxSumWork || words > 1 && checkpoint.Pass(k.ctx) != nil {
			return b
		}
	}
	return k.Semiring.Add(a, b)
}

// firstBadWeight returns the error of the first bad weight in use, with its place.
func firstBadWeight(doc *format.Document, badWeights map[format.WeightRef]error) error {
	if len(badWeights) == 0 {
		return nil
	}
	for _, state := range doc.States {
		if err := badWeights[state.Initial]; err != nil {
			return fault.Within(err, "the initial weight of %s", fault.Quote(state.Name))
		}
		if err := badWeights[state.Output]; err != nil {
			return fault.Within(err, "the output of %s", fault.Quote(state.Name))
		}
	}
	for _, t := range doc.Transitions {
		if err := badWeights[t.Weight]; err != nil {
			return fault.Within(err, "the transition from %s to %s on %s",
				fault.Quote(doc.States[t.From].Name), fault.Quote(doc.States[t.To].Name), fault.Quote(doc.Letters[t.Letter]))
		}
	}
	return nil
}
