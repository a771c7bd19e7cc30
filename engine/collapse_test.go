package engine_test

import (
	"context"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"wabi/engine"
	"wabi/engine/fault"
	"wabi/engine/format"
	"wabi/internal/sample"
)

// untidyDocument writes an automaton, often with twins, as a person might: with letters out of order,
// repeats, zeros and missing weights, and its transitions perhaps shuffled. A seed always gives the same.
func untidyDocument(s sample.Semiring, seed int) *format.Document {
	r := sample.Rand(seed)
	a := s.Automaton(r, 1+r.IntN(60), 3)
	if r.IntN(4) > 0 {
		a = sample.Shuffled(r, s.Twinned(r, a))
	}
	doc := &format.Document{Title: "Untidy", Semiring: s.K.Name(), Letters: slices.Clone(a.Letters)}
	slices.Reverse(doc.Letters)
	withOutputs, separator := r.IntN(8) > 0, []string{"", ","}[r.IntN(2)]
	for x, name := range a.States {
		doc.States = append(doc.States, format.State{Name: name[:1] + separator + name[1:]})
		if withOutputs {
			doc.States[x].Output = doc.AddWeight(s.K.Format(a.Output[x]))
		}
	}
	for _, entry := range a.Initial {
		doc.States[entry.State].Initial = doc.AddWeight(s.K.Format(entry.Weight))
	}
	zero := doc.AddWeight(s.K.Format(s.K.Zero()))
	for t := range a.Transitions() {
		written := format.Transition{From: t.From, Letter: t.Letter, To: t.To}
		if w := a.Weight(t.Arrow); !w.Equal(s.K.One()) {
			written.Weight = doc.AddWeight(s.K.Format(w))
		}
		doc.Transitions = append(doc.Transitions, written)
		if r.IntN(4) == 0 {
			written.Weight, written.Letter = zero, r.Int32N(3)
			doc.Transitions = append(doc.Transitions, written)
		}
	}
	reorder(r, doc.Transitions)
	return doc
}

func reorder(r *rand.Rand, all []format.Transition) {
	switch r.IntN(3) {
	case 0:
		r.Shuffle(len(all), func(i, j int) { all[i], all[j] = all[j], all[i] })
	case 1:
		cut := r.IntN(len(all) + 1)
		copy(all, slices.Concat(all[cut:], all[:cut]))
	}
}

func TestWorkingInPlaceChangesNoAnswer(t *testing.T) {
	merged := 0
	for _, s := range sample.Semirings() {
		if _, err := (&format.Document{Semiring: s.K.Name()}).Algebra(); err != nil {
			continue // it is given by tables
		}
		for seed := range 40 {
			doc := untidyDocument(s, seed)
			loaded, err := engine.Load(doc)
			if err != nil {
				t.Fatal(err)
			}
			want, err := loaded.Bisimulation(t.Context(), engine.BisimulationOptions{})
			if err != nil || !reflect.DeepEqual(doc, untidyDocument(s, seed)) {
				t.Fatalf("%s, seed %d: the document was changed, or %v", s.K.Name(), seed, err)
			}
			taken, err := engine.Take(t.Context(), doc)
			if err != nil || !reflect.DeepEqual(taken.Document(), loaded.Document()) {
				t.Fatalf("%s, seed %d: Take differs from Load, or %v", s.K.Name(), seed, err)
			}
			both := engine.CollapseOptions{Classes: true, Quotient: true}
			got, err := engine.Collapse(t.Context(), untidyDocument(s, seed), both)
			plain := &engine.Collapsed{Classes: want.Classes, Quotient: want.Quotient.Document(), Notices: want.Notices}
			if len(plain.Quotient.Transitions) == 0 && err == nil && len(got.Quotient.Transitions) == 0 {
				plain.Quotient.Transitions = got.Quotient.Transitions // nil or not
			}
			if err != nil || !reflect.DeepEqual(got, plain) {
				t.Fatalf("%s, seed %d: got %+v, %v; want %+v", s.K.Name(), seed, got, err, plain)
			}
			merged += loaded.Size() - len(got.Classes)
		}
	}
	if merged == 0 {
		t.Error("no states were merged")
	}
}

func TestCollapsingNothing(t *testing.T) {
	empty := &format.Document{Semiring: "integer"}
	got, err := engine.Collapse(t.Context(), empty, engine.CollapseOptions{Quotient: true})
	if err != nil || len(got.Quotient.States) != 0 || got.Classes != nil {
		t.Errorf("got %+v, %v", got, err)
	}
}

func TestLoadingStopsWithItsContext(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	_, err := engine.LoadContext(ctx, &format.Document{Semiring: "integer", Weights: []string{"2"}})
	if err == nil || fault.From(err).Code != fault.Timeout {
		t.Errorf("got %v", err)
	}
}
