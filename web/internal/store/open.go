package store

import (
	"context"
	"database/sql"
	"errors"
	"net/url"
	"os"
	"path/filepath"
	"strings"
	"time"

	"github.com/jackc/pgx/v5"
	"github.com/jackc/pgx/v5/stdlib"
	"modernc.org/sqlite"
	sqlite3 "modernc.org/sqlite/lib"
)

// dialect is all that differs between the two databases.
type dialect struct {
	afterDelete func(context.Context, *Store) error // may be nil; see [Store.scrub]

	connect         func(context.Context, *sql.DB) error
	beforeMigration string // makes other migrators wait
	beforeSave      string // makes the commit durable
	beforeMeasure   string // makes other savers wait
	// measure returns the bytes in use. It may overstate them while they are within room.
	measure func(ctx context.Context, tx *sql.Tx, room int64) (int64, error)
}

// sqliteOptions make every transaction take the write lock at its start, wait
// for other processes, and reach the disk before it counts as committed. What it
// deletes is overwritten.
const sqliteOptions = "_txlock=immediate&_pragma=busy_timeout(5000)&_pragma=synchronous(FULL)&_pragma=fullfsync(ON)" +
	"&_pragma=secure_delete(ON)"

// OpenSQLite returns the store in the file wabi.db of a folder. Both are made
// when first needed; see [Store.Prepare].
func OpenSQLite(folder string) (*Store, error) {
	path, err := filepath.Abs(filepath.Join(folder, "wabi.db"))
	if err != nil {
		return nil, err
	}
	address := url.URL{Scheme: "file", Path: "/" + strings.TrimPrefix(filepath.ToSlash(path), "/"), RawQuery: sqliteOptions}
	db, err := sql.Open("sqlite", address.String())
	if err != nil {
		return nil, err
	}
	db.SetMaxOpenConns(1) // SQLite has one writer, and waiting here beats polling its lock
	return newStore(db, dialect{measure: measureSQLite, connect: func(ctx context.Context, db *sql.DB) error {
		if err := os.MkdirAll(filepath.Dir(path), 0o700); err != nil {
			return err
		}
		return useWriteAheadLog(ctx, db)
	}, afterDelete: scrubSQLite}), nil
}

// useWriteAheadLog retries, because SQLite does not wait for this one lock.
func useWriteAheadLog(ctx context.Context, db *sql.DB) error {
	for {
		_, err := db.ExecContext(ctx, "PRAGMA journal_mode = WAL")
		if refusal, ok := errors.AsType[*sqlite.Error](err); !ok || refusal.Code()&0xff != sqlite3.SQLITE_BUSY {
			return err
		}
		time.Sleep(10 * time.Millisecond)
	}
}

// maxConnections lets a dozen replicas fit PostgreSQL's default of 100.
const maxConnections = 8

// OpenPostgres returns the store in the database at a PostgreSQL URL. It
// connects when first needed; see [Store.Prepare].
func OpenPostgres(address string) (*Store, error) {
	config, err := pgx.ParseConfig(address)
	if err != nil { // whose text may hold the password
		return nil, errors.New("the database's URL should look like postgres://user:password@host/name")
	}
	// Behind PgBouncer each transaction may get another session, so nothing may outlast
	// one: no named statement, and no lock or setting below. This mode is one round trip too.
	if config.DefaultQueryExecMode == pgx.QueryExecModeCacheStatement {
		config.DefaultQueryExecMode = pgx.QueryExecModeCacheDescribe
	}
	db := stdlib.OpenDB(*config)
	db.SetMaxOpenConns(maxConnections)
	db.SetMaxIdleConns(maxConnections)
	return newStore(db, dialect{
		connect:         func(ctx context.Context, db *sql.DB) error { return db.PingContext(ctx) },
		beforeMigration: "SELECT pg_advisory_xact_lock(x'77616269'::int)", // "wabi"
		beforeSave:      "SELECT set_config('synchronous_commit', 'on', true) WHERE current_setting('synchronous_commit') = 'off'",
		beforeMeasure:   "SELECT pg_advisory_xact_lock(x'73697a65'::int)", // "size"
		measure:         measurePostgres,
	}), nil
}
