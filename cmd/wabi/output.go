package main

import (
	"crypto/rand"
	"errors"
	"io/fs"
	"os"
	"os/signal"
	"path/filepath"
	"sync"
	"syscall"
	"time"
)

// drafts writes files whole or not at all: each goes to a draft beside it, which
// takes its name once it is complete. One is written at a time.
type drafts struct {
	mutex   sync.Mutex
	current *os.File // nil between files
}

// write calls fill with a file that replaces path if fill succeeds. A device or a pipe is written directly.
func (d *drafts) write(path string, fill func(*os.File) error) error {
	old, err := os.Stat(path)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return d.replace(path, path, nil, fill)
	case err != nil:
		return inFile(path, err)
	}
	// Opening it also shows that the user may write it, which a rename would not ask.
	file, err := os.OpenFile(path, os.O_WRONLY, 0)
	if err != nil {
		return inFile(path, err)
	}
	if !old.Mode().IsRegular() {
		defer file.Close()
		return blameOutput(path, fill(file))
	}
	_ = file.Close() // nothing was written
	target, err := filepath.EvalSymlinks(path)
	if err != nil {
		return inFile(path, err)
	}
	return d.replace(path, target, old, fill)
}

// replace writes target, which the user called path, and keeps the permissions of any old file.
func (d *drafts) replace(path, target string, old fs.FileInfo, fill func(*os.File) error) error {
	draft, err := d.create(filepath.Dir(target))
	if err != nil {
		return inFile(path, err)
	}
	defer func() {
		d.mutex.Lock()
		defer d.mutex.Unlock()
		d.discard()
	}()
	if old != nil {
		_ = draft.Chmod(old.Mode().Perm()) // some file systems have no permissions
	}
	if err := fill(draft); err != nil {
		return blameOutput(path, err)
	}
	if err := errors.Join(draft.Sync(), draft.Close()); err != nil {
		return inFile(path, err)
	}
	if err := os.Rename(draft.Name(), target); err != nil {
		return inFile(path, err)
	}
	return nil
}

// blameOutput names the output in an error of writing, and passes on any other.
func blameOutput(path string, err error) error {
	if ofPath, found := errors.AsType[*fs.PathError](err); found && ofPath.Op == "write" {
		return inFile(path, err)
	}
	return err
}

func (d *drafts) create(folder string) (draft *os.File, err error) {
	d.mutex.Lock()
	defer d.mutex.Unlock()
	d.current, err = os.OpenFile(filepath.Join(folder, ".wabi-"+rand.Text()), os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	return d.current, err
}

// discard removes the draft, unless it has been renamed. The caller holds the mutex.
func (d *drafts) discard() {
	if d.current != nil {
		_ = d.current.Close()
		_ = os.Remove(d.current.Name())
		d.current = nil
	}
}

// endOnSignal makes Ctrl-C end the process at once, leaving no draft and no line of progress.
func (p *program) endOnSignal() {
	signals := make(chan os.Signal, 1)
	for _, s := range []os.Signal{os.Interrupt, syscall.SIGTERM, syscall.SIGHUP} {
		if !signal.Ignored(s) { // as under nohup
			signal.Notify(signals, s)
		}
	}
	go func() {
		received := <-signals
		signal.Reset()
		p.console.between(func() {
			p.drafts.mutex.Lock() // for good
			p.drafts.discard()
			dieOf(received)
		})
	}()
}

// dieOf ends the process by a signal, which tells a shell to leave its loop too.
func dieOf(received os.Signal) {
	const interrupted = 130 // the status where a process cannot signal itself
	self, err := os.FindProcess(os.Getpid())
	if err == nil && self.Signal(received) == nil {
		time.Sleep(time.Second)
	}
	os.Exit(interrupted)
}
