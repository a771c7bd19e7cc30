package main

import (
	"testing"

	"github.com/spf13/pflag"
)

func TestRespell(t *testing.T) {
	flags := pflag.NewFlagSet("", 0)
	for _, name := range []string{"columns", "digits", "figure", "silent", "labels"} {
		flags.String(name, "", "")
	}
	for message, want := range map[string]string{
		"with columns=acceptor or columns=transducer": "with --columns acceptor or --columns transducer",
		"Rounded (digits=6) they agree.":              "Rounded (--digits 6) they agree.",
		"It was read; figure= chooses another.":       "It was read; --figure chooses another.",
		"If so, say silent=<x>.":                      "If so, say --silent '<x>'.",
		"The option figure was ignored":               "The option --figure was ignored",
		"send that as the file labels.":               "send that as the file of --labels.",
		"there is no state “a digits=6”":              "there is no state “a digits=6”",
		"it takes the option initial, or width=2":     "it takes the option initial, or width=2",
		"send it as the file symbols":                 "send it as the file symbols",
	} {
		if got := respell(flags, message); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestMessagesNameFlags(t *testing.T) {
	d := newDesk(t)
	d.put("four.att", "0 1 a 2\n1\n")
	d.expect("wabi trim four.att", 2, "", "with --columns acceptor or --columns transducer")
	d.expect("wabi mark dfa.wa four.att", 1, "with --columns acceptor or", "")
	d.expect("wabi compare fork.wa", 2, "", "as in --left x0 and --right y0,")
	d.expect("wabi compare fork.wa least.wa", 2, "", "give both the same semiring with --semiring")
	d.expect("wabi bisimulation die.tra", 0, "1 class", "as the file of --labels.")
	d.expect("wabi bisimulation die.tra --json", 0, "as the file labels.", "as the file of --labels.")
	d.expect("wabi trim --help", 0, "With --to tikz-picture,", "")
}
