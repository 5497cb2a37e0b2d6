//go:build !js

package host

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"github.com/atotto/clipboard"

	"ghostdrop/game/internal/platform/files"
)

var errNoClipboard = errors.New("no clipboard: install xclip, xsel or wl-clipboard")

// Copy puts text on the clipboard.
func (h *Host) Copy(text string) error {
	if clipboard.Unsupported {
		return errNoClipboard
	}
	if err := clipboard.WriteAll(text); err != nil {
		return fmt.Errorf("cannot reach the clipboard: %w", err)
	}
	return nil
}

// RequestPaste reads the clipboard. Its text arrives as a Paste event.
func (h *Host) RequestPaste() {
	if clipboard.Unsupported {
		h.notify("Cannot paste: %v", errNoClipboard)
		return
	}
	go func() {
		text, _ := clipboard.ReadAll() // an empty clipboard is an error to xclip; paste reports both alike
		h.paste(text)
	}()
}

func (h *Host) readDropped(dropped fs.FS) {
	given, err := files.OfFS(dropped)
	if err != nil || len(given) == 0 {
		h.notify("Cannot read what was dropped")
		return
	}
	h.handOver(given)
}

// Export hands the player a file and says where it went: the Downloads folder,
// or else the home folder. It never replaces a file.
func (h *Host) Export(name string, write func(io.Writer) error) (where string, err error) {
	folder, err := os.UserHomeDir()
	if err != nil {
		return "", fmt.Errorf("no folder to save in: %w", err)
	}
	if info, err := os.Stat(filepath.Join(folder, "Downloads")); err == nil && info.IsDir() {
		folder = filepath.Join(folder, "Downloads")
	}
	name = safeName(name)
	extension := filepath.Ext(name)
	where = filepath.Join(folder, name)
	for n := 2; ; n++ {
		file, err := os.OpenFile(where, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o644)
		if errors.Is(err, fs.ErrExist) {
			where = filepath.Join(folder, fmt.Sprintf("%s-%d%s", strings.TrimSuffix(name, extension), n, extension))
			continue
		}
		if err != nil {
			return "", err
		}
		err = errors.Join(write(file), file.Close())
		if err != nil {
			return "", errors.Join(err, os.Remove(where))
		}
		return where, nil
	}
}

// safeName keeps a name made from a bot's or a player's text inside its folder.
func safeName(name string) string {
	return strings.TrimLeft(strings.Map(func(r rune) rune {
		if r < ' ' || strings.ContainsRune(`/\:*?"<>|`, r) {
			return '-'
		}
		return r
	}, name), ".")
}

// Link returns what to share for a position. A desktop has no address of its
// own, and every fumen site opens the bare string.
func (h *Host) Link(fumen string) string { return fumen }
