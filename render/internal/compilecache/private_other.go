//go:build !unix

package compilecache

import (
	"os"
	"path/filepath"
)

// private makes a folder if need be, and returns its path. Owners cannot be told
// here, so it returns "" for any but one in the user's own cache folder.
func private(path string) string {
	root, err := os.UserCacheDir()
	if err != nil || filepath.Dir(path) != filepath.Clean(root) || os.MkdirAll(path, 0o700) != nil {
		return ""
	}
	return path
}
