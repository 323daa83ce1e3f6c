package server

import (
	"bytes"
	"crypto/sha256"
	"crypto/subtle"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"net/http"
	"net/netip"
	"net/url"
	"strings"
	"time"

	"github.com/danielgtaylor/huma/v2"
	"golang.org/x/sync/semaphore"

	"example.com/abaco/host/internal/bridge/excel"
)

// guard keeps out other sites' pages, and with a token set, those who lack it.
func (s *server) guard(next http.Handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		w.Header().Set("X-Content-Type-Options", "nosniff")
		private := strings.HasPrefix(r.URL.Path, "/v1/") || r.URL.Path == "/metrics"
		switch {
		// With no token, a page could point a name of its own at this machine.
		case s.options.Token == "" && !isLoopback(r.Host):
			refuse(w, http.StatusForbidden, "the Host header %q is not this machine; to serve others, set ABACO_TOKEN", r.Host)
		// Excel on the web reads the list of functions from its own site, and only over HTTPS, perhaps a proxy's.
		case r.URL.Path == excel.MetadataPath && (r.TLS != nil || s.options.Token != ""):
			w.Header().Set("Access-Control-Allow-Origin", "*")
			next.ServeHTTP(w, r)
		case !sameOrigin(r) || private && r.Header.Get("Sec-Fetch-Site") == "cross-site":
			refuse(w, http.StatusForbidden, "requests from another site's page are refused (Origin %q)", r.Header.Get("Origin"))
		case private && !s.authorized(r):
			w.Header().Set("WWW-Authenticate", "Bearer")
			refuse(w, http.StatusUnauthorized, "this server needs its token, in the header Authorization: Bearer TOKEN")
		default:
			next.ServeHTTP(w, r)
		}
	})
}

func isLoopback(hostPort string) bool {
	name := (&url.URL{Host: hostPort}).Hostname()
	address, err := netip.ParseAddr(name)
	return strings.EqualFold(name, "localhost") || err == nil && address.IsLoopback()
}

func sameOrigin(r *http.Request) bool {
	header := r.Header.Get("Origin")
	origin, err := url.Parse(header)
	return header == "" || err == nil && strings.EqualFold(origin.Host, r.Host)
}

func (s *server) authorized(r *http.Request) bool {
	scheme, token, _ := strings.Cut(r.Header.Get("Authorization"), " ")
	got, want := sha256.Sum256([]byte(token)), sha256.Sum256([]byte(s.options.Token))
	return s.options.Token == "" || strings.EqualFold(scheme, "Bearer") && subtle.ConstantTimeCompare(got[:], want[:]) == 1
}

// admit refuses work at once when it is too large, or the server is full.
func (s *server) admit(next http.Handler) http.Handler {
	const largestAtOnce = 4
	requests := semaphore.NewWeighted(int64(s.options.MaxRequests))
	room := semaphore.NewWeighted(largestAtOnce * s.options.MaxRequestBytes)
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if r.Method != http.MethodPost && r.URL.Path != "/v1/eval" {
			next.ServeHTTP(w, r)
			return
		}
		if !requests.TryAcquire(1) {
			refuseFull(w)
			return
		}
		defer requests.Release(1)
		var held int64
		defer func() { room.Release(held) }()
		hold := func(size int64) bool {
			switch {
			case held+size > s.options.MaxRequestBytes:
				refuse(w, http.StatusRequestEntityTooLarge, "the request is past the limit of %d MiB; split it, or raise --max-request", s.options.MaxRequestBytes>>20)
			case !room.TryAcquire(size):
				refuseFull(w)
			default:
				held += size
				return true
			}
			return false
		}
		if r.ContentLength >= 0 && hold(r.ContentLength) || r.ContentLength < 0 && readChunked(w, r, hold) {
			// JSON is all that these routes read, whatever curl calls it.
			r.Header.Set("Content-Type", "application/json")
			next.ServeHTTP(w, r)
		}
	})
}

// readChunked takes in a body that does not tell its length, for as long as hold has
// room for it. If it reports false, the request has been answered.
func readChunked(w http.ResponseWriter, r *http.Request, hold func(size int64) bool) bool {
	const step = 64 << 10
	_ = http.NewResponseController(w).SetReadDeadline(time.Now().Add(bodyTimeout))
	var body bytes.Buffer
	for {
		size, err := io.CopyN(&body, r.Body, step)
		switch {
		case !hold(size):
			return false
		case errors.Is(err, io.EOF):
			r.Body = io.NopCloser(&body)
			return true
		case err != nil:
			refuse(w, http.StatusBadRequest, "the body cannot be read: %v", err)
			return false
		}
	}
}

func refuseFull(w http.ResponseWriter) {
	w.Header().Set("Retry-After", "1")
	refuse(w, http.StatusServiceUnavailable, "the server is full; try again in a moment")
}

// refuse answers as huma does, with an RFC 9457 problem.
func refuse(w http.ResponseWriter, status int, format string, args ...any) {
	w.Header().Set("Content-Type", "application/problem+json")
	w.WriteHeader(status)
	_ = json.NewEncoder(w).Encode(huma.ErrorModel{Title: http.StatusText(status), Status: status, Detail: fmt.Sprintf(format, args...)})
}
