package legend

import "testing"

func TestLettersGoOnPastZ(t *testing.T) {
	for index, want := range map[int]string{0: "A", 25: "Z", 26: "AA", 51: "AZ", 52: "BA", 701: "ZZ", 702: "AAA"} {
		if got := Letter(index); got != want {
			t.Errorf("class %d is %s, want %s", index, got, want)
		}
	}
}
