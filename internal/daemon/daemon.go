// Package daemon runs other people's servers on loopback, for the length of a test.
package daemon

import (
	"bytes"
	"net"
	"os"
	"os/exec"
	"path/filepath"
	"testing"
	"time"
)

// patience is how long a server may take to start on a busy machine.
const patience = time.Minute

// FreeAddress returns an address on loopback at which nothing listens.
func FreeAddress(t *testing.T) string {
	t.Helper()
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		t.Fatal(err)
	}
	defer listener.Close()
	return listener.Addr().String()
}

// Find returns the path of a program, and skips the test if it is not installed.
func Find(t *testing.T, program string) string {
	t.Helper()
	// Debian keeps servers off an ordinary user's PATH.
	for _, name := range []string{program, filepath.Join("/usr/sbin", program)} {
		path, err := exec.LookPath(name)
		if err == nil {
			return path
		}
	}
	t.Skipf("%s is not installed", program)
	return ""
}

// Write makes a file that only its owner can read, and returns its path.
func Write(t *testing.T, folder, name, content string) string {
	t.Helper()
	path := filepath.Join(folder, name)
	if err := os.WriteFile(path, []byte(content), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

// Start runs a program, which must stay in one process, and returns once it listens at address.
func Start(t *testing.T, address, program string, args ...string) {
	t.Helper()
	var output bytes.Buffer
	command := exec.Command(Find(t, program), args...)
	command.Stdout, command.Stderr = &output, &output
	if err := command.Start(); err != nil {
		t.Fatal(err)
	}
	ended := make(chan struct{})
	go func() {
		_ = command.Wait() // its output says why
		close(ended)
	}()
	t.Cleanup(func() {
		_ = command.Process.Kill() // it may have ended already
		<-ended
		if t.Failed() {
			t.Logf("%s wrote:\n%.4000s", program, output.String())
		}
	})
	timeout := time.After(patience)
	for {
		conn, err := net.Dial("tcp", address)
		if err == nil {
			conn.Close()
			return
		}
		select {
		case <-ended:
			t.Fatalf("%s ended before it listened", program)
		case <-timeout:
			t.Fatalf("%s does not listen at %s", program, address)
		case <-time.After(10 * time.Millisecond):
		}
	}
}
