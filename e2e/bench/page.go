package main

import (
	"context"
	"errors"
	"fmt"
	"net/url"
	"os"
	"strings"

	"github.com/chromedp/cdproto/cdp"
	"github.com/chromedp/cdproto/page"
	"github.com/chromedp/cdproto/systeminfo"
	"github.com/chromedp/chromedp"

	"lseries/e2e/internal/browser"
)

// recorder runs ahead of the page. It gives a promise of the run's end, so that nothing polls
// the main thread while it is measured.
const recorder = `globalThis.benchRun = new Promise((resolve) => {
	const tasks = [];
	const observer = new PerformanceObserver((list) => tasks.push(...list.getEntries()));
	observer.observe({ type: "longtask" });
	let start;
	new MutationObserver(() => {
		const state = document.querySelector("main")?.dataset.state, now = performance.now();
		if (state === "running") start ??= now;
		if (state !== "done" && state !== "error") return;
		const longest = (keep) => Math.max(0, ...tasks.filter(keep).map((t) => t.duration));
		// The wait takes in the last drawing.
		setTimeout(() => resolve({
			done: state === "done" && start !== undefined,
			seconds: (now - start) / 1000,
			longestBefore: longest((t) => t.startTime < start),
			longestDuring: longest((t) => t.startTime >= start),
		}), 1000);
	}).observe(document, { subtree: true, attributeFilter: ["data-state"] });
})`

// A pageRun is what recorder saw. The times of tasks are in milliseconds, and 0 if under 50.
type pageRun struct {
	Done                         bool
	Seconds                      float64
	LongestBefore, LongestDuring float64
}

// inPage computes w in a new browser, where nothing is stored yet, and passes on the open tab.
func inPage(ctx context.Context, w work, linkEnd string, then func(tab context.Context, run pageRun) error) error {
	return inPageWith(ctx, "", w, linkEnd, then)
}

// inPageWith is inPage with a script that runs ahead of the page.
func inPageWith(
	ctx context.Context, script string, w work, linkEnd string, then func(tab context.Context, run pageRun) error,
) error {
	dir, err := browser.SiteDir()
	if err != nil {
		return err
	}
	server := browser.NewServer(browser.StaticHost(dir))
	defer server.Close()
	tab, stop, err := browser.Launch(ctx)
	if err != nil {
		return err
	}
	defer stop()
	ahead := page.AddScriptToEvaluateOnNewDocumentParams{Source: recorder + ";\n" + script}
	if _, err := chromedp.Call(tab, page.AddScriptToEvaluateOnNewDocument, ahead); err != nil {
		return err
	}
	link := fmt.Sprintf("%s#curve=%s&from=%d&to=%d%s", server.URL, url.QueryEscape(w.f), w.from, w.to, linkEnd)
	if err := chromedp.Do(tab, chromedp.Navigate(link)); err != nil {
		return err
	}
	run, err := chromedp.Run(tab, chromedp.Evaluate[pageRun]("benchRun", chromedp.EvalAwaitPromise))
	if err != nil {
		return err
	}
	if !run.Done {
		return fmt.Errorf("the page did not compute %s", link)
	}
	return then(tab, run)
}

func pageSeconds(ctx context.Context, w work) (seconds float64, err error) {
	err = inPage(ctx, w, "&workers=1", func(_ context.Context, run pageRun) error {
		seconds = run.Seconds
		return nil
	})
	return seconds, err
}

func longestTask(ctx context.Context) (sentence string, err error) {
	format := func(ms float64) string {
		if ms == 0 {
			return "under 50 ms"
		}
		return fmt.Sprintf("%.0f ms", ms)
	}
	err = inPage(ctx, genus1To(1<<26), "", func(_ context.Context, run pageRun) error {
		sentence = fmt.Sprintf("%s on the main thread during genus 1 to 2^26 (%.1f s, all cores); %s while the page starts",
			format(run.LongestDuring), run.Seconds, format(run.LongestBefore))
		return nil
	})
	return sentence, err
}

// tabMemory reports the largest renderer process, which holds the page and its workers.
func tabMemory(ctx context.Context) (sentence string, err error) {
	if _, err := peakMemory(int64(os.Getpid())); err != nil {
		return "not measured: it needs Linux's /proc", nil
	}
	err = inPage(ctx, genus1To(1<<28), "", func(tab context.Context, run pageRun) error {
		list, err := chromedp.CallBrowser(tab, systeminfo.GetProcessInfo, cdp.Empty{})
		if err != nil {
			return err
		}
		peak := map[string]float64{}
		for _, process := range list.ProcessInfo {
			if size, err := peakMemory(process.ID); err == nil { // a helper process may have ended
				peak[process.Type] = max(peak[process.Type], size)
			}
		}
		if peak["renderer"] == 0 {
			return errors.New("found no renderer process")
		}
		sentence = fmt.Sprintf("%.0f MB resident at the peak: the tab, genus 1 to 2^28 (%.1f s, all cores); the browser's own process %.0f MB",
			peak["renderer"]/1e6, run.Seconds, peak["browser"]/1e6)
		return nil
	})
	return sentence, err
}

// peakMemory returns the most bytes that a process has had resident.
func peakMemory(pid int64) (float64, error) {
	status, err := os.ReadFile(fmt.Sprintf("/proc/%d/status", pid))
	if err != nil {
		return 0, err
	}
	_, rest, _ := strings.Cut(string(status), "VmHWM:")
	var kibibytes float64
	_, err = fmt.Sscan(rest, &kibibytes)
	return kibibytes * 1024, err
}
