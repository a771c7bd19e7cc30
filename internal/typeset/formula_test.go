package typeset

import (
	"encoding/xml"
	"errors"
	"io"
	"regexp"
	"strings"
	"testing"
)

// outline shows the formulas of a text in square brackets, and those with a mistake in curly ones.
func outline(text string) string {
	var out strings.Builder
	for _, span := range Spans(text) {
		switch {
		case span.Mistake != nil:
			out.WriteString("{" + span.Mistake.Error() + "}")
		case span.Formula == nil:
			out.WriteString(span.Text)
		default:
			out.WriteString("[")
			for _, part := range span.Formula {
				out.WriteString(part.Text)
			}
			out.WriteString("]")
		}
	}
	return out.String()
}

func TestSpans(t *testing.T) {
	for text, want := range map[string]string{
		`Is $x_0 \sim y_{12}'$?`:              "Is [x_0∼y_12′]?",
		`$w \in \Sigma^*$ and $$\frac12$$`:    "[w∈Σ^∗] and [1/2]",
		`$ x_0 $, $\mathbb{N}\mathcal A$`:     "[x_0], [ℕ𝒜]",
		`$\left(a\right.\text{ if } -1.5$`:    "[(a if −1.5]",
		"It costs $5, or $6 with tax.":        "It costs $5, or $6 with tax.",
		"$5-$6, a lone $ and $x$":             "$5-$6, a lone $ and [x]",
		`\$x\$ and $\$$ and a \ and $`:        `$x$ and [$] and a \ and $`,
		`$5 or \$6; $\sqrt{ab}$`:              "$5 or $6; [√ab]",
		"$$ $ $":                              "$$ $ $",
		`$\foo$ $x_$ ${a$ $a}$`:               `{the command \foo is not known} {something is missing after a _, a ^ or a command} {a { has no }} {a } has no {}`,
		"$x_1_2$":                             "{a second _ needs braces}",
		"$" + strings.Repeat("{", 999) + "a$": "{it is nested too deeply}",
	} {
		if got := outline(text); got != want {
			t.Errorf("%q gives %q, want %q", text, got, want)
		}
	}
}

func TestFormulaMarkup(t *testing.T) {
	attributes := regexp.MustCompile(` \w+="[^"]*"|</?mpadded[^>]*>`)
	for tex, want := range map[string]string{
		`\sqrt{ab}`:     "<mrow><mtext>√</mtext><mo>(</mo><mrow><mi>a</mi><mi>b</mi></mrow><mo>)</mo></mrow>",
		`x_10`:          "<msub><mi>x</mi><mn>1</mn></msub><mn>0</mn>",
		`a^{n+1}_k`:     "<msubsup><mi>a</mi><mi>k</mi><mrow><mi>n</mi><mo>+</mo><mn>1</mn></mrow></msubsup>",
		`\frac{10}\pi`:  "<mfrac><mrow><mn>10</mn></mrow><mi>π</mi></mfrac>",
		`<\text{<img>}`: "<mo>&lt;</mo><mtext>&lt;img&gt;</mtext>",
	} {
		parts, err := Formula(tex)
		got := ""
		for _, part := range parts {
			got += attributes.ReplaceAllString(part.MathML, "")
		}
		if err != nil || got != want {
			t.Errorf("%q gives %s and %v, want %s", tex, got, err, want)
		}
	}
}

func FuzzSpans(f *testing.F) {
	for _, seed := range []string{`$x_0^{<b>}\mathrm{"&}$ \$`, `$$\xrightarrow{a}\sqrt\bar x$$`, "$\\\xff'\x00a$"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		for _, span := range Spans(text) {
			for _, part := range span.Formula {
				decoder := xml.NewDecoder(strings.NewReader(Printable(part.MathML)))
				for {
					token, err := decoder.Token()
					if errors.Is(err, io.EOF) {
						break
					}
					element, opens := token.(xml.StartElement)
					if err != nil || opens && !strings.HasPrefix(element.Name.Local, "m") {
						t.Fatalf("%q gives %s: %v", text, part.MathML, err)
					}
				}
			}
		}
	})
}
