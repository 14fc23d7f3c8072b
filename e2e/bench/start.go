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
	times := make([][]float64, len(sites))
	for range runs {
		for i, site := range sites {
			seconds, err := secondsToChart(ctx, site)
			if err != nil {
				return "", err
			}
			times[i] = append(times[i], seconds)
		}
	}
	least := slices.Min(times[0])
	sentence := fmt.Sprintf("%.2f s from a link to the chart of genus 1 to 2^16 (median %.2f s)", least, median(times[0]))
	if otherSite != "" {
		other := slices.Min(times[1])
		sentence += fmt.Sprintf("; the other site %.2f s (median %.2f s); ratio %.2f (of medians %.2f)",
			other, median(times[1]), least/other, median(times[0])/median(times[1]))
	}
	return sentence, nil
}

func median(values []float64) float64 {
	sorted := slices.Sorted(slices.Values(values))
	return (sorted[(len(sorted)-1)/2] + sorted[len(sorted)/2]) / 2
}

// browserRest lets a new browser finish its own start, which a visitor's has long done.
const browserRest = 2 * time.Second

func secondsToChart(ctx context.Context, site string) (float64, error) {
	server := browser.NewServer(browser.StaticHost(site))
	defer server.Close()
	tab, stop, err := browser.Launch(ctx)
	if err != nil {
		return 0, err
	}
	defer stop()
	tab, cancel := context.WithTimeout(tab, time.Minute)
	defer cancel()
	ahead := page.AddScriptToEvaluateOnNewDocumentParams{Source: chartRecorder}
	if _, err := chromedp.Call(tab, page.AddScriptToEvaluateOnNewDocument, ahead); err != nil {
		return 0, err
	}
	link := server.URL + "#to=2^16&curve=" + url.QueryEscape(genus1)
	if err := chromedp.Do(tab, chromedp.Sleep(browserRest), chromedp.Navigate(link)); err != nil {
		return 0, err
	}
	return chromedp.Run(tab, chromedp.Evaluate[float64]("benchChart", chromedp.EvalAwaitPromise))
}
