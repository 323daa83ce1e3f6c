package main

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"iter"
	"os"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"golang.org/x/term"

	"example.com/abaco/host"
	"example.com/abaco/host/chart"
)

func evalCommand(s *settings) *cobra.Command {
	var (
		data, out   string
		dataOptions host.DataOptions
	)
	cmd := &cobra.Command{
		Use:   "eval [FORMULA…]",
		Short: "Answer formulas",
		Long: `Answer formulas, written as in a spreadsheet. With none given, read one a line from standard input.

With --data, a header (strike, [10 Yr]) or an address (B2:O2) stands for the file's cells.
The exit status is 0, or 1 if any cell is an error, or 2 for bad usage or an unreadable file.`,
		Example: `  abaco eval "BS_CALL(100, {90,100,110}, {0.5;1}, 5%, 20%)"
  abaco eval --data yields.csv "BOOTSTRAP_PAR(B1:O1, B2:O2%)"
  abaco eval --data book.csv --out priced.csv "CRR_PUT_AMER(spot, strike, time, rate, vol)"
  abaco eval --data book.csv --out puts.svg strike "BS_PUT(spot, strike, time, rate, vol)"`,
		ValidArgsFunction: s.completeFunction("("),
	}
	flags := cmd.Flags()
	flags.StringVar(&data, "data", "", "CSV, TSV or xlsx `file` that the formulas refer to")
	flags.StringVar(&dataOptions.Sheet, "sheet", "", "`name` of the workbook's sheet")
	flags.StringVar(&dataOptions.Dates, "dates", "", "`order` of the file's dates where it cannot tell: dmy, mdy or ymd")
	flags.StringVar(&dataOptions.Decimal, "decimal", "", "the file's decimal `mark` where it cannot tell: . or ,")
	flags.StringVar(&out, "out", "", "write the results to this .csv or .xlsx `file`, or draw them in this .svg or .png")
	title := flags.String("title", "", "the chart's `title`")
	kind := declareChoice(cmd, "chart", "how to draw the results", "auto", "line", "scatter", "payoff", "surface", "tree")
	format := declareChoice(cmd, "format", "how to print the results", "table", "csv", "json")

	cmd.RunE = s.withHost(func(cmd *cobra.Command, h *host.Host, args []string) error {
		output, err := newOutput(cmd, format.chosen, out, data, chart.Chart{Kind: chart.Kind(kind.chosen), Title: *title})
		if err != nil {
			return err
		}
		session := h.NewSession()
		if data == "" && dataOptions != (host.DataOptions{}) {
			return errors.New("--sheet, --dates and --decimal describe the file of --data, which is missing")
		}
		if data != "" {
			if err := interruptibly(cmd.Context(), func() error { return session.Load(data, dataOptions) }); err != nil {
				return err
			}
		}
		return evaluate(cmd.Context(), session, formulas(cmd, args), output)
	})
	return cmd
}

func evaluate(ctx context.Context, session *host.Session, formulas iter.Seq2[string, error], output *output) error {
	bar := newProgressBar(os.Stderr)
	for text, err := range formulas {
		if err != nil {
			return err
		}
		working, stop := bar.follow(ctx)
		result := session.Eval(working, text).Result
		if stop(); ctx.Err() != nil {
			return ctx.Err()
		}
		if err := output.add(text, result); err != nil {
			return err
		}
	}
	return output.finish()
}

// formulas yields the arguments, or if there are none, the lines of standard input as they come.
func formulas(cmd *cobra.Command, args []string) iter.Seq2[string, error] {
	return func(yield func(string, error) bool) {
		for _, arg := range args {
			if !yield(strings.TrimPrefix(arg, shield), nil) {
				return
			}
		}
		lines := bufio.NewScanner(cmd.InOrStdin())
		lines.Buffer(nil, 256<<20)
		prompt := map[bool]string{true: "= "}[term.IsTerminal(int(os.Stdin.Fd()))]
		for len(args) == 0 {
			fmt.Fprint(cmd.ErrOrStderr(), prompt)
			err := interruptibly(cmd.Context(), func() error { return scan(lines) })
			if errors.Is(err, io.EOF) {
				return
			}
			if err != nil {
				yield("", err)
				return
			}
			if text := strings.TrimPrefix(lines.Text(), "\ufeff"); strings.TrimSpace(text) != "" && !yield(text, nil) {
				return
			}
		}
	}
}

func scan(lines *bufio.Scanner) error {
	switch {
	case lines.Scan():
		return nil
	case lines.Err() == nil:
		return io.EOF
	}
	return fmt.Errorf("reading formulas, at most 256 MiB a line: %w", lines.Err())
}

// interruptibly returns at Ctrl-C, and leaves a read that cannot be stopped to end with the program.
func interruptibly(ctx context.Context, read func() error) error {
	done := make(chan error, 1)
	go func() { done <- read() }()
	select {
	case err := <-done:
		return err
	case <-ctx.Done():
		return ctx.Err()
	}
}

const shield = " "

// shieldFormulas keeps a formula such as -2^2 from being read as flags. eval has no short flag but -h.
func shieldFormulas(args []string) []string {
	args, takesName := slices.Clone(args), []string{"--data", "--sheet", "--out", "--timeout"}
	for i := slices.Index(args, "eval") + 1; i > 0 && i < len(args); i++ {
		if arg := args[i]; len(arg) > 1 && arg[0] == '-' && arg[1] != '-' && arg != "-h" && !slices.Contains(takesName, args[i-1]) {
			args[i] = shield + arg
		}
	}
	return args
}
