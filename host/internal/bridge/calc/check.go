package calc

import (
	"bytes"
	"context"
	"encoding/json"
	"fmt"
	"io/fs"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"reflect"

	"example.com/abaco/plugins/sdk"
)

// A Finding is the state of the installed add-in.
type Finding struct {
	Installed bool
	Detail    string
	Remedy    string // Empty if all is well.
}

// Check compares the installed add-in with the functions that this program offers. It asks nothing of a server.
func Check(ctx context.Context, functions []sdk.Signature) Finding {
	const reinstall = "close Calc and run: abaco bridge calc --install"
	installed, err := readInstalled(ctx)
	switch {
	case err != nil:
		return Finding{Installed: true, Detail: err.Error(), Remedy: reinstall}
	case installed == nil:
		return Finding{Detail: "the add-in is not installed", Remedy: reinstall}
	}
	host, count := installed.Host, len(installed.Functions)-1
	if host.URL != "" {
		return Finding{Installed: true, Detail: fmt.Sprintf("%d functions, answered by %s", count, host.URL)}
	}
	if _, err := exec.LookPath(host.Program); err != nil {
		return Finding{Installed: true, Detail: fmt.Sprintf("the add-in starts %s, which is missing", host.Program), Remedy: reinstall}
	}
	if !reflect.DeepEqual(installed.Functions, describe(functions)) {
		detail := fmt.Sprintf("the add-in's %d functions are not the %d that the packs now declare", count, len(functions))
		return Finding{Installed: true, Detail: detail, Remedy: reinstall}
	}
	return Finding{Installed: true, Detail: fmt.Sprintf("%d functions, answered by %s", count, host.Program)}
}

// readInstalled returns nil if there is no add-in. The user's own comes before the machine's, as it does in Calc.
func readInstalled(ctx context.Context) (*settings, error) {
	for _, shared := range []bool{false, true} {
		copies := unpackedCopies(shared)
		if len(copies) == 0 || !shared && ForAllUsers() {
			continue // Starting unopkg would make a profile for someone who has none.
		}
		// A copy that was replaced or removed stays on the disk for a while.
		listing, err := unopkg(ctx, shared, "list")
		if err != nil {
			return nil, err
		}
		for _, folder := range copies {
			if bytes.Contains(listing, []byte("/"+filepath.Base(filepath.Dir(folder))+"/")) {
				return readSettings(folder)
			}
		}
	}
	return nil, nil
}

func readSettings(folder string) (*settings, error) {
	var s settings
	text, err := os.ReadFile(filepath.Join(folder, settingsFile))
	if err == nil {
		err = json.Unmarshal(text, &s)
	}
	if err != nil {
		return nil, fmt.Errorf("the add-in is damaged: %w", err)
	}
	return &s, nil
}

// unpackedCopies lists the folders into which LibreOffice has unpacked the add-in.
func unpackedCopies(shared bool) (folders []string) {
	for _, cache := range extensionCaches(shared) {
		found, _ := fs.Glob(os.DirFS(cache), "uno_packages/*/*.oxt/pythonpath/abaco_calc")
		for _, path := range found {
			folders = append(folders, filepath.Join(cache, path, "..", ".."))
		}
	}
	return folders
}

func extensionCaches(shared bool) (caches []string) {
	const cache = "uno_packages/cache"
	if !shared {
		config, _ := os.UserConfigDir()
		return []string{filepath.Join(config, "libreoffice/4/user", cache), filepath.Join(config, "LibreOffice/4/user", cache)}
	}
	if moved, err := url.Parse(os.Getenv("UNO_SHARED_PACKAGES_CACHE")); err == nil && moved.Path != "" {
		return []string{moved.Path}
	}
	for _, home := range officeHomes() {
		caches = append(caches, filepath.Join(home, "share", cache), filepath.Join(home, "Resources", cache))
	}
	return caches
}
