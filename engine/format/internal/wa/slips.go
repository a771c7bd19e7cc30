package wa

import (
	"strings"

	"golang.org/x/text/unicode/norm"

	"wabi/engine/fault"
	"wabi/engine/format/internal/scan"
)

// noticeOpenBracket looks at a bare word, such as the “{x” of “initial {x, y}”.
func (c *textCursor) noticeOpenBracket(word string) {
	if i := strings.IndexByte("{[(", word[0]); i >= 0 && len(word) > 1 && !strings.Contains(word, "}])"[i:i+1]) {
		c.Notice("The bracket in %s was read as part of a name or letter. A list needs no brackets.", fault.Quote(word))
	}
}

// noticeStrays looks for an initial or output state that has no arrow, and whose
// name is nearly that of one that has: X0 or x₀ for x0, y=2 or y(2) for y.
func (c *textCursor) noticeStrays() {
	d := c.Doc
	connected := make([]bool, len(d.States))
	for _, t := range d.Transitions {
		connected[t.From], connected[t.To] = true, true
	}
	strays := map[string]string{}
	for x, s := range d.States {
		if !connected[x] && (s.Initial != 0 || s.Output != 0) {
			name := folded(s.Name)
			if end := strings.IndexAny(name, "=(/"); end > 0 {
				name = name[:end]
			}
			strays[strings.TrimSuffix(name, ".")] = s.Name
		}
	}
	for x := 0; x < len(d.States) && len(strays) > 0; x++ {
		name := d.States[x].Name
		if stray, found := strays[folded(name)]; found && connected[x] {
			c.Notice("%s was read as a state of its own, with no arrows. Did you mean %s, or %s for a weight?",
				fault.Quote(stray), fault.Quote(name), fault.Quote(name+": 2"))
		}
	}
}

func folded(name string) string { return strings.ToLower(scan.Normal(norm.NFKC, name)) }
