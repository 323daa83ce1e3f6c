package main

import (
	"cmp"
	"context"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"example.com/abaco/host"
	"example.com/abaco/host/internal/packstore"
	"example.com/abaco/host/internal/registry"
	"example.com/abaco/host/internal/supervisor"
	"example.com/abaco/plugins/sdk"
)

func packsInstallCommand(s *settings) *cobra.Command {
	return &cobra.Command{
		Use:   "install PATH",
		Short: "Install a pack, or replace an earlier version",
		Long: `Copy a pack's program into your pack folder, with its checksum. Running servers and kernels
pick it up. A pack runs with your rights: install only what you trust.`,
		Example: "  abaco packs install ./abaco-pack-credit",
		Args:    cobra.ExactArgs(1),
		RunE: s.withLocalHost(func(cmd *cobra.Command, h *host.Host, args []string) error {
			pack, err := s.install(cmd.Context(), h, args[0])
			if err != nil {
				return err
			}
			var names []string
			for _, f := range pack.Signatures {
				names = append(names, f.Name)
			}
			fmt.Fprintf(cmd.OutOrStdout(), "Installed %s %s: %s\n", pack.Name, printable(pack.Version), strings.Join(names, ", "))
			return nil
		}),
	}
}

// withLocalHost is withHost without the cluster, whose workers may well have a copy of the pack in hand.
func (s *settings) withLocalHost(run func(*cobra.Command, *host.Host, []string) error) func(*cobra.Command, []string) error {
	return func(cmd *cobra.Command, args []string) error {
		s.nats = host.NATS{}
		return s.withHost(run)(cmd, args)
	}
}

// install tries the copy and not the original, so that what is checked is what is installed.
func (s *settings) install(ctx context.Context, h *host.Host, path string) (*registry.Pack, error) {
	dir, err := packstore.UserDir()
	if err = cmp.Or(err, checkProgram(path)); err != nil {
		return nil, err
	}
	staged, err := packstore.Stage(dir, path)
	if err != nil {
		return nil, err
	}
	defer staged.Discard()
	pack, err := registry.Open(ctx, s.packCommand(filepath.Base(path), staged.Path))
	if err != nil {
		return nil, fmt.Errorf("%s was not installed: %s", path, printable(strings.ReplaceAll(err.Error(), staged.Path, path)))
	}
	pack.Process.Close()
	pack.Path = path
	// An interrupted listing may lack the pack that clashes.
	if err := cmp.Or(clash(ctx, h, pack, dir+string(filepath.Separator)), ctx.Err()); err != nil {
		return nil, err
	}
	return pack, staged.Commit(pack.Name)
}

func checkProgram(path string) error {
	info, err := os.Stat(path)
	if err == nil && !info.Mode().IsRegular() {
		return fmt.Errorf("%s is not a file; build the pack, and give the path of its program", path)
	}
	return err
}

func (s *settings) packCommand(name, path string) supervisor.Command {
	command := supervisor.Command{Name: name, Path: path, MaxMemory: s.packMemory << 20}
	if s.packLog {
		command.Log = os.Stderr
	}
	return command
}

// clash returns why a pack may not join the host's, where it takes the place of a namesake whose path starts with replaceable.
func clash(ctx context.Context, h *host.Host, pack *registry.Pack, replaceable string) error {
	var (
		others   []*registry.Pack
		reserved []string
	)
	for _, helper := range host.Helpers() {
		reserved = append(reserved, helper.Name)
	}
	signatures := map[string][]sdk.Signature{}
	for _, f := range h.Functions(ctx) {
		signatures[f.Pack] = append(signatures[f.Pack], f)
	}
	for _, p := range append(h.Packs(ctx), host.PackStatus{Name: hostPack}) {
		if p.Name != pack.Name || p.Path == "" || !strings.HasPrefix(p.Path, replaceable) {
			others = append(others, &registry.Pack{Name: p.Name, Path: p.Path, Signatures: signatures[p.Name]})
		}
	}
	return registry.Clash(pack, others, reserved)
}

// hostPack is where the host's own function is listed.
const hostPack = "host"

func isStandard(name string) bool {
	return name == hostPack || slices.ContainsFunc(standardPacks(), func(p sdk.Pack) bool { return p.Name == name })
}

func packsRemoveCommand() *cobra.Command {
	return &cobra.Command{
		Use:     "remove NAME",
		Short:   "Remove an installed pack",
		Example: "  abaco packs remove credit",
		Args:    cobra.ExactArgs(1),
		ValidArgsFunction: func(*cobra.Command, []string, string) ([]string, cobra.ShellCompDirective) {
			return installedNames(), cobra.ShellCompDirectiveNoFileComp
		},
		RunE: func(cmd *cobra.Command, args []string) error {
			dir, err := packstore.UserDir()
			if err != nil {
				return err
			}
			switch found, err := packstore.Remove(dir, args[0]); {
			case err != nil:
				return err
			case found:
				fmt.Fprintln(cmd.OutOrStdout(), "Removed", args[0])
				return nil
			case isStandard(args[0]):
				return fmt.Errorf("the %s pack is part of abaco, and cannot be removed", args[0])
			}
			return fmt.Errorf("no pack %q is installed in %s, which has %s", args[0], dir, cmp.Or(strings.Join(installedNames(), ", "), "none"))
		},
	}
}

func installedNames() (names []string) {
	if dir, err := packstore.UserDir(); err == nil {
		for _, file := range packstore.Installed(dir) {
			names = append(names, file.Name)
		}
	}
	return names
}
