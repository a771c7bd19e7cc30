package tikz_test

import (
	"strings"
	"testing"

	"wabi/engine/document"
	"wabi/engine/format"
	"wabi/engine/format/internal/formattest"
)

func picture(body string) string {
	return "\\begin{tikzpicture}[->]\n" + body + "\n\\end{tikzpicture}\n"
}

// twoStates are in one place, so that the readings have no positions.
const twoStates = `\node[state,initial] (p) {$q_0$}; \node[state,accepting] (q) {$q_{1}$};` + "\n"

func between(arrows string) string { return picture(twoStates + arrows) }

func labelled(label string) string { return between(`\path (p) edge node {` + label + `} (q);`) }

func reads(arrows string) string { return readsIn("boolean", arrows) }

func readsIn(semiring, arrows string) string {
	output := " | output q1"
	if semiring != "boolean" {
		return semiring + " | initial q0 | " + arrows + output + ": 1"
	}
	return semiring + " | initial q0 | " + arrows + output
}

func TestPaths(t *testing.T) {
	formattest.CheckReadings(t, []formattest.Reading{
		{File: between(`\path (p) edge node {a} (q) edge[loop above] node {b} ();`), Want: reads("q0 -> q1: a | q0 -> q0: b")},
		{File: between(`\draw (p) to[bend left] node[above] {a} (q);`), Want: reads("q0 -> q1: a")},
		{File: between(`\draw (p.east) -- (3,3) -| (q) node[midway] {a};`), Want: reads("q0 -> q1: a")},
		{File: between(`\draw (p) .. controls +(1,1) and +(0,1) .. node {a} (q);`), Want: reads("q0 -> q1: a")},
		{File: between(`\draw[<-] (q) edge["{a,b}"'] (p);`), Want: reads("q0 -> q1: a; b")},
		{File: between(`\draw (p) edge[{Latex[scale=2]}-stealth] node {a} (q);`), Want: reads("q0 -> q1: a | q1 -> q0: a")},
		{File: between(`\path (p) edge[loop left] node {a} (q);`), Want: reads("q0 -> q0: a")},
		{File: between("\\path (p) edge node {a} (q) % edge node {b} (q)\n edge[draw=none] (q);"), Want: reads("q0 -> q1: a")},
		{File: between(`\draw[-] (p) -- node {a} (q);`), Want: reads("q0 -> q1: a"), Notice: "no arrowhead"},
		{File: between(`\path (p) edge[back] node {a} (q);`), Want: reads("q0 -> q1: a"), Notice: "“back”, on line 3"},
		{File: `\tikzstyle{back}=[<-]` + between(`\path (q) edge[back] node {a} (p);`), Want: reads("q0 -> q1: a")},
		{File: `\newcommand{\go}[2][a]{\path (p) edge node {#1,#2} (q);}` + between(`\go{b}`), Want: reads("q0 -> q1: a; b")},
		{File: twoStates + `\path[->] (p) edge node {a} (q);`, Want: reads("q0 -> q1: a")},
		{File: between(`\node[tag of=q] {$on$};`), Want: reads("q1 -> q1: [on]")},
		{File: "Homework\n\n" + labelled("a"), Want: reads("q0 -> q1: a")},
	})
}

func TestLabels(t *testing.T) {
	const rational = "read as rational"
	formattest.CheckReadings(t, []formattest.Reading{
		{File: labelled(`\Large $\mathtt{0},1$\\$\alpha$`), Want: reads("q0 -> q1: 0; 1; α")},
		{File: labelled(`$0,\dots,2$`), Want: reads("q0 -> q1: 0; 1; 2")},
		{File: labelled(`$a \mid b$`), Want: reads("q0 -> q1: a; b")},
		{File: labelled(`$\varepsilon$`), Want: "boolean | initial q0 | output q0 | output q1", Notice: "silent move"},
		{File: labelled(`$a^*$`), Want: reads("q0 -> q1: a*"), Notice: "as one letter"},
		{File: labelled(`$a, -\frac12$`), Want: readsIn("rational", "q0 -> q1: a, -1/2"), Notice: rational},
		{File: labelled(`$a\tfrac{1}{3}$`), Want: readsIn("rational", "q0 -> q1: a, 1/3"), Notice: rational},
		{File: labelled(`$a \mid 0{,}5$`), Want: readsIn("rational", "q0 -> q1: a, 0.5"), Notice: rational},
		{File: labelled(`$a:2$`), Want: readsIn("rational", "q0 -> q1: a, 2"), Notice: "semiring=boolean"},
		{File: labelled(`$a, 1$`), Want: reads("q0 -> q1: a; 1"), Notice: "choose a semiring"},
		{File: labelled(`$0.5$`), Want: readsIn("nonnegative", "q0 -> q1: step, 0.5"), Notice: "Markov chain"},
		{File: labelled(`1/10`), Want: reads(`q0 -> q1: "1/10"`)},
		{
			File: between(`\path (p) edge node {$\Sigma \setminus \{a\}$} (q) edge node {a,b} ();`),
			Want: reads("q0 -> q0: a; b | q0 -> q1: b"), Notice: "the letters that the picture",
		},
	})
}

func TestWhatCannotBeFollowedIsNamed(t *testing.T) {
	formattest.CheckReadings(t, []formattest.Reading{
		{File: between(`\foreach \x in {a,b} \path (p) edge node {\x} (q);`), Want: `unsupported 3:1 \foreach`},
		{File: between(`\arrow{p}{q}`), Want: `unsupported 3:1 does not know \arrow`},
		{File: labelled(`$\blank$`), Want: `unsupported 3:16 does not know \blank`},
		{File: labelled(`$a, X \to \epsilon$`), Want: "unsupported 3:11 pushdown"},
		{File: labelled(`$a, b, 1/2$`), Want: "ambiguous 3:11 last letter or for all"},
		{File: between(`\path (p) edge node {a} (r);`), Want: "invalid 3:11 named “r”"},
		{File: between(`\path (p) edge node {a} (q); (q) edge node {b} (p);`), Want: "syntax 3:30 semicolon too many"},
		{File: between(`\node[state] (r) {$\cdots$};`), Want: "unsupported 3:1 dots"},
		{File: picture(`\draw (0,0) circle (3); \draw (0,0) node {q};`), Want: "unsupported 1:20 bare circles"},
		{File: picture(`\node (a) {S}; \node (b) at (1,1) {NP}; \draw (a) -- (b);`), Want: "invalid 1:20 not an automaton"},
		{File: `\def\a{\a}` + labelled(`\a`), Want: "limit 3:22 never stops"},
		{File: `\tikzset{s/.style={s}}` + picture(`\node[s] {};`), Want: "limit 2:1 defined by itself"},
		{File: picture(`\node {` + strings.Repeat("a", 300_000) + `};`), Want: "limit 2:1 longer than the limit"},
		{File: `\documentclass{article}`, Want: "unsupported 0:0 no tikzpicture"},
	})
}

func TestPositions(t *testing.T) {
	for second, want := range map[string]document.Point{
		`at (3,-1)`: {X: 150, Y: 50}, `at (90:3cm)`: {Y: -150}, `[node distance=3cm, right of=p]`: {X: 150},
		`[below=2cm of p]`: {Y: 144}, `[on grid, above left=1cm and 4cm of p]`: {X: -200, Y: -50},
		`at ($(p)!0.5!(8,0)+(0,2*1)$)`: {X: 200, Y: -100}, `[xshift=30mm]`: {X: 150},
		`[right of=p]`: {X: 100}, // too tight, so enlarged
	} {
		doc := formattest.Read(t, picture(`\node[state] (p) {p}; \node[state] (q) `+second+` {q};`), format.ReadOptions{})
		if got := doc.Positions[1]; got != want {
			t.Errorf("%s: got %v, want %v", second, got, want)
		}
	}
	formattest.CheckReadings(t, []formattest.Reading{{
		File: picture(`\matrix (m) [matrix of math nodes, nodes={draw,circle}, column sep={3cm,between origins}]
			{ p & |[double]| q \\ }; \draw[<-] (m-1-1) -- +(-1,0);
			\path (m-1-1) edge[bend right] node {a} (m-1-2) (m-1-2) edge[loop below] node {b} ();`),
		Want: "boolean | initial p | p -> q: a | q -> q: b | output q | state p at -75 0 | state q at 75 0 | " +
			"shape p -> q bend -27 | shape q -> q angle 270",
	}})
}

func TestFigures(t *testing.T) {
	file := picture(`\draw (0,0) -- (1,1);`) + labelled("a") + labelled("b")
	exported := "% http://localhost/s/" + format.Link(formattest.Read(t, "semiring b\nx -> y: c", format.ReadOptions{}), nil) +
		"\n" + labelled("d")
	formattest.CheckReadings(t, []formattest.Reading{
		{File: file, Want: reads("q0 -> q1: a"), Notice: "3 pictures, and picture 2"},
		{File: file, ReadOptions: format.ReadOptions{Figure: 3}, Want: reads("q0 -> q1: b")},
		{File: file, ReadOptions: format.ReadOptions{Figure: 4}, Want: "invalid 0:0 has 3 pictures"},
		{File: exported, ReadOptions: format.ReadOptions{Format: "tex"}, Want: "boolean | x -> y: c"},
		{File: file + exported, Want: "boolean | x -> y: c", Notice: "picture 4"},
		{File: exported + file, ReadOptions: format.ReadOptions{Format: "tikz", Figure: 3}, Want: reads("q0 -> q1: a")},
	})
	offers := formattest.Read(t, file, format.ReadOptions{}).Reading.Offers
	if len(offers) != 1 || offers[0].Options["figure"] != "3" || !strings.Contains(offers[0].Caption, "line 8") {
		t.Errorf("offers: %v", offers)
	}
}

func FuzzTikZ(f *testing.F) {
	formattest.Fuzz(f, "tikz", labelled(`$a,\frac12$\\$\Sigma$`)+labelled("0-9"),
		`\def\d{2cm}\tikzset{s/.style={state,#1}}`+between(`\node[s=red,right=\d of p,label=right:2] (r) {r\nodepart{lower}1};
		\draw (p) .. controls +(1,1) and (30:2) .. ($(q)!.5!(r)$) to[in=0,out=9,"b"] (r.90);
		\begin{scope}[scale=2]\matrix[matrix of nodes]{|[state](m)|a&b\\};\end{scope}`))
}

func TestSlashesAndPercentages(t *testing.T) {
	loop := func(state, label string) string {
		return picture(`\node` + state + `; \path (p) edge[loop] node {` + label + `} (p);`)
	}
	natural := format.ReadOptions{Semiring: "natural"}
	formattest.CheckReadings(t, []formattest.Reading{
		{File: labelled(`0/2, 1/3`), ReadOptions: natural, Want: readsIn("natural", "q0 -> q1: 0, 2; 1, 3")},
		{File: loop(`[state](p){p}`, `100\%`), Want: "nonnegative | initial p | p -> p: step, 1.0 | output p: 1 | state p at 0 0", Notice: "the first"},
		{File: labelled(`a\\0.5`), Want: readsIn("rational", "q0 -> q1: a, 0.5"), Notice: "rational"},
		{File: labelled(`$\langle 2\rangle a$`), Want: readsIn("rational", "q0 -> q1: a, 2"), Notice: "weight"},
		{File: loop(`[state,initial](p){A/0}`, `a`), Want: "boolean | initial A | A -> A: [0]; a | output A | state A at 0 0", Notice: "slash"},
		{File: loop(`[state,initial,accepting](p){1/3}`, `a/2`), ReadOptions: natural, Want: "natural | initial 1 | 1 -> 1: a, 2 | output 1: 3 | state 1 at 0 0", Notice: "slash"},
	})
}

func TestCirclesOfTheDesigner(t *testing.T) {
	const drawn = `\begin{tikzpicture}[scale=0.2]
\tikzstyle{every node}+=[inner sep=0pt]
\draw [black] (10,-10) circle (3);
\draw (10,-10) node {$p$};
\draw [black] (30,-10) circle (3);
\draw (30,-10) node {$q$};
\draw [black] (30,-10) circle (2.4);
\draw [black] (2,-10) -- (7,-10);
\fill [black] (7,-10) -- (6.2,-9.5) -- (6.2,-10.5);
\draw [black] (27,-10) -- (13,-10);
\fill [black] (27,-10) -- (26.2,-9.5) -- (26.2,-10.5);
\draw (20,-10.5) node [below] {$a,\mbox{ }b$};
\draw [black] (28.677,-7.32) arc (234:-54:2.25);
\draw (30,-2.75) node [above] {$c$};
\fill [black] (31.32,-7.32) -- (32.2,-6.97) -- (31.39,-6.38);
\end{tikzpicture}`
	formattest.CheckReadings(t, []formattest.Reading{
		{File: drawn, Want: "boolean | initial p | p -> q: a; b | q -> q: c | output q | state p at 100 100 | " +
			"state q at 300 100 | shape q -> q angle 90"},
		{File: strings.Replace(drawn, `\fill [black] (27,-10)`, `\fill [black] (20,-10)`, 1), Want: "unsupported 1:20 bare circles"},
	})
}
