package main

import (
	"errors"
	"fmt"
	"io"
	"net/netip"
	"net/url"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"example.com/abaco/host"
	"example.com/abaco/host/internal/bridge/sheets"
	"example.com/abaco/host/internal/sheet"
)

const sheetsSteps = `1. In the spreadsheet, choose Extensions > Apps Script, paste the script over what is there, and save.
2. Under Project Settings > Script properties, add ABACO_TOKEN with the server's token.
3. Type =BS_CALL(100, 100, 1, 5%, 20%) in a cell.
`

func sheetsCommand(s *settings) *cobra.Command {
	var address, out string
	cmd := &cobra.Command{
		Use:   "sheets --url URL",
		Short: "Write the Apps Script for Google Sheets",
		Long: `Write the Apps Script for Google Sheets. It runs on Google's machines, so it needs
a server that they can reach, with the same packs as here. The token is not part of the script.`,
		Example: "  abaco bridge sheets --url https://abaco.example.com --out abaco.gs",
		Args:    cobra.NoArgs,
	}
	cmd.Flags().StringVar(&address, "url", "", "the server's `URL`")
	cmd.Flags().StringVar(&out, "out", "", "write this `file`, and not standard output")
	_ = cmd.MarkFlagRequired("url")
	cmd.RunE = s.withHost(func(cmd *cobra.Command, h *host.Host, _ []string) error {
		server, err := parseServerURL(address)
		if err != nil {
			return err
		}
		reportUnloaded(cmd, h)
		var edition strings.Builder
		for _, pack := range h.Packs(cmd.Context()) {
			fmt.Fprintln(&edition, pack.Name, pack.Version)
		}
		write := func(w io.Writer) error {
			_, err := io.WriteString(w, sheets.Script(server, edition.String(), h.Functions(cmd.Context())))
			return err
		}
		if out == "" {
			err = write(cmd.OutOrStdout())
		} else {
			err = sheet.Replace(out, write)
		}
		if err == nil {
			fmt.Fprint(cmd.ErrOrStderr(), sheetsSteps, sheetsWarning(server))
		}
		return err
	})
	return cmd
}

func sheetsWarning(server *url.URL) string {
	address, _ := netip.ParseAddr(server.Hostname())
	switch {
	case server.Hostname() == "localhost" || address.IsLoopback() || address.IsPrivate():
		return "warning: Google's machines cannot reach " + server.Hostname() + "\n"
	case server.Scheme != "https":
		return "warning: without https, the token and the figures cross the internet in the clear\n"
	}
	return ""
}

// parseServerURL reads a bridge's --url, to which routes can then be joined.
func parseServerURL(text string) (*url.URL, error) {
	server, err := url.Parse(strings.TrimRight(text, "/"))
	if err != nil || server.Hostname() == "" || server.Scheme != "https" && server.Scheme != "http" {
		return nil, errors.New("--url must be like https://abaco.example.com")
	}
	if server.User != nil || strings.ContainsAny(text, "?#") {
		return nil, errors.New("--url must have no password, query or fragment, since it is written into a file that others read")
	}
	if port, err := strconv.ParseUint(server.Port(), 10, 16); server.Port() != "" && (err != nil || port == 0) {
		return nil, fmt.Errorf("the port of --url must be from 1 to 65535, not %s", server.Port())
	}
	server.Host = strings.ToLower(server.Host)
	return server, nil
}
