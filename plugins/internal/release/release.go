// Package release holds the version that the standard packs share with abaco itself.
package release

// Version is set by the linker in a packaged build.
var Version = "0.1.0"
