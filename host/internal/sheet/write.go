package sheet

import (
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"example.com/abaco/host/display"
	"example.com/abaco/plugins/value"
)

// Write saves results as .csv, one under another with an empty line between,
// or as .xlsx, a sheet each. The file appears whole or not at all.
func Write(path string, results ...value.Table) error {
	var write func(io.Writer, []value.Table) error
	switch strings.ToLower(filepath.Ext(path)) {
	case ".csv":
		write = writeCSV
	case ".xlsx":
		write = writeWorkbook
	default:
		return fmt.Errorf("cannot write %s: the name must end in .csv or .xlsx", path)
	}
	return Replace(path, func(w io.Writer) error { return write(w, results) })
}

// Replace saves what write writes. The file appears whole or not at all.
func Replace(path string, write func(io.Writer) error) error {
	err := replace(path, write)
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathErr.Err // Its path is the draft's.
	}
	if err != nil {
		return fmt.Errorf("cannot write %s: %w", path, err)
	}
	return nil
}

// replace writes a draft beside the file and renames it. A file that was there keeps its permissions and its links.
func replace(path string, write func(io.Writer) error) error {
	if target, err := filepath.EvalSymlinks(path); err == nil {
		path = target
	}
	old, statErr := os.Stat(path)
	if statErr == nil && !old.Mode().IsRegular() {
		return errors.New("it is not an ordinary file")
	}
	draft := filepath.Join(filepath.Dir(path), ".abaco-"+rand.Text()+".tmp")
	file, err := os.OpenFile(draft, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666) //nolint:gosec // The umask narrows it, as for any new file.
	if err != nil {
		return err
	}
	defer os.Remove(draft) // After the rename there is nothing to remove.
	defer file.Close()
	if statErr == nil {
		if err := file.Chmod(old.Mode().Perm()); err != nil {
			return err
		}
	}
	if err := write(file); err != nil {
		return err
	}
	if err := file.Sync(); err != nil {
		return err
	}
	if err := file.Close(); err != nil {
		return err
	}
	return os.Rename(draft, path)
}

func writeCSV(w io.Writer, results []value.Table) error {
	for i, t := range results {
		if i > 0 {
			if _, err := io.WriteString(w, "\n"); err != nil {
				return err
			}
		}
		if err := display.CSV(w, t); err != nil {
			return err
		}
	}
	return nil
}
