package browsers

import (
	"bufio"
	"bytes"
	"encoding/json"
	"fmt"
	"net"
	"net/http"
	"os"
	"os/exec"
	"strings"
	"testing"
)

// startWebKit starts WebKitGTK's MiniBrowser through its WebDriver server, on a display of its own.
func startWebKit(t *testing.T) *session {
	t.Helper()
	home := t.TempDir()
	display := startDisplay(t)
	port := freePort(t)
	driver := exec.Command("WebKitWebDriver", fmt.Sprint("--port=", port))
	driver.Env = append(os.Environ(), "DISPLAY="+display, "HOME="+home, "XDG_CONFIG_HOME="+home)
	startProcess(t, driver)

	address := fmt.Sprintf("http://127.0.0.1:%d/session", port)
	var started json.RawMessage
	retry(t, func() (err error) {
		started, err = post(address, object{"capabilities": object{}})
		return err
	})
	t.Logf("WebKitGTK %s", browserVersion(t, started))
	var answer struct{ SessionID string }
	check(t, json.Unmarshal(started, &answer))

	send := func(c command, parameters object) (json.RawMessage, error) {
		path := strings.Replace(c.path, "{id}", fmt.Sprint(parameters["id"]), 1)
		return post(address+"/"+answer.SessionID+path, parameters)
	}
	// With no folder set for downloads, WebKitGTK saves them in the home folder.
	return &session{t: t, send: send, downloads: home}
}

// startDisplay starts an X server with no screen, and returns the value of DISPLAY for it.
func startDisplay(t *testing.T) string {
	t.Helper()
	server := exec.Command("Xvfb", "-displayfd", "1", "-screen", "0", "1280x1024x24", "-nolisten", "tcp")
	output, err := server.StdoutPipe()
	check(t, err)
	startProcess(t, server)
	number, err := bufio.NewReader(output).ReadString('\n')
	check(t, err)
	return ":" + strings.TrimSpace(number)
}

func freePort(t *testing.T) int {
	t.Helper()
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	check(t, err)
	check(t, listener.Close())
	return listener.Addr().(*net.TCPAddr).Port
}

// post sends a WebDriver command, and returns its value.
func post(url string, parameters object) (json.RawMessage, error) {
	body, err := json.Marshal(parameters)
	if err != nil {
		return nil, err
	}
	client := http.Client{Timeout: stepTimeout}
	response, err := client.Post(url, "application/json", bytes.NewReader(body))
	if err != nil {
		return nil, err
	}
	defer response.Body.Close()
	var reply struct{ Value json.RawMessage }
	if err := json.NewDecoder(response.Body).Decode(&reply); err != nil {
		return nil, err
	}
	if response.StatusCode != http.StatusOK {
		return nil, fmt.Errorf("%s %v: %.300s", url, parameters, reply.Value)
	}
	return reply.Value, nil
}
