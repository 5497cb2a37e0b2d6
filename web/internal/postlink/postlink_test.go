package postlink

import (
	"bytes"
	"compress/gzip"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
)

func build(t *testing.T, program string) []byte {
	t.Helper()
	path := filepath.Join(t.TempDir(), "program.wasm")
	c := exec.Command("go", "build", "-trimpath", "-o", path, "./testdata/"+program)
	c.Env = append(os.Environ(), "GOOS=js", "GOARCH=wasm")
	if output, err := c.CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, output)
	}
	module, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return module
}

// run returns all that a module prints under Node.js, however it ends.
func run(t *testing.T, module []byte) string {
	t.Helper()
	if _, err := exec.LookPath("node"); err != nil && os.Getenv("CI") != "true" {
		t.Skip("node is not installed: apt-get install nodejs")
	}
	path := filepath.Join(t.TempDir(), "program.wasm")
	root, err := exec.Command("go", "env", "GOROOT").Output()
	if err == nil {
		err = os.WriteFile(path, module, 0o600)
	}
	if err != nil {
		t.Fatal(err)
	}
	c := exec.Command("node", filepath.Join(strings.TrimSpace(string(root)), "lib", "wasm", "wasm_exec_node.js"), path)
	c.Env = []string{} // Go's script has little room for an environment
	output, _ := c.CombinedOutput()
	return strings.TrimSpace(string(output))
}

func optimize(t *testing.T, module []byte, passes Passes) ([]byte, Counts) {
	t.Helper()
	optimized, counts, err := Optimize(module, passes)
	if err != nil {
		t.Fatal(err)
	}
	return optimized, counts
}

func compressedCode(module []byte) int {
	var packed bytes.Buffer
	compressor := gzip.NewWriter(&packed)
	for in := (reader{data: module[len(header):]}); len(in.data) > 0; {
		if id, content := in.byte(), in.sized(); id == codeSection {
			_, _ = compressor.Write(content)
		}
	}
	_ = compressor.Close()
	return packed.Len()
}

func TestAProgramDoesWhatItDid(t *testing.T) {
	t.Parallel()
	module := build(t, "resumes")
	optimized, counts := optimize(t, module, Passes{Branches: true, DropLines: KnowsTablesOf(runtime.Version())})
	if got, want := run(t, optimized), run(t, module); got != want || len(strings.Fields(want)) != 10 {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}
	// The rest are assembly, or have no branch.
	if counts.Rewritten < counts.Functions*3/4 {
		t.Errorf("%+v: this Go lays functions out in a new way, so the site has become slower", counts)
	}
	small, _ := optimize(t, module, Passes{Branches: true, Small: true, DropLines: KnowsTablesOf(runtime.Version())})
	if got, want := run(t, small), run(t, module); got != want {
		t.Errorf("made small, it prints\n%s\nwant\n%s", got, want)
	}
	if before, after := compressedCode(optimized), compressedCode(small); after > before*97/100 {
		t.Errorf("made small, its code compresses to %d bytes, from %d", after, before)
	}
	if same, _ := optimize(t, module, Passes{}); run(t, same) != run(t, module) {
		t.Error("with no passes, the program does something else")
	}
	for _, damaged := range [][]byte{nil, module[1:], module[:len(module)/2], append(bytes.Clone(module), 0xFF)} {
		if _, _, err := Optimize(damaged, Passes{Branches: true, Small: true}); err == nil {
			t.Errorf("accepted %d bytes of damage", len(damaged))
		}
	}
}

func TestWithoutLinesAProgramStillCollectsRecoversAndNamesItsFunctions(t *testing.T) {
	t.Parallel()
	if !KnowsTablesOf(runtime.Version()) {
		t.Skip("lines.go has not been checked against this Go, so make keeps the lines")
	}
	const want = "9003000 true false\ntrue runtime error: index out of range [7] with length 3\npanic: the end"
	module := build(t, "panics")
	if before := run(t, module); !strings.HasPrefix(before, want) || !strings.Contains(before, "main.go:") {
		t.Fatalf("as Go built it, the program prints\n%s", before)
	}
	module, _ = optimize(t, module, Passes{Branches: true, DropLines: true, Small: true})
	if after := run(t, module); !strings.HasPrefix(after, want) || !strings.Contains(after, "main.lastWords(") {
		t.Errorf("with no lines, the program prints\n%s", after)
	}
	if bytes.Contains(module, []byte("panics/main.go")) {
		t.Error("the names of files are still there")
	}
}

// moduleWith has only a data section, of these segments.
func moduleWith(segments map[byte]string) []byte {
	section := []byte{byte(len(segments))}
	for address, text := range segments {
		section = appendSized(append(section, 0, opI32Const, address, opEnd), []byte(text))
	}
	return appendSized(append([]byte(header), dataSection), section)
}

func TestDataIsJoinedWithZerosBetween(t *testing.T) {
	got, _ := optimize(t, moduleWith(map[byte]string{2: "ab", 7: "c"}), Passes{Branches: true})
	if want := moduleWith(map[byte]string{0: "\x00\x00ab\x00\x00\x00c"}); !bytes.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestUnknownTablesAreRefusedAndNotGuessedAt(t *testing.T) {
	start := string(tablesHeader)
	for _, data := range []string{"no tables", start, start + strings.Repeat("\x01", 400)} {
		if _, _, err := Optimize(moduleWith(map[byte]string{0: data}), Passes{DropLines: true}); err == nil {
			t.Errorf("dropped the lines of %.20q", data)
		}
	}
}

func TestEachInstructionIsReadWhole(t *testing.T) {
	for name, code := range map[string]string{
		"i32.add":             "\x6A",
		"a long i64.const":    "\x42\x80\x80\x80\x80\x80\x80\x80\x80\x80\x7F",
		"i64.load":            "\x29\x03\x80\x01",
		"call_indirect":       "\x11\x00\x00",
		"f32.const":           "\x43\x0B\x0B\x0B\x0B",
		"f64.const":           "\x44\x0B\x0B\x0B\x0B\x0B\x0B\x0B\x0B",
		"memory.copy":         "\xFC\x0A\x00\x00",
		"memory.fill":         "\xFC\x0B\x00",
		"v128.const":          "\xFD\x0C" + strings.Repeat("\x0B", 16),
		"v128.load8_lane":     "\xFD\x54\x00\x10\x0B",
		"i32x4.extract_lane":  "\xFD\x1B\x03",
		"i32x4.dot_i16x8_s":   "\xFD\xBA\x01",
		"i64.trunc_sat_f64_s": "\xFC\x06",
	} {
		whole := reader{data: []byte(code + "\x0B")}
		if got := whole.instruction(); string(got.bytes) != code || whole.failed {
			t.Errorf("%s is read as %q", name, got.bytes)
		}
		cut := reader{data: []byte(code[:len(code)-1])}
		if cut.instruction(); !cut.failed {
			t.Errorf("%s is read without its last byte", name)
		}
	}
}

func TestANameKeepsWhatFindsAPanic(t *testing.T) {
	for long, want := range map[string]string{
		"ghostdrop/ai.(*Planner).run.func1.2":               "ghostdrop/ai.(*Planner).run",
		"ghostdrop/x.(*Task[go.shape.[]a/b.T]).Wait-range1": "ghostdrop/x.(*Task).Wait",
		"encoding/json.(*decodeState).value":                "encoding/json.?",
		"slices.Sort[go.shape.[]ghostdrop/game/rules.Move]": "slices.?",
		"runtime.gopanic.func1":                             "runtime.gopanic.func1",
		"reflect.makeFuncStub":                              "reflect.makeFuncStub",
	} {
		if got := shortName(long, false); got != want {
			t.Errorf("%s becomes %s, want %s", long, got, want)
		}
	}
}
