package store

import (
	"bytes"
	"context"
	"database/sql"
	"errors"
)

// Why an answer was not added.
var (
	ErrNoStudent       = errors.New("the sheet has no such student")
	ErrKeyReused       = errors.New("the key belongs to another answer")
	ErrTooManyAttempts = errors.New("the student has made too many attempts")
	ErrTooManyBytes    = errors.New("the student's answers are too large")
	ErrTooManyAnswers  = errors.New("the sheet has too many answers")
)

// Answer is one attempt at a question. Its content and mark are opaque.
type Answer struct {
	Student  int
	Question int
	Attempt  int    // from 1
	Outcome  string // right, wrong or unknown
	Given    Moment
	Key      string // the same for each retry of one answer, or empty
	Content  []byte
	Mark     []byte
}

const selectAnswers = "SELECT student, question, attempt, outcome, given, retry_key, content, mark FROM answers "

func (a *Answer) fields() []any {
	return []any{&a.Student, &a.Question, &a.Attempt, &a.Outcome, &a.Given, &a.Key, &a.Content, &a.Mark}
}

// Receipt is how a student stands at a question once an answer is in.
type Receipt struct {
	Mark     []byte // the answer's; for a retry, the one that it got at first
	Attempts int
	Solved   bool
}

// AddAnswer adds the next attempt of the student whose token has the given hash. A retry, which is an answer with
// the key and content of an earlier one, adds nothing and succeeds even on a sheet that has since closed.
func (s *Store) AddAnswer(ctx context.Context, sheet string, token []byte, a Answer, quota Quota) (Receipt, error) {
	var receipt Receipt
	size := len(a.Content) + len(a.Mark)
	err := s.change(ctx, sheet, size, func(ctx context.Context, tx *sql.Tx, state sheetState) error {
		const standing = `SELECT number, bytes, count(attempt), count(CASE WHEN outcome = 'right' THEN 1 END) > 0,
				coalesce(max(CASE WHEN retry_key = $4 AND retry_key <> '' THEN attempt END), 0)
			FROM students LEFT JOIN answers ON answers.sheet = $1 AND student = number AND question = $3
			WHERE students.sheet = $1 AND token = $2 GROUP BY number, bytes`
		var used, retried int
		row := tx.QueryRowContext(ctx, standing, sheet, token, a.Question, a.Key)
		err := row.Scan(&a.Student, &used, &receipt.Attempts, &receipt.Solved, &retried)
		switch {
		case errors.Is(err, sql.ErrNoRows):
			return ErrNoStudent
		case err != nil:
			return err
		case retried > 0:
			a.Attempt = retried
			receipt.Mark, err = earlierMark(ctx, tx, sheet, a)
			return err
		case state.closed:
			return ErrClosed
		case receipt.Attempts >= quota.Attempts:
			return ErrTooManyAttempts
		case used+size > quota.StudentBytes:
			return ErrTooManyBytes
		case state.answers >= quota.Answers:
			return ErrTooManyAnswers
		}
		a.Attempt = receipt.Attempts + 1
		receipt = Receipt{Mark: a.Mark, Attempts: a.Attempt, Solved: receipt.Solved || a.Outcome == "right"}
		return insertAnswer(ctx, tx, sheet, a, state.revision)
	})
	return receipt, err
}

// earlierMark returns the mark of the attempt that a is a retry of.
func earlierMark(ctx context.Context, tx *sql.Tx, sheet string, a Answer) ([]byte, error) {
	const query = selectAnswers + "WHERE sheet = $1 AND student = $2 AND question = $3 AND attempt = $4"
	var earlier Answer
	err := tx.QueryRowContext(ctx, query, sheet, a.Student, a.Question, a.Attempt).Scan(earlier.fields()...)
	if err == nil && !bytes.Equal(earlier.Content, a.Content) {
		return nil, ErrKeyReused
	}
	return earlier.Mark, err
}

func insertAnswer(ctx context.Context, tx *sql.Tx, sheet string, a Answer, revision int64) error {
	const insert = `INSERT INTO answers (sheet, student, question, attempt, outcome, given, retry_key, content, mark)
		VALUES ($1, $2, $3, $4, $5, $6, $7, $8, $9)`
	_, err := tx.ExecContext(ctx, insert,
		sheet, a.Student, a.Question, a.Attempt, a.Outcome, a.Given, a.Key, a.Content, a.Mark)
	if err != nil {
		return err
	}
	const touch = "UPDATE students SET seen = $3, bytes = bytes + $4, revision = $5 WHERE sheet = $1 AND number = $2"
	_, err = tx.ExecContext(ctx, touch, sheet, a.Student, a.Given, len(a.Content)+len(a.Mark), revision)
	if err != nil {
		return err
	}
	_, err = tx.ExecContext(ctx, "UPDATE sheet_states SET answers = answers + 1 WHERE sheet = $1", sheet)
	return err
}

// Attempts returns a student's answers to a question, first to last.
func (s *Store) Attempts(ctx context.Context, sheet string, student, question int) ([]Answer, error) {
	const query = selectAnswers + "WHERE sheet = $1 AND student = $2 AND question = $3 ORDER BY attempt"
	return collect(ctx, s, query, []any{sheet, student, question}, (*Answer).fields)
}

// LastAnswers returns a student's last answer to each question that they have tried.
func (s *Store) LastAnswers(ctx context.Context, sheet string, student int) ([]Answer, error) {
	const query = selectAnswers + `WHERE sheet = $1 AND student = $2 AND (question, attempt) IN
		(SELECT question, max(attempt) FROM answers WHERE sheet = $1 AND student = $2 GROUP BY question)`
	return collect(ctx, s, query, []any{sheet, student}, (*Answer).fields)
}

// WrongAnswer is a wrong answer without its mark.
type WrongAnswer struct {
	Student int
	Content []byte
	// Of is the number of wrong answers to the question, returned or not.
	Of int
}

// WrongAnswers returns as many wrong answers to a question as fit in so many bytes. Everybody's first attempt comes
// before anybody's second, so that no student can crowd out the others.
func (s *Store) WrongAnswers(ctx context.Context, sheet string, question, bytes int) ([]WrongAnswer, error) {
	const query = `SELECT answers.student, content, total FROM (
			SELECT student, attempt, count(*) OVER () AS total,
				sum(length(content)) OVER (ORDER BY attempt, student) AS bytes
			FROM answers WHERE sheet = $1 AND question = $2 AND outcome = 'wrong'
		) AS wrong
		JOIN answers ON sheet = $1 AND answers.student = wrong.student AND question = $2 AND answers.attempt = wrong.attempt
		WHERE bytes <= $3 ORDER BY given, answers.student, answers.attempt`
	return collect(ctx, s, query, []any{sheet, question, bytes}, func(a *WrongAnswer) []any {
		return []any{&a.Student, &a.Content, &a.Of}
	})
}

// Standing sums up a student's attempts at a question.
type Standing struct {
	Student  int
	Question int
	Attempts int
	Unknown  int    // attempts that were marked neither right nor wrong
	Last     Moment // of the last attempt
	SolvedBy int    // the first right attempt, or 0
	SolvedAt Moment
}

// Standings returns a standing for each question that each student with a number from least to most has tried.
func (s *Store) Standings(ctx context.Context, sheet string, least, most int) ([]Standing, error) {
	const query = `SELECT student, question, count(*), count(CASE WHEN outcome = 'unknown' THEN 1 END), max(given),
			coalesce(min(CASE WHEN outcome = 'right' THEN attempt END), 0),
			coalesce(min(CASE WHEN outcome = 'right' THEN given END), 0)
		FROM answers WHERE sheet = $1 AND student BETWEEN $2 AND $3 GROUP BY student, question`
	return collect(ctx, s, query, []any{sheet, least, most}, func(st *Standing) []any {
		return []any{&st.Student, &st.Question, &st.Attempts, &st.Unknown, &st.Last, &st.SolvedBy, &st.SolvedAt}
	})
}
