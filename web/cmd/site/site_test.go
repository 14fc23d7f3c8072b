package main

import (
	"archive/zip"
	"bytes"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

func sample() parts {
	return parts{
		shell:   "<html><head><!--head--></head><body></body></html>",
		script:  []byte(`let s = "<!--<script>";`),
		style:   []byte("p{}"),
		notices: []byte("notices"),
		wasm:    map[string][]byte{"vector": {1}, "scalar": {2}},
	}
}

func mustAssemble(t *testing.T, p parts) site {
	t.Helper()
	s, err := assemble(p)
	if err != nil {
		t.Fatal(err)
	}
	return s
}

// A browser looks for an update only by comparing the service worker's bytes.
func TestServiceWorkerChangesWithEveryPart(t *testing.T) {
	base := mustAssemble(t, sample())["service-worker.js"]
	if !bytes.Equal(base, mustAssemble(t, sample())["service-worker.js"]) {
		t.Error("the same parts give two releases")
	}
	for name, change := range map[string]func(*parts){
		"shell":          func(p *parts) { p.shell += "\n" },
		"script":         func(p *parts) { p.script = nil },
		"early script":   func(p *parts) { p.earlyScript = []byte("0") },
		"style":          func(p *parts) { p.style = nil },
		"notices":        func(p *parts) { p.notices = nil },
		"vector program": func(p *parts) { p.wasm["vector"] = nil },
		"scalar program": func(p *parts) { p.wasm["scalar"] = nil },
	} {
		p := sample()
		change(&p)
		if bytes.Equal(base, mustAssemble(t, p)["service-worker.js"]) {
			t.Errorf("a change of the %s is no new release", name)
		}
	}
}

func TestSingleFileAllowsItsOwnScript(t *testing.T) {
	page := mustAssemble(t, sample())["lseries.html"]
	script := regexp.MustCompile(`<script>(.*)</script>`).FindAllSubmatch(page, -1)[1][1] // the first is the early script
	if want := `let s = "\x3C!--<script>";`; string(script) != want {
		t.Errorf("the script is %s, want %s", script, want)
	}
	if !bytes.Contains(page, []byte("script-src '"+integrity(script)+"'")) {
		t.Error("the policy lacks the script's digest")
	}
}

func TestShellWithoutMarker(t *testing.T) {
	p := sample()
	p.shell = "<body></body>"
	if _, err := assemble(p); err == nil || !strings.Contains(err.Error(), headMarker) {
		t.Errorf("got error %v, want one that names the marker", err)
	}
}

func TestWriteRemovesOnlyStaleAssets(t *testing.T) {
	dir, s := t.TempDir(), mustAssemble(t, sample())
	const stale, own = "assets/main-0123456789abcdef.js", "assets/slides.pdf"
	for _, files := range []site{{stale: nil, own: nil}, s} {
		if err := write(dir, files); err != nil {
			t.Fatal(err)
		}
	}
	if _, err := os.Stat(filepath.Join(dir, stale)); err == nil {
		t.Errorf("%s remains", stale)
	}
	s[own] = nil
	wantFiles(t, os.DirFS(dir), "", s)
}

func TestPack(t *testing.T) {
	path, s := filepath.Join(t.TempDir(), "site.zip"), mustAssemble(t, sample())
	if err := pack(path, s); err != nil {
		t.Fatal(err)
	}
	archive, err := zip.OpenReader(path)
	if err != nil {
		t.Fatal(err)
	}
	defer archive.Close()
	wantFiles(t, archive, "lseries/", s)
}

func wantFiles(t *testing.T, folder fs.FS, prefix string, want site) {
	t.Helper()
	for name, data := range want {
		if got, err := fs.ReadFile(folder, prefix+name); err != nil || !bytes.Equal(got, data) {
			t.Errorf("%s differs (error %v)", name, err)
		}
	}
}
