// Package compilecache keeps go-graphviz from panicking as the program starts.
//
// go-graphviz compiles its WebAssembly in an init function, through a cache
// under the temporary folder, and panics if that cache is truncated, belongs to
// another user or cannot be written. This package's init runs earlier: it points
// the temporary folder at one that no other user can write, and removes
// damaged files from it. [Seal] ends the arrangement.
//
// Running earlier rests on Go's order of initialisation, by import path among
// the packages that are ready: go-graphviz waits, through net, for "weak",
// which sorts after "wabi". So this package must import nothing that imports
// weak. A test of the workers holds it to that.
package compilecache

import (
	"hash/crc32"
	"io"
	"os"
	"path/filepath"
	"runtime"
	"strconv"
	"strings"
)

const (
	// sealSuffix ends the name of the file that holds a cache file's checksum.
	sealSuffix = ".seal"
	// room is the free space, in bytes, that a new cache file needs.
	room = 8 << 20
)

var (
	folder      string // "" where there is no cache
	original    string // the temporary folder that the program was given
	hadOriginal bool
)

func init() {
	original, hadOriginal = os.LookupEnv(tempVariable())
	for _, place := range places() {
		folder = private(place)
		if folder != "" && prepare() {
			_ = os.Setenv(tempVariable(), folder)
			return
		}
	}
	// No folder can be made under the null device, so go-graphviz does without.
	folder = ""
	_ = os.Setenv(tempVariable(), os.DevNull)
}

// places lists where the cache may be, best first.
func places() (paths []string) {
	root, err := os.UserCacheDir()
	if err == nil {
		paths = append(paths, filepath.Join(root, "wabi"))
	}
	return append(paths, filepath.Join(os.TempDir(), "wabi-cache-"+strconv.Itoa(os.Getuid())))
}

// prepare removes damaged files from the folder, and reports whether go-graphviz can then use it.
func prepare() bool {
	needed := room
	for _, file := range cacheFiles() {
		if seal, err := os.ReadFile(file + sealSuffix); err == nil && string(seal) == checksum(file) {
			needed = 1
			continue
		}
		// If a racing start has just written the file, it is merely compiled again.
		_ = os.Remove(file)
		_ = os.Remove(file + sealSuffix)
	}
	return takes(needed)
}

// Seal restores the temporary folder and records the checksums of new cache
// files. Call it once go-graphviz has been initialised.
func Seal() {
	if hadOriginal {
		_ = os.Setenv(tempVariable(), original)
	} else {
		_ = os.Unsetenv(tempVariable())
	}
	for _, file := range cacheFiles() {
		if _, err := os.Stat(file + sealSuffix); err != nil {
			_ = os.WriteFile(file+sealSuffix, []byte(checksum(file)), 0o600)
		}
	}
}

func tempVariable() string {
	if runtime.GOOS == "windows" {
		return "TMP"
	}
	return "TMPDIR"
}

// takes reports whether a file of the given size can be written to the folder.
func takes(size int) bool {
	probe, err := os.CreateTemp(folder, "probe")
	if err != nil {
		return false
	}
	defer os.Remove(probe.Name())
	_, err = probe.Write(make([]byte, size))
	return probe.Close() == nil && err == nil
}

// cacheFiles lists the finished files of the cache. Those still being written
// have an extension, as seals do.
func cacheFiles() (files []string) {
	if folder == "" {
		return nil
	}
	root := filepath.Join(folder, "go-graphviz")
	versions, _ := os.ReadDir(root)
	for _, version := range versions {
		entries, _ := os.ReadDir(filepath.Join(root, version.Name()))
		for _, entry := range entries {
			if !strings.Contains(entry.Name(), ".") {
				files = append(files, filepath.Join(root, version.Name(), entry.Name()))
			}
		}
	}
	return files
}

func checksum(path string) string {
	file, err := os.Open(path)
	if err != nil {
		return "unreadable"
	}
	defer file.Close()
	sum := crc32.NewIEEE()
	size, _ := io.Copy(sum, file)
	return strconv.FormatInt(size, 10) + " " + strconv.FormatUint(uint64(sum.Sum32()), 16)
}
