package format

import (
	"bytes"
	"errors"
	"strings"
	"testing"

	"wabi/engine/fault"
)

// fuzzReader checks that any input gives a fault, or a document that survives
// our own formats and is either written or refused by the others.
func fuzzReader(f *testing.F, format string, seeds ...string) {
	for _, seed := range append(seeds, samples[format]) {
		f.Add([]byte(seed), uint8(0))
	}
	semirings := []string{"", "", "rational", "mod-4", "tropical", "boolean", "viterbi", "table"}
	f.Fuzz(func(t *testing.T, file []byte, choice uint8) {
		o := ReadOptions{
			Format: format, Semiring: semirings[choice%8], Columns: []string{"", "", acceptor, transducer}[choice/8%4],
			KeepBadWeights: choice >= 128, Limits: Limits{States: 500, Letters: 500, Transitions: 2000},
		}
		doc, err := Read(bytes.NewReader(file), o)
		if err != nil {
			if _, isFault := errors.AsType[*fault.Error](err); !isFault {
				t.Fatalf("not a fault: %v", err)
			}
			return
		}
		want := written(t, doc, "json")
		for _, own := range []string{want, written(t, doc, "wa")} {
			if got := written(t, read(t, own, ReadOptions{KeepBadWeights: o.KeepBadWeights}), "json"); got != want {
				t.Fatalf("through\n%s\ngot\n%swant\n%s", own, got, want)
			}
		}
		for _, other := range []string{"att", "daut", "jff", "aut"} {
			var out strings.Builder
			if Write(&out, doc, other) == nil {
				read(t, out.String(), ReadOptions{Semiring: doc.Semiring, Columns: acceptor})
			}
		}
	})
}

func FuzzText(f *testing.F) {
	fuzzReader(f, "wa", tidy, tidyTable, "version 1\nx → “y”: a, ⅓, b, <\"\\u00e9\">; # c\nfinal x, y: 1e-3")
}

func FuzzJSON(f *testing.F) {
	fuzzReader(f, "json", written(f, read(f, tidy, ReadOptions{}), "json"), written(f, read(f, tidyTable, ReadOptions{}), "json"))
}

func FuzzLink(f *testing.F) {
	fuzzReader(f, "link", "% http://localhost/s/"+Link(read(f, tidy, ReadOptions{}), map[string]string{"tab": "words"}))
}

func FuzzATT(f *testing.F) {
	fuzzReader(f, "att", "0 1 a x 0.5\n1 0 <eps> @0@\n1 Infinity\n9999999999 2", strings.Repeat("0\t1\t0\t1/2\n1 0 2\n", 6))
}

func FuzzDaut(f *testing.F) {
	fuzzReader(f, "daut", "context = law_char(a-d), q\n$ -> 0 <2>\n$ 0\n0 -> \"1\" <1/2>\\e, [^a], ab, 'c\\x41' // d\n1 0 \\e\n1 -> $", "ctx = [ab]? -> Z\n0 0 [a-c]")
}

func FuzzAldebaran(f *testing.F) { fuzzReader(f, "aut") }

func FuzzJFLAP(f *testing.F) {
	fuzzReader(f, "jff", `<structure><type>fa</type><automaton><state id="0"><x>1</x><y>-2</y><initial/></state><note><text>n</text></note>
		<transition><from>0</from><to>0</to><read>[a-c]</read></transition><transition><from>0</from><to>0</to><read/></transition></automaton></structure>`)
}

func FuzzDOT(f *testing.F) {
	fuzzReader(f, "dot",
		`digraph { vcsn_context="lan_char(ab), z" I -> 0 -> F [label="<2>"] 0 -> 1 [label="<3>a, \\e"] }`,
		`strict digraph g { edge [label="a, 1/2"] p, q -> subgraph { r:n s } -> p [label=<<i>b</i>>]; /* c */ }`,
		`digraph { wabi_semiring="z" a [wabi_name="x" wabi_output="2" wabi_x=1 wabi_y=2] a -> a [wabi_letter="a;b" wabi_weight=";2" wabi_angle=9] }`)
}

func FuzzRecognise(f *testing.F) {
	fuzzReader(f, "", samples["wa"], samples["json"], samples["att"], samples["daut"], samples["aut"], samples["dot"], "\xff\xfe0\x00 \x001\x00")
}
