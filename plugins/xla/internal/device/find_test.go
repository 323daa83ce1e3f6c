package device

import (
	"os"
	"path/filepath"
	"slices"
	"testing"
)

func touch(t *testing.T, paths ...string) {
	t.Helper()
	for _, path := range paths {
		if err := os.MkdirAll(filepath.Dir(path), 0o755); err != nil {
			t.Fatal(err)
		}
		if err := os.WriteFile(path, nil, 0o644); err != nil {
			t.Fatal(err)
		}
	}
}

func TestPluginsComeInThePathsOrderWithTheCPULastInAFolder(t *testing.T) {
	dir := t.TempDir()
	t.Chdir(dir)
	want := []string{dir + "/any.so", dir + "/[a]/pjrt_c_api_cuda_plugin.so", dir + "/[a]/pjrt_c_api_cpu_plugin.so", dir + "/b/xla_cuda_plugin.so"}
	touch(t, want...)
	touch(t, dir+"/b/libother.so", dir+"/xla_cpu_pjrt.so")
	t.Setenv(pathVariable, "any.so::missing:[a]:"+dir+"/b") // An empty entry is not the current folder.
	if got := findPlugins(); !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestWithoutThePathWheelsComeBeforeTheUsersFolder(t *testing.T) {
	dir := t.TempDir()
	wheels := dir + "/venv/lib/python3.12/site-packages/xla_plugins/"
	want := []string{wheels + "xla_cuda12_pjrt/xla_cuda12_pjrt.so", wheels + "xla_cpu_pjrt/xla_cpu_pjrt.so", dir + "/.local/lib/gomlx/pjrt/pjrt_c_api_cpu_plugin.so"}
	touch(t, want...)
	t.Setenv(pathVariable, "")
	t.Setenv("VIRTUAL_ENV", dir+"/venv")
	t.Setenv("HOME", dir)
	if got := findPlugins(); len(got) < len(want) || !slices.Equal(got[:len(want)], want) {
		t.Errorf("got %q, want %q first", got, want)
	}
}
