// Package server offers a host over HTTP.
package server

import (
	"cmp"
	"context"
	"crypto/tls"
	"errors"
	"fmt"
	"net"
	"net/http"
	"time"

	"github.com/danielgtaylor/huma/v2"
	"github.com/danielgtaylor/huma/v2/adapters/humago"

	"example.com/abaco/host"
	"example.com/abaco/host/internal/bridge/excel"
	"example.com/abaco/host/internal/page"
)

// Options configure a server. A zero limit stands for its default.
type Options struct {
	Version         string
	Token           string // If set, the routes under /v1 and /metrics need it as a bearer token.
	MaxRequestBytes int64  // 256 MiB by default.
	MaxRequests     int    // At work at once; 256 by default.
}

type server struct {
	host    *host.Host
	options Options
	metrics metrics
}

// Handler returns every route.
func Handler(h *host.Host, options Options) http.Handler {
	options.MaxRequestBytes = cmp.Or(options.MaxRequestBytes, 256<<20)
	options.MaxRequests = cmp.Or(options.MaxRequests, 256)
	s := &server{host: h, options: options}

	config := huma.DefaultConfig("abaco", cmp.Or(options.Version, "1"))
	// huma's page loads scripts from elsewhere, and its hook adds a field to every answer.
	config.DocsPath, config.SchemasPath, config.CreateHooks = "", "", nil
	format := huma.Format{Marshal: huma.DefaultJSONFormat.Marshal, Unmarshal: decodeStrictly}
	config.Formats = map[string]huma.Format{"application/json": format, "json": format}
	config.Transformers = []huma.Transformer{withoutEcho}
	config.Components.SecuritySchemes = map[string]*huma.SecurityScheme{"token": {Type: "http", Scheme: "bearer"}}
	config.Security = []map[string][]string{{}, {"token": {}}}
	mux := http.NewServeMux()
	s.register(humago.New(mux, config))
	mux.HandleFunc("GET /healthz", func(w http.ResponseWriter, _ *http.Request) { fmt.Fprintln(w, "ok") })
	mux.HandleFunc("GET /metrics", s.writeMetrics)
	mux.Handle("GET /{$}", page.Handler())
	mux.Handle("GET "+page.Prefix, page.Handler())
	mux.Handle("GET "+excel.Prefix, excel.Handler(h.Functions))
	return s.metrics.count(s.guard(s.admit(keepPercents(mux))))
}

// withoutEcho keeps huma from quoting a malformed request, however large, in its answer.
func withoutEcho(_ huma.Context, _ string, answer any) (any, error) {
	if problem, ok := answer.(*huma.ErrorModel); ok {
		for _, detail := range problem.Errors {
			detail.Value = nil
		}
	}
	return answer, nil
}

// Listen opens the address, with TLS if there is a certificate, and returns its URL.
// It refuses any address but loopback unless there is a token.
func Listen(address, token string, certificate *tls.Certificate) (net.Listener, string, error) {
	resolved, err := net.ResolveTCPAddr("tcp", address)
	if err != nil {
		return nil, "", err
	}
	if !resolved.IP.IsLoopback() && token == "" {
		return nil, "", fmt.Errorf("%s is not a loopback address, so a bearer token must be set in ABACO_TOKEN", address)
	}
	listener, err := net.ListenTCP("tcp", resolved)
	if err != nil {
		return nil, "", err
	}
	if certificate == nil {
		return listener, "http://" + listener.Addr().String(), nil
	}
	config := &tls.Config{Certificates: []tls.Certificate{*certificate}, MinVersion: tls.VersionTLS12}
	return tls.NewListener(listener, config), "https://" + listener.Addr().String(), nil
}

// Serve answers until ctx ends, and then lets the requests in flight finish, for as long as drain.
func Serve(ctx context.Context, listener net.Listener, handler http.Handler, drain time.Duration) error {
	s := &http.Server{Handler: handler, ReadHeaderTimeout: 10 * time.Second, IdleTimeout: 10 * time.Minute}
	failed := make(chan error, 1)
	go func() { failed <- s.Serve(listener) }()
	select {
	case err := <-failed:
		return err
	case <-ctx.Done():
	}
	ctx, cancel := context.WithTimeout(context.WithoutCancel(ctx), drain)
	defer cancel()
	if err := s.Shutdown(ctx); !errors.Is(err, context.DeadlineExceeded) {
		return err
	}
	return s.Close()
}
