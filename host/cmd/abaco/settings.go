package main

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"example.com/abaco/host"
	"example.com/abaco/plugins/sdk"
)

// settings are the flags that every command with a host takes.
type settings struct {
	packDirs            []string
	packLog             bool
	timeout             time.Duration
	limits              sdk.Limits
	maxDepth            int
	maxFile, packMemory int64 // In MiB.
	nats                host.NATS
}

func (s *settings) declare(flags *pflag.FlagSet) {
	defaults := sdk.Limits{}.Filled()
	flags.StringArrayVar(&s.packDirs, "pack-dir", nil, "also load the packs in this `folder`")
	flags.BoolVar(&s.packLog, "pack-log", false, "show what packs print, on standard error")
	flags.Int64Var(&s.packMemory, "pack-memory", 4096, "limit on a pack's memory, in `MiB` (Linux)")
	flags.DurationVar(&s.timeout, "timeout", time.Minute, "limit on the time of one call")
	flags.IntVar(&s.limits.Cells, "max-cells", defaults.Cells, "limit on the cells in a call or its result")
	flags.IntVar(&s.limits.Steps, "max-steps", defaults.Steps, "limit on the steps in a tree")
	flags.IntVar(&s.maxDepth, "max-depth", 64, "limit on the nesting of a formula")
	flags.Int64Var(&s.maxFile, "max-file", 1024, "limit on what a data file unpacks to, in `MiB`")
	declareNATS(flags, &s.nats)
	flags.VisitAll(func(f *pflag.Flag) { fromEnvironment(flags, f.Name) })
}

// withHost returns a command's body, which runs with a host that ends when it does.
func (s *settings) withHost(run func(cmd *cobra.Command, h *host.Host, args []string) error) func(*cobra.Command, []string) error {
	return func(cmd *cobra.Command, args []string) error {
		h, err := s.newHost()
		if err != nil {
			return err
		}
		defer h.Close()
		return run(cmd, h, args)
	}
}

func (s *settings) newHost() (*host.Host, error) { return host.New(s.options()) }

func (s *settings) options() host.Options {
	options := host.Options{
		Packs: standardPacks(), PackDirs: s.packDirs, PackMemory: s.packMemory << 20, NATS: s.nats,
		Timeout: s.timeout, Limits: s.limits, MaxDepth: s.maxDepth, MaxFileBytes: s.maxFile << 20,
	}
	if s.packLog {
		options.PackLog = os.Stderr
	}
	return options
}

const variableNote = "variable"

// fromEnvironment lets each flag also be set by a variable, as --pack-dir is by ABACO_PACK_DIR.
func fromEnvironment(flags *pflag.FlagSet, names ...string) {
	for _, name := range names {
		_ = flags.SetAnnotation(name, variableNote, []string{"ABACO_" + strings.ToUpper(strings.ReplaceAll(name, "-", "_"))})
	}
}

// readEnvironment sets the flags that the command line left out, and checks that limits are above zero.
func readEnvironment(flags *pflag.FlagSet) (err error) {
	flags.VisitAll(func(f *pflag.Flag) {
		variable := f.Annotations[variableNote]
		if len(variable) == 0 {
			return
		}
		if text := os.Getenv(variable[0]); text != "" && !f.Changed {
			settings := []string{text}
			if f.Value.Type() == "stringArray" {
				settings = filepath.SplitList(text)
			}
			for _, setting := range settings {
				if fault := f.Value.Set(setting); fault != nil {
					err = fmt.Errorf("%s is %q, which --%s cannot take: %w", variable[0], text, f.Name, fault)
					return
				}
			}
		}
		isLimit := slices.Contains([]string{"int", "int64", "duration"}, f.Value.Type())
		if text := f.Value.String(); isLimit && (text == "0" || text == "0s" || strings.HasPrefix(text, "-")) {
			err = fmt.Errorf("--%s must be above 0, not %s", f.Name, text)
		}
	})
	return err
}

// A choice is a flag that takes one of a few words. The first is its default.
type choice struct {
	words  []string
	chosen string
}

func declareChoice(cmd *cobra.Command, name, usage string, words ...string) *choice {
	c := &choice{words: words, chosen: words[0]}
	cmd.Flags().Var(c, name, usage)
	_ = cmd.RegisterFlagCompletionFunc(name, cobra.FixedCompletions(words, cobra.ShellCompDirectiveNoFileComp))
	return c
}

func (c *choice) String() string { return c.chosen }
func (c *choice) Type() string   { return strings.Join(c.words, "|") }

func (c *choice) Set(word string) error {
	if !slices.Contains(c.words, word) {
		return fmt.Errorf("it must be one of %s", strings.Join(c.words, ", "))
	}
	c.chosen = word
	return nil
}
