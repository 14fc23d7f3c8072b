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

// deviceScript gives the page a device with 8 GB and the given number of cores.
const deviceScript = `Object.defineProperty(navigator, "deviceMemory", { value: 8 });
Object.defineProperty(navigator, "hardwareConcurrency", { value: %d });`

// runScript follows a link in the open page, and gives a forestRun without its CPU time.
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
}

// runForest computes w on a device that has a core for each worker. The script runs ahead of the page.
func runForest(ctx context.Context, w work, workers int, script string) (run forestRun, err error) {
	script = fmt.Sprintf(deviceScript, workers) + script
	warmUp := work{f: genus1, genus: 1, from: 2, to: 100}
	err = inPageWith(ctx, script, warmUp, "&workers=1", func(tab context.Context, _ pageRun) error {
		before, err := tabCPUSeconds(tab)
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
		after, err := tabCPUSeconds(tab)
		run.CPUSeconds = after - before
		return err
	})
	return run, err
}

func tabCPUSeconds(tab context.Context) (seconds float64, err error) {
	list, err := chromedp.CallBrowser(tab, systeminfo.GetProcessInfo, cdp.Empty{})
	if err != nil {
		return 0, err
	}
	for _, process := range list.ProcessInfo {
		if process.Type == "renderer" {
			seconds += process.CPUTime
		}
	}
	return seconds, nil
}

// againstOneWorker gives a figure of each forest's work for each number of workers, over the figure for one.
func againstOneWorker(
	ctx context.Context, lead, script string, counts []int, figure func(forestRun) float64,
) (string, error) {
	counts = append([]int{1}, counts...)
	return eachWork(forestWorks, lead, func(w work) (string, error) {
		seconds, err := quickest(len(counts), func(i int) (float64, error) {
			run, err := runForest(ctx, w, counts[i], script)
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
