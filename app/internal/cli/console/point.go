package console

import (
	"strings"
	"unicode/utf8"
)

// margin is the most characters shown on each side of a fault, and of the
// fault itself, so that an excerpt fits in 80 columns.
const margin = 23

// Point returns two lines: the neighbourhood of text[start:end], and carets
// under those bytes.
func Point(text string, start, end int) []string {
	before := text[:start]
	fault := text[start:end]
	after := text[end:]
	before = before[strings.LastIndexAny(before, "\r\n")+1:]
	if i := strings.IndexAny(after, "\r\n"); i >= 0 {
		after = after[:i]
	}
	if utf8.RuneCountInString(before+fault+after) > 3*margin+6 {
		if r := []rune(before); len(r) > margin {
			before = "..." + string(r[len(r)-margin:])
		}
		if r := []rune(fault); len(r) > margin {
			fault = string(r[:margin/2-1]) + "..." + string(r[len(r)-margin/2+1:])
		}
		if r := []rune(after); len(r) > margin {
			after = string(r[:margin]) + "..."
		}
	}
	indent := strings.Repeat(" ", utf8.RuneCountInString(before))
	carets := strings.Repeat("^", max(utf8.RuneCountInString(fault), 1))
	return []string{"  " + before + fault + after, "  " + indent + carets}
}
