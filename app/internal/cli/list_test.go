package cli

import (
	"context"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"
	"time"

	"lseries/app/internal/oracle/gptest"
)

// mixedList writes a list of n curves of genus 1, 2 and 3, and returns its argument.
func mixedList(t *testing.T, n int) string {
	var text strings.Builder
	for i := range n {
		fmt.Fprintf(&text, []string{"a%d: [1,0,1,-%[1]d,7]\n", "[x^5+%d*x+2,x^3+1]\n", "b%d: x^7+x+%[1]d\n"}[i%5/2], i+1)
	}
	name := filepath.Join(t.TempDir(), "list")
	writeFile(t, name, text.String())
	return "@" + name
}

func TestListsKeepTheirBytesInBlocksAndShards(t *testing.T) {
	for _, list := range []struct{ curves, shards int }{{curves: 70, shards: 3}, {curves: 2, shards: 4}} {
		source := mixedList(t, list.curves)
		for _, format := range rowFormats() {
			dir := t.TempDir()
			job := []string{"lpoly", source, "--to", "12", "--format"}
			// With --verbose the curves are computed one by one.
			want := succeed(t, append(job, string(format), "--verbose")...)
			for _, threads := range []string{"1", "3"} {
				expectText(t, succeed(t, append(job, string(format), "--threads", threads)...), want)
			}
			merge := []string{"merge", "--format", string(format)}
			for i := list.shards - 1; i >= 0; i-- {
				name := filepath.Join(dir, strconv.Itoa(i))
				succeed(t, append(job, string(listShardFormat(format)), "--shard", fmt.Sprint(i, "/", list.shards), "-o", name)...)
				merge = append(merge, name)
			}
			whole := filepath.Join(dir, "whole")
			succeed(t, append(merge, "-o", whole)...)
			expectText(t, readFile(t, whole), want)
			succeed(t, "verify", whole)
			succeed(t, append(job, string(format), "-o", whole, "--resume")...)
		}
	}
}

func TestMergeRefusesShardsOfAListThatDoNotFit(t *testing.T) {
	dir := t.TempDir()
	source := mixedList(t, 9)
	shard := func(name, source, to, part string) string {
		succeed(t, "lpoly", source, "--to", to, "--shard", part, "-o", filepath.Join(dir, name))
		return filepath.Join(dir, name)
	}
	first, last := shard("0", source, "9", "0/4"), shard("3", source, "9", "3/4")
	fail(t, exitBadInput, "no file has the shards 1/4 to 2/4", "merge", last, first)
	fail(t, exitBadInput, "overlap", "merge", first, shard("again", source, "9", "0/4"))
	fail(t, exitBadInput, "another list", "merge", first, last, shard("other", mixedList(t, 8), "9", "1/4"))
	fail(t, exitBadInput, "another range", "merge", first, last, shard("longer", source, "11", "1/4"))
	fail(t, exitBadInput, "stranger", "merge", first, last, shard("single", curve11, "9", "1/4"))
	fail(t, exitBadInput, "in their own format", "merge", shard("all", source, "9", "0/1"), "--format", "json")
}

func TestAnInterruptedListResumes(t *testing.T) {
	var text strings.Builder
	for i := range 30_000 {
		fmt.Fprintf(&text, "[1,0,1,-%d,7]\n", i+1)
	}
	dir := t.TempDir()
	list, out := filepath.Join(dir, "list"), filepath.Join(dir, "out")
	writeFile(t, list, text.String())
	job := []string{"lpoly", "@" + list, "--to", "60", "--format", "json", "--threads", "2"}
	ctx, cancel := context.WithCancel(t.Context())
	go func() {
		for ; ctx.Err() == nil; time.Sleep(time.Millisecond) {
			if info, err := os.Stat(out + ".partial"); err == nil && info.Size() > 0 {
				cancel()
			}
		}
	}()
	first := runWith(ctx, t, "", append(job, "-o", out)...)
	cancel()
	second := runWith(t.Context(), t, "", append(job, "-o", out, "--resume")...)
	if first.status == exitInterrupted && !strings.Contains(second.stderr, "resuming") {
		t.Errorf("the second run started afresh: %s", second.stderr)
	}
	expectText(t, readFile(t, out), succeed(t, job...))
}

// cremonaList is the first curves of Cremona's tables, with 389a1 and 5077a1.
const cremonaList = `11 a 1 [0,-1,1,-10,-20] 0 5
14 a 1 [1,0,1,4,-6] 0 6
15 a 1 [1,1,1,-10,-10] 0 8
37 a 1 [0,0,1,-1,0] 1 1
43 a 1 [0,1,1,0,0] 1 1
389 a 1 [0,1,1,-2,0] 2 1
5077 a 1 [0,0,1,-7,6] 3 1
`

func TestAveragesAndNagaoSumsAgreeWithPari(t *testing.T) {
	name := filepath.Join(t.TempDir(), "allcurves")
	writeFile(t, name, cremonaList)
	script := "L = List();\n"
	for line := range strings.Lines(cremonaList) {
		script += "listput(~L, ellinit(" + strings.Fields(line)[3] + "));\n"
	}
	script += `good(E, p) = E.disc % p != 0;
for(r = 0, 3, forprime(p = 2, 300, v = [ellap(E, p) | E <- Vec(L), ellanalyticrank(E)[1] == r && good(E, p)]; ` +
		`if(#v, printf("%d %d %d %.8f\n", r, p, #v, vecsum(v) / #v))));
foreach([300, 140000], B, foreach(Vec(L), E, s = 0; forprime(p = 2, B, if(good(E, p), s += ellap(E, p) * log(p) / p)); ` +
		`printf("%.8f\n", -s / log(B))))`
	lines := gptest.Lines(t, script, 4*62+14) // there are 62 primes, and 4 ranks
	means, sums := lines[:len(lines)-14], lines[len(lines)-14:]

	want := "group,p,curves,mean_trace\n" + strings.ReplaceAll(strings.Join(means, "\n"), " ", ",") + "\n"
	expectText(t, succeed(t, "average", "@"+name, "--to", "300", "--by", "Rank"), want)
	// This column is not in the file, so it is computed.
	expectText(t, succeed(t, "average", "@"+name, "--to", "300", "--by", "analytic_rank"), want)

	rows := strings.Split(strings.TrimSpace(succeed(t, "nagao", "@"+name, "--to", "300")), "\n")[1:]
	rows = append(rows, strings.Split(strings.TrimSpace(succeed(t, "nagao", "@"+name, "--to", "140000")), "\n")[1:]...)
	for i, sum := range sums {
		_, cell, _ := strings.Cut(rows[i], ",")
		got, _ := strconv.ParseFloat(cell, 64)
		if want, err := strconv.ParseFloat(sum, 64); err != nil || math.Abs(got-want) > 2e-8 {
			t.Errorf("got %s, want %s", rows[i], sum)
		}
	}
}

func TestAverageChoosesItsGroups(t *testing.T) {
	dir := t.TempDir()
	table := "@" + filepath.Join(dir, "table")
	writeFile(t, table[1:], "label,ainvs,Kind,conductor\n"+
		`a,"[0,-1,1,-10,-20]",=1+1,11`+"\n"+`b,"[0,0,1,-1,0]",-1.0,37`+"\n"+`c,"[0,1,1,0,0]",−1,43`+"\n"+
		`d,"[1,0,1,4,-6]",<b>,14`+"\n")
	const header = "group,p,curves,mean_trace\n"
	expectText(t, succeed(t, "average", table, "--to", "2"), header+"all,2,3,-2.00000000\n")
	expectText(t, succeed(t, "average", table, "--to", "2", "--by", "kind"), header+"-1,2,2,-2.00000000\n'=1+1,2,1,-2.00000000\n")
	expectText(t, succeed(t, "average", table, "--from", "3", "--to", "3", "--by", "root_number", "--conductors", "12:40"),
		header+"-1,3,1,-3.00000000\n1,3,1,-2.00000000\n")
	fail(t, exitBadInput, "its columns are label, ainvs, Kind, conductor", "average", table, "--to", "9", "--by", "colour")
	fail(t, exitBadInput, "no header row", "average", mixedList(t, 2), "--to", "9", "--by", "colour")
	fail(t, exitBadInput, "among those asked for", "average", table, "--to", "9", "--conductors", "50:60")
	fail(t, exitBadInput, "past the limit", "average", table, "--to", "2^40")

	report := filepath.Join(dir, "report.html")
	succeed(t, "average", table, "--to", "50", "--by", "kind", "--html", report)
	if text := readFile(t, report); strings.Contains(text, "<b>") || strings.Count(text, "<circle") != 14+15+13 {
		t.Errorf("the report has markup from a label, or %d dots", strings.Count(text, "<circle"))
	}
}
