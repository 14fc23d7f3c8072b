// Package browser drives the built site in headless Chromium, for tests and benchmarks.
//
// Functions that take a testing.TB fail the test on an error, and clean up after it.
package browser

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"slices"
	"time"

	"github.com/chromedp/chromedp"
)

var chromiumNames = []string{
	"chromium", "chromium-browser", "google-chrome", "google-chrome-stable",
	"/Applications/Chromium.app/Contents/MacOS/Chromium",
	"/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
}

func findChromium() (string, error) {
	if path := os.Getenv("CHROMIUM"); path != "" {
		return exec.LookPath(path)
	}
	for _, name := range chromiumNames {
		if path, err := exec.LookPath(name); err == nil {
			return path, nil
		}
	}
	return "", errors.New("no Chromium on PATH: install it, or set CHROMIUM to its path")
}

// Launch starts Chromium with an empty profile, and returns the context of its tab and a
// function that closes it. chromedp turns the sandbox off for root, and for nobody else.
func Launch(ctx context.Context, extra ...chromedp.ExecAllocatorOption) (context.Context, func(), error) {
	path, err := findChromium()
	if err != nil {
		return nil, nil, err
	}
	options := slices.Concat(chromedp.DefaultExecAllocatorOptions[:], []chromedp.ExecAllocatorOption{
		chromedp.ExecPath(path),
		chromedp.DisableGPU,
		chromedp.WindowSize(1280, 900),
		chromedp.Flag("disable-quic", true),
		chromedp.Flag("disable-component-update", true),
		// No name but localhost resolves, so neither Chromium nor a page reaches another machine.
		chromedp.Flag("host-resolver-rules", "MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost"),
	}, extra)
	allocator, stopBrowser := chromedp.NewExecAllocator(ctx, options...)
	tab, closeTab := chromedp.NewContext(allocator)
	stop := func() {
		// An orderly exit lets Chromium finish with its profile before that is removed.
		closing, cancel := context.WithTimeout(tab, 10*time.Second)
		defer cancel()
		_ = chromedp.Cancel(closing) // on failure the process is killed below
		closeTab()
		stopBrowser()
	}
	if err := chromedp.Do(tab); err != nil {
		stop()
		return nil, nil, fmt.Errorf("starting %s: %w", path, err)
	}
	return tab, stop, nil
}

// Until waits for a JavaScript expression to be truthy. It outlasts a reload, and needs no eval
// in the page, which the page's security policy forbids.
func Until(ctx context.Context, expression string) error {
	for {
		ok, err := chromedp.Run(ctx,
			chromedp.Evaluate[bool]("(async () => Boolean(await ("+expression+")))()", chromedp.EvalAwaitPromise))
		if ok {
			return nil
		}
		select {
		case <-ctx.Done():
			return fmt.Errorf("waiting for %s: %w", expression, errors.Join(ctx.Err(), err))
		case <-time.After(50 * time.Millisecond):
		}
	}
}

// InState is the expression that holds while <main data-state> is state.
func InState(state string) string {
	return fmt.Sprintf(`document.querySelector("main")?.dataset.state === %q`, state)
}

// Beside is the expression that holds while a popover is just under or over its opener, and
// nothing covers or clips its middle. Both are named by CSS selectors.
func Beside(popover, opener string) string {
	return fmt.Sprintf(`((popover, opener) => {
		const box = popover.getBoundingClientRect(), button = opener.getBoundingClientRect();
		const distance = Math.min(Math.abs(box.top - button.bottom), Math.abs(button.top - box.bottom));
		const middle = document.elementFromPoint(box.left + box.width / 2, box.top + box.height / 2);
		return distance < 10 && box.left <= button.right && box.right >= button.left && popover.contains(middle);
	})(document.querySelector(%q), document.querySelector(%q))`, popover, opener)
}
