// Package layout tests the rules for imports that docs/architecture.md states.
package layout

import (
	"os"
	"os/exec"
	"slices"
	"strings"
	"testing"
)

// layers lists the parts of the project from the top. A package may import from its own part, and from any layer below.
// It belongs to the part with the longest name that starts its path.
var layers = [][]string{
	{"app/cmd"},
	{"app/internal/cli", "app/internal/page"},
	{"app/internal/batch"},
	{"app/internal/stats", "app/internal/lfunction"},
	{"app/internal/results"},
	{"app/internal/input"},
	{"app/internal/oracle", "app/internal/version"},
	{"engine/lfunc", "engine/satotate", "engine/survey"},
	{"engine"},
	{"engine/internal"},
	{"engine/curve", "engine/weil"},
	{"engine/internal/numberfield"},
	{"engine/internal/gf"},
	{"engine/internal/fp", "engine/internal/primes"},
}

// partOf returns -1 for a package of another module.
func partOf(path string) (part string, layer int) {
	layer = -1
	for i, parts := range layers {
		for _, p := range parts {
			if strings.HasPrefix(path+"/", "lseries/"+p+"/") && len(p) > len(part) {
				part, layer = p, i
			}
		}
	}
	return part, layer
}

// list returns, for each package that matches, the list that a field of go list has.
func list(t *testing.T, env []string, field string, patterns ...string) map[string][]string {
	t.Helper()
	command := exec.Command("go", append([]string{"list", "-f", `{{.ImportPath}} {{join .` + field + ` " "}}`}, patterns...)...)
	command.Dir = "../.."
	command.Env = append(os.Environ(), env...)
	command.Stderr = os.Stderr
	out, err := command.Output()
	if err != nil {
		t.Fatal(err)
	}
	packages := map[string][]string{}
	for line := range strings.Lines(string(out)) {
		words := strings.Fields(line)
		packages[words[0]] = words[1:]
	}
	if len(packages) == 0 {
		t.Fatalf("no package matches %v", patterns)
	}
	return packages
}

var wasm = []string{"GOOS=js", "GOARCH=wasm"}

// eachImport calls check for the native build and for the page's, which has other files.
func eachImport(t *testing.T, check func(path, imported string)) {
	for _, env := range [][]string{nil, wasm} {
		for path, imports := range list(t, env, "Imports", "./app/...", "./engine/...") {
			for _, imported := range imports {
				check(path, imported)
			}
		}
	}
}

func TestImportsRunDown(t *testing.T) {
	eachImport(t, func(path, imported string) {
		part, layer := partOf(path)
		if layer < 0 || part == "engine" && path != "lseries/engine" {
			t.Fatalf("%s is in no layer; add it here and to docs/architecture.md", path)
		}
		importedPart, importedLayer := partOf(imported)
		if strings.HasPrefix(imported, "lseries/") && importedPart != part && importedLayer <= layer {
			t.Errorf("%s imports %s, which is not below it", path, imported)
		}
	})
}

// engineTools are no part of the library: they generate its kernels, or help its tests.
var engineTools = []string{
	"lseries/engine/internal/lanes/generate", "lseries/engine/internal/gptest", "lseries/engine/internal/reference",
}

func TestFewPackagesTouchThePlatform(t *testing.T) {
	// Each key is an import, or the start of some. Its value has the only packages that may have it.
	owners := map[string][]string{
		"simd/":                       {"lseries/engine/internal/lanes"},
		"syscall/js":                  {"lseries/app/cmd/page"},
		"github.com/alecthomas/kong":  {"lseries/app/internal/cli"},
		"lseries/app/internal/oracle": nil, // only tests
	}
	eachImport(t, func(path, imported string) {
		for prefix, allowed := range owners {
			if strings.HasPrefix(imported, prefix) && !slices.Contains(allowed, path) {
				t.Errorf("%s imports %s", path, imported)
			}
		}
		isLibrary := strings.HasPrefix(path, "lseries/engine") && !slices.Contains(engineTools, path)
		if isLibrary && slices.Contains([]string{"os", "os/exec", "flag", "log", "net/http"}, imported) {
			t.Errorf("%s imports %s, but the engine knows nothing of files or flags", path, imported)
		}
	})
}

// Whatever the page's program imports, every visitor downloads. And only its workers compute.
func TestThePageStaysLight(t *testing.T) {
	unwanted := map[string][]string{
		"lseries/app/cmd/page": {
			"github.com/go-echarts/go-echarts/v2/charts", "github.com/parquet-go/parquet-go", "html/template",
		},
		"lseries/app/internal/page/view":   {"lseries/engine", "lseries/engine/curve"},
		"lseries/app/internal/page/worker": {"lseries/app/internal/page/view", "maragu.dev/gomponents"},
	}
	for importer, paths := range unwanted {
		dependencies := list(t, wasm, "Deps", importer)[importer]
		for _, path := range paths {
			if slices.Contains(dependencies, path) {
				t.Errorf("%s depends on %s", importer, path)
			}
		}
	}
}
