package e2e

import (
	"bufio"
	"cmp"
	"encoding/json"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strconv"
	"strings"
	"testing"
)

// window is the desktop game, on an X server of its own that has no sound device.
type window struct {
	t                  testing.TB
	display, stateFile string
	home               string
	path               string // of the program, if it is not make's
	stdin              io.Reader
	program            *exec.Cmd
}

func newDisplay(t testing.TB) *window {
	if runtime.GOOS != "linux" {
		t.Skip("the desktop game is tested under Xvfb, on Linux")
	}
	need(t, "xdotool", "xdotool")
	server := exec.Command(need(t, "xvfb", "Xvfb"), "-displayfd", "1", "-nolisten", "tcp", "-screen", "0", "1280x800x24")
	output, err := server.StdoutPipe()
	check(t, err)
	check(t, server.Start())
	t.Cleanup(func() {
		_ = server.Process.Signal(os.Interrupt) // lets it remove its socket
		_ = server.Wait()
	})
	number, err := bufio.NewReader(output).ReadString('\n')
	check(t, err)
	home := t.TempDir()
	return &window{t: t, display: "DISPLAY=:" + strings.TrimSpace(number), home: home, stateFile: filepath.Join(home, "state.json")}
}

func openWindow(t testing.TB, args ...string) *window {
	w := newDisplay(t)
	w.start(args...)
	return w
}

// start runs the game, and waits for its first frame.
func (w *window) start(args ...string) {
	_ = os.Remove(w.stateFile)
	w.program = command(w.t, args...)
	w.program.Path = cmp.Or(w.path, w.program.Path)
	w.program.Env = append(w.program.Env, w.display, "HOME="+w.home, "GHOSTDROP_STATE="+w.stateFile)
	w.program.Stdin, w.program.Stderr = w.stdin, w.t.Output()
	background(w.t, w.program)
	eventually(w.t, "the window", w.timing, func(now timing) bool { return now.Frames > 0 })
}

func (w *window) xdotool(args ...string) {
	w.t.Helper()
	c := exec.Command("xdotool", args...)
	c.Env = append(os.Environ(), w.display)
	if output, err := c.CombinedOutput(); err != nil {
		w.t.Fatalf("xdotool %q: %v: %s", args, err, output)
	}
}

// whileStopped does something while the game's process stands still.
func (w *window) whileStopped(do func()) {
	signal := func(name string) { // by the shell, since Go names neither signal on Windows
		check(w.t, exec.Command("sh", "-c", "kill -"+name+" "+strconv.Itoa(w.program.Process.Pid)).Run())
	}
	signal("STOP")
	defer signal("CONT")
	do()
}

func (w *window) read(v any) {
	if text, err := os.ReadFile(w.stateFile); err == nil {
		check(w.t, json.Unmarshal(text, v))
	}
}

func (w *window) state() (s state) {
	w.read(&s)
	return s
}

func (w *window) timing() timing {
	var file struct{ Timing timing }
	w.read(&file)
	return file.Timing
}

func (w *window) press(keys ...string) {
	w.t.Helper()
	xNames := strings.NewReplacer("Arrow", "", "Space", "space", "ShiftLeft", "Shift_L", "Enter", "Return", "Equal", "equal")
	for _, code := range keys {
		if letter, ok := strings.CutPrefix(code, "Key"); ok {
			code = strings.ToLower(letter)
		}
		w.xdotool("key", xNames.Replace(code))
	}
}

func TestWindowPlaysByKeys(t *testing.T) {
	w := openWindow(t)
	awaitScene(t, w, "title")
	w.press("Enter")
	awaitScene(t, w, "modes")
	w.press("Enter")
	playByKeys(t, w)
}

func TestWindowWatchesTheAI(t *testing.T) {
	watchPlans(t, openWindow(t, "watch", "--bot", "tetrjs", "--seed", "1", "--speed", "3"))
}

func TestNoDisplayIsExplained(t *testing.T) {
	if runtime.GOOS != "linux" {
		t.Skip("only Linux can be without a display")
	}
	wantError(t, command(t), "no display", "ghostdrop serve")
	broken := command(t, "play")
	broken.Env = append(broken.Env, "DISPLAY=nonsense")
	wantError(t, broken, "display", "ghostdrop serve")
}
