// Package testdb runs a test against each kind of database that Wabi supports.
package testdb

import (
	"context"
	"crypto/rand"
	"net/url"
	"os"
	"strings"
	"testing"

	"github.com/jackc/pgx/v5"
)

// Place is an empty database. Exactly one of its fields is set.
type Place struct {
	Data     string // a folder for SQLite
	Database string // a PostgreSQL URL
}

// Each runs test on SQLite, on PostgreSQL and through PgBouncer, as subtests.
func Each(t *testing.T, test func(*testing.T, Place)) {
	t.Run("sqlite", func(t *testing.T) { test(t, Place{Data: t.TempDir()}) })
	t.Run("postgres", func(t *testing.T) { test(t, Place{Database: Postgres(t)}) })
	t.Run("pgbouncer", func(t *testing.T) { test(t, Place{Database: PgBouncer(t)}) })
}

// Postgres returns the URL of a new schema, dropped after the test, in the
// database that WABI_TEST_DATABASE names. Without one it skips the test.
func Postgres(t *testing.T) string {
	t.Helper()
	address := os.Getenv("WABI_TEST_DATABASE")
	if address == "" {
		t.Skip("WABI_TEST_DATABASE is not set; scripts/with-postgres sets it")
	}
	schema := "wabi_test_" + strings.ToLower(rand.Text())
	Execute(t, address, "CREATE SCHEMA "+schema)
	t.Cleanup(func() { Execute(t, address, "DROP SCHEMA "+schema+" CASCADE") })
	return WithSetting(t, address, "search_path", schema)
}

// WithSetting returns a PostgreSQL URL with one more setting. PgBouncer passes
// on no settings, so with its URL the rest of the test is skipped.
func WithSetting(t *testing.T, address, name, value string) string {
	t.Helper()
	u, err := url.Parse(address)
	if err != nil {
		t.Fatal(err)
	}
	if u.Path == "/"+pooled {
		t.Skipf("PgBouncer does not pass on %s", name)
	}
	query := u.Query()
	query.Set(name, value)
	u.RawQuery = query.Encode()
	return u.String()
}

// Execute runs SQL statements in the PostgreSQL database at address.
func Execute(t *testing.T, address, statement string) {
	t.Helper()
	ctx := context.Background() // the test's own has ended by clean-up time
	conn, err := pgx.Connect(ctx, address)
	if err != nil {
		t.Fatal(err)
	}
	defer conn.Close(ctx)
	if _, err := conn.Exec(ctx, statement); err != nil {
		t.Fatal(err)
	}
}
