package browser

import (
	"context"
	"os"
	"path/filepath"
	"slices"
	"sync"
	"testing"
	"time"

	cdpbrowser "github.com/chromedp/cdproto/browser"
	"github.com/chromedp/cdproto/page"
	"github.com/chromedp/chromedp"
)

// stepTimeout bounds one step. It is long because it only has to end a test that hangs.
const stepTimeout = 2 * time.Minute

// Site returns the folder of the built site.
func Site(t testing.TB) string {
	t.Helper()
	dir, err := SiteDir()
	check(t, err)
	return dir
}

// Command returns the path of the built command.
func Command(t testing.TB) string {
	t.Helper()
	path, err := CommandPath()
	check(t, err)
	return path
}

// Serve serves the built site until the test ends.
func Serve(t testing.TB) *Server {
	t.Helper()
	server := NewServer(StaticHost(Site(t)))
	t.Cleanup(server.Close)
	return server
}

// A Tab is a browser tab that belongs to one test.
type Tab struct {
	Ctx context.Context // for calling chromedp directly
	t   testing.TB

	mu     sync.Mutex
	errors []string
}

// Open starts a browser of the test's own, with one blank tab. If the test fails, it logs the
// tab's errors and text.
func Open(t testing.TB, options ...chromedp.ExecAllocatorOption) *Tab {
	t.Helper()
	ctx, stop, err := Launch(context.Background(), options...)
	check(t, err)
	t.Cleanup(stop)
	return watch(t, ctx)
}

// NewTab opens another blank tab in the same browser.
func (tab *Tab) NewTab() *Tab {
	ctx, cancel := chromedp.NewContext(tab.Ctx)
	tab.t.Cleanup(cancel)
	return watch(tab.t, ctx)
}

// Close closes a tab that NewTab opened.
func (tab *Tab) Close() {
	tab.t.Helper()
	check(tab.t, chromedp.Cancel(tab.Ctx))
}

func watch(t testing.TB, ctx context.Context) *Tab {
	tab := &Tab{Ctx: ctx, t: t}
	messages := chromedp.Console(ctx)
	go func() {
		for message, err := range messages {
			if err == nil && (message.Type == chromedp.ConsoleError || message.Type == chromedp.ConsoleException) {
				tab.mu.Lock()
				tab.errors = append(tab.errors, message.Text)
				tab.mu.Unlock()
			}
		}
	}()
	t.Cleanup(func() {
		if t.Failed() {
			brief, cancel := context.WithTimeout(ctx, 5*time.Second)
			defer cancel()
			const pageText = `document.body.innerText.replace(/\s+/g, " ").slice(0, 1000)`
			text, err := chromedp.Run(brief, chromedp.Evaluate[string](pageText))
			t.Logf("console errors: %q\npage text (error %v):\n%s", tab.Errors(), err, text)
		}
	})
	return tab
}

// Errors returns the console errors, uncaught exceptions and policy violations so far.
func (tab *Tab) Errors() []string {
	tab.mu.Lock()
	defer tab.mu.Unlock()
	return slices.Clone(tab.errors)
}

// Run returns the value of an action.
func Run[T any](tab *Tab, action chromedp.Action[T]) T {
	tab.t.Helper()
	ctx, cancel := context.WithTimeout(tab.Ctx, stepTimeout)
	defer cancel()
	value, err := chromedp.Run(ctx, action)
	check(tab.t, err)
	return value
}

// Eval returns the value of a JavaScript expression, or of the promise that it gives.
func Eval[T any](tab *Tab, expression string) T {
	tab.t.Helper()
	return Run(tab, chromedp.Evaluate[T](expression, chromedp.EvalAwaitPromise))
}

// Do runs actions in order.
func (tab *Tab) Do(steps ...chromedp.Action[chromedp.Void]) {
	tab.t.Helper()
	Run(tab, chromedp.Steps(steps...))
}

// Go loads url as a new document, even if only its fragment differs from the present one.
func (tab *Tab) Go(url string) {
	tab.t.Helper()
	tab.Do(chromedp.Navigate("about:blank"), chromedp.Navigate(url))
}

// Wait returns once a JavaScript expression is truthy.
func (tab *Tab) Wait(expression string) {
	tab.t.Helper()
	tab.Do(chromedp.Func(func(ctx context.Context, _ *chromedp.Target) error { return Until(ctx, expression) }))
}

// WaitState returns once <main data-state> is state.
func (tab *Tab) WaitState(state string) {
	tab.t.Helper()
	tab.Wait(InState(state))
}

// BeforeLoad runs script in every later document of the tab, ahead of the page's own scripts.
func (tab *Tab) BeforeLoad(script string) {
	tab.t.Helper()
	_, err := chromedp.Call(tab.Ctx, page.AddScriptToEvaluateOnNewDocument,
		page.AddScriptToEvaluateOnNewDocumentParams{Source: script})
	check(tab.t, err)
}

// Download clicks the element that a CSS selector names, and returns the file that this saves.
func (tab *Tab) Download(selector string) (name string, data []byte) {
	tab.t.Helper()
	ctx, cancel := context.WithTimeout(tab.Ctx, stepTimeout)
	defer cancel()
	dir := tab.t.TempDir()
	_, err := chromedp.CallBrowser(ctx, cdpbrowser.SetDownloadBehavior, cdpbrowser.SetDownloadBehaviorParams{
		Behavior: cdpbrowser.SetDownloadBehaviorBehaviorAllow, DownloadPath: dir, EventsEnabled: new(true),
	})
	check(tab.t, err)
	progress := chromedp.BrowserEvents(ctx, cdpbrowser.DownloadProgress)
	tab.Do(chromedp.Click(chromedp.CSS(selector)))
	for event, err := range progress {
		check(tab.t, err)
		if event.State != cdpbrowser.DownloadProgressStateInProgress {
			break
		}
	}
	files, err := os.ReadDir(dir)
	if err != nil || len(files) != 1 {
		tab.t.Fatalf("clicking %s saved %v (error %v), want one file", selector, files, err)
	}
	data, err = os.ReadFile(filepath.Join(dir, files[0].Name()))
	check(tab.t, err)
	return files[0].Name(), data
}

// Axe returns a line for each element in which axe-core finds an accessibility violation.
func (tab *Tab) Axe() []string {
	tab.t.Helper()
	top, err := checkout()
	check(tab.t, err)
	source, err := os.ReadFile(filepath.Join(top, "web/node_modules/axe-core/axe.min.js"))
	check(tab.t, err)
	tab.Do(chromedp.Evaluate[chromedp.Void](string(source)))
	return Eval[[]string](tab, `axe.run().then(r => r.violations.flatMap(
		v => v.nodes.map(n => v.id + " at " + n.target + ": " + n.failureSummary)))`)
}

func check(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}
