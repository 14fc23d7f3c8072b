package wasmkernel

import (
	"bytes"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

// run returns what a program prints under Node.
func run(t *testing.T, program []byte, arguments ...string) (string, error) {
	t.Helper()
	goroot, err := exec.Command("go", "env", "GOROOT").Output()
	if err != nil {
		t.Fatal(err)
	}
	name := filepath.Join(t.TempDir(), "program.wasm")
	if err := os.WriteFile(name, program, 0o666); err != nil {
		t.Fatal(err)
	}
	script := filepath.Join(strings.TrimSpace(string(goroot)), "lib/wasm/wasm_exec_node.js")
	node := exec.Command("node", append([]string{script, name}, arguments...)...)
	node.Env = []string{"PATH=" + os.Getenv("PATH")}
	out, err := node.CombinedOutput()
	return string(out), err
}

func TestAgreesWithGosCompiler(t *testing.T) {
	name := filepath.Join(t.TempDir(), "sample.wasm")
	build := exec.Command("go", "build", "-o", name, "./testdata/sample")
	build.Env = append(os.Environ(), "GOOS=js", "GOARCH=wasm", "GOEXPERIMENT=simd")
	if out, err := build.CombinedOutput(); err != nil {
		t.Fatalf("%v: %s", err, out)
	}
	program, err := os.ReadFile(name)
	if err != nil {
		t.Fatal(err)
	}
	compiler, err := Load("simd", "./testdata/sample")
	if err != nil {
		t.Fatal(err)
	}
	patched, err := compiler.Patch(program)
	if err != nil {
		t.Fatal(err)
	}
	linked, err := readModule(program)
	if err != nil || len(compiler.kernels) == 0 {
		t.Fatalf("%d kernels were found (error %v)", len(compiler.kernels), err)
	}
	for _, kernel := range compiler.kernels {
		body, err := compiler.compile(kernel, linked)
		if err != nil || len(body) == 0 || !bytes.Contains(patched, body) {
			t.Errorf("%s was not replaced (error %v)", kernel.symbol(), err)
		}
	}
	if patched, err = StripNames(patched); err != nil {
		t.Fatal(err)
	}
	want, err := run(t, program)
	if err != nil || strings.Count(want, "\n") < 300 {
		t.Fatalf("Go's own program printed %q: %v", want, err)
	}
	got, err := run(t, patched)
	if err != nil {
		t.Fatalf("%v: %s", err, got)
	}
	wanted := strings.Split(want, "\n")
	for i, line := range strings.SplitN(got, "\n", len(wanted)) {
		if line != wanted[i] {
			t.Fatalf("line %d is %s; want %s", i+1, line, wanted[i])
		}
	}
	if out, err := run(t, patched, "past the end"); err == nil || !strings.Contains(out, "unreachable") {
		t.Errorf("an index out of range gave %.200q", out)
	}
	if _, err := compiler.Patch(patched); err == nil {
		t.Error("a program without names was taken")
	}
}

func TestRefusesWhatAKernelMayNotDo(t *testing.T) {
	compiler, err := Load("simd", "./testdata/refused")
	if err != nil || len(compiler.kernels) == 0 {
		t.Fatal("no kernels were found:", err)
	}
	for _, kernel := range compiler.kernels {
		want, _, _ := strings.Cut(kernel.Doc.Text(), "\n")
		_, err := compiler.compile(kernel, new(module))
		if err == nil || !strings.Contains(err.Error(), want) || !strings.Contains(err.Error(), "refused.go:") {
			t.Errorf("%s: got %v; want %s", kernel.Name, err, want)
		}
	}
}
