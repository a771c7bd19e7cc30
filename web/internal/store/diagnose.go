package store

import (
	"errors"
	"io/fs"
	"strings"

	"github.com/jackc/pgx/v5/pgconn"
	"modernc.org/sqlite"
	sqlite3 "modernc.org/sqlite/lib"
)

// Diagnosis tells an operator why the database failed, and what to do.
type Diagnosis struct{ Cause, Remedy string }

var (
	badLogin = Diagnosis{"the database refused the role or its password",
		"check both in -database, where signs such as @ and / are percent-encoded"}
	notAdmitted = Diagnosis{"the database does not admit this role from this host",
		"check the role's name in -database, and its line in pg_hba.conf"}
	noDatabase = Diagnosis{"the database does not exist",
		"check its name in -database, or make it with: createdb --owner ROLE NAME"}
	noRights = Diagnosis{"the role lacks rights in the database",
		"make it the owner with: ALTER DATABASE name OWNER TO role; it must also own any tables that Wabi has there"}
	noSchema = Diagnosis{"the role has no schema to make tables in",
		"as the database's owner, run: CREATE SCHEMA AUTHORIZATION role"}
	readOnly = Diagnosis{"the database is read-only", "point -database at the primary server"}
	crowded  = Diagnosis{"the database has too many connections", "raise max_connections, or use PgBouncer"}
	diskFull = Diagnosis{"the database's disk is full", "free some space"}
	noFolder = Diagnosis{"the data folder cannot be written",
		"give this user the folder and its files, or name another with -data"}
	away = Diagnosis{"the database is out of reach", "check that it runs, and its host and port in -database"}
)

// bySQLState has PostgreSQL's codes for what an operator can mend.
var bySQLState = map[string]Diagnosis{
	"28P01": badLogin, "28000": notAdmitted, "3D000": noDatabase, "42501": noRights, "3F000": noSchema,
	"25006": readOnly, "53300": crowded, "53100": diskFull,
}

var bySQLiteCode = map[int]Diagnosis{
	sqlite3.SQLITE_CANTOPEN: noFolder, sqlite3.SQLITE_READONLY: noFolder, sqlite3.SQLITE_FULL: diskFull,
}

// Diagnose explains an error of a [Store]. Where it knows no better, there is no remedy.
func Diagnose(err error) Diagnosis {
	var known Diagnosis
	if refusal, ok := errors.AsType[*pgconn.PgError](err); ok {
		known = diagnosePostgres(refusal)
	} else if _, ok := errors.AsType[*pgconn.ConnectError](err); ok {
		known = away
	} else if refusal, ok := errors.AsType[*sqlite.Error](err); ok {
		known = bySQLiteCode[refusal.Code()&0xff]
	} else if _, ok := errors.AsType[*fs.PathError](err); ok {
		known = noFolder
	}
	if known.Cause == "" {
		return Diagnosis{Cause: "the database failed"}
	}
	return known
}

func diagnosePostgres(refusal *pgconn.PgError) Diagnosis {
	// PgBouncer has one code for all of its own refusals.
	switch {
	case strings.HasPrefix(refusal.Message, "no such database"):
		return noDatabase
	case strings.HasSuffix(refusal.Message, "authentication failed"):
		return badLogin
	}
	return bySQLState[refusal.Code]
}
