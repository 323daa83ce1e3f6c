package server

import (
	"fmt"
	"net/http"
	"sync/atomic"
	"time"
)

type metrics struct {
	inFlight    atomic.Int64
	byClass     [6]atomic.Int64 // Of the status: 2xx is 2.
	nanoseconds atomic.Int64
	results     atomic.Int64
	failed      atomic.Int64
}

type statusRecorder struct {
	http.ResponseWriter
	status int
}

func (r *statusRecorder) WriteHeader(status int) {
	r.status = status
	r.ResponseWriter.WriteHeader(status)
}

// Write gives up on a client that has stopped reading, which would keep its place for ever.
func (r *statusRecorder) Write(text []byte) (int, error) {
	_ = http.NewResponseController(r.ResponseWriter).SetWriteDeadline(time.Now().Add(2 * time.Minute))
	return r.ResponseWriter.Write(text)
}

func (r *statusRecorder) Unwrap() http.ResponseWriter { return r.ResponseWriter }

func (m *metrics) count(next http.Handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		m.inFlight.Add(1)
		defer m.inFlight.Add(-1)
		start, recorder := time.Now(), &statusRecorder{w, http.StatusOK}
		next.ServeHTTP(recorder, r)
		m.byClass[min(recorder.status/100, 5)].Add(1)
		m.nanoseconds.Add(int64(time.Since(start)))
	})
}

// writeMetrics answers in Prometheus's text format.
func (s *server) writeMetrics(w http.ResponseWriter, r *http.Request) {
	w.Header().Set("Content-Type", "text/plain; version=0.0.4; charset=utf-8")
	family := func(name, kind, help string) func(labels string, x any) {
		fmt.Fprintf(w, "# HELP abaco_%s %s\n# TYPE abaco_%[1]s %[3]s\n", name, help, kind)
		return func(labels string, x any) { fmt.Fprintf(w, "abaco_%s%s %v\n", name, labels, x) }
	}
	m := &s.metrics
	requests := family("requests_total", "counter", "Requests answered, by class of status.")
	for class := 2; class <= 5; class++ {
		requests(fmt.Sprintf(`{status="%dxx"}`, class), m.byClass[class].Load())
	}
	family("request_seconds_total", "counter", "Time spent on requests.")("", time.Duration(m.nanoseconds.Load()).Seconds())
	family("requests_in_flight", "gauge", "Requests at work.")("", m.inFlight.Load())
	family("results_total", "counter", "Calls and formulas answered.")("", m.results.Load())
	family("failed_results_total", "counter", "Results with an error in any cell.")("", m.failed.Load())

	running, restarts := map[string]int{}, map[string]int{}
	for _, pack := range s.host.Packs(r.Context()) {
		label := fmt.Sprintf(`{pack=%q}`, pack.Name)
		running[label] += min(pack.PID, 1)
		restarts[label] += pack.Restarts
	}
	sample := family("pack_running", "gauge", "Whether the pack's process is running.")
	for label, n := range running {
		sample(label, n)
	}
	sample = family("pack_restarts_total", "counter", "Times that the pack's process was replaced.")
	for label, n := range restarts {
		sample(label, n)
	}
}
