package cluster

import (
	"cmp"
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"fmt"
	"runtime"
	"strings"

	"golang.org/x/mod/semver"
	"golang.org/x/sys/cpu"

	"example.com/abaco/host/internal/registry"
)

// A Build is one pack's program on one kind of machine. Equal builds give equal bits.
type Build struct {
	Pack         string `json:"pack"`
	Version      string `json:"version"`
	Platform     string `json:"platform"`
	Checksum     string `json:"checksum"`     // Of the program.
	Declarations string `json:"declarations"` // A digest, which is the same on every platform.
}

var platform = thisPlatform()

func thisPlatform() string {
	name := runtime.GOOS + "/" + runtime.GOARCH
	if runtime.GOARCH == "amd64" && (!cpu.X86.HasAVX || !cpu.X86.HasFMA) {
		return name + "-nofma" // There Go's math.Exp rounds otherwise.
	}
	return name
}

func buildOf(pack *registry.Pack, checksum string) Build {
	return Build{Pack: pack.Name, Version: pack.Version, Platform: platform, Checksum: checksum, Declarations: digest(pack.Signatures)}
}

func digest(x any) string {
	text, _ := json.Marshal(x) // Plain data.
	sum := sha256.Sum256(text)
	return hex.EncodeToString(sum[:16])
}

// id names the build in subjects.
func (b Build) id() string { return digest(b) }

func (b Build) String() string {
	return fmt.Sprintf("%s (%s, build %.8s)", b.Version, b.Platform, b.Checksum)
}

// standsFor reports whether b may do the work of a local pack. On another platform the
// program cannot be the same, so there the version and the declarations must speak for it.
func (b Build) standsFor(local Build) bool {
	return b == local || b.Platform != local.Platform && b.Pack == local.Pack && b.Version == local.Version && b.Declarations == local.Declarations
}

// compareVersions puts the older first.
func compareVersions(a, b string) int {
	return cmp.Or(semver.Compare("v"+strings.TrimPrefix(a, "v"), "v"+strings.TrimPrefix(b, "v")), strings.Compare(a, b))
}
