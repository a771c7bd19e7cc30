package format

import (
	"cmp"
	"encoding/xml"
	"errors"
	"io"
	"slices"
	"strings"

	"wabi/engine/fault"
)

// otherMachines names what JFLAP files hold besides finite automata, by type.
var otherMachines = map[string]string{
	"pda": "a pushdown automaton", "turing": "a Turing machine", "turingbb": "a Turing machine with building blocks",
	"mealy": "a Mealy machine", "moore": "a Moore machine", "grammar": "a grammar", "re": "a regular expression",
	"lsystem": "an L-system", "regular pumping lemma": "a pumping lemma game", "context-free pumping lemma": "a pumping lemma game",
}

// jflapItem is a state, transition or note, with its attributes and the text of
// its child elements.
type jflapItem struct {
	at     int
	fields map[string]string
}

func (item jflapItem) has(field string) bool     { _, has := item.fields[field]; return has }
func (item jflapItem) field(field string) string { return trimBlank(item.fields[field]) }

// jflapFields are the fields of items that matter.
var jflapFields = []string{"id", "name", "x", "y", "initial", "final", "from", "to", "read", "text"}

type jflapReader struct {
	*builder
	ids     map[string]int32
	machine string
	arrows  []jflapArrow // wait until every state is known
}

type jflapArrow struct {
	at             int
	from, to, read string
}

// straightened undoes what a word processor does to markup.
var straightened = strings.NewReplacer("“", `"`, "”", `"`, "\u00a0", " ")

func readJFLAP(b *builder) {
	r := &jflapReader{builder: b, ids: map[string]int32{}}
	b.setSemiring("boolean")
	b.text = mendTags(b.text)
	r.parse()
	if r.machine == "" {
		b.at = nowhere
		b.failf(fault.Syntax, "this is not a JFLAP file: it has no <type> inside <structure>")
	}
	for i := 0; i < len(r.arrows) && b.ok(); i++ {
		r.arrow(r.arrows[i])
	}
}

// mendTags straightens the quotes and spaces inside tags that have no straight quote.
func mendTags(text string) string {
	if !strings.ContainsAny(text, "“”\u00a0") {
		return text
	}
	var out strings.Builder
	for piece := range strings.SplitAfterSeq(text, ">") {
		before, tag, found := strings.Cut(piece, "<")
		if out.WriteString(before); !found {
			continue
		}
		if head, _, quoted := strings.Cut(tag, `"`); !quoted || strings.Contains(head, "\u00a0") {
			tag = straightened.Replace(tag)
		}
		out.WriteString("<" + tag)
	}
	return out.String()
}

// parse walks the elements. Items lie directly in <structure>, or in an
// <automaton> there.
func (r *jflapReader) parse() {
	decoder := xml.NewDecoder(strings.NewReader(r.text))
	decoder.CharsetReader = func(_ string, decoded io.Reader) (io.Reader, error) { return decoded, nil }
	var item jflapItem
	var text []byte
	depth, itemDepth := 0, 2
	for r.ok() {
		r.at = int(decoder.InputOffset())
		token, err := decoder.Token()
		if errors.Is(err, io.EOF) {
			return
		} else if err != nil {
			r.malformed(err)
		}
		switch token := token.(type) {
		case xml.CharData:
			text = append(text, token...)
		case xml.StartElement:
			depth, text = depth+1, text[:0]
			switch {
			case depth > maxNesting:
				r.fail(tooDeep())
			case depth == 1 && newJFLAPItem(0, token).has("type"):
				r.failf(fault.Unsupported, "this is a file of the JFLAP 8 beta, which Wabi does not read; save it from JFLAP 7")
			case depth == 2 && strings.EqualFold(token.Name.Local, "automaton"):
				itemDepth = 3
			case depth == itemDepth:
				item = newJFLAPItem(r.at, token)
			}
		case xml.EndElement:
			switch name := strings.ToLower(token.Name.Local); {
			case depth == itemDepth+1 && slices.Contains(jflapFields, name):
				item.fields[name] = string(text)
			case depth == itemDepth:
				r.item(name, item, string(text))
			case depth == 2:
				itemDepth = 2
			}
			depth--
		}
	}
}

func (r *jflapReader) malformed(err error) {
	message := err.Error()
	if syntax, ok := errors.AsType[*xml.SyntaxError](err); ok {
		message = syntax.Msg
	}
	r.failf(fault.Syntax, "the JFLAP file is not well-formed XML: %s", message)
}

func newJFLAPItem(at int, element xml.StartElement) jflapItem {
	item := jflapItem{at: at, fields: map[string]string{}}
	for _, attribute := range element.Attr {
		item.fields[strings.ToLower(attribute.Name.Local)] = attribute.Value
	}
	return item
}

func (r *jflapReader) item(kind string, item jflapItem, text string) {
	switch r.at = item.at; kind {
	case "type":
		if r.machine = strings.ToLower(trimBlank(text)); r.machine != "fa" {
			machine := cmp.Or(otherMachines[r.machine], "a machine of type "+fault.Quote(r.machine))
			r.failf(fault.Unsupported, "this JFLAP file holds %s; Wabi reads only finite automata", machine)
		}
	case "state", "block":
		r.stateItem(item)
	case "transition":
		if len(r.arrows) >= r.options.Limits.Transitions {
			r.fail(tooMany("transitions", r.options.Limits.Transitions))
		}
		if !item.has("from") || !item.has("to") {
			r.failf(fault.Invalid, "the transition needs both <from> and <to>")
		}
		r.arrows = append(r.arrows, jflapArrow{item.at, item.field("from"), item.field("to"), item.fields["read"]})
	case "note":
		r.addNote(item.field("text"))
	}
}

func (r *jflapReader) stateItem(item jflapItem) {
	id := item.field("id")
	if _, taken := r.ids[id]; id == "" {
		r.failf(fault.Invalid, "the state has no id")
	} else if taken {
		r.failf(fault.Invalid, "two states have the id %s", fault.Quote(id))
	}
	name, fresh := cmp.Or(item.fields["name"], "q"+id), len(r.doc.States)
	x := r.state(name)
	if int(x) != fresh {
		r.notice("Several states are named %s; the later ones have their id added.", fault.Quote(name))
		x = r.state(r.unusedName(name + "_" + id))
	}
	r.ids[id] = x
	if item.has("initial") {
		r.doc.States[x].Initial = r.one()
	}
	if item.has("final") {
		r.doc.States[x].Output = r.one()
	}
	if item.field("x") != "" && item.field("y") != "" {
		r.place(x, Point{r.coordinate(item.field("x")), r.coordinate(item.field("y"))})
	}
}

func (r *jflapReader) stateWithID(id string) int32 {
	x, found := r.ids[id]
	if !found {
		r.failf(fault.Invalid, "the transition refers to the state id %s, which no state has", fault.Quote(id))
	}
	return x
}

// arrow adds a transition as JFLAP runs it: each character is a letter.
func (r *jflapReader) arrow(a jflapArrow) {
	r.at = a.at
	pair := Pair{r.stateWithID(a.from), r.stateWithID(a.to)}
	if strings.Contains(a.read, "\n") { // only an XML formatter puts one there
		a.read = trimBlank(a.read)
	}
	word := strings.Split(r.bounded("label", a.read, maxName), "")
	if len(word) == len("[a-z]") && word[0] == "[" && word[2] == "-" && word[4] == "]" && word[1] <= word[3] {
		r.notice("%s was read as a range of letters, as JFLAP 7 does.", fault.Quote(a.read))
		for c := firstRune(word[1]); c <= firstRune(word[3]) && r.imply(1); c++ {
			r.path(pair, []string{string(c)}, 0)
		}
		return
	}
	switch {
	case len(word) > 1 && slices.Contains(word, ","):
		r.notice("In JFLAP the label %s is a word of %d characters, the comma among them, and it was read so. For a choice of letters, draw a transition for each.", fault.Quote(a.read), len(word))
	case len(word) > 1 && slices.Contains(word, " "):
		r.notice("In JFLAP the space in the label %s is a letter, and it was read so.", fault.Quote(a.read))
	case a.read == "λ", a.read == "ε":
		r.notice("A typed %s is an ordinary letter in JFLAP, and it was read so. A silent move has an empty label.", a.read)
	}
	r.path(pair, word, 0)
}
