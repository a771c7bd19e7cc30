package main

import (
	"bytes"
	"io"
	"net/url"
	"strings"
	"testing"
	"time"

	"wabi/engine/format"
	"wabi/internal/collector"
	"wabi/internal/operation"
)

// BenchmarkPhases runs the rows of bisimulation without a server, so that they can be profiled, and
// says how their time divides.
func BenchmarkPhases(b *testing.B) {
	collector.Pace()
	const states = 1_000_000
	for _, row := range (&bench{states: states}).rows() {
		name, query, _ := strings.Cut(row.request, "?")
		if name != "bisimulation" {
			continue
		}
		b.Run(row.name, func(b *testing.B) {
			var file bytes.Buffer
			row.input.write(&file)
			options, err := url.ParseQuery(query)
			must(b, err)
			spent := map[string]time.Duration{}
			timed := func(phase string, work func() error) {
				start := time.Now()
				must(b, work())
				spent[phase] += time.Since(start)
			}
			for b.Loop() {
				files := []operation.File{{Content: bytes.NewReader(file.Bytes()), Size: int64(file.Len())}}
				request, err := named(name).Prepare(operation.Options(options), files)
				must(b, err)
				var answer *operation.Answer
				timed("read", func() error { return request.Read(b.Context(), format.Limits{States: 2 * states}) })
				timed("answer", func() (err error) {
					answer, err = request.Answer(b.Context())
					return err
				})
				timed("write", func() error { return answer.File.Write(b.Context(), io.Discard, nil, nil) })
			}
			for phase, total := range spent {
				b.ReportMetric(float64(total.Milliseconds())/float64(b.N), phase+"-ms/op")
			}
		})
	}
}

func named(name string) operation.Operation {
	for _, op := range operation.All {
		if op.Name == name {
			return op
		}
	}
	panic("no operation " + name)
}

func must(b *testing.B, err error) {
	b.Helper()
	if err != nil {
		b.Fatal(err)
	}
}
