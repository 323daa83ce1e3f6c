// Command abaco answers financial formulas in a terminal, over HTTP, in notebooks and in spreadsheets.
package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/signal"
	"runtime"
	"syscall"

	"github.com/spf13/cobra"

	"example.com/abaco/host"
	"example.com/abaco/plugins/bonds"
	"example.com/abaco/plugins/exotics"
	"example.com/abaco/plugins/options"
	"example.com/abaco/plugins/rates"
	"example.com/abaco/plugins/sdk"
	"example.com/abaco/plugins/swaps"
	"example.com/abaco/plugins/wire"
)

func standardPacks() []sdk.Pack {
	return []sdk.Pack{rates.Pack(), bonds.Pack(), options.Pack(), exotics.Pack(), swaps.Pack()}
}

// version is abaco's, which the standard packs share.
func version() string { return rates.Pack().Version }

// errReported ends the program with status 1, once a command has said what failed.
var errReported = errors.New("reported")

func main() {
	host.ServePack(standardPacks()...)
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	context.AfterFunc(ctx, stop) // A second signal ends the program at once.
	root := rootCommand()
	root.SetArgs(shieldFormulas(os.Args[1:]))
	switch err := root.ExecuteContext(ctx); {
	case err == nil:
	case errors.Is(err, errReported):
		os.Exit(1)
	case errors.Is(err, context.Canceled):
		os.Exit(130)
	default:
		fmt.Fprintln(os.Stderr, "abaco:", err)
		os.Exit(2)
	}
}

func rootCommand() *cobra.Command {
	s := &settings{}
	root := &cobra.Command{
		Use:   "abaco",
		Short: "Financial functions that give the same answer in a terminal, a notebook and a spreadsheet",
		Example: `  abaco eval "BS_CALL(100, 100, 1, 5%, 20%)"
  abaco functions implied vol
  abaco serve`,
		Version:           version(),
		SilenceUsage:      true,
		SilenceErrors:     true,
		PersistentPreRunE: func(cmd *cobra.Command, _ []string) error { return readEnvironment(cmd.Flags()) },
	}
	s.declare(root.PersistentFlags())
	root.SetFlagErrorFunc(func(cmd *cobra.Command, err error) error {
		return fmt.Errorf("%w; see %s --help", err, cmd.CommandPath())
	})
	root.AddCommand(
		bridgeCommand(s),
		doctorCommand(s),
		evalCommand(s),
		functionsCommand(s),
		kernelCommand(s),
		packsCommand(s),
		serveCommand(s),
		versionCommand(),
		workerCommand(s),
	)
	return root
}

func versionCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "version",
		Short: "Print the version",
		Args:  cobra.NoArgs,
		Run: func(cmd *cobra.Command, _ []string) {
			fmt.Fprintf(cmd.OutOrStdout(), "abaco %s (pack protocol %d, %s, %s/%s)\n", version(), wire.Version, runtime.Version(), runtime.GOOS, runtime.GOARCH)
		},
	}
}
