package wording

import "testing"

func TestPhrases(t *testing.T) {
	for _, test := range [][2]string{
		{Or(nil), ""},
		{Or([]string{"a"}), "a"},
		{And([]string{"a", "b"}), "a and b"},
		{Or([]string{"a", "b", "c"}), "a, b or c"},
		{Count(1, "class"), "1 class"},
		{Count(1_002_003, "class"), "1,002,003 classes"},
		{Typed("ε", ""), `"ε"`},
		{Term("0", "x_1", "0"), "x_1"},
		{Term("-1/2", `a "b"`, "1"), `-1/2*"a \"b\""`},
	} {
		if test[0] != test[1] {
			t.Errorf("got %s, want %s", test[0], test[1])
		}
	}
}
