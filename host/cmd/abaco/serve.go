package main

import (
	"crypto/tls"
	"fmt"
	"os"
	"strings"

	"github.com/spf13/cobra"

	"example.com/abaco/host"
	"example.com/abaco/host/internal/server"
)

func serveCommand(s *settings) *cobra.Command {
	var (
		address, certFile, keyFile string
		maxRequest                 int64
		maxRequests                int
		forExcel                   bool
	)
	cmd := &cobra.Command{
		Use:   "serve",
		Short: "Answer over HTTP",
		Long: `Answer over HTTP, with a web page at /. The first line printed is the URL; port 0 picks a free port.

Any address but loopback needs a bearer token in ABACO_TOKEN. On SIGTERM or Ctrl-C,
requests in flight finish first.`,
		Example: `  abaco serve
  curl localhost:8642/v1/eval -d '{"formulas": ["BS_CALL(100, 100, 1, 5%, 20%)"]}'
  ABACO_TOKEN=secret abaco serve --listen :8642 --tls-cert cert.pem --tls-key key.pem`,
		Args: cobra.NoArgs,
	}
	flags := cmd.Flags()
	flags.StringVar(&address, "listen", "127.0.0.1:8642", "`address` to listen on")
	flags.StringVar(&certFile, "tls-cert", "", "serve HTTPS with this certificate `file`")
	flags.StringVar(&keyFile, "tls-key", "", "the certificate's key `file`")
	flags.Int64Var(&maxRequest, "max-request", 256, "limit on a request's size, in `MiB`")
	flags.IntVar(&maxRequests, "max-requests", 256, "limit on the requests at work at once")
	flags.BoolVar(&forExcel, "excel", false, "serve HTTPS where abaco bridge excel set the add-in up")
	for _, other := range []string{"listen", "tls-cert", "tls-key"} {
		cmd.MarkFlagsMutuallyExclusive("excel", other)
	}
	fromEnvironment(flags, "listen", "tls-cert", "tls-key", "max-request", "max-requests")

	cmd.RunE = s.withHost(func(cmd *cobra.Command, h *host.Host, _ []string) error {
		certificate, err := loadCertificate(certFile, keyFile)
		if forExcel {
			address, certificate, err = excelEndpoint()
		}
		if err != nil {
			return err
		}
		options := server.Options{Version: version(), Token: os.Getenv("ABACO_TOKEN"), MaxRequestBytes: maxRequest << 20, MaxRequests: maxRequests}
		listener, url, err := server.Listen(address, options.Token, certificate)
		if err != nil {
			return err
		}
		if forExcel {
			url = strings.Replace(url, "127.0.0.1", "localhost", 1) // The certificate's only name.
		}
		fmt.Fprintln(cmd.OutOrStdout(), url)
		return server.Serve(cmd.Context(), listener, server.Handler(h, options), s.timeout)
	})
	return cmd
}

func loadCertificate(certFile, keyFile string) (*tls.Certificate, error) {
	if certFile == "" && keyFile == "" {
		return nil, nil
	}
	certificate, err := tls.LoadX509KeyPair(certFile, keyFile)
	if err != nil {
		return nil, fmt.Errorf("--tls-cert and --tls-key must be a pair of PEM files: %w", err)
	}
	return &certificate, nil
}
