package sheet

import (
	"context"
	"encoding/json"
	"errors"
	"strings"
	"time"

	"wabi/engine/fault"
	"wabi/internal/bytesize"
	"wabi/web/internal/store"
)

// The codes of faults that only sheets have.
const (
	CodeToken  fault.Code = "token"  // the token is not that of a student of the sheet
	CodeClosed fault.Code = "closed" // the sheet takes no more students or answers
)

var (
	errClosed = fault.New(CodeClosed, "the lecturer has closed this sheet, so it takes no more answers")
	errToken  = fault.New(CodeToken,
		"the token is not that of a student of this sheet; it may be mistyped, or its answers deleted or expired")
)

// refusals words what the store refuses.
var refusals = []struct {
	cause error
	fault *fault.Error
}{
	{store.ErrNotFound, fault.New(fault.NotFound,
		"this server has no such sheet; the link may be cut short or mistyped, or the sheet deleted")},
	{store.ErrClosed, errClosed},
	{store.ErrNoStudent, errToken},
	{store.ErrKeyReused, fault.New(fault.Invalid, "the key was already used for another answer to this question")},
	{store.ErrTooManyStudents, fault.New(fault.Limit, "the sheet has reached its limit of %d students", MaxStudents)},
	{store.ErrTooManyAnswers, fault.New(fault.Limit, "the sheet has reached its limit of %d answers", MaxAnswers)},
	{store.ErrTooManyAttempts, fault.New(fault.Limit,
		"you have reached the limit of %d attempts at this question", MaxAttempts)},
	{store.ErrTooManyBytes, fault.New(fault.Limit,
		"your answers to this sheet together are larger than the limit of %v", bytesize.Size(MaxStudentBytes))},
}

// worded returns a fault for what the store refused. Any other error is the database's trouble, and is kept.
func worded(err error) error {
	for _, refusal := range refusals {
		if errors.Is(err, refusal.cause) {
			return refusal.fault
		}
	}
	return err
}

var quota = store.Quota{Students: MaxStudents, Answers: MaxAnswers, Attempts: MaxAttempts, StudentBytes: MaxStudentBytes}

// Register is the sheets in a database. An error from its methods that is no fault is the database's.
type Register struct {
	Store *store.Store
	// Keep is how long a student's name and answers are kept after their last answer.
	Keep time.Duration
	Now  func() time.Time
}

// expired returns the latest moment at which a student who has now expired was seen.
func (r *Register) expired() store.Moment { return store.MomentOf(r.Now().Add(-r.Keep)) }

// Sweep deletes the students who have expired. They are left out of every answer even before that.
func (r *Register) Sweep(ctx context.Context) error { return r.Store.Expire(ctx, r.expired()) }

// Encode returns the bytes that [Register.Save] takes.
func (sh *Sheet) Encode() ([]byte, error) {
	return json.Marshal(record{version, sh.Settings, sh.questions})
}

// Save keeps an encoded sheet, and returns its ID and its secret, which cannot be had again.
func (r *Register) Save(ctx context.Context, content []byte) (id, secret string, err error) {
	secret = randomKey()
	id, err = r.Store.SaveSheet(ctx, content, hash(secret), hash(ProjectorKey(secret)))
	return id, secret, err
}

// ByID returns the sheet that students know by id, for [Decode].
func (r *Register) ByID(ctx context.Context, id string) (store.Sheet, error) {
	stored, err := r.Store.Sheet(ctx, id)
	return stored, worded(err)
}

// BySecret returns the sheet with a secret, for [Decode].
func (r *Register) BySecret(ctx context.Context, secret string) (store.Sheet, error) {
	stored, err := r.Store.SheetBySecret(ctx, hash(strings.ToLower(secret)))
	return stored, worded(err)
}

// ByProjector returns the sheet with a [ProjectorKey], for [Decode].
func (r *Register) ByProjector(ctx context.Context, key string) (store.Sheet, error) {
	stored, err := r.Store.SheetByProjector(ctx, hash(strings.ToLower(key)))
	return stored, worded(err)
}

// SetClosed closes or reopens a sheet.
func (r *Register) SetClosed(ctx context.Context, sh *Sheet, closed bool) error {
	return worded(r.Store.SetClosed(ctx, sh.ID, closed))
}

// DeleteStudents removes every name and answer of a sheet, and returns how many students it had.
func (r *Register) DeleteStudents(ctx context.Context, sh *Sheet) (int, error) {
	deleted, err := r.Store.DeleteStudents(ctx, sh.ID)
	return deleted, worded(err)
}

// DeleteStudent removes one student's name and answers.
func (r *Register) DeleteStudent(ctx context.Context, sh *Sheet, number int) (int, error) {
	deleted, err := r.Store.DeleteStudent(ctx, sh.ID, number)
	if err == nil && deleted == 0 {
		return 0, noStudent(number)
	}
	return deleted, worded(err)
}

// DeleteSheet removes the questions too.
func (r *Register) DeleteSheet(ctx context.Context, sh *Sheet) (int, error) {
	deleted, err := r.Store.DeleteSheet(ctx, sh.ID)
	return deleted, worded(err)
}

func noStudent(number int) error {
	return fault.New(fault.NotFound, "the sheet has no student %d; they may have been deleted, or have expired", number)
}
