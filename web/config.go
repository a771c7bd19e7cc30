package web

import (
	"cmp"
	"fmt"
	"log/slog"
	"net/url"
	"strings"
	"time"

	"wabi/web/internal/queue"
)

// The limits of a server whose [Config] leaves them at zero. They are far above
// what a course needs, and within what two processors and 2 GB can serve.
const (
	DefaultMaxUpload = 16 << 20
	DefaultMaxStates = 200_000
	DefaultTimeLimit = 10 * time.Second
)

// DefaultKeepAnswers is a year, which outlasts a course with its resits.
const DefaultKeepAnswers = 365 * day

// leastMemory is the default bound on memory where uploads are small.
const leastMemory = 1 << 30

// Config is what a [Server] is made from. It needs Data or Database.
type Config struct {
	Data     string // the folder of the embedded database
	Database string // a PostgreSQL URL, to use instead

	// PublicURL is the address at which people reach the server, such as
	// https://wabi.example.edu. Without it, links use the address in each request.
	PublicURL string

	MaxUpload int64         // the largest request body, in bytes
	MaxStates int           // the largest automaton
	MaxMemory int64         // bytes for all computations; by default 1 GB or 16 × MaxUpload, if that is more
	TimeLimit time.Duration // the longest computation

	// KeepAnswers is how long a student's name and answers are kept after their last answer.
	KeepAnswers time.Duration
	MaxDatabase int64 // bytes of data past which nothing more is saved; by default there is no cap

	Log     *slog.Logger // by default, nothing is logged
	Metrics bool         // whether /metrics is served
}

// completed returns c with its defaults filled in.
func (c Config) completed() (Config, error) {
	if min(c.MaxUpload, c.MaxMemory, c.MaxDatabase) < 0 || c.MaxStates < 0 || min(c.TimeLimit, c.KeepAnswers) < 0 {
		return c, fmt.Errorf("a limit cannot be negative")
	}
	c.MaxUpload = cmp.Or(c.MaxUpload, DefaultMaxUpload)
	c.MaxStates = cmp.Or(c.MaxStates, DefaultMaxStates)
	c.MaxMemory = cmp.Or(c.MaxMemory, max(leastMemory, queue.MemoryPerByte*c.MaxUpload))
	c.TimeLimit = cmp.Or(c.TimeLimit, DefaultTimeLimit)
	c.KeepAnswers = cmp.Or(c.KeepAnswers, DefaultKeepAnswers)
	c.Log = cmp.Or(c.Log, slog.New(slog.DiscardHandler))

	if c.PublicURL = strings.TrimRight(c.PublicURL, "/"); c.PublicURL != "" {
		u, err := url.Parse(c.PublicURL)
		if err != nil || u.Host == "" || c.PublicURL != "http://"+u.Host && c.PublicURL != "https://"+u.Host {
			return c, fmt.Errorf("the public address %q should look like https://wabi.example.edu, with no path", c.PublicURL)
		}
	}
	return c, nil
}
