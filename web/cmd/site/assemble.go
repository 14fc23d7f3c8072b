package main

import (
	"crypto/sha256"
	"encoding/base64"
	"encoding/json"
	"fmt"
	"regexp"
	"strings"
)

const headMarker = "<!--head-->"

// policy is the part of the Content-Security-Policy that both forms of the page share. Inline
// styles are allowed because ECharts and the table place elements with them; with every fetch
// confined to the page's own origin, a style has nowhere to send anything.
const policy = "default-src 'none'; base-uri 'none'; form-action 'none'; font-src data:; "

// A site is a set of files by their path from its top, with forward slashes.
type site map[string][]byte

// hashedName matches the names that addAsset gives.
var hashedName = regexp.MustCompile(`^[a-z0-9-]+-[0-9a-f]{16}\.[a-z]+$`)

// addAsset names a file by its content, so that no cache can pair it with another version's page.
func (s site) addAsset(name, extension string, data []byte) string {
	sum := sha256.Sum256(data)
	path := fmt.Sprintf("assets/%s-%x%s", name, sum[:8], extension)
	s[path] = data
	return path
}

// assemble lays out the hosted site and, beside it, the single file.
func assemble(p parts) (site, error) {
	if strings.Count(p.shell, headMarker) != 1 || strings.Count(p.shell, "</body>") != 1 {
		return nil, fmt.Errorf("%s/index.html must hold %s and </body> once each", sourceDir, headMarker)
	}
	s := site{"licenses.txt": p.notices}
	hosted := map[string]string{"notices": "licenses.txt", "single": "lseries.html"}
	embedded := map[string]string{"notices": dataURL("text/plain;charset=utf-8", p.notices)}
	digests := map[string]string{}
	for name, code := range p.wasm {
		// Not ".zst": some hosts would send that as an encoding, and the browser would unpack it.
		hosted[name] = s.addAsset(name, ".bin", code)
		embedded[name] = dataURL("application/zstd", code)
		digests[name] = integrity(code)
	}
	small, err := icon(64)
	if err != nil {
		return nil, err
	}
	favicon := `<link rel="icon" href="` + dataURL("image/png", small) + `">`
	touchIcon, err := s.addManifest()
	if err != nil {
		return nil, err
	}

	early, earlySource := inline(p.earlyScript)
	s["index.html"] = fill(p.shell, []string{
		policyTag("script-src 'self' " + earlySource + " 'wasm-unsafe-eval'; worker-src 'self' blob:; " +
			"connect-src 'self' blob: data:; style-src 'self' 'unsafe-inline'; img-src 'self' blob: data:; manifest-src 'self'"),
		favicon,
		`<link rel="apple-touch-icon" href="` + touchIcon + `">`,
		`<link rel="manifest" href="manifest.json">`,
		`<link rel="stylesheet" href="` + s.addAsset("style", ".css", p.style) + `">`,
		`<script defer src="` + s.addAsset("main", ".js", p.script) + `"></script>`,
	}, addresses(hosted, digests)+early)
	s["service-worker.js"] = fmt.Appendf(nil, "self.RELEASE = %s;\n%s", s.release(hosted), p.serviceWorker)

	script, scriptSource := inline(p.script)
	s["lseries.html"] = fill(p.shell, []string{
		policyTag("script-src " + scriptSource + " " + earlySource + " 'wasm-unsafe-eval'; worker-src blob:; " +
			"connect-src blob: data:; style-src 'unsafe-inline'; img-src blob: data:"),
		favicon,
		"<style>" + string(p.style) + "</style>",
	}, addresses(embedded, digests)+early+script)
	return s, nil
}

// inline returns the element for a script, and the words that allow it in a security policy.
func inline(code []byte) (element, source string) {
	// esbuild escapes "</script" and "</style", but "<!--" would also change how HTML reads a script.
	script := strings.ReplaceAll(string(code), "<!--", `\x3C!--`)
	return "<script>" + script + "</script>\n", "'" + integrity([]byte(script)) + "'"
}

// addManifest makes the site installable, and returns the path of its 192-pixel icon.
func (s site) addManifest() (string, error) {
	var icons []map[string]string
	for _, size := range []int{192, 512} {
		picture, err := icon(size)
		if err != nil {
			return "", err
		}
		icons = append(icons, map[string]string{
			"src": s.addAsset(fmt.Sprint("icon-", size), ".png", picture), "sizes": fmt.Sprintf("%dx%d", size, size),
			"type": "image/png", "purpose": "any maskable",
		})
	}
	s["manifest.json"] = toJSON(map[string]any{
		"name": "lseries", "description": "L-polynomials of curves of genus 1 to 10",
		"start_url": "./", "scope": "./", "display": "standalone",
		"theme_color": themeColor, "background_color": "#ffffff", "icons": icons,
	})
	return icons[0]["src"], nil
}

// release describes the files now in s to the service worker; see Release in service-worker.js.
func (s site) release(address map[string]string) []byte {
	files := map[string]string{}
	for path, data := range s {
		files[path] = integrity(data)
	}
	sum := sha256.Sum256(toJSON(files))
	return toJSON(map[string]any{
		"version": fmt.Sprintf("%x", sum[:8]), "files": files,
		"vector": address["vector"], "scalar": address["scalar"],
	})
}

func fill(shell string, head []string, tail string) []byte {
	return []byte(strings.NewReplacer(headMarker, strings.Join(head, "\n"), "</body>", tail+"</body>").Replace(shell))
}

func policyTag(directives string) string {
	return `<meta http-equiv="Content-Security-Policy" content="` + policy + directives + `">`
}

// addresses tells assets.js where things are, and the programs' digests. It is all that differs
// between the two forms' scripts.
func addresses(of, digests map[string]string) string {
	data := toJSON(map[string]any{"addresses": of, "digests": digests})
	return `<script type="application/json" id="asset-addresses">` + string(data) + "</script>\n"
}

func dataURL(mediaType string, data []byte) string {
	return "data:" + mediaType + ";base64," + base64.StdEncoding.EncodeToString(data)
}

func integrity(data []byte) string {
	sum := sha256.Sum256(data)
	return "sha256-" + base64.StdEncoding.EncodeToString(sum[:])
}

// toJSON is for maps, slices and strings, which always encode.
func toJSON(v any) []byte {
	text, err := json.Marshal(v)
	if err != nil {
		panic(err)
	}
	return text
}
