// Package e2e tests Wabi in a real browser. All tests share one built server
// and one Chromium, and each has a browser context of its own.
package e2e

import (
	"bytes"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"testing"

	"github.com/mxschmitt/playwright-go"

	"wabi/internal/launch"
)

var (
	binary  string // the built server
	baseURL string // where the shared server is
	browser playwright.Browser
)

func TestMain(m *testing.M) {
	if err := run(m); err != nil {
		fmt.Fprintln(os.Stderr, "e2e:", err)
		os.Exit(1)
	}
}

func run(m *testing.M) (err error) {
	stopBrowser, err := startBrowser()
	if err != nil {
		return fmt.Errorf("%w\nscripts/test installs what the browser tests need", err)
	}
	defer func() { err = errors.Join(err, stopBrowser()) }()
	dir, err := os.MkdirTemp("", "wabi-e2e-")
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, os.RemoveAll(dir)) }()
	if binary, err = launch.Build(dir); err != nil {
		return err
	}
	var log bytes.Buffer
	server, err := launch.Start(binary, dir, &log, "-log-level", "error")
	if err != nil {
		return fmt.Errorf("%w\n%s", err, &log)
	}
	baseURL = server.URL
	code := m.Run()
	if err := server.Stop(); err != nil || code != 0 {
		return errors.Join(err, fmt.Errorf("tests failed; the server logged:\n%s", &log))
	}
	return nil
}

func startBrowser() (stop func() error, err error) {
	chromium, err := findBrowser()
	if err != nil {
		return nil, err
	}
	node, err := exec.LookPath("node")
	if err != nil {
		return nil, err
	}
	cli, err := filepath.Abs("../node_modules/playwright-core/cli.js")
	if err != nil {
		return nil, err
	}
	if err := errors.Join(os.Setenv("PLAYWRIGHT_NODEJS_PATH", node), os.Setenv("PLAYWRIGHT_CLI_PATH", cli)); err != nil {
		return nil, err
	}
	driver, err := playwright.Run()
	if err != nil {
		return nil, err
	}
	browser, err = driver.Chromium.Launch(playwright.BrowserTypeLaunchOptions{
		ExecutablePath: &chromium,
		Args: []string{
			"--disable-gpu", "--disable-quic", "--disable-background-networking",
			"--disable-component-update", "--disable-sync", "--no-first-run",
		},
	})
	if err != nil {
		return nil, errors.Join(err, driver.Stop())
	}
	return func() error { return errors.Join(browser.Close(), driver.Stop()) }, nil
}

func findBrowser() (string, error) {
	if path := os.Getenv("WABI_BROWSER"); path != "" {
		return exec.LookPath(path)
	}
	for _, name := range []string{
		"chromium", "chromium-browser", "google-chrome", "google-chrome-stable",
		"/Applications/Chromium.app/Contents/MacOS/Chromium", "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
	} {
		if path, err := exec.LookPath(name); err == nil {
			return path, nil
		}
	}
	return "", errors.New("found no Chromium or Chrome; install one, or set WABI_BROWSER to its path")
}

// startServer runs a further server with the given flags until the test ends,
// and returns its address.
func startServer(t testing.TB, flags ...string) string {
	t.Helper()
	server, err := launch.Start(binary, t.TempDir(), nil, flags...)
	check(t, err)
	t.Cleanup(func() { check(t, server.Stop()) })
	return server.URL
}
