//go:build !js

package host

import (
	"errors"
	"os/exec"
	"runtime"
	"slices"
	"strings"
	"sync/atomic"

	"ghostdrop/game/internal/platform/files"
)

const dialogTitle = "Open in Ghostdrop"

// fileDialogs lists commands that show the system's dialog for files, and print each chosen path on a line.
func fileDialogs() [][]string {
	switch runtime.GOOS {
	case "darwin":
		return appleScript(`choose file with prompt "` + dialogTitle + `" with multiple selections allowed`)
	case "windows":
		return powerShell(`OpenFileDialog -Property @{Multiselect = $true; Title = '`+dialogTitle+`'}`, "FileNames")
	}
	return [][]string{
		{"zenity", "--file-selection", "--multiple", "--separator", "\n", "--title", dialogTitle},
		{"kdialog", "--title", dialogTitle, "--multiple", "--separate-output", "--getopenfilename"},
	}
}

// folderDialogs is fileDialogs for a folder.
func folderDialogs() [][]string {
	switch runtime.GOOS {
	case "darwin":
		return appleScript(`choose folder with prompt "` + dialogTitle + `" with multiple selections allowed`)
	case "windows":
		return powerShell(`FolderBrowserDialog -Property @{Description = '`+dialogTitle+`'}`, "SelectedPath")
	}
	return [][]string{
		{"zenity", "--file-selection", "--directory", "--title", dialogTitle},
		{"kdialog", "--title", dialogTitle, "--getexistingdirectory"},
	}
}

func appleScript(choose string) [][]string {
	return [][]string{{"osascript", "-e", `set paths to ""
		repeat with chosen in (` + choose + `)
			set paths to paths & POSIX path of chosen & linefeed
		end repeat
		return paths`}}
}

func powerShell(dialog, result string) [][]string {
	return [][]string{{"powershell", "-NoProfile", "-STA", "-Command", `Add-Type -AssemblyName System.Windows.Forms
		[Console]::OutputEncoding = New-Object Text.UTF8Encoding $false
		$dialog = New-Object Windows.Forms.` + dialog + `
		if ($dialog.ShowDialog() -eq 'OK') { $dialog.` + result + ` }`}}
}

var dialogOpen atomic.Bool

// PickFile asks the player for one file or several, which arrive as a Files event.
func (h *Host) PickFile() { h.showDialog(fileDialogs()) }

// PickFolder is PickFile for a folder.
func (h *Host) PickFolder() { h.showDialog(folderDialogs()) }

func (h *Host) showDialog(dialogs [][]string) {
	if dialogOpen.CompareAndSwap(false, true) {
		go func() {
			defer dialogOpen.Store(false)
			h.pickFile(dialogs)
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
	paths := strings.FieldsFunc(string(output), func(r rune) bool { return r == '\r' || r == '\n' })
	exit, exited := errors.AsType[*exec.ExitError](err)
	switch {
	case err == nil:
		h.handOver(files.OfPaths(paths))
	case exited && exit.ExitCode() == 1: // cancelled
	default:
		h.notify("The file dialog failed: drop the file onto this window")
	}
}
