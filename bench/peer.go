package main

import (
	"bytes"
	"cmp"
	"crypto/sha256"
	_ "embed"
	"encoding/binary"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"sync"
)

// A peer is another program that does a workload.
//
// It is started with a task and a number of rows, and reads the columns one after another from
// standard input. It writes its best time in seconds, then an answer for each row. All are raw float64s.
type peer struct {
	name      string
	program   func() (command []string, err error)
	task      string  // The workload's name, unless this is set.
	rows      int     // A slow peer does only the first rows. It does all unless this is set.
	tolerance float64 // How far its answers may be off.
}

var (
	//go:embed peers/quantlib.cpp
	quantLibSource string
	//go:embed peers/vector.c
	vectorSource string
	//go:embed peers/python.py
	pythonSource string

	quantLibProgram = compiled(quantLibSource, "g++", "-x", "c++", "-", "-O2", "-std=c++17", "-lQuantLib")
	vectorProgram   = compiled(vectorSource, "gcc", "-x", "c", "-", "-O3", "-ffast-math", "-march=native", "-mprefer-vector-width=512", "-lmvec", "-lm")
)

func quantLib(rows int, tolerance float64) peer {
	return peer{name: "QuantLib C++", program: quantLibProgram, rows: rows, tolerance: tolerance}
}

func vectorC(rows int, tolerance float64) peer {
	return peer{name: "vector C", program: vectorProgram, rows: rows, tolerance: tolerance}
}

// python returns the peer that uses a library, whose function in python.py is WORKLOAD_LIBRARY.
func python(library string, rows int, tolerance float64) peer {
	program := func() ([]string, error) {
		if exec.Command(*pythonPath, "-c", "import numpy, "+library).Run() != nil {
			return nil, fmt.Errorf("%s is %w for %s", library, errNotInstalled, *pythonPath)
		}
		return []string{*pythonPath, "-c", pythonSource, library}, nil
	}
	return peer{name: "Python, " + library, program: program, rows: rows, tolerance: tolerance}
}

var errNotInstalled = errors.New("not installed")

// compiled returns a program that is built when first needed, and kept in the user's cache.
func compiled(source string, compiler ...string) func() ([]string, error) {
	return sync.OnceValues(func() ([]string, error) {
		cache, err := os.UserCacheDir()
		if err != nil {
			return nil, err
		}
		// The key covers the preprocessed source, so that a new library or processor builds anew.
		expanded, err := execute([]byte(source), append(compiler[:len(compiler):len(compiler)], "-E", "-dD"))
		if err != nil {
			return nil, fmt.Errorf("a compiler or library is %w: %w", errNotInstalled, err)
		}
		path := filepath.Join(cache, "abaco", "bench", fmt.Sprintf("%.12x", sha256.Sum256(fmt.Append(expanded, compiler))))
		if _, err := os.Stat(path); err == nil {
			return []string{path}, nil
		}
		if err := os.MkdirAll(filepath.Dir(path), 0o755); err != nil {
			return nil, err
		}
		partial := fmt.Sprint(path, ".", os.Getpid())
		if _, err := execute([]byte(source), append(compiler, "-o", partial)); err != nil {
			return nil, err
		}
		return []string{path}, os.Rename(partial, path)
	})
}

func (p peer) run(workload string, in columns) (seconds float64, answers []float64, err error) {
	command, err := p.program()
	if err != nil {
		return 0, nil, err
	}
	rows := min(cmp.Or(p.rows, in.rows()), in.rows())
	var input []byte
	for _, column := range in {
		if input, err = binary.Append(input, binary.NativeEndian, column[:rows]); err != nil {
			return 0, nil, err
		}
	}
	output, err := execute(input, append(command, cmp.Or(p.task, workload), strconv.Itoa(rows)))
	if err != nil {
		return 0, nil, err
	}
	numbers := make([]float64, 1+rows)
	if _, err := binary.Decode(output, binary.NativeEndian, numbers); err != nil {
		return 0, nil, fmt.Errorf("%d bytes are too few for %d answers", len(output), rows)
	}
	return numbers[0], numbers[1:], nil
}

// execute returns a command's output, or an error with what it printed.
func execute(input []byte, command []string) ([]byte, error) {
	var complaint strings.Builder
	c := exec.Command(command[0], command[1:]...)
	c.Stdin, c.Stderr = bytes.NewReader(input), &complaint
	output, err := c.Output()
	if err != nil {
		return nil, fmt.Errorf("%s: %w: %.400s", filepath.Base(command[0]), err, strings.Join(strings.Fields(complaint.String()), " "))
	}
	return output, nil
}
