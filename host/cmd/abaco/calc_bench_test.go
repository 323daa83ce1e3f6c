package main

import (
	"archive/zip"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"testing"

	"example.com/abaco/host/internal/bridge/calc"
	"example.com/abaco/host/internal/bridge/calc/calctest"
	"example.com/abaco/host/internal/sheet"
)

// BenchmarkCalc recalculates a book of options, beside an add-in function that takes the same arguments and does nothing.
func BenchmarkCalc(b *testing.B) {
	b.Setenv("ABACO_HOME", b.TempDir())
	profile := calctest.Install(b, "abaco")
	addIdleAddIn(b, profile)
	office := profile.Start(b)
	run := func(name string, rows int, enter func(c *calctest.Calc, function string)) {
		for _, function := range []string{"BS_CALL", "DO_NOTHING"} {
			b.Run(name+"/"+function, func(b *testing.B) {
				c, book := office.For(b), make([][]float64, rows)
				for i := range book {
					x := float64(i) / float64(rows)
					book[i] = []float64{100, 70 + 60*x, 3 - 2.9*x, 0.01 + 0.07*x, 0.1 + 0.5*x}
				}
				c.Do("put", fmt.Sprintf("A1:E%d", rows), book)
				enter(c, function)
				c.Do("recalculate")
				for b.Loop() {
					c.Enter("H1", "1") // After an edit, the add-in reuses nothing.
					c.Do("recalculate")
				}
				if last := c.Read(fmt.Sprintf("F%d", rows)).Cell(0); last.Number <= 0 {
					b.Fatalf("the last row gives %s", last.Quote())
				}
			})
		}
	}
	separately := func(c *calctest.Calc, function string) {
		c.Enter("F1", "="+function+"(A1;B1;C1;D1;E1)")
		c.Do("fill_down", "F1:F10000")
	}
	run("10000 cells", 10_000, separately)
	run("10000 cells with a zero", 10_000, func(c *calctest.Calc, function string) {
		c.Enter("D1", "0") // The add-in must then look for blanks.
		separately(c, function)
	})
	run("array of 100000 rows", 100_000, func(c *calctest.Calc, function string) {
		c.Do("enter_array", "F1:F100000", "="+function+"(A1:A100000;B1:B100000;C1:C100000;D1:D100000;E1:E100000)")
	})
}

func addIdleAddIn(b *testing.B, profile *calctest.Profile) {
	path := filepath.Join(b.TempDir(), "idle.oxt")
	err := sheet.Replace(path, func(w io.Writer) error {
		archive := zip.NewWriter(w)
		if err := archive.AddFS(os.DirFS("testdata/idle-addin")); err != nil {
			return err
		}
		return archive.Close()
	})
	if err != nil {
		b.Fatal(err)
	}
	args := []string{"add", path}
	if calc.ForAllUsers() {
		args = append(args, "--shared")
	}
	profile.Variables = append(profile.Variables, calc.SystemPythonFirst()...)
	profile.Run(b, "unopkg", args...)
}
