// Package lazy puts off work that most runs of a program never need.
package lazy

import (
	"regexp"
	"sync"
)

// Regexp is regexp.MustCompile at the first call, and not as the program starts.
func Regexp(pattern string) func() *regexp.Regexp {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(pattern) })
}
