package bound

import (
	"fmt"
	"strings"
)

// ParseRange reads two bounds with ":", "..", "to" or a dash between them. Both ends are included.
func ParseRange(text string) (from, to uint64, err error) {
	for _, separator := range []string{":", "..", "to", "–", "-"} {
		low, high, found := strings.Cut(text, separator)
		if !found {
			continue
		}
		from, fromErr := Parse(strings.TrimSpace(low))
		to, toErr := Parse(strings.TrimSpace(high))
		if fromErr == nil && toErr == nil && from <= to {
			return from, to, nil
		}
		break
	}
	return 0, 0, fmt.Errorf("%.40q is not a range such as 7500:10000", text)
}
