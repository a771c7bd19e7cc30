//go:build linux

package main

import (
	"bufio"
	"fmt"
	"io"
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/creack/pty"
)

// begin starts a line whose input stays open, and kills it if the test does not see it end.
func (d desk) begin(command *exec.Cmd) io.WriteCloser {
	stdin, err := command.StdinPipe()
	if err == nil {
		err = command.Start()
	}
	if err != nil {
		d.Fatal(err)
	}
	stop := func() { _ = command.Process.Kill() }
	time.AfterFunc(time.Minute, stop)
	d.Cleanup(stop)
	return stdin
}

func children(command *exec.Cmd) (pids []string) {
	lists, _ := filepath.Glob(fmt.Sprintf("/proc/%d/task/*/children", command.Process.Pid))
	for _, list := range lists {
		content, _ := os.ReadFile(list)
		pids = append(pids, strings.Fields(string(content))...)
	}
	return pids
}

func TestLongWorkShowsProgressAndEndsOnCtrlC(t *testing.T) {
	d := newDesk(t)
	screen, terminal, err := pty.Open()
	if err != nil {
		t.Skip("there is no terminal to be had:", err)
	}
	defer screen.Close()
	// The shell that runs the tests may have passed on that interrupts are ignored.
	command := d.command("exec /usr/bin/env --default-signal=INT wabi bisimulation - -o q.wa")
	command.Stderr = terminal
	_, _ = io.WriteString(d.begin(command), "semiring natural\n")
	_ = terminal.Close()
	for shown, line := bufio.NewReader(screen), ""; !strings.Contains(line, " s  Reading <stdin>"); {
		if line, err = shown.ReadString('\r'); err != nil {
			t.Fatal("no progress was shown:", err)
		}
	}
	if workers := children(command); workers != nil {
		t.Errorf("no figure was asked for, but the processes %v were started", workers)
	}
	_ = command.Process.Signal(os.Interrupt)
	_ = command.Wait()
	if status := command.ProcessState.Sys().(syscall.WaitStatus); status.Signal() != syscall.SIGINT {
		t.Errorf("it ended with %v", command.ProcessState)
	}
	if _, err := os.Stat(filepath.Join(d.folder, "q.wa")); err == nil {
		t.Error("q.wa was made")
	}
	d.expectNoDrafts()
}

func TestAFileThatNeverEndsDoesNotStopTheMarking(t *testing.T) {
	d := newDesk(t)
	if err := syscall.Mkfifo(filepath.Join(d.folder, "silent"), 0o600); err != nil {
		t.Fatal(err)
	}
	d.expect("wabi mark --time-limit 2s dfa.wa silent nfa.jff", 3, "unknown  There was no answer within 2s.\nnfa.jff  right", "")
}

func TestServeOpensTheBrowser(t *testing.T) {
	d := newDesk(t)
	opened := filepath.Join(d.folder, "opened")
	d.put("bin/xdg-open", "#!/bin/sh\necho \"$1\" > opened\n")
	if os.Chmod(filepath.Join(d.folder, "bin/xdg-open"), 0o700) != nil || syscall.Mkfifo(opened, 0o600) != nil {
		t.Fatal("the mock browser could not be made")
	}
	command := d.command("PATH=$PATH:$PWD/bin exec wabi serve --open --addr 127.0.0.1:0")
	d.begin(command)
	address := make(chan string, 1)
	go func() { address <- strings.TrimSpace(d.read("opened")) }()
	select {
	case url := <-address:
		reply, err := http.Get(url + "/healthz")
		if err != nil || reply.StatusCode != http.StatusOK {
			t.Fatalf("%s answers %v, %v", url, reply, err)
		}
		_ = reply.Body.Close()
	case <-time.After(time.Minute):
		t.Fatal("no browser was opened")
	}
	_ = command.Process.Signal(syscall.SIGTERM)
	if err := command.Wait(); err != nil {
		t.Errorf("the server ended with %v", err)
	}
}
