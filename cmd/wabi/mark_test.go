package main

import (
	"encoding/csv"
	"slices"
	"strings"
	"testing"
)

func TestMarkGivesARowForEachFile(t *testing.T) {
	d := newDesk(t)
	d.put("hw/1.jff", files["nfa.jff"])
	d.put("hw/2.wa", files["slip.wa"])
	d.put("hw/3.jff", files["nfa.jff"][:100])
	d.put("hw/4/x", "")
	d.put("hw/5.expr", files["last.expr"])
	d.put("hw/6.aut", "des (0, 0, 2000000000)\n")
	status, stdout, _ := d.run("wabi mark dfa.wa hw/*")
	rows := strings.Split(strings.Join(strings.Fields(strings.ReplaceAll(stdout, "\n", "|")), " "), "|")
	for i, want := range []string{
		"hw/1.jff right It has the reference's language, with 2 states.",
		"hw/2.wa wrong The word a b a weighs 0, and should weigh 1.",
		"hw/3.jff unreadable line 2",
		"hw/4 unreadable this is a folder",
		"hw/5.expr right",
		"hw/6.aut unreadable",
	} {
		if len(rows) <= i || !strings.HasPrefix(rows[i], want) {
			t.Fatalf("row %d does not start %q:\n%s", i+1, want, stdout)
		}
	}
	if status != 1 {
		t.Errorf("the status is %d", status)
	}
}

func TestMarkBoundsAndStatuses(t *testing.T) {
	d := newDesk(t)
	d.expect("wabi mark --max-states 2 dfa.wa nfa.jff", 0, "right", "")
	d.expect("wabi mark --max-states 1 dfa.wa nfa.jff", 1, "more than the 1 state allowed", "")
	d.expect("wabi mark --deterministic dfa.wa nfa.jff", 1, "on a, p goes to both p and q", "")
	d.expect("wabi mark --json dfa.wa slip.wa", 1, `"mark": "wrong"`, "")
	d.expect("wabi mark dfa.att nfa.jff", 0, "right", "nfa.jff: notice: In the reference: It has no weights")
	d.expect("wabi mark nfa.jff dfa.att", 0, "right", "dfa.att: notice: It has no weights")
	d.expect("wabi mark bad.wa dfa.wa", 2, "", "bad.wa:2:12:")
	d.expect("wabi mark dfa.wa", 2, "", "at least one file")
}

func TestSilentMovesAreNotDeterministic(t *testing.T) {
	d := newDesk(t)
	d.put("one.att", "2 0 <eps>\n"+files["dfa.att"])
	d.put("two.att", "3 2 <eps>\n2 0 <eps>\n"+files["dfa.att"])
	for _, file := range []string{"one.att", "two.att"} {
		d.expect("wabi mark dfa.wa "+file, 0, "right", "removed")
		d.expect("wabi mark --deterministic dfa.wa "+file, 1, "It is not deterministic: it has silent moves.", "removed")
	}
}

func TestMarkAsCSV(t *testing.T) {
	d := newDesk(t)
	d.put("=1+1", files["slip.wa"])
	d.expect("wabi mark dfa.wa nfa.jff =1+1 -o marks.csv", 1, "", "")
	text, marked := strings.CutPrefix(d.read("marks.csv"), "\ufeff")
	rows, err := csv.NewReader(strings.NewReader(text)).ReadAll()
	if !marked || err != nil || len(rows) != 3 || !slices.Equal(rows[2][:6], []string{"'=1+1", "wrong", "2", "a b a", "0", "1"}) {
		t.Errorf("got %q, %v", text, err)
	}
}
