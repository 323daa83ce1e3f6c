package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"

	"github.com/spf13/cobra"

	"example.com/abaco/host"
	"example.com/abaco/host/internal/packstore"
)

func doctorCommand(s *settings) *cobra.Command {
	return &cobra.Command{
		Use:   "doctor",
		Short: "Check the packs, kernels and bridges, and say how to mend each",
		Long: `Check the packs, kernels and bridges, and say how to mend each. It changes nothing.

The exit status is 1 if anything is broken. What was never set up is only mentioned.`,
		Args: cobra.NoArgs,
		RunE: s.withHost(func(cmd *cobra.Command, h *host.Host, _ []string) error {
			report := &checklist{out: cmd.OutOrStdout()}
			checkPacks(cmd.Context(), h, report)
			if err := cmd.Context().Err(); err != nil {
				return err
			}
			return report.err()
		}),
	}
}

// checkPacks has each pack answer its first example, which shows that it starts and computes.
func checkPacks(ctx context.Context, h *host.Host, report *checklist) {
	dir, err := packstore.UserDir()
	if err == nil {
		_, err = os.ReadDir(dir)
	}
	if err != nil && !errors.Is(err, os.ErrNotExist) {
		report.add("pack folder", err, errors.New("to mend: set ABACO_HOME to a folder of yours"))
	}
	examples := map[string]string{}
	for _, f := range h.Functions(ctx) {
		if examples[f.Pack] == "" {
			examples[f.Pack] = f.Example
		}
	}
	for _, p := range h.Packs(ctx) {
		var fault error
		if p.Problem != "" {
			fault = errors.New(p.Problem)
		} else if p.Functions > 0 {
			fault = h.NewSession().Eval(ctx, examples[p.Name]).Value.Err()
		}
		if fault == nil {
			report.add(fmt.Sprintf("pack %s: version %s, %d functions", p.Name, p.Version, p.Functions))
		} else {
			report.add("pack "+p.Name, fault, fmt.Errorf("to mend: %s", packRemedy(p, dir)))
		}
	}
}

func packRemedy(p host.PackStatus, userDir string) string {
	switch {
	case p.Path == "":
		return "see that the temporary folder can be written and has a short path; failing that, install abaco again"
	case filepath.Dir(filepath.Dir(p.Path)) == userDir:
		return fmt.Sprintf("install a build that passes `abaco packs test PATH`, or run `abaco packs remove %s`", p.Name)
	}
	return fmt.Sprintf("build it again until it passes `abaco packs test %s`, or move it out of that folder", p.Path)
}
