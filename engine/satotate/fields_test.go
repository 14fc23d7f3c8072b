package satotate_test

import (
	"testing"

	"lseries/engine"
	"lseries/engine/curve"
	"lseries/engine/satotate"
)

// The moments are from the tables of Fité, Kedlaya, Rotger and Sutherland.
func TestGroupsOverNumberFields(t *testing.T) {
	if len(satotate.AllGroups(1)) != 3 || len(satotate.AllGroups(2)) != 52 || len(satotate.Groups(2)) != 34 {
		t.Fatal("the numbers of groups are wrong")
	}
	// These are the second and fourth moments of a1, and the first three of a2.
	want := map[string][5]int64{
		"C_1": {8, 96, 4, 18, 88}, "C_2": {4, 48, 2, 10, 44}, "C_3": {4, 36, 2, 8, 34}, "C_4": {4, 36, 2, 8, 32},
		"C_6": {4, 36, 2, 8, 32}, "D_2": {2, 24, 1, 6, 22}, "D_3": {2, 18, 1, 5, 17}, "D_4": {2, 18, 1, 5, 16},
		"D_6": {2, 18, 1, 5, 16}, "T": {2, 12, 1, 4, 12}, "O": {2, 12, 1, 4, 11}, "J(C_1)": {4, 48, 1, 11, 40},
		"J(C_3)": {2, 18, 1, 5, 16}, "C_{4,1}": {2, 24, 1, 5, 22}, "F": {4, 36, 2, 8, 32}, "F_a": {3, 21, 2, 6, 20},
		"F_{ab}": {2, 18, 2, 6, 20}, "G_{1,3}": {3, 20, 2, 6, 20},
	}
	for _, g := range satotate.AllGroups(2) {
		if moments, ok := want[g.Name()]; ok {
			a1, a2 := g.Moments(satotate.A1), g.Moments(satotate.A2)
			if got := [5]int64{a1[2], a1[4], a2[1], a2[2], a2[3]}; got != moments {
				t.Errorf("%s has the moments %v, want %v", g.Name(), got, moments)
			}
			delete(want, g.Name())
		}
	}
	if len(want) > 0 {
		t.Errorf("these groups are missing: %v", want)
	}
}

func TestNamingOverNumberFields(t *testing.T) {
	for text, want := range map[string]string{
		"[0,1]/(a^2+a+1)": "U(1)", "[0,1]/(a^3-2)": "N(U(1))", "[a,1]/(a^2+1)": "SU(2)",
		"[x^5+1]/(a^4+a^3+a^2+a+1)": "F", "[x^6+1]/(a^2+a+1)": "C_1",
	} {
		c, err := curve.ParseAny(text)
		if err != nil {
			t.Fatal(err)
		}
		s, _ := satotate.New(satotate.Options{Genus: c.Genus(), FieldDegree: c.Field().Degree})
		for row, err := range engine.Rows(t.Context(), engine.Job{Curve: c, To: 6000, DegreeOne: true}, 1) {
			if err != nil {
				t.Fatal(err)
			}
			if small, _ := row.A.Small(); row.Omitted == 0 {
				s.Add(row.P, [3]int64(append(small[:len(small):len(small)], 0, 0)))
			}
		}
		encoded, _ := s.MarshalBinary()
		read := new(satotate.Stats)
		if err := read.UnmarshalBinary(encoded); err != nil {
			t.Fatal(err)
		}
		if v := read.Identify(); v.Group == nil || v.Group.Name() != want {
			t.Errorf("%s: %s Want %s.", text, v.Summary, want)
		}
	}
}
