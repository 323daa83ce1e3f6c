// Command abaco-pack-xla serves the xla pack to abaco. See docs/xla.md.
package main

import (
	"example.com/abaco/plugins/sdk"
	"example.com/abaco/plugins/xla"
)

func main() { sdk.Serve(xla.Pack()) }
