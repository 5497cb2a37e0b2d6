package main

import (
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"runtime"

	"ghostdrop/web/internal/networks"
	"ghostdrop/web/internal/postlink"
)

// addPrograms builds the site's WebAssembly, with the networks beside it and not inside.
func addPrograms(folder string) error {
	scratch, err := os.MkdirTemp("", "ghostdrop-pack")
	if err != nil {
		return err
	}
	defer os.RemoveAll(scratch)
	overlay, err := writeOverlay(folder, scratch)
	if err != nil {
		return err
	}
	type program struct {
		platform
		source, name, script string
	}
	programs := []program{{browser(), ".", "ghostdrop.wasm", "wasm_exec.js"}, {browser(), "./web/worker", "worker.wasm", "wasm_exec.js"}}
	if vectorToolchain() != nil {
		programs = append(programs, program{platform{"js", "wasm", true}, "./web/worker", "worker-simd.wasm", "wasm_exec-simd.js"})
	}
	for _, p := range programs {
		linked := filepath.Join(scratch, p.name)
		// Without the commit's name in it, an unchanged game is an unchanged download.
		flags := []string{"-trimpath", "-buildvcs=false", without.tagsFlag(), "-overlay", overlay}
		if err := p.build(linked, append(flags, p.source)...); err != nil {
			return err
		}
		passes := postlink.Passes{Branches: !without.has("branches")}
		if p.source == "." { // the workers are not in the first download
			passes.DropLines, passes.Small = canDropLines(), passes.Branches
		}
		if err := optimize(linked, filepath.Join(folder, p.name), passes); err != nil {
			return fmt.Errorf("%s: %w", p.name, err)
		}
		if err := p.copyScript(filepath.Join(folder, p.script)); err != nil {
			return err
		}
	}
	return nil
}

// writeOverlay writes the networks into the site. It returns the file by which go build's
// -overlay embeds bots that refer to them, and takes the edits of unusedCode.
func writeOverlay(folder, scratch string) (overlay string, err error) {
	bots, texts := networks.Split()
	files, replace := map[string][]byte{}, map[string]string{}
	for path, text := range texts {
		files[filepath.Join(folder, path)] = text
	}
	for name, file := range bots {
		path := filepath.Join(scratch, "bots", name+".json")
		files[path], replace[filepath.Join("assets", "bots", name+".json")] = file, path
	}
	edited, err := withoutUnusedCode()
	if err != nil {
		return "", err
	}
	for source, text := range edited {
		path := filepath.Join(scratch, fmt.Sprintf("edited%d.go", len(replace)))
		files[path], replace[source] = text, path
	}
	overlay = filepath.Join(scratch, "overlay.json")
	files[overlay], err = json.Marshal(map[string]any{"Replace": replace})
	if err != nil {
		return "", err
	}
	for path, content := range files {
		if err := os.MkdirAll(filepath.Dir(path), 0o755); err != nil {
			return "", err
		}
		if err := os.WriteFile(path, content, 0o644); err != nil {
			return "", err
		}
	}
	return overlay, nil
}

func canDropLines() bool {
	if without.has("lines") {
		return false
	}
	known := postlink.KnowsTablesOf(runtime.Version())
	if !known {
		fmt.Fprintln(os.Stderr, "pack: postlink does not know this Go's tables, so the game's download will be larger")
	}
	return known
}

func optimize(from, to string, passes postlink.Passes) error {
	module, err := os.ReadFile(from)
	if err != nil {
		return err
	}
	module, _, err = postlink.Optimize(module, passes)
	if err != nil {
		return err
	}
	return os.WriteFile(to, module, 0o644)
}

// copyScript copies the script that the WebAssembly of the platform's Go needs.
func (p platform) copyScript(to string) error {
	root, err := p.run("env", "GOROOT")
	if err != nil {
		return err
	}
	script, err := os.ReadFile(filepath.Join(root, "lib", "wasm", "wasm_exec.js"))
	if err != nil {
		return err
	}
	return os.WriteFile(to, script, 0o644)
}
