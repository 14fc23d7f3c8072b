// Package elldata looks up Cremona's labels in the tables that PARI/GP's package elldata installs.
package elldata

import (
	"bytes"
	"compress/gzip"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"sync"

	"lseries/app/internal/input/lazy"
)

var (
	labelPattern      = lazy.Regexp(`^([1-9]\d{1,7})([a-z]+)(\d*)$`)
	invariantsPattern = lazy.Regexp(`^\[-?\d+(,-?\d+){4}\]`)
)

// A file holds a thousand conductors. The last one read is kept, since a list of curves is usually in order.
var last struct {
	sync.Mutex
	name string
	text []byte
}

// Find returns the a-invariants of the curve with a label such as 7406a1, as "[a1,a2,a3,a4,a6]". The label of an
// isogeny class, such as 7406a, stands for its first curve.
func Find(label string) (invariants string, found bool) {
	parts := labelPattern().FindStringSubmatch(strings.ToLower(label))
	if parts == nil {
		return "", false
	}
	if parts[3] == "" {
		parts[0] += "1"
	}
	conductor, _ := strconv.Atoi(parts[1])
	last.Lock()
	defer last.Unlock()
	if name := fmt.Sprint("ell", conductor/1000); name != last.name {
		last.name, last.text = name, read(name)
	}
	// An entry is ["11a1",[0,-1,1,-10,-20],[]].
	_, rest, _ := bytes.Cut(last.text, []byte(`"`+parts[0]+`",`))
	invariants = string(invariantsPattern().Find(rest))
	return invariants, invariants != ""
}

// folders returns the places where PARI/GP may keep its data. GP_DATA_DIR overrides them, as it does for gp.
func folders() []string {
	if folder := os.Getenv("GP_DATA_DIR"); folder != "" {
		return []string{folder}
	}
	list := []string{"/usr/share/pari", "/usr/local/share/pari"}
	if gp, err := exec.LookPath("gp"); err == nil {
		folder := filepath.Dir(gp)
		list = append(list, filepath.Join(folder, "..", "share", "pari"), filepath.Join(folder, "data"))
	}
	return list
}

// read returns a file of the tables without its spaces, or nil if there is none that can be read.
func read(name string) []byte {
	for _, folder := range folders() {
		path := filepath.Join(folder, "elldata", name)
		text, err := os.ReadFile(path)
		if err != nil {
			text, err = readCompressed(path + ".gz")
		}
		if err == nil {
			return bytes.Join(bytes.Fields(text), nil)
		}
	}
	return nil
}

func readCompressed(path string) ([]byte, error) {
	const limit = 64 << 20 // far more than any file of the tables
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	in, err := gzip.NewReader(file)
	if err != nil {
		return nil, err
	}
	return io.ReadAll(io.LimitReader(in, limit))
}
