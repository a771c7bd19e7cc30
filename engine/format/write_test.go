package format

import (
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"wabi/engine/fault"
	"wabi/engine/semiring"
	"wabi/internal/sample"
)

// column returns the weight of word from each state, straight from the definition.
func column(t testing.TB, doc *Document, word []string) []semiring.Number {
	k, value := values(t, doc)
	result := make([]semiring.Number, len(doc.States))
	for x, s := range doc.States {
		if result[x] = k.Zero(); len(word) == 0 && s.Output != 0 {
			result[x] = value(s.Output)
		}
	}
	if len(word) > 0 {
		rest := column(t, doc, word[1:])
		for _, arc := range doc.Transitions {
			if doc.Letters[arc.Letter] == word[0] {
				result[arc.From] = k.Add(result[arc.From], k.Mul(value(arc.Weight), rest[arc.To]))
			}
		}
	}
	return result
}

func values(t testing.TB, doc *Document) (algebra, func(WeightRef) semiring.Number) {
	k, err := doc.Algebra()
	if err != nil {
		t.Fatal(err)
	}
	return k, func(ref WeightRef) semiring.Number {
		if ref == 0 {
			return k.One()
		}
		w, err := k.Parse(doc.Weight(ref))
		if err != nil {
			t.Fatal(err)
		}
		return w
	}
}

// language returns the weights of the short words over letters.
func language(t testing.TB, doc *Document, letters []string) (weights []semiring.Number) {
	k, value := values(t, doc)
	for _, indices := range sample.Words(len(letters), 3) {
		var word []string
		for _, a := range indices {
			word = append(word, letters[a])
		}
		sum := k.Zero()
		for x, w := range column(t, doc, word) {
			if ref := doc.States[x].Initial; ref != 0 {
				sum = k.Add(sum, k.Mul(value(ref), w))
			}
		}
		weights = append(weights, sum)
	}
	return weights
}

// awkward holds names and letters that mean something in one format or another.
var awkward = []string{
	"a", "b", "0", "1", "12", "é", "ε", "<", "&", ",", ";", ":", " ", "#", "'", `"`, `\`, "[", "-", "$", "=", "/", "at", "inf",
	"title", "a b", "->", "x->", "a//b", `\e`, "<eps>", "“q”", "\u00a0", "a\nb", "{x,y}", "m000", "😀", "context",
}

func randomDocument(r *rand.Rand, s sample.Semiring) *Document {
	pick := func(n int) (names []string) {
		for _, i := range r.Perm([]int{5, len(awkward)}[r.IntN(2)])[:n] {
			names = append(names, awkward[i])
		}
		return names
	}
	doc := &Document{
		Semiring: s.K.Name(), Table: s.Table, Letters: pick(2), Title: pick(1)[0], Note: strings.Join(pick(2), ""),
		Positions: map[int32]Point{0: {-r.Float64(), 40}}, Shapes: map[Pair]Shape{{0, 0}: {Angle: 45}, {0, 1}: {Bend: -3.5}},
	}
	weight := func() WeightRef {
		switch r.IntN(8) {
		case 0:
			return doc.AddWeight(s.K.Format(s.K.Zero()))
		case 1, 2, 3:
			return 0
		}
		return doc.AddWeight(s.K.Format(s.Weight(r)))
	}
	for _, name := range pick(2 + r.IntN(3)) {
		doc.States = append(doc.States, State{Name: name, Initial: weight(), Output: weight()})
	}
	for n := int32(len(doc.States)); r.IntN(8) > 0; {
		doc.Transitions = append(doc.Transitions, Transition{From: r.Int32N(n), Letter: r.Int32N(2), To: r.Int32N(n), Weight: weight()})
	}
	return doc
}

func TestOwnFormatsKeepEverything(t *testing.T) {
	for _, s := range sample.Semirings() {
		for seed := range 40 {
			doc := randomDocument(sample.Rand(seed), s)
			want := written(t, doc, "json")
			for _, file := range []string{want, written(t, doc, "wa"), "http://localhost/s/" + Link(doc, nil)} {
				if got := written(t, read(t, file, ReadOptions{}), "json"); got != want {
					t.Fatalf("through\n%s\ngot\n%swant\n%s", file, got, want)
				}
			}
		}
	}
}

func TestOtherFormatsKeepTheLanguageOrRefuse(t *testing.T) {
	for _, format := range []string{"att", "daut", "jff", "aut"} {
		kept := 0
		for _, s := range sample.Semirings() {
			for seed := range map[bool]int{true: 600, false: 30}[s.K.Name() == "boolean"] {
				doc := randomDocument(sample.Rand(seed), s)
				var file strings.Builder
				if err := Write(&file, doc, format); err != nil {
					if fault.From(err).Code != fault.Unsupported || file.Len() > 0 {
						t.Fatalf("%s: %v, after writing %q", format, err, file.String())
					}
					continue
				}
				kept++
				back := read(t, file.String(), ReadOptions{Semiring: doc.Semiring, Columns: acceptor})
				if !sameColumn(language(t, doc, doc.Letters), language(t, back, doc.Letters)) {
					t.Fatalf("the language changed from\n%s\nthrough\n%s", written(t, doc, "wa"), file.String())
				}
			}
		}
		if kept < 20 {
			t.Errorf("only %d samples fitted %s", kept, format)
		}
	}
}

func TestExports(t *testing.T) {
	for _, row := range []struct{ text, format, want string }{
		{"tropical|initial y|x -> y: a, 1/2|y -> x: b, 0|output x: 2|state z", "att", "0\t1\tb\n1\t0\ta\t0.5\n1\t2\n2\tInfinity\n"},
		{"tropical|initial 5|5 -> 7: a, 1; b, 2", "att", "5\t7\ta\t1.0\n5\t7\tb\t2\n"},
		{"q|initial x: 1/3|output x", "att", "1\t0\t<eps>\t1/3\n0\n"},
		{"b|initial x|x -> x: 0; 1", "att", "0\t0\t0\n0\t0\t1\n0\t0\t<eps>\tInfinity\n"},
		{"r+|initial x|x -> \"y z\": a, 0.5; long|output x: 2", "daut", "context = lal<string>, q\n// Wabi's semiring: nonnegative\n$ -> x\nx -> \"y z\" <1/2>a, 'long'\nx -> $ <2>\n"},
		{"b|initial x|x -> x: \"f(1, 2)\"|final x", "aut", "des (0,1,1)\n(0,\"f(1, 2)\",0)\n"},

		{"q|x -> y: a, 1/3", "jff", "JFLAP cannot hold the weight “1/3” on the arrow from “x” to “y”"},
		{"n|x -> y: a", "jff", "JFLAP cannot hold the semiring natural"},
		{"b|x -> y: ab", "jff", "JFLAP cannot hold the letter “ab”"},
		{"b|initial x|x -> y: a|final x", "aut", "Aldebaran cannot hold the state “y”, which is not final"},
		{"b|final x", "aut", "Aldebaran cannot hold an automaton with 0 initial states"},
		{"tropical|output x: 1/3", "att", "AT&T text cannot hold the output weight “1/3” of “x”"},
		{"b|x -> y: \"a b\"", "att", "AT&T text cannot hold the letter “a b”"},
		{"fuzzy", "daut", "Vcsn daut cannot hold the semiring fuzzy"},
	} {
		var got strings.Builder
		if err := Write(&got, read(t, "semiring "+strings.ReplaceAll(row.text, "|", "\n"), ReadOptions{}), row.format); err != nil {
			refusal, _, _ := strings.Cut(err.Error(), ": ")
			got.WriteString(refusal)
		}
		if got.String() != row.want {
			t.Errorf("%s as %s:\n got %q\nwant %q", row.text, row.format, got.String(), row.want)
		}
	}
}

func TestExportsReopenWithNoQuestions(t *testing.T) {
	for _, row := range [][2]string{{"att", "tropical"}, {"daut", "natural"}, {"daut", "nonnegative"}} {
		doc := read(t, "initial 0\n0 -> 0: 1, 2\noutput 0: 3", ReadOptions{Semiring: row[1]})
		back := read(t, written(t, doc, row[0]), ReadOptions{})
		if back.Semiring != doc.Semiring || !sameColumn(language(t, doc, doc.Letters), language(t, back, doc.Letters)) {
			t.Errorf("%s came back from %s as\n%s", row[1], row[0], written(t, back, "wa"))
		}
	}
}

func TestOmissions(t *testing.T) {
	doc := read(t, tidy, ReadOptions{})
	for format, want := range map[string][]string{
		"wa":   nil,
		"daut": {"This format has no place for the title, the note, the positions or the shapes of arrows."},
		"att": {
			"This format has no place for the title, the note, the states' names, the positions or the shapes of arrows.",
			"This format does not name the semiring; choose nonnegative when you open the file again.",
		},
	} {
		if got := Omissions(doc, format); !slices.Equal(got, want) {
			t.Errorf("%s: %q", format, got)
		}
	}
}

func TestOpenFstAcceptsOurATT(t *testing.T) {
	if _, err := exec.LookPath("fstcompile"); err != nil {
		t.Skip("fstcompile is not installed (Debian: libfst-tools), so OpenFst has not checked the AT&T export")
	}
	symbols := filepath.Join(t.TempDir(), "symbols.txt")
	run := func(input string, command ...string) string {
		cmd := exec.CommandContext(t.Context(), command[0], append(command[1:], "--acceptor", "--isymbols="+symbols)...)
		cmd.Stdin, cmd.Stderr = strings.NewReader(input), os.Stderr
		out, err := cmd.Output()
		if err != nil {
			t.Fatalf("%s of %q: %v", command[0], input, err)
		}
		return string(out)
	}
	for seed := range 12 {
		doc := randomDocument(sample.Rand(seed), sample.Named("tropical"))
		doc.Letters = []string{"a", "0"}
		if err := os.WriteFile(symbols, fmt.Appendf(nil, "<eps> 0\n%s 1\n%s 2\n", doc.Letters[0], doc.Letters[1]), 0o600); err != nil {
			t.Fatal(err)
		}
		printed := run(run(written(t, doc, "att"), "fstcompile"), "fstprint")
		if !sameColumn(language(t, doc, doc.Letters), language(t, read(t, printed, ReadOptions{Columns: acceptor}), doc.Letters)) {
			t.Errorf("the language changed from\n%s\nthrough\n%s", written(t, doc, "wa"), printed)
		}
	}
}
