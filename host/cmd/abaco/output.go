package main

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"golang.org/x/term"

	"example.com/abaco/host/chart"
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
	chart  chart.Chart // Its Data is the results that are kept for a file of any kind.
	last   value.Table
	failed bool
}

func newOutput(cmd *cobra.Command, format, path, data string, c chart.Chart) (*output, error) {
	o := &output{stdout: bufio.NewWriterSize(cmd.OutOrStdout(), 64<<10), stderr: cmd.ErrOrStderr(), format: format, path: path, chart: c}
	if !o.draws() && (c.Kind != chart.Auto || c.Title != "") {
		return nil, errors.New("--chart and --title describe a chart, which needs --out with a .svg or .png file")
	}
	if path == "" {
		return o, nil
	}
	// These would otherwise be found out after the work.
	if !o.draws() && !slices.Contains([]string{".csv", ".xlsx"}, o.extension()) {
		return nil, fmt.Errorf("--out must end in .csv, .xlsx, .svg or .png, not %q", path)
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

func (o *output) extension() string { return strings.ToLower(filepath.Ext(o.path)) }
func (o *output) draws() bool       { return o.extension() == ".svg" || o.extension() == ".png" }

func (o *output) add(formula string, result value.Result) error {
	o.failed = o.failed || result.Value.Err() != nil
	if err := o.print(formula, result); err != nil {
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

func (o *output) print(formula string, result value.Result) error {
	t := result.Value
	switch {
	case o.path != "":
		o.chart.Data = append(o.chart.Data, chart.Data{Name: strings.TrimLeft(formula, "= "), Table: t})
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
	// Nothing but errors must not replace yesterday's good file, and a chart needs all its parts.
	good := slices.DeleteFunc(slices.Clone(o.chart.Data), func(d chart.Data) bool { return !hasResult(d.Table) })
	if len(good) > 0 && (!o.draws() || len(good) == len(o.chart.Data)) {
		if err := o.write(); err != nil {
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

func (o *output) write() error {
	switch o.extension() {
	case ".svg":
		return sheet.Replace(o.path, o.chart.SVG)
	case ".png":
		return sheet.Replace(o.path, o.chart.PNG)
	}
	var tables []value.Table
	for _, d := range o.chart.Data {
		tables = append(tables, d.Table)
	}
	return sheet.Write(o.path, tables...)
}
