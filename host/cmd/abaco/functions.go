package main

import (
	"encoding/json"
	"fmt"
	"io"
	"slices"
	"strings"
	"text/tabwriter"
	"unicode"

	"github.com/spf13/cobra"

	"example.com/abaco/host"
	"example.com/abaco/host/display"
	"example.com/abaco/plugins/sdk"
)

func functionsCommand(s *settings) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "functions [NAME or WORDS]",
		Short: "List or search the functions, or explain one",
		Example: `  abaco functions
  abaco functions implied vol
  abaco functions BS_CALL`,
		ValidArgsFunction: s.completeFunction(""),
	}
	format := declareChoice(cmd, "format", "how to print them", "table", "json")
	cmd.RunE = s.withHost(func(cmd *cobra.Command, h *host.Host, words []string) error {
		out := cmd.OutOrStdout()
		found, byName := search(h.Functions(cmd.Context()), words)
		switch {
		case format.chosen == "json":
			return writeJSON(out, found)
		case byName:
			fmt.Fprintln(out, display.Help(found[0]))
			return display.Text(out, h.NewSession().Eval(cmd.Context(), found[0].Example).Value, 12)
		}
		query := strings.Join(words, " ")
		if helped := explainHelper(out, query); len(found) == 0 && !helped {
			fmt.Fprintln(cmd.ErrOrStderr(), printable(h.Call(cmd.Context(), query).Value.Cell(0).Text))
			return errReported
		} else if len(found) > 0 && helped {
			fmt.Fprintln(out)
		}
		return list(out, found)
	})
	return cmd
}

// search returns the function that the words name, or else those that mention them all.
func search(all []sdk.Signature, words []string) (found []sdk.Signature, byName bool) {
	query := strings.ToUpper(strings.Join(words, " "))
	if i := slices.IndexFunc(all, func(f sdk.Signature) bool { return f.Name == query }); i >= 0 {
		return all[i : i+1], true
	}
	return slices.DeleteFunc(all, func(f sdk.Signature) bool {
		text := strings.ToUpper(f.Name + " " + f.Pack + " " + f.Summary)
		return slices.ContainsFunc(strings.Fields(query), func(word string) bool { return !strings.Contains(text, word) })
	}), false
}

// explainHelper describes the formula language's helper of that name, and reports whether there is one.
func explainHelper(out io.Writer, name string) bool {
	for _, helper := range host.Helpers() {
		if strings.EqualFold(helper.Name, name) {
			fmt.Fprintf(out, "%s\n\n%s\n", helper.Signature, helper.Summary)
			return true
		}
	}
	return false
}

func list(out io.Writer, functions []sdk.Signature) error {
	w := tabwriter.NewWriter(out, 0, 0, 2, ' ', 0)
	for i, f := range functions {
		if i > 0 && f.Pack != functions[i-1].Pack {
			fmt.Fprintln(w)
		}
		if i == 0 || f.Pack != functions[i-1].Pack {
			fmt.Fprintln(w, printable(f.Pack))
		}
		fmt.Fprintf(w, "  %s\t%s\n", f.Name, printable(f.Summary))
	}
	return w.Flush()
}

func writeJSON(out io.Writer, x any) error {
	encoder := json.NewEncoder(out)
	encoder.SetEscapeHTML(false)
	encoder.SetIndent("", "  ")
	return encoder.Encode(x)
}

// printable keeps text from a pack from steering the terminal.
func printable(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) {
			return ' '
		}
		return r
	}, text)
}

// completeFunction completes the name at the end of an argument, and puts suffix after it.
func (s *settings) completeFunction(suffix string) cobra.CompletionFunc {
	return func(cmd *cobra.Command, _ []string, typed string) ([]cobra.Completion, cobra.ShellCompDirective) {
		directive := cobra.ShellCompDirectiveNoFileComp
		if suffix != "" {
			directive |= cobra.ShellCompDirectiveNoSpace
		}
		_ = readEnvironment(cmd.Flags()) // cobra runs no hook before a completion.
		h, err := s.newHost()
		if err != nil {
			return nil, cobra.ShellCompDirectiveError
		}
		defer h.Close()
		before := strings.TrimRightFunc(typed, func(r rune) bool { return r == '_' || unicode.IsLetter(r) || unicode.IsDigit(r) })
		var completions []cobra.Completion
		for _, f := range h.Functions(cmd.Context()) {
			// What was typed keeps its letter case, or the shell would drop the match.
			if rest, ok := strings.CutPrefix(f.Name, strings.ToUpper(typed[len(before):])); ok {
				completions = append(completions, cobra.CompletionWithDesc(typed+rest+suffix, printable(f.Summary)))
			}
		}
		return completions, directive
	}
}
