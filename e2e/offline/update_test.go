package offline

import (
	"bytes"
	"crypto/sha256"
	"encoding/base64"
	"encoding/json"
	"fmt"
	"io/fs"
	"maps"
	"net/http"
	"os"
	"slices"
	"strings"
	"sync/atomic"
	"testing"
	"testing/fstest"

	"github.com/chromedp/chromedp"

	"lseries/e2e/internal/browser"
)

// release returns the built site as another build would be: every asset has a new name, and the
// page, its script and its style each carry the label.
func release(t *testing.T, label string) fstest.MapFS {
	t.Helper()
	built := os.DirFS(browser.Site(t))
	read := func(path string) []byte {
		data, err := fs.ReadFile(built, path)
		if err != nil {
			t.Fatal(err)
		}
		return data
	}
	rename := func(text []byte) []byte {
		return bytes.ReplaceAll(text, []byte("assets/"), []byte("assets/"+label+"-"))
	}

	line, code, _ := bytes.Cut(rename(read("service-worker.js")), []byte(";\n"))
	name, object, _ := bytes.Cut(line, []byte("="))
	var list map[string]any
	if err := json.Unmarshal(object, &list); err != nil {
		t.Fatal(err)
	}
	list["version"] = label
	site := fstest.MapFS{}
	files := list["files"].(map[string]any)
	for path := range files {
		data := read(strings.Replace(path, "/"+label+"-", "/", 1))
		switch path[strings.LastIndex(path, "."):] {
		case ".html":
			data = bytes.Replace(rename(data), []byte("<html"), []byte("<html data-release="+label), 1)
		case ".json":
			data = rename(data)
		case ".js":
			data = append(data, "globalThis.release='"+label+"'"...)
		case ".css":
			data = append(data, ":root{--release:"+label+"}"...)
		}
		sum := sha256.Sum256(data)
		files[path] = "sha256-" + base64.StdEncoding.EncodeToString(sum[:])
		site[path] = &fstest.MapFile{Data: data}
	}
	object, err := json.Marshal(list)
	if err != nil {
		t.Fatal(err)
	}
	site["service-worker.js"] = &fstest.MapFile{Data: slices.Concat(name, []byte("="), object, []byte(";\n"), code)}
	return site
}

func wantRelease(t *testing.T, tab *browser.Tab, label string) {
	t.Helper()
	got := browser.Eval[[]string](tab, `[document.documentElement.dataset.release, globalThis.release,
		getComputedStyle(document.documentElement).getPropertyValue("--release")]`)
	if !slices.Equal(got, []string{label, label, label}) {
		t.Fatalf("page, script and style are of releases %q, want %s", got, label)
	}
}

// checkForUpdate settles when the browser has stored or rejected what the server now has.
const checkForUpdate = `navigator.serviceWorker.ready.then(async registration => {
	await registration.update();
	while (registration.installing) await new Promise(resolve => setTimeout(resolve, 20));
	return Boolean(registration.waiting);
})`

func TestUpdateIsAllOrNothing(t *testing.T) {
	var published atomic.Value
	older := release(t, "older")
	newer := release(t, "newer")
	published.Store(older)
	server := browser.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		// The worst case: the HTTP cache keeps the old page, and nothing that could mend a bad upload.
		site := published.Load().(fstest.MapFS)
		w.Header().Set("Cache-Control", "no-store")
		if r.URL.Path == "/" && site["index.html"] == older["index.html"] {
			w.Header().Set("Cache-Control", "max-age=86400")
		}
		http.FileServerFS(site).ServeHTTP(w, r)
	}))
	defer server.Close()
	tab := browser.Open(t)
	tab.Go(server.URL)
	waitStatus(tab, "ready")
	browser.Eval[any](tab, `caches.open("another site").then(() => null)`)

	var program string
	for path := range newer {
		if strings.Contains(path, "-vector-") {
			program = path
		}
	}
	for _, upload := range []struct {
		fault string
		spoil func(fstest.MapFS)
	}{
		{"lacks a program", func(s fstest.MapFS) { delete(s, program) }},
		{"has half of a program", func(s fstest.MapFS) { s[program] = &fstest.MapFile{Data: s[program].Data[:1000]} }},
		{"still has the old page", func(s fstest.MapFS) { s["index.html"] = older["index.html"] }},
	} {
		partial := maps.Clone(newer)
		upload.spoil(partial)
		published.Store(partial)
		if browser.Eval[bool](tab, checkForUpdate) {
			t.Fatalf("accepted an upload that %s", upload.fault)
		}
	}
	computes(t, tab, server.URL, "x^3-x+7")
	wantRelease(t, tab, "older")
	waitStatus(tab, "ready")

	// A check that the browser began by itself may still be looking at the last upload.
	published.Store(newer)
	tab.Wait(checkForUpdate)
	waitStatus(tab, "update")
	disconnect(t, tab, server)

	second := tab.NewTab()
	second.Go(server.URL)
	waitStatus(second, "update")
	wantRelease(t, second, "older")
	second.Do(chromedp.Click(chromedp.CSS("#apply-update")))
	second.Wait(`globalThis.release === "newer"`)
	computes(t, second, server.URL, "x^3-x+8")
	wantRelease(t, second, "newer")
	waitStatus(second, "ready")
	names := browser.Eval[[]string](second, "caches.keys()")
	if len(names) != 2 || names[0] != "another site" || !strings.HasSuffix(names[1], "newer") {
		t.Errorf("caches are %q, want the other site's and the newer release's", names)
	}

	// The first tab has lost its files, and must go on from what it holds.
	second.Close()
	browser.Eval[any](tab, fmt.Sprintf(`new Promise(resolve => {
		onhashchange = () => resolve(null);
		location.hash = %q;
	})`, link("x^3-x-9")))
	wantResults(t, tab, "x^3-x-9")
	wantRelease(t, tab, "older")
	waitStatus(tab, "update")
}
