package main

import (
	"fmt"
	"os"
	"os/signal"
	"path/filepath"
	"strings"
	"syscall"

	"github.com/spf13/cobra"

	"example.com/abaco/host"
	"example.com/abaco/host/internal/bridge/calc"
	"example.com/abaco/host/internal/sheet"
)

func calcCommand(s *settings) *cobra.Command {
	var (
		install, uninstall bool
		out, url           string
	)
	cmd := &cobra.Command{
		Use:   "calc",
		Short: "Install the add-in for LibreOffice Calc",
		Long: `Install the add-in for LibreOffice Calc, or write it as an extension. Close Calc first.

The add-in starts its own host, with the pack folders, limits and grid that are given here.
With --url it asks that server instead, with the token in ABACO_TOKEN.`,
		Example: `  abaco bridge calc --install
  abaco bridge calc --out abaco.oxt
  ABACO_TOKEN=secret abaco bridge calc --install --url https://abaco.example.com`,
		Args: cobra.NoArgs,
	}
	flags := cmd.Flags()
	flags.BoolVar(&install, "install", false, "install the add-in, in place of any earlier one")
	flags.BoolVar(&uninstall, "uninstall", false, "remove the add-in")
	flags.StringVar(&out, "out", "", "write the add-in to this .oxt `file`")
	flags.StringVar(&url, "url", "", "ask the abaco server at this `URL`")
	cmd.MarkFlagsOneRequired("install", "out", "uninstall")
	cmd.MarkFlagsMutuallyExclusive("install", "out", "uninstall")
	cmd.AddCommand(calcHostCommand(s))

	cmd.RunE = func(cmd *cobra.Command, _ []string) error {
		if uninstall {
			return calc.Uninstall(cmd.Context())
		}
		if !install && !strings.EqualFold(filepath.Ext(out), ".oxt") {
			return fmt.Errorf("--out must end in .oxt, not %q", out)
		}
		addIn := calc.AddIn{Version: version()}
		var err error
		if url == "" {
			err = s.describeOwnHost(cmd, &addIn)
		} else {
			addIn.Host = calc.Host{URL: strings.TrimRight(url, "/"), Timeout: s.timeout.Seconds(), Token: os.Getenv("ABACO_TOKEN")}
			addIn.Functions, err = calc.FunctionsAt(cmd.Context(), addIn.Host.URL, addIn.Host.Token)
		}
		switch {
		case err != nil:
			return err
		case install:
			return installAddIn(cmd, addIn)
		case addIn.Host.NATS != "":
			fmt.Fprintln(cmd.ErrOrStderr(), "warning: --nats holds a secret, so the extension lacks it; set ABACO_NATS in Calc's environment")
		}
		return sheet.Replace(out, addIn.Write)
	}
	return cmd
}

func installAddIn(cmd *cobra.Command, addIn calc.AddIn) error {
	if err := addIn.Install(cmd.Context()); err != nil {
		return err
	}
	whom := map[bool]string{true: ", for all users"}[calc.ForAllUsers()]
	fmt.Fprintf(cmd.OutOrStdout(), "Installed %d functions%s. Start Calc anew and try =BS_CALL(100;100;1;5%%;20%%)\n", len(addIn.Functions), whom)
	return nil
}

func reportUnloaded(cmd *cobra.Command, h *host.Host) {
	for _, pack := range h.Packs(cmd.Context()) {
		if pack.Functions == 0 && pack.Problem != "" {
			fmt.Fprintln(cmd.ErrOrStderr(), "warning: the add-in lacks a pack:", printable(pack.Problem))
		}
	}
}

// describeOwnHost makes the add-in start a host like this one, and offer its functions.
func (s *settings) describeOwnHost(cmd *cobra.Command, addIn *calc.AddIn) error {
	h, err := s.newHost()
	if err != nil {
		return err
	}
	defer h.Close()
	addIn.Functions = h.Functions(cmd.Context())
	reportUnloaded(cmd, h)
	l, err := newLaunch(cmd)
	addIn.Host = calc.Host{Program: l.program, Args: append([]string{"bridge", "calc", "host"}, l.flags...), Variables: l.variables}
	if strings.Contains(s.nats.URL, "@") {
		addIn.Host.NATS = s.nats.URL
		delete(addIn.Host.Variables, natsVariable)
	}
	return err
}

func calcHostCommand(s *settings) *cobra.Command {
	return &cobra.Command{
		Use:    "host",
		Short:  "Answer the add-in on standard input and output",
		Hidden: true,
		Args:   cobra.NoArgs,
		RunE: s.withHost(func(cmd *cobra.Command, h *host.Host, _ []string) error {
			// If Calc dies during a call, the write must fail rather than end the program before its packs.
			signal.Notify(make(chan os.Signal, 1), syscall.SIGPIPE)
			return interruptibly(cmd.Context(), func() error {
				return calc.Serve(cmd.Context(), h, cmd.InOrStdin(), cmd.OutOrStdout())
			})
		}),
	}
}
