package serve

import (
	"cmp"
	"errors"
	"flag"
	"fmt"
	"io"
	"log/slog"
	"path/filepath"
	"runtime"
	"strconv"
	"strings"
	"time"

	"wabi/internal/bytesize"
	"wabi/web"
)

// DefaultAddress is where a server listens unless it is told otherwise.
const DefaultAddress = "127.0.0.1:8080"

type settings struct {
	web.Config
	addr     string
	logLevel slog.Level
	open     bool
	version  bool
}

// parseSettings reads the flags. One that is not given comes from its
// environment variable: -max-upload from WABI_MAX_UPLOAD.
func parseSettings(args []string, getenv func(string) string, help io.Writer) (settings, error) {
	s := settings{Config: web.Config{MaxUpload: web.DefaultMaxUpload, TimeLimit: web.DefaultTimeLimit}}
	flags := flag.NewFlagSet("wabi", flag.ContinueOnError)
	flags.StringVar(&s.addr, "addr", DefaultAddress, "the `address` to listen on; :8080 opens the server to the network")
	flags.StringVar(&s.Data, "data", dataFolder(runtime.GOOS, getenv), "the `folder` of the embedded database")
	flags.StringVar(&s.Database, "database", "", "a PostgreSQL `URL`, to use instead of the embedded database")
	flags.StringVar(&s.PublicURL, "public-url", "", "the `URL` at which people reach the server, if it is behind a proxy")
	flags.Var((*bytesize.Size)(&s.MaxUpload), "max-upload", "the `size` of the largest request body")
	flags.IntVar(&s.MaxStates, "max-states", web.DefaultMaxStates, "the `number` of states in the largest automaton")
	flags.Var((*bytesize.Size)(&s.MaxMemory), "max-memory", "the `size` of memory for computations (default 1GB, or 16 times -max-upload if that is more)")
	flags.Var((*bytesize.Size)(&s.MaxDatabase), "max-database",
		"the `size` of the database past which nothing more is saved (default no cap)")
	flags.Var((*duration)(&s.TimeLimit), "time-limit", "the `duration` of the longest computation")
	s.KeepAnswers = web.DefaultKeepAnswers
	flags.Var((*period)(&s.KeepAnswers), "keep-answers", "the `time` for which a student's name and answers are kept after their last answer")
	flags.TextVar(&s.logLevel, "log-level", slog.LevelInfo, "the `level` of logging: debug, info, warn or error")
	flags.BoolVar(&s.Metrics, "metrics", false, "serve /metrics, for Prometheus")
	flags.BoolVar(&s.open, "open", false, "open the workbench in the browser")
	flags.BoolVar(&s.version, "version", false, "print the version, and stop")

	flags.SetOutput(io.Discard) // the caller reports errors
	err := flags.Parse(args)
	switch {
	case errors.Is(err, flag.ErrHelp):
		fmt.Fprint(help, "Wabi serves a workbench for weighted automata.\nEach flag is also an environment variable: -max-upload is WABI_MAX_UPLOAD.\n\n")
		flags.SetOutput(help)
		flags.PrintDefaults()
		return s, err
	case err != nil:
		return s, fmt.Errorf("%w (-help lists the flags)", err)
	case flags.NArg() > 0:
		return s, fmt.Errorf("unexpected argument %q (-help lists the flags)", flags.Arg(0))
	case s.version:
		return s, nil
	}
	if err := fillFromEnvironment(flags, getenv); err != nil {
		return s, err
	}
	switch {
	case s.MaxStates <= 0 || s.TimeLimit <= 0:
		return s, errors.New("-max-states and -time-limit must be above zero")
	case s.Data == "" && s.Database == "":
		return s, errors.New("this user has no home folder: say where to keep links with -data or -database")
	}
	return s, nil
}

// duration is a flag that says what it wants, where package flag says "parse error".
type duration time.Duration

func (d *duration) String() string { return time.Duration(*d).String() }

func (d *duration) Set(text string) error {
	value, err := time.ParseDuration(text)
	if err != nil {
		return errors.New("want a time with its unit, such as 500ms, 10s or 2m")
	}
	*d = duration(value)
	return nil
}

// period is a flag for a time above zero that may be given in days.
type period time.Duration

const day = 24 * time.Hour

func (p *period) String() string {
	if time.Duration(*p)%day == 0 {
		return fmt.Sprintf("%dd", time.Duration(*p)/day)
	}
	return time.Duration(*p).String()
}

func (p *period) Set(text string) error {
	value, err := time.ParseDuration(text)
	if count, inDays := strings.CutSuffix(text, "d"); inDays {
		var days uint64
		days, err = strconv.ParseUint(count, 10, 16) // 179 years, which a Duration holds
		value = time.Duration(days) * day
	}
	if err != nil || value <= 0 {
		return errors.New("want a time above zero with its unit, such as 180d or 12h")
	}
	*p = period(value)
	return nil
}

func fillFromEnvironment(flags *flag.FlagSet, getenv func(string) string) (problems error) {
	given := map[string]bool{"version": true} // WABI_VERSION often names the version to install
	flags.Visit(func(f *flag.Flag) { given[f.Name] = true })
	flags.VisitAll(func(f *flag.Flag) {
		name := "WABI_" + strings.ToUpper(strings.ReplaceAll(f.Name, "-", "_"))
		if value := getenv(name); value != "" && !given[f.Name] {
			if err := f.Value.Set(value); err != nil {
				problems = errors.Join(problems, fmt.Errorf("invalid value %q for %s: %w", value, name, err))
			}
		}
	})
	return problems
}

// dataFolder returns Wabi's place in the user's data folder, or "" if the user has none.
func dataFolder(system string, getenv func(string) string) string {
	within := func(variable string, path ...string) string {
		if getenv(variable) == "" {
			return ""
		}
		return filepath.Join(getenv(variable), filepath.Join(path...), "wabi")
	}
	switch system {
	case "windows":
		return within("LocalAppData")
	case "darwin":
		return within("HOME", "Library", "Application Support")
	}
	return cmp.Or(within("XDG_DATA_HOME"), within("HOME", ".local", "share"))
}
