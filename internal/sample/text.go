package sample

import (
	"fmt"
	"io"
)

// WriteText writes an automaton in the .wa format, without its initial vector.
func WriteText(w io.Writer, a *Automaton) {
	fmt.Fprintln(w, "semiring", a.K.Name())
	for x, name := range a.States {
		fmt.Fprintf(w, "output %s: %v\n", name, a.Output[x])
	}
	for t := range a.Transitions() {
		fmt.Fprintf(w, "%s -> %s: %s, %v\n", a.States[t.From], a.States[t.To], a.Letters[t.Letter], a.Weight(t.Arrow))
	}
}
