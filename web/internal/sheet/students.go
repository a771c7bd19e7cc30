package sheet

import (
	"context"
	"errors"
	"strings"
	"unicode"

	"wabi/engine/fault"
	"wabi/internal/checkpoint"
	"wabi/web/internal/exercise"
	"wabi/web/internal/store"
)

// Student is somebody who answers a sheet. If the sheet collects nothing, there is only the seed.
type Student struct {
	store.Student
	Seed uint64 // of their variants
}

func studentOf(stored store.Student) Student { return Student{stored, seedOf(stored.Token)} }

// Join returns the token of a new student with a name from [Sheet.Name]. Giving a name that is there already makes
// another student.
func (r *Register) Join(ctx context.Context, sh *Sheet, name string) (string, error) {
	token := newToken(sh.ID)
	switch {
	case sh.Closed:
		return "", errClosed
	case !sh.Collect:
		return token, nil
	}
	student := store.Student{Token: hash(token), Name: name, Joined: store.MomentOf(r.Now())}
	return token, worded(r.Store.AddStudent(ctx, sh.ID, student, quota))
}

// Student returns the student with a token.
func (r *Register) Student(ctx context.Context, sh *Sheet, token string) (Student, error) {
	switch {
	case token == "":
		return Student{}, fault.New(CodeToken, "the request has no “token”; a student gets one on joining the sheet")
	case !isToken(sh.ID, token):
		return Student{}, errToken
	case !sh.Collect:
		return Student{Seed: seedOf(hash(token))}, nil
	}
	stored, err := r.Store.Student(ctx, sh.ID, hash(token), r.expired())
	if errors.Is(err, store.ErrNotFound) {
		return Student{}, errToken
	}
	if err != nil {
		return Student{}, err
	}
	return studentOf(stored), nil
}

// Marked is an answer with its mark, ready to be handed in.
type Marked struct{ answer store.Answer }

// Size returns the bytes that keeping m takes.
func (m Marked) Size() int { return len(m.answer.Content) + len(m.answer.Mark) }

// Mark marks an answer to a student's own variant e of a question. Answers with the same key, unless it is empty,
// count once. An answer that cannot be understood gets a fault.
func Mark(ctx context.Context, e *exercise.Exercise, question int, key string, answer exercise.Answer) (Marked, error) {
	if len(key) > MaxKey || strings.ContainsFunc(key, unicode.IsControl) {
		return Marked{}, fault.New(fault.Invalid, "“key” must be at most %d bytes, with no control characters", MaxKey)
	}
	content, err := e.EncodeAnswer(answer)
	if err != nil {
		return Marked{}, err
	}
	mark, err := e.Mark(ctx, answer)
	if err != nil {
		return Marked{}, err
	}
	encoded, err := mark.Encode()
	outcome := string(mark.Outcome)
	return Marked{store.Answer{Question: question, Outcome: outcome, Key: key, Content: content, Mark: encoded}}, err
}

// Receipt is the reply to an answer.
type Receipt struct {
	Mark     exercise.Mark
	Saved    bool
	Attempts int  // at the question so far; 0 where nothing is collected
	Solved   bool // by this answer or an earlier one
}

// HandIn keeps a marked answer, if the sheet collects. When it returns, the answer is on disk.
func (r *Register) HandIn(ctx context.Context, sh *Sheet, student Student, m Marked) (Receipt, error) {
	if !sh.Collect {
		if sh.Closed {
			return Receipt{}, errClosed
		}
		mark, err := exercise.DecodeMark(m.answer.Mark)
		return Receipt{Mark: mark, Solved: mark.Outcome == exercise.Right}, err
	}
	m.answer.Given = store.MomentOf(r.Now())
	kept, err := r.Store.AddAnswer(ctx, sh.ID, student.Token, m.answer, quota)
	if err != nil {
		return Receipt{}, worded(err)
	}
	mark, err := exercise.DecodeMark(kept.Mark)
	return Receipt{Mark: mark, Saved: true, Attempts: kept.Attempts, Solved: kept.Solved}, err
}

// Progress is how a student stands at a question.
type Progress struct {
	Attempts int
	Solved   bool
	Answer   *exercise.Answer // the last, or nil
	Mark     *exercise.Mark   // of that answer
}

// Work is what the database has of one student's answers.
type Work struct {
	questions int
	standings []store.Standing
	last      []store.Answer
}

// Work returns a student's work on a sheet.
func (r *Register) Work(ctx context.Context, sh *Sheet, student Student) (work Work, err error) {
	work.questions = sh.Len()
	if !sh.Collect {
		return work, nil
	}
	work.last, err = r.Store.LastAnswers(ctx, sh.ID, student.Number)
	if err != nil {
		return work, err
	}
	work.standings, err = r.Store.Standings(ctx, sh.ID, student.Number, student.Number)
	return work, err
}

// Progress returns the progress at each question, in order.
func (w Work) Progress(ctx context.Context) ([]Progress, error) {
	progress := make([]Progress, w.questions)
	for _, standing := range w.standings {
		progress[standing.Question-1] = Progress{Attempts: standing.Attempts, Solved: standing.SolvedBy > 0}
	}
	for _, last := range w.last {
		if err := checkpoint.Pass(ctx); err != nil {
			return nil, err
		}
		answer, mark, err := DecodeAttempt(last)
		if err != nil {
			return nil, err
		}
		progress[last.Question-1].Answer, progress[last.Question-1].Mark = &answer, &mark
	}
	return progress, nil
}

// DecodeAttempt reads a stored answer and its mark.
func DecodeAttempt(stored store.Answer) (exercise.Answer, exercise.Mark, error) {
	answer, err := exercise.DecodeAnswer(stored.Content)
	if err != nil {
		return answer, exercise.Mark{}, err
	}
	mark, err := exercise.DecodeMark(stored.Mark)
	return answer, mark, err
}
