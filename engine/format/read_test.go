package format

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"reflect"
	"strings"
	"testing"
	"testing/iotest"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"wabi/engine/fault"
)

func read(t testing.TB, text string, o ReadOptions) *Document {
	t.Helper()
	doc, err := Read(strings.NewReader(text), o)
	if err != nil {
		t.Fatalf("reading %.2000q: %v", text, err)
	}
	return doc
}

func written(t testing.TB, doc *Document, format string) string {
	t.Helper()
	var out strings.Builder
	if err := Write(&out, doc, format); err != nil {
		t.Fatalf("writing %s: %v", format, err)
	}
	return out.String()
}

// A reading is a file and what comes of it: its text on one line, with " | "
// between lines, or else "CODE LINE:COLUMN" and a part of the message. A notice
// is expected only if the row has a part of one.
type reading struct {
	file, want, notice string
	ReadOptions
}

func checkReadings(t *testing.T, rows []reading) {
	t.Helper()
	for _, row := range rows {
		doc, err := Read(strings.NewReader(row.file), row.ReadOptions)
		if err != nil {
			e := fault.From(err)
			part, placed := strings.CutPrefix(row.want, fmt.Sprintf("%s %d:%d ", e.Code, e.Line, e.Column))
			if !placed || !strings.Contains(e.Message, part) {
				t.Errorf("%.300q\n got %s %d:%d %s\nwant %s", row.file, e.Code, e.Line, e.Column, e.Message, row.want)
			}
			continue
		}
		lines := strings.FieldsFunc(written(t, doc, "wa"), func(r rune) bool { return r == '\n' })
		if got := strings.TrimPrefix(strings.Join(lines, " | "), "semiring "); got != row.want {
			t.Errorf("%.300q\n got %.600s\nwant %s", row.file, got, row.want)
		}
		if notices := strings.Join(doc.Notices, " "); !strings.Contains(notices, row.notice) || row.notice == "" && notices != "" {
			t.Errorf("%.300q\n has notices %q\nwant %q", row.file, notices, row.notice)
		}
	}
}

// samples holds one automaton in each format, with an accent in a letter.
var samples = map[string]string{
	"wa": "semiring boolean\ninitial 0\n0 -> 1: \"é\"\n1 -> 1: b\noutput 0\noutput 1\n",
	"json": `{"semiring": "boolean",
		"states": [{"name": "0", "initial": "1", "output": "1"}, {"name": "1", "output": "1"}],
		"transitions": [{"from": "0", "letter": "é", "to": "1"}, {"from": "1", "letter": "b", "to": "1"}]}`,
	"att":  "0 1 é\n1 1 b\n0\n1\n",
	"daut": "context = \"lal_char, b\"\n$ -> 0\n0 -> 1 é\n1 -> 1 b\n0 -> $\n1 -> $\n",
	"aut":  "des (0, 2, 2)\n(0, \"é\", 1)\n(1, b, 1)\n",
	"dot":  "digraph {\n start [shape=point]\n node [shape=doublecircle]\n start -> 0\n 0 -> 1 [label=\"é\"]\n 1 -> 1 [label=b]\n}\n",
	"jff": `<?xml version="1.0" encoding="UTF-8"?>
		<structure><type>fa</type>
		<state id="0" name="0"><initial/><final/></state> <state id="1" name="1"><final/></state>
		<transition><from>0</from><to>1</to><read>é</read></transition>
		<transition><from>1</from><to>1</to><read>b</read></transition></structure>`,
}

func TestFilesAsPeopleSaveThem(t *testing.T) {
	replaced := func(pairs ...string) func(string) string { return strings.NewReplacer(pairs...).Replace }
	encoded := func(e encoding.Encoding) func(string) string {
		return func(text string) string {
			out, err := e.NewEncoder().String(text)
			if err != nil {
				t.Fatal(err)
			}
			return out
		}
	}
	curly := func(text string) string {
		for strings.Contains(text, `"`) {
			text = strings.Replace(strings.Replace(text, `"`, "“", 1), `"`, "”", 1)
		}
		return text
	}
	var shouts []string
	for word := range strings.FieldsSeq("semiring boolean initial output states context lal_char des digraph node shape doublecircle label structure type >fa<") {
		shouts = append(shouts, word, strings.ToUpper(word))
	}
	ways := map[string]func(string) string{
		"as it is":            replaced(),
		"byte-order mark":     encoded(unicode.UTF8BOM),
		"UTF-16LE":            encoded(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)),
		"UTF-16BE, unmarked":  encoded(unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)),
		"UTF-32":              encoded(utf32.UTF32(utf32.LittleEndian, utf32.UseBOM)),
		"Windows-1252":        encoded(charmap.Windows1252),
		"CRLF":                replaced("\n", "\r\n"),
		"CR":                  replaced("\n", "\r"),
		"tabs":                replaced(" ", "\t"),
		"non-breaking spaces": replaced(" ", "\u00a0"),
		"blank lines":         func(text string) string { return "\n \n" + strings.ReplaceAll(text, "\n", " \n\n") },
		"no last line break":  strings.TrimSpace,
		"end-of-file mark":    func(text string) string { return text + "\x1a" },
		"arrows":              replaced("->", "→"),
		"combining accents":   replaced("é", "e\u0301"),
		"capitals":            replaced(shouts...),
		"Markdown fence":      func(text string) string { return "```text\n" + text + "\n```\n" },
		"curly quotes":        curly,
	}
	const want = "semiring boolean\n\ninitial 0\n\n0 -> 1: é\n1 -> 1: b\n\noutput 0\noutput 1\n"
	for format, text := range samples {
		for way, save := range ways {
			t.Run(format+"/"+way, func(t *testing.T) {
				doc := read(t, save(text), ReadOptions{Semiring: "boolean"})
				if got := written(t, doc, "wa"); got != want || (len(doc.Notices) > 0) != (way == "Windows-1252") {
					t.Errorf("got\n%swith notices %q", got, doc.Notices)
				}
			})
		}
	}
}

func TestWhatIsNoAutomatonIsNamed(t *testing.T) {
	checkReadings(t, []reading{
		{file: " \n# nothing\n", want: "syntax 0:0 empty"},
		{file: "\n\nDear colleague,", want: "syntax 3:1 “Dear colleague,” does not start any format"},
		{file: "3 apples a day", want: "syntax 1:0 “apples” is not a number"},
		{file: "x -> y [label=a]", want: "syntax 0:0 DOT needs “digraph {”"},
		{file: "start x\nx -> y: a", want: "syntax 1:7 starts with title"},
		{file: "%PDF-1.7", want: "unsupported 0:0 a PDF"},
		{file: "\xd6\xfd\xb2\x7e\x06\x00", want: "unsupported 0:0 fstprint"},
		{file: "\x7fELF\x02\x00\x00", want: "unsupported 0:0 not a text file"},
		{file: `<svg xmlns="http://www.w3.org/2000/svg"/>`, want: "unsupported 0:0 a figure that Wabi exported"},
		{file: "https://example.org/a/abc", want: "unsupported 0:0 self-contained"},
		{file: `{"name": "package"}`, want: "invalid 1:1 not a Wabi document"},
		{file: "0 1 a", ReadOptions: ReadOptions{Format: "csv"}, want: "unsupported 0:0 “csv”"},
		{file: "0 1 a", ReadOptions: ReadOptions{Columns: "four"}, want: "invalid 0:0 acceptor or transducer"},
		{file: "0 1 a", ReadOptions: ReadOptions{Semiring: "log"}, want: "semiring 0:0 “log”"},
	})
}

func TestLimitsRefuseByName(t *testing.T) {
	for format, text := range samples {
		for name, limits := range map[string]Limits{"1 states": {States: 1}, "1 letters": {Letters: 1}, "1 transitions": {Transitions: 1}} {
			_, err := Read(strings.NewReader(text), ReadOptions{Limits: limits})
			if e, _ := errors.AsType[*fault.Error](err); e == nil || e.Code != fault.Limit || !strings.Contains(e.Message, name) {
				t.Errorf("%s with a limit of %s: %v", format, name, err)
			}
		}
	}
	many := func(prefix string) string {
		var names strings.Builder
		for i := range 1100 {
			fmt.Fprint(&names, prefix, i, " ")
		}
		return names.String()
	}
	checkReadings(t, []reading{
		{file: "des (0, 1, 4000000000)\n(0,a,1)", want: "limit 1:1 200000 states"},
		{file: "des (0, 99999999999999999999, 2)\n(0,a,1)", want: "limit 1:1 5000000 transitions"},
		{file: "semiring q\nx -> y: a, 1e999999999", want: "limit 2:12 exponent"},
		{file: "semiring q\noutput x: " + strings.Repeat("9", 20001), want: "limit 2:11 20000 digits"},
		{file: "state " + strings.Repeat("x", maxName+1), want: "limit 1:7 5000 bytes"},
		{file: "state x at 1e300 0", want: "limit 1:12 coordinate"},
		{file: `{"extra": ` + strings.Repeat("[", 1000), want: "limit 1:74 nested"},
		{file: "digraph " + strings.Repeat("{", 1000), want: "limit 1:73 nested"},
		{file: "<structure>" + strings.Repeat("<a>", 1000), want: "limit 1:201 nested"},
		{file: "0 1 " + strings.Repeat("a", chunkBytes), want: "limit 0:0 a line is longer"},
		{file: "digraph { {" + many("a") + "}\n-> {" + many("b") + "}}", want: "limit 2:5489 expands"},
		{file: strings.Repeat("x", maxName) + " -> y: " + strings.Repeat("a;", 4000), want: "limit 0:0 repeat long names"},
		{file: "context = lal_char, z\n0 -> 0 <" + strings.Repeat("9", 19000) + ">[\u4e00-\u5fff]", want: "limit 0:0 repeat long names or weights"},
		{file: "$ -> 0\n0 -> 0 [a-\U0010fffd]", want: "limit 2:8 expands"},
	})
}

func TestAFailedUploadIsNotTakenForAShortFile(t *testing.T) {
	broken := errors.New("connection lost")
	for _, text := range []string{"0 1 a\n", strings.Repeat("0 1 a\n", headBytes), strings.Repeat("0 -> 1: a\n", headBytes)} {
		if _, err := Read(io.MultiReader(strings.NewReader(text), iotest.ErrReader(broken)), ReadOptions{}); !errors.Is(err, broken) {
			t.Errorf("after %d bytes: %v", len(text), err)
		}
	}
}

// cancelling ends a context when it is read, which is just before the end of the file.
type cancelling context.CancelFunc

func (cancel cancelling) Read([]byte) (int, error) { cancel(); return 0, io.EOF }

func TestReadingStopsWithItsContext(t *testing.T) {
	for _, text := range []string{strings.Repeat("0 1 <eps>\n", headBytes/8), strings.Repeat("0 -> 1: a\n", headBytes/8)} {
		ctx, cancel := context.WithCancel(t.Context())
		_, err := ReadContext(ctx, io.MultiReader(strings.NewReader(text), cancelling(cancel)), ReadOptions{})
		if err == nil || fault.From(err).Code != fault.Timeout {
			t.Errorf("%.10q: %v", text, err)
		}
	}
}

func TestJSON(t *testing.T) {
	const x = `"states": [{"name": "x"}]`
	checkReadings(t, []reading{
		{file: `{"semiring": "Q", "states": [{"name": "x", "output": 0.1000000000000000000001, "initial": -2}]}`, want: "rational | initial x: -2 | output x: 0.1000000000000000000001"},
		{file: `{"transitions": [{"from": "x", "letter": 0, "to": "x", "weight": "⅓"}], ` + x + `, "semiring": "q"}`, want: "rational | x -> x: 0, 1/3"},
		{file: `{"semiring": "min-plus", "states": [{"name": "\u00e9\ud83d\ude00", "initial": true, "output": null, "x": 1e2, "y": -0.5}]}`, want: "tropical | initial é😀 | state é😀 at 100 -0.5"},
		{file: "// from Python\n" + `{"semiring": "arctic", "states": [{"name": "x", "output": -Infinity}]}`, want: "arctic | output x: -inf"},
		{file: `{"semiring": "b", "states": [{"name": "x", "start": [1,2]}]}`, want: "boolean | states x", notice: "“start”"},
		{file: `{"semiring": "b", ` + x + `, "transitions": [{"from": "x", "letter": "a", "to": "y"}]}`, want: "invalid 1:97 no state “y”"},
		{file: `{"semiring": "b", ` + x + ",\n" + `"transitions": [{"from": "x", "to": "x"}]}`, want: `invalid 2:17 has no "letter"`},
		{file: `{"semiring": "b", "states": ["é", "e\u0301"]}`, want: "invalid 1:35 two states"},
		{file: `{"semiring": "b", "states": [{"name": "x", "x": 1}]}`, want: `invalid 1:39 both "x" and "y"`},
		{file: "{\"states\": [{\"name\": \"x\",\n \"output\": \"2\"}], \"semiring\": \"viterbi\"}", want: "weight 2:12 “2” is outside viterbi"},
		{file: `{"semiring": "q", "states": [{"name": "x", "output": 0,5}]}`, want: "ambiguous 1:54 decimal comma"},
		{file: `{"semiring": "q", "states": [{"name": "x", "output": "0,5"}]}`, want: "ambiguous 1:54 decimal comma"},
		{file: `{"semiring": "q", "states": [{"name": "x"}`, want: "syntax 1:43 nothing follows"},
		{file: `{"semiring": "q"} {}`, want: "syntax 1:19 the end of the document"},
		{file: `{"states": {"x": 1}, "version": 2}`, want: "unsupported 1:33 newer Wabi"},
	})
}

func TestDocumentsPassThroughEncodingJSON(t *testing.T) {
	doc := read(t, tidy+"output x0: <\"oops\">\n", ReadOptions{KeepBadWeights: true})
	data, err := json.Marshal(map[string]*Document{"document": doc})
	if err != nil {
		t.Fatal(err)
	}
	var back map[string]*Document
	if err := json.Unmarshal(data, &back); err != nil {
		t.Fatal(err)
	}
	if got, want := written(t, back["document"], "wa"), written(t, doc, "wa"); got != want {
		t.Errorf("got\n%swant\n%s", got, want)
	}
}

func TestLinks(t *testing.T) {
	doc, view := read(t, tidy, ReadOptions{}), map[string]string{"tab": "compare", "left": "2*x0 + é\n&"}
	payload := Link(doc, view)
	for _, file := range []string{
		"https://example.org/wabi/s/" + payload + "\n",
		"% Open in Wabi: http://localhost:8080/s/" + payload + "\n\\begin{tikzpicture}",
		`<?xml version="1.0"?><svg><metadata>https://example.org/s/` + payload + "</metadata></svg>",
	} {
		if got := read(t, file, ReadOptions{}); written(t, got, "wa") != tidy || !reflect.DeepEqual(got.View, view) {
			t.Errorf("from %s\ngot %v and\n%s", file, got.View, written(t, got, "wa"))
		}
	}
	for n := range len(payload) - 2 {
		if _, err := ReadLink(payload[:n], Limits{}); err == nil || !strings.Contains(err.Error(), "cut short") {
			t.Errorf("the first %d characters: %v", n, err)
		}
	}
	if _, err := ReadLink("2"+payload[1:], Limits{}); err == nil || fault.From(err).Code != fault.Unsupported {
		t.Errorf("a later version: %v", err)
	}
	if _, err := ReadLink(payload, Limits{LinkBytes: 100}); err == nil || fault.From(err).Code != fault.Limit {
		t.Errorf("past the limit: %v", err)
	}
}
