package main

import (
	"context"
	"fmt"
	"math"
	"math/bits"
	"slices"
	"strings"
	"time"
)

// scaled is one work in each genus, long enough that starting the command does not count.
var scaled = []work{genus1To(1 << 28), {f: genus2, genus: 2, from: 2, to: 1 << 20}, {f: genus3, genus: 3, from: 2, to: 1 << 19}}

// eachWork joins a figure of each of the works.
func eachWork(works []work, lead string, measure func(work) (string, error)) (string, error) {
	var parts []string
	for _, w := range works {
		figure, err := measure(w)
		if err != nil {
			return "", err
		}
		parts = append(parts, fmt.Sprintf("genus %d to 2^%d: %s", w.genus, bits.Len64(w.to)-1, figure))
	}
	return lead + "; " + strings.Join(parts, "; "), nil
}

// quickest gives the least timing of each of n runs. The passes are interleaved, so
// that a slow spell of the machine does not fall on one run alone.
func quickest(n int, seconds func(i int) (float64, error)) ([]float64, error) {
	least := slices.Repeat([]float64{math.Inf(1)}, n)
	for range runs {
		for i := range least {
			s, err := seconds(i)
			if err != nil {
				return nil, err
			}
			least[i] = min(least[i], s)
		}
	}
	return least, nil
}

// twoCores compares elapsed times, so it needs a quiet machine.
func twoCores(ctx context.Context) (string, error) {
	return eachWork(scaled, "the speed of two threads over one, into a file", func(w work) (string, error) {
		seconds, err := quickest(2, func(i int) (float64, error) {
			start := time.Now()
			_, err := lpoly(ctx, w, "--threads", fmt.Sprint(i+1))
			return time.Since(start).Seconds(), err
		})
		if err != nil {
			return "", err
		}
		return fmt.Sprintf("%.2f (%.1f s, %.1f s)", seconds[0]/seconds[1], seconds[0], seconds[1]), nil
	})
}

func shardBalance(ctx context.Context) (string, error) {
	const count = 16
	return eachWork(scaled, "the CPU time of the slowest of 16 shards over their mean", func(w work) (string, error) {
		seconds, err := quickest(count, func(i int) (float64, error) {
			p, err := lpoly(ctx, w, "--threads", "1", "--shard", fmt.Sprintf("%d/%d", i, count))
			if err != nil {
				return 0, err
			}
			return cpuSeconds(p), nil
		})
		if err != nil {
			return "", err
		}
		mean := 0.0
		for _, s := range seconds {
			mean += s / count
		}
		return fmt.Sprintf("%.2f (mean %.2f s)", slices.Max(seconds)/mean, mean), nil
	})
}

func flatMemory(ctx context.Context) (string, error) {
	sentence := "resident at the peak: the command, genus 1 into a file, all cores"
	for _, power := range []int{26, 28, 30} {
		p, err := lpoly(ctx, genus1To(1<<power))
		if err != nil {
			return "", err
		}
		sentence += fmt.Sprintf("; to 2^%d: %.0f MB", power, peakBytes(p)/1e6)
	}
	return sentence, nil
}
