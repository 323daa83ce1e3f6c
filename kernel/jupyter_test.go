//go:build unix

package kernel_test

import (
	"os"
	"os/exec"
	"path/filepath"
	"testing"
)

// inJupyter installs the kernels, and runs classes of testdata/kernels.py against them.
func inJupyter(t *testing.T, classes ...string) {
	t.Helper()
	if err := exec.Command("python3", "-c", "import jupyter_kernel_test, nbclient").Run(); err != nil {
		if os.Getenv("CI") == "true" {
			t.Fatal("python3 lacks jupyter_kernel_test or nbclient")
		}
		t.Skip("needs pip install jupyter_kernel_test nbclient")
	}
	program, packs := abaco(t), t.TempDir()
	run(t, ".", program, "kernel", "install", "--pack-dir", packs)
	t.Setenv("PACK_FOLDER", packs)
	t.Setenv("DESK_PACK", filepath.Join(scratch, "packs", "abaco-pack-desk"))
	run(t, ".", "python3", append([]string{"-B", "testdata/kernels.py"}, classes...)...)
}

func TestFormulaKernel(t *testing.T) { inJupyter(t, "Protocol", "Formulas") }

func TestGoKernel(t *testing.T) {
	for _, tool := range []string{"gonb", "goimports"} {
		if _, err := exec.LookPath(tool); err != nil {
			t.Skip("needs " + tool + " on the PATH")
		}
	}
	inJupyter(t, "Go")
}
