package stats

import (
	"bytes"
	"fmt"
	"strings"
	"testing"

	"lseries/app/internal/results"
	"lseries/engine/satotate"
)

func TestStepsTileTheNumbers(t *testing.T) {
	for step := range steps - 1 {
		if end := endOf(step); stepOf(end) != step || stepOf(end+1) != step+1 {
			t.Fatalf("step %d ends at %d, which is in step %d, and the next number in %d", step, end, stepOf(end),
				stepOf(end+1))
		}
	}
}

func TestHistoryMergesAndReplays(t *testing.T) {
	o := satotate.Options{Genus: 1, Modulus: 4, Residues: []uint64{1}}
	whole, _ := NewHistory(o)
	merged, _ := NewHistory(o)
	for _, part := range [][]uint64{{1013, 41}, {5, 3}, {43, 1009}, {}} {
		h, _ := NewHistory(o)
		for _, p := range part {
			whole.Add(results.NewRow(p, 2))
			h.Add(results.NewRow(p, 2))
		}
		data, _ := h.MarshalBinary()
		for n := range data {
			if h.UnmarshalBinary(data[:n]) == nil {
				t.Fatalf("a cut at byte %d passes", n)
			}
		}
		if err := h.UnmarshalBinary(data); err != nil || merged.Merge(h) != nil {
			t.Fatal(err)
		}
	}
	got, _ := merged.MarshalBinary()
	if want, _ := whole.MarshalBinary(); !bytes.Equal(got, want) {
		t.Error("the merged history differs")
	}
	growth := ""
	for bound, s := range merged.Growth() {
		growth += fmt.Sprintln(bound, s.Primes(), merged.UpTo(bound).Primes())
	}
	if want := "32 1 1\n48 2 2\n1024 4 4\n"; growth != want {
		t.Errorf("got %q, want %q", growth, want)
	}
	if other, _ := NewHistory(satotate.Options{Genus: 1}); merged.Merge(other) == nil {
		t.Error("other options merge")
	}
}

func TestParseClasses(t *testing.T) {
	for text, want := range map[string]string{
		" ":                          "",
		"1 mod 4":                    "1 mod 4",
		"7,1 MOD 8":                  "1, 7 mod 8",
		"±1 mod 5":                   "1, 4 mod 5",
		"-1 3 mod 4":                 "3 mod 4",
		"1mod1":                      "0 mod 1",
		"1":                          "write",
		"mod 4":                      "write",
		"1 mod 0":                    "write",
		"x mod 3":                    "write",
		"1 mod 99999999999999999999": "write",
		"2 mod 4":                    "2 shares a factor",
	} {
		m, residues, err := ParseClasses(text)
		got := Classes(satotate.Options{Modulus: m, Residues: residues})
		ok := got == want
		if err != nil {
			ok = want != "" && strings.HasPrefix(err.Error(), want)
		}
		if !ok {
			t.Errorf("%q: got %q, %v", text, got, err)
		}
	}
}

func TestEveryGroupIsFoundByItsName(t *testing.T) {
	for genus := 1; genus <= 3; genus++ {
		groups := satotate.Groups(genus)
		if len(groups) == 0 {
			t.Fatalf("genus %d has no groups", genus)
		}
		for _, g := range groups {
			if FindGroup(genus, strings.ToLower(g.Name())) != g ||
				genus == 3 && FindGroup(3, g.IdentityComponent()) != g {
				t.Errorf("%s is not found", g.Name())
			}
		}
	}
}
