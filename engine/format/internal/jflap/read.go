package jflap

import (
	"cmp"
	"encoding/xml"
	"errors"
	"io"
	"slices"
	"strings"

	"wabi/engine/document"
	"wabi/engine/fault"
	"wabi/engine/format/internal/scan"
)

// otherMachines names what JFLAP files hold besides finite automata, by type.
var otherMachines = map[string]string{
	"pda": "a pushdown automaton", "turing": "a Turing machine", "turingbb": "a Turing machine with building blocks",
	"mealy": "a Mealy machine", "moore": "a Moore machine", "grammar": "a grammar", "re": "a regular expression",
	"lsystem": "an L-system", "regular pumping lemma": "a pumping lemma game",
	"context-free pumping lemma": "a pumping lemma game",
	"mealy_machine":              "a Mealy machine", "moore_machine": "a Moore machine", "regex": "a regular expression",
	"block_tm": "a Turing machine with building blocks",
}

// jflapItem is a state, transition or note, with its attributes and the text of
// its child elements.
type jflapItem struct {
	at     int
	fields map[string]string
}

func (item jflapItem) has(field string) bool { _, has := item.fields[field]; return has }

func (item jflapItem) field(field string) string { return scan.TrimBlank(item.fields[field]) }

// jflapFields are the fields of items that matter.
var jflapFields = []string{"id", "name", "x", "y", "initial", "final", "from", "to", "read", "text"}

type jflapReader struct {
	*scan.Builder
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

func readJFLAP(b *scan.Builder) {
	r := &jflapReader{Builder: b, ids: map[string]int32{}}
	b.SetSemiring("boolean")
	b.ReadAs("a JFLAP automaton")
	b.Text = mendTags(b.Text)
	r.parse()
	if r.machine == "" {
		b.At = scan.Nowhere
		b.Failf(fault.Syntax, "this is not a JFLAP file: it has no <type> inside <structure>")
	}
	for i := 0; i < len(r.arrows) && b.OK(); i++ {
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
		out.WriteString(before)
		if !found {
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
	decoder := xml.NewDecoder(r.Reader(r.Text))
	decoder.CharsetReader = func(_ string, decoded io.Reader) (io.Reader, error) { return decoded, nil }
	var item jflapItem
	var text []byte
	depth, itemDepth := 0, 2
	for r.OK() {
		r.At = int(decoder.InputOffset())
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
			case depth > scan.MaxNesting:
				r.Fail(scan.TooDeep())
			case depth == 1 && newJFLAPItem(0, token).has("type"):
				r.machine = "fsa"
				r.version8(r.element(decoder, token, depth))
				return
			case depth == 2 && strings.EqualFold(token.Name.Local, "automaton"):
				itemDepth = 3
			case depth == itemDepth:
				item = newJFLAPItem(r.At, token)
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
	r.Failf(fault.Syntax, "the JFLAP file is not well-formed XML: %s", message)
}

func newJFLAPItem(at int, element xml.StartElement) jflapItem {
	item := jflapItem{at: at, fields: map[string]string{}}
	for _, attribute := range element.Attr {
		item.fields[strings.ToLower(attribute.Name.Local)] = attribute.Value
	}
	return item
}

func (r *jflapReader) item(kind string, item jflapItem, text string) {
	r.At = item.at
	switch kind {
	case "type":
		r.machine = strings.ToLower(scan.TrimBlank(text))
		if r.machine != "fa" {
			machine := cmp.Or(otherMachines[r.machine], "a machine of type "+fault.Quote(r.machine))
			r.Failf(fault.Unsupported, "this JFLAP file holds %s; Wabi reads only finite automata", machine)
		}
	case "state", "block":
		r.stateItem(item)
	case "transition":
		if len(r.arrows) >= r.Options.Limits.Transitions {
			r.Fail(scan.TooMany("transitions", r.Options.Limits.Transitions))
		}
		if !item.has("from") || !item.has("to") {
			r.Failf(fault.Invalid, "the transition needs both <from> and <to>")
		}
		r.arrows = append(r.arrows, jflapArrow{item.at, item.field("from"), item.field("to"), item.fields["read"]})
	case "note":
		r.AddNote(item.field("text"))
	}
}

func (r *jflapReader) stateItem(item jflapItem) {
	id := item.field("id")
	x := r.IdentifiedState(r.ids, id, cmp.Or(item.fields["name"], "q"+id))
	if item.has("initial") {
		r.Doc.States[x].Initial = r.One()
	}
	if item.has("final") {
		r.Doc.States[x].Output = r.One()
	}
	if item.field("x") != "" && item.field("y") != "" {
		r.Place(x, document.Point{X: r.Coordinate(item.field("x")), Y: r.Coordinate(item.field("y"))})
	}
}
