// Package stats holds what the page and the command share in showing the statistics of package
// engine/satotate: their history as the bound grows, tables, and the survey of a family.
package stats

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"lseries/engine/satotate"
)

// An Analysis is statistics and all that is shown with them.
type Analysis struct {
	History *History
	Bound   uint64          // the steps of History that count end by it
	Stats   *satotate.Stats // of those steps
	Verdict satotate.Verdict
	Group   *satotate.Group // whose predictions are shown
	Other   *Other          // may be nil
	Family  *Survey         // may be nil
}

// An Other is a group or a second curve, of the same genus, to compare with.
type Other struct {
	Name  string // for a reader; it may be shortened
	Curve string // the whole equation of a second curve, for programs
	Group *satotate.Group
	Stats *satotate.Stats
}

// Analyse shows the predictions of the curve's group if that is decided, and else of USp(2g).
func Analyse(h *History, bound uint64) *Analysis {
	a := &Analysis{History: h, Bound: bound, Stats: h.UpTo(bound)}
	a.Verdict = a.Stats.Identify()
	if a.Group = a.Verdict.Group; a.Group == nil {
		a.Group = satotate.Groups(a.Genus())[0]
	}
	return a
}

// Genus is that of the curve.
func (a *Analysis) Genus() int { return a.History.options.Genus }

// Coefficients lists those of a1, a2, a3 that are known.
func (a *Analysis) Coefficients() []satotate.Quantity {
	return slices.DeleteFunc(a.Stats.Quantities(), func(q satotate.Quantity) bool { return q > satotate.A3 })
}

// Distribution returns what the other gives for a quantity.
func (o *Other) Distribution(q satotate.Quantity) satotate.Distribution {
	if o.Group != nil {
		return o.Group.Density(q)
	}
	return o.Stats.Histogram(q)
}

// Title is a group's name for a reader. The names of the connected groups of genus 3, such as "E",
// say little, so those go by their factors.
func Title(g *satotate.Group) string {
	if slices.Contains(satotate.Groups(3), g) {
		return g.IdentityComponent()
	}
	return g.Name()
}

// Label names a quantity on an axis.
func Label(q satotate.Quantity) string {
	return [...]string{"a₁ / √p", "a₂ / p", "a₃ / p√p", "Frobenius angle θ", "#J(𝔽ₚ) in its Weil interval"}[q]
}

// FindGroup returns the group of that genus which has that name or title.
// Braces, underscores, spaces and case do not matter.
func FindGroup(genus int, name string) *satotate.Group {
	bare := strings.NewReplacer("{", "", "}", "", "_", "", " ", "", "×", "x")
	same := func(other string) bool { return strings.EqualFold(bare.Replace(name), bare.Replace(other)) }
	for _, g := range satotate.Groups(genus) {
		if same(g.Name()) || same(Title(g)) {
			return g
		}
	}
	return nil
}

// ParseClasses reads residue classes such as "1, 7 mod 8". Empty text stands for all primes.
func ParseClasses(text string) (modulus uint64, residues []uint64, err error) {
	if strings.TrimSpace(text) == "" {
		return 0, nil, nil
	}
	form := errors.New("write residue classes as 1 mod 4, or 1, 7 mod 8")
	list, base, _ := strings.Cut(strings.ToLower(strings.ReplaceAll(text, "−", "-")), "mod")
	m, err := strconv.ParseInt(strings.TrimSpace(base), 10, 64)
	if err != nil || m < 1 {
		return 0, nil, form
	}
	for _, word := range strings.FieldsFunc(list, func(r rune) bool { return r == ',' || unicode.IsSpace(r) }) {
		word, both := strings.CutPrefix(word, "±")
		r, err := strconv.ParseInt(word, 10, 64)
		if err != nil {
			return 0, nil, form
		}
		if r %= m; r < 0 {
			r += m
		}
		a, b := r, m
		for b > 0 {
			a, b = b, a%b
		}
		if a > 1 {
			return 0, nil, fmt.Errorf("%s shares a factor with %d, so its class has at most one prime", word, m)
		}
		if residues = append(residues, uint64(r)); both {
			residues = append(residues, uint64((m-r)%m))
		}
	}
	if len(residues) == 0 {
		return 0, nil, form
	}
	slices.Sort(residues)
	return uint64(m), slices.Compact(residues), nil
}

// Classes undoes ParseClasses.
func Classes(o satotate.Options) string {
	if o.Modulus == 0 {
		return ""
	}
	list := strings.ReplaceAll(strings.Trim(fmt.Sprint(o.Residues), "[]"), " ", ", ")
	return fmt.Sprintf("%s mod %d", list, o.Modulus)
}
