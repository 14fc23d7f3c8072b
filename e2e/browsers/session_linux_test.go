package browsers

import (
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"syscall"
	"testing"
	"time"
)

// stepTimeout bounds one step. It is long because it only has to end a test that hangs.
const stepTimeout = 2 * time.Minute

// elementKey is the name that the WebDriver standard gives to the ID in a reference to an element.
const elementKey = "element-6066-11e4-a52e-4f735466cecf"

// An object is a JSON object.
type object = map[string]any

// A command is one of the WebDriver standard, by the names that the two protocols give it.
type command struct {
	marionette string
	path       string // within a session; {id} stands for the parameter of that name
}

var (
	navigate      = command{marionette: "WebDriver:Navigate", path: "/url"}
	executeScript = command{marionette: "WebDriver:ExecuteScript", path: "/execute/sync"}
	findElement   = command{marionette: "WebDriver:FindElement", path: "/element"}
	elementClick  = command{marionette: "WebDriver:ElementClick", path: "/element/{id}/click"}
	sendKeys      = command{marionette: "WebDriver:ElementSendKeys", path: "/element/{id}/value"}
)

// A session is a running browser that belongs to one test. Its methods fail the test on an error.
type session struct {
	t *testing.T
	// send returns the value of a command.
	send func(c command, parameters object) (json.RawMessage, error)
	// downloads is the folder in which the browser saves files.
	downloads string
}

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// startProcess runs cmd until the test ends, and then kills it with all its children.
func startProcess(t *testing.T, cmd *exec.Cmd) {
	t.Helper()
	cmd.SysProcAttr = &syscall.SysProcAttr{Setpgid: true}
	if err := cmd.Start(); err != nil {
		t.Fatalf("%v: run .ci/install-browsers", err)
	}
	t.Cleanup(func() {
		check(t, syscall.Kill(-cmd.Process.Pid, syscall.SIGKILL))
		_ = cmd.Wait() // it reports the signal
	})
}

// retry calls attempt until that succeeds.
func retry(t *testing.T, attempt func() error) {
	t.Helper()
	deadline := time.Now().Add(stepTimeout)
	for err := attempt(); err != nil; err = attempt() {
		if time.Now().After(deadline) {
			t.Fatal(err)
		}
		time.Sleep(100 * time.Millisecond)
	}
}

func (s *session) do(c command, parameters object) json.RawMessage {
	s.t.Helper()
	value, err := s.send(c, parameters)
	check(s.t, err)
	return value
}

// visit loads url as a new document, even if only its fragment differs from the present one.
func (s *session) visit(url string) {
	s.t.Helper()
	s.do(navigate, object{"url": "about:blank"})
	s.do(navigate, object{"url": url})
}

// wait returns once a JavaScript expression is truthy.
func (s *session) wait(expression string) {
	s.t.Helper()
	script := "return Boolean(" + expression + ") || document.body.innerText.slice(0, 600)"
	retry(s.t, func() error {
		value, err := s.send(executeScript, object{"script": script, "args": []any{}})
		if err == nil && string(value) != "true" {
			err = fmt.Errorf("waiting for %s; the page says %s", expression, value)
		}
		return err
	})
}

func element(selector string) string { return fmt.Sprintf("document.querySelector(%q)", selector) }

// has waits until an element is on show.
func (s *session) has(selector string) {
	s.t.Helper()
	s.wait(element(selector) + "?.getClientRects().length")
}

// lacks waits until no element that matches selector is on show.
func (s *session) lacks(selector string) {
	s.t.Helper()
	s.wait(fmt.Sprintf("[...document.querySelectorAll(%q)].every(e => !e.getClientRects().length)", selector))
}

func (s *session) says(selector, text string) {
	s.t.Helper()
	s.wait(fmt.Sprintf("%s?.textContent.includes(%q)", element(selector), text))
}

// find returns WebDriver's ID of an element, once that is on show.
func (s *session) find(selector string) string {
	s.t.Helper()
	s.has(selector)
	value := s.do(findElement, object{"using": "css selector", "value": selector})
	var reference map[string]string
	check(s.t, json.Unmarshal(value, &reference))
	return reference[elementKey]
}

func (s *session) click(selector string) {
	s.t.Helper()
	s.do(elementClick, object{"id": s.find(selector)})
}

// typeIn adds keys to the text of a field.
func (s *session) typeIn(selector, keys string) {
	s.t.Helper()
	s.do(sendKeys, object{"id": s.find(selector), "text": keys})
}

// download clicks an element, and waits until the browser has saved a file with this extension
// that accept finds right. A browser does not say when it has finished writing.
func (s *session) download(selector, extension string, accept func(data []byte) error) {
	s.t.Helper()
	s.click(selector)
	retry(s.t, func() error {
		paths, err := filepath.Glob(filepath.Join(s.downloads, "*"+extension))
		if err != nil || len(paths) != 1 {
			return fmt.Errorf("clicking %s saved %q, want one %s file", selector, paths, extension)
		}
		data, err := os.ReadFile(paths[0])
		if err != nil {
			return err
		}
		if err := accept(data); err != nil {
			return err
		}
		return os.Remove(paths[0])
	})
}
