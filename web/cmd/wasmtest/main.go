// Command wasmtest runs a WebAssembly program under Node, with its kernels compiled as they are for the page.
// It is for go test -exec, with -ldflags=-s=false so that the functions keep their names. See make test-wasm.
//
//	wasmtest [-fuse] [-node PATH] PROGRAM [ARGUMENT...]
package main

import (
	"errors"
	"flag"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"

	"lseries/web/internal/wasmkernel"
)

func main() {
	fuse := flag.Bool("fuse", false, "use the multiply-add of relaxed SIMD")
	node := flag.String("node", "node", "the path of Node")
	flag.Parse()
	err := run(*node, *fuse, flag.Arg(0), flag.Args()[1:])
	if exit, ok := errors.AsType[*exec.ExitError](err); ok {
		os.Exit(exit.ExitCode())
	} else if err != nil {
		fmt.Fprintln(os.Stderr, "wasmtest:", err)
		os.Exit(1)
	}
}

func run(node string, fuse bool, program string, arguments []string) error {
	settings, err := exec.Command("go", "env", "GOROOT", "GOMOD", "GOEXPERIMENT").Output()
	if err != nil {
		return err
	}
	lines := strings.Split(string(settings), "\n")
	goroot, project, experiment := lines[0], filepath.Dir(lines[1]), lines[2]

	compiler, err := wasmkernel.Load(experiment, wasmkernel.EnginePackages)
	if err != nil {
		return err
	}
	code, err := os.ReadFile(program)
	if err != nil {
		return err
	}
	if code, err = compiler.Patch(code); err != nil {
		return err
	}
	patched := program + ".patched"
	if err := os.WriteFile(patched, code, 0o666); err != nil {
		return err
	}
	defer os.Remove(patched)

	options := []string{"--stack-size=8192"}
	if fuse {
		options = append(options, "--import", filepath.Join(project, "web/cmd/wasmtest/fused.mjs"))
	}
	options = append(options, filepath.Join(goroot, "lib/wasm/wasm_exec_node.js"), patched)
	command := exec.Command(node, append(options, arguments...)...)
	// A WebAssembly program has room for only a few kilobytes of environment.
	command.Env = []string{"PATH=" + os.Getenv("PATH"), "LSERIES_REFERENCE=" + os.Getenv("LSERIES_REFERENCE")}
	if fuse {
		command.Env = append(command.Env, "LSERIES_FUSED=1")
	}
	command.Stdout, command.Stderr = os.Stdout, os.Stderr
	return command.Run()
}
