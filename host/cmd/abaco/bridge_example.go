package main

import (
	"fmt"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"example.com/abaco/host/internal/bridge/example"
	"example.com/abaco/host/internal/sheet"
)

func exampleCommand() *cobra.Command {
	var out string
	cmd := &cobra.Command{
		Use:     "example",
		Short:   "Write an example workbook for Calc",
		Long:    "Write a workbook for LibreOffice Calc: an option calculator, a loan, and a curve that feeds bonds and a swap.",
		Example: "  abaco bridge example --out example.xlsx",
		Args:    cobra.NoArgs,
		RunE: func(*cobra.Command, []string) error {
			if !strings.EqualFold(filepath.Ext(out), ".xlsx") {
				return fmt.Errorf("--out must end in .xlsx, which Calc opens and can save as ods, not %q", out)
			}
			return sheet.Replace(out, example.Write)
		},
	}
	cmd.Flags().StringVar(&out, "out", "", "the .xlsx `file` to write")
	_ = cmd.MarkFlagRequired("out")
	return cmd
}
