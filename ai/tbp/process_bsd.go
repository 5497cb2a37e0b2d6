//go:build unix && !linux

package tbp

import "syscall"

// dieWithParent has no counterpart here; the guard ends the bot.
func dieWithParent(*syscall.SysProcAttr) {}
