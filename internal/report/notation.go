package report

import (
	"fmt"
	"strings"

	"wabi/engine"
	"wabi/internal/wording"
)

// maxTerms is a few lines of a sum or a set.
const maxTerms = 30

func name(state string) string { return wording.Typed(state, "_") }

// Word returns a word as it is typed, with a space between its letters.
func Word(letters []string) string {
	if len(letters) == 0 {
		return "ε"
	}
	typed := make([]string, len(letters))
	for i, letter := range letters {
		typed[i] = wording.Typed(letter, "_/[]-")
	}
	return strings.Join(typed, " ")
}

func letter(a string) string { return Word([]string{a}) }

// joined returns the first of some items with a separator between them.
func joined[T any](items []T, separator string, write func(T) string) string {
	var texts []string
	for _, item := range items[:min(len(items), maxTerms)] {
		texts = append(texts, write(item))
	}
	if len(items) > maxTerms {
		texts = append(texts, fmt.Sprintf("… (%s more)", wording.Grouped(len(items)-maxTerms)))
	}
	return strings.Join(texts, separator)
}

func set(states []string) string { return "{" + joined(states, ", ", name) + "}" }

func partition(classes [][]string) string { return joined(classes, " ", set) }

func (r report) vector(v engine.Vector) string {
	if len(v) == 0 {
		return "0"
	}
	return joined(v, " + ", func(t engine.Term) string { return wording.Term(t.Weight, t.State, r.One) })
}

// merged lists the classes that have more than one state.
func (r report) merged(heading string, classes [][]string) {
	var several [][]string
	for _, class := range classes {
		if len(class) > 1 {
			several = append(several, class)
		}
	}
	list(r.page, heading, several, func(class []string) []string { return []string{set(class)} })
}

// images lists each state with its vector.
func (r report) images(heading string, h engine.Homomorphism) {
	list(r.page, heading, h, func(image engine.Image) []string {
		return []string{name(image.State), "-> " + r.vector(image.Vector)}
	})
}

func (r report) factors(factors engine.Vector) {
	list(r.page, "The factor taken out of each state:", factors, func(t engine.Term) []string {
		return []string{name(t.State), t.Weight}
	})
}

// reason says how two states differ.
func reason(why engine.Reason) string {
	x, y := name(why.Left), name(why.Right)
	if why.Letter == "" {
		return fmt.Sprintf("%s has the output %s, and %s has %s.", x, why.LeftWeight, y, why.RightWeight)
	}
	into := set(why.Into)
	if why.More {
		into = "the class of " + into
	}
	return fmt.Sprintf("On %s, %s sends %s into %s, and %s sends %s.",
		letter(why.Letter), x, why.LeftWeight, into, y, why.RightWeight)
}
