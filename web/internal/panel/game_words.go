package panel

import (
	"slices"

	"wabi/engine"
	"wabi/web/internal/notation"
)

var playerNames = map[engine.Player]string{engine.Spoiler: "Spoiler", engine.Duplicator: "Duplicator"}

func opponent(side engine.Player) engine.Player {
	if side == engine.Spoiler {
		return engine.Duplicator
	}
	return engine.Spoiler
}

// task says what the opponent has just done, and what the user is to do.
func (g *play) task() notation.Prose {
	turn := g.Turn()
	x, y := name(turn.Left), name(turn.Right)
	if g.Side == engine.Duplicator {
		return say("{} challenges {} with the letter {} and the set {}. Pick two bisimilar states, one in {} and one not.",
			guide("Spoiler", "game"), claim(turn.Left, turn.Right), notation.Letter(turn.Letter),
			notation.Join(name(setName), notation.Equals, set(turn.Set)), name(setName))
	}
	return say("{} claims that {} and {} are bisimilar.", guide("Duplicator", "game"), x, y).
		Then("Choose a letter, and a set {} that they send different sums into.", name(setName))
}

func claim(x, y string) notation.Math { return notation.Join(name(x), notation.Related, name(y)) }

// setStatus says whether the set being chosen, with these sums, is a legal move.
func (g *play) setStatus(left, right string) (said notation.Prose, isLegal bool) {
	switch {
	case len(g.choice.Set) == 0:
		return say("Choose states to put in {}.", name(setName)), false
	case left == right:
		return say("Not a legal set: both sums are {}.", g.weight(left)), false
	}
	return say("The sums differ: {}.", g.differ(left, right)), true
}

// pairStatus says whether the pair being chosen is whole.
func (g *play) pairStatus() (said notation.Prose, isLegal bool) {
	switch {
	case g.choice.Inside == "":
		return say("Choose a state inside {}.", name(setName)), false
	case g.choice.Outside == "":
		return say("Choose a state outside {}.", name(setName)), false
	}
	return say("You claim {}.", claim(g.choice.Inside, g.choice.Outside)), true
}

// advice says how the game stands, and gives half of a best move.
func (g *play) advice(hint *engine.Hint) notation.Prose {
	letter := notation.Letter(hint.Move.Letter)
	switch {
	case g.Side == engine.Spoiler && hint.Winner == engine.Spoiler:
		return say("You can win in {}. Try a set of {} on {}.",
			count(hint.Moves, "move"), count(len(hint.Move.Set), "state"), letter)
	case g.Side == engine.Spoiler:
		return say("You cannot win from here: Duplicator has an answer to every set. There is a legal one on {}.", letter)
	case hint.Winner == engine.Duplicator:
		return say("You can win. Look for a state that is bisimilar to {}.", name(hint.Move.Inside))
	case hint.Moves == 0:
		return say("You cannot win from here: every pair across {} has different outputs.", name(setName))
	}
	return say("You cannot win from here, but a pair with {} makes Spoiler take {}.",
		name(hint.Move.Inside), count(hint.Moves, "more move"))
}

// ending says who won and why, and if wanted what best play would have given.
func (g *play) ending(withMoral bool) Verdict {
	tone := No
	if g.Winner == g.Side {
		tone = Yes
	}
	said := Verdict{{Tone: tone, Text: g.outcome()}}
	if withMoral {
		said = append(said, Finding{Text: g.moral()})
	}
	return said
}

// moral says what is true of the first pair, which one play need not show.
func (g *play) moral() notation.Prose {
	pair := say("{} and {}", name(g.Turns[0].Left), name(g.Turns[0].Right))
	made := len(slices.DeleteFunc(slices.Clone(g.Turns), func(turn engine.Turn) bool { return turn.Letter == "" }))
	switch {
	case g.Round < 0 && g.Winner == engine.Duplicator:
		return say("{} are bisimilar, so Duplicator can always win.", pair)
	case g.Round < 0:
		return say("Yet {} are bisimilar, so you could have won. Take a move back.", pair)
	case g.Winner == engine.Duplicator:
		return say("Yet {} are not bisimilar: you could have won in {}.", pair, count(g.Round, "move"))
	case g.Round == 0:
		return say("{} are not bisimilar, and no move is needed to show it.", pair)
	case made > g.Round:
		return say("{} are not bisimilar. You took {}, and {} would do.", pair, count(made, "move"), g.Round)
	case made < g.Round:
		return say("{} are not bisimilar, but you could have lasted {}.", pair, count(g.Round, "move"))
	}
	return say("{} are not bisimilar. The play took {}, as best play on both sides does.", pair, count(made, "move"))
}

// outcome says who won a game that is over, and why.
func (g *play) outcome() notation.Prose {
	turn := g.Turn()
	x, y := name(turn.Left), name(turn.Right)
	var why notation.Prose
	switch g.Ending {
	case engine.OutputsDiffer:
		outputs := engine.Reason{
			Left: turn.Left, Right: turn.Right, LeftWeight: turn.LeftOutput, RightWeight: turn.RightOutput,
		}
		why = g.difference(outputs, false)
	case engine.NoneOutside:
		totals := engine.Reason{
			Left: turn.Left, Right: turn.Right, Letter: turn.Letter, LeftWeight: turn.LeftSum, RightWeight: turn.RightSum,
		}
		why = say("{}, and no successor is left outside {} to pick", g.totalDifference(totals), set(turn.Set))
	case engine.NoLegalSet:
		why = say("{} and {} have the same output and send the same sum into every set, so Spoiler has no move", x, y)
	case engine.PairRepeats:
		why = say("the pair {} and {} has come up before, so Spoiler is going round in a circle", x, y)
	}
	if g.Winner == g.Side {
		return say("You win: {}.", why)
	}
	return say("{} wins: {}.", playerNames[g.Winner], why)
}

// history returns a line for each move of Spoiler's, with Duplicator's answer.
func (g *play) history() (lines []notation.Prose) {
	for i, turn := range g.Turns {
		if turn.Letter == "" {
			break
		}
		line := say("Spoiler: {} and {} send {} into {} on {}.", name(turn.Left), name(turn.Right),
			g.differ(turn.LeftSum, turn.RightSum), set(turn.Set), notation.Letter(turn.Letter))
		if i+1 < len(g.Turns) {
			line = line.Then("Duplicator: {}.", claim(g.Turns[i+1].Left, g.Turns[i+1].Right))
		}
		lines = append(lines, line)
	}
	return lines
}

func (s subject) differ(left, right string) notation.Math {
	return notation.Join(s.weight(left), notation.Differs, s.weight(right))
}
