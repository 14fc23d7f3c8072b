package main

import (
	"bytes"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
)

var (
	npmPackage = regexp.MustCompile(`^.*node_modules/((?:@[^/]+/)?[^/]+)`)
	noticeFile = regexp.MustCompile(`(?i)^(licen[cs]e|copying|notice)`)
)

// notices returns the licences of Go, of the Go modules linked into the programs, and of the
// npm packages among the bundled files.
func notices(goroot string, bundled []string) ([]byte, error) {
	libraries := map[string]string{"Go": goroot}
	for _, input := range bundled {
		if m := npmPackage.FindStringSubmatch(input); m != nil {
			libraries[m[1]] = m[0]
		}
	}
	for _, p := range programs {
		list, err := goTool(p.env(), "list", "-deps", "-f", "{{with .Module}}{{if not .Main}}{{.Path}} {{.Dir}}{{end}}{{end}}", programPackage)
		if err != nil {
			return nil, err
		}
		for line := range strings.Lines(list) {
			if name, dir, ok := strings.Cut(strings.TrimSpace(line), " "); ok {
				libraries[name] = dir
			}
		}
	}

	out := bytes.NewBufferString("lseries contains the libraries below, each under its own licence.\n")
	for _, name := range slices.Sorted(maps.Keys(libraries)) {
		text, err := readNotices(libraries[name])
		if err != nil {
			return nil, err
		}
		if len(text) == 0 {
			return nil, fmt.Errorf("%s has no licence file in %s", name, libraries[name])
		}
		fmt.Fprintf(out, "\n======== %s ========\n%s", name, text)
	}
	return out.Bytes(), nil
}

// readNotices joins the licence files in dir, and those in a folder of them such as ECharts has.
func readNotices(dir string) ([]byte, error) {
	entries, err := os.ReadDir(dir)
	if err != nil {
		return nil, err
	}
	var all []byte
	for _, entry := range entries {
		if !noticeFile.MatchString(entry.Name()) {
			continue
		}
		read := os.ReadFile
		if entry.IsDir() {
			read = readNotices
		}
		text, err := read(filepath.Join(dir, entry.Name()))
		if err != nil {
			return nil, err
		}
		all = append(append(all, '\n'), text...)
	}
	return all, nil
}
