package wajson

import (
	"cmp"
	"slices"

	"golang.org/x/text/unicode/norm"

	"wabi/engine/document"
	"wabi/engine/fault"
	"wabi/engine/format/internal/scan"
	"wabi/engine/semiring"
)

func readJSON(b *scan.Builder) {
	newJSONCursor(b).document()
	if b.OK() {
		return
	}
	// A later version explains any other error, wherever in the file it is given, and so do another tool's keys.
	probe := scan.NewBuilder(b.Ctx, b.Options)
	probe.Text = b.Text
	c := newJSONCursor(probe)
	var keys []string
	c.object(func(key string) {
		keys = append(keys, key)
		if key == "version" {
			c.CheckVersion(c.scalar())
		} else {
			c.skipValue()
		}
	})
	foreign := explainForeign(keys)
	misshapen := b.Err.Code == fault.Syntax || b.Err.Code == fault.Invalid
	switch {
	case !probe.OK() && probe.Err.Code == fault.Unsupported:
		b.Err = probe.Err
	case foreign != nil:
		b.Err = foreign
	case probe.OK() && misshapen && slices.Contains(keys, "states") && !slices.Contains(keys, "semiring"):
		b.Err.Message += "; this JSON is likely not a Wabi document, in which " + arrowHas
	}
}

func (c *jsonCursor) document() {
	seen := map[string]bool{}
	var suspect string     // an unknown field that may hold the transitions
	var postponed []func() // lists that name states, and came before them
	list := func(item func()) {
		if seen["states"] {
			c.array(item)
			return
		}
		rest := c.Rest
		postponed = append(postponed, func() { c.Rest = rest; c.array(item) })
		c.skipValue()
	}
	c.object(func(key string) {
		if seen[key] {
			c.Failf(fault.Invalid, "the field %s is given twice", fault.Quote(key))
		}
		switch key {
		case "version":
			c.CheckVersion(c.scalar())
		case "title":
			c.SetTitle(c.scalar())
		case "note":
			c.AddNote(c.scalar())
		case "semiring":
			c.SetSemiring(c.scalar())
		case "table":
			c.table()
		case "states":
			c.array(c.stateObject)
		case "transitions":
			list(c.transitionObject)
		case "shapes":
			list(c.shapeObject)
		case "notices": // the API adds them to a converted document
			c.skipValue()
		default:
			suspect = cmp.Or(suspect, c.listKey(key))
			c.unknownIn(documentMeaning, key, documentHas)
			return
		}
		seen[key] = true
	})
	c.Skip()
	if c.Rest != "" {
		c.Expected("the end of the document")
	}
	if !seen["states"] && !seen["semiring"] {
		c.At = 0
		c.Failf(fault.Invalid, `this JSON is not a Wabi document, which has "semiring", "states" and "transitions"; `+
			`to get one from the API, without the rest of the answer, add to=json`)
	}
	if suspect != "" && !seen["transitions"] {
		c.At = 0
		c.Failf(fault.Unsupported, `this JSON is not a Wabi document: it has no "transitions", and the unknown `+
			"field %s may hold them; %s", fault.Quote(suspect), arrowHas)
	}
	for _, read := range postponed {
		read()
	}
}

func (c *jsonCursor) stateObject() {
	var name, x, y string
	var initial, output document.WeightRef
	var p document.Point
	c.Skip()
	nameAt := c.At
	if c.AtQuote() {
		name = c.Quoted()
	} else {
		c.object(func(key string) {
			switch c.stateKey(key) {
			case "name":
				name = c.scalar()
				nameAt = c.At
			case "initial":
				initial = c.stateWeight(initial)
			case "output":
				output = c.stateWeight(output)
			case "x":
				x = c.scalar()
				p.X = c.Coordinate(x)
			case "y":
				y = c.scalar()
				p.Y = c.Coordinate(y)
			default:
				c.unknownOfState(key)
			}
		})
	}
	c.At = nameAt
	if name == "" {
		c.Failf(fault.Invalid, `the state has no "name"`)
	}
	i := c.NewState(name)
	switch {
	case (x == "") != (y == ""):
		c.Failf(fault.Invalid, `the state %s needs both "x" and "y", or neither`, fault.Quote(name))
	case x != "":
		c.Place(i, p)
	}
	c.Doc.States[i].Initial, c.Doc.States[i].Output = initial, output
}

// stateWeight reads an initial weight or output, where true is the semiring's one.
func (c *jsonCursor) stateWeight(earlier document.WeightRef) document.WeightRef {
	if earlier != 0 {
		c.Failf(fault.Invalid, "the state gives its initial weight or its output twice")
	}
	switch {
	case c.literal("true"):
		return c.One()
	case c.literal("false"):
		return 0
	}
	return c.Weight(c.scalar())
}

// absent stands for a state or letter that an object did not give.
const absent = -1

// arrowObject reads an object with "from" and "to", and passes its other keys
// to field. Errors then blame the object as a whole.
func (c *jsonCursor) arrowObject(what string, field func(key string)) document.Pair {
	pair := document.Pair{From: absent, To: absent}
	c.Skip()
	start := c.At
	c.object(func(key string) {
		switch key {
		case "from":
			pair.From = c.declaredState()
		case "to":
			pair.To = c.declaredState()
		default:
			field(key)
		}
	})
	c.At = start
	c.require(pair.From, what, "from")
	c.require(pair.To, what, "to")
	return pair
}

func (c *jsonCursor) transitionObject() {
	letter, weight := int32(absent), document.WeightRef(0)
	pair := c.arrowObject("transition", func(key string) {
		switch key {
		case "letter":
			letter = c.Letter(c.scalar())
		case "weight":
			weight = c.Weight(c.scalar())
		default:
			c.unknownIn(transitionMeaning, key, arrowHas)
		}
	})
	c.require(letter, "transition", "letter")
	c.Transition(document.Transition{From: pair.From, Letter: letter, To: pair.To, Weight: weight})
}

func (c *jsonCursor) shapeObject() {
	var s document.Shape
	pair := c.arrowObject("shape", func(key string) {
		switch key {
		case "bend":
			s.Bend = c.Coordinate(c.scalar())
		case "angle":
			s.Angle = c.Coordinate(c.scalar())
		default:
			c.unknown(key)
		}
	})
	c.Shape(pair, s)
}

func (c *jsonCursor) require(index int32, object, field string) {
	if index == absent {
		c.Failf(fault.Invalid, "the %s has no %q", object, field)
	}
}

func (c *jsonCursor) declaredState() int32 {
	name := c.scalar()
	x, found := c.States[name]
	if !found {
		x, found = c.States[scan.Normal(norm.NFC, name)]
		if !found {
			c.Failf(fault.Invalid, `there is no state %s among the "states"`, fault.Quote(name))
		}
	}
	return x
}

func (c *jsonCursor) table() {
	t := &semiring.Table{}
	row := func() (names []string) {
		c.array(func() { names = c.AppendElement(names, c.scalar()) })
		return names
	}
	c.object(func(key string) {
		switch key {
		case "elements":
			t.Elements = row()
		case "zero":
			t.Zero = c.scalar()
		case "one":
			t.One = c.scalar()
		case "add":
			c.array(func() { t.Add = c.AppendRow(t.Add, row()) })
		case "mul":
			c.array(func() { t.Mul = c.AppendRow(t.Mul, row()) })
		default:
			c.unknown(key)
		}
	})
	c.Doc.Table = t
}

// ReadTable reads the JSON of a semiring's tables, for a format that carries it.
func ReadTable(b *scan.Builder, text string) {
	c := &jsonCursor{Cursor: &scan.Cursor{Builder: b, Rest: text, End: scan.Nowhere}}
	c.table()
}
