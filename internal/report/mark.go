package report

import (
	"fmt"
	"strings"

	"wabi/engine/linear"
	"wabi/internal/marking"
	"wabi/internal/wording"
)

// Mark returns the reason for a mark, in sentences on one line.
func Mark(v *marking.Verdict, rules marking.Rules) string {
	var said []string
	say := func(format string, args ...any) { said = append(said, fmt.Sprintf(format, args...)) }
	switch c := v.Counterexample; {
	case c != nil:
		say("The word %s weighs %s, and should weigh %s.", Word(c.Word), c.Got, c.Want)
		if !c.Shortest {
			say("A shorter word may differ too.")
		}
	case v.Language == linear.Equivalent:
		say("It has the reference's language, with %s.", states(v.States))
	default:
		say("It agrees on words of up to %s, with no proof for longer ones.", wording.Count(v.AgreeUpTo, "letter"))
	}
	if v.TooLarge {
		say("It has more than the %s allowed.", states(rules.MaxStates))
	}
	switch c := v.Choice; {
	case v.SilentMoves:
		say("It is not deterministic: it has silent moves.")
	case c == nil:
	case c.Letter == "":
		say("It is not deterministic: both %s and %s are initial.", name(c.Targets[0]), name(c.Targets[1]))
	default:
		say("It is not deterministic: on %s, %s goes to both %s and %s.",
			letter(c.Letter), name(c.State), name(c.Targets[0]), name(c.Targets[1]))
	}
	if v.StrayLetter != "" && v.Outcome != marking.Right {
		say("The reference has no letter %s.", letter(v.StrayLetter))
	}
	if v.AssumedStart != "" {
		say("It has no initial state, and was started from %s.", name(v.AssumedStart))
	}
	return strings.Join(said, " ")
}
