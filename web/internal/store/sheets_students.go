package store

import (
	"context"
	"database/sql"
	"errors"
	"time"
)

// ErrTooManyStudents says that a sheet has all the students that its [Quota] allows.
var ErrTooManyStudents = errors.New("the sheet has too many students")

// Quota bounds what one sheet collects.
type Quota struct {
	Students     int
	Answers      int // of all students together
	Attempts     int // of one student at one question
	StudentBytes int // of one student's answers and marks
}

// Moment is a time in Unix milliseconds, which both databases keep and compare alike.
type Moment int64

// MomentOf returns t as a Moment.
func MomentOf(t time.Time) Moment { return Moment(t.UnixMilli()) }

// Time returns m in UTC.
func (m Moment) Time() time.Time { return time.UnixMilli(int64(m)).UTC() }

// Student is somebody who has joined a sheet.
type Student struct {
	Number   int    // from 1, in the order of joining
	Token    []byte // its hash
	Name     string
	Joined   Moment
	Seen     Moment // joining, or the last answer
	Bytes    int    // of answers and marks
	Revision int64  // the sheet's, at the student's last change
}

const selectStudents = "SELECT number, token, name, joined, seen, bytes, revision FROM students "

func (st *Student) fields() []any {
	return []any{&st.Number, &st.Token, &st.Name, &st.Joined, &st.Seen, &st.Bytes, &st.Revision}
}

// AddStudent adds a student's token, name and time of joining to a sheet. It may fail with [ErrClosed] or
// [ErrTooManyStudents].
func (s *Store) AddStudent(ctx context.Context, sheet string, student Student, quota Quota) error {
	size := len(student.Token) + len(student.Name)
	return s.change(ctx, sheet, size, func(ctx context.Context, tx *sql.Tx, state sheetState) error {
		const count = "SELECT count(*), coalesce(max(number), 0) FROM students WHERE sheet = $1"
		var students, last int
		err := tx.QueryRowContext(ctx, count, sheet).Scan(&students, &last)
		switch {
		case err != nil:
			return err
		case state.closed:
			return ErrClosed
		case students >= quota.Students:
			return ErrTooManyStudents
		}
		const insert = `INSERT INTO students (sheet, number, token, name, joined, seen, bytes, revision)
			VALUES ($1, $2, $3, $4, $5, $5, 0, $6)`
		_, err = tx.ExecContext(ctx, insert, sheet, last+1, student.Token, student.Name, student.Joined, state.revision)
		return err
	})
}

// Student returns the student of a sheet whose token has the given hash, if they were seen after expired.
func (s *Store) Student(ctx context.Context, sheet string, token []byte, expired Moment) (Student, error) {
	const query = selectStudents + "WHERE token = $1 AND sheet = $2 AND seen > $3"
	return first(collect(ctx, s, query, []any{token, sheet, expired}, (*Student).fields))
}

// Students returns those of a sheet who were seen after expired, by number.
func (s *Store) Students(ctx context.Context, sheet string, expired Moment) ([]Student, error) {
	const query = selectStudents + "WHERE sheet = $1 AND seen > $2 ORDER BY number"
	return collect(ctx, s, query, []any{sheet, expired}, (*Student).fields)
}

// CountStudents returns the length of [Store.Students].
func (s *Store) CountStudents(ctx context.Context, sheet string, expired Moment) (int, error) {
	const query = "SELECT count(*) FROM students WHERE sheet = $1 AND seen > $2"
	return first(collect(ctx, s, query, []any{sheet, expired}, func(count *int) []any { return []any{count} }))
}
