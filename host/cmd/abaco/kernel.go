package main

import (
	"strings"

	"github.com/spf13/cobra"

	"example.com/abaco/host"
	"example.com/abaco/kernel"
)

func kernelCommand(s *settings) *cobra.Command {
	var prefix string
	install := &cobra.Command{
		Use:   "install",
		Short: "Register both kernels with Jupyter",
		Long: `Register two kernels with Jupyter: "abaco formulas", and "Go (abaco)" if gonb is on the PATH.

They keep the settings that this command has, such as --pack-dir and --timeout.`,
		Example: `  abaco kernel install && jupyter lab
  abaco kernel install --prefix "$VIRTUAL_ENV" --timeout 10m`,
		Args: cobra.NoArgs,
		RunE: s.withHost(func(cmd *cobra.Command, h *host.Host, _ []string) error {
			installation, err := newInstallation(cmd, prefix)
			if err != nil {
				return err
			}
			return installation.Install(cmd.Context(), h, cmd.OutOrStdout())
		}),
	}
	install.Flags().StringVar(&prefix, "prefix", "", "install under this `folder`, such as a Python environment, and not for the user")
	run := &cobra.Command{
		Use:    "run KERNEL CONNECTION_FILE",
		Short:  "Be a kernel, for Jupyter",
		Hidden: true,
		Args:   cobra.ExactArgs(2),
		RunE: s.withHost(func(cmd *cobra.Command, h *host.Host, args []string) error {
			return kernel.Run(cmd.Context(), h, args[0], args[1], version())
		}),
	}
	run.FParseErrWhitelist.UnknownFlags = true // Some front ends add flags of IPython's.
	cmd := &cobra.Command{Use: "kernel", Short: "Work in Jupyter notebooks", Args: cobra.NoArgs, RunE: func(cmd *cobra.Command, _ []string) error { return cmd.Help() }}
	cmd.AddCommand(install, run)
	return cmd
}

// newInstallation makes kernels that start this program as it is now.
func newInstallation(cmd *cobra.Command, prefix string) (kernel.Installation, error) {
	l, err := newLaunch(cmd)
	for variable, setting := range l.variables {
		l.variables[variable] = strings.ReplaceAll(setting, "$", "$$") // Jupyter expands variables.
	}
	return kernel.Installation{Prefix: prefix, Command: append([]string{l.program, "kernel", "run"}, l.flags...), Env: l.variables}, err
}
