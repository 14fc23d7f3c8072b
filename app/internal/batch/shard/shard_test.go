package shard

import (
	"crypto/sha256"
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"lseries/engine"
	"lseries/engine/curve"
)

// jobs yields seeded jobs of every genus and size, with a number of shards for each.
func jobs(t *testing.T, each func(job engine.Job, count int)) {
	random := rand.NewPCG(1, 2) // whose output is fixed, unlike that of rand.Rand's methods
	for genus, text := range []string{1: "x^3 + 1", 2: "x^5 + 1", 3: "x^8 + 1"} {
		if genus == 0 {
			continue
		}
		c, err := curve.Parse(text)
		if err != nil {
			t.Fatal(err)
		}
		for i := range 200 {
			job := engine.Job{Curve: c, A1Only: i%3 == 0}
			job.To = random.Uint64() >> ([]uint64{1: 19, 2: 32, 3: 34}[genus] + random.Uint64()%30)
			if i%2 == 0 {
				job.From = random.Uint64() % (job.To + 1)
			}
			each(job, int(1+random.Uint64()%40))
		}
	}
}

func TestShardsCoverTheRangeOnce(t *testing.T) {
	jobs(t, func(job engine.Job, count int) {
		next := Start(job)
		for _, part := range Cut(job, count) {
			if part.From == next && part.To >= next && next <= job.To {
				next = part.To + 1
			} else if part.From != 1 || part.To != 1 {
				t.Fatalf("%+v has the shard %+v", job, part)
			}
		}
		if next != job.To+1 {
			t.Fatalf("the %d shards of %+v end before %d", count, job, next)
		}
	})
}

// Shards that earlier releases wrote must meet those of this one, so the digest may never be renewed.
func TestBoundariesAreFrozen(t *testing.T) {
	digest := sha256.New()
	jobs(t, func(job engine.Job, count int) {
		for _, part := range Cut(job, count) {
			fmt.Fprintln(digest, part.From, part.To)
		}
	})
	if got := fmt.Sprintf("%x", digest.Sum(nil)[:8]); got != "5ca2f8adae7a9d7a" {
		t.Errorf("the digest of the boundaries is %s", got)
	}
}

func TestBoundariesPastGenus3(t *testing.T) {
	digest := sha256.New()
	for _, text := range []string{"x^9 + x + 1", "x^14 + x + 1", "x^22 + x + 1"} {
		c, err := curve.Parse(text)
		if err != nil {
			t.Fatal(err)
		}
		for _, job := range []engine.Job{{Curve: c, To: 1 << 20}, {Curve: c, To: 1 << 26, A1Only: true}} {
			var seconds []float64
			total := 0.0
			for _, part := range Cut(job, 8) {
				fmt.Fprintln(digest, part.From, part.To)
				seconds = append(seconds, engine.Estimate(part))
				total += engine.Estimate(part)
			}
			// A run lasts as long as its slowest shard.
			if slices.Max(seconds) > 1.25*total/8 {
				t.Errorf("%s, a1 alone %v: the shards take %.0f seconds", text, job.A1Only, seconds)
			}
		}
	}
	if got := fmt.Sprintf("%x", digest.Sum(nil)[:8]); got != "beb6e8119d953a44" {
		t.Errorf("the digest of the boundaries is %s", got)
	}
}

func TestParse(t *testing.T) {
	if index, count, err := Parse("3/16"); index != 3 || count != 16 || err != nil {
		t.Errorf("got %d, %d, %v", index, count, err)
	}
	for _, text := range []string{"", "3", "16/16", "-1/4", "0/0", "1/2/3", "a/b", "0/100001"} {
		if _, _, err := Parse(text); err == nil {
			t.Errorf("%q was accepted", text)
		}
	}
}
