package store

import (
	"context"
	"database/sql"
	"errors"
	"fmt"
)

// ErrTooNew says that a later release of Wabi has changed the database. This
// release leaves it alone.
var ErrTooNew = errors.New("the database was written by a newer release of Wabi")

// migrations[i] takes the schema from version i to i+1, in SQL that both
// databases accept. Append to the list; never change what has been released.
var migrations = []string{
	`CREATE TABLE links (
		id      text PRIMARY KEY,
		content bytea NOT NULL,
		saved   timestamptz NOT NULL DEFAULT CURRENT_TIMESTAMP
	);
	CREATE TABLE exercises (
		id      text PRIMARY KEY,
		content bytea NOT NULL,
		saved   timestamptz NOT NULL DEFAULT CURRENT_TIMESTAMP
	)`,
	// Times of students and answers are Unix milliseconds. Secrets and tokens are SHA-256 hashes.
	`CREATE TABLE sheets (
		id        text PRIMARY KEY,
		secret    bytea NOT NULL UNIQUE,
		projector bytea NOT NULL UNIQUE,
		content   bytea NOT NULL,
		saved     timestamptz NOT NULL DEFAULT CURRENT_TIMESTAMP
	);
	CREATE TABLE sheet_states (
		sheet    text PRIMARY KEY,
		closed   boolean NOT NULL DEFAULT FALSE,
		revision bigint NOT NULL DEFAULT 0,
		answers  integer NOT NULL DEFAULT 0
	);
	CREATE TABLE students (
		sheet    text NOT NULL,
		number   integer NOT NULL,
		token    bytea NOT NULL UNIQUE,
		name     text NOT NULL,
		joined   bigint NOT NULL,
		seen     bigint NOT NULL,
		bytes    integer NOT NULL,
		revision bigint NOT NULL,
		PRIMARY KEY (sheet, number)
	);
	CREATE INDEX students_by_seen ON students (seen);
	CREATE TABLE answers (
		sheet     text NOT NULL,
		student   integer NOT NULL,
		question  integer NOT NULL,
		attempt   integer NOT NULL,
		outcome   text NOT NULL,
		given     bigint NOT NULL,
		retry_key text NOT NULL,
		content   bytea NOT NULL,
		mark      bytea NOT NULL,
		PRIMARY KEY (sheet, student, question, attempt)
	)`,
}

const currentVersion = "SELECT coalesce(max(version), 0) FROM migrations"

// Prepare reaches the database and brings its schema up to date, or fails with
// [ErrTooNew]. Servers that start together take turns. Every other method calls
// Prepare until it has succeeded once, so a database may come up late.
func (s *Store) Prepare(ctx context.Context) error {
	if s.prepared.Load() {
		return nil
	}
	ctx, cancel := context.WithTimeout(ctx, patience)
	defer cancel()
	select {
	case s.preparing <- struct{}{}:
		defer func() { <-s.preparing }()
	case <-ctx.Done():
		return ctx.Err()
	}
	if err := s.dialect.connect(ctx, s.db); err != nil {
		return err
	}
	// Reading first lets a database that can take no writes still serve its links.
	var version int
	if s.db.QueryRowContext(ctx, currentVersion).Scan(&version) != nil || version != len(migrations) {
		if err := s.transact(ctx, s.dialect.beforeMigration, func(tx *sql.Tx) error { return migrate(ctx, tx) }); err != nil {
			return err
		}
	}
	s.prepared.Store(true)
	return nil
}

func migrate(ctx context.Context, tx *sql.Tx) error {
	if _, err := tx.ExecContext(ctx, "CREATE TABLE IF NOT EXISTS migrations (version integer PRIMARY KEY)"); err != nil {
		return err
	}
	var version int
	if err := tx.QueryRowContext(ctx, currentVersion).Scan(&version); err != nil {
		return err
	}
	if version > len(migrations) {
		return fmt.Errorf("%w: its schema is version %d, and this release knows up to %d", ErrTooNew, version, len(migrations))
	}
	for ; version < len(migrations); version++ {
		if _, err := tx.ExecContext(ctx, migrations[version]); err != nil {
			return fmt.Errorf("migrating to version %d: %w", version+1, err)
		}
		if _, err := tx.ExecContext(ctx, "INSERT INTO migrations (version) VALUES ($1)", version+1); err != nil {
			return err
		}
	}
	return nil
}
