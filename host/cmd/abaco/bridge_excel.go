package main

import (
	"crypto/tls"
	"fmt"
	"runtime"
	"time"

	"github.com/spf13/cobra"

	"example.com/abaco/host/internal/bridge/excel"
	"example.com/abaco/host/internal/packstore"
)

func excelCommand() *cobra.Command {
	var address string
	cmd := &cobra.Command{
		Use:   "excel",
		Short: "Set up the add-in for Excel on Windows, Mac and the web",
		Long: `Write the add-in's manifest and a certificate for localhost, and print the steps that are left.
Nothing outside abaco's own folder changes: you trust the certificate and load the manifest yourself.`,
		Example: `  abaco bridge excel
  abaco bridge excel --url https://abaco.example.com`,
		Args: cobra.NoArgs,
	}
	cmd.Flags().StringVar(&address, "url", "https://localhost:8643", "the server's `URL`: another port, or a shared server")
	cmd.RunE = func(cmd *cobra.Command, _ []string) error {
		server, err := parseServerURL(address)
		if err != nil {
			return err
		}
		home, err := packstore.Home()
		if err != nil {
			return err
		}
		setup, renewed, err := excel.Write(home, server, time.Now())
		if err != nil {
			return err
		}
		fmt.Fprintln(cmd.OutOrStdout(), "Wrote", setup.Manifest())
		if renewed {
			fmt.Fprintln(cmd.OutOrStdout(), "Made a new certificate for localhost.")
		}
		fmt.Fprint(cmd.OutOrStdout(), "\n", setup.Steps(runtime.GOOS))
		return nil
	}
	return cmd
}

// excelEndpoint returns the address and the certificate that the add-in's manifest expects.
func excelEndpoint() (string, *tls.Certificate, error) {
	home, err := packstore.Home()
	if err != nil {
		return "", nil, err
	}
	setup, err := excel.Read(home)
	if err != nil {
		return "", nil, err
	}
	if !setup.IsLocal() {
		return "", nil, fmt.Errorf("the Excel add-in is set up for %s; for this machine, run abaco bridge excel without --url", setup.Server)
	}
	certificate, err := setup.Certificate(time.Now())
	return setup.Address(), certificate, err
}
