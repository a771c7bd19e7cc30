package format

import (
	"fmt"
	"strings"
	"testing"
	"testing/iotest"

	"wabi/internal/sample"
)

func TestATT(t *testing.T) {
	checkReadings(t, []reading{
		{file: "2 0 a\n0 1 b 3\n1 0.5\n0 Infinity\n7 Infinity", want: "tropical | states 0 1 2 7 | initial 2 | 2 -> 0: a | 0 -> 1: b, 3 | output 1: 0.5"},
		{file: "0 1 a 2\n0 1 b Infinity\n0\n1 3\n0 Infinity", ReadOptions: ReadOptions{Semiring: "z", Columns: "Acceptor"}, want: "integer | initial 0 | 0 -> 1: a, 2 | output 1: 3"},
		{file: "4000000000 007 a\n7", want: "tropical | states 7 4000000000 | initial 4000000000 | 4000000000 -> 7: a | output 7: 0"},
		{file: "p q a\nq", ReadOptions: ReadOptions{Format: "att"}, want: "tropical | initial p | p -> q: a | output q: 0"},
		{file: "0 1 a x\n0 1 b 2", want: "tropical | initial 0 | 0 -> 1: a:x; b:2", notice: "in:out"},
		{file: "0 1 a a\n0 1 b b 2", want: "tropical | initial 0 | 0 -> 1: a; b, 2", notice: "always agree"},
		{file: "0\t1\t \t \n0\t1\ta\t<eps>", want: `tropical | initial 0 | 0 -> 1: " : "; a:<eps>`, notice: "in:out"},
		{file: "0 1 a 0.5", want: "tropical | initial 0 | 0 -> 1: a, 0.5", notice: "read as weights"},
		{file: "0 1 1 2", ReadOptions: ReadOptions{Columns: transducer}, want: "tropical | initial 0 | 0 -> 1: 1:2", notice: "in:out"},
		{file: "0 1 0 2\n1 1 1\n1", want: "tropical | initial 0 | 0 -> 1: 1, 2 | 1 -> 1: 1 | output 0: 2 | output 1: 0", notice: "0 was read as a silent move"},
		{file: "0 1 0\n1 1 a", want: "tropical | initial 0 | 0 -> 1: 0 | 1 -> 1: a"},
		{file: "0 1 <eps> @0@\n1 2 <epsilon> \\e 1\n2", want: "tropical | initial 0 | output 0: 1 | output 1: 1 | output 2: 0", notice: "2 silent moves"},

		{file: "0\n0 1 a 2", want: "ambiguous 2:0 columns=acceptor"},
		{file: "0 1 a\n0 1 a 0,5", want: "ambiguous 2:0 decimal comma"},
		{file: "0 1 a\n\n0 1 a x", want: "weight 3:0 “x”"},
		{file: "0 1 a b 2", ReadOptions: ReadOptions{Columns: acceptor}, want: "syntax 1:0 five columns"},
		{file: "0 1 a b 2 3", want: "syntax 1:0 more than five"},
		{file: "0\n--\n0", want: "unsupported 2:0 several automata"},
	})
}

// The fast path takes only lines with single separators, so doubling them gives
// an independent reading.
func TestLongATTFilesReadAlikeOnBothPaths(t *testing.T) {
	r := sample.Rand(1)
	var text strings.Builder
	const arcs = 20_000
	for range arcs {
		fmt.Fprintf(&text, "%d\t%d %s", r.IntN(1<<r.IntN(20)), r.IntN(1<<r.IntN(28)), []string{"a", "1", "é", "seven77", "eight888"}[r.IntN(5)])
		text.WriteString([]string{"\n", " 2\n", "\t-1/3\n", fmt.Sprintf(" %d\n", r.IntN(1<<r.IntN(30)))}[r.IntN(4)])
	}
	fast := read(t, text.String(), ReadOptions{Size: int64(text.Len())})
	padded := strings.NewReplacer("\t", "  ", " ", "  ", "\n", "\r\n").Replace(text.String())
	slow, err := Read(iotest.HalfReader(strings.NewReader(padded)), ReadOptions{Size: 10})
	if err != nil || len(fast.Transitions) != arcs || written(t, fast, "wa") != written(t, slow, "wa") {
		t.Errorf("the readings differ: %d transitions, error %v", len(fast.Transitions), err)
	}
	checkReadings(t, []reading{{file: padded + "0 x a", want: fmt.Sprintf("syntax %d:0 “x”", arcs+1)}})
}

func TestAldebaran(t *testing.T) {
	checkReadings(t, []reading{
		{file: "des(1,3,2)\n(0,i,1)\n( 1 , \"f(a, \"b\")\" , 0 )\n(1,g(c,d),0)", want: `boolean | states 0 1 | initial 1 | 0 -> 1: i | 1 -> 0: "f(a, \"b\")"; "g(c,d)" | output 0 | output 1`},
		{file: "des (0,0,1)\n(0,tau,0)", want: "boolean | initial 0 | 0 -> 0: tau | output 0", notice: "promises 0"},
		{file: "des (0,2,1)\n(0,a,0)", want: "invalid 1:1 cut short"},
		{file: "des (0,1,1)\n(0,a,1)", want: "invalid 2:6 no state 1"},
		{file: "des (0,1,2)\n(0,\"a\",0 1/2 1)", want: "unsupported 2:10 probabilistic"},
		{file: "des (0,1,2)\n(0,\"a\"", want: "syntax 2:4 a label, a comma"},
	})
}

func TestJFLAP(t *testing.T) {
	file := func(read string) string {
		return `<structure><type>fa</type><automaton>
			<transition><from>0</from><to>1</to>` + read + `</transition>
			<state id="0" name="w2"><initial/></state><state id="1"><final/></state></automaton></structure>`
	}
	checkReadings(t, []reading{
		{file: file("<read>&lt;</read>"), want: `boolean | initial w2 | w2 -> q1: "<" | output q1`},
		{file: file("<read/>"), want: "boolean | initial w2 | output w2 | output q1", notice: "1 silent move"},
		{file: file("<read>ab</read>"), want: "boolean | states w2 q1 w2' | initial w2 | w2 -> w2': a | w2' -> q1: b | output q1", notice: "several letters"},
		{file: file("<read>0,1</read>"), want: `boolean | states w2 q1 w2' w3 | initial w2 | w2 -> w2': 0 | w2' -> w3: "," | w3 -> q1: 1 | output q1`, notice: "3 characters"},
		{file: file("<read>[0-2]</read>"), want: "boolean | initial w2 | w2 -> q1: 0; 1; 2 | output q1", notice: "range"},
		{file: `<structure><type>fa</type><state id="4" name="q"><x>1.5</x><y>2.0</y></state><state id="5" name="q"/><note><text>Hi</text></note></structure>`,
			want: "note Hi | semiring boolean | states q q_5 | state q at 1.5 2", notice: "Several states"},
		{file: `<?xml version="1.0" encoding="windows-1251"?>` + file("<read>\xe6</read>"), want: "boolean | initial w2 | w2 -> q1: ж | output q1"},
		{file: "<structure>\n<type>pda</type></structure>", want: "unsupported 2:1 pushdown automaton"},
		{file: "<structure><type>turing</type></structure>", want: "unsupported 1:12 Turing machine"},
		{file: `<structure type="editor_panel"/>`, want: "unsupported 1:1 JFLAP 8"},
		{file: `<?xml version="1.0"?><graphml/>`, want: "syntax 0:0 not a JFLAP file"},
		{file: strings.Replace(file(""), "<to>1", "<to>9", 1), want: "invalid 2:4 “9”"},
		{file: strings.TrimSuffix(file(""), "</structure>"), want: "syntax 3:88 well-formed"},
	})
}

func TestDaut(t *testing.T) {
	checkReadings(t, []reading{
		{file: "context = \"lal_char(abc), z\" // why\n$ -> 0 <2>\n$ -> 0\n0 1 <2>a, <-3>b # no arrow\n1 -> $", want: "integer | initial 0: 3 | 0 -> 1: a, 2; b, -3 | output 1: 1"},
		{file: "ctx = nullableset<letterset<char_letters(a-cx)>>, zmin\n0 -> 0 <oo>[a-x]\n0 -> 1 ⟨1⟩[^ab]", want: "tropical | 0 -> 0: a, inf; b, inf; c, inf; x, inf | 0 -> 1: c, 1; x, 1"},
		{file: "context = [...]? → ℚ\n0 -> 0 <1/2>\\e, [a-c]", want: "rational | 0 -> 0: a, 2; b, 2; c, 2", notice: "1 silent move"},
		{file: "context = lal_char(ab)_f2\n\"a b\" -> é \\,, \\x23, 'long', ‘curly’, \\z", want: `mod-2 | "a b" -> é: ","; "#"; long; curly`},
		{file: "context = law_char, z\n0 -> 0 <2>ab\nw1", want: "integer | states 0 w1 w2 | 0 -> w2: a, 2 | w2 -> 0: b", notice: "several letters"},
		{file: "0 -> 1 a\n1 -> 0 b", want: "boolean | 0 -> 1: a | 1 -> 0: b"},
		{file: "context = lan, log\n0 -> 0 <2>a", ReadOptions: ReadOptions{Semiring: "tropical"}, want: "tropical | 0 -> 0: a, 2"},

		{file: "context = lan, log", want: "unsupported 1:11 “log”"},
		{file: "context = lat<lal_char(a), lal_char(b)>, b", want: "unsupported 1:11 tuples"},
		{file: "context = lal, lat<z, q>", want: "unsupported 1:11 tuples"},
		{file: "context = lao, z", want: "unsupported 1:11 “lao”"},
		{file: "context = lal, z\n0 -> 1 <1/2>a", want: "weight 2:8 outside integer"},
		{file: "context = lal, q\n0 -> 1 <0,5>a", want: "ambiguous 2:8 decimal comma"},
		{file: "$ -> 0\n0 -> 1 ab", want: "syntax 2:8 several letters"},
		{file: "$ -> 0\n0 -> 1 [^a]", want: "ambiguous 2:8 list them"},
		{file: "$ -> 0 a", want: "syntax 1:8 only a weight"},
		{file: "$ -> $", want: "invalid 1:6 both initial and final"},
	})
}

func TestDOT(t *testing.T) {
	graph := func(body string) string {
		return "digraph {\n\"\" [shape=none]; \"\" -> p; q [shape=doublecircle]\n" + body + "}"
	}
	checkReadings(t, []reading{
		{file: `digraph { vcsn_context = "lan_char(ab), z" I0 -> 0 -> F0 [label="<2>"] 0 -> 1 [label="<3>a, \\e"] 1 -> F1 }`,
			want: "integer | initial 0: 2 | 0 -> 1: a, 3 | output 0: 3 | output 1: 1", notice: "1 silent move"},
		{file: `digraph g { s0 [shape="circle" label="idle"]; s1 [shape="doublecircle" label="busy"]; s0 -> s1 [label="f(a, b)"];
			__start0 [label="" shape="none"]; __start0 -> s0; }`, want: `boolean | initial idle | idle -> busy: "f(a, b)" | output busy`},
		{file: `/* own */ digraph { wabi_semiring="rational" wabi_title="50%25" a [wabi_name="x;" wabi_output="2" wabi_x="1" wabi_y="2"]
			i -> a; a -> a [wabi_letter="a;%3B" wabi_weight=";1/2" wabi_angle="90"] }`,
			want: `title 50% | semiring rational | "x;" -> "x;": a; ";", 1/2 | output "x;": 2 | state "x;" at 1 2 | shape "x;" -> "x;" angle 90`},
		{file: graph(`q -> p [xlabel=a, dir=back] p -> q [label=b, dir=both]`), want: "boolean | initial p | p -> q: a; b | q -> p: b | output q"},
		{file: graph(`edge [label=a] p -> q -> p { edge [label="0, " + "1"] p -> p } q -> q // done` + "\n"), want: "boolean | initial p | p -> q: a | q -> p: a | p -> p: 0; 1 | q -> q: a | output q"},
		{file: graph(`r, s [peripheries=2] p:n -> {r s} [label=<<i>a</i><br/>&beta;>] p -> q [style=invis]`), want: "boolean | states p q r s | initial p | p -> r: a; β | p -> s: a; β | output q | output r | output s"},
		{file: "strict " + graph(`p -> q [label=a] p -> q [label=b]`), want: "boolean | initial p | p -> q: b | output q"},
		{file: graph(`p -> q [label="&epsilon;"]`), want: "boolean | initial p | output p | output q", notice: "1 silent move"},
		{file: graph(`p -> q [label="a, 1/3\nb"]`), want: "rational | initial p | p -> q: a, 1/3; b | output q: 1", notice: "no semiring"},
		{file: graph(`p -> q [label="<2>a"]`), want: "rational | initial p | p -> q: a, 2 | output q: 1", notice: "no semiring"},
		{file: graph(`p -> q [label="a, 2"]`), want: "boolean | initial p | p -> q: a; 2 | output q", notice: "choose a semiring"},
		{file: graph(`p -> q [label="a, 2"]`), ReadOptions: ReadOptions{Semiring: "n"}, want: "natural | initial p | p -> q: a, 2 | output q: 1"},
		{file: graph(`p -> q [label="0, 1"]`), ReadOptions: ReadOptions{Semiring: "n"}, want: "natural | initial p | p -> q: 0; 1 | output q: 1", notice: "two letters"},
		{file: graph(`p -> q [label="a/0.5; b/0.5"]`), want: "boolean | initial p | p -> q: a/0.5; b/0.5 | output q", notice: "A weight is written"},
		{file: graph(`p -> q [label="a, 0,5"]`), want: "ambiguous 3:15 decimal comma"},
		{file: `digraph { start -> end [label=0] }`, want: "boolean | start -> end: 0", notice: "No state is marked initial"},

		{file: "digraph { a -> b }", want: "invalid 0:0 not an automaton"},
		{file: "graph { a -- b }", want: "unsupported 0:0 undirected"},
		{file: "digraph FST { orientation = Landscape; 0 -> 1 [label=\"a:b/0.333\"] }", want: "unsupported 0:0 fstdraw"},
		{file: "digraph { vcsn_context=\"lal, b\"\n0 -> 1 [label=\"<2>a\"] }", want: "weight 2:15 outside boolean"},
		{file: graph("p -> -> q"), want: "syntax 3:6 out of place"},
		{file: "digraph { a -> b\n", want: "syntax 1:17 ends too early"},
		{file: graph(`p -> q [label="a]`), want: "syntax 3:15 not closed"},
	})
}
