package main

import (
	"maps"
	"os"
	"os/exec"
	"path/filepath"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
)

// natsVariable stands for --nats in a launch, since anyone can read a command line and the URL may hold a password.
const natsVariable = "ABACO_NATS"

// A launch is how Jupyter or Calc starts this program with the settings that it has now, from any folder and without this shell.
type launch struct {
	program   string
	flags     []string
	variables map[string]string
}

func newLaunch(cmd *cobra.Command) (launch, error) {
	program, err := lastingPath()
	l := launch{program: program, variables: map[string]string{
		"ABACO_HOME": absolute(os.Getenv("ABACO_HOME")), "ABACO_PACK_ENV": os.Getenv("ABACO_PACK_ENV"),
	}}
	cmd.InheritedFlags().VisitAll(func(f *pflag.Flag) {
		switch setting := f.Value.String(); {
		case setting == f.DefValue:
		case f.Name == "nats":
			l.variables[natsVariable] = setting
		default:
			l.flags = append(l.flags, spell(f)...)
		}
	})
	maps.DeleteFunc(l.variables, func(_, setting string) bool { return setting == "" })
	return l, err
}

// spell writes a flag as arguments, with its paths in full.
func spell(f *pflag.Flag) (args []string) {
	settings := []string{f.Value.String()}
	if list, ok := f.Value.(pflag.SliceValue); ok {
		settings = list.GetSlice()
	}
	for _, setting := range settings {
		if placeholder, _ := pflag.UnquoteUsage(f); placeholder == "folder" || placeholder == "file" {
			setting = absolute(setting)
		}
		args = append(args, "--"+f.Name+"="+setting)
	}
	return args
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
