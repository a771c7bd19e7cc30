package graphviz

import (
	"context"
	"errors"
	"fmt"
	"io"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"
)

const (
	pair     = `digraph{0->1}`
	patience = time.Minute
	// parentVariable has the test binary act as a server that is about to be killed.
	parentVariable = "WABI_TEST_PARENT"
)

func TestMain(m *testing.M) {
	if os.Getenv(parentVariable) != "" {
		actAsParent()
	}
	os.Exit(m.Run())
}

// tangle returns a graph that dot needs minutes for.
func tangle() string {
	var dot strings.Builder
	for i := range 3000 {
		fmt.Fprintf(&dot, "%d->%d;", i%600, (i*i*7+i/3)%600)
	}
	return "digraph{" + dot.String() + "}"
}

func started(t *testing.T, count int) *Workers {
	w := New(count)
	w.Warm()
	t.Cleanup(w.Close)
	return w
}

func (w *Workers) ids() []int {
	w.mu.Lock()
	defer w.mu.Unlock()
	return slices.Sorted(maps.Keys(w.processes))
}

func wantLayout(t *testing.T, w *Workers) {
	t.Helper()
	centres, err := w.Positions(t.Context(), Dot, pair, 2, patience)
	if err != nil || centres[0].X != centres[1].X || centres[1].Y-centres[0].Y != 72 {
		t.Errorf("got %v, %v; want one node an inch above the other", centres, err)
	}
}

func TestWorkersStartOnlyAsTheyAreNeeded(t *testing.T) {
	w := New(3)
	defer w.Close()
	if w.hired != 0 {
		t.Errorf("%d workers before any layout", w.hired)
	}
	for range 5 {
		wantLayout(t, w)
	}
	if w.hired != 1 {
		t.Errorf("%d workers for one layout at a time", w.hired)
	}
	w.addCallers(10)
	if w.hired != 3 {
		t.Errorf("%d workers for ten layouts at once, want all three", w.hired)
	}
}

func TestSfdpForgetsItsEarlierLayouts(t *testing.T) {
	w := started(t, 1)
	place := func(nodes int) string {
		dot := "digraph{splines=none;overlap=true;start=1;"
		for i := 1; i < nodes; i++ {
			dot += fmt.Sprintf("%d->%d;%d->%d;", i/2, i, i, i*7%nodes)
		}
		centres, err := w.Positions(t.Context(), Sfdp, dot+"}", nodes, patience)
		if err != nil {
			t.Fatal(err)
		}
		return fmt.Sprint(centres)
	}
	first := place(130)
	for _, between := range []int{130, 40, 77} {
		place(between)
		if place(130) != first {
			t.Errorf("the layout changed after one of %d nodes", between)
		}
	}
}

func TestWorkersAreReplacedAsTheyWearOut(t *testing.T) {
	w := started(t, 1)
	wantLayout(t, w)
	first := w.ids()
	for range 2 * lifetime {
		if wantLayout(t, w); !slices.Equal(w.ids(), first) {
			return
		}
	}
	t.Error("the worker was never replaced")
}

func TestAWorkerIsReplacedAfterAFailure(t *testing.T) {
	w := started(t, 1)
	cancelled := func() error {
		dot := tangle()
		ctx, cancel := context.WithTimeout(t.Context(), time.Second) // long after the idle worker has taken it up
		defer cancel()
		_, err := w.Positions(ctx, Dot, dot, 600, patience)
		return err
	}
	slow := func() error {
		_, err := w.Positions(t.Context(), Dot, tangle(), 600, 50*time.Millisecond)
		return err
	}
	malformed := func() error {
		_, err := w.Positions(t.Context(), Dot, "digraph{0->", 1, patience)
		return err
	}
	wantLayout(t, w)
	for _, test := range []struct {
		fail func() error
		want string
	}{{cancelled, context.DeadlineExceeded.Error()}, {slow, ErrSlow.Error()}, {malformed, "graphviz"}} {
		before := w.ids()
		if err := test.fail(); err == nil || !strings.Contains(err.Error(), test.want) {
			t.Errorf("got %v, want %s", err, test.want)
		}
		if wantLayout(t, w); slices.Equal(w.ids(), before) {
			t.Errorf("the worker was kept after %q", test.want)
		}
	}
}

func TestKilledWorkersCostNoFigure(t *testing.T) {
	w := started(t, 2)
	for len(w.ids()) < 2 {
		wantLayout(t, w)
	}
	for _, id := range w.ids() {
		if worker, err := os.FindProcess(id); err != nil || worker.Kill() != nil {
			t.Fatal("could not kill worker", id)
		}
	}
	var callers sync.WaitGroup
	for range 8 {
		callers.Go(func() { wantLayout(t, w) })
	}
	callers.Wait()
	w.Close()
	if _, err := w.Positions(t.Context(), Dot, pair, 2, patience); !errors.Is(err, ErrClosed) || len(w.ids()) > 0 {
		t.Errorf("after Close: %v, with workers %v", err, w.ids())
	}
}

// actAsParent sets a worker to a long layout and says its id. The worker has
// inherited this process's extra file, which stays open as long as either lives.
func actAsParent() {
	w := New(1)
	if _, err := w.Positions(context.Background(), Dot, pair, 2, patience); err != nil {
		os.Exit(1)
	}
	time.AfterFunc(200*time.Millisecond, func() { fmt.Println(w.ids()[0]) })
	_, _ = w.Positions(context.Background(), Dot, tangle(), 600, time.Hour)
	os.Exit(1)
}

func TestABusyWorkerEndsWithAKilledParent(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("the test relies on inherited files")
	}
	alive, held, err := os.Pipe()
	if err != nil {
		t.Fatal(err)
	}
	defer alive.Close()
	parent := exec.CommandContext(t.Context(), os.Args[0])
	parent.Env, parent.ExtraFiles = append(os.Environ(), parentVariable+"=1"), []*os.File{held}
	said, err := parent.StdoutPipe()
	if err != nil || parent.Start() != nil || held.Close() != nil {
		t.Fatal("could not start the parent")
	}
	var id int
	if _, err := fmt.Fscan(said, &id); err != nil {
		t.Fatal(err)
	}
	_ = parent.Process.Kill()
	_ = parent.Wait()
	_ = alive.SetDeadline(time.Now().Add(10 * time.Second))
	if _, err := io.ReadAll(alive); err != nil {
		t.Errorf("worker %d outlived its parent: %v", id, err)
		if worker, err := os.FindProcess(id); err == nil {
			_ = worker.Kill()
		}
	}
}

func TestFirstStartsMayRaceAndTheCompileCacheMayBeTruncated(t *testing.T) {
	if runtime.GOOS != "linux" {
		t.Skip("the test moves the cache by XDG_CACHE_HOME")
	}
	// The cache's folder is also the temporary one, where go-graphviz would look if
	// it were initialised first.
	folder := filepath.Join(t.TempDir(), "wabi")
	t.Setenv("XDG_CACHE_HOME", filepath.Dir(folder))
	t.Setenv("TMPDIR", folder)
	startOne := func() {
		if p, err := start(t.Context()); err != nil {
			t.Error(err)
		} else {
			p.stop()
		}
	}
	var starts sync.WaitGroup
	starts.Go(startOne)
	starts.Go(startOne)
	starts.Wait()

	seals, _ := filepath.Glob(filepath.Join(folder, "go-graphviz", "*", "*.seal"))
	if len(seals) != 1 {
		t.Fatalf("the cache has the seals %v, want one", seals)
	}
	if err := os.Truncate(strings.TrimSuffix(seals[0], ".seal"), 1000); err != nil {
		t.Fatal(err)
	}
	startOne()
}

func TestWithoutAHomeTheCompileCacheIsInTheTemporaryFolder(t *testing.T) {
	if runtime.GOOS != "linux" {
		t.Skip("the test moves the cache by its variables")
	}
	temporary := t.TempDir()
	t.Setenv("XDG_CACHE_HOME", "")
	t.Setenv("HOME", os.DevNull)
	t.Setenv("TMPDIR", temporary)
	wantLayout(t, started(t, 1))
	seals, _ := filepath.Glob(filepath.Join(temporary, "wabi-cache-*", "go-graphviz", "*", "*.seal"))
	if len(seals) != 1 {
		t.Errorf("the cache has the seals %v, want one", seals)
	}
}
