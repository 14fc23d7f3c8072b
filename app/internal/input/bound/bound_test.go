package bound

import (
	"strings"
	"testing"
)

func TestParse(t *testing.T) {
	for want, texts := range map[uint64][]string{
		0:             {"0", "0^5", "2-2"},
		10:            {"010", "+10", "1e1", "1.0e1"},
		1e6:           {"1e6", "1E6", "1e+06", "10^6", "10⁶", "1 000 000", "1\u202f000\u202f000"},
		2500000:       {"2.5e6", "25*10^5", "25×10⁵"},
		1 << 20:       {"1048576", "2^20", "2**20", "1,048,576", "1_048_576", " 2 ^ 20 ", "2²⁰", "2^{20}", "2^(10+10)", "4*2^18"},
		1<<30 + 1<<22: {"2^30+2^22", "2^30 + 2^22"},
		512:           {"2^3^2"},
		1<<64 - 1:     {"2^64-1", "2^64−1"},
	} {
		for _, text := range texts {
			if got, err := Parse(text); got != want || err != nil {
				t.Errorf("Parse(%q) = %d, %v; want %d", text, got, err, want)
			}
		}
	}
}

func TestParseRefuses(t *testing.T) {
	for want, texts := range map[string][]string{
		"no number":    {"", "  "},
		"whole number": {"ten", "1.5", "1.000", "1.048.576", "1,5", "1234,567", "10 20", "1.25e1", "1e-3", "2^", "2^(-1)", "2^20+", "(2", "2)", "0x10", "1_", "5M"},
		"negative":     {"-5", "2-3"},
		"limit":        {"2^64", "1e20", "9^9^9^9", "1e99999", strings.Repeat("(", 1000)},
	} {
		for _, text := range texts {
			if got, err := Parse(text); err == nil || !strings.Contains(err.Error(), want) {
				t.Errorf("Parse(%q) = %d, %v; want an error with %q", text, got, err, want)
			}
		}
	}
}

func TestFormat(t *testing.T) {
	for n, want := range map[uint64]string{0: "0", 2: "2", 512: "512", 1024: "2^10", 1000: "1000", 1e6: "10^6", 2e6: "2000000"} {
		if got := Format(n); got != want {
			t.Errorf("Format(%d) = %q, want %q", n, got, want)
		}
	}
}

func FuzzFormatReadsBack(f *testing.F) {
	f.Add("2^30+2^22")
	f.Add("1,000e16")
	f.Fuzz(func(t *testing.T, text string) {
		n, _ := Parse(text)
		if back, err := Parse(Format(n)); back != n || err != nil {
			t.Errorf("%d came back as %d, %v", n, back, err)
		}
	})
}
