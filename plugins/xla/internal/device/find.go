package device

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// pathVariable lists the plugins to try, or their folders.
const pathVariable = "PJRT_PLUGIN_LIBRARY_PATH"

// pluginNames match the names that XLA's own builds and the wheels on PyPI give a plugin.
var pluginNames = []string{"pjrt_c_api_*_plugin.*", "xla_*_pjrt.so", "xla_*_plugin.so"}

// findPlugins returns the files to try, best first. It stands in for gopjrt's search,
// which does not know the wheels' names, and panics on a file that will not load.
func findPlugins() []string {
	var files []string
	for _, place := range places() {
		place, err := filepath.Abs(place) // To gopjrt, anything else is a name to search for.
		if err != nil {
			continue
		}
		if info, err := os.Stat(place); err == nil && !info.IsDir() {
			files = append(files, place)
		}
		files = append(files, pluginsIn(place)...)
	}
	return files
}

// places returns where to look: where the variable says, or else in the active Python environment and GoMLX's folders.
func places() []string {
	if list := os.Getenv(pathVariable); list != "" {
		return slices.DeleteFunc(filepath.SplitList(list), func(place string) bool { return place == "" })
	}
	var folders []string
	if venv := os.Getenv("VIRTUAL_ENV"); venv != "" {
		wheels, _ := filepath.Glob(filepath.Join(venv, "lib", "python*", "site-packages", "xla_plugins", "*"))
		folders = cpuLast(wheels)
	}
	if home, err := os.UserHomeDir(); err == nil {
		folders = append(folders, filepath.Join(home, ".local", "lib", "gomlx", "pjrt"))
	}
	return append(folders, "/usr/local/lib/gomlx/pjrt")
}

func pluginsIn(folder string) []string {
	entries, _ := os.ReadDir(folder) // No folder, no plugins.
	var files []string
	for _, entry := range entries {
		if slices.ContainsFunc(pluginNames, func(pattern string) bool {
			matches, _ := filepath.Match(pattern, entry.Name())
			return matches
		}) {
			files = append(files, filepath.Join(folder, entry.Name()))
		}
	}
	return cpuLast(files)
}

func cpuLast(paths []string) []string {
	var accelerators, cpus []string
	for _, path := range paths {
		if strings.Contains(filepath.Base(path), "_cpu_") {
			cpus = append(cpus, path)
		} else {
			accelerators = append(accelerators, path)
		}
	}
	return append(accelerators, cpus...)
}
