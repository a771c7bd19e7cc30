// Command bench measures Wabi through its API, beside OpenFst, and prints a
// Markdown table. It builds and starts the servers that it measures, on loopback
// ports, and can be aimed at no other.
package main

import (
	"flag"
	"fmt"
	"os"
	"regexp"
	"runtime"
	"time"

	"wabi/internal/launch"
)

// bench is the settings and the surroundings of a run.
type bench struct {
	states, runs, clients int
	lecture               time.Duration
	dir, binary           string
	peer                  time.Duration // T
}

func main() {
	var b bench
	flag.IntVar(&b.states, "states", 1_000_000, "the size of the large automata")
	flag.IntVar(&b.runs, "runs", 3, "how many runs each median is of")
	flag.IntVar(&b.clients, "clients", 300, "how many clients the load test has")
	flag.DurationVar(&b.lecture, "lecture", 5*time.Minute, "how long the load test lasts")
	flag.StringVar(&b.dir, "keep", "", "a `folder` to leave the generated files in")
	only := flag.String("rows", "", "a regular `expression` for the rows to measure; the load tests are “sheet” and “lecture”")
	flag.Parse()
	if err := b.run(*only); err != nil {
		fmt.Fprintln(os.Stderr, "bench:", err)
		os.Exit(1)
	}
}

func (b *bench) run(only string) error {
	wanted, err := regexp.Compile(only)
	if err != nil {
		return err
	}
	if b.dir == "" {
		if b.dir, err = os.MkdirTemp("", "wabi-bench-"); err != nil {
			return err
		}
		defer os.RemoveAll(b.dir)
	}
	if b.binary, err = launch.Build(b.dir); err != nil {
		return err
	}
	for _, row := range b.rows() {
		if !wanted.MatchString(row.name) {
			continue
		}
		if b.peer == 0 {
			if b.peer, err = b.timePeer(twinDFA(b.states), "fstminimize"); err != nil {
				return err
			}
			fmt.Printf("T = %.2f s on %d cores; medians of %d runs\n\n", b.peer.Seconds(), runtime.NumCPU(), b.runs)
			fmt.Println("| Row | Input | Time | Of T | Peak memory | Answer |\n|---|--:|--:|--:|--:|---|")
		}
		m, err := b.measure(row)
		if err != nil {
			return fmt.Errorf("%s: %w", row.name, err)
		}
		if tools := peerTools[row.name]; tools != "" {
			peer, err := b.timePeer(row.input, tools)
			if err != nil {
				return err
			}
			m.answer += fmt.Sprintf("; %.2f of OpenFst's %.2f s", m.time.Seconds()/peer.Seconds(), peer.Seconds())
		}
		fmt.Printf("| %s | %.1f MB | %.3f s | %.3f | %d MB | %s |\n",
			row.name, float64(m.input)/1e6, m.time.Seconds(), m.time.Seconds()/b.peer.Seconds(), m.peak/1e6, m.answer)
	}
	if wanted.MatchString("sheet") {
		if err := b.answerSheet(); err != nil {
			return err
		}
	}
	if wanted.MatchString("lecture") {
		return b.lectureHall()
	}
	return nil
}
