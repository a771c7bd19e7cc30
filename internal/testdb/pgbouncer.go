package testdb

import (
	"fmt"
	"net"
	"os"
	"testing"

	"github.com/jackc/pgx/v5"

	"wabi/internal/daemon"
)

// pooled is the name under which PgBouncer offers the database.
const pooled = "wabi_test_pooled"

// The pool is smaller than a store's own and is used in turn, so that a client
// meets both another's session and the loss of its own.
const pgBouncerSettings = `[databases]
%s = host=%s port=%d dbname='%s' user='%s' password='%s' connect_query='SET search_path = %s'

[pgbouncer]
listen_addr = %s
listen_port = %s
unix_socket_dir =
auth_type = scram-sha-256
auth_file = %s
pool_mode = transaction
default_pool_size = 3
server_round_robin = 1
log_connections = 0
log_disconnections = 0
`

// PgBouncer is like [Postgres], but the URL leads through a PgBouncer in
// transaction mode. It skips the test if that is not installed.
func PgBouncer(t *testing.T) string {
	t.Helper()
	direct, err := pgx.ParseConfig(Postgres(t))
	if err != nil {
		t.Fatal(err)
	}
	address := daemon.FreeAddress(t)
	host, port, _ := net.SplitHostPort(address)
	folder := t.TempDir()
	users := daemon.Write(t, folder, "users.txt", `"wabi" "secret"`+"\n")
	settings := fmt.Sprintf(pgBouncerSettings, pooled, direct.Host, direct.Port, direct.Database,
		direct.User, direct.Password, direct.RuntimeParams["search_path"], host, port, users)
	if os.Getuid() == 0 { // PgBouncer refuses to stay root
		settings += "user = nobody\n"
	}
	daemon.Start(t, address, "pgbouncer", daemon.Write(t, folder, "pgbouncer.ini", settings))
	return "postgres://wabi:secret@" + address + "/" + pooled + "?sslmode=disable"
}
