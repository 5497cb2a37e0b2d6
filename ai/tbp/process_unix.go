//go:build unix

package tbp

import (
	"os"
	"os/exec"
	"syscall"
)

// A group of its own lets one signal reach a wrapper script and the bot behind it.
// Signals fail only when the group is gone, which its closed output reports.

func isolate(command *exec.Cmd) {
	command.SysProcAttr = &syscall.SysProcAttr{Setpgid: true}
	dieWithParent(command.SysProcAttr)
}

func suspend(p *os.Process) bool { return syscall.Kill(-p.Pid, syscall.SIGSTOP) == nil }

func resume(p *os.Process) { _ = syscall.Kill(-p.Pid, syscall.SIGCONT) }

func kill(p *os.Process) { _ = syscall.Kill(-p.Pid, syscall.SIGKILL) }
