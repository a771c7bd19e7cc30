//go:build unix

package compilecache

import (
	"io/fs"
	"os"
	"path/filepath"
	"syscall"
)

// othersWrite is the permission of a group, or of everyone, to write.
const othersWrite = 0o022

// private makes a folder if need be, and returns its path without links. The cache holds
// machine code, so it returns "" if another user could write there or put a folder in its place.
func private(path string) string {
	if os.MkdirAll(path, 0o700) != nil {
		return ""
	}
	entry, err := os.Lstat(path) // perhaps a link, as systemd makes
	if err != nil || !hasTrustedOwner(entry) {
		return ""
	}
	path, err = filepath.Abs(path)
	if err != nil {
		return ""
	}
	path, err = filepath.EvalSymlinks(path)
	if err != nil {
		return ""
	}
	for step := path; ; step = filepath.Dir(step) {
		info, err := os.Lstat(step)
		if err != nil || !hasTrustedOwner(info) {
			return ""
		}
		// In a sticky folder, such as /tmp, others may add entries but not replace ours.
		keepsEntries := step != path && info.Mode()&fs.ModeSticky != 0
		if info.Mode()&othersWrite != 0 && !keepsEntries {
			return ""
		}
		if step == filepath.Dir(step) {
			return path
		}
	}
}

// hasTrustedOwner reports whether a file is this user's or root's.
func hasTrustedOwner(info fs.FileInfo) bool {
	stat, known := info.Sys().(*syscall.Stat_t)
	return known && (stat.Uid == 0 || int(stat.Uid) == os.Geteuid())
}
