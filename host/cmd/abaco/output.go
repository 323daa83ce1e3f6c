package main

import (
	"bufio"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"golang.org/x/term"

	"example.com/abaco/host/display"
	"example.com/abaco/host/internal/sheet"
	"example.com/abaco/plugins/value"
)

// output prints eval's results as they come, or keeps them for a file.
type output struct {
	stdout *bufio.Writer
	stderr io.Writer
	format string
	path   string
	kept   []value.Table
	last   value.Table
	failed bool
}

func newOutput(cmd *cobra.Command, format, path, data string) (*output, error) {
	o := &output{stdout: bufio.NewWriterSize(cmd.OutOrStdout(), 64<<10), stderr: cmd.ErrOrStderr(), format: format, path: path}
	if path == "" {
		return o, nil
	}
	// These would otherwise be found out after the work.
	if !slices.Contains([]string{".csv", ".xlsx"}, strings.ToLower(filepath.Ext(path))) {
		return nil, fmt.Errorf("--out must end in .csv or .xlsx, not %q", path)
	}
	if _, err := os.Stat(filepath.Dir(path)); err != nil {
		return nil, fmt.Errorf("--out has no folder to go in: %w", err)
	}
	if target, err := os.Stat(path); err == nil {
		if source, err := os.Stat(data); err == nil && os.SameFile(target, source) {
			return nil, fmt.Errorf("--out would replace %s, the file of --data; choose another name", data)
		}
	}
	return o, nil
}

func (o *output) add(result value.Result) error {
	o.failed = o.failed || result.Value.Err() != nil
	if err := o.print(result); err != nil {
		return err
	}
	if err := o.stdout.Flush(); err != nil || o.path == "" && o.format == "json" {
		return err
	}
	if o.path != "" || o.format == "csv" { // These show only an error's code.
		_ = display.Errors(o.stderr, result.Value)
	}
	for _, warning := range result.Warnings {
		fmt.Fprintln(o.stderr, "warning:", printable(warning))
	}
	return nil
}

func (o *output) print(result value.Result) error {
	t := result.Value
	switch {
	case o.path != "":
		o.kept = append(o.kept, t)
		return nil
	case o.format == "json":
		return display.JSON(o.stdout, result)
	}
	if o.last.Len() > 1 || o.last.Len() == 1 && t.Len() > 1 {
		fmt.Fprintln(o.stdout)
	}
	if o.last = t; o.format == "csv" {
		return display.CSV(o.stdout, t)
	}
	maxRows := 0
	if term.IsTerminal(int(os.Stdout.Fd())) {
		maxRows = 400 // A loan of thirty years fits.
	}
	return display.Text(o.stdout, t, maxRows)
}

func (o *output) finish() error {
	// Nothing but errors must not replace yesterday's good file.
	if slices.ContainsFunc(o.kept, hasResult) {
		if err := sheet.Write(o.path, o.kept...); err != nil {
			return err
		}
	} else if o.path != "" {
		fmt.Fprintf(o.stderr, "%s was not written, since there is no result\n", o.path)
	}
	if o.failed {
		return errReported
	}
	return nil
}

func hasResult(t value.Table) bool {
	_, kinds := t.Numbers()
	return t.Err() == nil || slices.ContainsFunc(kinds, func(k value.Kind) bool { return k != value.KindError && k != value.KindBlank })
}
