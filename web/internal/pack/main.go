// Command pack builds what is handed to users. Make runs it from the module's root.
//
//	pack site FOLDER         the static site
//	pack archives FOLDER     one archive for each platform, and their checksums
package main

import (
	"fmt"
	"os"
	"os/exec"
	"strings"
	"sync"
)

func main() {
	jobs := map[string]func(folder string) error{"site": buildSite, "archives": buildArchives}
	if len(os.Args) != 3 || jobs[os.Args[1]] == nil {
		fmt.Fprintln(os.Stderr, "usage: pack site|archives FOLDER")
		os.Exit(2)
	}
	var err error
	if without, err = parseWithout(os.Getenv("WITHOUT")); err == nil {
		err = jobs[os.Args[1]](os.Args[2])
	}
	if err != nil {
		fmt.Fprintln(os.Stderr, "pack:", err)
		os.Exit(1)
	}
}

// platform is a GOOS and a GOARCH.
type platform struct {
	os, arch string
	vectors  bool // build with vectorToolchain
}

// vectorToolchain is the environment in which go compiles vector code for wasm and arm64.
// It is nil, after a message, if Make names none or go cannot fetch it.
var vectorToolchain = sync.OnceValue(func() []string {
	const consequence = "so bots will think more slowly in browsers and on arm64"
	environment := strings.Fields(os.Getenv("VECTORS"))
	if len(environment) == 0 {
		fmt.Fprintf(os.Stderr, "pack: VECTORS is empty, %s\n", consequence)
		return nil
	}
	probe := exec.Command("go", "version")
	probe.Env = append(os.Environ(), environment...)
	if output, err := probe.CombinedOutput(); err != nil {
		lines := strings.Split(strings.TrimSpace(string(output)), "\n")
		fmt.Fprintf(os.Stderr, "pack: cannot get the Go that compiles vector code (%s), %s. Run make again when online.\n", lines[len(lines)-1], consequence)
		return nil
	}
	return environment
})

// run runs the go command for the platform, and returns what it prints.
func (p platform) run(args ...string) (string, error) {
	command := exec.Command("go", args...)
	command.Env = append(os.Environ(), "CGO_ENABLED=0", "GOOS="+p.os, "GOARCH="+p.arch)
	if p.vectors {
		command.Env = append(command.Env, vectorToolchain()...)
	}
	command.Stderr = os.Stderr
	output, err := command.Output()
	if err != nil {
		return "", fmt.Errorf("go %s for %s/%s: %w", args[0], p.os, p.arch, err)
	}
	return strings.TrimSpace(string(output)), nil
}

func (p platform) build(output string, args ...string) error {
	_, err := p.run(append([]string{"build", "-ldflags=-s -w", "-o", output}, args...)...)
	return err
}
