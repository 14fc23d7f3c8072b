// Command bench times the built command and page beside PARI/GP and smalljac, and measures
// their memory, size and responsiveness. make bench runs it.
//
//	bench [-lpdata PATH] [-pari] [-other-site DIR] [-runs N] [all | NAME...]
package main

import (
	"context"
	"flag"
	"fmt"
	"maps"
	"math"
	"os"
	"os/signal"
	"runtime"
	"slices"
	"strings"
)

// The benchmark curves of Kedlaya and Sutherland, "Computing L-series of hyperelliptic curves",
// one of even degree, and one of genus 4.
const (
	genus1 = "x^3+314159*x+271828"
	genus2 = "x^5+31419*x^3+271828*x^2+1644934*x+57721566"
	genus3 = "x^7+314159*x^5+271828*x^4+1644934*x^3+57721566*x^2+1618034*x+141421"
	sextic = "x^6+4*x^5+6*x^4+2*x^3+x^2+3*x+5"
	genus4 = "x^9+314159*x^7+271828*x^6+1644934*x^5+57721566*x^4+1618034*x^3+141421*x^2+173205*x+693147"
)

// A work is the L-polynomials of y^2 = f at the primes from from to to.
type work struct {
	f        string
	genus    int
	from, to uint64
	a1Only   bool // which the page does not offer
}

var works = map[string]work{
	"g1-2^24":        {genus1, 1, 2, 1 << 24, false},
	"g1-at-2^30":     {genus1, 1, 1 << 30, 1<<30 + 1<<22, false},
	"g1-at-2^36":     {genus1, 1, 1 << 36, 1<<36 + 1<<22, false},
	"g2-2^16":        {genus2, 2, 2, 1 << 16, false},
	"g2-2^18":        {genus2, 2, 2, 1 << 18, false},
	"g2-sextic-2^18": {sextic, 2, 2, 1 << 18, false},
	"g2-2^20":        {genus2, 2, 2, 1 << 20, false},
	"g2-at-2^24":     {genus2, 2, 1 << 24, 1<<24 + 3330, false},
	"g3-2^16":        {genus3, 3, 2, 1 << 16, false},
	"g3-2^18":        {genus3, 3, 2, 1 << 18, false},
	"g3-a1-2^18":     {genus3, 3, 2, 1 << 18, true},
	"g3-at-2^22":     {genus3, 3, 1 << 22, 1<<22 + 1500, false},
	"g4-a1-2^18":     {genus4, 4, 2, 1 << 18, true},
	"g4-at-2^12":     {genus4, 4, 1 << 12, 1<<12 + 400, false},
	"g4-at-2^16":     {genus4, 4, 1 << 16, 1<<16 + 50, false},
	"g4-at-2^20":     {genus4, 4, 1 << 20, 1<<20 + 30, false},
}

// figures are the measurements that are not times. Each returns one sentence.
var figures = map[string]func(context.Context) (string, error){
	"memory":         commandMemory,
	"flat-memory":    flatMemory,
	"two-cores":      twoCores,
	"shards":         shardBalance,
	"cluster":        clusterCost,
	"cluster-replay": clusterReplay,
	"two-workers":    twoWorkers,
	"eight-workers":  eightWorkers,
	"workers-replay": workersReplay,
	"forest-memory":  forestMemory,
	"first-visit":    firstVisit,
	"start":          startTime,
	"longest-task":   longestTask,
	"tab-memory":     tabMemory,
}

// usual takes a few minutes. "memory" leads because of the floor that commandMemory describes.
var usual = []string{
	"memory", "first-visit", "start", "longest-task", "tab-memory",
	"g1-2^24", "g1-at-2^30", "g1-at-2^36", "g2-2^16", "g2-2^18", "g2-at-2^24", "g3-2^16",
}

func main() {
	var beside peers
	flag.StringVar(&beside.lpdata, "lpdata", "", "the path of smalljac's lpdata")
	flag.BoolVar(&beside.pari, "pari", false, "also time PARI/GP")
	flag.StringVar(&otherSite, "other-site", "", "the folder of another build of the site, to compare its start")
	flag.IntVar(&runs, "runs", runs, "how often to repeat each timing; the least counts")
	flag.Parse()
	names := flag.Args()
	if len(names) == 0 {
		names = usual
	}
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	err := run(ctx, names, beside)
	stop()
	if err != nil {
		fmt.Fprintln(os.Stderr, "bench:", err)
		os.Exit(1)
	}
}

func run(ctx context.Context, names []string, beside peers) error {
	known := slices.Concat(slices.Sorted(maps.Keys(figures)), slices.Sorted(maps.Keys(works)))
	if slices.Equal(names, []string{"all"}) {
		names = known
	}
	var timed []string
	for _, name := range names {
		if !slices.Contains(known, name) {
			return fmt.Errorf("no benchmark is named %q; there are %s", name, strings.Join(known, " "))
		}
		if figures[name] == nil {
			timed = append(timed, name)
		}
	}
	fmt.Printf("%s/%s, %d cores, %s\n\n", runtime.GOOS, runtime.GOARCH, runtime.NumCPU(), runtime.Version())
	for _, name := range names {
		if measure := figures[name]; measure != nil {
			sentence, err := measure(ctx)
			if err != nil {
				return fmt.Errorf("%s: %w", name, err)
			}
			fmt.Printf("%-14s %s\n", name, sentence)
		}
	}
	if len(timed) > 0 {
		fmt.Print("\nSeconds: CPU time on one thread, or elapsed time in the page with one worker.\n" +
			"A ratio is the peer's time over ours, so above 1 lseries is faster.\n\n")
		fmt.Printf(row, "work", "native", "page", "smalljac", "/native", "/page", "PARI/GP", "/native", "/page", "")
	}
	for _, name := range timed {
		if err := compare(ctx, name, beside); err != nil {
			return fmt.Errorf("%s: %w", name, err)
		}
	}
	return nil
}

const row = "%-14s %8s %8s | %8s %7s %7s | %9s %8s %8s  %s\n"

// peers says what to time beside lseries.
type peers struct {
	lpdata string // the path of smalljac's program, or ""
	pari   bool
}

// runs is how often each program does a work. They take turns, and the least time of each counts.
var runs = 3

func compare(ctx context.Context, name string, beside peers) error {
	w := works[name]
	native, page, smalljac, pari := math.Inf(1), math.Inf(1), math.Inf(1), math.Inf(1)
	var note string
	for range runs {
		seconds, err := nativeSeconds(ctx, w)
		if err != nil {
			return err
		}
		native = min(native, seconds)
		if !w.a1Only {
			if seconds, err = pageSeconds(ctx, w); err != nil {
				return err
			}
			page = min(page, seconds)
		}
		// Some versions of smalljac lack genus 3; the other columns are still worth having.
		if beside.lpdata == "" || note != "" {
			continue
		}
		if seconds, err = smalljacSeconds(ctx, beside.lpdata, w); err != nil {
			note = fmt.Sprintf("(%v) ", err)
		} else {
			smalljac = min(smalljac, seconds)
		}
	}
	if beside.pari {
		seconds, method, err := pariSeconds(ctx, w)
		if err != nil {
			return err
		}
		pari, note = seconds, note+method
	}
	fmt.Printf(row, name, number(native), number(page), number(smalljac), number(smalljac/native), number(smalljac/page),
		number(pari), number(pari/native), number(pari/page), note)
	return ctx.Err()
}

func number(x float64) string {
	switch {
	case x == 0 || math.IsInf(x, 0) || math.IsNaN(x): // not measured, or a ratio with such a time
		return "-"
	case x < 100:
		return fmt.Sprintf("%.2f", x)
	case x < 1e6:
		return fmt.Sprintf("%.0f", x)
	}
	return fmt.Sprintf("%.1e", x)
}

// genus1To is the work that the figures of memory and responsiveness are taken on.
func genus1To(bound uint64) work { return work{f: genus1, genus: 1, from: 2, to: bound} }
