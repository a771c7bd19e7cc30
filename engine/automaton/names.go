package automaton

import (
	"slices"
	"strings"
)

// maxClassName is the length in bytes past which a class is named after its
// first members only, so that it fits a state of a figure.
const maxClassName = 20

// classNames returns distinct names for the classes of p.
func classNames(states []string, p Partition) []string {
	names := make([]string, p.Len())
	next := make([]int32, len(states)) // the next member of the class, or 0
	for x := int32(len(states)) - 1; x >= 0; x-- {
		if first := p.First[p.Class[x]]; first != x {
			next[x], next[first] = next[first], x
		}
	}
	var text strings.Builder // one allocation holds many names
	for class, first := range p.First {
		if next[first] == 0 {
			names[class] = states[first]
			continue
		}
		if text.Cap()-text.Len() < 2*maxClassName {
			text = strings.Builder{}
			text.Grow(min(p.Len(), 2048) * 2 * maxClassName)
		}
		start := text.Len()
		text.WriteByte('{')
		text.WriteString(states[first])
		for x := next[first]; x != 0; x = next[x] {
			text.WriteByte(',')
			if text.Len()-start+len(states[x]) >= maxClassName {
				text.WriteString("…")
				break
			}
			text.WriteString(states[x])
		}
		text.WriteByte('}')
		names[class] = text.String()[start:]
	}
	// Without commas in the states' own names, the first member tells all apart.
	if slices.ContainsFunc(states, func(name string) bool { return strings.Contains(name, ",") }) {
		makeDistinct(names)
	}
	return names
}

// makeDistinct adds primes to each name that repeats an earlier one, until it
// is like no other.
func makeDistinct(names []string) {
	taken := make(map[string]bool, len(names))
	var repeats []int
	for i, name := range names {
		if taken[name] {
			repeats = append(repeats, i)
		}
		taken[name] = true
	}
	for _, i := range repeats {
		for taken[names[i]] {
			names[i] += "′"
		}
		taken[names[i]] = true
	}
}
