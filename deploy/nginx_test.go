// Package deploy tests the configurations in this folder, with the servers that read them.
package deploy

import (
	"context"
	"crypto/rand"
	"crypto/x509"
	"encoding/json"
	"encoding/pem"
	"fmt"
	"io"
	"net"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"wabi/engine/fault"
	"wabi/engine/format"
	"wabi/internal/daemon"
	"wabi/web"
)

// mainConf is like Debian's, with talkative logs and another site as the default.
const mainConf = `daemon off;
master_process off;
pid nginx.pid;
error_log error.log info;
events {}
http {
	access_log access.log;
	client_body_temp_path body;
	proxy_temp_path proxy;
	fastcgi_temp_path fastcgi;
	uwsgi_temp_path uwsgi;
	scgi_temp_path scgi;
	server {
		listen %s ssl default_server;
		listen %s default_server;
		ssl_certificate wabi.pem;
		ssl_certificate_key wabi.key;
		return 204;
	}
	include wabi.conf;
	include compose.conf;
}`

const (
	site    = "https://example.com" // the name in httptest's certificate
	browser = "text/html,application/xhtml+xml,*/*;q=0.8"
	program = "*/*"
)

// proxy is an nginx with our files.
type proxy struct {
	folder  string
	client  *http.Client
	compose string // the origin of compose.conf's site
}

// adapted returns one of our files with replacements, which must all apply.
func adapted(t *testing.T, name string, pairs ...string) string {
	t.Helper()
	content, err := os.ReadFile(filepath.Join("nginx", name))
	if err != nil {
		t.Fatal(err)
	}
	for i := 0; i < len(pairs); i += 2 {
		if !strings.Contains(string(content), pairs[i]) {
			t.Fatalf("%s has no %q", name, pairs[i])
		}
	}
	return strings.NewReplacer(pairs...).Replace(string(content))
}

// startProxy changes only addresses and paths, and whatever changes asks of wabi-proxy.conf.
func startProxy(t *testing.T, upstream string, changes ...string) *proxy {
	t.Helper()
	folder := t.TempDir()
	secure, plain, compose := daemon.FreeAddress(t), daemon.FreeAddress(t), daemon.FreeAddress(t)
	if err := os.Mkdir(filepath.Join(folder, "snippets"), 0o700); err != nil {
		t.Fatal(err)
	}
	daemon.Write(t, folder, "snippets/wabi-proxy.conf", adapted(t, "wabi-proxy.conf", changes...))
	daemon.Write(t, folder, "wabi.conf", adapted(t, "wabi.conf", "127.0.0.1:8080", upstream,
		"listen 443", "listen "+secure, "listen 80", "listen "+plain, "listen [::]", "#",
		"wabi.example.edu", "example.com", "/etc/ssl/", ""))
	daemon.Write(t, folder, "compose.conf", adapted(t, "compose.conf", "wabi:8080", upstream,
		"listen 80", "listen "+compose, "upstream wabi", "upstream unused")) // wabi.conf has defined it
	transport := writeCertificate(t, folder)
	listeners := map[string]string{"443": secure, "80": plain, "8080": compose}
	transport.DialContext = func(ctx context.Context, network, address string) (net.Conn, error) {
		_, port, _ := net.SplitHostPort(address)
		return new(net.Dialer).DialContext(ctx, network, listeners[port])
	}
	conf := daemon.Write(t, folder, "nginx.conf", fmt.Sprintf(mainConf, secure, plain))
	daemon.Start(t, compose, "nginx", "-p", folder, "-e", "error.log", "-c", conf)
	return &proxy{folder: folder, client: &http.Client{Transport: transport}, compose: "http://localhost:8080"}
}

// writeCertificate gives nginx httptest's certificate, and returns a transport that trusts it.
func writeCertificate(t *testing.T, folder string) *http.Transport {
	t.Helper()
	server := httptest.NewTLSServer(nil)
	defer server.Close()
	key, err := x509.MarshalPKCS8PrivateKey(server.TLS.Certificates[0].PrivateKey)
	if err != nil {
		t.Fatal(err)
	}
	write := func(name, kind string, content []byte) {
		daemon.Write(t, folder, name, string(pem.EncodeToMemory(&pem.Block{Type: kind, Bytes: content})))
	}
	write("wabi.key", "PRIVATE KEY", key)
	write("wabi.pem", "CERTIFICATE", server.Certificate().Raw)
	transport := server.Client().Transport.(*http.Transport).Clone()
	transport.DisableKeepAlives = true
	return transport
}

// exchange is a request, and the reply that it should get.
type exchange struct {
	method, path, accept string
	size                 int // of the body
	status               int
	code                 fault.Code // of the error in JSON; none for a page or a file
	text                 string
}

func (p *proxy) check(t *testing.T, origin string, e exchange) {
	t.Helper()
	name := fmt.Sprintf("%s %s%.30s", e.method, origin, e.path)
	request, err := http.NewRequest(e.method, origin+e.path, strings.NewReader(strings.Repeat(" ", e.size)))
	if err != nil {
		t.Fatal(err)
	}
	request.Header.Set("Accept", e.accept)
	reply, err := p.client.Do(request)
	if err != nil {
		t.Fatalf("%s: %.60v", name, err)
	}
	defer reply.Body.Close()
	body, err := io.ReadAll(reply.Body)
	if err != nil || reply.StatusCode != e.status || !strings.Contains(string(body), e.text) {
		t.Errorf("%s: %d %.200s, %v; want %d %q", name, reply.StatusCode, body, err, e.status, e.text)
	}
	kind := reply.Header.Get("Content-Type")
	if e.code == "" {
		if e.accept == browser && !strings.HasPrefix(kind, "text/html") {
			t.Errorf("%s: %s, want a page", name, kind)
		}
		return
	}
	var answer struct{ Error struct{ Code fault.Code } }
	err = json.Unmarshal(body, &answer)
	if err != nil || answer.Error.Code != e.code || kind != "application/json" {
		t.Errorf("%s: %s %.200s, want the error %s", name, kind, body, e.code)
	}
}

func TestWhileWabiIsDown(t *testing.T) {
	p := startProxy(t, daemon.FreeAddress(t))
	tooLong := strings.Repeat("SECRET", 360_000)
	for _, origin := range []string{site, p.compose} {
		for _, e := range []exchange{
			{"GET", "/s/SECRET", browser, 0, 502, "", "<p>the server is down"},
			{"GET", "/r/SECRET", browser, 0, 502, "", "<p>the server is down"},
			{"GET", "/s/SECRET.json", program, 0, 502, fault.Unavailable, "is down"},
			{"PATCH", "/r/SECRET", program, 1 << 20, 502, fault.Unavailable, "is down"},
			{"POST", "/ui/results", program, 10, 502, fault.Unavailable, "is down"},
			{"POST", "/api/v1/weight?word=SECRET", program, web.DefaultMaxUpload, 502, fault.Unavailable, "is down"},
			{"POST", "/api/v1/weight?word=SECRET", program, web.DefaultMaxUpload + 1, 413, fault.Limit, "16 MB"},
			{"GET", "/s/" + tooLong, browser, 0, 414, "", "<p>the address is longer"},
			{"POST", "/api/v1/weight?word=" + tooLong, program, 0, 414, fault.Limit, "2 MB"},
			{"GET", "/metrics/", program, 0, 404, fault.NotFound, "nothing"},
		} {
			p.check(t, origin, e)
		}
	}
	p.check(t, "http://example.com", exchange{"GET", "/r/SECRET", browser, 0, 502, "", "is down"})

	// nginx logs one request before it reads the next.
	for range 2 {
		p.check(t, "http://localhost", exchange{"GET", "/another-site", program, 0, 204, "", ""})
	}
	var logs []byte
	for _, name := range []string{"access.log", "error.log"} {
		content, err := os.ReadFile(filepath.Join(p.folder, name))
		if err != nil {
			t.Fatal(err)
		}
		logs = append(logs, content...)
	}
	if strings.Contains(string(logs), "SECRET") || !strings.Contains(string(logs), "/another-site") {
		t.Errorf("the logs should hold the other site's requests alone:\n%.2000s", logs)
	}
}

func listen(t *testing.T) net.Listener {
	t.Helper()
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { listener.Close() })
	return listener
}

func TestWhileWabiIsSilent(t *testing.T) {
	p := startProxy(t, listen(t).Addr().String(), "proxy_read_timeout 90s", "proxy_read_timeout 50ms")
	p.check(t, site, exchange{"GET", "/", browser, 0, 504, "", "<p>the server took too long"})
	p.check(t, site, exchange{"POST", "/api/v1/trim", program, 10, 504, fault.Unavailable, "too long"})
}

// linkOf returns the path of a self-contained link that is within 1% below size.
func linkOf(size int) string {
	const bytesPerState = 80 // a little more than a name below takes
	doc := &format.Document{Title: "A long link", Semiring: "boolean"}
	path := ""
	for len(path) < size*99/100 {
		for range (size - len(path)) / bytesPerState {
			doc.States = append(doc.States, format.State{Name: rand.Text() + rand.Text() + rand.Text()})
		}
		path = "/s/" + format.Link(doc, nil)
	}
	return path
}

func TestLongLinksOpen(t *testing.T) {
	listener := listen(t)
	p := startProxy(t, listener.Addr().String())
	server, err := web.New(t.Context(), web.Config{Data: t.TempDir(), TimeLimit: 10 * web.DefaultTimeLimit})
	if err != nil {
		t.Fatal(err)
	}
	served := make(chan error)
	go func() { served <- server.Serve(t.Context(), listener) }()
	t.Cleanup(func() {
		if err := <-served; err != nil {
			t.Error(err)
		}
		server.Close()
	})
	for _, size := range []int{280 << 10, 2 << 20} {
		path := linkOf(size)
		p.check(t, site, exchange{"GET", path, browser, 0, 200, "", "A long link"})
		p.check(t, p.compose, exchange{"GET", path + ".wa", program, 0, 200, "", "A long link"})
	}
	// Wabi's own errors pass unchanged.
	p.check(t, site, exchange{"GET", "/a/000000000000", browser, 0, 404, "", "This link leads nowhere"})
}
