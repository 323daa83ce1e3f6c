package main

import (
	"errors"
	"fmt"
	"os"
	"os/signal"
	"path/filepath"
	"strings"
	"syscall"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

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

The add-in starts its own host, with the pack folders and limits that are given here.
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

	cmd.RunE = s.withHost(func(cmd *cobra.Command, h *host.Host, _ []string) error {
		if uninstall {
			return calc.Uninstall(cmd.Context())
		}
		if !install && !strings.EqualFold(filepath.Ext(out), ".oxt") {
			return fmt.Errorf("--out must end in .oxt, not %q", out)
		}
		addIn, token := calc.AddIn{Version: version()}, ""
		var err error
		if url == "" {
			addIn.Functions = h.Functions(cmd.Context())
			addIn.Host, err = ownHost(cmd)
			reportUnloaded(cmd, h)
		} else {
			token = os.Getenv("ABACO_TOKEN")
			addIn.Host = calc.Host{URL: strings.TrimRight(url, "/"), Timeout: s.timeout.Seconds()}
			addIn.Functions, err = calc.FunctionsAt(cmd.Context(), addIn.Host.URL, token)
		}
		switch {
		case err != nil:
			return err
		case install:
			return installAddIn(cmd, addIn, token)
		}
		return sheet.Replace(out, addIn.Write)
	})
	return cmd
}

func installAddIn(cmd *cobra.Command, addIn calc.AddIn, token string) error {
	if err := addIn.Install(cmd.Context(), token); err != nil {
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

// ownHost returns the command that starts a host like this one, from any folder and without this shell's variables.
func ownHost(cmd *cobra.Command) (calc.Host, error) {
	program, err := os.Executable()
	own := calc.Host{Program: program, Args: []string{"bridge", "calc", "host"}}
	absolute := func(path string) string {
		path, fault := filepath.Abs(path)
		err = errors.Join(err, fault)
		return path
	}
	if home := os.Getenv("ABACO_HOME"); home != "" {
		own.Variables = map[string]string{"ABACO_HOME": absolute(home)}
	}
	cmd.InheritedFlags().VisitAll(func(f *pflag.Flag) {
		if dirs, ok := f.Value.(pflag.SliceValue); ok && f.Name == "pack-dir" {
			for _, dir := range dirs.GetSlice() {
				if dir != "" {
					own.Args = append(own.Args, "--pack-dir="+absolute(dir))
				}
			}
		} else if f.Value.String() != f.DefValue {
			own.Args = append(own.Args, "--"+f.Name+"="+f.Value.String())
		}
	})
	return own, err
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
