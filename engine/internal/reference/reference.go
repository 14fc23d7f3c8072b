// Package reference gives tests the tables of values that other programs computed. The tables are
// not part of the repository: the environment variable LSERIES_REFERENCE names the folder whose
// subfolder reference holds them.
package reference

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// Table returns the header and the rows of a file of tab-separated values. It skips the test if
// the file is missing, and fails it if there is no row.
func Table(t testing.TB, name string) (header []string, rows [][]string) {
	t.Helper()
	folder := os.Getenv("LSERIES_REFERENCE")
	if folder == "" {
		t.Skip("no reference data: LSERIES_REFERENCE is not set")
	}
	data, err := os.ReadFile(filepath.Join(folder, "reference", name))
	if err != nil {
		t.Skip("no reference data:", err)
	}
	for line := range strings.SplitSeq(strings.TrimRight(string(data), "\n"), "\n") {
		rows = append(rows, strings.Split(line, "\t"))
	}
	if len(rows) < 2 {
		t.Fatalf("%s has no rows", name)
	}
	return rows[0], rows[1:]
}
