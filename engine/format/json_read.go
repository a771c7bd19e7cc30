package format

import (
	"strconv"
	"strings"

	"golang.org/x/text/unicode/norm"

	"wabi/engine/fault"
	"wabi/engine/semiring"
)

// version is that of the JSON and text documents that this release writes.
const version = 1

// UnmarshalJSON reads a JSON document as [Read] does with the default limits
// and KeepBadWeights.
func (d *Document) UnmarshalJSON(data []byte) error {
	read, err := Read(strings.NewReader(string(data)), ReadOptions{Format: "json", KeepBadWeights: true, Size: int64(len(data))})
	if err == nil {
		*d = *read
	}
	return err
}

func readJSON(b *builder) {
	c := &jsonCursor{cursor: newCursor(b)}
	c.take(len(comments.FindString(c.rest[:min(len(c.rest), headBytes)])))
	c.document()
	if b.ok() {
		return
	}
	// A later version explains any other error, wherever in the file it is given.
	probe := newBuilder(b.ctx, b.options)
	probe.text = b.text
	c = &jsonCursor{cursor: newCursor(probe)}
	c.object(func(key string) {
		if key == "version" {
			c.checkVersion(c.scalar())
		} else {
			c.skipValue()
		}
	})
	if !probe.ok() && probe.err.Code == fault.Unsupported {
		b.err = probe.err
	}
}

func (b *builder) checkVersion(text string) {
	switch n, err := strconv.ParseFloat(text, 64); {
	case n > version:
		b.failf(fault.Unsupported, "the document has version %s, and this Wabi reads up to version %d; open it in a newer Wabi", fault.Quote(text), version)
	case err != nil || n != version:
		b.failf(fault.Syntax, "%s is not a version; write %d", fault.Quote(text), version)
	}
}

func (c *jsonCursor) document() {
	seen := map[string]bool{}
	var postponed []func() // lists that name states, and came before them
	list := func(item func()) {
		if seen["states"] {
			c.array(item)
			return
		}
		rest := c.rest
		postponed = append(postponed, func() { c.rest = rest; c.array(item) })
		c.skipValue()
	}
	c.object(func(key string) {
		if seen[key] {
			c.failf(fault.Invalid, "the field %s is given twice", fault.Quote(key))
		}
		switch key {
		case "version":
			c.checkVersion(c.scalar())
		case "title":
			c.setTitle(c.scalar())
		case "note":
			c.addNote(c.scalar())
		case "semiring":
			c.setSemiring(c.scalar())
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
			c.unknown(key)
			return
		}
		seen[key] = true
	})
	if c.skip(); c.rest != "" {
		c.expected("the end of the document")
	}
	if !seen["states"] && !seen["semiring"] {
		c.at = 0
		c.failf(fault.Invalid, `this JSON is not a Wabi document, which has "semiring", "states" and "transitions"; `+
			`to get one from the API, without the rest of the answer, add to=json`)
	}
	for _, read := range postponed {
		read()
	}
}

func (c *jsonCursor) stateObject() {
	var name, x, y string
	var initial, output WeightRef
	var p Point
	c.skip()
	nameAt := c.at
	if c.atQuote() {
		name = c.quoted()
	} else {
		c.object(func(key string) {
			switch key {
			case "name":
				name = c.scalar()
				nameAt = c.at
			case "initial":
				initial = c.stateWeight()
			case "output":
				output = c.stateWeight()
			case "x":
				x = c.scalar()
				p.X = c.coordinate(x)
			case "y":
				y = c.scalar()
				p.Y = c.coordinate(y)
			default:
				c.unknown(key)
			}
		})
	}
	c.at = nameAt
	if name == "" {
		c.failf(fault.Invalid, `the state has no "name"`)
	}
	i := c.newState(name)
	switch {
	case (x == "") != (y == ""):
		c.failf(fault.Invalid, `the state %s needs both "x" and "y", or neither`, fault.Quote(name))
	case x != "":
		c.place(i, p)
	}
	c.doc.States[i].Initial, c.doc.States[i].Output = initial, output
}

// stateWeight reads an initial weight or output, where true is the semiring's one.
func (c *jsonCursor) stateWeight() WeightRef {
	switch {
	case c.literal("true"):
		return c.one()
	case c.literal("false"):
		return 0
	}
	return c.weight(c.scalar())
}

// absent stands for a state or letter that an object did not give.
const absent = -1

// arrowObject reads an object with "from" and "to", and passes its other keys
// to field. Errors then blame the object as a whole.
func (c *jsonCursor) arrowObject(what string, field func(key string)) Pair {
	pair := Pair{absent, absent}
	c.skip()
	start := c.at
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
	c.at = start
	c.require(pair.From, what, "from")
	c.require(pair.To, what, "to")
	return pair
}

func (c *jsonCursor) transitionObject() {
	letter, weight := int32(absent), WeightRef(0)
	pair := c.arrowObject("transition", func(key string) {
		switch key {
		case "letter":
			letter = c.letter(c.scalar())
		case "weight":
			weight = c.weight(c.scalar())
		default:
			c.unknown(key)
		}
	})
	c.require(letter, "transition", "letter")
	c.transition(Transition{From: pair.From, Letter: letter, To: pair.To, Weight: weight})
}

func (c *jsonCursor) shapeObject() {
	var s Shape
	pair := c.arrowObject("shape", func(key string) {
		switch key {
		case "bend":
			s.Bend = c.coordinate(c.scalar())
		case "angle":
			s.Angle = c.coordinate(c.scalar())
		default:
			c.unknown(key)
		}
	})
	c.shape(pair, s)
}

func (c *jsonCursor) require(index int32, object, field string) {
	if index == absent {
		c.failf(fault.Invalid, "the %s has no %q", object, field)
	}
}

func (c *jsonCursor) declaredState() int32 {
	name := c.scalar()
	x, found := c.states[name]
	if !found {
		if x, found = c.states[norm.NFC.String(name)]; !found {
			c.failf(fault.Invalid, `there is no state %s among the "states"`, fault.Quote(name))
		}
	}
	return x
}

func (c *jsonCursor) table() {
	t := &semiring.Table{}
	row := func() (names []string) {
		c.array(func() { names = c.appendElement(names, c.scalar()) })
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
			c.array(func() { t.Add = c.appendRow(t.Add, row()) })
		case "mul":
			c.array(func() { t.Mul = c.appendRow(t.Mul, row()) })
		default:
			c.unknown(key)
		}
	})
	c.doc.Table = t
}

func (b *builder) appendElement(row []string, name string) []string {
	b.checkTableSize(len(row))
	return append(row, b.bounded("element", name, maxName))
}

func (b *builder) appendRow(rows [][]string, row []string) [][]string {
	b.checkTableSize(len(rows))
	return append(rows, row)
}

func (b *builder) checkTableSize(length int) {
	if length >= semiring.MaxElements {
		b.failf(fault.Limit, "the table has more than the limit of %d elements", semiring.MaxElements)
	}
}
