package main

import (
	"bytes"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"wabi/internal/operation"
	"wabi/internal/version"
)

// binary is the built program, and cache a folder in which all its runs keep Graphviz compiled.
var binary, cache string

func TestMain(m *testing.M) {
	folder, err := os.MkdirTemp("", "wabi-test")
	if err != nil {
		panic(err)
	}
	defer os.RemoveAll(folder)
	binary, cache = filepath.Join(folder, "wabi"), filepath.Join(folder, "cache")
	build := exec.Command("go", "build", "-buildvcs=false", "-o", binary, ".")
	build.Env = append(os.Environ(), "CGO_ENABLED=0")
	if output, err := build.CombinedOutput(); err != nil {
		panic(fmt.Sprint(err, string(output)))
	}
	m.Run()
}

var files = map[string]string{
	"nfa.jff": `<structure><type>fa</type><automaton>
<state id="0" name="p"><initial/></state><state id="1" name="q"><final/></state>
<transition><from>0</from><to>0</to><read>a</read></transition>
<transition><from>0</from><to>0</to><read>b</read></transition>
<transition><from>0</from><to>1</to><read>a</read></transition>
</automaton></structure>`,
	"dfa.att":   "0 1 a\n0 0 b\n1 1 a\n1 0 b\n1\n",
	"dfa.wa":    "semiring boolean\ninitial s\ns -> t: a\ns -> s: b\nt -> t: a\nt -> s: b\noutput t\n",
	"slip.wa":   "semiring boolean\ninitial s\ns -> t: a\ns -> s: b\nt -> t: a\noutput t\n",
	"last.expr": "(a+b)*a",
	"bad.wa":    "semiring natural\nx -> y: a, -2\n",
	// The cost of a word is the fewer of its a's and its b's, which no deterministic automaton gives.
	"least.wa": "semiring tropical\ninitial x\ninitial y\nx -> x: a, 1; b, 0\ny -> y: a, 0; b, 1\noutput x: 0\noutput y: 0\n",
	"die.tra":  "3 4\n0 1 0.5\n0 2 0.5\n1 1 1\n2 2 1\n",
	"die.lab":  "0=\"init\" 1=\"won\"\n0: 0\n1: 1\n",
}

// desk is a folder with the files above and those of the examples.
type desk struct {
	*testing.T
	folder string
}

func newDesk(t *testing.T) desk {
	t.Parallel()
	d := desk{t, t.TempDir()}
	for name, text := range files {
		d.put(name, text)
	}
	for _, op := range operation.All {
		for _, file := range op.Example.Files {
			d.put(file.Name, file.Text)
		}
	}
	return d
}

func (d desk) put(name, text string) {
	path := filepath.Join(d.folder, name)
	if err := os.MkdirAll(filepath.Dir(path), 0o700); err != nil {
		d.Fatal(err)
	}
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		d.Fatal(err)
	}
}

func (d desk) read(name string) string {
	content, _ := os.ReadFile(filepath.Join(d.folder, name))
	return string(content)
}

// command prepares a line for a shell that has only wabi on its PATH.
func (d desk) command(line string) *exec.Cmd {
	command := exec.Command("/bin/sh", "-c", line)
	command.Dir = d.folder
	command.Env = []string{"PATH=" + filepath.Dir(binary), "HOME=" + d.folder, "XDG_CACHE_HOME=" + cache}
	return command
}

func (d desk) run(line string) (status int, stdout, stderr string) {
	var out, errs bytes.Buffer
	command := d.command(line)
	command.Stdout, command.Stderr = &out, &errs
	_ = command.Run() // the status tells
	return command.ProcessState.ExitCode(), out.String(), errs.String()
}

// expect runs a line. Each stream must hold its text, or be empty if that is.
func (d desk) expect(line string, status int, stdout, stderr string) {
	d.Helper()
	holds := func(got, want string) bool { return strings.Contains(got, want) && (got == "") == (want == "") }
	gotStatus, gotOut, gotErr := d.run(line)
	if gotStatus != status || !holds(gotOut, stdout) || !holds(gotErr, stderr) {
		d.Errorf("%s\ngot %d, %q, %q\nwant %d, %q, %q", line, gotStatus, gotOut, gotErr, status, stdout, stderr)
	}
}

func TestStatusesAndStreams(t *testing.T) {
	d := newDesk(t)
	d.expect("wabi version", 0, version.Line()+"\n", "")
	d.expect("wabi serve -version", 0, version.Line()+"\n", "")
	d.expect("wabi help serve", 0, "-max-upload", "")
	d.expect("wabi compare nfa.jff dfa.wa", 0, "nfa.jff and dfa.wa are equivalent", "")
	d.expect("wabi compare nfa.jff last.expr", 0, "are equivalent", "")
	d.expect("wabi compare nfa.jff slip.wa", 1, "The word a b a weighs 1 in nfa.jff, and 0 in slip.wa.", "")
	d.expect("wabi compare fork.wa --left 'x1 + x2' --right '2*x1'", 0, "x1 + x2 and 2*x1 are equivalent", "")
	d.expect("wabi inclusion cheap.wa dear.wa", 1, "fails", "")
	d.expect("wabi test-words fork.wa --tests 'ab = 1, a = 0'", 1, "fails 1 of 2 tests", "")
	d.expect("wabi check-partition fork.wa --partition '{x0, x1}'", 1, "is not a bisimulation", "")
	d.expect("wabi check-partition fork.wa --partition '{x0, x1}' --to wa", 1, "", "no quotient to write")
	d.expect("wabi check-homomorphism fork.wa --map 'x1 -> x0'", 1, "is not a homomorphism", "")
	d.expect("wabi check-congruence fork.wa --pairs 'x0 = x1'", 1, "is not a bisimulation", "")
	d.expect("wabi determinize least.wa", 3, "is unknown", "least.wa: notice: The subset construction did not end")
	d.expect("wabi minimize --deterministic true --to wa least.wa", 3, "", "no automaton to write")
	d.expect("wabi determinize --effort 5 --time-limit 1ns least.wa --to wa", 3, "", "time limit")
	d.expect("wabi convert fork.wa --to att", 0, "0\t1\ta\t1/3\n", "fork.wa: notice: This format has no place")
	d.expect("wabi bisimulation die.tra --labels die.lab", 0, "3 states into 3 classes", "")
	d.expect("wabi bisimulation die.tra", 0, "3 states into 1 class", "die.tra: notice:")
}

func TestSentences(t *testing.T) {
	d := newDesk(t)
	d.expect("wabi bisimulation fork.wa", 0,
		"sorts 4 states into 3 classes.\nThe classes of more than one state:\n  {x1, x2}", "")
	d.expect("wabi bisimulation fork.wa --quotient false", 0, "sorts 4 states into 3 classes.", "")
	d.expect("wabi bisimulation fork.wa -o quotient.wa", 0, "sorts 4 states into 3 classes.", "")
	d.expect("wabi bisimulation fork.wa --direction backward", 0, "Backward bisimulation sorts 4 states into 3", "")
	d.expect("wabi compare fork.wa --left x0 --right x1", 1, "The word b weighs 0 from x0, and 1 from x1.", "")
	d.expect("wabi compare fork.wa --left x0 --right x1", 1, "This formula holds in x0 and not in x1:\n  ⟨a⟩=2/3", "")
	d.expect("wabi compare dfa.wa slip.wa", 1, "A state of slip.wa gains a prime if dfa.wa has", "")
	d.expect("wabi hankel nfa.jff", 0, "2 different rows, apart from zero.\nThe minimal DFA has 2 states", "")
	d.expect("wabi hankel fork.wa", 0, "The minimal automaton over rational has 3 states.", "")
}

func TestErrorsNameTheirPlace(t *testing.T) {
	d := newDesk(t)
	d.put("bad.lab", "0=\"init\"\n7: 0\n")
	d.expect("wabi trim die.tra --labels bad.lab", 2, "", "bad.lab:2:1: there is no state 7")
	d.expect("wabi compare die.tra die.tra --labels die.lab --right-labels bad.lab", 2, "", "bad.lab:2:1: there is")
	d.expect("wabi trim dfa.att --symbols bad.lab", 2, "", "bad.lab:1:1: expected a symbol")
	d.expect("wabi help trimm", 2, "", "Did you mean this?\n  trim")
	d.expect("wabi completion zhs", 2, "", `unknown command "zhs"`)
	d.expect("wabi bisimulation bad.wa", 2, "", "bad.wa:2:12: weight “-2”")
	d.expect("wabi compare --json fork.wa bad.wa", 2, "", "bad.wa:2:12: weight “-2”")
	d.expect("wabi trim - < bad.wa", 2, "", "<stdin>:2:12: weight")
	d.expect("wabi trim missing.wa", 2, "", "missing.wa: no such file")
	d.expect("wabi trim .", 2, "", ".: this is a folder")
	d.expect("wabi trim", 2, "", "trim needs a file")
	d.expect("wabi trimm fork.wa", 2, "", "Did you mean this?\n  trim")
	d.expect("wabi trim --word a fork.wa", 2, "", "unknown flag: --word (see wabi trim --help)")
	d.expect("wabi best --count many fork.wa", 2, "", "give a whole number")
	d.expect("wabi sum fork.wa", 2, "", "sum takes two files")
	d.expect("wabi compare - -", 2, "", "only once")
	d.expect("wabi trim --max-states 3 fork.wa", 2, "", "limit of 3 states")
	d.expect("wabi serve -nonsense", 2, "", "-nonsense")
}

func TestPipes(t *testing.T) {
	d := newDesk(t)
	d.expect("wabi determinize --to wa nfa.jff | wabi compare - dfa.att", 0, "<stdin> and dfa.att are equivalent",
		"dfa.att: notice: It has no weights and names no semiring")
	d.expect("echo '0 0 a a 2' | wabi compare - nfa.jff", 2, "", "give both the same semiring")
	d.expect("wabi compare - dfa.wa slip.wa < nfa.jff", 1, "==> slip.wa <==\n<stdin> and slip.wa have different", "")
}

func TestAnEmptyPipeIsAnError(t *testing.T) {
	d := newDesk(t)
	const failed = "wabi trim bad.wa --to wa 2>/dev/null | "
	d.expect(failed+"wabi trim --format wa -", 2, "", "<stdin>: the input is empty")
	d.expect(failed+"wabi trim --format att /dev/stdin", 2, "", "/dev/stdin: the input is empty")
	d.expect(failed+"wabi compare --format wa - dfa.wa slip.wa", 2, "", "<stdin>: the input is empty")
	d.expect(failed+"wabi trim die.tra --labels -", 2, "", "<stdin>: the input is empty")
	d.expect(failed+"wabi mark --format wa - dfa.wa", 2, "", "<stdin>: the input is empty")
}

func TestNamesCannotCommandTheTerminal(t *testing.T) {
	d := newDesk(t)
	d.put("\x1b[2J\n.wa", files["slip.wa"])
	for _, line := range []string{"wabi compare dfa.wa ?[[]*", "wabi mark dfa.wa ?[[]*", "wabi total ?[[]* --from nowhere"} {
		_, stdout, stderr := d.run(line)
		if all := stdout + stderr; strings.Contains(all, "\x1b") || !strings.Contains(all, `\x1b[2J\n.wa`) {
			t.Errorf("%s: %q", line, all)
		}
	}
}

func TestNoLimitOnSizeUnlessAsked(t *testing.T) {
	if testing.Short() {
		t.Skip("the files are large")
	}
	d := newDesk(t)
	var att, dot strings.Builder
	for i := range 250_000 { // past a server's limits on states, and on the tokens of DOT
		fmt.Fprintf(&att, "%d %d a\n", i, i+1)
		fmt.Fprintf(&dot, "%d -> %d [label=a]\n", i, i+1)
	}
	d.put("chain.att", att.String()+"250000\n")
	d.put("chain.dot", "digraph {\n250000 [shape=doublecircle]\n"+dot.String()+"}\n")
	d.expect("wabi bisimulation chain.att chain.dot 2>/dev/null", 0,
		"chain.dot <==\nBisimulation sorts 250,001 states into 250,001 classes.", "")
}

func TestNoLimitOnLongNamesThatRepeat(t *testing.T) {
	d := newDesk(t)
	var text strings.Builder
	text.WriteString("semiring boolean\n" + strings.Repeat("x", 4000) + " -> y: a")
	for i := range 5000 {
		fmt.Fprintf(&text, "; a%d", i)
	}
	d.put("long.wa", text.String())
	d.expect("wabi total long.wa --from y", 0, "add up to 0", "No state is final")
	d.expect("wabi total long.wa --from y --max-states 9", 2, "", "repeat long names")
}

func TestCompletion(t *testing.T) {
	d := newDesk(t)
	d.expect("wabi completion bash", 0, "complete -o default", "")
	d.expect("wabi __complete determ 2>/dev/null", 0, "determinize\t", "")
	d.expect("wabi __complete trim --semiring '' 2>/dev/null", 0, "\ntropical\n", "")
	d.expect("wabi __complete sum --left-format '' 2>/dev/null", 0, "\nexpression\n", "")
	d.expect("wabi __complete trim --to '' 2>/dev/null", 0, "\ntikz-picture\n", "")
}
