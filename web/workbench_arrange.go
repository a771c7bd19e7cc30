package web

import "wabi/engine/format"

// arrangeLike gives doc's states and arrows the positions and shapes that they
// have in drawing, except where doc has its own.
func arrangeLike(doc, drawing *format.Document) {
	heirs := successors(drawing, doc)
	if doc.Positions == nil {
		doc.Positions = map[int32]format.Point{}
	}
	for state, position := range drawing.Positions {
		heir, found := heirs[state]
		if _, own := doc.Positions[heir]; found && !own {
			doc.Positions[heir] = position
		}
	}

	drawn := map[format.Pair]bool{}
	for _, t := range doc.Transitions {
		drawn[format.Pair{From: t.From, To: t.To}] = true
	}
	if doc.Shapes == nil {
		doc.Shapes = map[format.Pair]format.Shape{}
	}
	for pair, shape := range drawing.Shapes {
		from, hasFrom := heirs[pair.From]
		to, hasTo := heirs[pair.To]
		heir := format.Pair{From: from, To: to}
		if _, own := doc.Shapes[heir]; hasFrom && hasTo && drawn[heir] && !own {
			doc.Shapes[heir] = shape
		}
	}
}

// successors maps the states of before to those of after that have the same
// name. If as many names are new as are gone, they are taken to be renamings,
// in order.
func successors(before, after *format.Document) map[int32]int32 {
	unmatched := make(map[string]int32, len(before.States))
	for i, state := range before.States {
		unmatched[state.Name] = int32(i)
	}
	heirs := make(map[int32]int32, len(before.States))
	var fresh []int32
	for i, state := range after.States {
		if old, found := unmatched[state.Name]; found {
			heirs[old] = int32(i)
			delete(unmatched, state.Name)
		} else {
			fresh = append(fresh, int32(i))
		}
	}
	if len(fresh) != len(unmatched) {
		return heirs
	}
	for i, state := range before.States {
		if _, gone := unmatched[state.Name]; gone {
			heirs[int32(i)], fresh = fresh[0], fresh[1:]
		}
	}
	return heirs
}
