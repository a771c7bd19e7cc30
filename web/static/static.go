// Package static holds the stylesheets, the scripts, the fonts and the icon of Wabi's pages,
// and serves them compressed.
package static

import (
	"bytes"
	"compress/gzip"
	"crypto/sha256"
	"embed"
	"encoding/hex"
	"io/fs"
	"net/http"
	"path"
	"strings"
	"sync"
	"time"
)

//go:embed *
var folder embed.FS

// contentTypes lists what is served. The system's own table is not asked,
// because on some machines it is wrong and browsers then refuse the script.
var contentTypes = map[string]string{
	".css":   "text/css; charset=utf-8",
	".js":    "text/javascript; charset=utf-8",
	".svg":   "image/svg+xml",
	".txt":   "text/plain; charset=utf-8",
	".woff2": "font/woff2",
}

type asset struct {
	plain, zipped []byte
	version       string // from the content
}

var assets = sync.OnceValue(func() map[string]asset {
	all := map[string]asset{}
	names, _ := fs.Glob(folder, "*") // neither call can fail on embedded files
	for _, name := range names {
		if contentTypes[path.Ext(name)] != "" {
			plain, _ := folder.ReadFile(name)
			sum := sha256.Sum256(plain)
			all[name] = asset{plain, compress(plain), hex.EncodeToString(sum[:6])}
		}
	}
	return all
})

func compress(plain []byte) []byte {
	var zipped bytes.Buffer
	w, _ := gzip.NewWriterLevel(&zipped, gzip.BestCompression) // the level is valid, and a Buffer takes all
	_, _ = w.Write(plain)
	_ = w.Close()
	return zipped.Bytes()
}

// URL returns the address of the named file. It changes with the file's
// content, so browsers may keep what they find there for good.
func URL(name string) string {
	return "/static/" + name + "?v=" + assets()[name].version
}

// Serve answers r with the named file, and reports whether there is one.
func Serve(w http.ResponseWriter, r *http.Request, name string) bool {
	file, found := assets()[name]
	if !found {
		return false
	}
	header := w.Header()
	header.Set("Content-Type", contentTypes[path.Ext(name)])
	header.Set("ETag", `W/"`+file.version+`"`)
	header.Set("Vary", "Accept-Encoding")
	header.Set("Cache-Control", "no-cache")
	if r.URL.Query().Get("v") == file.version {
		header.Set("Cache-Control", "public, max-age=31536000, immutable")
	}
	content := file.plain
	if strings.Contains(r.Header.Get("Accept-Encoding"), "gzip") {
		header.Set("Content-Encoding", "gzip")
		content = file.zipped
	}
	http.ServeContent(w, r, name, time.Time{}, bytes.NewReader(content))
	return true
}
