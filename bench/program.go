package main

import (
	"bufio"
	"cmp"
	_ "embed"
	"encoding/json"
	"fmt"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"time"

	"example.com/abaco/host"
)

//go:embed peers/pandas_book.py
var pandasSource string

const priceBook = "BS_CALL(spot, strike, time, rate, vol, dividend)"

// A rig holds a host in this process, and a folder for the program and its files.
type rig struct {
	host *host.Host
	dir  string
}

// once returns the path of a file in the rig's folder, which create makes the first time.
func (r *rig) once(name string, create func(path string) error) (string, error) {
	path := filepath.Join(r.dir, name)
	if _, err := os.Stat(path); err == nil {
		return path, nil
	}
	return path, create(path)
}

func (r *rig) abaco() (string, error) {
	return r.once("abaco", func(path string) error {
		_, err := execute(nil, []string{"env", "CGO_ENABLED=0", "go", "build", "-o", path, "example.com/abaco/host/cmd/abaco"})
		return err
	})
}

// book writes the book of options as a CSV file, with six decimals.
func (r *rig) book(rows int) (string, error) {
	return r.once(fmt.Sprint(rows, ".csv"), func(path string) error {
		in, text := optionColumns(rows), []byte("spot,strike,time,rate,vol,dividend\n")
		for row := range rows {
			for _, column := range in {
				text = append(strconv.AppendFloat(text, column[row], 'f', 6, 64), ',')
			}
			text[len(text)-1] = '\n'
		}
		return os.WriteFile(path, text, 0o600)
	})
}

// pricing returns the command that prices a book from its file into another.
func (r *rig) pricing(rows int) ([]string, error) {
	abaco, unbuilt := r.abaco()
	book, err := r.book(rows)
	return []string{abaco, "eval", "--data", book, "--out", book + ".abaco.csv", priceBook}, cmp.Or(unbuilt, err)
}

// race returns the best times of two commands.
func race(first, second []string) (float64, float64, error) {
	run := func(command []string) func() error {
		return func() error { _, err := execute(nil, command); return err }
	}
	times, err := bestWallTimes(run(first), run(second))
	return times[0], times[1], err
}

func coldStart(r *rig) (ours, theirs float64, err error) {
	abaco, err := r.abaco()
	if err != nil {
		return 0, 0, err
	}
	return race([]string{abaco, "eval", "BS_CALL(100,100,1,0.05,0.2)"}, []string{*pythonPath, "-c", "import QuantLib"})
}

func twoCores(formula string) func(*rig) (two, one float64, err error) {
	return func(r *rig) (float64, float64, error) {
		abaco, err := r.abaco()
		if err != nil {
			return 0, 0, err
		}
		return race([]string{"taskset", "-c", "0,1", abaco, "eval", formula}, []string{"taskset", "-c", "1", abaco, "eval", formula})
	}
}

func tenTimesTheFile(r *rig) (ten, one float64, err error) {
	large, err := r.pricing(10_000_000)
	small, other := r.pricing(1_000_000)
	if err = cmp.Or(err, other); err != nil {
		return 0, 0, err
	}
	return race(large, small)
}

func fileBesidePandas(r *rig) (ours, theirs float64, err error) {
	command, err := r.pricing(1_000_000)
	if err != nil {
		return 0, 0, err
	}
	book, priced := command[3], command[5]
	if ours, theirs, err = race(command, []string{*pythonPath, "-c", pandasSource, book, book + ".pandas.csv"}); err != nil {
		return 0, 0, err
	}
	got, want := readColumn(priced), readColumn(book+".pandas.csv")
	if worst := worstDifference(got, want); len(got) != len(want) || !(worst < 1e-11) {
		err = fmt.Errorf("%d prices are %.2g from pandas's %d", len(got), worst, len(want))
	}
	return ours, theirs, err
}

// readColumn gives NaN for what it cannot read, which no comparison passes.
func readColumn(path string) (numbers []float64) {
	text, _ := os.ReadFile(path)
	for line := range strings.SplitSeq(strings.TrimSpace(string(text)), "\n") {
		x, err := strconv.ParseFloat(strings.TrimSpace(line), 64)
		if err != nil {
			x = math.NaN()
		}
		numbers = append(numbers, x)
	}
	return numbers
}

// peakMemory compares the host's and the pack's peaks, less the 150 MB that any size
// is allowed, with the size of the book's six columns and their prices.
func peakMemory(rows int) func(*rig) (peak, numbers float64, err error) {
	return func(r *rig) (float64, float64, error) {
		command, err := r.pricing(rows)
		if err != nil {
			return 0, 0, err
		}
		// Reading from a pipe, abaco stays after its answer, and can be looked at.
		cmd := exec.Command(command[0], "eval", "--data", command[3], "--format", "csv")
		stdin, _ := cmd.StdinPipe()
		stdout, _ := cmd.StdoutPipe()
		if err := cmd.Start(); err != nil {
			return 0, 0, err
		}
		fmt.Fprintln(stdin, priceBook)
		for lines, read := bufio.NewScanner(stdout), 0; read < rows && lines.Scan(); {
			read++
		}
		peak := peakOfTree(strconv.Itoa(cmd.Process.Pid))
		stdin.Close()
		if err := cmd.Wait(); err != nil || peak == 0 {
			return 0, 0, cmp.Or(err, fmt.Errorf("/proc is %w", errNotInstalled))
		}
		return peak, float64(rows) * 7 * 8, nil
	}
}

func peakOfTree(pid string) (bytes float64) {
	status, _ := os.ReadFile("/proc/" + pid + "/status")
	if match := regexp.MustCompile(`VmHWM:\s*(\d+) kB`).FindSubmatch(status); match != nil {
		bytes, _ = strconv.ParseFloat(string(match[1]), 64)
		bytes *= 1024
	}
	others, _ := filepath.Glob("/proc/[0-9]*/status")
	for _, path := range others {
		if other, _ := os.ReadFile(path); strings.Contains(string(other), "\nPPid:\t"+pid+"\n") {
			bytes += peakOfTree(filepath.Base(filepath.Dir(path)))
		}
	}
	return bytes
}

// slowestExample times every function's example, warm, and prints the slowest.
func slowestExample(r *rig) (slowest, allowed float64, err error) {
	abaco, err := r.abaco()
	if err != nil {
		return 0, 0, err
	}
	var functions []struct{ Name, Example string }
	listing, err := execute(nil, []string{abaco, "functions", "--format", "json"})
	if err = cmp.Or(err, json.Unmarshal(listing, &functions)); err != nil {
		return 0, 0, err
	}
	cmd := exec.Command(abaco, "eval", "--format", "json")
	stdin, _ := cmd.StdinPipe()
	stdout, _ := cmd.StdoutPipe()
	if err := cmd.Start(); err != nil {
		return 0, 0, err
	}
	answers := bufio.NewReader(stdout)
	for _, f := range functions {
		best := math.Inf(1)
		for range 3 {
			start := time.Now()
			fmt.Fprintln(stdin, f.Example)
			_, _ = answers.ReadString('\n') // A failure shows in the exit status.
			best = min(best, time.Since(start).Seconds())
		}
		if slowest = max(slowest, best); best > 0.02 {
			fmt.Fprintf(os.Stderr, "%s takes %s\n", f.Name, duration(best))
		}
	}
	stdin.Close()
	return slowest, 0.05, cmd.Wait()
}
