package store

import (
	"context"
	"crypto/rand"
	"database/sql"
	"errors"
	"strings"
	"time"
)

// ErrClosed says that a sheet takes no more students or answers.
var ErrClosed = errors.New("the sheet is closed")

// Sheet is a sheet of questions. Its content is opaque, and never changes.
type Sheet struct {
	ID      string
	Content []byte
	Closed  bool
	// Revision grows with each change to the sheet, its students or their answers, in the order of the commits.
	Revision int64
}

// SaveSheet keeps a sheet with the hashes of its two keys, and returns a new random ID.
func (s *Store) SaveSheet(ctx context.Context, content, secret, projector []byte) (string, error) {
	var random [exerciseIDBytes]byte
	_, _ = rand.Read(random[:]) // documented never to fail
	id := idEncoding.EncodeToString(random[:])[:IDLength]
	return id, s.write(ctx, len(content), func(ctx context.Context, tx *sql.Tx) error {
		const insert = "INSERT INTO sheets (id, secret, projector, content) VALUES ($1, $2, $3, $4)"
		if _, err := tx.ExecContext(ctx, insert, id, secret, projector, content); err != nil {
			return err
		}
		_, err := tx.ExecContext(ctx, "INSERT INTO sheet_states (sheet) VALUES ($1)", id)
		return err
	})
}

// Sheet returns the sheet with an ID, which is read as by [Store.Link].
func (s *Store) Sheet(ctx context.Context, id string) (Sheet, error) {
	id = misread.Replace(strings.ToLower(id))
	if strings.Trim(id, alphabet) != "" {
		return Sheet{}, ErrNotFound
	}
	return s.sheetWhere(ctx, "id = $1", id)
}

// SheetBySecret returns the sheet whose secret has the given hash.
func (s *Store) SheetBySecret(ctx context.Context, hash []byte) (Sheet, error) {
	return s.sheetWhere(ctx, "secret = $1", hash)
}

// SheetByProjector returns the sheet whose projector's key has the given hash.
func (s *Store) SheetByProjector(ctx context.Context, hash []byte) (Sheet, error) {
	return s.sheetWhere(ctx, "projector = $1", hash)
}

func (s *Store) sheetWhere(ctx context.Context, condition string, value any) (Sheet, error) {
	query := "SELECT id, content, closed, revision FROM sheets JOIN sheet_states ON sheet = id WHERE " + condition
	return first(collect(ctx, s, query, []any{value}, func(sheet *Sheet) []any {
		return []any{&sheet.ID, &sheet.Content, &sheet.Closed, &sheet.Revision}
	}))
}

// SetClosed closes or reopens a sheet. Once it has closed one, no answer is added by any process.
func (s *Store) SetClosed(ctx context.Context, sheet string, closed bool) error {
	return s.change(ctx, sheet, 0, func(ctx context.Context, tx *sql.Tx, _ sheetState) error {
		_, err := tx.ExecContext(ctx, "UPDATE sheet_states SET closed = $2 WHERE sheet = $1", sheet, closed)
		return err
	})
}

// sheetState is what changes of a sheet. It has a table of its own, since SQLite rewrites a row whole.
type sheetState struct {
	closed   bool
	revision int64
	answers  int
}

// change runs work as the next revision of a sheet, adding about so many bytes. Changes to one sheet take turns
// across all processes, since each begins by updating the same row. That makes counting and then adding safe.
func (s *Store) change(
	ctx context.Context, sheet string, bytes int, work func(context.Context, *sql.Tx, sheetState) error,
) error {
	return s.write(ctx, bytes, func(ctx context.Context, tx *sql.Tx) error {
		const next = "UPDATE sheet_states SET revision = revision + 1 WHERE sheet = $1 RETURNING closed, revision, answers"
		var state sheetState
		err := tx.QueryRowContext(ctx, next, sheet).Scan(&state.closed, &state.revision, &state.answers)
		if errors.Is(err, sql.ErrNoRows) {
			return ErrNotFound
		}
		if err != nil {
			return err
		}
		return work(ctx, tx, state)
	})
}

// write runs work, which adds about so many bytes, as a transaction that is on disk when it returns.
func (s *Store) write(ctx context.Context, bytes int, work func(context.Context, *sql.Tx) error) (err error) {
	defer s.report("sheets", time.Now(), &err)
	ctx, cancel := context.WithTimeout(ctx, patience)
	defer cancel()
	if err := s.Prepare(ctx); err != nil {
		return err
	}
	return s.transact(ctx, s.dialect.beforeSave, func(tx *sql.Tx) error {
		if bytes > 0 { // closing and deleting go on when the database is full
			if err := s.reserve(ctx, tx, bytes); err != nil {
				return err
			}
		}
		return work(ctx, tx)
	})
}

// collect returns the rows of a query, each scanned into the fields of a T.
func collect[T any](ctx context.Context, s *Store, query string, args []any, fields func(*T) []any) ([]T, error) {
	ctx, cancel := context.WithTimeout(ctx, patience)
	defer cancel()
	if err := s.Prepare(ctx); err != nil {
		return nil, err
	}
	rows, err := s.db.QueryContext(ctx, query, args...)
	if err != nil {
		return nil, err
	}
	defer rows.Close()
	var all []T
	for rows.Next() {
		var row T
		if err := rows.Scan(fields(&row)...); err != nil {
			return nil, err
		}
		all = append(all, row)
	}
	return all, rows.Err()
}

// first returns the first of some rows, or [ErrNotFound].
func first[T any](rows []T, err error) (row T, _ error) {
	switch {
	case err != nil:
		return row, err
	case len(rows) == 0:
		return row, ErrNotFound
	}
	return rows[0], nil
}
