package exercise

import (
	"context"
	"strings"

	"wabi/engine"
	"wabi/engine/linear"
	"wabi/web/internal/notation"
)

// checkPartition asks the engine about a student's groups.
func (e *Exercise) checkPartition(ctx context.Context, groups [][]string) (*engine.PartitionCheck, error) {
	classes := make([]string, len(groups))
	for i, group := range groups {
		if err := e.checkStates(group...); err != nil {
			return nil, err
		}
		classes[i] = typed(group) + " |"
	}
	return e.a.CheckPartition(ctx, strings.Join(classes, ""))
}

func (e *Exercise) markGroups(ctx context.Context, groups [][]string) (Mark, error) {
	check, err := e.checkPartition(ctx, groups)
	switch {
	case err != nil:
		return Mark{}, err
	case e.question.Relation == Language:
		return e.markLanguageClasses(ctx, check.Classes)
	case check.Failure != nil:
		return e.notBisimulation(check.Failure), nil
	case !check.Largest:
		x, y := check.Mergeable[0], check.Mergeable[1]
		return Mark{Wrong, say("Your groups are a bisimulation, but not the largest: {} and {} are bisimilar, and you keep them apart.", name(x), name(y)), []string{x, y}}, nil
	}
	return Mark{Outcome: Right, Reason: say("Your groups are the largest bisimulation: {}.", e.tally(check.Classes))}, nil
}

// notBisimulation refutes groups in their own terms, so that it tells nothing
// about the true classes.
func (e *Exercise) notBisimulation(f *engine.Reason) Mark {
	k, x, y := e.algebra(), name(f.Left), name(f.Right)
	reason := say("{} and {} are in one group, but their outputs are {} and {}.", x, y, k.Weight(f.LeftWeight), k.Weight(f.RightWeight))
	if f.Letter != "" {
		reason = say("{} and {} are in one group, but on {} they send {} and {} into your group {}. Either they belong apart, or that group is not a class.",
			x, y, notation.Letter(f.Letter), k.Weight(f.LeftWeight), k.Weight(f.RightWeight), notation.Set(f.Into))
	}
	return Mark{Wrong, reason, []string{f.Left, f.Right}}
}

// markLanguageClasses looks for two states that are proved to be wrongly
// together, and then for two that are proved to be wrongly apart.
func (e *Exercise) markLanguageClasses(ctx context.Context, groups [][]string) (Mark, error) {
	l, err := e.a.Language(ctx, engine.LanguageOptions{})
	if err != nil {
		return Mark{}, err
	}
	var open []string
	if len(l.Undecided) > 0 {
		open = l.Undecided[0][:]
	}
	for _, pair := range straddling(groups, l.Classes) {
		x, y := pair[0], pair[1]
		c, err := e.a.Compare(ctx, quoted(x), quoted(y), engine.CompareOptions{})
		if err != nil {
			return Mark{}, err
		}
		if c.Language == linear.Different {
			return Mark{Wrong, say("{} and {} are in one group, but their languages differ. {}", name(x), name(y), e.weighsApart(x, y, c.Witness)), pair}, nil
		}
		open = pair
	}
	if apart := straddling(l.Classes, groups); len(apart) > 0 {
		return Mark{Wrong, say("{} and {} have the same language, and you keep them apart.", name(apart[0][0]), name(apart[0][1])), apart[0]}, nil
	}
	if open != nil {
		return Mark{Unknown, say("No mistake was found, but it is {} whether {} and {} have the same language.", guide("unknown", "unknown"), name(open[0]), name(open[1])), open}, nil
	}
	return Mark{Outcome: Right, Reason: say("Your groups are the classes of language equivalence: {}.", e.tally(groups))}, nil
}

// straddling returns pairs of states that share a class of the first partition
// and not of the second: each such class's first state with each that strays from it.
func straddling(first, second [][]string) [][]string {
	classOf := map[string]int{}
	for i, class := range second {
		for _, state := range class {
			classOf[state] = i
		}
	}
	var pairs [][]string
	for _, class := range first {
		for _, state := range class[1:] {
			if classOf[state] != classOf[class[0]] {
				pairs = append(pairs, []string{class[0], state})
			}
		}
	}
	return pairs
}

func (e *Exercise) tally(classes [][]string) string {
	return notation.Count(e.a.Size(), "state") + " in " + notation.Count(len(classes), "class")
}
