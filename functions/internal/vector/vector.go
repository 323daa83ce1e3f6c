// Package vector holds kernels over columns, in AVX-512, AVX2 and plain Go. All three give the same
// bits, so a result depends neither on the processor nor on its row.
//
// The first slice of a kernel sets the number of rows, and a shorter one makes it panic. An output
// may be one of the inputs. Rows are done eight or four at a time, and the last few one by one.
//
// The environment variable ABACO_CPU, set to avx512, avx2 or generic, caps the path that is taken.
// The kernels are written in the module gen.
package vector

//go:generate go run -C gen .

import (
	"os"
	"strings"

	"golang.org/x/sys/cpu"
)

// A Path is an instruction set that the kernels can run on.
type Path int

// The paths, slowest first.
const (
	Generic Path = iota
	AVX2
	AVX512
)

// String returns the path's name in ABACO_CPU.
func (p Path) String() string { return [...]string{"generic", "avx2", "avx512"}[p] }

var current = capped(os.Getenv("ABACO_CPU"))

// Current returns the path that the kernels take.
func Current() Path { return current }

// OnEveryPath calls f once under each path that the processor has. It is for tests,
// and nothing else may run a kernel meanwhile.
func OnEveryPath(f func(Path)) {
	defer func(before Path) { current = before }(current)
	for path := range fastest() + 1 {
		current = path
		f(path)
	}
}

// capped returns the named path if the processor has it, and otherwise its fastest.
func capped(name string) Path {
	for path := range fastest() {
		if strings.EqualFold(name, path.String()) {
			return path
		}
	}
	return fastest()
}

func fastest() Path {
	switch {
	case !cpu.X86.HasAVX2 || !cpu.X86.HasFMA:
		return Generic
	case cpu.X86.HasAVX512F && cpu.X86.HasAVX512DQ && cpu.X86.HasAVX512VL:
		return AVX512
	}
	return AVX2
}

// pick is the twins' form of a blend.
func pick(condition bool, yes, no float64) float64 {
	if condition {
		return yes
	}
	return no
}
