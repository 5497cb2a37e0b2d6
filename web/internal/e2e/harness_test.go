package e2e

import (
	"bytes"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"sync"
	"testing"
	"time"
)

const root = "../../.."

// patience is long because a software renderer on a busy machine is slow. A passing test never uses it up.
const patience = 60 * time.Second

var makeOnce = sync.OnceValue(func() error {
	if output, err := exec.Command("make", "-C", root, "all").CombinedOutput(); err != nil {
		return fmt.Errorf("make: %w\n%s", err, output)
	}
	return nil
})

// built returns the absolute path of something that make builds.
func built(t testing.TB, path string) string {
	t.Helper()
	need(t, "make", "make")
	check(t, makeOnce())
	absolute, err := filepath.Abs(filepath.Join(root, path))
	check(t, err)
	return absolute
}

// need returns the path of the first of some programs that is installed.
func need(t testing.TB, debianPackage string, programs ...string) string {
	t.Helper()
	for _, program := range programs {
		if path, err := exec.LookPath(program); err == nil {
			return path
		}
	}
	missing := fmt.Sprintf("%s is not installed: apt-get install %s", programs[0], debianPackage)
	if os.Getenv("CI") == "true" {
		t.Fatal(missing)
	}
	t.Skip(missing)
	return ""
}

func check(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func writeFile(t testing.TB, name string, content []byte) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), name)
	check(t, os.WriteFile(path, content, 0o600))
	return path
}

func readFile(t testing.TB, path ...string) []byte {
	t.Helper()
	content, err := os.ReadFile(filepath.Join(path...))
	check(t, err)
	return content
}

// eventually reads a value until it is as wanted, and returns it.
func eventually[T any](t testing.TB, what string, read func() T, wanted func(T) bool) T {
	t.Helper()
	for deadline := time.Now().Add(patience); ; time.Sleep(25 * time.Millisecond) {
		value := read()
		if wanted(value) {
			return value
		}
		if time.Now().After(deadline) {
			t.Fatalf("waited in vain for %s; last saw %+v", what, value)
		}
	}
}

// command prepares the program, with no display, in an empty home folder.
func command(t testing.TB, args ...string) *exec.Cmd {
	t.Helper()
	c := exec.CommandContext(t.Context(), built(t, "bin/ghostdrop"), args...)
	c.Dir = t.TempDir()
	c.Env = []string{"HOME=" + c.Dir, "PATH=" + os.Getenv("PATH")}
	return c
}

type outcome struct {
	stdout, stderr string
	code           int
}

func finish(t testing.TB, c *exec.Cmd) outcome {
	t.Helper()
	var stdout, stderr bytes.Buffer
	c.Stdout, c.Stderr = &stdout, &stderr
	if err := c.Run(); err != nil {
		if _, exited := errors.AsType[*exec.ExitError](err); !exited {
			t.Fatal(err)
		}
	}
	return outcome{stdout.String(), stderr.String(), c.ProcessState.ExitCode()}
}

// succeed runs the program and returns what it printed.
func succeed(t testing.TB, args ...string) string {
	t.Helper()
	got := finish(t, command(t, args...))
	if got.code != 0 {
		t.Fatalf("%q: exit %d: %s", args, got.code, got.stderr)
	}
	return got.stdout
}

// wantError checks for one line on stderr, nothing on stdout, and a failing exit.
func wantError(t testing.TB, c *exec.Cmd, parts ...string) {
	t.Helper()
	got := finish(t, c)
	ok := got.code > 0 && got.stdout == "" && strings.Count(got.stderr, "\n") == 1
	for _, part := range parts {
		ok = ok && strings.Contains(got.stderr, part)
	}
	if !ok {
		t.Errorf("%q: got %+v, want one line with %q", c.Args[1:], got, parts)
	}
}

// background starts a program that is killed when the test ends.
func background(t testing.TB, c *exec.Cmd) {
	t.Helper()
	check(t, c.Start())
	t.Cleanup(func() {
		_ = c.Process.Kill()
		_ = c.Wait()
	})
}
