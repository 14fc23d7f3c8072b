// Package murmuration holds the mean traces a_p = -a1 of a list of curves, by group and prime. For curves of
// one rank they oscillate with p (He, Lee, Oliver and Pozdnyakov, arXiv:2204.10140). Package traces adds them up.
package murmuration

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
)

// All is the name of the one group of a list that is not divided.
const All = "all"

// A Table holds the sums of the traces, by group and prime.
type Table struct {
	Primes []uint64
	Groups []Group
}

// A Group is some curves of a list. Its slices are indexed like the primes.
type Group struct {
	Name   string
	Curves int
	Good   []int64 // the number of curves that are good at each prime
	Traces []int64 // the sum of their traces
}

// Mean returns the mean trace at a prime, and false if no curve of the group is good there.
func (g *Group) Mean(prime int) (mean float64, ok bool) {
	if prime >= len(g.Good) || g.Good[prime] == 0 {
		return 0, false
	}
	return float64(g.Traces[prime]) / float64(g.Good[prime]), true
}

// Merge adds a table of the same groups. Its primes must be a run that this table has either all or none of.
func (t *Table) Merge(part *Table) {
	if len(part.Primes) == 0 {
		return
	}
	first, found := slices.BinarySearch(t.Primes, part.Primes[0])
	if !found {
		t.Primes = slices.Insert(t.Primes, first, part.Primes...)
	}
	for i, addend := range part.Groups {
		g := &t.Groups[i]
		if !found {
			g.Good = slices.Insert(g.Good, first, make([]int64, len(part.Primes))...)
			g.Traces = slices.Insert(g.Traces, first, make([]int64, len(part.Primes))...)
		}
		for k := range addend.Good {
			g.Good[first+k] += addend.Good[k]
			g.Traces[first+k] += addend.Traces[k]
		}
	}
}

// maxCells bounds the groups times the primes of a table. It then takes 512 MB.
const maxCells = 1 << 25

// Groups numbers the groups of a list as their names come.
type Groups struct {
	*Table
	From, To uint64 // the range of primes
	indices  map[string]int
}

// Join counts one more curve for the group that a cell names, and returns the group's index.
// It fails if the table would be too large.
func (g *Groups) Join(cell string) (int, error) {
	index, ok := g.indices[cell]
	if !ok {
		name := groupName(cell)
		if index, ok = g.indices[name]; !ok {
			index = len(g.Groups)
			primes := float64(g.To-g.From+1) / math.Log(float64(max(g.To, 3)))
			if float64(index+1)*primes > maxCells {
				return 0, fmt.Errorf("the groups times the primes are past the limit of %d million", maxCells/1_000_000)
			}
			g.Groups = append(g.Groups, Group{Name: name})
		}
		if g.indices == nil {
			g.indices = map[string]int{}
		}
		g.indices[name] = index
		g.indices[cell] = index
	}
	g.Groups[index].Curves++
	return index, nil
}

// Integer reads a cell of up to 15 digits as a spreadsheet or pandas may write it, such as 7, +1, −1 or 2.0.
// Digits with a zero before them, such as 007, are taken as a name.
func Integer(cell string) (n int64, ok bool) {
	whole, fraction, hasPoint := strings.Cut(strings.Replace(cell, "−", "-", 1), ".")
	digits := strings.TrimLeft(whole, "+-")
	if digits == "" || len(digits) > 15 || digits[0] == '0' && digits != "0" {
		return 0, false
	}
	if hasPoint && (fraction == "" || strings.Trim(fraction, "0") != "") {
		return 0, false
	}
	n, err := strconv.ParseInt(whole, 10, 64)
	return n, err == nil
}

// groupName gives all the forms of an integer one name. Other text stays as it is.
func groupName(cell string) string {
	if n, ok := Integer(cell); ok {
		return strconv.FormatInt(n, 10)
	}
	return cell
}

// Sorted returns the groups that are integers in ascending order, and then the others by their names.
func (t *Table) Sorted() []Group {
	key := func(g Group) int64 {
		if n, ok := Integer(g.Name); ok {
			return n
		}
		return math.MaxInt64
	}
	return slices.SortedFunc(slices.Values(t.Groups), func(a, b Group) int {
		return cmp.Or(cmp.Compare(key(a), key(b)), strings.Compare(a.Name, b.Name))
	})
}
