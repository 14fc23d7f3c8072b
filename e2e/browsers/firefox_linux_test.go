package browsers

import (
	"bufio"
	"encoding/json"
	"fmt"
	"io"
	"net"
	"net/http"
	"net/http/httptest"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"
)

// startFirefox starts a headless Firefox with an empty profile. It is driven through Marionette,
// the protocol behind geckodriver, which old versions speak too and which needs no other program.
func startFirefox(t *testing.T, program string) *session {
	t.Helper()
	profile := t.TempDir()
	downloads := t.TempDir()
	writePreferences(t, profile, downloads)
	cmd := exec.Command(program, "--headless", "--marionette", "--no-remote", "--profile", profile)
	cmd.Env = append(os.Environ(), "HOME="+t.TempDir())
	startProcess(t, cmd)

	var connection net.Conn
	retry(t, func() error {
		port, err := os.ReadFile(filepath.Join(profile, "MarionetteActivePort"))
		if err == nil {
			connection, err = net.Dial("tcp", "127.0.0.1:"+strings.TrimSpace(string(port)))
		}
		return err
	})
	t.Cleanup(func() { check(t, connection.Close()) })
	m := &marionette{connection: connection, reader: bufio.NewReader(connection)}
	check(t, m.receive(new(object))) // a greeting
	started, err := m.call("WebDriver:NewSession", object{})
	check(t, err)
	t.Logf("Firefox %s", browserVersion(t, started))
	return &session{t: t, send: m.send, downloads: downloads}
}

func writePreferences(t *testing.T, profile, downloads string) {
	t.Helper()
	// Requests for anything but loopback go to this proxy, so that Firefox reaches no other machine.
	proxy := httptest.NewServer(http.NotFoundHandler())
	t.Cleanup(proxy.Close)
	proxyPort := proxy.Listener.Addr().(*net.TCPAddr).Port
	preferences := object{
		"marionette.port":                      0, // any that is free
		"browser.download.folderList":          2, // the folder below
		"browser.download.dir":                 downloads,
		"browser.download.alwaysOpenPanel":     false,
		"network.proxy.type":                   1, // the proxies below
		"network.proxy.http":                   "127.0.0.1",
		"network.proxy.http_port":              proxyPort,
		"network.proxy.ssl":                    "127.0.0.1",
		"network.proxy.ssl_port":               proxyPort,
		"network.proxy.failover_direct":        false,
		"network.proxy.allow_bypass":           false,
		"network.connectivity-service.enabled": false,
	}
	var text []byte
	for name, value := range preferences {
		text = fmt.Appendf(text, "user_pref(%q, %#v);\n", name, value)
	}
	check(t, os.WriteFile(filepath.Join(profile, "user.js"), text, 0o644))
}

// browserVersion reads the answer to the command that starts a session.
func browserVersion(t *testing.T, started json.RawMessage) string {
	t.Helper()
	var answer struct {
		Capabilities struct{ BrowserVersion string }
	}
	check(t, json.Unmarshal(started, &answer))
	return answer.Capabilities.BrowserVersion
}

// A marionette is a connection to Firefox. Each message is its length, a colon, and JSON.
type marionette struct {
	connection net.Conn
	reader     *bufio.Reader
	lastID     int
}

func (m *marionette) receive(message any) error {
	if err := m.connection.SetReadDeadline(time.Now().Add(stepTimeout)); err != nil {
		return err
	}
	var length int
	if _, err := fmt.Fscanf(m.reader, "%d:", &length); err != nil {
		return err
	}
	data := make([]byte, length)
	if _, err := io.ReadFull(m.reader, data); err != nil {
		return err
	}
	return json.Unmarshal(data, message)
}

// call sends [0, ID, name, parameters], to which the reply is [1, ID, error, result].
func (m *marionette) call(name string, parameters object) (json.RawMessage, error) {
	m.lastID++
	request, err := json.Marshal([]any{0, m.lastID, name, parameters})
	if err != nil {
		return nil, err
	}
	if _, err := fmt.Fprintf(m.connection, "%d:%s", len(request), request); err != nil {
		return nil, err
	}
	var reply [4]json.RawMessage
	if err := m.receive(&reply); err != nil {
		return nil, err
	}
	failure, result := reply[2], reply[3]
	if string(failure) != "null" {
		return nil, fmt.Errorf("%s %v: %.300s", name, parameters, failure)
	}
	return result, nil
}

func (m *marionette) send(c command, parameters object) (json.RawMessage, error) {
	result, err := m.call(c.marionette, parameters)
	if err != nil {
		return nil, err
	}
	var wrapped struct{ Value json.RawMessage }
	err = json.Unmarshal(result, &wrapped)
	return wrapped.Value, err
}
