// Package naming names the states of automata that are made from others.
package naming

import (
	"runtime"
	"strings"
)

const (
	// maxClassName is the length in bytes past which a class is named after its
	// first members only, so that it fits a state of a figure.
	maxClassName = 20
	// lookahead is how many classes have their names fetched into the cache together.
	lookahead = 128
)

// Classes returns distinct names for the classes of a partition, which is given
// as the class of each state and the first member of each class.
func Classes(class, first []int32, name func(x int32) string) []string {
	next := make([]int32, len(class)) // the next member of the class, or 0
	for x := int32(len(class)) - 1; x >= 0; x-- {
		if head := first[class[x]]; head != x {
			next[x], next[head] = next[head], x
		}
	}
	names := make([]string, len(first))
	var text strings.Builder // one allocation holds many names
	for c, head := range first {
		if c%lookahead == 0 {
			fetch(first[c:min(c+lookahead, len(first))], next, name)
		}
		if next[head] == 0 {
			names[c] = name(head)
			continue
		}
		if text.Cap()-text.Len() < 2*maxClassName {
			text = strings.Builder{}
			text.Grow(min(len(first), 2048) * 2 * maxClassName)
		}
		start := text.Len()
		text.WriteByte('{')
		text.WriteString(name(head))
		for x := next[head]; x != 0; x = next[x] {
			text.WriteByte(',')
			member := name(x)
			if text.Len()-start+len(member) >= maxClassName {
				text.WriteString("…")
				break
			}
			text.WriteString(member)
		}
		text.WriteByte('}')
		names[c] = text.String()[start:]
	}
	// Without commas in the states' own names, the first member tells all apart.
	for x := range int32(len(class)) {
		if strings.Contains(name(x), ",") {
			MakeDistinct(names)
			break
		}
	}
	return names
}

// fetch reads the names of the second members of some classes. In loops that do nothing else the
// processor waits for many such reads at once.
func fetch(first, next []int32, name func(x int32) string) {
	var seconds [lookahead]string
	var sum byte
	for i, head := range first {
		seconds[i] = name(next[head])
		sum += byte(next[next[head]])
	}
	for _, second := range seconds[:len(first)] {
		if second != "" {
			sum += second[0]
		}
	}
	runtime.KeepAlive(sum)
}

// MakeDistinct adds primes to each name that repeats an earlier one, until it
// is like no other.
func MakeDistinct(names []string) {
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
