//go:build unix && !linux

package tbp

import "syscall"

// dieWithParent has no counterpart here; a bot whose parent is killed sees its input end.
func dieWithParent(*syscall.SysProcAttr) {}
