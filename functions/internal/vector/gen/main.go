// Gen writes the kernels of package vector. Run it with go generate.
//
// To add a kernel, write it with package lanes in a file of its own and add its group to groups.
package main

import (
	"log"
	"path/filepath"

	"example.com/abaco/functions/internal/vector/gen/lanes"
)

// groups maps the first part of the generated files' names to the kernels in them.
var groups = map[string][]lanes.Kernel{
	"american": americanKernels,

	"blackscholes": blackScholesKernels,

	"elementary": elementaryKernels,

	"normal": normalKernels,

	"simulation": simulationKernels,

	"tree": treeKernels,
}

func main() {
	for name, kernels := range groups {
		if err := lanes.Write(filepath.Join("..", name), kernels); err != nil {
			log.Fatal(err)
		}
	}
}
