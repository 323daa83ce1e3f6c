package main

import (
	"path/filepath"
	"strconv"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"

	"example.com/abaco/host"
)

func TestMain(m *testing.M) {
	host.ServePack(standardPacks()...)
	testscript.Main(m, map[string]func(){"abaco": main, "abaco-pack-probe": serveProbePack})
}

// The scripts use the program as a user does, with its packs in their own processes.
func TestScripts(t *testing.T) {
	samples, err := filepath.Abs("../../../notebooks")
	if err != nil {
		t.Fatal(err)
	}
	testscript.Run(t, testscript.Params{
		Dir: "testdata",
		Setup: func(env *testscript.Env) error {
			env.Setenv("SAMPLES", samples)
			env.Setenv("ABACO_HOME", filepath.Join(env.WorkDir, "home"))
			return nil
		},
		Cmds: map[string]func(*testscript.TestScript, bool, []string){
			// exits STATUS PROGRAM ARGS… runs a program that must end with that status.
			"exits": func(ts *testscript.TestScript, _ bool, args []string) {
				if err := ts.Exec(args[1], args[2:]...); err == nil || err.Error() != "exit status "+args[0] {
					ts.Fatalf("got %v, want exit status %s", err, strconv.Quote(args[0]))
				}
			},
		},
	})
}
