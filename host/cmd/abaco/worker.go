package main

import (
	"fmt"
	"io"
	"maps"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"example.com/abaco/host"
)

func declareNATS(flags *pflag.FlagSet, nats *host.NATS) {
	flags.StringVar(&nats.URL, "nats", "", "send long calls to the workers on the NATS server at this `URL`")
	flags.BoolVar(&nats.All, "nats-all", false, "send even cheap calls to the workers")
	flags.StringVar(&nats.Credentials, "nats-creds", "", "NATS credentials `file`")
	flags.StringVar(&nats.NKey, "nats-nkey", "", "NATS NKey seed `file`")
	flags.StringVar(&nats.CA, "nats-ca", "", "`file` of the authorities that vouch for the NATS server")
	flags.StringVar(&nats.Cert, "nats-cert", "", "client certificate `file` for NATS")
	flags.StringVar(&nats.Key, "nats-key", "", "that certificate's key `file`")
}

func workerCommand(s *settings) *cobra.Command {
	return &cobra.Command{
		Use:   "worker --nats URL",
		Short: "Offer this machine's packs to a grid",
		Long: `Offer this machine's packs to every abaco that is given the same --nats.

One worker uses all cores. On SIGTERM or Ctrl-C it takes no more work, and finishes what it has.`,
		Example: `  abaco worker --nats nats://grid:4222
  abaco packs --nats nats://grid:4222
  abaco eval --nats nats://grid:4222 --data book.csv "CRR_PUT_AMER(spot, strike, time, rate, vol)"`,
		Args: cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			return host.Work(cmd.Context(), s.options(), cmd.ErrOrStderr())
		},
	}
}

// printWorkers prints a row of tabbed cells for each worker.
func printWorkers(w io.Writer, packs []host.PackStatus) {
	workers, offers := map[string]host.WorkerStatus{}, map[string][]string{}
	for _, pack := range packs {
		for _, worker := range pack.Workers {
			offer := pack.Name + " " + worker.Version
			if !worker.Matches {
				offer += fmt.Sprintf(" (build %.8s, unused)", worker.Checksum)
			}
			workers[worker.Name], offers[worker.Name] = worker, append(offers[worker.Name], offer)
		}
	}
	if len(workers) == 0 {
		fmt.Fprintln(w, "\nNo workers are on this NATS server.")
		return
	}
	fmt.Fprintln(w, "\nworker\tplatform\tcores\tbusy\tpacks")
	for _, name := range slices.Sorted(maps.Keys(workers)) {
		worker := workers[name]
		fmt.Fprintf(w, "%s\t%s\t%d\t%d\t%s\n", printable(name), printable(worker.Platform), worker.Cores, worker.Busy, printable(strings.Join(offers[name], ", ")))
	}
}
