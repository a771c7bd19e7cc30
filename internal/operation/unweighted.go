package operation

import (
	"wabi/engine"
	"wabi/engine/format"
)

const noticeOfBoolean = "It has no weights and names no semiring, so it was read over boolean, as the other automaton is."

// Beside returns an automaton as it is meant beside another, with a notice if that is not how it was read.
//
// AT&T text names no semiring, and is read as tropical. Without weights it is
// just as well an ordinary automaton, and only so has it a semiring in common with one.
func Beside(other, a *engine.Automaton, reading format.Reading) (meant *engine.Automaton, notices []string) {
	if reading.Format != "att" || a.Semiring() != "tropical" || other.Semiring() != "boolean" {
		return a, nil
	}
	doc := a.Document()
	for i, weight := range doc.Weights {
		if weight != a.One() {
			return a, nil
		}
		doc.Weights[i] = other.One()
	}
	doc.Semiring = other.Semiring()
	meant, err := engine.Load(doc)
	if err != nil {
		return a, nil
	}
	return meant, []string{noticeOfBoolean}
}

// agree reads each of a pair of files beside the other.
func (r *Request) agree(files []File) {
	pair := []**engine.Automaton{&r.Automaton, &r.Second}
	for i, file := range files {
		var notices []string
		*pair[i], notices = Beside(*pair[1-i], *pair[i], r.readings[i])
		for _, notice := range notices {
			r.notices = append(r.notices, file.tell(notice))
		}
	}
}
