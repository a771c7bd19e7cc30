package e2e

import (
	"fmt"
	"strings"
	"testing"
)

// recorder is a test that notes its errors rather than failing.
type recorder struct {
	testing.TB
	errors []string
}

func (r *recorder) Errorf(format string, args ...any) {
	r.errors = append(r.errors, fmt.Sprintf(format, args...))
}

func TestHarnessNoticesConsoleErrorsAndViolations(t *testing.T) {
	r := &recorder{TB: t}
	p := open(r, "")
	p.must(p.SetContent(`<button></button><script>console.error("broken")</script>`))
	p.accessible()
	p.finish()
	for _, want := range []string{"axe: button-name", "console error: broken"} {
		if got := strings.Join(r.errors, "\n"); !strings.Contains(got, want) {
			t.Errorf("the harness reported %q, without %q", got, want)
		}
	}
}
