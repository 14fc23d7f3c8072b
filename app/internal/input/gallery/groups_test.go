package gallery_test

import (
	"context"
	"testing"

	"lseries/app/internal/input/gallery"
	"lseries/engine"
	"lseries/engine/curve"
	"lseries/engine/satotate"
)

func TestEachGroupHasItsCurve(t *testing.T) {
	groups := satotate.Groups(2)
	if len(groups) != 34 || len(gallery.Groups) != len(groups) {
		t.Fatalf("there are %d groups and %d curves, want 34 of each", len(groups), len(gallery.Groups))
	}
	for _, g := range groups {
		text := gallery.OfGroup(g.Name())
		c, err := curve.Parse(text)
		if err != nil || c.String() != text {
			t.Fatalf("%s: %q is read as %v (error %v)", g.Name(), text, c, err)
		}
		s, _ := satotate.New(satotate.Options{Genus: 2})
		for row, err := range engine.LPolys(context.Background(), engine.Job{Curve: c, To: 1 << 12}, 1) {
			if err != nil {
				t.Fatal(err)
			} else if !row.Bad {
				s.Add(row.P, row.A)
			}
		}
		if v := s.Identify(); v.Group != g {
			t.Errorf("%s should have the group %s: %s", text, g.Name(), v.Summary)
		}
	}
}
