package exercise

import (
	"context"
	"crypto/sha256"
	"slices"
	"sync"

	"wabi/engine"
	"wabi/engine/fault"
	"wabi/internal/checkpoint"
)

// Attempt is a wrong answer as [Exercise.EncodeAnswer] wrote it, with the seed of its variant.
type Attempt struct {
	Seed   uint64
	Answer []byte
}

// Mistake is a group of wrong answers that are proved to be the same mistake. It is shown in the terms
// of the lecturer's automaton, or where no exact translation exists in those of a variant, and says so.
type Mistake struct {
	Members []int // indices of attempts
	Shown   Shown
	Mark    Mark
}

// Grouper groups the wrong answers to one exercise. It remembers what it has seen, so that
// asking again costs only the new answers. It may be used concurrently.
type Grouper struct {
	e *Exercise

	// mu is never held during a computation, which the server's queue may pause.
	mu      sync.Mutex
	seen    map[attemptKey]*group
	buckets map[string][]*group // by fingerprint
}

type attemptKey struct {
	seed uint64
	hash [sha256.Size]byte
}

// group is a mistake, by the first answer that made it.
type group struct {
	automaton *engine.Automaton // nil where the fingerprint says everything
	shown     Shown
	mark      Mark
}

// NewGrouper returns a Grouper for answers to e and its variants.
func (e *Exercise) NewGrouper() *Grouper {
	return &Grouper{e: e, seen: map[attemptKey]*group{}, buckets: map[string][]*group{}}
}

// Group returns the mistakes, the commonest first and equals in the order of the
// attempts. It leaves out attempts that can no longer be read.
func (g *Grouper) Group(ctx context.Context, attempts []Attempt) ([]Mistake, error) {
	var mistakes []Mistake
	indexOf := map[*group]int{}
	for i, attempt := range attempts {
		found, err := g.groupOf(ctx, attempt)
		if err != nil {
			return nil, err
		}
		if found == nil {
			continue
		}
		at, known := indexOf[found]
		if !known {
			at = len(mistakes)
			indexOf[found] = at
			mistakes = append(mistakes, Mistake{Shown: found.shown, Mark: found.mark})
		}
		mistakes[at].Members = append(mistakes[at].Members, i)
	}
	slices.SortStableFunc(mistakes, func(a, b Mistake) int { return len(b.Members) - len(a.Members) })
	return mistakes, nil
}

func (g *Grouper) groupOf(ctx context.Context, attempt Attempt) (*group, error) {
	if !g.e.question.Variants {
		attempt.Seed = 0
	}
	key := attemptKey{attempt.Seed, sha256.Sum256(attempt.Answer)}
	g.mu.Lock()
	found, known := g.seen[key]
	g.mu.Unlock()
	if known {
		return found, nil
	}
	if err := checkpoint.Pass(ctx); err != nil {
		return nil, err
	}
	// An error here is the answer's own, unless time ran out.
	found, _ = g.place(ctx, attempt)
	if err := fault.Stopped(ctx); err != nil {
		return nil, err
	}
	g.mu.Lock()
	defer g.mu.Unlock()
	g.seen[key] = found
	return found, nil
}

// maxCompared bounds the groups with its fingerprint that an answer is compared with. There are
// several only where answers differ in long words alone.
const maxCompared = 16

// place finds the group of a new attempt, or begins one.
func (g *Grouper) place(ctx context.Context, attempt Attempt) (*group, error) {
	s, err := g.e.specimenOf(ctx, attempt)
	if err != nil {
		return nil, err
	}
	var own *group
	for compared := 0; ; {
		g.mu.Lock()
		bucket := g.buckets[s.fingerprint]
		isNew := compared == len(bucket) && own != nil
		if isNew && len(bucket) < maxCompared {
			g.buckets[s.fingerprint] = append(bucket, own)
		}
		g.mu.Unlock()
		if isNew {
			return own, nil
		}
		for _, other := range bucket[compared:] {
			same, err := s.isLike(ctx, other.automaton)
			if err != nil {
				return nil, err
			}
			if same {
				return other, nil
			}
		}
		// The next turn of the loop sees what others have added meanwhile.
		compared = len(bucket)
		if own == nil {
			own, err = s.describe(ctx)
		}
		if err == nil {
			err = fault.Stopped(ctx) // or a mark that ran out of time would be kept
		}
		if err != nil {
			return nil, err
		}
	}
}
