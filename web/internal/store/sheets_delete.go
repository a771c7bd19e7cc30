package store

import (
	"context"
	"database/sql"
	"errors"
	"time"
)

// DeleteStudents removes every student of a sheet with their answers, and returns how many there were.
func (s *Store) DeleteStudents(ctx context.Context, sheet string) (int, error) {
	deleted, err := s.deleteStudents(ctx, sheet, "number > $2", 0)
	if err != nil {
		return 0, err
	}
	return deleted, s.scrub(ctx)
}

// DeleteStudent removes one student of a sheet with their answers, and returns 1 if there was one.
func (s *Store) DeleteStudent(ctx context.Context, sheet string, number int) (int, error) {
	deleted, err := s.deleteStudents(ctx, sheet, "number = $2", number)
	if err != nil {
		return 0, err
	}
	return deleted, s.scrub(ctx)
}

// DeleteSheet removes a sheet and all that it has collected, and returns how many students it had.
func (s *Store) DeleteSheet(ctx context.Context, sheet string) (deleted int, err error) {
	err = s.change(ctx, sheet, 0, func(ctx context.Context, tx *sql.Tx, _ sheetState) (err error) {
		deleted, err = deleteWhere(ctx, tx, sheet, "number > $2", 0)
		if err != nil {
			return err
		}
		if _, err := tx.ExecContext(ctx, "DELETE FROM sheet_states WHERE sheet = $1", sheet); err != nil {
			return err
		}
		_, err = tx.ExecContext(ctx, "DELETE FROM sheets WHERE id = $1", sheet)
		return err
	})
	if err != nil {
		return 0, err
	}
	return deleted, s.scrub(ctx)
}

// Expire removes, from every sheet, the students who were not seen after expired, with their answers.
func (s *Store) Expire(ctx context.Context, expired Moment) error {
	const query = "SELECT DISTINCT sheet FROM students WHERE seen <= $1"
	sheets, err := collect(ctx, s, query, []any{expired}, func(id *string) []any { return []any{id} })
	if err != nil || len(sheets) == 0 {
		return err
	}
	for _, sheet := range sheets {
		_, err := s.deleteStudents(ctx, sheet, "seen <= $2", expired)
		if err != nil && !errors.Is(err, ErrNotFound) { // another process may have deleted the sheet
			return errors.Join(err, s.scrub(ctx))
		}
	}
	return s.scrub(ctx)
}

func (s *Store) deleteStudents(ctx context.Context, sheet, condition string, value any) (deleted int, err error) {
	err = s.change(ctx, sheet, 0, func(ctx context.Context, tx *sql.Tx, _ sheetState) (err error) {
		deleted, err = deleteWhere(ctx, tx, sheet, condition, value)
		return err
	})
	return deleted, err
}

// deleteWhere removes the students of a sheet that meet a condition on $2, which is value.
func deleteWhere(ctx context.Context, tx *sql.Tx, sheet, condition string, value any) (int, error) {
	students := "FROM students WHERE sheet = $1 AND " + condition
	answers := "DELETE FROM answers WHERE sheet = $1 AND student IN (SELECT number " + students + ")"
	if _, err := tx.ExecContext(ctx, answers, sheet, value); err != nil {
		return 0, err
	}
	const recount = "UPDATE sheet_states SET answers = (SELECT count(*) FROM answers WHERE sheet = $1) WHERE sheet = $1"
	if _, err := tx.ExecContext(ctx, recount, sheet); err != nil {
		return 0, err
	}
	result, err := tx.ExecContext(ctx, "DELETE "+students, sheet, value)
	if err != nil {
		return 0, err
	}
	deleted, err := result.RowsAffected()
	return int(deleted), err
}

// scrub removes the traces of deleted students from the database's files, where that is up to Wabi. It goes on if
// the caller leaves, since the deletion has been committed.
func (s *Store) scrub(ctx context.Context) error {
	if s.dialect.afterDelete == nil {
		return nil
	}
	ctx, cancel := context.WithTimeout(context.WithoutCancel(ctx), patience)
	defer cancel()
	return s.dialect.afterDelete(ctx, s)
}

// scrubSQLite finishes what the pragma secure_delete begins. That zeroes a deleted row and a freed page, but not the
// copy that a row may have left behind in moving between pages, so the students who remain are written to fresh
// pages. The write-ahead log still has the old ones, and is emptied.
func scrubSQLite(ctx context.Context, s *Store) error {
	const rewrite = `CREATE TABLE remaining AS SELECT * FROM students;
		DELETE FROM students;
		INSERT INTO students SELECT * FROM remaining;
		DROP TABLE remaining`
	err := s.transact(ctx, rewrite, func(*sql.Tx) error { return nil })
	return errors.Join(err, emptyWriteAheadLog(ctx, s.db))
}

// emptyWriteAheadLog retries while another process is using the log.
func emptyWriteAheadLog(ctx context.Context, db *sql.DB) error {
	for {
		var busy, pages, moved int
		err := db.QueryRowContext(ctx, "PRAGMA wal_checkpoint(TRUNCATE)").Scan(&busy, &pages, &moved)
		if err != nil || busy == 0 {
			return err
		}
		time.Sleep(10 * time.Millisecond)
	}
}
