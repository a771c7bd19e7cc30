package main

import (
	"fmt"
	"io"

	"wabi/internal/sample"
)

// input is a seeded file. Its writer is buffered, and keeps errors for Flush.
type input struct {
	file  string
	write func(w io.Writer)
}

// twins writes, as AT&T text, a random automaton in which every state has a
// bisimilar twin. States are numbered at random, and each arrow goes to either
// twin of its target. The label of a state's i-th arrow is given by label.
func twins(file string, states, degree int, label func(i int, random uint32) string) input {
	return input{fmt.Sprintf("%s-%d.att", file, states), func(w io.Writer) {
		r, half := sample.Rand(1), states/2
		number := r.Perm(2 * half)
		original := make([]int, 2*half)
		for x, n := range number {
			original[n] = x % half
		}
		for n, x := range original {
			shared := sample.Rand(x + 2) // what the twins have in common
			for i := range degree {
				fmt.Fprintf(w, "%d\t%d\t%s\n", n, number[shared.IntN(half)+half*r.IntN(2)], label(i, shared.Uint32()))
			}
			if shared.IntN(2) == 0 {
				fmt.Fprintln(w, n)
			}
		}
	}}
}

func twinDFA(states int) input {
	return twins("dfa", states, 2, func(i int, _ uint32) string { return fmt.Sprint(i + 1) })
}

// weightedTwins has five arrows a state on two letters, with the given weights.
func weightedTwins(name string, states int, weights ...string) input {
	return twins(name, states, 5, func(_ int, random uint32) string {
		return fmt.Sprintf("%d\t%s", 1+random%2, weights[int(random/2)%len(weights)])
	})
}

// chain is a line of states, under the given number of states that each have an
// arrow to all of it. Two of those stay bisimilar, and so must be followed.
func chain(states, hubs int) input {
	return input{fmt.Sprintf("chain-%d-%d.att", states, hubs), func(w io.Writer) {
		for hub := range hubs {
			for x := range states {
				fmt.Fprintf(w, "%d\t%d\t1\t%d\n", hub, hubs+x, 1+x%7)
			}
		}
		for x := hubs; x < hubs+states-1; x++ {
			fmt.Fprintf(w, "%d\t%d\t1\t1\n", x, x+1)
		}
		fmt.Fprintln(w, hubs+states-1)
	}}
}

func text(file string, build func() *sample.Automaton) input {
	return input{file + ".wa", func(w io.Writer) { sample.WriteText(w, build()) }}
}

func hidden(semiring string, states int) input {
	return text(fmt.Sprint("hidden-", semiring, "-", states), func() *sample.Automaton {
		return sample.Named(semiring).Hidden(sample.Rand(1), states, states/2, 5)
	})
}

var rescaled = text("rescaled", func() *sample.Automaton { return sample.Rescaled(sample.Rand(1), 1000) })

// fromTheEnd has two automata of 100 states for "the 99th letter from the end is
// a". The first guesses when to leave x0. The second is not bisimilar to it: it
// may also give up a guess, or make a new one, from any state.
var fromTheEnd = input{"from-the-end.wa", func(w io.Writer) {
	fmt.Fprintln(w, "semiring boolean\nx0 -> x0: a; b\nx0 -> x1: a\ny0 -> y0: a; b\ny0 -> y1: a\noutput x99\noutput y99")
	for i := 1; i < 99; i++ {
		fmt.Fprintf(w, "x%d -> x%d: a; b\ny%d -> y%d: a; b\n", i, i+1, i, i+1)
		fmt.Fprintf(w, "y%d -> y0: a; b\ny%d -> y1: a\n", i, i)
	}
}}
