package supervisor

import (
	"fmt"
	"os"
	"slices"
	"strings"
)

// inherited are the variables that a program needs to run, and that hold no secret.
var inherited = []string{
	"PATH", "HOME", "LANG", "LC_ALL", "TZ", "TMPDIR", "LD_LIBRARY_PATH", "DYLD_LIBRARY_PATH",
	"SYSTEMROOT", "USERPROFILE", "TEMP", "TMP", "PATHEXT",
	"GOMAXPROCS", "GODEBUG", "GOCOVERDIR", "PYTHONPATH", "VIRTUAL_ENV",
	"ABACO_CPU", "PJRT_PLUGIN_LIBRARY_PATH", "XLA_FLAGS", "CUDA_VISIBLE_DEVICES",
}

// environment returns a pack's variables: those above, and those that ABACO_PACK_ENV names.
func environment(maxMemory int64) []string {
	var env []string
	for _, name := range slices.Concat(inherited, strings.Split(os.Getenv("ABACO_PACK_ENV"), ",")) {
		name = strings.TrimSpace(name)
		if setting, ok := os.LookupEnv(name); ok {
			env = append(env, name+"="+setting)
		}
	}
	if maxMemory > 0 { // So that a Go pack collects its garbage before that counts against it.
		env = append(env, fmt.Sprintf("GOMEMLIMIT=%d", maxMemory/4*3))
	}
	return env
}
