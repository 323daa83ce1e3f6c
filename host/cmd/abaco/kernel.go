package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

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

// newInstallation makes kernels that start this program with the settings that it has now, from any folder.
func newInstallation(cmd *cobra.Command, prefix string) (kernel.Installation, error) {
	program, err := lastingPath()
	if err != nil {
		return kernel.Installation{}, err
	}
	in := kernel.Installation{Prefix: prefix, Command: []string{program, "kernel", "run"}, Env: map[string]string{}}
	set := func(variable, setting string) {
		if setting != "" {
			in.Env[variable] = strings.ReplaceAll(setting, "$", "$$") // Jupyter expands variables.
		}
	}
	set("ABACO_HOME", absolute(os.Getenv("ABACO_HOME")))
	set("ABACO_PACK_ENV", os.Getenv("ABACO_PACK_ENV"))
	cmd.InheritedFlags().VisitAll(func(f *pflag.Flag) {
		settings := []string{f.Value.String()}
		if settings[0] == f.DefValue {
			return
		}
		if f.Name == "nats" { // Anyone can read a command line, and the URL may hold a password.
			set("ABACO_NATS", settings[0])
			return
		}
		if list, ok := f.Value.(pflag.SliceValue); ok {
			settings = list.GetSlice()
		}
		for _, setting := range settings {
			if placeholder, _ := pflag.UnquoteUsage(f); placeholder == "folder" || placeholder == "file" {
				setting = absolute(setting)
			}
			in.Command = append(in.Command, "--"+f.Name+"="+setting)
		}
	})
	return in, nil
}

func absolute(path string) string {
	if full, err := filepath.Abs(path); err == nil && path != "" {
		return full
	}
	return path
}

// lastingPath returns this program's path. It prefers the one on the PATH, which may be a link that outlasts an upgrade.
func lastingPath() (string, error) {
	self, err := os.Executable()
	if err != nil {
		return "", err
	}
	onPath, _ := exec.LookPath("abaco")
	found, _ := os.Stat(onPath)
	if running, err := os.Stat(self); err == nil && os.SameFile(running, found) {
		return absolute(onPath), nil
	}
	return self, nil
}
