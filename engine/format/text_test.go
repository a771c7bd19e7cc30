package format

import "testing"

const tidy = `title Figure 1
note Two roads, one weight.
semiring nonnegative

states x0 x2 x1 "{x3,x4}"
initial x0

x0 -> x1: a, 1/3
x1 -> "{x3,x4}": b; c, 0.5
x2 -> x2: a:x

output "{x3,x4}": 1

state x1 at 40 -12.5
shape x0 -> x1 bend 30
shape x2 -> x2 angle 90
`

const tidyTable = `semiring table
elements  no yes
zero no
one yes
add  no:  no yes
add yes: yes yes
mul  no:  no  no
mul yes:  no yes

initial x

x -> x: yes, yes; no
`

func TestTidyTextIsWrittenAsItWasRead(t *testing.T) {
	for _, text := range []string{tidy, tidyTable} {
		if got := written(t, read(t, text, ReadOptions{}), "wa"); got != text {
			t.Errorf("got\n%swant\n%s", got, text)
		}
	}
}

func TestText(t *testing.T) {
	keep := ReadOptions{KeepBadWeights: true}
	checkReadings(t, []reading{
		{file: "x->y:a,b # two letters\nsemiring Mod 5", want: "mod-5 | x -> y: a; b"},
		{file: "semiring q\nx -> y: a, .5; b, 1e-3; c, ⅓; d, −2; e, true, f, 1e400;", want: "rational | x -> y: a, 0.5; b, 0.001; c, 1/3; d, -2; e, 1; f, 1e400"},
		{file: "semiring tropical\ninitial x\nfinal x, y: ∞", want: "tropical | initial x | output x: 0 | output y: inf"},
		{file: "semiring z\ninitial x\nx -> x: 0, 1", ReadOptions: ReadOptions{Semiring: "arctic"}, want: "arctic | initial x | x -> x: 0, 1"},
		{file: "semiring b\nx -> y: \"0\", 1; 1", want: `boolean | x -> y: "0", 1; 1`},
		{file: "Title: \"C#\" and C# # comment\nsemiring = b\ntitle -> state: note", want: `title "\"C#\" and C#" | semiring boolean | title -> state: note`},
		{file: "title\u00a0Figure\u00a01\nsemiring\tmod\u00a02", want: "title Figure 1 | semiring mod-2"},
		{file: "note one\nnote two\nsemiring b", want: `note "one\ntwo" | semiring boolean`},
		{file: "x -> y: a", want: "boolean | x -> y: a", notice: "no semiring"},
		{file: "x -> y: a, 2", want: "rational | x -> y: a, 2", notice: "no semiring"},
		{file: "semiring fuzzy\nx -> y: a, 2; b, <\"top\">", ReadOptions: keep, want: `fuzzy | x -> y: a, 2; b, <"top">`},
		{file: "semiring table\nelements a \"\"\none a\nadd a", ReadOptions: keep, want: `table | elements  a "" | zero "" | one a | add  a:  a`},

		{file: "semiring b\nx -> y: 0, 1", want: "ambiguous 2:9 “0; 1”"},
		{file: "semiring q\n\nx -> y: a, 0,5", want: "ambiguous 3:12 decimal comma"},
		{file: "semiring q\noutput x: 0,5", want: "ambiguous 2:11 decimal comma"},
		{file: "semiring q\nstate x at 40,5 120", want: "ambiguous 2:12 decimal comma"},
		{file: "semiring q\nx -> y: a, 1, 5", want: "ambiguous 2:15 second weight"},
		{file: "semiring q\nx -> y: a, b, 1/2", want: "ambiguous 2:12 whether “a” has the weight"},
		{file: "semiring q\noutput x 1/2", want: "ambiguous 2:10 “x: 1/2”"},
		{file: "semiring q\nx -> y: a, 1/0", want: "weight 2:12 divides by zero"},
		{file: "semiring n\né -> é: a, -1", want: "weight 2:12 outside natural"},
		{file: "semiring q\nx -> y: a 1/2", want: "syntax 2:11 “,” before a weight"},
		{file: "semiring q\nx -> y", want: "syntax 2:7 “:” and a letter"},
		{file: "semiring q\nx -> y: ε", want: "invalid 2:9 silent"},
		{file: "semiring q\nx -> \"y: a", want: "syntax 2:6 not closed"},
		{file: "semiring q\nstart x", want: "syntax 2:7 starts with title"},
		{file: "semiring q\noutput x\noutput x: 2", want: "invalid 3:8 twice"},
		{file: "title t\nsemiring reals", want: "semiring 2:10 “reals”"},
		{file: "x -> : a\nversion 2", want: "unsupported 2:9 newer Wabi"},
		{file: "semiring table\nelements 0 1\nadd 1: 1 1", want: "semiring 3:6 the row of “0”"},
		{file: "semiring table\nelements 0 1\nzero 0\none 1\nadd 0 1\nadd 1 1\nmul 0 1\nmul 0 1", want: "semiring 1:10 not neutral"},
	})
}

func TestSlipsOfTheHandAreNotSilent(t *testing.T) {
	const arrow = "semiring q\nx0 -> y: a\n"
	checkReadings(t, []reading{
		{file: arrow + "output y = 2", want: "rational | x0 -> y: a | output y: 2"},
		{file: arrow + "output z", want: "rational | x0 -> y: a | output z: 1"},
		{file: arrow + "output y=2", want: "rational | x0 -> y: a | output y=2: 1", notice: "“y: 2” for a weight"},
		{file: arrow + "output X₀", want: "rational | x0 -> y: a | output X₀: 1", notice: "Did you mean “x0”"},
		{file: "semiring b\nx -> y: {a, b}", want: "boolean | x -> y: {a; b}", notice: "The bracket in “{a”"},
		{file: "semiring b\nx<->y: a", want: "syntax 2:1 each direction"},
		{file: "semiring tropical\noutput x: true, y: False", want: "tropical | output x: 0 | output y: inf"},
	})
}
