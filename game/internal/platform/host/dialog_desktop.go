//go:build !js

package host

import (
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"sync/atomic"
)

const dialogTitle = "Open in Ghostdrop"

// fileDialogs lists commands that show the system's file dialog and print the chosen path.
func fileDialogs() [][]string {
	switch runtime.GOOS {
	case "darwin":
		return [][]string{{"osascript", "-e", `POSIX path of (choose file with prompt "` + dialogTitle + `")`}}
	case "windows":
		return [][]string{{"powershell", "-NoProfile", "-STA", "-Command", `Add-Type -AssemblyName System.Windows.Forms
			[Console]::OutputEncoding = New-Object Text.UTF8Encoding $false
			$dialog = New-Object Windows.Forms.OpenFileDialog -Property @{Title = '` + dialogTitle + `'}
			if ($dialog.ShowDialog() -eq 'OK') { $dialog.FileName }`}}
	}
	return [][]string{
		{"zenity", "--file-selection", "--title", dialogTitle},
		{"kdialog", "--title", dialogTitle, "--getopenfilename"},
	}
}

var dialogOpen atomic.Bool

// PickFile asks the player for a file, which arrives as a File event.
func (h *Host) PickFile() {
	if dialogOpen.CompareAndSwap(false, true) {
		go func() {
			defer dialogOpen.Store(false)
			h.pickFile(fileDialogs())
		}()
	}
}

func (h *Host) pickFile(dialogs [][]string) {
	installed := slices.IndexFunc(dialogs, func(command []string) bool {
		_, err := exec.LookPath(command[0])
		return err == nil
	})
	if installed < 0 {
		h.notify("Drop the file onto this window, or install %s for a file dialog", dialogs[0][0])
		return
	}
	output, err := exec.Command(dialogs[installed][0], dialogs[installed][1:]...).Output()
	path := strings.TrimRight(string(output), "\r\n")
	exit, exited := errors.AsType[*exec.ExitError](err)
	switch {
	case err == nil && path != "":
		h.readFile(os.DirFS(filepath.Dir(path)), filepath.Base(path))
	case err == nil, exited && exit.ExitCode() == 1: // cancelled
	default:
		h.notify("The file dialog failed: drop the file onto this window")
	}
}
