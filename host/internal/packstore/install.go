package packstore

import (
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"
)

// scratchPrefix starts the name of a folder that is on its way in or out. No host looks in one.
const scratchPrefix = ".scratch-"

// A Staged pack has been copied beside the installed ones, where it can be tried but no host sees it.
type Staged struct {
	Path     string
	dir      string
	checksum string
}

// Stage copies a program into the folder of installed packs. The caller must discard the result.
func Stage(dir, program string) (*Staged, error) {
	if err := os.MkdirAll(dir, 0o700); err != nil {
		return nil, err
	}
	sweep(dir)
	scratch, err := os.MkdirTemp(dir, scratchPrefix)
	if err != nil {
		return nil, err
	}
	s := &Staged{Path: filepath.Join(scratch, ProgramName("staged")), dir: dir}
	if err = copyProgram(s.Path, program); err == nil {
		s.checksum, err = Checksum(s.Path)
	}
	if err != nil {
		s.Discard()
		return nil, err
	}
	return s, nil
}

func copyProgram(to, from string) error {
	source, err := os.Open(from)
	if err != nil {
		return err
	}
	defer source.Close()
	target, err := os.OpenFile(to, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o755)
	if err != nil {
		return err
	}
	_, err = io.Copy(target, source)
	return errors.Join(err, target.Sync(), target.Close())
}

// Discard removes the copy, unless it was committed.
func (s *Staged) Discard() { _ = os.RemoveAll(filepath.Dir(s.Path)) }

// Commit installs the copy with one rename, and removes the pack's earlier versions.
func (s *Staged) Commit(name string) error {
	// Listed first, so that two installs at once cannot each remove the other.
	earlier := versions(s.dir, name)
	scratch, folder := filepath.Dir(s.Path), filepath.Join(s.dir, name+"@"+s.checksum)
	named, path := filepath.Join(scratch, ProgramName(name)), filepath.Join(folder, ProgramName(name))
	if err := errors.Join(os.Rename(s.Path, named), os.Chtimes(named, time.Time{}, time.Now())); err != nil {
		return err
	}
	// If the folder is there already, this is the same program again, whose first copy may be damaged.
	if err := os.Rename(scratch, folder); err != nil && os.Rename(named, path) != nil {
		return err
	}
	for _, old := range earlier {
		if old.Path == path {
			continue
		}
		if err := removeVersion(old); err != nil {
			return fmt.Errorf("the %s pack is installed, but an earlier version is in the way: %w", name, err)
		}
	}
	return nil
}

// Remove uninstalls a pack, and reports whether it was there.
func Remove(dir, name string) (bool, error) {
	files := versions(dir, name)
	for _, file := range files {
		if err := removeVersion(file); err != nil {
			return true, err
		}
	}
	return len(files) > 0, nil
}

// versions lists a pack's programs with the one in force last, so that removing them in order never revives another.
func versions(dir, name string) []File {
	files := slices.DeleteFunc(everyVersion(dir), func(f File) bool { return f.Name != name })
	slices.SortFunc(files, func(a, b File) int { return a.Modified.Compare(b.Modified) })
	return files
}

// removeVersion moves the program away first, since Windows lets a running one be renamed but not deleted.
func removeVersion(file File) error {
	folder := filepath.Dir(file.Path)
	scratch, err := os.MkdirTemp(filepath.Dir(folder), scratchPrefix)
	if err != nil {
		return err
	}
	defer os.RemoveAll(scratch)
	if err := os.Rename(file.Path, filepath.Join(scratch, "removed")); err != nil && !errors.Is(err, os.ErrNotExist) {
		return err
	}
	_ = os.Remove(folder) // Without its program it is no pack.
	return nil
}

// sweep removes what interrupted installs have left.
func sweep(dir string) {
	entries, _ := os.ReadDir(dir)
	for _, entry := range entries {
		if info, err := entry.Info(); err == nil && strings.HasPrefix(entry.Name(), scratchPrefix) && time.Since(info.ModTime()) > time.Hour {
			_ = os.RemoveAll(filepath.Join(dir, entry.Name()))
		}
	}
}
