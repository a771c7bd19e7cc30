// Package graphviz runs go-graphviz in worker subprocesses.
//
// go-graphviz is one global WebAssembly instance that cannot be shared,
// interrupted or reset, and that leaks. So the program that imports this package
// never calls it: it runs itself again with workerVariable set, and this
// package's init turns that process into a worker.
package graphviz

import (
	"context"
	"encoding/gob"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"runtime"
	"runtime/debug"
	"strings"

	gv "github.com/goccy/go-graphviz"

	"wabi/render/internal/compilecache"
)

const workerVariable = "WABI_GRAPHVIZ_WORKER"

// collectEvery is how many layouts a worker makes between garbage collections.
// Each leaves about 200 KB behind.
const collectEvery = 64

// reseed leaves Graphviz's random numbers in a known state. sfdp draws some before it seeds
// them, so its layout would otherwise depend on the one before.
const reseed = "digraph{splines=none;overlap=true;start=1;0->1}"

type request struct {
	Engine Engine
	DOT    string
}

// reply answers a request. A worker also sends an empty one when it is ready.
type reply struct {
	Plain   string // the layout in Graphviz's "plain" format
	Problem string
}

func init() {
	compilecache.Seal()
	if os.Getenv(workerVariable) != "" {
		fmt.Fprintln(os.Stderr, "Graphviz worker:", serve())
		os.Exit(1)
	}
}

// serve answers requests, and returns only if it fails. It ends the process when
// standard input closes, which happens however the parent ends. A second thread
// watches for that even in mid-layout. The collector would stop that thread and
// then wait for the WebAssembly, so it runs only between layouts.
func serve() error {
	runtime.GOMAXPROCS(2)
	debug.SetGCPercent(-1)
	requests := make(chan request)
	go func() {
		for in := gob.NewDecoder(os.Stdin); ; {
			var next request
			if in.Decode(&next) != nil {
				os.Exit(0)
			}
			requests <- next
		}
	}()

	ctx := context.Background()
	gv.SetFileSystem(noFiles{})
	instance, err := gv.NewWithPlugins(ctx)
	if err != nil {
		return err
	}
	out := gob.NewEncoder(os.Stdout)
	var answer reply
	for served := 0; ; served++ {
		if err := out.Encode(answer); err != nil {
			return err
		}
		if served%collectEvery == 0 {
			runtime.GC()
		}
		answer = reply{}
		answer.Plain, err = layOut(ctx, instance, <-requests)
		if err != nil {
			answer.Problem = err.Error()
		}
	}
}

func layOut(ctx context.Context, instance *gv.Graphviz, r request) (string, error) {
	if r.Engine == Sfdp && r.DOT != reseed {
		if _, err := layOut(ctx, instance, request{Sfdp, reseed}); err != nil {
			return "", err
		}
	}
	graph, err := parse(ctx, r.DOT)
	if err != nil {
		return "", err
	}
	var plain strings.Builder
	err = instance.SetLayout(gv.Layout(r.Engine)).Render(ctx, graph, "plain", &plain)
	return plain.String(), errors.Join(err, graph.Close())
}

// noFiles replaces the working directory, which Graphviz could otherwise read.
type noFiles struct{}

func (noFiles) Open(string) (fs.File, error) { return nil, fs.ErrNotExist }
