package main

import (
	"context"
	"fmt"
	"net/url"
	"slices"
	"time"

	"github.com/chromedp/cdproto/page"
	"github.com/chromedp/chromedp"

	"lseries/e2e/internal/browser"
)

// otherSite is the folder of another build of the site, which startTime compares with this one. It may be empty.
var otherSite string

// chartRecorder gives a promise of the seconds from the start of the navigation until the run is done and its chart
// has been painted.
const chartRecorder = `globalThis.benchChart = new Promise((resolve) => {
	const observer = new MutationObserver(() => {
		if (document.querySelector("main[data-state=done] #histogram:not([aria-busy]) svg")) {
			observer.disconnect();
			requestAnimationFrame(() => setTimeout(() => resolve(performance.now() / 1000)));
		}
	});
	observer.observe(document, { subtree: true, attributeFilter: ["data-state", "aria-busy"] });
})`

// startTime measures a first visit, from a link to the finished chart. The sites take turns.
func startTime(ctx context.Context) (string, error) {
	dir, err := browser.SiteDir()
	if err != nil {
		return "", err
	}
	sites := []string{dir}
	if otherSite != "" {
		sites = append(sites, otherSite)
	}
	elapsed, cpu := make([][]float64, len(sites)), make([][]float64, len(sites))
	for range runs {
		for i, site := range sites {
			v, err := visitChart(ctx, site)
			if err != nil {
				return "", err
			}
			elapsed[i] = append(elapsed[i], v.seconds)
			cpu[i] = append(cpu[i], v.cpuSeconds)
		}
	}
	figure := func(times [][]float64, of func([]float64) float64) string {
		text := fmt.Sprintf("%.2f s", of(times[0]))
		if len(times) > 1 {
			text += fmt.Sprintf(" (%.2f of the other site's %.2f s)", of(times[0])/of(times[1]), of(times[1]))
		}
		return text
	}
	return fmt.Sprintf("from a link to the chart of genus 1 to 2^16: least %s, median %s; the tab's median CPU time %s",
		figure(elapsed, slices.Min), figure(elapsed, median), figure(cpu, median)), nil
}

func median(values []float64) float64 {
	sorted := slices.Sorted(slices.Values(values))
	return (sorted[(len(sorted)-1)/2] + sorted[len(sorted)/2]) / 2
}

// browserRest lets a new browser finish its own start, which a visitor's has long done.
const browserRest = 2 * time.Second

type visit struct{ seconds, cpuSeconds float64 }

func visitChart(ctx context.Context, site string) (v visit, err error) {
	server := browser.NewServer(browser.StaticHost(site))
	defer server.Close()
	tab, stop, err := browser.Launch(ctx)
	if err != nil {
		return v, err
	}
	defer stop()
	tab, cancel := context.WithTimeout(tab, time.Minute)
	defer cancel()
	ahead := page.AddScriptToEvaluateOnNewDocumentParams{Source: chartRecorder}
	if _, err := chromedp.Call(tab, page.AddScriptToEvaluateOnNewDocument, ahead); err != nil {
		return v, err
	}
	link := server.URL + "#to=2^16&curve=" + url.QueryEscape(genus1)
	time.Sleep(browserRest)
	before, _, err := tabUsage(tab)
	if err != nil {
		return v, err
	}
	if err := chromedp.Do(tab, chromedp.Navigate(link)); err != nil {
		return v, err
	}
	v.seconds, err = chromedp.Run(tab, chromedp.Evaluate[float64]("benchChart", chromedp.EvalAwaitPromise))
	if err != nil {
		return v, err
	}
	after, _, err := tabUsage(tab)
	v.cpuSeconds = after - before
	return v, err
}
