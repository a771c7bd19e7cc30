// Package launch builds the server and runs it as a process on a loopback port,
// for the browser tests and the benchmarks.
package launch

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"time"
)

// Build compiles the server, without cgo, into dir and returns its path.
func Build(dir string) (string, error) {
	binary := filepath.Join(dir, "wabi")
	build := exec.Command("go", "build", "-buildvcs=false", "-o", binary, "wabi/cmd/web")
	build.Env = append(os.Environ(), "CGO_ENABLED=0")
	if output, err := build.CombinedOutput(); err != nil {
		return "", fmt.Errorf("building the server: %w\n%s", err, output)
	}
	return binary, nil
}

// Server is a running server.
type Server struct {
	URL     string
	command *exec.Cmd
}

// Start runs the binary in dir, where it also keeps its data, on a free port.
// It ignores WABI_ settings in the environment, so that it can never touch a
// real database. Its log goes to log.
func Start(binary, dir string, log io.Writer, flags ...string) (*Server, error) {
	command := exec.Command(binary, append([]string{"-addr", "127.0.0.1:0", "-data", dir}, flags...)...)
	command.Dir, command.Stderr = dir, log
	command.Env = slices.DeleteFunc(os.Environ(), func(setting string) bool { return strings.HasPrefix(setting, "WABI_") })
	stdout, err := command.StdoutPipe()
	if err != nil {
		return nil, err
	}
	if err := command.Start(); err != nil {
		return nil, err
	}
	server := &Server{command: command}
	line, err := bufio.NewReader(stdout).ReadString('\n')
	_, address, found := strings.Cut(strings.TrimSpace(line), "http://")
	if !found {
		return nil, errors.Join(fmt.Errorf("the server printed %q and no address", line), err, server.Stop())
	}
	server.URL = "http://" + address
	return server, nil
}

// Pid returns the server's process ID.
func (s *Server) Pid() int { return s.command.Process.Pid }

// Kill ends the server as kill -9 does, and waits until it has gone.
func (s *Server) Kill() {
	_ = s.command.Process.Kill() // fails only if it has ended already
	_ = s.command.Wait()         // reports the signal
}

// patience is how long a server gets to stop by itself.
const patience = 20 * time.Second

// Stop interrupts the server and waits for it to end.
func (s *Server) Stop() error {
	if s.command.Process.Signal(os.Interrupt) != nil {
		_ = s.command.Process.Kill() // it has ended already, or the system has no interrupts
	}
	defer time.AfterFunc(patience, func() { _ = s.command.Process.Kill() }).Stop()
	return s.command.Wait()
}
