package render

import (
	"context"
	"slices"
	"time"

	lru "github.com/hashicorp/golang-lru/v2"

	"wabi/render/internal/graphviz"
	"wabi/render/internal/layout"
	"wabi/render/internal/plane"
)

const (
	// maxRememberedSource is the longest DOT whose answer is remembered: that of a small figure.
	maxRememberedSource = 1 << 10
	// rememberedAnswers of that size take 6 MB, and of a classroom's under 2 MB.
	rememberedAnswers = 4096
)

// rememberingEngines does not ask Graphviz the same small question twice. The question says less
// than a figure does, and so outlasts edits to weights, loops and outputs that need a new layout.
type rememberingEngines struct {
	engines layout.Engines
	answers *lru.Cache[question, []plane.Point]
}

type question struct {
	engine graphviz.Engine
	dot    string
}

func remembering(engines layout.Engines) rememberingEngines {
	answers, _ := lru.New[question, []plane.Point](rememberedAnswers) // fails only for a size that is not positive
	return rememberingEngines{engines, answers}
}

// Positions returns centres that the caller may change.
func (r rememberingEngines) Positions(
	ctx context.Context, engine graphviz.Engine, dot string, nodes int, limit time.Duration,
) ([]plane.Point, error) {
	known, found := r.answers.Get(question{engine, dot})
	if found {
		return slices.Clone(known), nil
	}
	centres, err := r.engines.Positions(ctx, engine, dot, nodes, limit)
	if err == nil && len(dot) <= maxRememberedSource {
		r.answers.Add(question{engine, dot}, slices.Clone(centres))
	}
	return centres, err
}
