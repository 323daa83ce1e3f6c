package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"example.com/abaco/host"
	"example.com/abaco/host/internal/bridge/calc"
	"example.com/abaco/host/internal/bridge/excel"
	"example.com/abaco/host/internal/packstore"
	"example.com/abaco/kernel"
)

func doctorCommand(s *settings) *cobra.Command {
	return &cobra.Command{
		Use:   "doctor",
		Short: "Check the packs, kernels and bridges, and say how to mend each",
		Long: `Check the packs, kernels and bridges, and say how to mend each. It changes nothing.

The exit status is 1 if anything is broken. What was never set up is only mentioned.`,
		Args: cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			report := &checklist{out: cmd.OutOrStdout()}
			h, err := s.examinedHost(report)
			if err != nil {
				return err
			}
			defer h.Close()
			checkPacks(cmd.Context(), h, report)
			for _, k := range kernel.Check() {
				report.addPart("kernel "+k.Kernel, k.Installed, k.Detail, k.Remedy)
			}
			addIn := calc.Check(cmd.Context(), h.Functions(cmd.Context()))
			report.addPart("bridge calc", addIn.Installed, addIn.Detail, addIn.Remedy)
			checkExcel(report)
			return cmp.Or(cmd.Context().Err(), report.err())
		},
	}
}

// examinedHost returns a host without the grid if that is all that fails, so that the rest is still checked.
func (s *settings) examinedHost(report *checklist) (*host.Host, error) {
	h, fault := s.newHost()
	if fault == nil {
		return h, nil
	}
	s.nats = host.NATS{}
	h, err := s.newHost()
	if err == nil {
		report.addPart("grid", true, fault.Error(), "start the NATS server, or mend --nats and its files, or unset ABACO_NATS")
	}
	return h, err
}

// checkPacks has each pack answer its first example, which shows that it starts and computes.
func checkPacks(ctx context.Context, h *host.Host, report *checklist) {
	dir, err := packstore.UserDir()
	if err == nil {
		_, err = os.ReadDir(dir)
	}
	if err != nil && !errors.Is(err, os.ErrNotExist) {
		report.addPart("pack folder", true, err.Error(), "set ABACO_HOME to a folder of yours")
	}
	examples := map[string]string{}
	for _, f := range h.Functions(ctx) {
		if examples[f.Pack] == "" {
			examples[f.Pack] = f.Example
		}
	}
	for _, p := range h.Packs(ctx) {
		detail, remedy := fmt.Sprintf("version %s, %d functions", p.Version, p.Functions), ""
		if p.Problem != "" {
			detail, remedy = p.Problem, packRemedy(p, dir)
		} else if err := h.NewSession().Eval(ctx, examples[p.Name]).Value.Err(); err != nil && p.Functions > 0 {
			detail, remedy = err.Error(), packRemedy(p, dir)
		}
		report.addPart("pack "+p.Name, true, detail, remedy)
	}
}

func packRemedy(p host.PackStatus, userDir string) string {
	switch {
	case strings.Contains(p.Path, "://"):
		return "run `abaco doctor` on the workers that have it"
	case p.Path == "":
		return "see that the temporary folder can be written and has a short path; failing that, install abaco again"
	case filepath.Dir(filepath.Dir(p.Path)) == userDir:
		return fmt.Sprintf("install a build that passes `abaco packs test PATH`, or run `abaco packs remove %s`", p.Name)
	}
	return fmt.Sprintf("build it again until it passes `abaco packs test %s`, or move it out of that folder", p.Path)
}

func checkExcel(report *checklist) {
	const name = "bridge excel"
	home, _ := packstore.Home() // checkPacks has reported a failure.
	switch summary, err := excel.Check(home, time.Now()); {
	case errors.Is(err, excel.ErrNotSetUp):
		report.addPart(name, false, "not set up", "abaco bridge excel")
	case err != nil:
		report.fail(name + ": " + err.Error()) // It holds its remedy.
	default:
		report.addPart(name, true, summary, "")
	}
}
