package web

import (
	"compress/gzip"
	"encoding/xml"
	"errors"
	"io"
	"mime"
	"strconv"
	"strings"
	"testing"

	"wabi/web/static"
)

func TestEveryReplyHasThePolicyAndOnlyEmbedsCanBeFramed(t *testing.T) {
	s := newServer(t)
	link := shared(t, s, forked, nil).Short
	for target, framed := range map[string]bool{
		"/": false, "/healthz": false, "/nowhere": false, "/static/favicon.svg": false, "/api/v1/convert": false,
		link: false, link + ".svg": false, link + "/embed": true, "/a/000000000000/embed": true,
	} {
		header := ask(s, "GET", target, "").Header()
		policy := header.Get("Content-Security-Policy")
		if !strings.HasPrefix(policy, "default-src 'none'") || strings.Contains(policy, "unsafe") || header.Get("X-Content-Type-Options") != "nosniff" {
			t.Errorf("%s has the headers %v", target, header)
		}
		if strings.Contains(policy, "frame-ancestors 'none'") == framed || (header.Get("X-Frame-Options") == "DENY") == framed {
			t.Errorf("%s: framing should be %t, with the headers %v", target, framed, header)
		}
	}
}

func TestMarkupStaysText(t *testing.T) {
	s := newServer(t)
	const markup = `"'></title></script><img src=x onerror=alert(1)>--><!--]]>`
	name := strconv.Quote(markup)
	links := shared(t, s, "semiring boolean\ntitle "+name+"\nnote "+name+"\ninitial "+name+"\n"+name+" -> y: "+name+"\noutput y",
		map[string]string{"tab": "compare", "left": name, "right": markup})
	if strings.Contains(links.Embed, "<img") || strings.Count(links.Embed, `"`) != 12 {
		t.Errorf("the embed snippet is %s", links.Embed)
	}
	for _, suffix := range []string{"", "/embed", ".svg"} {
		reply := ask(s, "GET", links.Short+suffix, "")
		if reply.Code != 200 || strings.Contains(reply.Body.String(), "<img src=x") {
			t.Errorf("%q: status %d, or markup got through", suffix, reply.Code)
		}
	}
	for svg := xml.NewDecoder(ask(s, "GET", links.Short+".svg", "").Body); ; {
		if _, err := svg.Token(); errors.Is(err, io.EOF) {
			break
		} else if err != nil {
			t.Fatal(err)
		}
	}
}

func TestFileNames(t *testing.T) {
	s := newServer(t)
	for title, want := range map[string]string{
		"Figure 1":                      "figure-1.wa",
		"../../etc/passwd":              "etc-passwd.wa",
		`a"; filename="b.exe`:           "a-filename-b-exe.wa",
		"Übung \u202e3":                 "übung-3.wa",
		"???":                           "automaton.wa",
		strings.Repeat("long ", 1000/5): strings.Repeat("long-", 11) + "long.wa",
	} {
		reply := post(s, "convert?to=wa", "semiring boolean\ntitle "+strconv.Quote(title))
		if _, got, err := mime.ParseMediaType(reply.Header().Get("Content-Disposition")); err != nil || got["filename"] != want {
			t.Errorf("%.40q is named %q, %v; want %q", title, got["filename"], err, want)
		}
	}
}

func TestStaticFilesAreCompressedAndCachedByContent(t *testing.T) {
	s := newServer(t)
	plain := ask(s, "GET", "/static/app.css", "")
	zipped := ask(s, "GET", static.URL("app.css"), "", "Accept-Encoding", "gzip, br")
	unzipper, err := gzip.NewReader(zipped.Body)
	if err != nil {
		t.Fatal(err)
	}
	if content, err := io.ReadAll(unzipper); err != nil || string(content) != plain.Body.String() {
		t.Errorf("the compressed stylesheet differs: %v", err)
	}
	stale := ask(s, "GET", "/static/app.css?v=old", "")
	if !strings.Contains(zipped.Header().Get("Cache-Control"), "immutable") || stale.Header().Get("Cache-Control") != "no-cache" {
		t.Errorf("caching is %q at the content's address and %q at another", zipped.Header().Get("Cache-Control"), stale.Header().Get("Cache-Control"))
	}
	if reply := ask(s, "GET", "/static/app.css", "", "If-None-Match", plain.Header().Get("ETag")); reply.Code != 304 {
		t.Errorf("revalidation: %d, want 304", reply.Code)
	}
	if reply := ask(s, "GET", "/static/static.go", ""); reply.Code != 404 {
		t.Errorf("the package's source: %d, want 404", reply.Code)
	}
}
