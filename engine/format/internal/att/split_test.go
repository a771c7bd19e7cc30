package att

import (
	"fmt"
	"math/rand/v2"
	"reflect"
	"strings"
	"testing"

	"wabi/engine/document"
	"wabi/engine/format/internal/scan"
	"wabi/internal/sample"
)

func randomLine(r *rand.Rand) string {
	pick := func(texts ...string) string { return texts[r.IntN(len(texts))] }
	state := func() string {
		if r.IntN(50) == 0 {
			return pick("007", "1234567", "12345678", "123456789012")
		}
		return fmt.Sprint(r.IntN(3000))
	}
	fields := []string{state(), state(), pick("a", "b", "é", "1234567", "a-long-label")}
	switch r.IntN(12) {
	case 0:
		fields = fields[:1]
	case 1:
		fields = []string{state(), "2"}
	case 2:
		return pick("", "# 1 2 a", "1  2 a")
	case 3, 4:
	default:
		fields = append(fields, pick("1", "-2", "0.12345", "0.693147182", fmt.Sprint(r.IntN(9000))))
	}
	return strings.Join(fields, pick(" ", "\t"))
}

func readText(t *testing.T, text string) (*document.Document, error) {
	src, err := scan.OpenSource(strings.NewReader(text), int64(len(text)), "")
	if err != nil {
		t.Fatal(err)
	}
	b := scan.NewBuilder(t.Context(), scan.Options{Columns: scan.Acceptor})
	if err := readATT(b, src); err != nil {
		return nil, err
	}
	return b.Finish()
}

// A space at the end of a line leaves it to anyLine.
func TestSplitLinesAreReadAsAnyOther(t *testing.T) {
	tooLong := strings.Repeat("7", 2*scan.ChunkBytes)
	for seed, mistakes := range [][]string{{}, {}, {"1 x a"}, {"1 2 a 1/0"}, {"1 x a", tooLong}, {tooLong}} {
		r := sample.Rand(seed)
		lines := []string{"0 1 a"}
		for range 5 * scan.ChunkBytes / 14 {
			lines = append(lines, randomLine(r))
		}
		copy(lines[len(lines)/2+r.IntN(len(lines)/3):], mistakes)
		got, err := readText(t, strings.Join(lines, "\n"))
		want, wantErr := readText(t, strings.Join(lines, " \n"))
		if !reflect.DeepEqual(got, want) || !reflect.DeepEqual(err, wantErr) || (err == nil) != (len(mistakes) == 0) {
			t.Errorf("seed %d: the documents differ, or the errors %v and %v", seed, err, wantErr)
		}
		if len(mistakes) == 2 && !strings.Contains(err.Error(), "not a number") {
			t.Errorf("the first mistake is not the one reported: %v", err)
		}
	}
}
