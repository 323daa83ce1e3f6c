package formulas

import (
	"context"
	"slices"
	"strings"
	"unicode/utf8"

	"example.com/abaco/host"
	"example.com/abaco/kernel/internal/jupyter"
	"example.com/abaco/kernel/internal/show"
	"example.com/abaco/plugins/sdk"
	"example.com/abaco/plugins/value"
)

func red(text string) string { return "\x1b[31m" + text + "\x1b[0m" }

func failed(err error) *jupyter.Failure {
	cell := value.FromError(err)
	code, message := show.Printable(string(cell.Code)), show.Printable(cell.Text)
	return &jupyter.Failure{Name: code, Message: message, Traceback: []string{red(code) + " " + message}}
}

// A span is some bytes of a formula.
type span = struct{ Start, End int }

// culprit returns the part of a formula to blame for its error: the argument
// that the sentence starts by naming, or else all that the error came from.
func (k *Kernel) culprit(ctx context.Context, outcome host.Outcome) *span {
	origin := outcome.Origin
	if origin == nil {
		return nil
	}
	if f, found := k.function(ctx, origin.Function); found {
		words := strings.Fields(outcome.Value.Cell(0).Text)
		for _, word := range words[:min(len(words), 4)] {
			at := slices.IndexFunc(f.Params, func(p sdk.ParamInfo) bool { return p.Name == firstWord(word) })
			if at >= 0 && at < len(origin.Args) {
				return (*span)(&origin.Args[at])
			}
		}
	}
	return (*span)(&origin.Span)
}

// underline returns the line of the formula in which a span starts, and a line that points at it.
func underline(formula string, where *span) []string {
	if where == nil || where.End > len(formula) {
		return nil
	}
	before := formula[strings.LastIndexByte(formula[:where.Start], '\n')+1 : where.Start]
	rest, _, _ := strings.Cut(formula[where.Start:], "\n")
	marked := rest[:min(len(rest), where.End-where.Start)]
	return []string{
		show.Printable(before + rest),
		strings.Repeat(" ", utf8.RuneCountInString(before)) + red(strings.Repeat("^", max(utf8.RuneCountInString(marked), 1))),
	}
}
