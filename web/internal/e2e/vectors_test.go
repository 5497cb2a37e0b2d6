package e2e

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"ghostdrop/web/internal/postlink"
)

// needVectorToolchain returns the Makefile's environment for compiling vector code.
func needVectorToolchain(t *testing.T) []string {
	t.Helper()
	environment := strings.Fields(string(regexp.MustCompile(`VECTORS \?= (.*)`).FindSubmatch(readFile(t, root, "Makefile"))[1]))
	probe := exec.Command("go", "version")
	probe.Env = append(os.Environ(), environment...)
	if output, err := probe.CombinedOutput(); err != nil {
		if os.Getenv("CI") == "true" {
			t.Fatalf("%s", output)
		}
		t.Skipf("go cannot fetch the release that compiles vector code: %s", output)
	}
	return environment
}

func TestEveryBuildGivesTheSameResults(t *testing.T) {
	const searches = "./web/internal/e2e/testdata/searches"
	want := runGo(t, nil, "run", searches)
	if got := runGo(t, nil, "run", "-tags=purego", searches); got != want || strings.Count(want, "\n") < 100 {
		t.Errorf("without assembly:\n%s\nWith it:\n%s", got, want)
	}
	for name, c := range map[string]struct {
		target  []string
		vectors bool
	}{
		"wasm":               {forWasm, false},
		"wasm with vectors":  {forWasm, true},
		"arm64 with vectors": {[]string{"GOOS=linux", "GOARCH=arm64", "CGO_ENABLED=0"}, true},
	} {
		t.Run(name, func(t *testing.T) {
			environment := c.target
			if c.vectors {
				environment = slices.Concat(environment, needVectorToolchain(t))
			}
			if files := runGo(t, environment, "list", "-f", "{{.GoFiles}}", "./ai/internal/network"); strings.Contains(files, "_simd.go") != c.vectors {
				t.Fatalf("it would build %s", files)
			}
			program := filepath.Join(t.TempDir(), "program")
			runGo(t, environment, "test", "-c", "-vet=off", "-trimpath", "-o", program, "./ai/internal/network")
			if got := emulate(t, environment, program, "-test.v", "-test.run", "Chosen"); got.code != 0 || strings.Count(got.stdout, "--- PASS") < 3 {
				t.Errorf("the networks' arithmetic: %s%s", got.stdout, got.stderr)
			}
			runGo(t, environment, "build", "-trimpath", "-o", program, searches)
			if got := emulate(t, environment, program); got.stdout != want {
				t.Errorf("it searched otherwise:\n%s%s\nNatively:\n%s", got.stdout, got.stderr, want)
			}
		})
	}
}

// emulate runs a program for arm64, or one for wasm as the site would have it.
func emulate(t *testing.T, environment []string, program string, args ...string) outcome {
	if slices.Contains(environment, "GOARCH=arm64") {
		return finish(t, exec.Command(need(t, "qemu-user-static", "qemu-aarch64-static", "qemu-aarch64"), append([]string{program}, args...)...))
	}
	module, _, err := postlink.Optimize(readFile(t, program), postlink.Passes{Branches: true})
	check(t, err)
	script := filepath.Join(strings.TrimSpace(runGo(t, environment, "env", "GOROOT")), "lib", "wasm", "wasm_exec_node.js")
	node := exec.Command(need(t, "nodejs", "node"), append([]string{script, writeFile(t, "program.wasm", module)}, args...)...)
	node.Env = []string{} // Go's script has little room for an environment
	return finish(t, node)
}

func TestTheSiteBuildsWithoutTheVectorToolchain(t *testing.T) {
	folder := filepath.Join(t.TempDir(), "web")
	c := exec.Command("go", "run", "./web/internal/pack", "site", folder)
	c.Dir, c.Env = root, append(os.Environ(), "VECTORS=GOTOOLCHAIN=go1.999.0 GOPROXY=off")
	if got := finish(t, c); got.code != 0 || !strings.Contains(got.stderr, "more slowly") {
		t.Fatalf("got %+v", got)
	}
	host, p := newStaticHost(t), newOrdinaryTab(t)
	host.mu.Lock()
	host.folder = folder
	host.mu.Unlock()
	p.prepare(spyOnWorkers + spyOnAnswers)
	p.start(host.address(watchWithNetwork))
	p.until("learned > 5")
	p.awaitOfflineCopy()
}
