package graphviz

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"strconv"
	"strings"
	"sync"
	"time"

	"wabi/render/internal/plane"
)

// Engine names one of Graphviz's layout programs.
type Engine string

// The engines in use.
const (
	Dot   Engine = "dot"   // ranks, from top to bottom
	Neato Engine = "neato" // springs
	Sfdp  Engine = "sfdp"  // springs, roughly but fast
)

const (
	// lifetime is the least number of layouts after which a worker is replaced,
	// since each leaks about 10 KB. Up to as many again are added by chance, so
	// that the workers are not all replaced at once.
	lifetime = 500
	// restartPause keeps a worker that cannot start from being tried in a spin.
	restartPause = time.Second
	// pointsPerInch converts the lengths of Graphviz's "plain" format.
	pointsPerInch = 72
)

var (
	// ErrSlow reports a layout that passed its time limit.
	ErrSlow = errors.New("the layout took too long")
	// ErrClosed reports a layout asked for after Close.
	ErrClosed = errors.New("the Graphviz workers have been stopped")
)

// Workers starts workers as they are needed, keeps them running and shares layouts out among them.
type Workers struct {
	count   int
	jobs    chan job
	ctx     context.Context // ends with Close
	stop    context.CancelFunc
	running sync.WaitGroup

	mu        sync.Mutex
	hired     int          // the workers that are kept running
	callers   int          // the layouts that are under way or waiting
	processes map[int]bool // the ids of the workers that are ready
}

type job struct {
	ctx     context.Context
	request request
	limit   time.Duration
	done    chan<- outcome
}

type outcome struct {
	plain string
	err   error
}

// New returns up to count workers, of which none has started yet.
func New(count int) *Workers {
	ctx, stop := context.WithCancel(context.Background())
	return &Workers{count: count, jobs: make(chan job), ctx: ctx, stop: stop, processes: map[int]bool{}}
}

// Warm starts all the workers, without waiting for them.
func (w *Workers) Warm() {
	w.mu.Lock()
	defer w.mu.Unlock()
	w.hire(w.count)
}

// Close kills the workers and waits until they are gone.
func (w *Workers) Close() {
	w.mu.Lock()
	w.stop() // under the lock, so that none is hired from now on
	w.mu.Unlock()
	w.running.Wait()
}

// addCallers counts layouts that come or go, and sees that each has a worker if it can.
func (w *Workers) addCallers(change int) {
	w.mu.Lock()
	defer w.mu.Unlock()
	w.callers += change
	w.hire(min(w.callers, w.count))
}

// hire starts workers until there are as many as wanted. The caller holds the lock.
func (w *Workers) hire(wanted int) {
	for ; w.hired < wanted && w.ctx.Err() == nil; w.hired++ {
		w.running.Go(w.keepOneRunning)
	}
}

func (w *Workers) keepOneRunning() {
	for w.ctx.Err() == nil {
		p, err := start(w.ctx)
		if err != nil {
			w.refuse(err)
		} else {
			w.employ(p)
		}
	}
}

// employ gives jobs to a worker until it fails, wears out or is not wanted.
func (w *Workers) employ(p *process) {
	w.mu.Lock()
	w.processes[p.command.Process.Pid] = true
	w.mu.Unlock()
	defer func() {
		w.mu.Lock()
		delete(w.processes, p.command.Process.Pid)
		w.mu.Unlock()
		p.stop()
	}()
	for range lifetime + rand.IntN(lifetime) {
		select {
		case <-w.ctx.Done():
			return
		case j := <-w.jobs:
			plain, err := p.ask(j.ctx, j.request, j.limit)
			j.done <- outcome{plain, err}
			if err != nil {
				return
			}
		}
	}
}

// refuse pauses after a worker failed to start. If no other is running, jobs
// are told why in the meantime.
func (w *Workers) refuse(why error) {
	jobs := w.jobs
	w.mu.Lock()
	if len(w.processes) > 0 {
		jobs = nil
	}
	w.mu.Unlock()
	for pause := time.After(restartPause); ; {
		select {
		case j := <-jobs:
			j.done <- outcome{err: why}
		case <-pause:
			return
		case <-w.ctx.Done():
			return
		}
	}
}

// Positions lays out a graph whose nodes are named 0 to nodes−1, and returns
// their centres in points, with y growing downwards. The limit counts from when
// a worker takes the graph up. The DOT must hold no text of a user's.
func (w *Workers) Positions(ctx context.Context, engine Engine, dot string, nodes int, limit time.Duration) ([]plane.Point, error) {
	w.addCallers(1)
	defer w.addCallers(-1)
	var result outcome
	// A worker killed while idle is noticed only now, and all of them may have been.
	for range w.count + 1 {
		done := make(chan outcome, 1)
		select {
		case w.jobs <- job{ctx, request{engine, dot}, limit, done}:
			result = <-done
		case <-ctx.Done():
			return nil, ctx.Err()
		case <-w.ctx.Done():
			return nil, ErrClosed
		}
		if !errors.Is(result.err, errDied) {
			break
		}
	}
	if result.err != nil {
		return nil, result.err
	}
	return readPlain(result.plain, nodes)
}

// readPlain reads the lines "node NAME X Y …" of a layout.
func readPlain(plain string, nodes int) ([]plane.Point, error) {
	centres := make([]plane.Point, nodes)
	found := 0
	for line := range strings.Lines(plain) {
		fields := strings.SplitN(line, " ", 5)
		if len(fields) < 5 || fields[0] != "node" {
			continue
		}
		node, nodeErr := strconv.Atoi(fields[1])
		x, xErr := strconv.ParseFloat(fields[2], 64)
		y, yErr := strconv.ParseFloat(fields[3], 64)
		centre := plane.Point{X: x * pointsPerInch, Y: -y * pointsPerInch}
		if errors.Join(nodeErr, xErr, yErr) != nil || node < 0 || node >= nodes || !centre.IsFinite() {
			return nil, fmt.Errorf("graphviz wrote %q", line)
		}
		centres[node] = centre
		found++
	}
	if found != nodes {
		return nil, fmt.Errorf("graphviz placed %d of %d nodes", found, nodes)
	}
	return centres, nil
}
