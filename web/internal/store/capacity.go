package store

import (
	"context"
	"database/sql"
	"errors"
	"sync"
	"time"
)

// ErrFull says that a save would take the database past its capacity.
var ErrFull = errors.New("the database has reached its capacity")

const (
	// slowMeasure is the time from which measuring the database is too slow for every save.
	slowMeasure = 100 * time.Millisecond
	// measureReuse is for how many times its own duration a slow measure is then reused.
	measureReuse = 20
)

// capacity is a cap on the database's size, with what is known of that size.
type capacity struct {
	limit int64 // 0 where there is none

	mu         sync.Mutex
	used       int64
	reuseUntil time.Time
}

// SetCapacity makes saves fail with [ErrFull] once the data would pass so many
// bytes. Call it before any other method. At 0 there is no cap.
func (s *Store) SetCapacity(bytes int64) { s.capacity.limit = bytes }

// reserve fails with [ErrFull] unless there is room for so many bytes more. A
// transaction that adds data calls it before it locks anything.
func (s *Store) reserve(ctx context.Context, tx *sql.Tx, bytes int) error {
	c := &s.capacity
	if c.limit == 0 {
		return nil
	}
	if s.dialect.beforeMeasure != "" {
		if _, err := tx.ExecContext(ctx, s.dialect.beforeMeasure); err != nil {
			return err
		}
	}
	c.mu.Lock()
	defer c.mu.Unlock()
	start := time.Now()
	if !start.Before(c.reuseUntil) {
		used, err := s.dialect.measure(ctx, tx, c.limit-int64(bytes))
		if err != nil {
			return err
		}
		c.used = used
		took := time.Since(start)
		if took > slowMeasure {
			c.reuseUntil = start.Add(measureReuse * took)
		}
	}
	if c.used+int64(bytes) > c.limit {
		return ErrFull
	}
	c.used += int64(bytes)
	return nil
}

// measureSQLite counts the pages that are in use.
func measureSQLite(ctx context.Context, tx *sql.Tx, _ int64) (used int64, err error) {
	const query = `SELECT (page_count - freelist_count) * page_size
		FROM pragma_page_count, pragma_freelist_count, pragma_page_size`
	err = tx.QueryRowContext(ctx, query).Scan(&used)
	return used, err
}

const (
	postgresTables = `SELECT oid FROM pg_class WHERE relkind = 'r' AND has_table_privilege(oid, 'SELECT')
		AND relnamespace = (SELECT oid FROM pg_namespace WHERE nspname = current_schema())`
	postgresFiles = `SELECT coalesce(sum(pg_total_relation_size(oid)), 0)::bigint FROM (` + postgresTables + `) tables`
	// postgresRowsQuery writes the query that adds up all rows, each with 100 bytes for its header and indexes.
	postgresRowsQuery = `SELECT 'SELECT (' || string_agg(size, ' + ') || ')::bigint' FROM (
		SELECT format('(SELECT coalesce(sum(100 + %s), 0) FROM %s)',
			string_agg(format('coalesce(pg_column_size(%I), 0)', attname), ' + '), attrelid::regclass) AS size
		FROM pg_attribute WHERE attnum > 0 AND NOT attisdropped AND attrelid IN (` + postgresTables + `)
		GROUP BY attrelid) sizes`
)

// measurePostgres returns the size of the tables' files if that is within room. Those
// do not shrink when rows are deleted, so otherwise it adds up the rows, which is slower.
func measurePostgres(ctx context.Context, tx *sql.Tx, room int64) (used int64, err error) {
	err = tx.QueryRowContext(ctx, postgresFiles).Scan(&used)
	if err != nil || used <= room {
		return used, err
	}
	var query string
	if err := tx.QueryRowContext(ctx, postgresRowsQuery).Scan(&query); err != nil {
		return 0, err
	}
	err = tx.QueryRowContext(ctx, query).Scan(&used)
	return used, err
}
