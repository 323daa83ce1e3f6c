// Package packstore knows where other teams' packs lie on disk.
//
// An installed pack is the folder NAME@CHECKSUM in the user's pack folder, with
// the program abaco-pack-NAME inside. One rename thus installs it together with its checksum.
package packstore

import (
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"time"
)

// Prefix starts the file name of every pack.
const Prefix = "abaco-pack-"

// A File is a pack's program. Two that are equal are the same program.
type File struct {
	Name     string
	Path     string
	Checksum string // As recorded at install; empty in a plain folder.
	Size     int64
	Mode     os.FileMode
	Modified time.Time
}

// Home returns the folder in which abaco keeps the user's own files: ABACO_HOME, or abaco in the system's folder for settings.
func Home() (string, error) {
	if home := os.Getenv("ABACO_HOME"); home != "" {
		return filepath.Abs(home)
	}
	config, err := os.UserConfigDir()
	return filepath.Join(config, "abaco"), err
}

// UserDir returns the folder of the user's installed packs.
func UserDir() (string, error) {
	home, err := Home()
	return filepath.Join(home, "packs"), err
}

// Installed returns the packs in a folder of installed ones. While one replaces another, it gives the newer.
func Installed(dir string) []File {
	var files []File
	for _, file := range everyVersion(dir) {
		switch last := len(files) - 1; {
		case last < 0 || files[last].Name != file.Name:
			files = append(files, file)
		case file.Modified.After(files[last].Modified):
			files[last] = file
		}
	}
	return files
}

// everyVersion returns the installed programs in order of name. If one goes
// while the folder is read, its successor may have been missed, so it reads again.
func everyVersion(dir string) (files []File) {
	const mostReads = 4
	for range mostReads {
		entries, _ := os.ReadDir(dir) // No folder, no packs.
		files = nil
		steady := true
		for _, entry := range entries {
			name, checksum, ok := strings.Cut(entry.Name(), "@")
			if !ok {
				continue
			}
			file, ok := stat(filepath.Join(dir, entry.Name(), ProgramName(name)))
			if steady = steady && ok; ok {
				file.Checksum = checksum
				files = append(files, file)
			}
		}
		if steady {
			break
		}
	}
	return files
}

// In returns the packs that lie in a plain folder.
func In(dir string) []File {
	entries, _ := os.ReadDir(dir) // The host checked the folder when it started.
	var files []File
	for _, entry := range entries {
		if file, ok := stat(filepath.Join(dir, entry.Name())); ok {
			files = append(files, file)
		}
	}
	return files
}

// ProgramName returns the file name of a pack's program on this system.
func ProgramName(name string) string {
	if runtime.GOOS == "windows" {
		return Prefix + name + ".exe"
	}
	return Prefix + name
}

func stat(path string) (File, bool) {
	name := strings.TrimSuffix(strings.TrimPrefix(filepath.Base(path), Prefix), ".exe")
	if filepath.Base(path) != ProgramName(name) || strings.Contains(name, ".") {
		return File{}, false
	}
	info, err := os.Stat(path)
	if err != nil || !info.Mode().IsRegular() {
		return File{}, false
	}
	return File{Name: name, Path: path, Size: info.Size(), Mode: info.Mode(), Modified: info.ModTime()}, true
}

// Checksum returns a file's SHA-256 in hex.
func Checksum(path string) (string, error) {
	file, err := os.Open(path)
	if err != nil {
		return "", err
	}
	defer file.Close()
	hash := sha256.New()
	if _, err := io.Copy(hash, file); err != nil {
		return "", err
	}
	return hex.EncodeToString(hash.Sum(nil)), nil
}

// Verify returns an error unless the file has that checksum.
func Verify(path, want string) error {
	got, err := Checksum(path)
	if err == nil && got != want {
		err = fmt.Errorf("%s no longer has the checksum that was recorded for it; if you trust it, install it again", path)
	}
	return err
}
