package cli

import (
	"os"
	"path/filepath"
	"strings"
)

// expandWildcards replaces each name with * or ? by the files that match it. The shells of Windows leave
// that to the program. A name is kept if a file has it, or if nothing matches.
func expandWildcards(names []string) (expanded []string) {
	for _, name := range names {
		_, err := os.Lstat(name)
		if err == nil || !strings.ContainsAny(name, "*?") {
			expanded = append(expanded, name)
			continue
		}
		// A bracket is an ordinary character on Windows, so it is put in a class that holds only itself.
		matches, err := filepath.Glob(strings.ReplaceAll(name, "[", "[[]"))
		if err != nil || len(matches) == 0 {
			matches = []string{name}
		}
		expanded = append(expanded, matches...)
	}
	return expanded
}
