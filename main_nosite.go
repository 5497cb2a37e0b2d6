//go:build !site && !js

package main

import (
	"embed"
	"io/fs"
)

// site is empty, so that a plain go build needs nothing built before it.
func site() fs.FS { return embed.FS{} }
