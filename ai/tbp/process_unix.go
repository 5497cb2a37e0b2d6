//go:build unix

package tbp

import (
	"os"
	"os/exec"
	"strconv"
	"syscall"
)

// A group of its own lets one signal reach a wrapper script and the bot behind it.
// Signals fail only when the group is gone, which its closed output reports.

func isolate(command *exec.Cmd) {
	command.SysProcAttr = &syscall.SysProcAttr{Setpgid: true}
	dieWithParent(command.SysProcAttr)
}

// startGuard has the group killed when this program ends, however it does: no handler runs on
// SIGKILL or a crash. The guard waits for the end of a pipe that only this program holds. It has
// a group of its own, so it is neither frozen with the bot nor signalled with us.
func startGuard(p *os.Process) (end func()) {
	const script = `trap '' HUP INT QUIT TERM; read -r nothing; kill -s KILL -- "-$1"`
	guard := exec.Command("/bin/sh", "-c", script, "ghostdrop-guard", strconv.Itoa(p.Pid))
	guard.SysProcAttr = &syscall.SysProcAttr{Setpgid: true}
	if _, err := guard.StdinPipe(); err != nil || guard.Start() != nil {
		return func() {} // a system with no shell can still play
	}
	return func() { _, _ = guard.Process.Kill(), guard.Wait() }
}

func suspend(p *os.Process) bool { return syscall.Kill(-p.Pid, syscall.SIGSTOP) == nil }

func resume(p *os.Process) { _ = syscall.Kill(-p.Pid, syscall.SIGCONT) }

func kill(p *os.Process) { _ = syscall.Kill(-p.Pid, syscall.SIGKILL) }
