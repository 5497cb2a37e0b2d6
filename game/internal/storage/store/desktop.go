//go:build !js

package store

import (
	"os"
	"path/filepath"

	"ghostdrop/game/internal/storage/blobs"
)

// Open returns the store in the user's config folder.
func Open() *Store {
	folder, err := Folder()
	if err != nil {
		return unavailable(err.Error())
	}
	return At(folder)
}

// Folder is where Open keeps its files. It may not exist yet.
func Folder() (string, error) {
	config, err := os.UserConfigDir()
	return filepath.Join(config, "ghostdrop"), err
}

func (f folder) blobs() blobs.Store { return blobs.Folder(f.path("library")) }
