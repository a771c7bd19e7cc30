package notation

import (
	"strings"
	"testing"
)

func TestNames(t *testing.T) {
	for _, c := range []struct{ name, markup, latex string }{
		{"x", "<mi>x</mi>", "x"},
		{"x0", "<mi>x</mi></mpadded><mrow><mn>0</mn></mrow></msub>", "x_0"},
		{"q_12", "<mn>12</mn>", "q_{12}"},
		{"s3'", "<mtext>′</mtext>", "s_3'"},
		{"42", "<mn>42</mn>", "42"},
		{"σ1", "<mi>σ</mi>", `\sigma _1`},
		{"{x1,x2,…}", "<mn>2</mn>", `\{x_1, x_2, \dots \}`},
		{"<b>&", "<mi>&lt;b&gt;&amp;</mi>", `\textit{$<$b$>$\&}`},
		{`a_%$#\{}`, "<mi>", `\textit{a\_\%\$\#\textbackslash{}\{\}}`},
		{strings.Repeat("é", 50), "é…ééééééééé<", `\textit{` + strings.Repeat("é", 50) + "}"},
	} {
		m := Name(c.name)
		if !strings.Contains(m.markup(), c.markup) || m.LaTeX() != c.latex {
			t.Errorf("Name(%q) = %s and %s, want %s and %s", c.name, m.markup(), m.LaTeX(), c.markup, c.latex)
		}
	}
}

func TestEachSemiringHasItsOwnNotation(t *testing.T) {
	for _, c := range []struct{ semiring, zero, one, weight, form, vector string }{
		{"integer", "0", "1", "-2", "c_0 - 2\\,c_1", "x0 − 2 x1"},
		{"rational", "0", "1", "1/3", `c_0 + \frac{1}{3}\,c_1`, "x0 + 1/3 x1"},
		{"boolean", "0", "1", "1", `c_0 \lor c_1`, "x0 ⊕ x1"},
		{"tropical", "inf", "0", "1", `\min\{c_0, c_1 + 1\}`, "x0 ⊕ 1 ⊗ x1"},
		{"arctic", "-inf", "0", "-3", `\max\{c_0, c_1 - 3\}`, "x0 ⊕ −3 ⊗ x1"},
		{"viterbi", "0", "1", "0.5", `\max\{c_0, 0.5\,c_1\}`, "x0 ⊕ 0.5 x1"},
		{"fuzzy", "0", "1", "0.5", `\max\{c_0, \min(c_1, 0.5)\}`, "x0 ⊕ 0.5 ⊗ x1"},
		{"table", "o", "e", "k", `c_0 \oplus c_1 \otimes k`, "x0 ⊕ k ⊗ x1"},
	} {
		k := For(c.semiring, c.zero, c.one)
		if got := k.Form([]Term{{c.one, Name("c0")}, {c.weight, Name("c1")}}).LaTeX(); got != c.form {
			t.Errorf("%s: form %s, want %s", c.semiring, got, c.form)
		}
		if got := k.Vector([]Term{{c.one, Name("x0")}, {c.weight, Name("x1")}}).String(); got != c.vector {
			t.Errorf("%s: vector %s, want %s", c.semiring, got, c.vector)
		}
	}
}

func TestSpellings(t *testing.T) {
	q, long := For("rational", "0", "1"), strings.Repeat("1234567890", 4)
	for _, c := range []struct{ got, want string }{
		{For("tropical", "inf", "0").Form(nil).String(), "∞"},
		{For("mod-4", "0", "1").Equation(Name("c"), Name("d")).String(), "c ≡ d (mod 4)"},
		{q.Weight(long).String(), "12345678…7890 [40 digits]"},
		{q.Weight("-" + long).LaTeX(), "-" + long},
		{CoordinatesOf([]string{"q_0"}).General("u", "c").LaTeX(), `u = \sum \,c_iq_i`},
		{Word(strings.Split("baaaaaaaaaaaabb", "")).LaTeX(), "ba^{12}bb"},
		{Mentioning("x0 < x1 & a", func(s string) bool { return s != "x1" }).markup, Name("x0").markup() + " &lt; x1 &amp; a"},
		{Word([]string{"pay up", "t"}).String(), "pay up · t"},
		{Say("It is {}. So", Name("x")).markup, "It is <math><mi>x</mi><mtext>.</mtext></math> So"},
		{Word(nil).String(), "ε"},
		{Word([]string{"a", "b"}).String(), "ab"},
		{Word([]string{"coin", "t"}).String(), "coin t"},
		{CoordinatesOf([]string{"x0", "x1"}).Named("c")("x1").LaTeX(), "c_1"},
		{CoordinatesOf([]string{"x1", "y1"}).Named("c")("x1").LaTeX(), "c(x_1)"},
		{Aligned([]Math{Join(Name("a"), Equals, Name("b"))}), "\\begin{align*}\n  a &= b\n\\end{align*}"},
		{Matrix(Name("M"), [][]Math{{q.Weight("0"), q.Weight("1")}}), "M = \\left(\\begin{array}{cc}\n  0 & 1\n\\end{array}\\right)"},
		{Count(1200, "class"), "1,200 classes"},
		{List([]Math{Name("a"), Name("b"), Name("c")}).String(), "a, b and c"},
		{Say("{} < {}", "<i>{}", Name("x")).markup, "&lt;i&gt;{} &lt; <math><mi>x</mi></math>"},
	} {
		if c.got != c.want {
			t.Errorf("got %q, want %q", c.got, c.want)
		}
	}
}
