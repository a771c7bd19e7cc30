//go:build unix

package compilecache

import (
	"io/fs"
	"os"
	"path/filepath"
	"testing"
)

func TestMain(m *testing.M) {
	Seal()
	os.Exit(m.Run())
}

// newParent returns a folder with the given mode, in one that is private.
func newParent(t *testing.T, mode fs.FileMode) string {
	root := t.TempDir()
	parent := filepath.Join(root, "parent")
	if os.Chmod(root, 0o700) != nil || os.Chmod(filepath.Dir(root), 0o700) != nil || private(parent) == "" {
		t.Skip("others can write above the temporary folder")
	}
	if err := os.Chmod(parent, mode); err != nil {
		t.Fatal(err)
	}
	return parent
}

func TestOnlyAFolderThatNobodyElseCanWriteIsPrivate(t *testing.T) {
	for _, test := range []struct {
		parent, own fs.FileMode
		want        bool
	}{
		{0o755, 0o700, true},
		{0o755, 0o755, true},
		{0o777 | fs.ModeSticky, 0o700, true},
		{0o777, 0o700, false},
		{0o775, 0o700, false},
		{0o755, 0o770, false},
		{0o755, 0o777 | fs.ModeSticky, false},
	} {
		path := filepath.Join(newParent(t, test.parent), "wabi")
		if os.Mkdir(path, 0o700) != nil || os.Chmod(path, test.own) != nil {
			t.Fatal("could not make", path)
		}
		if got := private(path) != ""; got != test.want {
			t.Errorf("%v in %v: private is %v", test.own, test.parent, got)
		}
	}
}

func TestALinkIsJudgedByWhereItLeads(t *testing.T) {
	for mode, want := range map[fs.FileMode]bool{0o700: true, 0o777: false} {
		link := filepath.Join(newParent(t, 0o700), "wabi")
		if err := os.Symlink(newParent(t, mode), link); err != nil {
			t.Fatal(err)
		}
		if got := private(link) != ""; got != want {
			t.Errorf("a link to %v: private is %v", mode, got)
		}
	}
}

func TestAnotherUsersFolderIsNotPrivate(t *testing.T) {
	path := newParent(t, 0o700)
	if os.Chown(path, os.Geteuid()+1, -1) != nil {
		t.Skip("only root can give a folder away")
	}
	if private(path) != "" || private(filepath.Join(path, "wabi")) != "" {
		t.Error("the folder, or one in it, was trusted")
	}
}
