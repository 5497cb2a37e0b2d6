//go:build !js

package store

import (
	"os"
	"path/filepath"
)

// Open returns the store in the user's config folder.
func Open() *Store {
	config, err := os.UserConfigDir()
	if err != nil {
		return unavailable(err.Error())
	}
	return At(filepath.Join(config, "ghostdrop"))
}
