package main

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"wabi/internal/launch"
)

// client ignores proxy settings, since every server is on loopback.
var client = &http.Client{Transport: &http.Transport{MaxIdleConnsPerHost: maxClients, DisableCompression: true}, Timeout: 5 * time.Minute}

type measurement struct {
	time        time.Duration
	input, peak int64 // in bytes
	answer      string
}

// generate writes an input once, and returns its path.
func (b *bench) generate(in input) (string, error) {
	path := filepath.Join(b.dir, in.file)
	if _, err := os.Stat(path); err == nil {
		return path, nil
	}
	file, err := os.Create(path)
	if err != nil {
		return "", err
	}
	w := bufio.NewWriter(file)
	in.write(w)
	return path, errors.Join(w.Flush(), file.Close())
}

// timePeer times OpenFst's tools on an input, text in and text out.
func (b *bench) timePeer(in input, tools string) (time.Duration, error) {
	path, err := b.generate(in)
	if err != nil {
		return 0, err
	}
	script := `fstcompile --acceptor "$0" | ` + tools + ` | fstprint --acceptor >/dev/null`
	var times []time.Duration
	for range b.runs {
		pipeline := exec.Command("bash", "-o", "pipefail", "-c", script, path)
		start := time.Now()
		if output, err := pipeline.CombinedOutput(); err != nil {
			return 0, fmt.Errorf("running OpenFst (Debian's libfst-tools): %w\n%s", err, output)
		}
		times = append(times, time.Since(start))
	}
	return quantile(times, 0.5), nil
}

// measure times a row from the first byte sent to the last received. Each run
// has a new server, so that nothing is cached and the peak memory is the run's.
func (b *bench) measure(row row) (m measurement, err error) {
	path, err := b.generate(row.input)
	if err != nil {
		return m, err
	}
	body, err := os.ReadFile(path)
	if err != nil {
		return m, err
	}
	m.input = int64(len(body))
	var times []time.Duration
	reply := bytes.NewBuffer(make([]byte, 0, 256<<20))
	for range b.runs {
		server, err := launch.Start(b.binary, b.dir, nil, "-max-upload", "2GB", "-max-states", "20000000", "-time-limit", "4m")
		if err != nil {
			return m, err
		}
		// A figure waits for one Graphviz worker to start, and the pause for the others.
		err = post(server.URL+"/api/v1/convert?to=svg", []byte("x -> y: a"), io.Discard)
		time.Sleep(time.Second)
		reply.Reset()
		if err == nil {
			start := time.Now()
			err = post(server.URL+"/api/v1/"+row.request, body, reply)
			times = append(times, time.Since(start))
		}
		m.peak = max(m.peak, memory(server, "VmHWM"))
		if err := errors.Join(err, server.Stop()); err != nil {
			return m, err
		}
	}
	m.time = quantile(times, 0.5)
	m.answer, err = row.check(reply.Bytes())
	return m, err
}

func post(url string, body []byte, reply io.Writer) error {
	response, err := client.Post(url, "application/json", bytes.NewReader(body))
	if err != nil {
		return err
	}
	defer response.Body.Close()
	if response.StatusCode != http.StatusOK && response.StatusCode != http.StatusCreated {
		text, _ := io.ReadAll(io.LimitReader(response.Body, 300))
		return fmt.Errorf("%s: %s", response.Status, text)
	}
	_, err = io.Copy(reply, response.Body)
	return err
}

// memory returns a figure from Linux's status of the server process, in bytes,
// or 0 on other systems. Graphviz workers are processes of their own.
func memory(server *launch.Server, field string) int64 {
	status, _ := os.ReadFile(fmt.Sprintf("/proc/%d/status", server.Pid()))
	_, rest, _ := strings.Cut(string(status), field+":")
	var kilobytes int64
	_, _ = fmt.Sscan(rest, &kilobytes)
	return kilobytes << 10
}

func quantile(times []time.Duration, share float64) time.Duration {
	slices.Sort(times)
	return times[min(int(share*float64(len(times))), len(times)-1)]
}
