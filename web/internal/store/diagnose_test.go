package store

import (
	"crypto/rand"
	"net/url"
	"strings"
	"testing"

	"wabi/internal/daemon"
	"wabi/internal/testdb"
)

func wantDiagnosis(t *testing.T, place testdb.Place, want Diagnosis) {
	t.Helper()
	err := open(t, place).Prepare(t.Context())
	if got := Diagnose(err); got != want {
		t.Errorf("%v: diagnosed as %q, want %q", err, got.Cause, want.Cause)
	}
}

func TestDiagnosisOfANewPostgres(t *testing.T) {
	admin := testdb.Postgres(t)
	server, err := url.Parse(admin)
	if err != nil {
		t.Fatal(err)
	}
	name := "wabi_test_" + strings.ToLower(rand.Text())
	as := func(password string) testdb.Place {
		return testdb.Place{Database: "postgres://" + name + ":" + password + "@" + server.Host + "/" + name}
	}
	testdb.Execute(t, admin, "CREATE ROLE "+name+" LOGIN PASSWORD 'right'")
	t.Cleanup(func() { testdb.Execute(t, admin, "DROP ROLE "+name) })
	wantDiagnosis(t, as("wrong"), badLogin)
	wantDiagnosis(t, as("right"), noDatabase)

	testdb.Execute(t, admin, "CREATE DATABASE "+name)
	t.Cleanup(func() { testdb.Execute(t, admin, "DROP DATABASE "+name+" WITH (FORCE)") })
	wantDiagnosis(t, as("right"), noRights) // from PostgreSQL 15 on

	testdb.Execute(t, admin, "ALTER DATABASE "+name+" OWNER TO "+name) // the remedy
	save(t, open(t, as("right")), "abc")
}

func TestDiagnosisThroughPgBouncer(t *testing.T) {
	address := testdb.PgBouncer(t)
	wantDiagnosis(t, testdb.Place{Database: strings.Replace(address, "?", "_mistyped?", 1)}, noDatabase)
	wantDiagnosis(t, testdb.Place{Database: strings.Replace(address, "@", "_mistyped@", 1)}, badLogin)
}

func TestDiagnosisWithNoDatabase(t *testing.T) {
	wantDiagnosis(t, testdb.Place{Database: "postgres://wabi@" + daemon.FreeAddress(t) + "/wabi"}, away)
	wantDiagnosis(t, testdb.Place{Data: daemon.Write(t, t.TempDir(), "not a folder", "")}, noFolder)
}
