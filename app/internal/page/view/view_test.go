package view

import (
	"regexp"
	"strings"
	"testing"

	"lseries/app/internal/page/state"
	"lseries/app/internal/page/worker"
)

// settled returns the state once a link has been computed, with nothing stored.
func settled(fragment string) *state.State {
	s := state.New(1)
	var w worker.Worker
	for events := []state.Event{state.Navigated{Fragment: fragment}}; len(events) > 0; events = events[1:] {
		for _, effect := range s.Apply(0, events[0]) {
			switch e := effect.(type) {
			case state.Post:
				events = append(events, state.Replied{Worker: e.Worker, Message: w.Answer(e.Message)})
			case state.Store:
				events = append(events, state.Fetched{ID: e.ID})
			}
		}
	}
	return s
}

var popoverTarget = regexp.MustCompile(`popovertarget="([^"]*)"`)

func TestPatchesAndTermsHaveTheirElements(t *testing.T) {
	var screen Screen
	document := `<html id="root"><title id="title">` + Frame()
	for _, curve := range []string{"x^3+1", "x^4+2", "x^6+x^2+1", "x^7+1", "x^3", "x^3+1)"} {
		for _, view := range state.Views {
			for _, rest := range []string{"&to=30&prime=2", "&to=30&prime=13", "&from=24&to=28", "&to=2^30"} {
				if rest == "&to=2^30" && curve != "x^7+1" {
					continue // only genus 3 is sure to ask first
				}
				s := settled("curve=" + curve + "&view=" + view + rest)
				for _, patch := range screen.Update(s) {
					if !strings.Contains(document, `id="`+patch.ID+`"`) {
						t.Fatalf("a patch is for #%s, which is not there", patch.ID)
					}
					if patch.Slot == "html" {
						document += patch.Text
					}
				}
				if again := screen.Update(s); len(again) > 0 {
					t.Fatalf("an unchanged state gives the patch %.200v", again[0])
				}
			}
		}
	}
	for _, patch := range screen.Update(settled("to=30&list=semistable&list-to=30")) {
		if !strings.Contains(document, `id="`+patch.ID+`"`) {
			t.Fatalf("a patch for a list is for #%s, which is not there", patch.ID)
		}
		document += patch.Text
	}
	targets := popoverTarget.FindAllStringSubmatch(document, -1)
	if len(targets) == 0 || !strings.Contains(document, `id="row-0"`) {
		t.Fatalf("the page has %d popovers, or no table was drawn", len(targets))
	}
	for _, match := range targets {
		if !strings.Contains(document, `id="`+match[1]+`"`) {
			t.Errorf("%s has no definition", match[1])
		}
	}
	for _, d := range definitions {
		if !strings.Contains(document, `popovertarget="term-`+d.id+`"`) {
			t.Errorf("nothing opens the definition of %s", d.id)
		}
	}
}

func TestWords(t *testing.T) {
	for _, c := range [][2]string{
		{counted(1234567, "prime"), "1,234,567 primes"},
		{counted(1, "prime"), "1 prime"},
		{roughly(0.1), "1 second"},
		{roughly(100), "2 minutes"},
		{roughly(1e9), "32 years"},
		{size(14e9), "14.0 GB"},
		{clipped("αβγ", 2), "αβ…"},
		{sentence("the range is reversed"), "The range is reversed."},
		{sentence("f(x) has degree 2"), "f(x) has degree 2."},
		{unicodeFormula("y^2 = x^12 - 3*x"), "y² = x¹² − 3x"},
	} {
		if c[0] != c[1] {
			t.Errorf("got %q, want %q", c[0], c[1])
		}
	}
}
