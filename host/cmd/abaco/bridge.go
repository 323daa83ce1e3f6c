package main

import "github.com/spf13/cobra"

func bridgeCommand(s *settings) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "bridge",
		Short: "Put the functions in a spreadsheet",
		Long: `Put the functions in a spreadsheet. A bridge lists the packs that are installed now,
so make it again after adding one.`,
		Example: `  abaco bridge calc --install
  abaco bridge excel
  abaco bridge sheets --url https://abaco.example.com
  abaco bridge example --out example.xlsx`,
		// Without a body of its own, cobra would pass a misspelt subcommand as a request for help.
		Args: cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error { return cmd.Help() },
	}
	cmd.AddCommand(
		calcCommand(s),
		excelCommand(),
		sheetsCommand(s),
		exampleCommand(),
	)
	return cmd
}
