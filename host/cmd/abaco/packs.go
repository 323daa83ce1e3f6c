package main

import (
	"cmp"
	"fmt"
	"text/tabwriter"

	"github.com/spf13/cobra"

	"example.com/abaco/host"
)

func packsCommand(s *settings) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "packs",
		Short: "List the packs, or make, test, install or remove one",
		Long:  "List the packs, and why any could not be loaded.",
		Example: `  abaco packs
  abaco packs --pack-dir ./build`,
		Args: cobra.NoArgs,
	}
	cmd.AddCommand(packsNewCommand(), packsTestCommand(s), packsInstallCommand(s), packsRemoveCommand())
	format := declareChoice(cmd, "format", "how to print them", "table", "json")
	cmd.RunE = s.withHost(func(cmd *cobra.Command, h *host.Host, _ []string) error {
		packs := h.Packs(cmd.Context())
		if format.chosen == "json" {
			return writeJSON(cmd.OutOrStdout(), packs)
		}
		w := tabwriter.NewWriter(cmd.OutOrStdout(), 0, 0, 2, ' ', 0)
		fmt.Fprintln(w, "name\tversion\tfunctions\tstate\tfrom")
		for _, p := range packs {
			fmt.Fprintf(w, "%s\t%s\t%d\t%s\t%s\n", printable(p.Name), printable(p.Version), p.Functions, p.State, printable(cmp.Or(p.Path, "abaco")))
		}
		for _, p := range packs {
			if p.Problem != "" {
				fmt.Fprintf(w, "\n%s\n", printable(p.Problem))
			}
		}
		if s.nats.URL != "" {
			printWorkers(w, packs)
		}
		return w.Flush()
	})
	return cmd
}
