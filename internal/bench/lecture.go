package main

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"math/rand/v2"
	"regexp"
	"strconv"
	"sync"
	"time"

	"wabi/engine"
	"wabi/internal/launch"
	"wabi/internal/lecture"
	"wabi/internal/sample"
)

const (
	editEvery  = 3 * time.Second
	maxClients = 1000
	maxLecture = 30 * time.Minute
)

// hall is what the clients of the load test have seen.
type hall struct {
	url string
	sync.Mutex
	edits, heavy []time.Duration
	failures     []error
}

// lectureHall is the load test: a class that edits, beside one client that keeps
// the server as busy as it can. The server has its default settings.
func (b *bench) lectureHall() (err error) {
	if b.clients > maxClients || b.lecture > maxLecture {
		return fmt.Errorf("the load test takes at most %d clients and %v", maxClients, maxLecture)
	}
	server, err := launch.Start(b.binary, b.dir, nil)
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, server.Stop()) }()
	h := &hall{url: server.URL}
	if err := h.edit(sample.Rand(0)); err != nil {
		return err
	}
	ctx, cancel := context.WithTimeout(context.Background(), b.lecture)
	defer cancel()
	var clients sync.WaitGroup
	for i := range b.clients {
		clients.Go(func() {
			r := sample.Rand(i + 1)
			for next := time.Now().Add(time.Duration(r.Int64N(int64(editEvery)))); sleep(ctx, time.Until(next)); next = next.Add(editEvery) {
				h.record(&h.edits, next, h.edit(r)) // from when it was due, so that a backlog shows
			}
		})
	}
	clients.Go(func() {
		for ctx.Err() == nil {
			start := time.Now()
			h.record(&h.heavy, start, h.hog())
		}
	})
	var megabytes []int64
	for range 10 {
		sleep(ctx, b.lecture/10)
		megabytes = append(megabytes, memory(server, "VmRSS")/1e6)
	}
	clients.Wait()
	if len(h.edits) == 0 || len(h.heavy) == 0 {
		return errors.Join(append(h.failures, errors.New("the load test is too short to measure anything"))...)
	}
	fmt.Printf("\n| Clients | Edits | p50 | p95 | p99 | Errors | Heavy requests | Memory at each tenth of %v |\n|--:|--:|--:|--:|--:|--:|---|---|\n", b.lecture)
	fmt.Printf("| %d | %d | %d ms | %d ms | %d ms | %d | %d, median %.1f s | %v MB |\n", b.clients, len(h.edits),
		quantile(h.edits, 0.5).Milliseconds(), quantile(h.edits, 0.95).Milliseconds(), quantile(h.edits, 0.99).Milliseconds(),
		len(h.failures), len(h.heavy), quantile(h.heavy, 0.5).Seconds(), megabytes)
	return errors.Join(h.failures[:min(3, len(h.failures))]...)
}

// sleep reports whether it slept the whole time.
func sleep(ctx context.Context, d time.Duration) bool {
	select {
	case <-ctx.Done():
		return false
	case <-time.After(d):
		return ctx.Err() == nil
	}
}

func (h *hall) record(times *[]time.Duration, start time.Time, err error) {
	h.Lock()
	defer h.Unlock()
	if *times = append(*times, time.Since(start)); err != nil {
		h.failures = append(h.failures, err)
	}
}

var pendingFigure = regexp.MustCompile(`data-figure="([^"]+)" data-pending`)

// edit does what the page does after an edit: it asks for the results of a new
// automaton of ten states, and then for each figure that they came without.
func (h *hall) edit(r *rand.Rand) error {
	request, err := lecture.Edit(r)
	if err != nil {
		return err
	}
	var fragment bytes.Buffer
	if err := postJSON(h.url+"/ui/results", request, &fragment); err != nil {
		return err
	}
	for _, pending := range pendingFigure.FindAllStringSubmatch(fragment.String(), -1) {
		request["figure"], request["to"] = pending[1], "inline"
		if err := postJSON(h.url+"/ui/export", request, &fragment); err != nil {
			return err
		}
	}
	if !bytes.Contains(fragment.Bytes(), []byte(`class="figure`)) {
		return errors.New("an edit's results have no figure")
	}
	return nil
}

func postJSON(url string, request any, reply io.Writer) error {
	body, err := json.Marshal(request)
	if err != nil {
		return err
	}
	return post(url, body, reply)
}

// endless is a tropical automaton whose refinement never ends: every word moves
// the four weights apart in a new way.
const endless = `semiring tropical
x -> x: a, 1; b, 0; c, 2
y -> y: a, 0; b, 1; c, 3
z -> z: a, 2; b, 3; c, 0
w -> w: a, 5; b, 1; c, 1
output x, y, z, w`

// hog asks for work that runs to the time limit, and fails if it did not.
func (h *hall) hog() error {
	var reply bytes.Buffer
	if err := post(h.url+"/api/v1/language?effort="+strconv.Itoa(engine.MaxEffort), []byte(endless), &reply); err != nil {
		return err
	}
	var answer struct{ Stopped string }
	if err := json.Unmarshal(reply.Bytes(), &answer); err != nil || answer.Stopped == "time" {
		return err
	}
	return fmt.Errorf("the heavy request ended before the time limit, with %q", answer.Stopped)
}
