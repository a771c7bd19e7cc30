// Package rows turns a document's transitions into an automaton's arrows, if need be in the same
// memory. An arrow is a transition without its source, and neither holds a pointer.
package rows

import (
	"context"
	"unsafe"

	"wabi/engine/automaton"
	"wabi/engine/document"
	"wabi/engine/internal/parallel"
	"wabi/internal/collector"
)

// Rows is arrows by source: state x has Arrows[First[x]:First[x+1]], in the document's order.
// An arrow's weight is a [document.WeightRef].
type Rows struct {
	First  []int32
	Arrows []automaton.Arrow

	room []document.Transition // the same memory as Arrows, if that was taken
}

const (
	arrowBytes      = int(unsafe.Sizeof(automaton.Arrow{}))
	transitionBytes = int(unsafe.Sizeof(document.Transition{}))
	_               = uint(transitionBytes - arrowBytes) // compiles only while an arrow fits in a transition's place
)

// Copy returns the rows of a document, with each letter a replaced by letters[a].
func Copy(doc *document.Document, letters []int32) Rows {
	cursors, _ := count(doc)
	arrows := make([]automaton.Arrow, len(doc.Transitions))
	for _, t := range doc.Transitions {
		arrows[cursors[t.From+1]] = arrowOf(t, letters)
		cursors[t.From+1]++
	}
	return Rows{First: cursors[:len(cursors)-1], Arrows: arrows}
}

// Take is [Copy] in the memory of the transitions, which the document loses.
func Take(doc *document.Document, letters []int32) Rows {
	cursors, inOrder := count(doc)
	room := doc.Transitions
	doc.Transitions = nil
	first := cursors[1:]
	if !inOrder {
		for i, t := range room {
			room[i].From = cursors[t.From+1]
			cursors[t.From+1]++
		}
		permute(room)
		first = cursors[:len(cursors)-1]
	}
	arrows := unsafe.Slice((*automaton.Arrow)(unsafe.Pointer(unsafe.SliceData(room))), len(room))
	for i, t := range room {
		arrows[i] = arrowOf(t, letters)
	}
	covered := (len(arrows)*arrowBytes + transitionBytes - 1) / transitionBytes
	collector.Discard(room[covered:cap(room)])
	return Rows{First: first, Arrows: arrows, room: room}
}

func arrowOf(t document.Transition, letters []int32) automaton.Arrow {
	return automaton.Arrow{Letter: letters[t.Letter], To: t.To, Weight: int32(t.Weight)}
}

// count returns where each state's row starts, that of x at x+1, and whether the transitions are
// in order of source. Moving every cursor to the end of its row leaves the start of x at x.
func count(doc *document.Document) (cursors []int32, inOrder bool) {
	cursors = collector.Array[int32](len(doc.States)+2, len(doc.States)+2)
	var previous, descents int32
	for _, t := range doc.Transitions {
		cursors[t.From+2]++
		descents |= t.From - previous
		previous = t.From
	}
	for x := range doc.States {
		cursors[x+2] += cursors[x+1]
	}
	return cursors, descents >= 0
}

// cycles is how many cycles permute follows side by side, so that their cache misses overlap.
const cycles = 64

// permute moves each transition to the index that its From has been set to.
func permute(all []document.Transition) {
	open := make([]int32, 0, cycles) // places that may not have their transition yet
	for next := 0; next < len(all) || len(open) > 0; {
		for ; next < len(all) && len(open) < cycles; next++ {
			open = append(open, int32(next))
		}
		kept := open[:0]
		for _, i := range open {
			if to := all[i].From; to != i {
				all[i], all[to] = all[to], all[i]
				kept = append(kept, i)
			}
		}
		open = kept
	}
}

// arrowsAtOnce is how many arrows a worker redirects at a time.
const arrowsAtOnce = 1 << 16

// Merge keeps the row of each class's first member, with its arrows redirected to classes.
func (r *Rows) Merge(p automaton.Partition) {
	var kept int32
	for class, x := range p.First { // x ≥ class, so nothing is overwritten before it is read
		row := r.Arrows[r.First[x]:r.First[x+1]]
		r.First[class] = kept
		kept += int32(copy(r.Arrows[kept:], row))
	}
	r.First[p.Len()] = kept
	r.First, r.Arrows = r.First[:p.Len()+1], r.Arrows[:kept]
	collector.Discard(r.room[kept:])
	_ = parallel.Chunks(context.Background(), parallel.Workers(), len(r.Arrows), arrowsAtOnce, func(_, begin, end int) {
		for i, arrow := range r.Arrows[begin:end] {
			r.Arrows[begin+i].To = p.Class[arrow.To]
		}
	}) // only a context can fail
}

// Room returns the memory that [Take] took, as one transition for each arrow in the rows.
// Transition i overlaps no arrow before the i-th.
func (r *Rows) Room() []document.Transition { return r.room[:r.First[len(r.First)-1]] }
