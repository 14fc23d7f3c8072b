package main

// This file measures how the page's workers share a remainder forest.

import (
	"context"
	_ "embed"
	"errors"
	"fmt"
	"net/url"
	"strings"

	"github.com/chromedp/cdproto/cdp"
	"github.com/chromedp/cdproto/systeminfo"
	"github.com/chromedp/chromedp"
)

//go:embed simulate.js
var simulator string

// forestWorks are those of scaled that use a forest.
var forestWorks = scaled[1:]

// deviceScript gives the page a device with so many gigabytes and cores.
const deviceScript = `Object.defineProperty(navigator, "deviceMemory", { value: %d });
Object.defineProperty(navigator, "hardwareConcurrency", { value: %d });`

// runScript follows a link in the open page, and gives a forestRun with only its first two fields.
const runScript = `new Promise((resolve) => {
	const clock = () => globalThis.simulation?.now ?? performance.now();
	const start = clock();
	const main = document.querySelector("main");
	new MutationObserver(() => {
		if (["done", "error"].includes(main.dataset.state)) {
			resolve({ done: main.dataset.state === "done", seconds: (clock() - start) / 1000 });
		}
	}).observe(main, { attributeFilter: ["data-state"] });
	location.hash = %q;
})`

// A forestRun is one work in a page that has already started. It includes starting all the workers but one.
type forestRun struct {
	Done       bool
	Seconds    float64 // elapsed, or simulated
	CPUSeconds float64 // of all the tab's threads
	Bytes      float64 // by which the tab's peak resident memory rose; 0 without Linux's /proc
}

// A device is what the page is told of the machine. It runs a worker for each core.
type device struct{ gigabytes, cores int }

// runForest computes w on a device. The script runs ahead of the page.
func runForest(ctx context.Context, w work, d device, script string) (run forestRun, err error) {
	script = fmt.Sprintf(deviceScript, d.gigabytes, d.cores) + script
	warmUp := work{f: genus1, genus: 1, from: 2, to: 100}
	err = inPageWith(ctx, script, warmUp, "&workers=1", func(tab context.Context, _ pageRun) error {
		cpuBefore, bytesBefore, err := tabUsage(tab)
		if err != nil {
			return err
		}
		link := fmt.Sprintf("curve=%s&to=%d", url.QueryEscape(w.f), w.to)
		run, err = chromedp.Run(tab, chromedp.Evaluate[forestRun](fmt.Sprintf(runScript, link), chromedp.EvalAwaitPromise))
		if err != nil {
			return err
		}
		if !run.Done {
			return errors.New("the page did not compute " + link)
		}
		cpuAfter, bytesAfter, err := tabUsage(tab)
		run.CPUSeconds = cpuAfter - cpuBefore
		run.Bytes = bytesAfter - bytesBefore
		return err
	})
	return run, err
}

// tabUsage returns the CPU time and the peak resident memory of the renderer processes, so far.
func tabUsage(tab context.Context) (seconds, bytes float64, err error) {
	list, err := chromedp.CallBrowser(tab, systeminfo.GetProcessInfo, cdp.Empty{})
	if err != nil {
		return 0, 0, err
	}
	for _, process := range list.ProcessInfo {
		if process.Type == "renderer" {
			peak, _ := peakMemory(process.ID) // 0 where it cannot be read
			bytes += peak
			seconds += process.CPUTime
		}
	}
	return seconds, bytes, nil
}

func forestMemory(ctx context.Context) (string, error) {
	d := device{gigabytes: 2, cores: 8}
	run, err := runForest(ctx, work{f: genus2, genus: 2, from: 2, to: 1 << 20}, d, "")
	if err == nil && run.Bytes == 0 {
		return "not measured: it needs Linux's /proc", nil
	}
	return fmt.Sprintf("%.0f MiB more resident at the peak: the tab, genus 2 to 2^20, %d cores, a budget of %d MiB",
		run.Bytes/(1<<20), d.cores, d.gigabytes<<10/4), err
}

// againstOneWorker gives a figure of each forest's work for each number of workers, over the figure for one.
func againstOneWorker(
	ctx context.Context, lead, script string, counts []int, figure func(forestRun) float64,
) (string, error) {
	counts = append([]int{1}, counts...)
	return eachWork(forestWorks, lead, func(w work) (string, error) {
		seconds, err := quickest(len(counts), func(i int) (float64, error) {
			run, err := runForest(ctx, w, device{gigabytes: 8, cores: counts[i]}, script)
			return figure(run), err
		})
		var parts []string
		for i := 1; i < len(seconds); i++ {
			parts = append(parts, fmt.Sprintf("%.3f for %d (%.1f s, %.1f s)",
				seconds[i]/seconds[0], counts[i], seconds[i], seconds[0]))
		}
		return strings.Join(parts, ", "), err
	})
}

func elapsed(run forestRun) float64 { return run.Seconds }

// twoWorkers compares elapsed times, so it needs a quiet machine.
func twoWorkers(ctx context.Context) (string, error) {
	return againstOneWorker(ctx, "the page's elapsed time, over that with one worker", "", []int{2}, elapsed)
}

func eightWorkers(ctx context.Context) (string, error) {
	cpu := func(run forestRun) float64 { return run.CPUSeconds }
	return againstOneWorker(ctx, "the tab's CPU time, over that with one worker", "", []int{8}, cpu)
}

// workersReplay needs one free core.
func workersReplay(ctx context.Context) (string, error) {
	const lead = "a SIMULATION of a core for each worker, from the measured time of each request: " +
		"the page's elapsed time, over that with one worker"
	return againstOneWorker(ctx, lead, simulator, []int{8, 16}, elapsed)
}
