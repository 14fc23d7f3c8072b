// Package duration words lengths of time for the page and the command.
// It takes seconds, since an estimate may be past the range of a time.Duration.
package duration

import (
	"fmt"
	"math"
)

const (
	minute = 60
	hour   = 60 * minute
	day    = 24 * hour
	year   = 365 * day
)

var units = []struct {
	name    string
	seconds float64
}{
	{name: "years", seconds: year},
	{name: "days", seconds: day},
	{name: "hours", seconds: hour},
	{name: "minutes", seconds: minute},
	{name: "seconds", seconds: 1},
}

// Roughly writes an estimate in one unit, such as "3 minutes".
func Roughly(seconds float64) string {
	for _, unit := range units {
		if seconds >= 1.5*unit.seconds {
			return fmt.Sprintf("%.0f %s", math.Round(seconds/unit.seconds), unit.name)
		}
	}
	if seconds >= 0.5 {
		return "1 second"
	}
	return fmt.Sprintf("%.0f ms", max(1000*seconds, 1))
}

// Measured writes a time that was measured, such as "0.25 s" or "3 min 20 s".
func Measured(seconds float64) string {
	switch whole := int(seconds); {
	case seconds < 10:
		return fmt.Sprintf("%.2f s", seconds)
	case seconds < 100:
		return fmt.Sprintf("%.1f s", seconds)
	case seconds < hour:
		return fmt.Sprintf("%d min %d s", whole/minute, whole%minute)
	default:
		return fmt.Sprintf("%d h %d min", whole/hour, whole%hour/minute)
	}
}
