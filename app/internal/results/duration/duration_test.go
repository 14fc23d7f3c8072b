package duration

import "testing"

func TestWords(t *testing.T) {
	for seconds, want := range map[float64][2]string{
		0:     {"1 ms", "0.00 s"},
		0.25:  {"250 ms", "0.25 s"},
		1.4:   {"1 second", "1.40 s"},
		89:    {"89 seconds", "89.0 s"},
		200:   {"3 minutes", "3 min 20 s"},
		7500:  {"2 hours", "2 h 5 min"},
		1.0e8: {"3 years", "27777 h 46 min"},
	} {
		if got := [2]string{Roughly(seconds), Measured(seconds)}; got != want {
			t.Errorf("%v seconds: got %q, want %q", seconds, got, want)
		}
	}
}
