package main

import (
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"strings"

	"github.com/evanw/esbuild/pkg/api"
	"github.com/klauspost/compress/zstd"
	"golang.org/x/sync/errgroup"

	"lseries/web/internal/wasmkernel"
)

const sourceDir = "web/src"

// programPackage is the Go command that runs in the page and in its workers.
const programPackage = "./app/cmd/page"

// A program is one build of that command for WebAssembly.
type program struct{ name, experiment string }

// A browser loads one of the two: the second if it has no WASM SIMD.
var programs = []program{
	{name: "vector", experiment: "simd"},
	{name: "scalar", experiment: "nosimd"},
}

// parts is what the compilers make; assemble lays it out as a site.
type parts struct {
	shell         string
	script, style []byte
	earlyScript   []byte // stands in the page itself
	serviceWorker []byte
	wasm          map[string][]byte // compressed, by program name
	notices       []byte
}

func compile() (parts, error) {
	var p parts
	shell, err := os.ReadFile(filepath.Join(sourceDir, "index.html"))
	if err != nil {
		return p, err
	}
	p.shell = string(shell)

	goroot, err := goTool(nil, "env", "GOROOT")
	if err != nil {
		return p, err
	}
	goroot = strings.TrimSpace(goroot)
	goRuntime := []string{filepath.Join(goroot, "lib/wasm/wasm_exec.js")}

	// The worker's source travels inside the page's script. A worker made from it inherits the
	// page's security policy, runs from file://, and cannot be of another version than the page.
	var b bundler
	worker := toJSON(string(b.bundle("worker.js", goRuntime, nil)))
	unpacker := toJSON(string(b.bundle("offline/unpack.js", nil, nil)))
	p.script = b.bundle("main.js", goRuntime, map[string]string{"WORKER_SOURCE": string(worker)})
	p.earlyScript = b.bundle("early.js", nil, map[string]string{"UNPACKER_SOURCE": string(unpacker)})
	p.style = b.bundle("style.css", nil, nil)
	p.serviceWorker = b.bundle("offline/service-worker.js", nil, nil)
	if b.err != nil {
		return p, b.err
	}
	if p.wasm, err = compileWasm(); err != nil {
		return p, err
	}
	p.notices, err = notices(goroot, b.inputs)
	return p, err
}

// A bundler runs esbuild, and gathers the files it read and the errors it met.
type bundler struct {
	inputs []string
	err    error
}

// bundle returns entry and all that it imports as one classic script or style sheet.
func (b *bundler) bundle(entry string, inject []string, define map[string]string) []byte {
	definitions := map[string]string{"process.env.NODE_ENV": `"production"`}
	maps.Copy(definitions, define)
	result := api.Build(api.BuildOptions{
		EntryPoints:       []string{filepath.Join(sourceDir, entry)},
		Inject:            inject,
		Define:            definitions,
		Bundle:            true,
		Format:            api.FormatESModule,
		Engines:           oldestBrowsers,
		MinifyWhitespace:  true,
		MinifyIdentifiers: true,
		MinifySyntax:      true,
		LegalComments:     api.LegalCommentsNone, // licenses.txt has them in full
		Loader:            map[string]api.Loader{".svg": api.LoaderDataURL, ".woff2": api.LoaderDataURL},
		Metafile:          true,
		LogLevel:          api.LogLevelWarning,
	})
	if len(result.Errors) > 0 {
		b.err = errors.Join(b.err, fmt.Errorf("%s does not bundle", entry))
		return nil
	}
	var meta struct{ Inputs map[string]struct{} }
	b.err = errors.Join(b.err, json.Unmarshal([]byte(result.Metafile), &meta))
	for input := range meta.Inputs {
		b.inputs = append(b.inputs, input)
	}
	code := result.OutputFiles[0].Contents
	if strings.HasSuffix(entry, ".js") {
		// A browser compiles a function in brackets as it downloads. It would parse esbuild's own wrapper, which is an
		// arrow function, a second time on the main thread.
		code = fmt.Appendf(nil, "(function(){\"use strict\";%s})();\n", code)
	}
	return code
}

// compileWasm compresses the programs itself, because many hosts do not compress WASM.
func compileWasm() (map[string][]byte, error) {
	dir, err := os.MkdirTemp("", "lseries-wasm")
	if err != nil {
		return nil, err
	}
	defer os.RemoveAll(dir)

	var group errgroup.Group
	packed := make([][]byte, len(programs))
	for i, p := range programs {
		group.Go(func() error {
			code, err := p.build(dir)
			if err == nil {
				packed[i], err = compress(code)
			}
			return err
		})
	}
	if err := group.Wait(); err != nil {
		return nil, err
	}
	wasm := map[string][]byte{}
	for i, p := range programs {
		wasm[p.name] = packed[i]
	}
	return wasm, nil
}

// build returns the program, with its kernels compiled a second time.
func (p program) build(dir string) ([]byte, error) {
	out := filepath.Join(dir, p.name)
	// The names of the functions are kept until the kernels have been found by them.
	_, err := goTool(p.env(), "build", "-trimpath", "-buildvcs=false", "-ldflags=-w", "-o", out, programPackage)
	if err != nil {
		return nil, err
	}
	code, err := os.ReadFile(out)
	if err != nil {
		return nil, err
	}
	compiler, err := wasmkernel.Load(p.experiment, wasmkernel.EnginePackages)
	if err != nil {
		return nil, err
	}
	if code, err = compiler.Patch(code); err != nil {
		return nil, err
	}
	if code, err = wasmkernel.JoinData(code); err != nil {
		return nil, err
	}
	return wasmkernel.StripNames(code)
}

func (p program) env() []string {
	return []string{"GOOS=js", "GOARCH=wasm", "GOEXPERIMENT=" + p.experiment}
}

// compress uses Zstandard, which makes Go's WASM an eighth smaller than gzip does. The program is one segment,
// whose size is stated, so the page unpacks it straight into its place.
func compress(data []byte) ([]byte, error) {
	w, err := zstd.NewWriter(nil, zstd.WithEncoderLevel(zstd.SpeedBestCompression), zstd.WithEncoderConcurrency(1),
		zstd.WithWindowSize(16<<20), zstd.WithSingleSegment(true))
	if err != nil {
		return nil, err
	}
	return w.EncodeAll(data, nil), w.Close()
}

func goTool(env []string, args ...string) (string, error) {
	cmd := exec.Command("go", args...)
	cmd.Env = append(os.Environ(), env...)
	cmd.Stderr = os.Stderr
	out, err := cmd.Output()
	if err != nil {
		return "", fmt.Errorf("go %s: %w", strings.Join(args, " "), err)
	}
	return string(out), nil
}
