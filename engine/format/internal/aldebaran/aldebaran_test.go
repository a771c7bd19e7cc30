package aldebaran_test

import (
	"slices"
	"strings"
	"testing"

	"wabi/engine/format"
	"wabi/engine/format/internal/formattest"
)

func TestAldebaran(t *testing.T) {
	formattest.CheckReadings(t, []formattest.Reading{
		{File: "des(1,3,2)\n(0,i,1)\n( 1 , \"f(a, \"b\")\" , 0 )\n(1,g(c,d),0)", Want: `boolean | states 0 1 | initial 1 | 0 -> 1: i | 1 -> 0: "f(a, \"b\")"; "g(c,d)" | output 0 | output 1`},
		{File: "des (0,0,1)\n(0,tau,0)", Want: "boolean | initial 0 | 0 -> 0: tau | output 0", Notice: "promises 0"},
		{File: "des (0, 1, 1)\n(0, i, 0)", Want: "boolean | initial 0 | 0 -> 0: i | output 0", Notice: "silent=i"},
		{File: "des (0,1,1)\n(0,\"rate 2\",0)", Want: `boolean | initial 0 | 0 -> 0: "rate 2" | output 0`, Notice: "no weight"},
		{File: "des (0,1,1)\n(0,\"a\",0) (0,\"b\",0)", Want: "syntax 2:4 line of its own"},
		{File: "des (0,2,1)\n(0,a,0)", Want: "invalid 1:1 cut short"},
		{File: "des (0,1,1)\n(0,a,1)", Want: "invalid 2:6 no state 1"},
		{File: "des (0,1,2)\n(0,\"a\",0 1/2 1)", Want: "unsupported 2:10 probabilistic"},
		{File: "des (0,1,2)\n(0,\"a\"", Want: "syntax 2:4 a label, a comma"},
	})
}

func TestLabelsWithQuotesAreBareOrRefused(t *testing.T) {
	for letter, want := range map[string]string{
		`say(\"hi\")`: "des (0,1,1)\n(0,say(\"hi\"),0)\n", `say \"hi\"`: "", `f(a,\"b\")`: "", `\"a`: "",
	} {
		doc := formattest.Read(t, "initial x\noutput x\nx -> x: \""+letter+"\"", format.ReadOptions{})
		var got strings.Builder
		if err := format.Write(&got, doc, "aut"); got.String() != want || (err != nil) != (want == "") {
			t.Errorf("%s: %q, %v", letter, got.String(), err)
		}
	}
}

func TestLabelsThatMCRL2TakesForMultiActions(t *testing.T) {
	for labels, refusal := range map[string]string{
		`")"`: "no “(” before it", `"a|"`: "ends in", `"|"`: "ends in",
		`"a|b"; "b|a"`: "take it for “a|b”", `"a"; "|a"`: "take it for “a”",
		`"("; "(|"`: "", `"f(a|b)"; "f(b|a)"; "b|a"`: "", `"a, b"; "x\"y"; "z\""; "“q”"; " a "; "1/2"; "τ"`: "",
	} {
		doc := formattest.Read(t, "initial x\noutput x\nx -> x: "+labels, format.ReadOptions{})
		var file strings.Builder
		err := format.Write(&file, doc, "aut")
		if err != nil || refusal != "" {
			if err == nil || refusal == "" || !strings.Contains(err.Error(), refusal) {
				t.Errorf("%s: %v, want %q", labels, err, refusal)
			}
			continue
		}
		back := formattest.Read(t, file.String(), format.ReadOptions{})
		if !slices.Equal(back.Letters, doc.Letters) {
			t.Errorf("%q came back as %q", doc.Letters, back.Letters)
		}
	}
}

func FuzzAldebaran(f *testing.F) { formattest.Fuzz(f, "aut") }
