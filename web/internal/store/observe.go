package store

import (
	"context"
	"errors"
	"slices"
	"time"
)

// Observer is told of each write. Its kind is "links", "exercises" or "sheets",
// and its outcome "ok", "refused", "full" or "failed".
type Observer func(kind, outcome string, took time.Duration)

// Observe sets the store's observer. Call it before any write.
func (s *Store) Observe(observer Observer) { s.observer = observer }

// refusals are the errors for which the database is not to blame.
var refusals = []error{
	ErrNotFound, ErrClosed, ErrNoStudent, ErrKeyReused, ErrTooManyAttempts, ErrTooManyBytes, ErrTooManyAnswers,
	ErrTooManyStudents, context.Canceled,
}

// report is deferred by a write, with the address of its result.
func (s *Store) report(kind string, start time.Time, result *error) {
	if s.observer == nil {
		return
	}
	outcome := "failed"
	switch err := *result; {
	case err == nil:
		outcome = "ok"
	case errors.Is(err, ErrFull):
		outcome = "full"
	case slices.ContainsFunc(refusals, func(refusal error) bool { return errors.Is(err, refusal) }):
		outcome = "refused"
	}
	s.observer(kind, outcome, time.Since(start))
}
