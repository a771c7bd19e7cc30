package graphviz

import (
	"context"
	"encoding/gob"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"time"
)

// startLimit is how long a worker may take to start: a second or two without
// the compile cache, and many times that on a loaded machine.
const startLimit = 2 * time.Minute

// errDied reports a worker that ended without being told to.
var errDied = errors.New("a Graphviz worker ended unexpectedly")

// process is one running worker.
type process struct {
	command *exec.Cmd
	in      *gob.Encoder
	out     *gob.Decoder
}

// start returns a worker that is ready for a request. It is killed when ctx ends.
func start(ctx context.Context) (*process, error) {
	path, err := executable()
	if err != nil {
		return nil, err
	}
	command := exec.CommandContext(ctx, path, "graphviz-worker") // the argument is for people reading ps
	command.Env = append(os.Environ(), workerVariable+"=1")
	in, err := command.StdinPipe()
	if err != nil {
		return nil, err
	}
	out, err := command.StdoutPipe()
	if err != nil {
		return nil, err
	}
	if err := command.Start(); err != nil {
		return nil, err
	}
	p := &process{command, gob.NewEncoder(in), gob.NewDecoder(out)}
	timer := time.AfterFunc(startLimit, p.kill)
	defer timer.Stop()
	if err := p.out.Decode(new(reply)); err != nil {
		p.stop()
		return nil, fmt.Errorf("a Graphviz worker did not start: %w", err)
	}
	return p, nil
}

// executable returns a path to the running program. On Linux that still works
// after an upgrade has replaced or removed its file.
func executable() (string, error) {
	const self = "/proc/self/exe"
	path, err := os.Executable()
	running, _ := os.Stat(self)
	if onDisk, _ := os.Stat(path); running != nil && !os.SameFile(running, onDisk) {
		return self, nil
	}
	return path, err
}

// ask has the worker answer a request, and kills it if ctx ends or the limit
// passes first. After an error the worker is of no more use.
func (p *process) ask(ctx context.Context, r request, limit time.Duration) (string, error) {
	ctx, cancel := context.WithTimeoutCause(ctx, limit, ErrSlow)
	defer cancel()
	spare := context.AfterFunc(ctx, p.kill)
	var answer reply
	err := p.in.Encode(r)
	if err == nil {
		err = p.out.Decode(&answer)
	}
	switch {
	case !spare():
		return "", context.Cause(ctx)
	case err != nil:
		return "", errDied
	case answer.Problem != "":
		return "", fmt.Errorf("graphviz: %s", answer.Problem)
	}
	return answer.Plain, nil
}

func (p *process) kill() { _ = p.command.Process.Kill() }

// stop kills the worker and waits until it is gone.
func (p *process) stop() {
	p.kill()
	_ = p.command.Wait()
}
