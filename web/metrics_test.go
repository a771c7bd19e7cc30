package web

import (
	"log/slog"
	"strings"
	"testing"

	"wabi/internal/daemon"
	"wabi/internal/version"
)

func TestMetricsAreOffByDefault(t *testing.T) {
	if reply := ask(newServer(t), "GET", "/metrics", ""); reply.Code != 404 {
		t.Errorf("status %d, want 404", reply.Code)
	}
}

func wantMetrics(t *testing.T, s *Server, lines ...string) (scrape string) {
	t.Helper()
	scrape = ask(s, "GET", "/metrics", "").Body.String()
	for _, line := range lines {
		if !strings.Contains(scrape, "\n"+line) {
			t.Errorf("/metrics lacks %s", line)
		}
	}
	return scrape
}

func TestMetricsCountByRouteAndNeverByPath(t *testing.T) {
	s := newServer(t, func(c *Config) { c.Metrics = true })
	link := shared(t, s, forked, nil).Short
	ask(s, "GET", link+".svg", "")
	ask(s, "GET", "/r/SECRET", "")
	ask(s, "GET", "/r/SECRET2", "")
	ask(s, "GET", "/SECRET?SECRET", "")
	ask(s, "SECRET", "/guide", "")
	scrape := wantMetrics(t, s,
		`wabi_build_info{version="`+version.Number()+`"} 1`,
		`wabi_requests_total{method="GET",route="/a/:key",status="200"} 1`,
		`wabi_requests_total{method="GET",route="/r/:key",status="404"} 2`,
		`wabi_requests_total{method="GET",route="none",status="404"} 1`,
		`wabi_requests_total{method="other",route="/guide",status="405"} 1`,
		`wabi_request_duration_seconds_count{route="/r/:key"} 2`,
		`wabi_queue_wait_seconds_count{lane="light",outcome="admitted"}`,
		`wabi_figure_duration_seconds_count{outcome="ok"}`,
		`wabi_save_duration_seconds_count{kind="links",outcome="ok"} 1`,
		`go_goroutines`,
	)
	if strings.Contains(scrape, "SECRET") || strings.Contains(scrape, link[strings.LastIndex(link, "/"):]) {
		t.Errorf("a client's text is in\n%s", scrape)
	}
}

func TestAFailedSaveIsCountedAndLoggedWithItsRemedy(t *testing.T) {
	var log strings.Builder
	s := newServer(t, func(c *Config) {
		c.Data, c.Metrics = daemon.Write(t, t.TempDir(), "not a folder", ""), true
		c.Log = slog.New(slog.NewTextHandler(&log, nil))
	})
	post(s, "links", straight)
	wantMetrics(t, s, `wabi_save_duration_seconds_count{kind="links",outcome="failed"} 1`)
	s.stopSweeping() // which logs too
	for _, want := range []string{`WARN msg="the data folder cannot`, `ERROR msg="the data folder cannot`, "remedy="} {
		if !strings.Contains(log.String(), want) {
			t.Errorf("the log lacks %s:\n%s", want, &log)
		}
	}
}

func TestTheGuideGivesTheVersion(t *testing.T) {
	wantPage(t, newServer(t), "/guide", 200, "This is Wabi "+version.Number())
}
