package format

import (
	"strconv"

	"wabi/engine/semiring"
)

// MarshalJSON returns the JSON document. For a large one [Write] is several
// times faster, because encoding/json reads over what it is given.
func (d *Document) MarshalJSON() ([]byte, error) {
	var out printer
	writeJSON(&out, d)
	return out.buf, nil
}

// writeJSON puts each state and transition on a line of its own.
func writeJSON(out *printer, d *Document) {
	const next = ",\n  "
	out.print("{\n  ", `"version": `, strconv.Itoa(version))
	if d.Title != "" {
		out.field(next+`"title": `, d.Title)
	}
	if d.Note != "" {
		out.field(next+`"note": `, d.Note)
	}
	out.field(next+`"semiring": `, d.Semiring)
	if d.Table != nil {
		out.print(next + `"table": `)
		writeJSONTable(out, d.Table)
	}
	weight := func(key string, ref WeightRef) {
		if ref != 0 {
			out.field(key, d.Weight(ref))
		}
	}
	out.objects(next+`"states": `, len(d.States), func(i int) {
		out.field(`"name": `, d.States[i].Name)
		weight(`, "initial": `, d.States[i].Initial)
		weight(`, "output": `, d.States[i].Output)
		if p, placed := d.Positions[int32(i)]; placed {
			out.print(`, "x": `, decimal(p.X), `, "y": `, decimal(p.Y))
		}
	})
	out.objects(next+`"transitions": `, len(d.Transitions), func(i int) {
		t := d.Transitions[i]
		out.field(`"from": `, d.States[t.From].Name)
		out.field(`, "letter": `, d.Letters[t.Letter])
		weight(`, "weight": `, t.Weight)
		out.field(`, "to": `, d.States[t.To].Name)
	})
	if pairs := d.shapedPairs(); len(pairs) > 0 {
		out.objects(next+`"shapes": `, len(pairs), func(i int) {
			out.field(`"from": `, d.States[pairs[i].From].Name)
			out.field(`, "to": `, d.States[pairs[i].To].Name)
			name, value := d.measure(pairs[i])
			out.print(`, "`, name, `": `, value)
		})
	}
	out.line("\n}")
}

func writeJSONTable(out *printer, t *semiring.Table) {
	rows := func(key string, rows [][]string) {
		out.print(key)
		out.list(len(rows), func(i int) { out.list(len(rows[i]), func(j int) { out.quoted(rows[i][j]) }) })
	}
	out.print(`{"elements": `)
	out.list(len(t.Elements), func(i int) { out.quoted(t.Elements[i]) })
	out.field(`, "zero": `, t.Zero)
	out.field(`, "one": `, t.One)
	rows(`, "add": `, t.Add)
	rows(`, "mul": `, t.Mul)
	out.print("}")
}

func (p *printer) field(key, text string) {
	p.print(key)
	p.quoted(text)
}

// list prints a JSON list on one line.
func (p *printer) list(n int, item func(i int)) {
	p.print("[")
	for i := range n {
		if i > 0 {
			p.print(", ")
		}
		item(i)
	}
	p.print("]")
}

// objects prints a JSON list with an object on each line.
func (p *printer) objects(key string, n int, fields func(i int)) {
	p.print(key, "[")
	for i := 0; i < n && p.err == nil; i++ {
		if i > 0 {
			p.print(",")
		}
		p.line()
		p.print("    {")
		fields(i)
		p.print("}")
	}
	if n > 0 {
		p.print("\n  ")
	}
	p.print("]")
}
