//go:build unix

package web

import (
	"encoding/json"
	"net/http"
	"syscall"
	"testing"
	"time"

	"wabi/internal/collector"
	"wabi/internal/lecture"
	"wabi/internal/sample"
)

// BenchmarkEdit is one edit of the lecture hall: the compressed results, with their figures, of a new
// automaton of ten states. It reports the processor time of the server and of its Graphviz workers, which
// a busy machine changes little. The workers' includes their start, so give it a thousand edits or more.
func BenchmarkEdit(b *testing.B) {
	collector.Pace()
	s := newServer(b)
	r := sample.Rand(1)
	bodies := make([]string, b.N)
	for i := range bodies {
		request, err := lecture.Edit(r)
		if err != nil {
			b.Fatal(err)
		}
		body, err := json.Marshal(request)
		if err != nil {
			b.Fatal(err)
		}
		bodies[i] = string(body)
	}
	server, workers := processorTime(b, syscall.RUSAGE_SELF), processorTime(b, syscall.RUSAGE_CHILDREN)
	b.ResetTimer()
	for _, body := range bodies {
		reply := ask(s, "POST", "/ui/results", body, "Content-Type", "application/json", "Accept-Encoding", "gzip")
		if reply.Code != http.StatusOK {
			b.Fatalf("status %d", reply.Code)
		}
	}
	b.StopTimer()
	s.figures.Close() // a process's time is counted once it has ended
	perEdit := func(d time.Duration) float64 { return d.Seconds() * 1000 / float64(b.N) }
	b.ReportMetric(perEdit(processorTime(b, syscall.RUSAGE_SELF)-server), "server-cpu-ms/op")
	b.ReportMetric(perEdit(processorTime(b, syscall.RUSAGE_CHILDREN)-workers), "workers-cpu-ms/op")
}

func processorTime(b *testing.B, who int) time.Duration {
	var usage syscall.Rusage
	if err := syscall.Getrusage(who, &usage); err != nil {
		b.Fatal(err)
	}
	return time.Duration(usage.Utime.Nano() + usage.Stime.Nano())
}
