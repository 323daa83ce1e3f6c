package main

import (
	"cmp"
	"fmt"
	"path/filepath"

	"github.com/spf13/cobra"

	"example.com/abaco"
	"example.com/abaco/host"
	"example.com/abaco/host/internal/conformance"
	"example.com/abaco/host/internal/packstore"
	"example.com/abaco/host/internal/registry"
	"example.com/abaco/host/internal/scaffold"
	"example.com/abaco/plugins/sdk"
)

func packsNewCommand() *cobra.Command {
	var dir string
	cmd := &cobra.Command{
		Use:   "new NAME",
		Short: "Write the source of a new pack, with one function and its test",
		Example: `  abaco packs new desk --dir desk
  abaco packs new desk --dir desk --language python`,
		Args: cobra.ExactArgs(1),
	}
	cmd.Flags().StringVar(&dir, "dir", "", "`folder` to write it in (default NAME)")
	_ = cmd.MarkFlagDirname("dir")
	language := declareChoice(cmd, "language", "what to write it in", "go", "python")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		name := args[0]
		if (sdk.Pack{Name: name, Version: "1"}).Check() != nil {
			return fmt.Errorf("a pack's name is small letters and digits, joined by single underscores, such as fx_desk; not %q", name)
		}
		if isStandard(name) {
			return fmt.Errorf("there is already a %s pack (part of abaco); choose another name", name)
		}
		write, program := scaffold.Go, packstore.ProgramName(name)
		build := "go test\n  go build"
		if language.chosen == "python" {
			write = scaffold.Python
			build = "python -m pip install -r requirements.txt\n  python -m unittest\n  python -m zipapp src -p \"$(command -v python)\" -o " + program
		}
		files, err := write(name, abaco.Source())
		if dir = cmp.Or(dir, name); err == nil {
			err = files.Write(dir)
		}
		if err == nil {
			fmt.Fprintf(cmd.OutOrStdout(), "Wrote the %s pack in %s. There, run:\n\n  %s\n  abaco packs test %s\n  abaco packs install %[4]s\n  abaco functions %s\n",
				name, dir, build, program, scaffold.Function(name))
		}
		return err
	}
	return cmd
}

func packsTestCommand(s *settings) *cobra.Command {
	return &cobra.Command{
		Use:   "test PATH",
		Short: "Check that a pack follows the rules of every function",
		Long: `Check a pack's program: its declarations and examples, and what it does with blanks, wrong kinds,
extreme numbers, repeated calls and cancelled ones. Whether its numbers are right is for its own tests.

The exit status is 0, or 1 if a check fails, or 2 if there is no such file.`,
		Example: "  abaco packs test ./abaco-pack-credit",
		Args:    cobra.ExactArgs(1),
		RunE: s.withLocalHost(func(cmd *cobra.Command, h *host.Host, args []string) error {
			path, err := filepath.Abs(args[0])
			if err = cmp.Or(err, checkProgram(args[0])); err != nil {
				return err
			}
			ctx, report := cmd.Context(), &checklist{out: cmd.OutOrStdout()}
			pack, err := registry.Open(ctx, s.packCommand(filepath.Base(path), path))
			if err != nil {
				report.add("declarations", err)
				return cmp.Or(ctx.Err(), report.err())
			}
			pack.Process.Close()
			report.add("declarations", clash(ctx, h, pack, ""))
			suite := conformance.Suite{Pack: pack, Command: s.packCommand(pack.Name, path), Timeout: s.timeout, Others: h.Call}
			err = suite.Run(ctx, func(f conformance.Finding) { report.add(f.Check, f.Faults...) })
			return cmp.Or(err, report.err())
		}),
	}
}
