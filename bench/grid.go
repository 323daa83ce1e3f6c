package main

import (
	"bufio"
	"cmp"
	"fmt"
	"io"
	"os"
	"os/exec"
	"regexp"
	"strings"
)

const gridTrees = "SUM(CRR_PUT_AMER(100, 70+SEQUENCE(120000)/2000, 1, 0.05, 0.3, 1000))"

func twoWorkers(r *rig) (two, one float64, err error) {
	var d daemons
	defer d.stop()
	pair, unpaired := d.grid(r, "0", "1")
	single, err := d.grid(r, "1")
	if err = cmp.Or(unpaired, err); err != nil {
		return 0, 0, err
	}
	return raceAlike(pair, single)
}

func oneWorker(r *rig) (remote, local float64, err error) {
	var d daemons
	defer d.stop()
	single, err := d.grid(r, "1")
	if err != nil {
		return 0, 0, err
	}
	abaco, _ := r.abaco() // The grid has built it.
	return raceAlike(single, []string{"taskset", "-c", "1", abaco, "eval", "--format", "json", gridTrees})
}

// raceAlike races two commands, once they have printed the same.
func raceAlike(first, second []string) (float64, float64, error) {
	got, failed := execute(nil, first)
	want, err := execute(nil, second)
	if err = cmp.Or(failed, err); err != nil {
		return 0, 0, err
	}
	if string(got) != string(want) {
		return 0, 0, fmt.Errorf("the answers differ: %s and %s", got, want)
	}
	return race(first, second)
}

// daemons are servers and workers on loopback.
type daemons []*exec.Cmd

// grid starts a NATS server and a worker pinned to each core, and returns the command that prices trees on them.
func (d *daemons) grid(r *rig, cores ...string) ([]string, error) {
	abaco, err := r.abaco()
	if err != nil {
		return nil, err
	}
	log, err := d.start("taskset", "-c", "0,1", "nats-server", "--addr", "127.0.0.1", "--port", "-1")
	url := "nats://" + regexp.MustCompile(`127\.0\.0\.1:\d+`).FindString(log)
	for i := 0; i < len(cores) && err == nil; i++ {
		_, err = d.start("taskset", "-c", cores[i], abaco, "worker", "--nats", url)
	}
	return []string{"taskset", "-c", "0,1", abaco, "eval", "--nats", url, "--format", "json", gridTrees}, err
}

// start returns what a program has printed by the time that it is ready.
func (d *daemons) start(command ...string) (log string, err error) {
	cmd := exec.Command(command[0], command[1:]...)
	printed, err := cmd.StderrPipe()
	if err == nil {
		err = cmd.Start()
	}
	if err != nil {
		return "", err
	}
	*d = append(*d, cmd)
	for lines := bufio.NewScanner(printed); lines.Scan(); {
		if log += lines.Text() + "\n"; strings.Contains(lines.Text(), "is ready") {
			go io.Copy(io.Discard, printed) //nolint:errcheck // It ends with the program.
			return log, nil
		}
	}
	return "", fmt.Errorf("%s did not start: %s", strings.Join(command, " "), log)
}

func (d *daemons) stop() {
	for _, cmd := range *d {
		_ = cmd.Process.Signal(os.Interrupt)
		_ = cmd.Wait()
	}
}
