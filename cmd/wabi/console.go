package main

import (
	"fmt"
	"io"
	"os"
	"strings"
	"sync"
	"sync/atomic"
	"time"

	"golang.org/x/term"

	"wabi/internal/report"
)

const (
	// quietTime is how long work may take before it shows progress.
	quietTime = 500 * time.Millisecond
	// redrawInterval is smooth enough for a percentage and a clock.
	redrawInterval = 100 * time.Millisecond
)

// console is standard error: messages, and on a terminal one line of progress below them.
type console struct {
	out   io.Writer
	width func() int // of the terminal; nil if there is none

	mutex sync.Mutex
	shown int // the length of the line of progress
}

func newConsole(file *os.File) *console {
	c := &console{out: file}
	if descriptor := int(file.Fd()); term.IsTerminal(descriptor) {
		c.width = func() int {
			const usual = 80
			width, _, err := term.GetSize(descriptor)
			if err != nil || width == 0 {
				return usual
			}
			return width
		}
	}
	return c
}

// say writes a line of its own.
func (c *console) say(line string) {
	c.between(func() { fmt.Fprintln(c.out, report.Harmless(line)) })
}

// between calls write while no progress is on the screen.
func (c *console) between(write func()) {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	c.draw("")
	write()
}

// draw replaces the line of progress. It uses no escape codes, which some consoles lack.
func (c *console) draw(text string) {
	if text == "" && c.shown == 0 {
		return
	}
	line := []rune(text)
	line = line[:min(len(line), c.width()-1)]
	fmt.Fprint(c.out, "\r", string(line), strings.Repeat(" ", max(0, c.shown-len(line))))
	if text == "" {
		fmt.Fprint(c.out, "\r")
	}
	c.shown = len(line)
}

// progress is what long work is doing.
type progress struct {
	doing       atomic.Pointer[string]
	done, total atomic.Int64 // in any unit; total is 0 where it is unknown
	// stop takes the line off the screen. It may be called again.
	stop func()
}

// begin starts a stage of the work.
func (p *progress) begin(doing string, total int64) {
	p.done.Store(0)
	p.total.Store(total)
	p.doing.Store(&doing)
}

func (p *progress) line(elapsed time.Duration) string {
	doing := p.doing.Load()
	if doing == nil {
		return ""
	}
	line := fmt.Sprintf("%3d s  %s", int(elapsed.Seconds()), report.Harmless(*doing))
	if total := p.total.Load(); total > 0 {
		line += fmt.Sprintf(", %d%%", min(100, 100*p.done.Load()/total))
	}
	return line
}

// track shows progress on a terminal, until it is stopped.
func (c *console) track() *progress {
	if c.width == nil {
		return &progress{stop: func() {}}
	}
	stopped := make(chan struct{})
	var drawing sync.WaitGroup
	p := &progress{stop: sync.OnceFunc(func() {
		close(stopped)
		drawing.Wait()
		c.between(func() {})
	})}
	start := time.Now()
	drawing.Go(func() {
		for wait := quietTime; ; wait = redrawInterval {
			select {
			case <-stopped:
				return
			case <-time.After(wait):
			}
			c.mutex.Lock()
			c.draw(p.line(time.Since(start)))
			c.mutex.Unlock()
		}
	})
	return p
}
