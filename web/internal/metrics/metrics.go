// Package metrics counts what a server does, for Prometheus. No label holds
// anything that a client chose, so the series are few and tell nothing of anyone's work.
package metrics

import (
	"cmp"
	"net/http"
	"slices"
	"strconv"
	"time"

	"github.com/prometheus/client_golang/prometheus"
	"github.com/prometheus/client_golang/prometheus/collectors"
	"github.com/prometheus/client_golang/prometheus/promauto"
	"github.com/prometheus/client_golang/prometheus/promhttp"

	"wabi/engine/fault"
	"wabi/internal/version"
)

// seconds are the buckets of every histogram: from a cached figure to the longest wait.
var seconds = []float64{0.001, 0.005, 0.025, 0.1, 0.3, 1, 3, 10, 30}

// methods are those that Wabi has routes for. A client can make up any other.
var methods = []string{http.MethodGet, http.MethodHead, http.MethodPost, http.MethodPatch, http.MethodDelete}

// Metrics are the figures of one server. They are safe for concurrent use.
type Metrics struct {
	handler                          http.Handler
	requests                         *prometheus.CounterVec
	durations, waits, figures, saves *prometheus.HistogramVec
}

// New returns metrics that stand at zero.
func New() *Metrics {
	registry := prometheus.NewRegistry()
	registry.MustRegister(collectors.NewGoCollector(), collectors.NewProcessCollector(collectors.ProcessCollectorOpts{}))
	add := promauto.With(registry)
	histogram := func(name, help string, labels ...string) *prometheus.HistogramVec {
		return add.NewHistogramVec(prometheus.HistogramOpts{Name: name, Help: help, Buckets: seconds}, labels)
	}
	add.NewGauge(prometheus.GaugeOpts{
		Name: "wabi_build_info", Help: "Always 1.", ConstLabels: prometheus.Labels{"version": version.Number()},
	}).Set(1)
	return &Metrics{
		handler: promhttp.HandlerFor(registry, promhttp.HandlerOpts{DisableCompression: true}), // the server compresses
		requests: add.NewCounterVec(prometheus.CounterOpts{Name: "wabi_requests_total", Help: "Requests answered."},
			[]string{"method", "route", "status"}),
		durations: histogram("wabi_request_duration_seconds", "Time to answer a request.", "route"),
		waits:     histogram("wabi_queue_wait_seconds", "Time that a job waited for a lane.", "lane", "outcome"),
		figures:   histogram("wabi_figure_duration_seconds", "Time that a figure waited for its layout.", "outcome"),
		saves:     histogram("wabi_save_duration_seconds", "Time to write to the database.", "kind", "outcome"),
	}
}

// ServeHTTP answers a scrape.
func (m *Metrics) ServeHTTP(w http.ResponseWriter, r *http.Request) { m.handler.ServeHTTP(w, r) }

// Request counts a request. Its route is a pattern such as /a/:key, or "" if none matched.
func (m *Metrics) Request(method, route string, status int, took time.Duration) {
	if !slices.Contains(methods, method) {
		method = "other"
	}
	route = cmp.Or(route, "none")
	m.requests.WithLabelValues(method, route, strconv.Itoa(status)).Inc()
	m.durations.WithLabelValues(route).Observe(took.Seconds())
}

// Wait counts a job's wait for a lane of the queue.
func (m *Metrics) Wait(lane, outcome string, took time.Duration) {
	m.waits.WithLabelValues(lane, outcome).Observe(took.Seconds())
}

// Figure counts a wait for a layout.
func (m *Metrics) Figure(took time.Duration, err error) {
	outcome := "ok"
	if err != nil {
		outcome = string(fault.From(err).Code)
	}
	m.figures.WithLabelValues(outcome).Observe(took.Seconds())
}

// Save counts a write to the database.
func (m *Metrics) Save(kind, outcome string, took time.Duration) {
	m.saves.WithLabelValues(kind, outcome).Observe(took.Seconds())
}
