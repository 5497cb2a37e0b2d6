package ttr

import (
	"encoding/binary"
	"fmt"
	"hash/fnv"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"runtime"
	"slices"
	"strings"
	"testing"

	"ghostdrop/game/internal/formats/imported"
)

// fingerprint covers every step of every sample and real game, down to the last bit of its heights and timers.
func fingerprint(t *testing.T) string {
	hash, games := fnv.New64a(), 0
	for _, folder := range []string{"testdata", realFolder} {
		paths, _ := filepath.Glob(filepath.Join(folder, "*.ttr*"))
		for _, path := range paths {
			for _, g := range slices.Concat(mustRead(t, readBytes(t, path)).Rounds...) {
				games++
				fmt.Fprint(hash, g.Verdict, g.Counted)
				if g.Verdict == imported.Refused {
					continue
				}
				for s, state := newSimulation(g.Recording.(*game)), []byte(nil); !s.Done(); s.Step() {
					state, _ = binary.Append(state[:0], binary.LittleEndian, []float64{
						s.piece.y, s.piece.rested, float64(s.piece.at.X), s.gravity, s.position.Multiplier,
						s.keys.repeats[0].timer, s.keys.repeats[1].timer, float64(s.counts.Attack), float64(s.garbage.column),
					})
					hash.Write(state)
				}
			}
		}
	}
	return fmt.Sprintf("fingerprint %x of %d games", hash.Sum64(), games)
}

func TestWasmAgrees(t *testing.T) {
	want := fingerprint(t)
	t.Log(want)
	if runtime.GOOS == "js" {
		return
	}
	if _, err := exec.LookPath("node"); err != nil {
		if os.Getenv("CI") == "true" {
			t.Fatal("install Node.js")
		}
		t.Skip("install Node.js to run the simulation as wasm")
	}
	root, err := exec.Command("go", "env", "GOROOT").Output()
	if err != nil {
		t.Fatal(err)
	}
	runner := filepath.Join(strings.TrimSpace(string(root)), "lib", "wasm", "go_js_wasm_exec")
	wasm := exec.Command("go", "test", "-exec", runner, "-v", "-run", "^TestWasmAgrees$", ".")
	wasm.Env = append(os.Environ(), "GOOS=js", "GOARCH=wasm", "CGO_ENABLED=0")
	if got, err := wasm.CombinedOutput(); err != nil || !strings.Contains(string(got), want) {
		t.Errorf("natively the %s, but as wasm (%v):\n%s", want, err, got)
	}
}

// Go may fuse a product with a sum on arm64, which rounds once where other platforms round twice.
func TestNoMultiplyAddIsFused(t *testing.T) {
	build := exec.Command("go", "build", "-gcflags=-S", ".", "../jstris")
	build.Env = append(os.Environ(), "GOOS=linux", "GOARCH=arm64", "CGO_ENABLED=0")
	assembly, err := build.CombinedOutput()
	if err != nil || !strings.Contains(string(assembly), "FMULD") {
		t.Fatalf("no assembly (%v): %.500s", err, assembly)
	}
	for _, line := range regexp.MustCompile(`.*\bFN?M(ADD|SUB)D\b.*`).FindAll(assembly, -1) {
		t.Errorf("wrap the product in float64(): %s", line)
	}
}
