package record

import (
	"bytes"
	"context"
	"crypto/sha256"
	"encoding/json"
	"fmt"
	"maps"
	"math/rand/v2"
	"os"
	"strings"
	"testing"

	"wabi/engine/fault"
	"wabi/engine/format"
)

const noLimit = 1 << 40

var someView = map[string]string{"tab": "words", "word": "a<b"}

func read(t *testing.T, text string) *format.Document {
	t.Helper()
	doc, err := format.Read(strings.NewReader(text), format.ReadOptions{KeepBadWeights: true})
	if err != nil {
		t.Fatal(err)
	}
	return doc
}

func encode(t *testing.T, doc *format.Document) []byte {
	t.Helper()
	record, err := Encode(t.Context(), doc, someView, noLimit)
	if err != nil {
		t.Fatal(err)
	}
	return record
}

func asJSON(doc *format.Document) []byte {
	text, _ := doc.MarshalJSON()
	return text
}

func wantWhole(t *testing.T, record []byte, want *format.Document) {
	t.Helper()
	got, err := Decode(t.Context(), record, format.Limits{})
	if err != nil {
		t.Fatal(err)
	}
	if !bytes.Equal(asJSON(got), asJSON(want)) || !maps.Equal(got.View, someView) {
		t.Errorf("got %.300s with the view %v\nwant %.300s", asJSON(got), got.View, asJSON(want))
	}
}

// drawn returns a document with every kind of part, and a weight that awaits mending.
func drawn(seed uint64, transitions int) string {
	random := rand.New(rand.NewPCG(seed, 1))
	var text strings.Builder
	text.WriteString("title “Packed” <b>\nnote A note\nsemiring natural\ninitial é0: 2\noutput é1: -7/2\n")
	text.WriteString("é0 -> é0: a\né0 -> é1: b\nshape é0 -> é0 angle 45\nshape é0 -> é1 bend -12.5\n")
	for x := range 20 {
		fmt.Fprintf(&text, "state é%d at %d.25 %d\n", x, 50*x, -x)
	}
	for range transitions {
		from, to, letter := random.IntN(30), random.IntN(30), 'a'+random.IntN(4)
		fmt.Fprintf(&text, "é%d -> é%d: %c, %d\n", from, to, letter, random.IntN(50))
	}
	return text.String()
}

func TestRecordsComeBackWholeAndKeepTheirIDs(t *testing.T) {
	for seed, transitions := range []int{0, 10, 200, 400, 5000} {
		doc := read(t, drawn(uint64(seed), transitions))
		record := encode(t, doc)
		wantWhole(t, record, doc)
		released, _ := json.Marshal(map[string]any{"document": doc, "view": someView})
		released = append([]byte(`{"version":1,`), released[1:]...)
		if Sum(record) != sha256.Sum256(released) || len(record) > len(released) {
			t.Errorf("with %d transitions the record has another ID than in version 1, or is longer", transitions)
		}
	}
}

func TestARecordIsNoLargerThanItsFile(t *testing.T) {
	name := strings.Repeat("n", 23)
	labels := fmt.Sprintf("semiring boolean\n%sp -> %[1]sq: a%s\n", name, strings.Repeat(";a", 100_000))
	random := rand.New(rand.NewPCG(1, 2))
	var dfa strings.Builder
	for i := range 100_000 {
		fmt.Fprintf(&dfa, "%d %d %c\n", i/5, random.IntN(20_000), 'a'+i%5)
	}
	for _, file := range []string{labels, dfa.String()} {
		doc := read(t, file)
		record := encode(t, doc)
		wantWhole(t, record, doc)
		if len(record) > len(file)/2 {
			t.Errorf("a file of %d bytes has a record of %d", len(file), len(record))
		}
		if again := encode(t, read(t, string(asJSON(doc)))); Sum(again) != Sum(record) {
			t.Error("the same automaton has another ID when it comes from JSON")
		}
	}
}

// The fixture is what version 2 wrote, and never changes.
func TestVersion2StillOpens(t *testing.T) {
	record, err := os.ReadFile("testdata/2.record")
	if err != nil {
		t.Fatal(err)
	}
	doc := read(t, drawn(2, 400))
	wantWhole(t, record, doc)
	if !bytes.HasPrefix(record, []byte(packedHeader)) || Sum(encode(t, doc)) != Sum(record) {
		t.Error("the fixture is not of version 2, or its content now has another ID")
	}
	for length := range len(record) {
		if _, err := Decode(t.Context(), record[:length], format.Limits{}); err == nil {
			t.Fatalf("its first %d bytes open", length)
		}
	}
}

func TestLimits(t *testing.T) {
	doc := read(t, drawn(1, 5000))
	stopped, stop := context.WithCancel(t.Context())
	stop()
	_, tooLong := Encode(t.Context(), doc, nil, 10_000)
	_, tooMany := Decode(t.Context(), encode(t, doc), format.Limits{States: 29})
	_, notEncoded := Encode(stopped, doc, nil, noLimit)
	_, notDecoded := Decode(stopped, encode(t, doc), format.Limits{})
	_, tooNew := Decode(t.Context(), []byte("{\"version\":3}\n\x00"), format.Limits{})
	for i, test := range []struct {
		err  error
		code fault.Code
	}{
		{tooLong, fault.Limit}, {tooMany, fault.Limit}, {notEncoded, fault.Timeout}, {notDecoded, fault.Timeout},
		{tooNew, fault.Unsupported},
	} {
		if test.err == nil || fault.From(test.err).Code != test.code {
			t.Errorf("case %d: %v, want %s", i, test.err, test.code)
		}
	}
}
