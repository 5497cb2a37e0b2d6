// Package outfile checks the files that a command is asked to write.
package outfile

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
)

// Check finds a bad output path before the work whose result would be lost, and one
// that would replace an input.
func Check(inputs []string, outputs ...string) error {
	for i, path := range outputs {
		if path == "" {
			continue
		}
		same := func(other string) bool { return other != "" && sameFile(path, other) }
		if slices.ContainsFunc(outputs[:i], same) {
			return fmt.Errorf("two outputs are both %s: give each its own file", path)
		}
		info, err := os.Stat(path)
		if err == nil && !info.Mode().IsRegular() {
			return fmt.Errorf("cannot write %s, which is not a plain file: name another", path)
		}
		if err == nil && slices.ContainsFunc(inputs, same) {
			return fmt.Errorf("%s is an input of this command, and writing it would destroy it: name another file", path)
		}
		probe, err := os.CreateTemp(filepath.Dir(path), ".ghostdrop-*")
		if err != nil {
			return fmt.Errorf("cannot write %s: check that its folder exists and may be written", path)
		}
		_, _ = probe.Close(), os.Remove(probe.Name())
	}
	return nil
}

// sameFile sees through links and different spellings. Files that do not exist yet are compared by folder and name.
func sameFile(a, b string) bool {
	exist := func(a, b string) bool {
		first, _ := os.Stat(a)
		second, _ := os.Stat(b)
		return os.SameFile(first, second)
	}
	return exist(a, b) || filepath.Base(a) == filepath.Base(b) && exist(filepath.Dir(a), filepath.Dir(b))
}
