package tbp

import (
	"os"
	"os/exec"
	"strconv"
)

func isolate(*exec.Cmd) {}

func startGuard(*os.Process) (end func()) { return func() {} }

// suspend has no public counterpart on Windows.
func suspend(*os.Process) bool { return false }

func resume(*os.Process) {}

func kill(p *os.Process) {
	_ = exec.Command("taskkill", "/T", "/F", "/PID", strconv.Itoa(p.Pid)).Run() // takes its children too
	_ = p.Kill()
}
