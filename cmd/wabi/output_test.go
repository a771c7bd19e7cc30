package main

import (
	"encoding/json"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func (d desk) expectFile(name, text string) {
	d.Helper()
	if got := d.read(name); !strings.Contains(got, text) {
		d.Errorf("%s holds %q, without %q", name, got, text)
	}
}

func (d desk) expectNoDrafts() {
	d.Helper()
	if left, _ := filepath.Glob(filepath.Join(d.folder, ".wabi-*")); left != nil {
		d.Errorf("drafts were left: %v", left)
	}
}

func TestTheExtensionPicksTheFormat(t *testing.T) {
	d := newDesk(t)
	for name, text := range map[string]string{
		"q.wa": "semiring nonnegative", "q.json": `"transitions"`, "Q.SVG": "<svg", "q.tex": `\begin{tikzpicture}`,
	} {
		d.expect("wabi bisimulation fork.wa -o "+name, 0, "4 states into 3 classes", "")
		d.expectFile(name, text)
		d.expect("wabi compare fork.wa "+name+" 2>/dev/null", 0, "are equivalent", "")
	}
	d.expect("wabi bisimulation fork.wa --json -o answer.json", 0, "", "")
	d.expectFile("answer.json", `"classes"`)
	d.expect("wabi compare dfa.wa slip.wa -o verdict.json", 1, "", "")
	d.expectFile("verdict.json", `"language": "different"`)
	d.expect("wabi trim fork.wa --to wa -o plain", 0, "Trimming", "")
	d.expectFile("plain", "initial x0")
	d.expect("wabi trim fork.wa -o q.png", 2, "", "no format that Wabi writes")
	d.expect("wabi total fork.wa -o q.svg", 2, "", "total makes no automaton")
	d.expect("wabi trim fork.wa -o nowhere/q.wa", 2, "", "nowhere/q.wa: no such file")
}

func TestAFailureLeavesTheOldFile(t *testing.T) {
	d := newDesk(t)
	d.put("old.jff", "precious")
	d.put("long.expr", "a{900}")
	d.expect("wabi convert bad.wa -o old.jff", 2, "", "bad.wa:2:12:")
	d.expect("wabi convert fork.wa -o old.jff", 2, "", "fork.wa:") // JFLAP has no weights
	// The disk takes only the start of this one.
	d.expect("wabi version >/dev/null; trap '' XFSZ; ulimit -f 4; wabi convert long.expr -o old.jff", 2, "", "old.jff: file too large")
	if got := d.read("old.jff"); got != "precious" {
		t.Errorf("the old file is now %q", got)
	}
	d.expectNoDrafts()
}

func TestReplacingKeepsLinksAndPermissions(t *testing.T) {
	d := newDesk(t)
	if err := os.Symlink("fork.wa", filepath.Join(d.folder, "link.wa")); err != nil {
		t.Fatal(err)
	}
	d.expect("wabi bisimulation link.wa -o link.wa", 0, "3 classes", "")
	d.expectFile("fork.wa", "{x1,x2}")
	if info, _ := os.Stat(filepath.Join(d.folder, "fork.wa")); info.Mode().Perm() != 0o600 {
		t.Errorf("the permissions are now %v", info.Mode())
	}
}

func TestSeveralInputs(t *testing.T) {
	d := newDesk(t)
	status, stdout, stderr := d.run("wabi weight --word ab --json fork.wa bad.wa dfa.wa")
	if status != 2 || !strings.HasPrefix(stderr, "bad.wa:2:12:") {
		t.Errorf("got %d and %q", status, stderr)
	}
	answers := json.NewDecoder(strings.NewReader(stdout))
	for _, want := range []struct{ File, Weight string }{{"fork.wa", "2/3"}, {"dfa.wa", "0"}} {
		got := want
		got.File = ""
		if err := answers.Decode(&got); err != nil || got != want {
			t.Errorf("got %v, %v; want %v", got, err, want)
		}
	}
	d.put("out/keep", "")
	d.expect("wabi trim fork.wa line.wa -o 'out/{}-trim.json'", 0, "", "")
	d.expectFile("out/line-trim.json", `"y2"`)
	d.expect("wabi convert fork.wa nfa.jff --to wa -o out", 0, "", "")
	d.expectFile("out/nfa.wa", "initial p")
	d.expect("wabi convert fork.wa line.wa --to wa", 2, "", "need a file each")
	d.expect("wabi convert dfa.wa dfa.att --to json -o out", 2, "", "would both be written to out/dfa.json")
	d.expect("wabi trim fork.wa line.wa -o '{}.wa'", 2, "", "would overwrite the input fork.wa")
}

func TestAHomeThatCannotBeWrittenIsNoObstacle(t *testing.T) {
	d := newDesk(t)
	// Not even root can make a folder inside a file.
	d.expect("unset XDG_CACHE_HOME; HOME=$PWD/fork.wa TMPDIR=$PWD wabi bisimulation fork.wa --to svg", 0, "<svg", "")
}
