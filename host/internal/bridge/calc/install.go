package calc

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
)

const fileName = "abaco.oxt"

var errNoCalc = errors.New("LibreOffice was not found; put the folder of its program unopkg on the PATH, " +
	"or write the add-in with --out abaco.oxt and add it in Calc under Tools > Extensions")

// ForAllUsers reports whether the add-in is installed for the whole machine. LibreOffice lets root install in no other way.
func ForAllUsers() bool { return os.Geteuid() == 0 }

// Install adds the add-in to LibreOffice, in place of any earlier one.
func (a AddIn) Install(ctx context.Context) error {
	if err := a.Host.locateSecrets(); err != nil {
		return err
	}
	var extension bytes.Buffer
	if err := a.Write(&extension); err != nil {
		return err
	}
	dir, err := os.MkdirTemp("", "abaco-calc-")
	if err != nil {
		return err
	}
	defer os.RemoveAll(dir)
	path := filepath.Join(dir, fileName)
	if err := os.WriteFile(path, extension.Bytes(), 0o644); err != nil {
		return err
	}
	if _, err := unopkg(ctx, ForAllUsers(), "add", "--force", path); err != nil {
		if !errors.Is(err, errNoCalc) {
			err = fmt.Errorf("%w\nClose LibreOffice and try again. On Linux the add-in also needs the packages "+
				"python3-uno and libreoffice-script-provider-python, or their like", err)
		}
		return err
	}
	return a.Host.keepSecrets()
}

// Uninstall removes the add-in from LibreOffice.
func Uninstall(ctx context.Context) error {
	if _, err := unopkg(ctx, ForAllUsers(), "remove", identifier); err != nil {
		return err
	}
	return new(Host).keepSecrets()
}

// unopkg runs LibreOffice's extension manager, and returns what it prints.
func unopkg(ctx context.Context, shared bool, args ...string) ([]byte, error) {
	program, err := findUnopkg()
	if err != nil {
		return nil, err
	}
	if shared {
		args = append(args, "--shared")
	}
	cmd := exec.CommandContext(ctx, program, args...)
	cmd.Env = append(os.Environ(), SystemPythonFirst()...)
	output, err := cmd.CombinedOutput()
	if err != nil {
		return nil, fmt.Errorf("LibreOffice's unopkg %s failed (%w): %s", args[0], err, bytes.TrimSpace(output))
	}
	return output, nil
}

// SystemPythonFirst returns the variables under which LibreOffice finds its Python. A Linux distribution's build takes
// its library from the first python3 on the PATH, and fails with std::bad_alloc if that is a virtual environment's.
func SystemPythonFirst() []string {
	if runtime.GOOS != "linux" {
		return nil
	}
	return []string{"PATH=/usr/bin:" + os.Getenv("PATH")}
}

func findUnopkg() (string, error) {
	if program, err := exec.LookPath("unopkg"); err == nil {
		return program, nil
	}
	for _, home := range officeHomes() {
		for _, folder := range []string{"program", "MacOS"} {
			if program, err := exec.LookPath(filepath.Join(home, folder, "unopkg")); err == nil {
				return program, nil
			}
		}
	}
	return "", errNoCalc
}

// officeHomes lists the folders in which LibreOffice is usually installed.
func officeHomes() []string {
	switch runtime.GOOS {
	case "windows":
		return []string{filepath.Join(os.Getenv("ProgramFiles"), "LibreOffice")}
	case "darwin":
		return []string{"/Applications/LibreOffice.app/Contents"}
	}
	own, _ := filepath.Glob("/opt/libreoffice*")
	return append([]string{"/usr/lib/libreoffice", "/usr/lib64/libreoffice"}, own...)
}
